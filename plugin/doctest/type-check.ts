// The examples of a scope become one file of nested blocks: each sees the names before it, and may hide them.
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { ts } from 'ts-morph'
import { compile, type Compilation } from '../api/workspace.ts'
import type { Work } from '../project/work.ts'
import { declaredNames } from './declared-names.ts'
import { applyEdits, lineOf, parseExample, replacing } from './parse-example.ts'
import type { Binding, Fault, Place } from './protocol.ts'

/** Paths start at the project's root. */
export interface TypedScope {
  examples: { text: string; language: string; file: string }[]
  /** The modules whose exports need no import. */
  ambient: string[]
}

type Line = { text: string; from?: Place }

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
const UNKNOWN_NAME = new Set([2304, 2503, 2552])
const UNKNOWN_MODULE = 2307
const isImplicitAny = (code: number): boolean => code >= 7000 && code < 7100

function importLine({ local, imported }: Binding, specifier: string): string {
  const names = { '*': `* as ${local}`, default: local }[imported]
  const clause = typeof names === 'string' ? names : `{ ${JSON.stringify(imported)} as ${local} }`
  return `import ${clause} from ${JSON.stringify(specifier)};`
}

function joinExamples({ examples, ambient }: TypedScope): { lines: Line[]; flaws: (Fault | undefined)[] } {
  const head: Line[] = ambient.map((name, index) => ({
    text: importLine({ local: `__ambient${index}`, imported: '*' }, name),
  }))
  const body: Line[] = []
  /** Name → the import that it stands for now, or nothing if an example declared it. */
  const meanings = new Map<string, string | undefined>()
  let depth = 0

  const flaws = examples.map(({ text, language }, step) => {
    const { source, imports, asBlock, syntaxFault } = parseExample(text, language)
    if (syntaxFault) return syntaxFault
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
  return { lines: [...head, ...body, { text: `${'}'.repeat(depth)} export {}` }], flaws }
}

/** The names that a module gives, with the one under which it declares its default export. */
function exportedNames({ checker }: Compilation, statement: ts.Statement): string[] {
  const module = checker.getSymbolAtLocation((statement as ts.ImportDeclaration).moduleSpecifier)
  if (!module) return []
  return [...checker.getExportsOfModule(module), ...(module.exports?.values() ?? [])].flatMap((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    const isWhole = ['default', 'export='].includes(symbol.name)
    return (isWhole && ts.getNameOfDeclaration(target.valueDeclaration)?.getText()) || symbol.name
  })
}

/** The type errors of each example of each scope. An example that does not parse has its syntax error. */
export async function typeCheck(work: Work, scopes: TypedScope[]): Promise<Fault[][][]> {
  const joined = scopes.map((scope, index) => {
    const hasJsx = scope.examples.some(({ language }) => /^[jt]sx$/.test(language))
    const beside = path.resolve(work.project.root, scope.examples.at(-1)!.file)
    return { ...scope, ...joinExamples(scope), file: `${beside}.example-${index}.${hasJsx ? 'tsx' : 'ts'}` }
  })
  const texts = new Map(joined.map(({ file, lines }) => [file, lines.map(({ text }) => text).join('\n')]))
  const compilation = await compile(work, { texts, options: OPTIONS })

  return joined.map(({ file, lines, flaws, examples, ambient }) => {
    const source = compilation.sourceFile(file)!
    const given = ambient.flatMap((_, index) => exportedNames(compilation, source.statements[index]!))
    const faults = flaws.map((flaw) => (flaw ? [flaw] : []))
    for (const { code, start = 0, length = 0, messageText } of compilation.program.getSemanticDiagnostics(
      source,
    )) {
      const from = lines[source.text.slice(0, start).split('\n').length - 1]?.from
      const word = source.text.slice(start, start + length)
      if (!from || NOT_THE_AUTHORS.has(code)) continue
      if (UNKNOWN_NAME.has(code) && (word in globalThis || given.includes(word))) continue
      if (code === UNKNOWN_MODULE && isBuiltin(word.slice(1, -1))) continue
      if (isImplicitAny(code) && examples[from.step]!.language.startsWith('js')) continue
      faults[from.step]!.push({
        line: from.line,
        message: `type error in the example: ${ts.flattenDiagnosticMessageText(messageText, '\n')} (TS${code})`,
        hint: 'mend the example; if the error is meant, put // @ts-expect-error on the line above',
      })
    }
    return faults
  })
}
