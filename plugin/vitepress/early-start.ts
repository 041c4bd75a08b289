// While the compiler reads on its thread, a build bundles what cannot depend on the docs: VitePress and the theme.
import path from 'node:path'
import type { SiteConfig } from 'vitepress'
import { isInside } from '../core/project/paths.ts'

const KNOWN_PLUGIN = /^(?:vite|vitepress|lockstep)(?::|$)/

/** Another plugin may read the sidebar as it starts, or count on meeting the pages before the theme. */
export function mayStartEarly(plugins: unknown[] = []): boolean {
  return plugins
    .flat(Infinity)
    .every((plugin) => !plugin || KNOWN_PLUGIN.test((plugin as { name?: string }).name ?? ''))
}

/** Whether the site's theme imports a file from outside it, which a command in the docs may be about to write. */
export function leavesTheme(source: string, importer: string | undefined, { themeDir }: SiteConfig): boolean {
  if (!importer || importer.includes('/node_modules/') || !isInside(themeDir, importer)) return false
  if (source.startsWith('.')) return !isInside(themeDir, path.resolve(importer, '..', source))
  return !/^(?:vue|vitepress(?:-plugin-lockstep)?)(?:\/|$)/.test(source) && !isInside(themeDir, source)
}
