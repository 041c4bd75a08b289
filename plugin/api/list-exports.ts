// What a module or a namespace exports, in each of the ways that it can.
import { ts } from 'ts-morph'
import type { Module } from './modules.ts'
import { annotationOf } from './print-code.ts'
import { bare, targetOf, valueOf, type Reader } from './reader.ts'
import { ownProperties } from './unexported.ts'
import type { Compilation } from './workspace.ts'

export interface Export {
  name: string
  /** As exported, and so perhaps an alias. */
  symbol: ts.Symbol
  /** What it stands for. */
  target: ts.Symbol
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

type Checker = Pick<Reader, 'checker' | 'isLibrary'>

const isName = (value: ts.Expression): boolean =>
  ts.isIdentifier(value) ||
  ts.isPropertyAccessExpression(value) ||
  (ts.isCallExpression(value) && value.expression.getText() === 'require')

/** What a name stands for that is only set to another: `{ a }`, `{ a: b }`, or `const A = B` for a class. */
function passedOn({ checker, isLibrary }: Checker, symbol: ts.Symbol): ts.Symbol | undefined {
  const [node, another] = symbol.declarations ?? []
  if (!node || another) return undefined
  if (ts.isShorthandPropertyAssignment(node)) return checker.getShorthandAssignmentValueSymbol(node)
  const value = !annotationOf(node) && valueOf(node)
  if (!value) return undefined
  if (ts.isPropertyAssignment(node) && ts.isIdentifier(value)) return checker.getSymbolAtLocation(value)
  if (!isName(value)) return undefined
  // Working out the type of `new Foo()` or of a call is slow, and it is no class.
  const source = ts.isIdentifier(value) && checker.getSymbolAtLocation(value)
  const origin = source && targetOf({ checker }, source).valueDeclaration
  const made = origin && valueOf(origin)
  if (made && ts.isCallOrNewExpression(made) && !isName(made)) return undefined
  const type = checker.getTypeOfSymbol(symbol)
  const named = type.getSymbol()
  const isWhole =
    named && named.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum | ts.SymbolFlags.ValueModule)
  return isWhole && checker.getTypeOfSymbol(named) === type && !named.declarations?.some(isLibrary)
    ? named
    : undefined
}

/** What `export =` or `module.exports =` assigns. */
interface Assigned {
  main: ts.Symbol
  name: string
  /** Whether it is no more than a holder of exports. */
  isObject: boolean
  /** Those that an importer takes from it by name. */
  properties: ts.Symbol[]
}

function assignedBy(reader: Checker, assigned: ts.Symbol): Assigned {
  const main = targetOf(reader, assigned)
  const node = main.valueDeclaration
  const written = node && valueOf(node)
  const value = written && bare(written)
  const type = main.flags & ts.SymbolFlags.Value ? reader.checker.getTypeOfSymbol(main) : undefined
  const isObject =
    (!!value && ts.isObjectLiteralExpression(value)) ||
    ((type?.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0
  // The members of a function, a class or an instance are in the entry of that, and not exports.
  const isTyped =
    node &&
    ts.isVariableDeclaration(node) &&
    node.type &&
    !((type?.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class)
  const properties = type && (isObject || isTyped) ? ownProperties(reader, type) : []
  return {
    main,
    name: (value && ts.isFunctionExpression(value) && value.name?.text) || main.name,
    isObject,
    properties: properties.filter(({ escapedName }) => !String(escapedName).startsWith('__@')),
  }
}

export function exportsOf(reader: Checker, module: ts.Symbol): Export[] {
  const { checker } = reader
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals)
  const isFile = !!module.declarations?.some(ts.isSourceFile)
  // This comes first, since it merges `module.exports.a = …` into what `module.exports` is set to.
  const all = checker.getExportsOfModule(module)
  const { main, name: own = '', isObject, properties = [] } = assigned ? assignedBy(reader, assigned) : {}
  const isMember = ({ flags }: ts.Symbol): boolean =>
    !!(flags & (ts.SymbolFlags.Prototype | ts.SymbolFlags.EnumMember)) ||
    (!!(flags & ts.SymbolFlags.ClassMember) && (!isFile || (!!assigned && !isObject)))

  const named = new Map(all.filter((it) => !isMember(it)).map((it) => [it.name, it]))
  for (const property of properties)
    if (isObject || !named.has(property.name)) named.set(property.name, property)
  for (const name of ['export=', '__esModule']) named.delete(name)

  const direct = [...named].map(([name, symbol]) => ({ name, symbol, target: targetOf(reader, symbol) }))
  const targets = new Set(direct.map(({ target }) => target))
  const listed = direct.map((exported) => {
    const other = passedOn(reader, exported.target)
    const target = other && targetOf(reader, other)
    // Beside the class itself, a constant that holds it is a symbol of its own, and often a deprecated one.
    const isOwnSymbol = exported.target.flags & ts.SymbolFlags.Variable && targets.has(target!)
    return target?.declarations && !isOwnSymbol ? { ...exported, target } : exported
  })
  const isOnlyNamespace = main?.declarations?.every(
    (node) => ts.isModuleDeclaration(node) || ts.isSourceFile(node),
  )
  if (!assigned || !main || isObject || isOnlyNamespace) return listed
  const name = /^(?!__)[\w$]+$/.test(own) && !named.has(own) ? own : 'default'
  // `module.exports.default = module.exports` is for the sake of bundlers, and says nothing new.
  return [{ name, symbol: assigned, target: main }, ...listed.filter((it) => it.name !== name)]
}

const claimOf = ({ name, target }: Export): number => (name === 'default' ? 2 : Number(name !== target.name))

/** Of several names for one symbol, the declared one comes first and `default` last. */
export const byClaim = (a: Export, b: Export): number => claimOf(a) - claimOf(b)

/** Each declaration that a module exports, in its namespaces too, with the shallowest of its names. */
export function exportedNames(reader: Checker, module: ts.Symbol | undefined): Map<ts.Node, string> {
  const names = new Map<ts.Node, string>()
  const prefixes = new Map(module && [[module, '']])
  for (const [container, prefix] of prefixes) {
    for (const { name, target } of exportsOf(reader, container).sort(byClaim)) {
      for (const node of target.declarations ?? []) if (!names.has(node)) names.set(node, prefix + name)
      if (target.flags & ts.SymbolFlags.Module && !prefixes.has(target))
        prefixes.set(target, `${prefix}${name}.`)
    }
  }
  return names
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
