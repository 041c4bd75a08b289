import type { TestResults } from '../../core/content/code.ts'
import type { PageRun } from '../../core/directives/directive.ts'
import type { Example } from './example.ts'
import { fenceExample, groupScopes } from './scopes.ts'

export interface PageExamples {
  /** The examples of the page's directives, in order. */
  declared: Example[]
  /** Tests these and the page's fences, once. */
  test(): Promise<TestResults>
}

async function testPage(run: PageRun, declared: Example[]): Promise<TestResults> {
  const results: TestResults = new Map()
  const { options, mode } = run.project
  const { examples: allExamples = false } = options.doctest || {}
  for (const example of declared.filter(({ fenced }) => fenced))
    example.snippet = run.snippets.find(({ order }) => order === example.snippet.order + 1)!
  const fences = run.snippets
    .filter((snippet) => !declared.some((example) => example.snippet === snippet))
    .flatMap((snippet) => fenceExample(snippet, allExamples, results) ?? [])
  const isLeftToCheck = options.doctest === false && mode !== 'check'
  // Output that the page shows is its content, so a build needs it in any case.
  const scopes = groupScopes([...declared, ...fences], run.page.path).filter(
    ({ examples }) => !isLeftToCheck || examples.some(({ showsOutput }) => showsOutput),
  )
  if (scopes.length > 0) await (await import('./test-scopes.ts')).testScopes(run, scopes, results)
  return results
}

/** For `shared`: the examples of one run of a page. */
export function pageExamples(run: PageRun): PageExamples {
  const declared: Example[] = []
  let tested: Promise<TestResults> | undefined
  return { declared, test: () => (tested ??= testPage(run, declared)) }
}

/** Runs and type-checks the examples of a page, after its directives. */
export const runExamples = (run: PageRun): Promise<TestResults> => run.shared(pageExamples).test()
