// A module's exports, level by level, so that whatever has several names is documented under the shallowest.
import { ts } from 'ts-morph'
import { Problem } from '../project/problem.ts'
import type { Work } from '../project/work.ts'
import type { ApiModule, ApiSymbol, Flaw } from '../render/api/model.ts'
import { createCompilation } from './compiler.ts'
import { facetsOf, type Facet } from './facets.ts'
import { lineOf } from './find-comment.ts'
import { byClaim, exportedNames, exportsOf, moduleSymbol, positionIn, type Export } from './list-exports.ts'
import { projectModules, type Module } from './modules.ts'
import { toCode } from './print-code.ts'
import { noDoc, readComment } from './read-comment.ts'
import { startSymbol } from './read-members.ts'
import { callDocsOf } from './read-signature.ts'
import { outlineFacet, readFacet } from './read-symbol.ts'
import { placeOf, type Reader } from './reader.ts'
import { addInheritedNames, relationsOf } from './relations.ts'
import { startReuse, type Reuse } from './reuse.ts'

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
function withExportComment(reader: Reader, entry: ApiSymbol, { symbol, target }: Export): ApiSymbol {
  const node = symbol.declarations?.[0]
  if (!node || target.declarations?.includes(node)) return entry
  // Code that uses a constant which stands for a class resolves to the constant.
  const key = !(symbol.flags & ts.SymbolFlags.Alias) && reader.declarationKey(node)
  const { comment, hidden } = readComment(reader, node)
  const isDescribed = !entry.aliasOf && [entry, ...entry.signatures].some((it) => it.comment.body)
  const { body, ...tags } = comment
  return {
    ...entry,
    ...(key && { keys: [...entry.keys, key] }),
    hidden: hidden ?? entry.hidden,
    comment: {
      ...entry.comment,
      ...tags,
      ...(body && (!isDescribed || entry.kind === 'namespace') && { body }),
    },
    ...(entry.kind === 'namespace' && ts.isNamespaceExport(node) && { source: placeOf(reader, node) }),
  }
}

function readExports(reader: Reader, module: ts.Symbol, reuse: Reuse): ApiSymbol[] {
  const top: ApiSymbol[] = []
  const homes = new Map<ts.Node, ApiSymbol>()
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals)
  const queue = [{ container: module, owner: '', members: top }]

  function read(facet: Facet, owner: string, exported: Export): ApiSymbol {
    const [declaration] = facet.declarations as [ts.Declaration]
    const outline = (): ApiSymbol => outlineFacet(reader, facet, owner, exported.name)
    const home = homes.get(declaration)
    if (home || facet.symbol === module) {
      const alias = { ...outline(), ...callDocsOf(noDoc()), keys: [], hidden: home?.hidden }
      return withExportComment(reader, { ...alias, aliasOf: home?.name ?? '' }, exported)
    }
    const name = owner ? `${owner}.${exported.name}` : exported.name
    const symbol = reuse.symbol(declaration, name, reader.sources, () => readFacet(reader, facet, outline()))
    const entry = withExportComment(reader, symbol, exported)
    // A name that is hidden by its export leaves the symbol to its other names.
    if (!entry.hidden || symbol.hidden) homes.set(declaration, entry)
    if (facet.hasExports && exported.symbol !== assigned)
      queue.push({ container: facet.symbol, owner: entry.name, members: entry.members })
    return entry
  }

  for (const { container, owner, members } of queue) {
    const exported = exportsOf(reader, container)
    const entries = new Map<Export, ApiSymbol[]>()
    for (const item of exported.toSorted(byClaim)) {
      const facets = facetsOf(reader, item.target)
      entries.set(
        item,
        facets.length > 0 ? facets.map((it) => read(it, owner, item)) : [unresolved(reader, owner, item)],
      )
    }
    // The checker lists functions first, since they are hoisted.
    const file = container.declarations?.[0]?.getSourceFile()
    const positions = new Map(exported.map((item) => [item, positionIn(reader, file, item.symbol)]))
    members.push(
      ...exported
        .toSorted((a, b) => positions.get(a)! - positions.get(b)!)
        .flatMap((item) => entries.get(item)!),
    )
  }
  return top
}

/** A file that does not parse has lost exports without a trace, so it stops the page where a type error does not. */
function checkSyntax({ program, project, isLibrary, configFault }: Reader): void {
  if (configFault) throw configFault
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

/** Warns of each `export * from` that finds nothing, since its exports are missing without a trace. */
function lostExports(reader: Reader, module: ts.Symbol | undefined): Flaw[] {
  const flaws: Flaw[] = []
  const modules = new Set(module && [module])
  for (const { exports } of modules) {
    const stars = exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? []
    for (const { moduleSpecifier: from } of stars.filter(ts.isExportDeclaration)) {
      const found = reader.checker.getSymbolAtLocation(from!)
      if (found) modules.add(found)
      else {
        const message = `cannot find ${from!.getText()}, so its exports are left out`
        flaws.push({ message, hint: 'install or build it, or mend the path', ...placeOf(reader, from!) })
      }
    }
  }
  return flaws
}

export function readModule(work: Work, module: Module, withInherited: boolean): ApiModule {
  const compilation = createCompilation(work, { files: [module.file] })
  const symbol = moduleSymbol(compilation, module)
  const reuse = startReuse(work.project, compilation.program, `${module.name}\n${withInherited}`)
  let names: Map<ts.Node, string> | undefined
  const reader: Reader = {
    ...compilation,
    project: work.project,
    module: symbol,
    exportedAs: (node) => (names ??= exportedNames(compilation, symbol)).get(node),
    modules: projectModules(work),
    withInherited,
    sources: new Set(),
    isCallable: reuse.isCallable,
  }
  checkSyntax(reader)
  const node = symbol?.declarations?.[0] ?? compilation.sourceFile(module.file)
  const members = symbol ? readExports(reader, symbol, reuse) : []
  addInheritedNames(members)
  const { comment } = node ? readComment(reader, node) : noDoc()
  return {
    name: module.name,
    keys: [`${work.project.relative(module.file)}#`],
    comment: { ...comment, flaws: [...(comment.flaws ?? []), ...lostExports(reader, symbol)] },
    members,
    relations: relationsOf(members),
  }
}

/** Module name → export name → the key of its first declaration. It reads no comment and prints no type. */
export function readExportNames(work: Work, modules: Module[]): [string, [string, string][]][] {
  const compilation = createCompilation(work, { files: modules.map(({ file }) => file) })
  return modules.map((module) => {
    const symbol = moduleSymbol(compilation, module)
    const exported = symbol ? exportsOf(compilation, symbol) : []
    const names = exported.flatMap(({ name, target }): [string, string][] => {
      const [key = ''] = compilation.declarationKeys(target)
      const declared = name === 'default' ? /[^#. ]*$/.exec(key)! : []
      return [name, ...declared].map((each) => [each, key])
    })
    return [module.name, names]
  })
}
