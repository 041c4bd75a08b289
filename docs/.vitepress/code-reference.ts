import { defineDirective } from 'vitepress-plugin-lockstep'
import { CODES } from '../../plugin/core/project/codes.ts'

/** The table of diagnostic codes, from the list that the code is checked against. */
export const codeReference = defineDirective({
  name: 'code-reference',
  argument: 'none',
  run() {
    const rows = Object.entries(CODES)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([code, meaning]) => `| \`${code}\` | ${meaning.replaceAll('|', '\\|')} |`)
    return ['| code | when it is given |', '| --- | --- |', ...rows].join('\n')
  },
})
