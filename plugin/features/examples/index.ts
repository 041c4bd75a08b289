import type { Feature } from '../../core/feature.ts'
import { exampleDirectives } from './directives.ts'
import { runExamples } from './test-page.ts'
import { testUnshownComments } from './unshown-comments.ts'
import { testUnshownDocstrings } from './unshown-docstrings.ts'

export const examples: Feature = {
  directives: exampleDirectives,
  afterPage: runExamples,
  afterIndex: async (work, pages) => ({
    diagnostics: [
      ...(await testUnshownComments(
        work,
        pages.flatMap(({ snippets }) => snippets),
      )),
      ...(await testUnshownDocstrings(work, pages)),
    ],
  }),
}
