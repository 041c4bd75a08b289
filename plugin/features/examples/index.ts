import type { Feature } from '../../core/feature.ts'
import { exampleDirectives } from './directives.ts'
import { runExamples } from './test-page.ts'
import { testUnshownComments } from './unshown-comments.ts'

export const examples: Feature = {
  directives: exampleDirectives,
  afterPage: runExamples,
  afterIndex: async (work, pages) => ({
    diagnostics: await testUnshownComments(
      work,
      pages.flatMap(({ snippets }) => snippets),
    ),
  }),
}
