// What a module or a namespace exports, in each of the ways that it can.
import { ts } from 'ts-morph'
import type { Module } from './modules.ts'
import { targetOf, valueOf, type Reader } from './reader.ts'
import type { Compilation } from './workspace.ts'

export interface Export {
  name: string
  /** As exported, and so perhaps an alias. */
  symbol: ts.Symbol
}

/** The symbol of a file, or of the `declare module` that it holds. */
export function moduleSymbol(
  { checker, sourceFile }: Compilation,
  { name, file }: Module,
): ts.Symbol | undefined {
  const source = sourceFile(file)
  if (!source) return undefined
  const declared = source.statements
    .filter(ts.isModuleDeclaration)
    .filter((it) => ts.isStringLiteral(it.name))
  const ambient = declared.find((it) => it.name.text === name) ?? declared[0]
  // The checker does not hand out the symbol of a CommonJS file.
  return (
    checker.getSymbolAtLocation(source) ??
    (source as { symbol?: ts.Symbol }).symbol ??
    (ambient && checker.getSymbolAtLocation(ambient.name))
  )
}

export function exportsOf(reader: Pick<Reader, 'checker'>, module: ts.Symbol): Export[] {
  const { checker } = reader
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals)
  const isFile = !!module.declarations?.some(ts.isSourceFile)
  const isMember = ({ flags }: ts.Symbol): boolean =>
    !!(flags & (ts.SymbolFlags.Prototype | ts.SymbolFlags.EnumMember)) ||
    (!!(flags & ts.SymbolFlags.ClassMember) && (!isFile || (!!assigned && !isObject)))
  const target = assigned && targetOf(reader, assigned)
  const type = target && target.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(target) : undefined
  const isObject = !!type?.symbol && (type.symbol.flags & ts.SymbolFlags.ObjectLiteral) !== 0

  const all = [...checker.getExportsOfModule(module), ...(isObject ? type.getProperties() : [])]
  const named = new Map(
    all.filter((it) => !isMember(it) && it.name !== '__esModule').map((it) => [it.name, it]),
  )
  named.delete('export=')
  const listed = [...named].map(([name, symbol]) => {
    const node = symbol.valueDeclaration
    const local =
      node && ts.isShorthandPropertyAssignment(node) && checker.getShorthandAssignmentValueSymbol(node)
    return { name, symbol: local || symbol }
  })
  const isOnlyNamespace = target?.declarations?.every(
    (node) => ts.isModuleDeclaration(node) || ts.isSourceFile(node),
  )
  if (!target || isObject || isOnlyNamespace) return listed
  const value = target.valueDeclaration && valueOf(target.valueDeclaration)
  const declared = (value && ts.isFunctionExpression(value) && value.name?.text) || target.name
  const name = /^(?!__)[\w$]+$/.test(declared) && !named.has(declared) ? declared : 'default'
  return [{ name, symbol: assigned }, ...listed]
}

/** Orders exports as they are written: by the statement of `file` that exports each, then within its own file. */
export function positionIn({ checker }: Reader, file: ts.SourceFile | undefined, symbol: ts.Symbol): number {
  const node = symbol.declarations?.[0]
  if (!node || !file) return 0
  if (node.getSourceFile() === file) return node.pos
  const star = file.statements.find((statement) => {
    if (!ts.isExportDeclaration(statement) || statement.exportClause || !statement.moduleSpecifier)
      return false
    const from = checker.getSymbolAtLocation(statement.moduleSpecifier)
    return from && checker.tryGetMemberInModuleExports(symbol.name, from)
  })
  return (star ?? file.endOfFileToken).pos + node.pos / (node.getSourceFile().end + 1)
}
