// One name can be several things, such as a constant and a type. Each has a group of declarations, and gets its own entry.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isVueFile } from '../../../languages/vue/names.ts'
import type { ApiKind } from '../model.ts'
import { bare, isAlias, valueOf, type Reader } from './reader.ts'
import { isTagged } from './shape-tags.ts'

export interface DeclarationGroup {
  kind: ApiKind
  /** What it would be without a tag such as `@enum`. */
  declaredKind?: ApiKind
  symbol: ts.Symbol
  declarations: ts.Declaration[]
  /** Whether the symbol's exports, as a namespace, are members of this entry. */
  hasExports?: boolean
}

const isNamespace = (node: ts.Node): boolean => ts.isModuleDeclaration(node) || ts.isSourceFile(node)

/** Before `class`, JavaScript made one from a function and its prototype. */
const isOldClass = (symbol: ts.Symbol | undefined): boolean =>
  !!symbol && !!(symbol.flags & ts.SymbolFlags.Class) && !!symbol.members?.size

function valueGroup(reader: Reader, symbol: ts.Symbol, declarations: ts.Declaration[]): DeclarationGroup {
  const [node] = declarations as [ts.Declaration]
  // A generic component is typed as a function, and its URL must not depend on that.
  if (ts.isExportAssignment(node) && isVueFile(node.getSourceFile().fileName))
    return { kind: 'variable', symbol, declarations }
  const written = valueOf(node)
  const value = written && bare(written)
  const type = (): ts.Type => reader.checker.getTypeOfSymbol(symbol)
  if (value && ts.isClassExpression(value) && type().symbol?.flags & ts.SymbolFlags.Class)
    return { kind: 'class', symbol: type().symbol, declarations: [node, value] }
  const isJsFunction = value && ts.isFunctionExpression(value) && value.flags & ts.NodeFlags.JavaScriptFile
  if (isJsFunction && isOldClass(type().symbol)) return { kind: 'class', symbol: type().symbol, declarations }
  const isCallable = reader.isCallable(node, () => type().getCallSignatures().length > 0)
  return { kind: isCallable ? 'function' : 'variable', symbol, declarations }
}

/** For each kind, the others that a tag of their name can make of it. */
const TAGGED_KINDS: Partial<Record<string, ApiKind[]>> = {
  variable: ['enum', 'class', 'namespace', 'function'],
  function: ['interface', 'class', 'namespace'],
  class: ['interface'],
  type: ['interface'],
}
const SYNONYMS: Partial<Record<string, string[]>> = { class: ['constructor'], function: ['func', 'method'] }

function retagged(reader: Reader, group: DeclarationGroup): DeclarationGroup {
  const kind = TAGGED_KINDS[group.kind]?.find((it) =>
    isTagged(reader, group.declarations[0], it, ...(SYNONYMS[it] ?? [])),
  )
  return kind ? { ...group, kind, declaredKind: group.kind } : group
}

export const declarationGroupsOf = (reader: Reader, symbol: ts.Symbol): DeclarationGroup[] =>
  groupsByKind(reader, symbol).map((group) => retagged(reader, group))

function groupsByKind(reader: Reader, symbol: ts.Symbol): DeclarationGroup[] {
  let left = symbol.declarations ?? []
  const groups: DeclarationGroup[] = []
  function take(kind: ApiKind, test: (node: ts.Node) => boolean): void {
    const declarations = left.filter(test)
    left = left.filter((node) => !test(node))
    if (declarations.length > 0) groups.push({ kind, symbol, declarations })
  }
  if (left.some(ts.isClassLike))
    take('class', (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node))
  take(isOldClass(symbol) ? 'class' : 'function', ts.isFunctionDeclaration)
  take('enum', ts.isEnumDeclaration)
  const [holder] = groups
  take('interface', ts.isInterfaceDeclaration)
  take('type', isAlias)
  if (holder && left.some(isNamespace)) {
    holder.hasExports = true
    left = left.filter((node) => !isNamespace(node))
  }
  take('namespace', isNamespace)
  if (groups.at(-1)?.kind === 'namespace') groups.at(-1)!.hasExports = true
  // Assigning a property to a function declares the function once more, and `@enum` declares a type.
  left = left.filter((node) => !ts.isIdentifier(node) && !ts.isJSDocEnumTag(node))
  return left.length > 0 && !holder ? [valueGroup(reader, symbol, left), ...groups] : groups
}
