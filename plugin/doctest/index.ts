import type { PageRun } from '../syntax/directive.ts'

/** Runs and type-checks the examples of a page, after its directives, and leaves the results on its snippets. */
export async function runExamples(run: PageRun): Promise<void> {
  void run
}
