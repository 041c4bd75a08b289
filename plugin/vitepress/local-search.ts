// VitePress's local search, which renders every page once more for its index.
import type { SiteConfig } from 'vitepress'
import type { DevServer } from './vitepress.ts'

const SEARCH_PLUGIN = 'vitepress:local-search'

/** Loading this module makes the index. The server bundle asks for it too, and never runs it. */
export const SEARCH_INDEX_MODULE = '/@localSearchIndex'

/** Has local search wait for the whole site before it reads the pages, without holding up the dev server. */
export function delaySearchIndex(
  plugins: readonly { name: string; configureServer?: unknown }[],
  whole: () => Promise<void>,
  logger: SiteConfig['logger'],
): void {
  const search = plugins.find(({ name }) => name === SEARCH_PLUGIN)
  const start = search?.configureServer
  if (typeof start !== 'function') return
  search!.configureServer = function (server: DevServer): void {
    whole()
      .then(() => start.call(this, server))
      .catch((error: unknown) => logger.error(`local search failed: ${String(error)}`))
  }
}

/** Has local search read a page again. VitePress 1.6 cannot replace what it has indexed, even for its own edits. */
export async function reindexForSearch(server: DevServer, file: string): Promise<void> {
  const search = server.config.plugins.find(({ name }) => name === SEARCH_PLUGIN)
  const { hotUpdate } = (search ?? {}) as {
    hotUpdate?(this: unknown, change: { file: string }): Promise<void>
  }
  await hotUpdate?.call({ environment: { name: 'client' } }, { file })
}
