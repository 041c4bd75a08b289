import type { Feature } from '../../core/feature.ts'
import { autoconfig } from './autoconfig.ts'
import { parsers } from './data/parsers.ts'
import { readConfigFences } from './fences/config-fences.ts'
import { CONFIG_KIND } from './model.ts'
import { nameClashes } from './name-clashes.ts'

export const config: Feature = {
  directives: [autoconfig],
  async afterIndex({ project }, pages, index) {
    const site = index.view()
    // On a site that documents no config, the word may be another plugin's.
    if (site.notes(CONFIG_KIND).length === 0) return {}
    const fences = pages.flatMap((page) =>
      page.snippets.flatMap((snippet) => {
        const flag = parsers.has(snippet.language) && snippet.flags.find((it) => /^config(?:=|$)/.test(it))
        return flag ? { snippet, flag, page } : []
      }),
    )
    const { codeLinks, diagnostics } = await readConfigFences(project, fences, site)
    return { codeLinks, diagnostics: [...nameClashes(site), ...diagnostics] }
  },
}
