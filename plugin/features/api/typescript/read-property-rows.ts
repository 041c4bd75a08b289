// The rows under a parameter: the properties that it destructures, that `@param` names, or that no entry shows.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiParameter } from '../model.ts'
import { objectBranches, type Branch } from './object-shape.ts'
import { toCode } from './print-code.ts'
import { printMemberType } from './print-written.ts'
import { readComment, type Doc } from './read-comment.ts'
import { hasComment, isHiddenMember, memberDoc, nameOf } from './read-members.ts'
import { described, printDefault, rowDocs } from './read-signature.ts'
import type { Reader } from './reader.ts'
import { isTagged } from './shape-tags.ts'
import { holderOf, isInside, isRetyped, mayHideMembers, whereDocumented } from './where-documented.ts'

/** A longer list keeps only the rows that have comments. */
const MOST_UNCOMMENTED = 30
/** `options.server.port`. */
const DEEPEST = 2

function rowOf(reader: Reader, name: string, property: ts.Symbol | undefined): ApiParameter {
  if (!property) return { name, isProperty: true, optional: false }
  return {
    name,
    isProperty: true,
    optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
    type: toCode(printMemberType(reader, property)),
    ...rowDocs(memberDoc(reader, property)),
  }
}

interface Holder {
  type: ts.Type
  written: ts.TypeNode | undefined
  /** The parameter or property, if its type is as written. What is spelled out there shows in the signature. */
  node: ts.Node | undefined
}

/** The properties of a branch that have no entry here, each with the keys of the types that may have one. */
function unshown(reader: Reader, { names, properties }: Branch): Map<ts.Symbol, string[]> {
  const isExpanded = (node: ts.Node | undefined): boolean => isTagged(reader, node, 'expand', 'inline')
  const isForced = names.some(isExpanded)
  const isDocumented = (node: ts.Node): boolean => whereDocumented(reader, node) === 'here'
  if (!isForced && names.some(isDocumented)) return new Map()
  return new Map(
    properties.flatMap((property): [ts.Symbol, string[]][] => {
      const [declaration] = property.declarations ?? []
      const holder = holderOf(declaration)
      const place = whereDocumented(reader, holder ?? declaration)
      if (isHiddenMember(reader, property)) return []
      if (isForced || isExpanded(holder)) return [[property, []]]
      const isOwnType = place !== 'dependency' && isRetyped(reader, property)
      if (place === 'dependency' || (place === 'here' && !isOwnType)) return []
      const others = [...names, ...(holder && !isOwnType ? [holder] : [])].filter(
        (node) => whereDocumented(reader, node) === 'elsewhere',
      )
      return [[property, others.flatMap((node) => reader.declarationKey(node) ?? [])]]
    }),
  )
}

function rowsOfType(reader: Reader, prefix: string, holder: Holder, within: ts.Type[]): ApiParameter[] {
  const { checker } = reader
  return objectBranches(reader, holder.type, holder.written).flatMap((branch) => {
    if (within.includes(branch.type)) return []
    const found = unshown(reader, branch)
    const isCommented = [...found.keys()].some((it) => hasComment(reader, it))
    const isClass = branch.type.symbol?.flags & ts.SymbolFlags.Class
    const isInSignature = (property: ts.Symbol): boolean =>
      !!holder.node && isInside(property.declarations?.[0], [holder.node])
    const needsNoComment = !isClass && found.size <= MOST_UNCOMMENTED && (isCommented || within.length === 0)

    return [...found].flatMap(([property, keys]) => {
      const name = prefix + nameOf(property)
      const type = checker.getTypeOfSymbol(property)
      const inner = { type, written: undefined, node: holder.node }
      const above = [...within, branch.type]
      const below = above.length < DEEPEST && !isClass ? rowsOfType(reader, `${name}.`, inner, above) : []
      const isListed =
        below.length > 0 || hasComment(reader, property) || (needsNoComment && !isInSignature(property))
      return (isListed ? [rowOf(reader, name, property), ...below] : []).map((row) => {
        const declaredBy = [...new Set([...keys, ...(row.declaredBy ?? [])])]
        return { ...row, group: branch.group ?? row.group, ...(declaredBy.length > 0 && { declaredBy }) }
      })
    })
  })
}

/** `list[].name` names a property of the elements. */
const propertyOf = (type: ts.Type, name: string): ts.Symbol | undefined =>
  type.getProperty(name) ?? type.getNumberIndexType()?.getProperty(name)

export interface ParameterSetting {
  /** Its name, unless it is destructured and no `@param` gives it one. */
  name: string | undefined
  doc: Doc
  /** Its type, if the signature shows that as it was written. */
  written: ts.TypeNode | undefined
  /** Where the function's body takes it apart. */
  pattern: ts.BindingName | undefined
}

export function propertyRows(reader: Reader, symbol: ts.Symbol, setting: ParameterSetting): ApiParameter[] {
  const { checker } = reader
  const { name: owner, doc, written, pattern } = setting
  const bound = new Map(
    (pattern && ts.isObjectBindingPattern(pattern) ? pattern.elements : []).flatMap((element) => {
      const key = element.propertyName ?? element.name
      return !element.dotDotDotToken && 'text' in key ? [[key.text, element] as const] : []
    }),
  )
  const prefix = owner ? `${owner}.` : ''
  const tagged = owner ? doc.parameters.filter(({ name }) => name.startsWith(prefix)) : []
  const node = written && symbol.valueDeclaration
  const listed = mayHideMembers(reader, written)
    ? rowsOfType(reader, prefix, { type: checker.getTypeOfSymbol(symbol), written, node }, [])
    : []

  const asked = new Set([...bound.keys(), ...tagged.map(({ name }) => name.slice(prefix.length))])
  const askedRows = [...asked].flatMap((name) => {
    const same = listed.filter((row) => row.name === prefix + name)
    const property = name
      .split('.')
      .reduce<ts.Symbol | undefined>(
        (above, part) => above && propertyOf(checker.getTypeOfSymbol(above).getNonNullableType(), part),
        symbol,
      )
    if (property?.declarations?.some((it) => readComment(reader, it).hidden)) return []
    const tag = doc.parameters.find(
      (it) => it.name === prefix + name || (bound.has(name) && it.name === name),
    )
    const initial = printDefault(reader, bound.get(name)?.initializer)
    const said = { ...described(tag), ...(initial && { default: initial }), declaredBy: undefined }
    for (const row of same) Object.assign(row, said)
    return same.length > 0 ? [] : { ...rowOf(reader, prefix + name, property), ...said }
  })
  // `options.a.b` stays under `options.a`, wherever each came from.
  const rows = [...listed]
  let next = 0
  for (const row of askedRows) {
    const parent = row.name.slice(0, row.name.lastIndexOf('.'))
    const last = parent === owner ? -1 : rows.findLastIndex(({ name }) => `${name}.`.startsWith(`${parent}.`))
    const at = last < 0 ? next : last + 1
    rows.splice(at, 0, row)
    if (at <= next) next++
  }
  return rows
}
