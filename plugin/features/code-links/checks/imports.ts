// Finds the names that code imports from a documented module, and that the module does not export.
import path from 'node:path'
import { readManifest } from '../../../core/project/manifest.ts'
import { isFile } from '../../../core/project/paths.ts'
import type { Work } from '../../../core/project/work.ts'
import { didYouMean } from '../../../core/project/problem.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Compilation } from '../../../languages/typescript/workspace.ts'
import type { Mistake } from '../linker.ts'
import { isStandIn } from './placeholders.ts'

interface Import {
  specifier: ts.StringLiteralLike
  names: { name: string; node: ts.Node }[]
}

type Element = ts.ImportSpecifier | ts.ExportSpecifier | ts.BindingElement

const namesOf = (elements: readonly Element[]): Import['names'] =>
  elements.flatMap((element) => {
    const node = element.propertyName ?? element.name
    return 'text' in node && !(element as ts.BindingElement).dotDotDotToken ? { name: node.text, node } : []
  })

/** `import { a } from`, `export { a } from`, and `const { a } =` with `require()` or `await import()`. */
function importOf(node: ts.Node): Import | undefined {
  let specifier: ts.Node | undefined
  const names: Import['names'] = []
  if (ts.isImportDeclaration(node)) {
    const { name, namedBindings } = node.importClause ?? {}
    specifier = node.moduleSpecifier
    if (name) names.push({ name: 'default', node: name })
    if (namedBindings && ts.isNamedImports(namedBindings)) names.push(...namesOf(namedBindings.elements))
  } else if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamedExports(node.exportClause)) {
    specifier = node.moduleSpecifier
    names.push(...namesOf(node.exportClause.elements))
  } else if (ts.isVariableDeclaration(node) && ts.isObjectBindingPattern(node.name) && node.initializer) {
    const isAwaited = ts.isAwaitExpression(node.initializer)
    const call = isAwaited ? node.initializer.expression : node.initializer
    if (ts.isCallExpression(call) && call.expression.getText() === (isAwaited ? 'import' : 'require'))
      specifier = call.arguments[0]
    names.push(...namesOf(node.name.elements))
  }
  return specifier && ts.isStringLiteralLike(specifier) ? { specifier, names } : undefined
}

/** Whether the compiler knows all of a module's exports. It does not for CommonJS, or past a broken `export *`. */
function isComplete(
  checker: ts.TypeChecker,
  module: ts.Symbol | undefined,
  seen = new Set<ts.Symbol>(),
): boolean {
  const source = module?.declarations?.find(ts.isSourceFile)
  if (!module || !source || !ts.isExternalModule(source)) return false
  if (/\.c?jsx?$/.test(source.fileName) && /\bmodule\.exports\b|\bexports[.[,]|\(exports\b/.test(source.text))
    return false
  if (seen.has(module)) return true
  seen.add(module)
  return source.statements.every((statement) => {
    if (ts.isExportAssignment(statement)) return !statement.isExportEquals
    if (!ts.isExportDeclaration(statement) || statement.exportClause || !statement.moduleSpecifier)
      return true
    return isComplete(checker, checker.getSymbolAtLocation(statement.moduleSpecifier), seen)
  })
}

/** Whether a file is published as an ES module, rather than compiled to CommonJS. */
export function isEsmSource(work: Work, file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file)
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const manifest = path.join(folder, 'package.json')
    work.watch(manifest)
    if (isFile(manifest)) return readManifest(folder).type === 'module'
  }
  return false
}

/** The mistakes in what a file imports from `modules`. */
export function wrongImports(
  { checker }: Compilation,
  source: ts.SourceFile,
  modules: string[],
  isEsm: (file: string) => boolean,
): Mistake[] {
  const { parseDiagnostics = [] } = source as { parseDiagnostics?: ts.DiagnosticWithLocation[] }
  const mistakes: Mistake[] = []
  for (const pending: ts.Node[] = modules.length > 0 ? [source] : []; pending.length > 0;) {
    const node = pending.pop()!
    ts.forEachChild(node, (child) => void pending.push(child))
    const { specifier, names = [] } = importOf(node) ?? {}
    if (!specifier || !modules.includes(specifier.text)) continue
    if (parseDiagnostics.some(({ start }) => start >= node.getStart() && start < node.end)) continue
    if (source.text.slice(node.pos, node.end).includes('@ts-expect-error')) continue
    const module = checker.getSymbolAtLocation(specifier)
    if (!isComplete(checker, module)) continue
    const exported = checker.getExportsOfModule(module!).map(({ name }) => name)
    // A default import of CommonJS is the whole module.
    const hasDefault = !isEsm(path.normalize(module!.declarations!.find(ts.isSourceFile)!.fileName))
    for (const { name, node: written } of names) {
      if (exported.includes(name) || isStandIn(name) || !name || (name === 'default' && hasDefault)) continue
      const local = written.getText()
      const isDefault = name === 'default'
      const hint =
        isDefault && exported.includes(local) ? `write "{ ${local} }"` : didYouMean(local, exported)
      mistakes.push({
        start: written.getStart(),
        code: 'unknown-export',
        message: `"${specifier.text}" has no ${isDefault ? 'default export' : `export "${name}"`}`,
        hint: hint ?? 'import a name that its reference lists',
      })
    }
  }
  return mistakes
}
