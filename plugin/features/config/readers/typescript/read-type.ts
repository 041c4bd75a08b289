// A TypeScript type as a `Config`.
import { packageFolder } from '../../../../core/project/paths.ts'
import { Problem } from '../../../../core/project/problem.ts'
import type { Project } from '../../../../core/project/project.ts'
import { lineOf } from '../../../../languages/typescript/find-comment.ts'
import { ts } from '../../../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../../../languages/typescript/type-facts.ts'
import type { Compilation } from '../../../../languages/typescript/workspace.ts'
import { distinct, type Config, type Form, type Key, type Shape } from '../../model.ts'
import { readDocs } from './read-docs.ts'
import { inWrittenOrder } from './union-order.ts'
import { writtenType } from './written-type.ts'

/** With more keys than this from another package, an object leaves them to that package's own docs. */
const MOST_FOREIGN_KEYS = 12
/** With more functions than this among its other keys, it leaves out those too. */
const MOST_HOOKS = 5
/** A generic type can make new types without end. Objects past these limits are not read. */
const MOST_LEVELS = 20
const MOST_FORMS = 10_000

/** Interfaces of the standard library that plain data can meet. */
const DATA_TYPES = ['Object', 'String', 'Number', 'Boolean', 'Iterable', 'ArrayLike', 'Date']

const { TypeFlags: Flags } = ts

