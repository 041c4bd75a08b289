// Runs and type-checks scopes, and leaves what was found on their snippets.
import { projectModules } from '../api/modules.ts'
import { tidier } from '../programs/tidy.ts'
import { diagnose, type Diagnostic } from '../project/problem.ts'
import type { Snippet } from '../render/content.ts'
import type { PageRun } from '../syntax/directive.ts'
import { matchesOutput, visible } from './compare.ts'
import { describeFault } from './describe-fault.ts'
import { testedLanguage, type Example } from './example.ts'
import type { Fault, Step } from './protocol.ts'
import { runScope } from './run-scope.ts'
import type { Scope } from './scopes.ts'
import { checkAnswer, readTranscript, type Exchange } from './transcript.ts'

function report(run: PageRun, snippet: Snippet, fault: Fault, severity: Diagnostic['severity']): void {
  const { file } = snippet.at
  const line = snippet.at.line + fault.line
  const message = tidier([run.project.root])(describeFault(fault))
  if (snippet.diagnostics.some((known) => known.line === line && known.message === message)) return
  snippet.diagnostics.push({ severity, file, line, message, hint: fault.hint })
}

const languageOf = ({ snippet }: Example): string => testedLanguage(snippet.language)!

/** In a comment, the exports of its own module need no import. */
const ambientOf = (run: PageRun, { module }: Scope): string | undefined =>
  module !== undefined && projectModules(run).has(module) ? module : undefined

function stepsOf(example: Example): { example: Example; step: Step; exchange?: Exchange }[] {
  const { snippet, transcript, output, showsOutput } = example
  const common = {
    language: languageOf(example),
    file: snippet.at.file,
    printing: Boolean(output || showsOutput),
  }
  if (!transcript || common.language === 'python')
    return [{ example, step: { ...common, text: snippet.text, form: transcript ? 'transcript' : 'code' } }]
  return readTranscript(snippet.text).map((exchange) => ({
    example,
    exchange,
    step: { ...common, text: exchange.code, form: 'prompt' },
  }))
}

function checkOutput(expected: string, printed: string): Fault | undefined {
  if (matchesOutput(expected, printed)) return undefined
  const actual = visible(printed)
  const wanted = expected.split('\n')
  const line = wanted.findIndex(
    (_, index) => !matchesOutput([...wanted.slice(0, index + 1), '...'].join('\n'), actual),
  )
  return {
    line: line < 0 ? wanted.length - 1 : line,
    message: 'the example printed something else',
    hint: 'mend the code, or put the actual output in "testoutput"',
    expected: visible(expected),
    actual,
  }
}

async function runExamplesOf(run: PageRun, scope: Scope): Promise<void> {
  const parts = scope.examples.filter(({ role }) => role !== 'typecheck').flatMap(stepsOf)
  if (parts.length === 0) return
  const steps = parts.map(({ step }) => step)
  const ambient = ambientOf(run, scope)
  try {
    const outcomes = await run.memo(['examples', scope.key, steps, ambient], (work) =>
      runScope(work, steps, ambient),
    )
    for (const [index, { example, exchange }] of parts.entries()) {
      const outcome = outcomes[index]!
      const ranWell = outcome.faults.length === 0
      for (const fault of exchange && ranWell ? checkAnswer(exchange, outcome) : outcome.faults)
        report(run, example.snippet, { ...fault, line: fault.line + (exchange?.line ?? 0) }, 'error')
      example.printed = outcome.output
      const mismatch = ranWell && example.output && checkOutput(example.output.text, outcome.output)
      if (mismatch) report(run, example.output!, mismatch, 'error')
    }
  } catch (error) {
    const { snippet } = parts[0]!.example
    snippet.diagnostics.push(diagnose(error, snippet.at))
  }
}

const isTypeChecked = (example: Example): boolean =>
  example.role === 'typecheck' || (example.role !== 'untyped' && languageOf(example).startsWith('ts'))

async function checkTypes(run: PageRun, scopes: Scope[]): Promise<void> {
  const typed = scopes
    .map((scope) => ({ scope, parts: scope.examples.flatMap(stepsOf) }))
    .filter(({ parts }) => parts.some(({ example, exchange }) => !exchange && isTypeChecked(example)))
  if (typed.length === 0) return
  const request = typed.map(({ scope, parts }) => ({
    ambient: ambientOf(run, scope),
    examples: parts.map(({ step: { text, language, file } }) => ({
      text,
      language,
      file: run.project.relative(file),
    })),
  }))
  const found = await run.cached(['example types', request], async (work) => {
    const { typeCheck } = await import('./type-check.ts')
    return typeCheck(work, request)
  })
  for (const [scopeIndex, { parts }] of typed.entries()) {
    for (const [index, { example, exchange }] of parts.entries()) {
      const { snippet } = example
      if (exchange || !isTypeChecked(example)) continue
      for (const fault of found[scopeIndex]![index]!) {
        // Running it has already found the same syntax error.
        if (!snippet.diagnostics.some(({ message }) => message === fault.message))
          report(run, snippet, fault, 'warning')
      }
    }
  }
}

export async function testScopes(run: PageRun, scopes: Scope[]): Promise<void> {
  await Promise.all(scopes.map((scope) => runExamplesOf(run, scope)))
  await checkTypes(run, scopes)
  for (const { snippet, role, output, printed } of scopes.flatMap(({ examples }) => examples)) {
    const found = [...snippet.diagnostics, ...(output?.diagnostics ?? [])]
    if (role === 'typecheck') snippet.mark = found.length === 0 ? 'typechecked' : undefined
    else if (printed !== undefined && found.every(({ severity }) => severity !== 'error'))
      snippet.mark = 'tested'
  }
}
