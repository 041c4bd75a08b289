// Where a type or a member is documented, which decides whether to list it or to link to it.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isRemade } from './checker-facts.ts'
import { expansionOf } from './expansion.ts'
import { readComment } from './read-comment.ts'
import { isAlias, targetOf, type Reader } from './reader.ts'
import { isTagged } from './shape-tags.ts'
import { inOnePackage, isLeftOut, isNamedType, isUnexported } from './unexported.ts'
import { isSameType, annotationOf, some } from '../../../languages/typescript/type-facts.ts'

/**
 * Where a type is documented. `elsewhere` is a type that its file exports and this module does not, so that
 * another module may. `nowhere` is one that no import reaches, or one that has no name.
 */
export type DocumentedIn = 'library' | 'dependency' | 'here' | 'elsewhere' | 'nowhere'

export const isInside = (node: ts.Node | undefined, around: readonly ts.Node[]): boolean =>
  !!ts.findAncestor(node, (above) => around.includes(above))

/** Whether a declaration belongs to the package that is being documented. */
export function isNear(reader: Reader, node: ts.Node): boolean {
  const near = [expansionOf(reader).home[0], reader.module?.declarations?.[0]]
  return near.some((it) => it && inOnePackage(it, node)) || !!reader.exportedAs(node)
}

/** `node` declares a type, or a member of a type that has no name. */
export function whereDocumented(reader: Reader, node: ts.Node | undefined): DocumentedIn {
  if (!node) return 'nowhere'
  if (reader.isLibrary(node)) return 'library'
  if (!isNear(reader, node)) return 'dependency'
  if (!isNamedType(node) || readComment(reader, node).hidden) return 'nowhere'
  // A bundler exports a type through a namespace, and not from the file that declares it.
  if (reader.exportedAs(node)) return 'here'
  if (isUnexported(reader, node)) return 'nowhere'
  return isLeftOut(reader, node) ? 'elsewhere' : 'here'
}

/** The class, interface or alias that has this member as its own. */
export function holderOf(member: ts.Node | undefined): ts.NamedDeclaration | undefined {
  if (!member) return undefined
  if (ts.isParameter(member) || ts.isExpression(member)) return ts.findAncestor(member, ts.isClassLike)
  const isPassed = (node: ts.Node): boolean =>
    ts.isTypeLiteralNode(node) ||
    ts.isJSDocTypeLiteral(node) ||
    ts.isJSDocTypeExpression(node) ||
    ts.isUnionTypeNode(node) ||
    ts.isIntersectionTypeNode(node) ||
    ts.isParenthesizedTypeNode(node)
  const holder = ts.findAncestor(member.parent, (node) => !isPassed(node))
  return holder && isNamedType(holder) ? (holder as ts.NamedDeclaration) : undefined
}

/** The symbol that a written type names, if it is a name with or without arguments. */
export function referredType(reader: Reader, written: ts.Node | undefined): ts.Symbol | undefined {
  const name = written && ts.isTypeReferenceNode(written) ? written.typeName : undefined
  const symbol = name && reader.checker.getSymbolAtLocation(name)
  return symbol && targetOf(reader, symbol)
}

export const declarationOf = (symbol: ts.Symbol | undefined): ts.NamedDeclaration | undefined =>
  symbol?.declarations?.find(isNamedType)

/** The names that a type goes by, from the one that was written to that of its class or interface. */
export function namesOf(reader: Reader, type: ts.Type, written?: ts.Node): ts.NamedDeclaration[] {
  const isInstance =
    (type as ts.ObjectType).objectFlags & (ts.ObjectFlags.Reference | ts.ObjectFlags.Interface)
  const names = [referredType(reader, written), type.aliasSymbol, isInstance ? type.symbol : undefined]
  return [...new Set(names)].flatMap((symbol) => declarationOf(symbol) ?? [])
}

const aliasTables = new WeakMap<Reader, Map<ts.Type, ts.Symbol>>()

const isPlainAlias = (node: ts.Node): boolean => ts.isTypeAliasDeclaration(node) && !node.typeParameters

/** The export that names a type which has no entry itself, as `type Timer = ReturnType<typeof make>` does. */
export function exportedAliasOf(reader: Reader, type: ts.Type): ts.Symbol | undefined {
  const { checker, module } = reader
  if (!aliasTables.has(reader)) {
    const aliases = (module ? checker.getExportsOfModule(module) : [])
      .map((exported) => targetOf(reader, exported))
      .filter(({ declarations }) => declarations?.some(isPlainAlias))
    aliasTables.set(reader, new Map(aliases.reverse().map((it) => [checker.getDeclaredTypeOfSymbol(it), it])))
  }
  // A constant and a type of one name belong together.
  const name = (expansionOf(reader).home[0] as ts.NamedDeclaration | undefined)?.name
  const twin = name && checker.getSymbolAtLocation(name)
  const isTwin = twin?.declarations?.some(isPlainAlias) && checker.getDeclaredTypeOfSymbol(twin) === type
  const alias = isTwin ? twin : aliasTables.get(reader)!.get(type)
  return alias && whereDocumented(reader, declarationOf(alias)) === 'here' ? alias : undefined
}

/** Where the name of an unexported class or interface can link to: an exported alias of it. */
export function aliasKeys(reader: Reader, symbol: ts.Symbol): string[] {
  const declaration = declarationOf(symbol)
  if (!declaration || isAlias(declaration) || whereDocumented(reader, declaration) !== 'nowhere') return []
  const alias = exportedAliasOf(reader, reader.checker.getDeclaredTypeOfSymbol(symbol))
  return alias ? reader.declarationKeys(alias, true).slice(0, 1) : []
}

/** Whether a written type may have members that no entry shows. Asking the checker for every type is slow. */
export function mayHideMembers(reader: Reader, written: ts.Node | undefined): boolean {
  if (!written) return true
  if (ts.isFunctionTypeNode(written) || ts.isArrayTypeNode(written)) return false
  return some(written, (node) => {
    if (ts.isTypeLiteralNode(node) || ts.isJSDocTypeLiteral(node)) return true
    if (ts.isTypeQueryNode(node) || ts.isImportTypeNode(node)) return true
    const declaration = declarationOf(referredType(reader, node))
    const isUnshown = declaration && ['nowhere', 'elsewhere'].includes(whereDocumented(reader, declaration))
    return !!isUnshown || isTagged(reader, declaration, 'expand', 'inline')
  })
}

/** Whether a member has another type than its declaration gives it, as under `{ [K in keyof T]: Box<T[K]> }`. */
export function isRetyped(reader: Reader, property: ts.Symbol): boolean {
  const declared = (property.declarations?.[0] as { symbol?: ts.Symbol } | undefined)?.symbol
  if (!declared || !isRemade(property)) return false
  const { checker } = reader
  const [before, after] = [declared, property].map((it) => checker.getTypeOfSymbol(it)) as [ts.Type, ts.Type]
  if (isSameType(before, after, true)) return false
  // `Omit<Box<string>, 'x'>` only hands on the members of `Box<string>`.
  const holder = holderOf(property.declarations![0])
  const parameters = holder ? ts.getEffectiveTypeParameterDeclarations(holder as ts.InterfaceDeclaration) : []
  const written = annotationOf(property.declarations![0]!)
  const isOpen = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisType ||
    (ts.isIdentifier(node) && parameters.some(({ name }) => name.text === node.text))
  return !(written && some(property.declarations![0]!, isOpen))
}
