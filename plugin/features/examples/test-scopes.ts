// Runs and type-checks scopes, and says what was found in each snippet.
import path from 'node:path'
import { compilerJob } from '../../languages/typescript/compiler-thread.ts'
import { projectModules } from '../../languages/typescript/modules.ts'
import { isDeclaration } from '../../languages/typescript/package-entries.ts'
import { compilerSettings } from '../../languages/typescript/workspace.ts'
import { pathRedactor } from '../../core/project/redact-paths.ts'
import { isFile, relativePath } from '../../core/project/paths.ts'
import { diagnose } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import type * as Checker from './type-check.ts'
import { snippetLine, type Snippet, type TestResults } from '../../core/content/code.ts'
import { matchesOutput, visible } from './compare.ts'
import { describeFailure } from './describe-failure.ts'
import { resultIn, testedLanguage, type Example } from './example.ts'
import type { StepResult } from './journal.ts'
import type { ExampleFailure, Step } from './protocol.ts'
import { pythonClaims } from './python-claims.ts'
import { outputFix, pythonAnswerFix, rewriteOf, type ExampleDiagnostic } from './rewrites.ts'
import { runScope } from './run-scope.ts'
import { startBatch, type ExampleBatch } from './run-together.ts'
import { scopeLog } from './scope-log.ts'
import type { Scope } from './scopes.ts'
import { checkAnswer, readTranscript, type Exchange } from './transcript.ts'

function report(
  work: Work,
  results: TestResults,
  snippet: Snippet,
  failure: ExampleFailure,
  code: ExampleDiagnostic['code'] = failure.isWarning ? 'doubtful-claim' : 'failed-example',
): void {
  const { diagnostics } = resultIn(results, snippet)
  const { file, line } = snippetLine(snippet, failure.line)
  const tidy = pathRedactor([work.project.root])
  const message = tidy(describeFailure(failure))
  if (diagnostics.some((known) => known.line === line && known.message === message)) return
  const { fix, isWarning } = failure
  // A path of this machine would be wrong on the next.
  const rewrite =
    work.project.mode === 'check' && fix && tidy(fix.text) === fix.text && rewriteOf(snippet, fix)
  const severity = isWarning ? 'warning' : 'error'
  const found: ExampleDiagnostic = {
    severity,
    code,
    file,
    line,
    message,
    hint: tidy(failure.hint),
    ...(rewrite && { rewrite }),
  }
  diagnostics.push(found)
}

const languageOf = ({ snippet }: Example): string => testedLanguage(snippet.language)!

/** In a comment, the exports of its own module need no import. */
function ambientOf(work: Work, { module, file, examples }: Scope): string[] {
  const home = examples[0]!.snippet.at.file
  // Python's examples get the names of the module that shows them and of the file that holds them.
  if (languageOf(examples[0]!) === 'python')
    return module && /\.pyi?$/.test(home) ? [module, work.project.relative(home)] : []
  const isListed = module !== undefined && projectModules(work).has(module)
  // A module that "modules" does not name goes by its path from the root.
  const own = file ?? (module && !isListed ? path.resolve(work.project.root, module) : undefined)
  const fromHome = own && isFile(own) && !isDeclaration(own) && `./${relativePath(path.dirname(home), own)}`
  return [...(fromHome ? [fromHome] : []), ...(isListed ? [module] : [])]
}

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

const FRAME_END = String.raw`(?::\d+:\d+\)?|\(<anonymous>\)|\(index \d+\))`
/** The example's frame of a stack, and those below it, which are Lockstep's and Node's. */
const OWN_FRAMES = new RegExp(
  String.raw`\n +at .*?lockstep-example-\d+${FRAME_END}(?:\n +at .*?${FRAME_END})*`,
  'g',
)

/** The stack of a logged error names files of this machine. */
const withTidyStacks = (output: string, root: string): string =>
  output.replace(OWN_FRAMES, '').replace(/^ +at .*/gm, (frame) => pathRedactor([root])(frame))

function checkOutput(expected: string, printed: string): ExampleFailure | undefined {
  if (matchesOutput(expected, printed)) return undefined
  const actual = visible(printed)
  const wanted = expected.split('\n')
  const line = wanted.findIndex(
    (_, index) => !matchesOutput([...wanted.slice(0, index + 1), '...'].join('\n'), actual),
  )
  return {
    line: line < 0 ? wanted.length - 1 : line,
    message: 'the example printed something else',
    hint: 'fix the code, or put the actual output in "testoutput"',
    expected: visible(expected),
    actual,
    isMismatch: true,
    fix: outputFix(expected, actual),
  }
}

const isCrash = ({ isWarning, isMismatch }: ExampleFailure): boolean => !isWarning && !isMismatch

const skipsPrompts = ({ form, text }: Step): boolean =>
  form === 'transcript' && /#\s*doctest:[^\n'"]*\+SKIP\b/.test(text)

