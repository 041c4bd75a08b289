import type { Feature } from '../../core/feature.ts'
import { diagnose } from '../../core/project/problem.ts'
import { linkCode } from './link-code.ts'
import { linkSpans } from './spans/link-spans.ts'

export const codeLinks: Feature = {
  async afterIndex(work, pages, index) {
    try {
      const found = await linkCode(work, pages, index)
      const { codeLinks: inCode, spanLinks: inProse } = work.project.options
      return inCode === false || inProse === false
        ? found
        : { ...found, spanLinks: linkSpans(index, found.codeLinks) }
    } catch (error) {
      const [first] = pages.flatMap(({ snippets }) => snippets)
      if (!first) throw error
      // Whatever keeps the compiler from starting must not end the dev server, or hide the other diagnostics.
      return {
        diagnostics: [{ ...diagnose(error, first.at), code: 'code-links-failed' }],
      }
    }
  },
}
