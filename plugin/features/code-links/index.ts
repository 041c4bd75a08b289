import { LONGEST_READ_FENCE } from '../../core/content/code.ts'
import type { Feature } from '../../core/feature.ts'
import { diagnose } from '../../core/project/problem.ts'
import { linkCode } from './link-code.ts'
import { linkSpans } from './spans/link-spans.ts'

export const codeLinks: Feature = {
  async afterIndex(work, pages, index) {
    try {
      const read = pages.map((page) => ({
        ...page,
        snippets: page.snippets.filter(({ text }) => text.length <= LONGEST_READ_FENCE),
      }))
      const found = await linkCode(work, read, index)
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