/** `home` is a file of the package that the type belongs to. */
export function readType(
  project: Project,
  compilation: Compilation,
  start: ts.Type,
  home: string,
): Pick<Config, 'root' | 'forms'> {
  const { checker, isLibrary, declarationKeys } = compilation
  const forms: Form[] = []
  const ids = new Map<ts.Type, number>()
  const pending: (() => void)[] = []

  const textOf = (type: ts.Type): string =>
    checker
      .typeToString(
        type,
        undefined,
        ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
      )
      .replace(/(?<=\w)\$\d+\b/g, '')

  function isForeign(property: ts.Symbol): boolean {
    const files = (property.declarations ?? []).map((node) => node.getSourceFile().fileName)
    return (
      files.length > 0 && files.every((it) => !project.owns(it) && packageFolder(it) !== packageFolder(home))
    )
  }

  /** A function, or something that code makes and no author spells out: a `RegExp`, a logger, a server. */
  function isCode(type: ts.Type): boolean {
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return true
    const isMethod = ({ flags }: ts.Symbol): boolean =>
      !!(flags & ts.SymbolFlags.Method) && !(flags & ts.SymbolFlags.Optional)
    const { symbol } = type as { symbol?: ts.Symbol }
    const isBuiltIn =
      symbol && symbol.flags & ts.SymbolFlags.Interface && symbol.declarations?.some(isLibrary)
    return !!isBuiltIn || type.getProperties().some(isMethod)
  }

  function takesFunction(property: ts.Symbol): boolean {
    const type = checker.getTypeOfSymbol(property)
    return branchesOf(type).some((member) => member.getCallSignatures().length > 0)
  }

  /** The compiler passes over a base that it cannot find, and so over all the options in it. */
  function refuseMissingBase(symbol: ts.Symbol | undefined, seen = new Set<ts.Symbol>()): void {
    if (!symbol || seen.has(symbol)) return
    seen.add(symbol)
    const declarations = (symbol.declarations ?? []).filter(ts.isInterfaceDeclaration)
    for (const base of declarations.flatMap((it) => it.heritageClauses ?? []).flatMap(({ types }) => types)) {
      const [source, type] = [base.getSourceFile(), checker.getTypeAtLocation(base)]
      if (!project.owns(source.fileName)) continue
      if (type.flags & Flags.Any) {
        throw new Problem(
          `the options that "${symbol.name}" gets from "${base.getText()}" cannot be read`,
          'fix its import, or install or build the package that declares it',
          { file: source.fileName, line: lineOf(source, base.getStart()) },
        )
      }
      refuseMissingBase(type.symbol, seen)
    }
  }

  function readKey(property: ts.Symbol, level: number): Key[] {
    const modifiers = property.valueDeclaration ? ts.getCombinedModifierFlags(property.valueDeclaration) : 0
    const isSymbol = (property.escapedName as string).startsWith('__@')
    if (
      isSymbol ||
      property.name.startsWith('#') ||
      modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier
    )
      return []
    const node = property.declarations?.find(ts.isPropertySignature)?.type
    const shape = shapeOf(checker.getTypeOfSymbol(property), level + 1, node)
    if (shape.length === 0) return []
    return [
      {
        name: property.name,
        shape,
        required: !(property.flags & ts.SymbolFlags.Optional),
        type: writtenType(compilation, property),
        declarations: declarationKeys(property),
        ...readDocs(project, compilation, property),
      },
    ]
  }

  function readObject(type: ts.Type, level: number): Form {
    const declared = type.aliasSymbol ?? (type.symbol as ts.Symbol | undefined)
    const name = declared?.name.startsWith('__') ? undefined : declared?.name
    if (level > MOST_LEVELS || ids.size > MOST_FORMS)
      return { is: 'object', name, keys: [], others: [], isPartial: true }
    for (const part of type.isIntersection() ? type.types : [type]) refuseMissingBase(part.symbol)
    const properties = type.getProperties()
    const isPartial = level > 0 && properties.filter(isForeign).length > MOST_FOREIGN_KEYS
    const indexes = checker.getIndexInfosOfType(type)
    if (properties.length + indexes.length === 0) return { is: 'unknown', text: textOf(type) }
    const listed = isPartial ? properties.filter((property) => !isForeign(property)) : properties
    // Such an object, as a plugin is, comes from code and is not written out in a config.
    const isHooks = isPartial && listed.filter(takesFunction).length > MOST_HOOKS
    return {
      is: 'object',
      name,
      keys: isHooks ? [] : listed.flatMap((property) => readKey(property, level)),
      others: indexes
        .map(({ keyType, type }) => ({
          prefix: keyType.flags & Flags.TemplateLiteral ? (keyType as ts.TemplateLiteralType).texts[0]! : '',
          shape: shapeOf(type, level + 1),
        }))
        .filter(({ shape }) => shape.length > 0),
      ...(isPartial && { isPartial }),
    }
  }

  function readArray(type: ts.Type, level: number): Form {
    if (level > MOST_LEVELS) return { is: 'unknown', text: 'unknown[]' }
    if (!checker.isTupleType(type))
      return { is: 'array', leading: [], items: shapeOf(type.getNumberIndexType()!, level + 1) }
    const { fixedLength, elementFlags } = (type as ts.TupleTypeReference).target
    const items = checker.getTypeArguments(type as ts.TypeReference).slice(0, elementFlags.length)
    const shapes = items.map((item) => shapeOf(item, level + 1))
    return { is: 'array', leading: shapes.slice(0, fixedLength), items: shapes.slice(fixedLength).flat() }
  }

  function readForm(type: ts.Type, level: number): Form {
    const { flags } = type
    if (type.isStringLiteral() || type.isNumberLiteral()) return { is: 'literal', value: type.value }
    if (flags & Flags.BooleanLiteral) return { is: 'literal', value: textOf(type) === 'true' }
    if (flags & Flags.Null) return { is: 'literal', value: null }
    // `string & {}` keeps an editor's suggestions, and a brand is a string too.
    const parts = type.isIntersection() ? type.types : [type]
    if (parts.some((part) => part.flags & Flags.StringLike)) return { is: 'string' }
    if (parts.some((part) => part.flags & Flags.NumberLike)) return { is: 'number' }
    if (!(flags & (Flags.Object | Flags.Intersection))) return { is: 'unknown', text: textOf(type) }
    if (checker.isArrayLikeType(type) && type.getNumberIndexType()) return readArray(type, level)
    const symbol = type.symbol as ts.Symbol | undefined
    if (symbol && DATA_TYPES.includes(symbol.name) && symbol.declarations?.some(isLibrary))
      return { is: 'unknown', text: textOf(type) }
    const isFunction = type.getCallSignatures().length > 0
    if ((level > 0 || isFunction) && isCode(type)) return { is: 'code', text: textOf(type) }
    return readObject(type, level)
  }

  function shapeOf(given: ts.Type, level: number, node?: ts.TypeNode): Shape {
    const type =
      given.flags & Flags.TypeParameter ? (given.getDefault() ?? given.getConstraint() ?? given) : given
    const members = inWrittenOrder(checker, type, node).filter(
      ({ flags }) => !(flags & (Flags.Undefined | Flags.Void | Flags.Never)),
    )
    for (const member of members.filter((it) => !ids.has(it))) {
      const id = ids.size
      ids.set(member, id)
      // Level by level, so that the limits fall on the deepest types.
      pending.push(() => (forms[id] = readForm(member, level)))
    }
    return distinct(members.map((member) => ids.get(member)!))
  }

  const root = shapeOf(start, 0)
  for (const read of pending) read()
  return { root, forms }
}
