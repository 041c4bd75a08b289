// Small questions about nodes, symbols and types.
import { ts } from './ts-morph.cjs'

export const branchesOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type])

export const isOptional = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.Optional) !== 0

/** The type annotation of a declaration, in TypeScript or in JSDoc. */
export function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const isJs = node.flags & ts.NodeFlags.JavaScriptFile
  const tagged = (): ts.TypeNode | undefined =>
    ts.getJSDocType(node) ?? (ts.isGetAccessor(node) ? ts.getJSDocReturnType(node) : undefined)
  const type = ts.isJSDocPropertyLikeTag(node)
    ? node.typeExpression?.type
    : ((node as ts.VariableDeclaration).type ?? (isJs ? tagged() : undefined))
  return type && ts.isJSDocOptionalType(type) ? type.type : type
}

export const some = (node: ts.Node, test: (node: ts.Node) => boolean): boolean =>
  test(node) || !!ts.forEachChild(node, (child) => some(child, test))

/** `optional` lets them differ by the `undefined` that a question mark implies. */
export function isSameType(a: ts.Type, b: ts.Type, optional = false): boolean {
  if (a === b) return true
  const [first, second] = [a, b].map((type) =>
    branchesOf(type).filter(({ flags }) => !optional || !(flags & ts.TypeFlags.Undefined)),
  ) as [ts.Type[], ts.Type[]]
  return first.length === second.length && first.every((type) => second.includes(type))
}
