import { realpathSync } from 'node:fs'
import type { SiteConfig } from 'vitepress'
import { apiSidebarFiller } from './api-sidebar.ts'
import { pageSidebar, toctreeSidebars, type SidebarItem } from './sidebar.ts'
import type { SiteIndex } from '../core/links/site-index.ts'
import { relativePath } from '../core/project/paths.ts'
import { Problem, messageOf } from '../core/project/problem.ts'
import { fails, formatDiagnostic, listDiagnostics } from '../engine/diagnostics.ts'
import type { LockstepOptions } from '../engine/site.ts'
import { openSite, type Site } from './open-site.ts'
import { createHost, loadVitePress, sidebarSetter, type VitePress } from './vitepress.ts'

/** One build, with both its bundles, or one life of a dev server. */
export interface Session {
  site: Site
  config: SiteConfig
  vitepress: VitePress
  /** The path of the page that a module id names. */
  pageOf(id: string): string
  /** Prints the diagnostics that are new since the last call. */
  report(): void
  /** Says whether the sidebar changed. `draft` is the index of a site that is not whole yet. */
  updateSidebar(draft?: SiteIndex): boolean
}

/** An error that VitePress prints as a message, with no stack trace. */
export function plainError(thrown: unknown): unknown {
  if (!(thrown instanceof Problem)) return thrown
  const error = new Error(`lockstep: ${thrown.message}${thrown.hint ? `\n  hint: ${thrown.hint}` : ''}`)
  return Object.assign(error, { stack: '' })
}

export async function startSession(
  config: SiteConfig,
  options: LockstepOptions,
  mode: 'dev' | 'build',
): Promise<Session> {
  const vitepress = await loadVitePress(config.root)
  const site = openSite(await createHost(vitepress, config), options, mode)
  const setSidebars = sidebarSetter(config)
  const fillSidebars = apiSidebarFiller(config)
  const sourceFolders = [config.srcDir, realpathSync(config.srcDir)]
  let reported = new Set<string>()

  function apiItems(folder: string, draft?: SiteIndex): SidebarItem[] {
    try {
      return pageSidebar((draft ?? site.index).view(), folder)
    } catch (error) {
      // An error in the docs may be why the page is missing, and it has been reported.
      if (draft || fails(site.diagnostics, false)) return []
      if (mode === 'build') throw error
      config.logger.error(messageOf(plainError(error)))
      return []
    }
  }

  return {
    site,
    config,
    vitepress,
    pageOf: (id) =>
      sourceFolders.map((folder) => relativePath(folder, id)).find((page) => !page.startsWith('../')) ?? id,
    report() {
      const earlier = reported
      const texts = site.diagnostics.map((diagnostic) => formatDiagnostic(site.project, diagnostic))
      reported = new Set(texts)
      const fresh = site.diagnostics.filter((_, index) => !earlier.has(texts[index]!))
      // VitePress lets a flag pass that it does not know.
      const verbose = process.argv.includes('--verbose')
      for (const { severity, text } of listDiagnostics(site.project, fresh, verbose))
        config.logger[severity === 'error' ? 'error' : 'warn'](text)
    },
    updateSidebar: (draft) =>
      [
        fillSidebars((folder) => apiItems(folder, draft)),
        setSidebars(toctreeSidebars((draft ?? site.index).view())),
      ].includes(true),
  }
}
