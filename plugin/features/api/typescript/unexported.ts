// A type that no import can reach has no entry, so whatever is made of it must show its members itself.
import { packageFolder } from '../../../core/project/paths.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { readComment } from './read-comment.ts'
import { hasModifier, isAlias, targetOf, type Reader } from './reader.ts'

/** The utility types that keep the members of their first argument. */
export const WRAPPERS = /^(?:Omit|Pick|Partial|Required|Readonly)\b/

export const isNamedType = (node: ts.Node): boolean =>
  ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || isAlias(node)

const exportedByFile = new WeakMap<Reader, Map<ts.Symbol, Set<ts.Node>>>()

function exportedFrom(reader: Reader, module: ts.Symbol): Set<ts.Node> {
  if (!exportedByFile.has(reader)) exportedByFile.set(reader, new Map())
  const known = exportedByFile.get(reader)!
  if (!known.has(module)) {
    const all = [...reader.checker.getExportsOfModule(module), ...(module.exports?.values() ?? [])]
    known.set(module, new Set(all.flatMap((exported) => targetOf(reader, exported).declarations ?? [])))
  }
  return known.get(module)!
}

export function isUnexported(reader: Reader, node: ts.Node): boolean {
  // An ambient namespace exports all that it holds.
  if (ts.isModuleBlock(node.parent) || hasModifier(node, ts.ModifierFlags.Export)) return false
  const module = reader.checker.getSymbolAtLocation(node.getSourceFile())
  return !!module && !exportedFrom(reader, module).has(node)
}

export const inOnePackage = (a: ts.Node, b: ts.Node): boolean =>
  packageFolder(a.getSourceFile().fileName) === packageFolder(b.getSourceFile().fileName)

/** Whether the module that is being read gives a declaration no entry, though another module may. */
export function isLeftOut(reader: Reader, node: ts.Node): boolean {
  if (reader.exportedAs(node)) return !!readComment(reader, node).hidden
  // What `declare module 'name'` holds belongs to that module.
  return !ts.findAncestor(node, (above) => ts.isModuleDeclaration(above) && ts.isStringLiteral(above.name))
}

/** The members of an object type, but for those of the standard library. */
export function ownProperties({ isLibrary }: Pick<Reader, 'isLibrary'>, type: ts.Type): ts.Symbol[] {
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
  return (isObject ? type.getProperties() : []).filter(({ declarations }) =>
    declarations?.some((node) => !isLibrary(node)),
  )
}
