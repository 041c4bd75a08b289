// What a module or a namespace exports, in each of the ways that it can.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { componentName, isVueFile } from '../../../languages/vue/names.ts'
import { bare, targetOf, valueOf, type Reader } from './reader.ts'
import { ownProperties } from './unexported.ts'
import { annotationOf } from '../../../languages/typescript/type-facts.ts'

export interface Export {
  name: string
  /** As exported, and so perhaps an alias. */
  symbol: ts.Symbol
  /** What it stands for. */
  target: ts.Symbol
  /** For a global or an augmented name, the file whose declarations of it are meant. */
  onlyIn?: ts.SourceFile | undefined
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
  // `serve.serve = serve` and `serve.default = serve` are for the sake of bundlers, and say nothing new.
  const isMain = ({ target }: Export): boolean =>
    !!(target.flags & main.flags & ts.SymbolFlags.Value || target.flags & ts.SymbolFlags.Variable) &&
    checker.getTypeOfSymbol(target) === checker.getTypeOfSymbol(main)
  const namesake = listed.find((it) => it.name === own)
  const name = /^(?!__)[\w$]+$/.test(own) && (!namesake || isMain(namesake)) ? own : 'default'
  const others = listed
    .filter((it) => it.name !== name)
    .map((it) => (it.name === 'default' && isMain(it) ? { ...it, target: main } : it))
  return [{ name, symbol: assigned, target: main }, ...others]
}

function declaredName({ name, declarations: [node] = [] }: ts.Symbol): string {
  const file = node?.getSourceFile().fileName ?? ''
  return name === 'default' && isVueFile(file) ? componentName(file) : name
}

const claimOf = ({ name, target }: Export): number =>
  name === 'default' ? 2 : Number(name !== declaredName(target))

/** Of several names for one symbol, the declared one comes first and `default` last. */
export const byClaim = (a: Export, b: Export): number => claimOf(a) - claimOf(b)

/** Each declaration that a module exports, in its namespaces too, with the shallowest of its names. */
export function exportedNames(reader: Checker, exports: Export[]): Map<ts.Node, string> {
  const names = new Map<ts.Node, string>()
  const opened = new Set<ts.Symbol>()
  const levels = [{ prefix: '', exports }]
  for (const { prefix, exports } of levels) {
    for (const { name, target } of exports.toSorted(byClaim)) {
      for (const node of target.declarations ?? []) if (!names.has(node)) names.set(node, prefix + name)
      if (!(target.flags & ts.SymbolFlags.Module) || opened.has(target)) continue
      opened.add(target)
      levels.push({ prefix: `${prefix}${name}.`, exports: exportsOf(reader, target) })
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
