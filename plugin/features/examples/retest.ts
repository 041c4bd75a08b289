// Tests examples again, against other code than they were written for.
import type { Snippet, TestResults } from '../../core/content/code.ts'
import type { Diagnostic } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import type { Example } from './example.ts'
import { scopeLog, type TestedScopes } from './scope-log.ts'
import { testScopes } from './test-scopes.ts'

export interface Retest {
  /** How many examples passed with their own code. Only those count. */
  passedBefore: number
  /** How many did not. */
  failedBefore: number
  /** For each that fails now, its first failure. */
  failures: Diagnostic[]
}

const diagnosticsOf = (results: TestResults, { snippet, output }: Example): Diagnostic[] =>
  [snippet, output].flatMap((part) => (part && results.get(part)?.diagnostics) ?? [])

/**
 * Runs, in the project of `work`, each example that `test` runs in the project of `earlier`.
 * `locate` gives the place of one project's file in the other.
 */
export async function retest(
  work: Work,
  earlier: Work,
  test: () => Promise<unknown>,
  locate: (file: string) => string,
): Promise<Retest> {
  const tested: TestedScopes[] = (earlier.project.service(scopeLog).tested = [])
  await test()

  const move = (snippet: Snippet): Snippet => ({
    ...snippet,
    at: { ...snippet.at, file: locate(snippet.at.file) },
    origins: snippet.origins?.map((origin) => ({ ...origin, file: locate(origin.file) })),
  })
  const copy = ({ snippet, output, ...example }: Example): Example => ({
    ...example,
    snippet: move(snippet),
    output: output && move(output),
    printed: undefined,
  })
  // By place, since a comment may be shown on several pages, and a setup may serve several scopes.
  const outcomes = new Map<string, { passedBefore: boolean; failure?: Diagnostic }>()
  async function runAgain({ scopes, results: before }: TestedScopes): Promise<void> {
    const copies = scopes.map((scope) => ({
      ...scope,
      file: scope.file && locate(scope.file),
      examples: scope.examples.map(copy),
    }))
    const after: TestResults = new Map()
    await testScopes(work, copies, after)
    const again = copies.flatMap(({ examples }) => examples)
    for (const [index, example] of scopes.flatMap(({ examples }) => examples).entries()) {
      const known = diagnosticsOf(before, example)
      const isNew = ({ line, message }: Diagnostic): boolean =>
        !known.some((it) => it.line === line && it.message === message)
      const found = diagnosticsOf(after, again[index]!).filter(isNew)
      const place = `${example.snippet.at.file}:${example.snippet.at.line}`
      outcomes.set(place, {
        passedBefore: known.every(({ severity }) => severity !== 'error'),
        failure:
          outcomes.get(place)?.failure ?? found.find(({ severity }) => severity === 'error') ?? found[0],
      })
    }
  }
  await Promise.all(tested.map(runAgain))

  const passed = [...outcomes.values()].filter(({ passedBefore }) => passedBefore)
  const failures = passed.flatMap(({ failure }) => failure ?? [])
  failures.sort((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line)
  return { passedBefore: passed.length, failedBefore: outcomes.size - passed.length, failures }
}
