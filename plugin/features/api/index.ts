import type { Feature } from '../../core/feature.ts'
import { isFile } from '../../core/project/paths.ts'
import { automodule } from './directives/automodule.ts'
import { autosummary } from './directives/autosummary.ts'
import { symbolDirectives } from './directives/autosymbol.ts'
import { settingsFile } from './pages/settings.ts'

export const api: Feature = {
  directives: [automodule, ...symbolDirectives, autosummary],
  publicObjects: async (work) => (await import('./public-objects.ts')).publicObjects(work),
  async beforePages(work, files) {
    const settings = settingsFile(work.project.siteRoot)
    work.watch(settings)
    if (!isFile(settings)) return undefined
    const { generatePages } = await import('./pages/generate-pages.ts')
    return generatePages(work, files)
  },
}