/** The failures of a step, at the lines of its example. */
function failuresOf(
  { step, exchange }: ReturnType<typeof stepsOf>[number],
  outcome: StepResult,
): ExampleFailure[] {
  const { failures } = outcome
  if (step.form === 'transcript') {
    const fixes = failures.map((failure) => pythonAnswerFix(step.text, failure))
    return failures.map((failure, index) => ({
      ...failure,
      fix: fixes[index],
      isMismatch: Boolean(fixes[index]),
    }))
  }
  if (step.language === 'python') return [...failures, ...pythonClaims(step.text)]
  if (!exchange) return failures
  const moved = (line: number): number => line + exchange.line
  return [
    ...failures,
    ...(failures.every(({ isWarning }) => isWarning) ? checkAnswer(exchange, outcome) : []),
  ].map(({ fix, ...failure }) => ({
    ...failure,
    line: moved(failure.line),
    fix: fix && { ...fix, line: moved(fix.line), lastLine: moved(fix.lastLine) },
  }))
}

/** Adds to `doubted` the examples that hold a claim which was not checked. */
async function runExamplesOf(
  work: Work,
  scope: Scope,
  together: ExampleBatch,
  results: TestResults,
  doubted: Set<Snippet>,
): Promise<void> {
  const parts = scope.examples.filter(({ role }) => role !== 'typecheck').flatMap(stepsOf)
  if (parts.length === 0) return
  const run = { steps: parts.map(({ step }) => step), ambient: ambientOf(work, scope) }
  try {
    const outcomes = await work.memo(
      ['examples', scope.key, run],
      async (own) => (scope.module !== undefined && (await together(own, run))) || runScope(own, run),
    )
    let hasCrashed = false
    for (const [index, part] of parts.entries()) {
      const [{ example }, outcome] = [part, outcomes[index]!]
      const failures = failuresOf(part, outcome)
      const crashLine = Math.min(...failures.filter(isCrash).map(({ line }) => line))
      // After a crash, results may be wrong for that reason alone, and are not to be written down.
      for (const failure of failures)
        report(
          work,
          results,
          example.snippet,
          hasCrashed || failure.line > crashLine ? { ...failure, fix: undefined } : failure,
        )
      if (failures.some(({ isWarning }) => isWarning) || skipsPrompts(part.step)) doubted.add(example.snippet)
      example.printed = withTidyStacks(outcome.output, work.project.root)
      const mismatch =
        !failures.some(isCrash) && example.output && checkOutput(example.output.text, outcome.output)
      if (mismatch)
        report(work, results, example.output!, hasCrashed ? { ...mismatch, fix: undefined } : mismatch)
      hasCrashed ||= failures.some(isCrash)
    }
  } catch (error) {
    const { snippet } = parts[0]!.example
    resultIn(results, snippet).diagnostics.push({ ...diagnose(error, snippet.at), code: 'example-not-run' })
  }
}

const isTypeChecked = (example: Example): boolean =>
  example.snippet.flags.some((flag) => /^typecheck(?:=|$)/.test(flag)) ||
  (example.role !== 'untyped' && languageOf(example).startsWith('ts'))

async function checkTypes(work: Work, scopes: Scope[], results: TestResults): Promise<void> {
  const typed = scopes
    .map((scope) => ({ scope, parts: scope.examples.flatMap(stepsOf) }))
    .filter(({ parts }) => parts.some(({ example, exchange }) => !exchange && isTypeChecked(example)))
  if (typed.length === 0) return
  const request = typed.map(({ scope, parts }) => ({
    ambient: ambientOf(work, scope),
    examples: parts.map(({ example, step: { text, language, file } }) => ({
      text,
      language,
      file: work.project.relative(file),
      isRun: example.role !== 'typecheck',
    })),
  }))
  const { options, define = {} } = work.project
  const key = ['example types', request, compilerSettings(work), options.doctest, Object.keys(define)]
  const typeCheck = compilerJob<typeof Checker.typeCheck>(
    'plugin/features/examples/type-check.ts',
    'typeCheck',
  )
  const found = await work.cached(key, (own) => typeCheck(own, request))
  for (const [scopeIndex, { parts }] of typed.entries()) {
    for (const [index, { example, exchange }] of parts.entries()) {
      const { snippet } = example
      if (exchange || !isTypeChecked(example)) continue
      for (const failure of found[scopeIndex]![index]!) {
        // Running it has already found the same syntax error.
        if (!resultIn(results, snippet).diagnostics.some(({ message }) => message === failure.message))
          report(work, results, snippet, { ...failure, isWarning: true }, 'failed-example')
      }
    }
  }
}

export async function testScopes(work: Work, scopes: Scope[], results: TestResults): Promise<void> {
  work.project.service(scopeLog).tested?.push({ scopes, results })
  const together = startBatch()
  const doubted = new Set<Snippet>()
  await Promise.all(scopes.map((scope) => runExamplesOf(work, scope, together, results, doubted)))
  await checkTypes(work, scopes, results)
  for (const { snippet, role, output, printed } of scopes.flatMap(({ examples }) => examples)) {
    const result = resultIn(results, snippet)
    const found = [...result.diagnostics, ...(output ? resultIn(results, output).diagnostics : [])]
    if (role === 'typecheck') result.mark = found.length === 0 ? 'typechecked' : undefined
    else if (
      printed !== undefined &&
      !doubted.has(snippet) &&
      found.every(({ severity }) => severity !== 'error')
    )
      result.mark = 'tested'
  }
}
