import { statSync } from 'node:fs'
import path from 'node:path'
import type { Plugin } from 'vitepress'
import { toPosix } from '../project/paths.ts'
import { messageOf } from '../project/problem.ts'
import type { Session } from './session.ts'
import { SITE_DATA_MODULE, refreshPages, reindexForSearch } from './vitepress.ts'
import { watchDependencies } from './watch-dependencies.ts'

export type DevServer = Parameters<Extract<Plugin['configureServer'], (...args: never[]) => unknown>>[0]

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}

/** The watcher drops a change that comes within 50 ms of another, so each file is looked at again after this long. */
const SECOND_LOOK_MS = 120

const LOADED_EVENT = 'lockstep:loaded'

/** An update that is sent while a page is still loading is lost, so each page says what it loaded. */
export const announceLoad = (id: string, stamp: string): string =>
  `\nimport.meta.hot?.send(${JSON.stringify(LOADED_EVENT)}, ${JSON.stringify({ id, stamp })});`

function versionOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false })
  return stats ? `${stats.mtimeMs} ${stats.size}` : ''
}

/** Serves the files that a build would write beside the pages. A request only reads what pages have produced. */
export function serveSiteFiles(server: DevServer, { site }: Session): void {
  server.middlewares.use(async (request, response, next) => {
    try {
      const { pathname } = new URL(request.url ?? '/', 'http://localhost')
      // Vite's own requests, of which there are many, are never for these files.
      if (!pathname.startsWith(server.config.base) || /\/@|\/node_modules\/|\.md$/.test(pathname))
        return next()
      await site.settled()
      const name = pathname.slice(server.config.base.length)
      const files = site.files()
      const build = files.get(name) ?? files.get(decodeURIComponent(name))
      if (!build) return next()
      const content = await build()
      response.setHeader('Content-Type', CONTENT_TYPES[path.extname(name)] ?? 'application/octet-stream')
      response.setHeader('Cache-Control', 'no-store')
      response.end(content)
    } catch (error) {
      next(error instanceof URIError ? undefined : error)
    }
  })
}

/** Keeps the site and the open pages in step with the files. Returns a function that waits until they are. */
export function followChanges(server: DevServer, session: Session): () => Promise<unknown> {
  const { site, config, vitepress } = session
  const { watcher, moduleGraph } = server
  const dependencies = watchDependencies(watcher, site)
  server.httpServer?.once('close', dependencies.close)
  const secondLooks = new Map<string, NodeJS.Timeout>()
  const pending = new Set<Promise<unknown>>()
  /** Pages whose own file changed, which Vite updates by itself. */
  const edited = new Set<string>()

  async function reload(id: string): Promise<void> {
    const module = moduleGraph.getModuleById(id)
    if (!module) return
    // This tells Vue's plugin to patch the page, as after an edit to its template, rather than mount it anew.
    server.ws.send({ type: 'custom', event: 'file-changed', data: { file: id } })
    await server.reloadModule(module)
  }

  let lastUpdate: Promise<string[]> | undefined
  async function update(file: string, listPages: boolean): Promise<void> {
    if (listPages) await refreshPages(vitepress, config)
    const shared = site.update([file])
    if (shared === lastUpdate) return void (await shared)
    const pages = await (lastUpdate = shared)
    session.report()
    dependencies.refresh()
    if (session.updateSidebar()) await reload(SITE_DATA_MODULE)
    const ids = pages.map((page) => toPosix(path.join(config.srcDir, page))).filter((id) => !edited.has(id))
    for (const id of ids) await reload(id)
    // Search is not waited for: the open page comes first.
    setTimeout(
      () => Promise.all(ids.map((id) => reindexForSearch(server, id))).catch(logFailure),
      500,
    ).unref()
  }

  const logFailure = (error: unknown): void => config.logger.error(`lockstep: ${messageOf(error)}`)

  for (const event of ['add', 'change', 'unlink'] as const) {
    watcher.prependListener(event, (file: string) => {
      const id = toPosix(file)
      if (event === 'change') edited.add(id)
      const task = update(file, event !== 'change' && file.endsWith('.md'))
        .catch(logFailure)
        .finally(() => {
          pending.delete(task)
          edited.delete(id)
        })
      pending.add(task)

      const seen = versionOf(file)
      clearTimeout(secondLooks.get(file))
      const lookAgain = (): void => {
        secondLooks.delete(file)
        if (![seen, ''].includes(versionOf(file))) watcher.emit('change', file)
      }
      secondLooks.set(file, setTimeout(lookAgain, SECOND_LOOK_MS).unref())
    })
  }
  server.ws.on(LOADED_EVENT, (loaded?: { id?: unknown; stamp?: unknown }) => {
    const id = String(loaded?.id)
    site
      .prepare(session.pageOf(id))
      .then((page) => (page && page.stamp !== loaded?.stamp ? reload(id) : undefined))
      .catch(logFailure)
  })
  dependencies.refresh()
  return () => Promise.all(pending)
}
