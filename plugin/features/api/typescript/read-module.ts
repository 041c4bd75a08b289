// The model of one module, read from its source.
import { Problem } from '../../../core/project/problem.ts'
import type { Work } from '../../../core/project/work.ts'
import type { ApiModule, CommentWarning } from '../model.ts'
import { augmentingFiles } from './augmentations.ts'
import { createCompilation } from '../../../languages/typescript/compiler.ts'
import { lineOf } from '../../../languages/typescript/find-comment.ts'
import { exportedNames, type Export } from './list-exports.ts'
import { contentsOf, type ModuleContents } from './module-contents.ts'
import { projectModules, type Module } from '../../../languages/typescript/modules.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isVueFile } from '../../../languages/vue/names.ts'
import { noDoc, readComment } from './read-comment.ts'
import { readExports } from './read-exports.ts'
import { placeOf, type Reader } from './reader.ts'
import { addInheritedNames, relationsOf } from './relations.ts'
import { startReuse } from './reuse.ts'
import { nested } from './nested-steps.ts'

/** What goes by its own name in a module's reference, but for what the module only adds to. */
const namedIn = ({ exports, blocks }: ModuleContents): Export[] => [
  ...exports,
  ...blocks.flatMap((block) =>
    block.exports.filter(
      ({ symbol, target }) =>
        block.kind === 'module' || symbol.declarations?.[0] === target.declarations?.[0],
    ),
  ),
]

/** A file that does not parse has lost exports without a trace, so it stops the page where a type error does not. */
function checkSyntax({ program, project, isLibrary, configFault }: Reader): void {
  if (configFault) throw configFault
  for (const file of program.getSourceFiles()) {
    const [fault] = (file as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? []
    // A component's entry reports its own.
    if (!fault || isLibrary(file) || !project.owns(file.fileName) || isVueFile(file.fileName)) continue
    const message = `syntax error: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`
    throw new Problem(message, 'fix it, so that its exports can be read', {
      file: file.fileName,
      line: lineOf(file, fault.start),
    })
  }
}

/** Warns of each `export * from` that finds nothing, since its exports are missing without a trace. */
function lostExports(reader: Reader, module: ts.Symbol | undefined): CommentWarning[] {
  const warnings: CommentWarning[] = []
  const modules = new Set(module && [module])
  for (const { exports } of modules) {
    const stars = exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? []
    for (const { moduleSpecifier: from } of stars.filter(ts.isExportDeclaration)) {
      const found = reader.checker.getSymbolAtLocation(from!)
      if (found) modules.add(found)
      else {
        const message = `cannot find ${from!.getText()}, so its exports are left out`
        warnings.push({
          message,
          hint: 'install or build it, or fix the path',
          code: 'unresolved-import',
          ...placeOf(reader, from!),
        })
      }
    }
  }
  return warnings
}

export function readModule(work: Work, module: Module, withInherited: boolean): ApiModule {
  const compilation = createCompilation(work, { files: [module.file, ...augmentingFiles(work, module)] })
  const contents = contentsOf(compilation, module)
  const { symbol, node } = contents
  const reuse = startReuse(work.project, compilation.program, `${module.name}\n${withInherited}`)
  let names: Map<ts.Node, string> | undefined
  const reader: Reader = {
    ...compilation,
    project: work.project,
    module: symbol,
    exportedAs: (node) => (names ??= exportedNames(compilation, namedIn(contents))).get(node),
    modules: projectModules(work),
    withInherited,
    sources: new Set(),
    isCallable: reuse.isCallable,
    nested,
    watch(file) {
      work.watch(file)
      // No program holds this source, so a symbol that includes a file is never reused.
      reader.sources.add(ts.createSourceFile(file, '', ts.ScriptTarget.Latest))
    },
  }
  checkSyntax(reader)
  const members = readExports(reader, contents, reuse)
  addInheritedNames(members)
  const { comment, hidden } = node ? readComment(reader, node) : noDoc()
  return {
    name: module.name,
    syntax: { language: 'ts', memberContext: 'class _ {' },
    keys: [`${work.project.relative(module.file)}#`],
    comment: {
      ...comment,
      isInternal: hidden,
      warnings: [...(comment.warnings ?? []), ...lostExports(reader, symbol)],
    },
    members,
    relations: relationsOf(members),
  }
}

/** Module name → export name → the key of its first declaration. It reads no comment and prints no type. */
export function readExportNames(work: Work, modules: Module[]): [string, [string, string][]][] {
  const compilation = createCompilation(work, { files: modules.map(({ file }) => file) })
  return modules.map((module) => {
    const exported = namedIn(contentsOf(compilation, module))
    const names = exported.flatMap(({ name, target }): [string, string][] => {
      const [key = ''] = compilation.declarationKeys(target)
      const declared = name === 'default' ? /[^#. ]*$/.exec(key)! : []
      return [name, ...declared].map((each) => [each, key])
    })
    return [module.name, names]
  })
}
