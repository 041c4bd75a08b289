// The examples of a scope become one file of nested blocks: each sees the names before it, and may hide them.
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { projectModules } from '../../languages/typescript/modules.ts'
import { compile, type Compilation } from '../../languages/typescript/workspace.ts'
import { toPosix } from '../../core/project/paths.ts'
import type { Work } from '../../core/project/work.ts'
import { ts } from '../../languages/typescript/ts-morph.cjs'
import { declaredNames } from './declared-names.ts'
import { applyEdits, lineOf, parseExample, replacing } from './parse-example.ts'
import type { Binding, ExampleFailure, StepLine } from './protocol.ts'

/** Paths start at the project's root. */
export interface TypedScope {
  examples: { text: string; language: string; file: string; isRun: boolean }[]
  /** The modules whose exports need no import. */
  ambient: string[]
}

type Line = { text: string; from?: StepLine }

const OPTIONS: ts.CompilerOptions = {
  noUnusedLocals: false,
  noUnusedParameters: false,
  allowUnreachableCode: true,
  verbatimModuleSyntax: false,
  isolatedModules: false,
  erasableSyntaxOnly: false,
}

/** `declare` and namespaces in a block, packages or globals whose types are not installed, and files outside a build. */
const NOT_THE_AUTHORS = new Set([1184, 1235, 2580, 2584, 2591, 7016, 6059, 6307])
const UNKNOWN_NAME = new Set([2304, 2503, 2552, 18004])
const UNKNOWN_MODULE = 2307
const isImplicitAny = (code: number): boolean => code >= 7000 && code < 7100

function importLine({ local, imported }: Binding, specifier: string): string {
  const names = { '*': `* as ${local}`, default: local }[imported]
  const clause = typeof names === 'string' ? names : `{ ${JSON.stringify(imported)} as ${local} }`
  return `import ${clause} from ${JSON.stringify(specifier)};`
}

function joinExamples(
  { examples, ambient }: TypedScope,
  implied: string[],
): { lines: Line[]; syntaxFailures: (ExampleFailure | undefined)[] } {
  const head: Line[] = ambient.map((name, index) => ({
    text: importLine({ local: `__ambient${index}`, imported: '*' }, name),
  }))
  head.push(...implied.map((text) => ({ text })))
  const body: Line[] = []
  /** Name → the import that it stands for now, or nothing if an example declared it. */
  const meanings = new Map<string, string | undefined>()
  let depth = 0

  const syntaxFailures = examples.map(({ text, language }, step) => {
    const { source, imports, asBlock, syntaxFailure } = parseExample(text, language)
    if (syntaxFailure) return syntaxFailure
    const linesOf = (code: string, first = 0): Line[] =>
      code.split('\n').map((line, index) => ({ text: line, from: { step, line: first + index } }))
    body.push({ text: ';{' })
    depth++
    for (const { specifier, bindings, line } of imports) {
      for (const binding of bindings) {
        const { local } = binding
        const meaning = importLine(binding, specifier)
        const alias = meanings.has(local) ? `__import${head.length}` : local
        head.push(...linesOf(importLine({ ...binding, local: alias }, specifier), line))
        if (alias !== local && meanings.get(local) !== meaning)
          body.push({ text: `const ${local} = ${alias};` })
        meanings.set(local, meaning)
      }
    }
    const augmentations = source.statements.filter(
      (node) =>
        ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global'),
    )
    for (const node of augmentations) head.push(...linesOf(node.getText(), lineOf(node)))
    for (const name of source.statements.flatMap(declaredNames)) meanings.set(name, undefined)
    body.push(
      ...linesOf(applyEdits(source.text, [...asBlock, ...augmentations.map((node) => replacing(node, ';'))])),
    )
    return undefined
  })
  return { lines: [...head, ...body, { text: `${'}'.repeat(depth)} export {}` }], syntaxFailures }
}

/** The names that a module gives, with the one under which it declares its default export. */
function exportedNames({ checker }: Compilation, statement: ts.Statement): Binding[] {
  const module = checker.getSymbolAtLocation((statement as ts.ImportDeclaration).moduleSpecifier)
  if (!module) return []
  return [...checker.getExportsOfModule(module), ...(module.exports?.values() ?? [])].flatMap((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    const isWhole = ['default', 'export='].includes(symbol.name)
    const declared = isWhole && ts.getNameOfDeclaration(target.valueDeclaration)?.getText()
    return { local: declared || symbol.name, imported: isWhole ? 'default' : symbol.name }
  })
}

