// The properties that the checker gives a type, branch by branch.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { MemberGroup } from '../model.ts'
import { hasOpenKeys } from './checker-facts.ts'
import { plain, printNode, printType, shorten, toCode } from './print-code.ts'
import { readComment } from './read-comment.ts'
import { isAlias, type Reader } from './reader.ts'
import { declarationOf, namesOf, referredType } from './where-documented.ts'
import { annotationOf, branchesOf } from '../../../languages/typescript/type-facts.ts'

function partsOf({ checker }: Reader, type: ts.Type): ts.Type[] {
  const NOT_DATA = ts.SymbolFlags.ValueModule | ts.SymbolFlags.Enum
  return (type.isIntersection() ? type.types : [type]).filter(
    (part) =>
      part.flags & ts.TypeFlags.Object &&
      (!(part.symbol?.flags & NOT_DATA) || part.symbol.flags & ts.SymbolFlags.Class) &&
      !checker.isArrayType(part) &&
      !checker.isTupleType(part) &&
      !hasOpenKeys(part),
  )
}

/** The properties of an object type or an intersection. Those of `S` in `Base & S` are not known yet. */
export function propertiesOf(reader: Reader, type: ts.Type): ts.Symbol[] {
  const names = new Set(
    partsOf(reader, type).flatMap((it) => it.getProperties().map((one) => one.escapedName)),
  )
  return (names.size > 0 ? type.getProperties() : []).filter(
    ({ escapedName, flags, declarations = [] }) =>
      names.has(escapedName) &&
      flags & ts.SymbolFlags.ClassMember &&
      !(flags & ts.SymbolFlags.Prototype) &&
      (declarations.length === 0 || !declarations.every(reader.isLibrary)),
  )
}

export interface Branch {
  type: ts.Type
  written?: ts.TypeNode | undefined
  /** Its own names, and then those of the unions that it came in. */
  names: ts.NamedDeclaration[]
  properties: ts.Symbol[]
  /** Set where it is one of several things that a value may be. */
  group?: MemberGroup
}

function writtenBranches(
  reader: Reader,
  written: ts.Node | undefined,
  within: ts.Node[] = [],
): ts.TypeNode[] {
  if (!written || within.includes(written)) return []
  const inner = (node: ts.Node | undefined): ts.TypeNode[] =>
    writtenBranches(reader, node, [...within, written])
  if (ts.isParenthesizedTypeNode(written)) return inner(written.type)
  if (ts.isUnionTypeNode(written)) return written.types.flatMap((part) => [part, ...inner(part)])
  const alias = declarationOf(referredType(reader, written))
  return alias && isAlias(alias) ? inner(annotationOf(alias)) : []
}

/** For each branch, `kind: 'circle'`, if one property has a literal type that tells the branches apart. */
function discriminants(reader: Reader, branches: Branch[]): string[] | undefined {
  const isLiteral = (type: ts.Type): boolean =>
    branchesOf(type).every(({ flags }) => flags & ts.TypeFlags.Unit)
  let best: string[] | undefined
  for (const { escapedName, name } of branches[0]!.properties) {
    const all = branches.flatMap(
      ({ properties }) => properties.find((it) => it.escapedName === escapedName) ?? [],
    )
    const types = all.map((it) => reader.checker.getTypeOfSymbol(it))
    if (all.length < branches.length || !types.every(isLiteral)) continue
    if (types.some(({ flags }) => flags & ts.TypeFlags.Undefined)) continue
    const marks = all.map((it, at) => {
      const optional = (it.flags & ts.SymbolFlags.Optional) !== 0
      return `${name}${optional ? '?' : ''}: ${printType(reader, types[at]!, { optional, asWritten: true })}`
    })
    if (new Set(marks).size > new Set(best ?? ['']).size) best = marks
  }
  return best
}

/** The branches of a type that are objects, as they were written. What all have in common comes first, alone. */
export function objectBranches(reader: Reader, type: ts.Type, written?: ts.TypeNode): Branch[] {
  const objects = branchesOf(type)
    .map((branch) => ({ type: branch, properties: propertiesOf(reader, branch) }))
    .filter(({ properties }) => properties.length > 0)
  if (objects.length === 0) return []
  const names = namesOf(reader, type, written)
  if (!type.isUnion()) return [{ ...objects[0]!, written, names }]

  const nodes = writtenBranches(reader, written)
  const types = nodes.map((node) => reader.checker.getTypeFromTypeNode(node))
  const branches = objects
    .toSorted((a, b) => types.indexOf(a.type) - types.indexOf(b.type))
    .map((branch): Branch => {
      const own = nodes[types.indexOf(branch.type)]
      const around = types.flatMap((it, at) =>
        it.isUnion() && it.types.includes(branch.type) ? namesOf(reader, it, nodes[at]) : [],
      )
      return { ...branch, written: own, names: [...namesOf(reader, branch.type, own), ...around, ...names] }
    })
  if (branches.length === 1) {
    const isAlone = type.getNonNullableType() === branches[0]!.type
    return isAlone ? branches : [{ ...branches[0]!, group: { title: 'As an object' } }]
  }

  const marks = discriminants(reader, branches)
  const isNamed = branches.some((it) => !it.type.isIntersection() || it.type.aliasSymbol)
  const common = isNamed
    ? []
    : branches[0]!.properties.filter((it) => branches.every(({ properties }) => properties.includes(it)))
  const grouped = branches.map((branch, index): Branch => {
    const [name] = namesOf(reader, branch.type, branch.written)
    const mark = marks?.[index] ?? (name && branch.written && shorten(printNode(reader, branch.written), 60))
    const comments = [branch.written, name].map((it) => it && readComment(reader, it).comment.body)
    const group = {
      title: 'Variant',
      number: index + 1,
      ...(mark && plain(mark) && { code: toCode(mark) }),
      description: comments.find(Boolean),
    }
    return { ...branch, properties: branch.properties.filter((it) => !common.includes(it)), group }
  })
  return common.length > 0 ? [{ type, names, properties: common }, ...grouped] : grouped
}
