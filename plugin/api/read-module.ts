// A module's exports, level by level, so that whatever has several names is documented under the shallowest.
import { ts } from 'ts-morph'
import { Problem } from '../project/problem.ts'
import type { Work } from '../project/work.ts'
import type { ApiModule, ApiSymbol } from '../render/api/model.ts'
import { createCompilation } from './compiler.ts'
import { lineOf } from './find-comment.ts'
import type { Module } from './modules.ts'
import { toCode } from './print-code.ts'
import { readComment } from './read-comment.ts'
import { startSymbol } from './read-members.ts'
import { facetsOf, outlineFacet, readFacet, type Facet } from './read-symbol.ts'
import { placeOf, targetOf, valueOf, type Reader } from './reader.ts'
import { addRelations } from './relations.ts'
import type { Compilation } from './workspace.ts'

interface Export {
  name: string
  /** As exported, and so perhaps an alias. */
  symbol: ts.Symbol
}

/** The symbol of a file, or of the `declare module` that it holds. */
function moduleSymbol({ checker, sourceFile }: Compilation, { name, file }: Module): ts.Symbol | undefined {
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

function exportsOf(reader: Pick<Reader, 'checker'>, module: ts.Symbol): Export[] {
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

/** An export of a package that is not installed: its name is all there is to know. */
function unresolved(reader: Reader, owner: string, { name, symbol }: Export): ApiSymbol {
  const node = symbol.declarations?.[0]
  const from = ts.findAncestor(node, ts.isExportDeclaration)?.moduleSpecifier?.getText()
  return {
    ...startSymbol(reader, { owner, name, kind: 'variable' }, node ? [node] : []),
    comment: node ? readComment(reader, node).comment : {},
    code: toCode(from ? `export { ${name} } from ${from}` : `const ${name}: unknown`),
  }
}

/** A comment on the `export` statement itself overrides that of what it exports. */
function withExportComment(reader: Reader, entry: ApiSymbol, { symbol }: Export): ApiSymbol {
  const node = symbol.flags & ts.SymbolFlags.Alias ? symbol.declarations?.[0] : undefined
  if (!node) return entry
  const { comment, hidden } = readComment(reader, node)
  const isDescribed = !entry.aliasOf && [entry, ...entry.signatures].some((it) => it.comment.body)
  const { body, ...tags } = comment
  return {
    ...entry,
    hidden: hidden ?? entry.hidden,
    comment: {
      ...entry.comment,
      ...tags,
      ...(body && (!isDescribed || entry.kind === 'namespace') && { body }),
    },
    ...(entry.kind === 'namespace' && ts.isNamespaceExport(node) && { source: placeOf(reader, node) }),
  }
}

function readExports(reader: Reader, module: ts.Symbol): ApiSymbol[] {
  const top: ApiSymbol[] = []
  const homes = new Map<ts.Node, ApiSymbol>()
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals)
  const queue = [{ container: module, owner: '', members: top }]

  function read(facet: Facet, owner: string, exported: Export): ApiSymbol {
    const start = outlineFacet(reader, facet, owner, exported.name)
    const home = homes.get(facet.declarations[0]!)
    if (home || facet.symbol === module) {
      const alias = {
        ...start,
        comment: {},
        parameters: [],
        typeParameters: [],
        returns: undefined,
        keys: [],
      }
      return withExportComment(
        reader,
        { ...alias, hidden: home?.hidden, aliasOf: home?.name ?? '' },
        exported,
      )
    }
    const entry = withExportComment(reader, readFacet(reader, facet, start), exported)
    // A name that is hidden by its export leaves the symbol to its other names.
    if (!entry.hidden || start.hidden) homes.set(facet.declarations[0]!, entry)
    if (facet.hasExports && exported.symbol !== assigned)
      queue.push({ container: facet.symbol, owner: entry.name, members: entry.members })
    return entry
  }

  for (const { container, owner, members } of queue) {
    const exported = exportsOf(reader, container)
    const rank = ({ name, symbol }: Export): number =>
      name === 'default' ? 2 : Number(name !== targetOf(reader, symbol).name)
    const entries = new Map<Export, ApiSymbol[]>()
    for (const item of exported.toSorted((a, b) => rank(a) - rank(b))) {
      const facets = facetsOf(reader, targetOf(reader, item.symbol))
      entries.set(
        item,
        facets.length > 0 ? facets.map((it) => read(it, owner, item)) : [unresolved(reader, owner, item)],
      )
    }
    // The checker lists functions first, since they are hoisted.
    const file = container.declarations?.[0]?.getSourceFile()
    const position = ({ symbol }: Export): number => positionIn(reader, file, symbol)
    members.push(
      ...exported.toSorted((a, b) => position(a) - position(b)).flatMap((item) => entries.get(item)!),
    )
  }
  return top
}

/** Orders exports as they are written: by the statement of `file` that exports each, then within its own file. */
function positionIn({ checker }: Reader, file: ts.SourceFile | undefined, symbol: ts.Symbol): number {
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

/** A file that does not parse has lost exports without a trace, so it stops the page where a type error does not. */
function checkSyntax({ program, project, isLibrary }: Reader): void {
  for (const file of program.getSourceFiles()) {
    const [fault] = (file as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? []
    if (!fault || isLibrary(file) || !project.owns(file.fileName)) continue
    const message = `syntax error: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`
    throw new Problem(message, 'mend it, so that its exports can be read', {
      file: file.fileName,
      line: lineOf(file, fault.start),
    })
  }
}

export function readModule(work: Work, module: Module, withInherited: boolean): ApiModule {
  const compilation = createCompilation(work, { files: [module.file] })
  const symbol = moduleSymbol(compilation, module)
  const reader: Reader = { ...compilation, project: work.project, module: symbol, withInherited }
  checkSyntax(reader)
  const node = symbol?.declarations?.[0] ?? compilation.sourceFile(module.file)
  const members = symbol ? readExports(reader, symbol) : []
  addRelations(members)
  return {
    name: module.name,
    keys: [`${work.project.relative(module.file)}#`],
    comment: node ? readComment(reader, node).comment : {},
    members,
  }
}

/** Module name → export name → the key of its first declaration. It reads no comment and prints no type. */
export function readExportNames(work: Work, modules: Module[]): [string, [string, string][]][] {
  const compilation = createCompilation(work, { files: modules.map(({ file }) => file) })
  return modules.map((module) => {
    const symbol = moduleSymbol(compilation, module)
    const exported = symbol ? exportsOf(compilation, symbol) : []
    return [module.name, exported.map((it) => [it.name, compilation.declarationKeys(it.symbol)[0] ?? ''])]
  })
}