interface Checked {
  failures: ExampleFailure[][]
  /** The names that nothing declares in the examples that are not run. */
  unknown: Set<string>
}

/** `implied` has, for each scope, the imports that its examples leave out. */
async function checkScopes(work: Work, scopes: TypedScope[], implied: string[][]): Promise<Checked[]> {
  const joined = scopes.map((scope, index) => {
    const hasJsx = scope.examples.some(({ language }) => /^[jt]sx$/.test(language))
    const beside = path.resolve(work.project.root, scope.examples.at(-1)!.file)
    return {
      ...scope,
      ...joinExamples(scope, implied[index] ?? []),
      file: `${beside}.example-${index}.${hasJsx ? 'tsx' : 'ts'}`,
    }
  })
  const texts = new Map(joined.map(({ file, lines }) => [file, lines.map(({ text }) => text).join('\n')]))
  // The setup file may declare the globals that it sets. If it is missing, running the examples says so.
  const { setup } = work.project.options.doctest || {}
  if (setup)
    texts.set(
      path.join(work.project.root, '__setup.ts'),
      `import ${JSON.stringify(toPosix(path.resolve(work.project.root, setup)))}`,
    )
  const compilation = await compile(work, { texts, options: OPTIONS })
  const defined = Object.keys(work.project.define ?? {}).map((name) => name.split('.')[0])

  return joined.map(({ file, lines, syntaxFailures, examples, ambient }) => {
    const source = compilation.sourceFile(file)!
    const given = ambient
      .flatMap((_, index) => exportedNames(compilation, source.statements[index]!))
      .map(({ local }) => local)
    const unknown = new Set<string>()
    const failures = syntaxFailures.map((failure) => (failure ? [failure] : []))
    for (const { code, start = 0, length = 0, messageText } of compilation.program.getSemanticDiagnostics(
      source,
    )) {
      const from = lines[source.text.slice(0, start).split('\n').length - 1]?.from
      const word = source.text.slice(start, start + length)
      if (!from || NOT_THE_AUTHORS.has(code)) continue
      if (UNKNOWN_NAME.has(code) && (word in globalThis || [...given, ...defined].includes(word))) continue
      if (UNKNOWN_NAME.has(code) && !examples[from.step]!.isRun) unknown.add(word)
      if (code === UNKNOWN_MODULE && isBuiltin(word.slice(1, -1))) continue
      if (isImplicitAny(code) && examples[from.step]!.language.startsWith('js')) continue
      failures[from.step]!.push({
        line: from.line,
        message: `type error in the example: ${ts.flattenDiagnosticMessageText(messageText, '\n')} (TS${code})`,
        hint: 'fix the example; if the error is meant, put // @ts-expect-error on the line above',
      })
    }
    return { failures, unknown }
  })
}

/** Name → its import, for each export of the project's modules. The first module that has a name gives it. */
async function projectImports(work: Work): Promise<Map<string, string>> {
  const modules = [...projectModules(work).keys()]
  const file = path.join(work.project.root, '__exports.ts')
  const text = modules
    .map((name, index) => importLine({ local: `all${index}`, imported: '*' }, name))
    .join('\n')
  const compilation = await compile(work, { texts: new Map([[file, text]]), options: OPTIONS })
  const imports = compilation
    .sourceFile(file)!
    .statements.flatMap((statement, index) =>
      exportedNames(compilation, statement).map(
        (binding) => [binding.local, importLine(binding, modules[index]!)] as const,
      ),
    )
  return new Map(imports.toReversed())
}

/** The type errors of each example of each scope. An example that does not parse has its syntax error. */
export async function typeCheck(work: Work, scopes: TypedScope[]): Promise<ExampleFailure[][][]> {
  let checked = await checkScopes(work, scopes, [])
  // A fence that is not run may leave out its imports from the project, as it may for its links.
  if (checked.some(({ unknown }) => unknown.size > 0)) {
    const imports = await projectImports(work)
    const implied = checked.map(({ unknown }) => [...unknown].flatMap((name) => imports.get(name) ?? []))
    if (implied.flat().length > 0) checked = await checkScopes(work, scopes, implied)
  }
  return checked.map(({ failures }) => failures)
}
