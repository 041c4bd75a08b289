import path from 'node:path'
import type { SiteIndex } from '../core/links/site-index.ts'
import { toPosix } from '../core/project/paths.ts'
import { messageOf } from '../core/project/problem.ts'
import { SLOW_PAGE_MS, isEdited } from '../engine/draft.ts'
import { watchInstalls } from './installs.ts'
import { SIDEBAR_EVENT, openPages, type Loaded } from './open-pages.ts'
import { recheckThrottledChanges } from './recheck-throttled-changes.ts'
import type { Session } from './session.ts'
import { reindexForSearch } from './local-search.ts'
import { SITE_DATA_MODULE, refreshPages, type DevServer } from './vitepress.ts'
import { watchDependencies } from './watch-dependencies.ts'

/** Search is not waited for: the open page comes first. */
const SEARCH_DELAY_MS = 500

export interface Follower {
  /** Waits until the pages that are open or were edited are up to date. */
  caughtUp(): Promise<unknown>
  /** Brings every page up to date, for a change that was no edit to a file. */
  updateAll(): Promise<void>
  /** Watches the files of the pages that are done, while others may still be running. */
  watchDependencies(): void
  /** How many times the sidebar has changed. */
  sidebarEdition(): number
}

/** Keeps the site and the open pages in step with the files. */
export function followChanges(server: DevServer, session: Session): Follower {
  const { site, config, vitepress } = session
  const logFailure = (error: unknown): void => config.logger.error(`lockstep: ${messageOf(error)}`)
  const dependencies = watchDependencies(server.watcher, site)
  const pending = new Set<Promise<unknown>>()
  /** Pages whose own file changed, which Vite updates by itself. */
  const edited = new Set<string>()

  async function reload(id: string): Promise<void> {
    const module = server.moduleGraph.getModuleById(id)
    if (!module) return
    // This tells Vue's plugin to patch the page, as after an edit to its template, rather than mount it anew.
    server.ws.send({ type: 'custom', event: 'file-changed', data: { file: id } })
    await server.reloadModule(module)
  }

  let sidebarEdition = 0
  async function sendSidebar(draft?: SiteIndex): Promise<void> {
    if (!session.updateSidebar(draft)) return
    sidebarEdition++
    await reload(SITE_DATA_MODULE)
  }
  // A browser that was still loading has missed it.
  server.ws.on(SIDEBAR_EVENT, (message?: { edition?: unknown }) => {
    if (message?.edition !== sidebarEdition) reload(SITE_DATA_MODULE).catch(logFailure)
  })

  /**
   * An update is lost if a page is still loading when it is sent, or if an earlier one arrives after it. And a
   * draft is replaced twice: when its own directives are done, and when the whole site is.
   */
  async function catchUp({ id, stamp, isLate }: Loaded): Promise<void> {
    const page = session.pageOf(id)
    const isStale = async (): Promise<boolean> => ((await site.prepare(page))?.stamp ?? '') !== stamp
    const progress = (await site.settledOrDraft(page))?.pages.get(page)
    if (isLate) return reload(id)
    await progress?.done
    if (progress && (await isStale())) return reload(id)
    await site.settled()
    if (await isStale()) await reload(id)
  }
  const browsers = openPages(server, (loaded) => void catchUp(loaded).catch(logFailure))

  /** For each slow page, the directive that was last shown as running. */
  const shownRunning = new WeakMap<object, string>()
  async function showRunning(): Promise<void> {
    for (const id of browsers.shown()) {
      const page = session.pageOf(id)
      const progress = (await site.settledOrDraft(page))?.pages.get(page)
      if (!progress || progress.result || shownRunning.get(progress) === (progress.running ?? '')) continue
      shownRunning.set(progress, progress.running ?? '')
      await reload(id)
    }
  }

  /** An update that began before the edit may run for long yet. */
  async function showEdit(id: string): Promise<void> {
    const page = session.pageOf(id)
    const progress = (await site.settledOrDraft(page))?.pages.get(page)
    if (progress && isEdited(progress)) await reload(id)
  }

  async function send(pages: string[]): Promise<string[]> {
    const ids = pages.map((page) => toPosix(path.join(config.srcDir, page)))
    const unsent = ids.filter((id) => !edited.has(id))
    for (const id of unsent) await reload(id)
    const reindex = (): unknown =>
      Promise.all(unsent.map((id) => reindexForSearch(server, id))).catch(logFailure)
    setTimeout(reindex, SEARCH_DELAY_MS).unref()
    return ids
  }

  /** Calls that share an update share its sending too. */
  const sendings = new WeakMap<Promise<string[]>, Promise<string[]>>()
  function sendOnce(update: Promise<string[]>): Promise<string[]> {
    if (!sendings.has(update)) sendings.set(update, update.then(send))
    return sendings.get(update)!
  }

  let lastOfAll: Promise<string[]> | undefined
  async function updateAll(): Promise<void> {
    const update = site.update()
    const isShared = update === lastOfAll
    await sendOnce((lastOfAll = update))
    if (isShared) return
    session.report()
    dependencies.refresh()
    await sendSidebar()
  }

  /** Returns the pages on screen that it changed. */
  async function updateOpen(file: string, listPages: boolean): Promise<string[]> {
    if (listPages) await refreshPages(vitepress, config)
    const shown = browsers.shown()
    const slow = setInterval(() => showRunning().catch(logFailure), SLOW_PAGE_MS).unref()
    const update = site.updateFirst([file], [...shown, file].map(session.pageOf))
    const changed = await sendOnce(update).finally(() => clearInterval(slow))
    // Before the author can see that a file is missing, and write it.
    if (changed.length > 0) dependencies.refresh()
    return shown.filter((id) => changed.includes(id))
  }

  /** Any result may depend on what is installed. The cache on disk spares the work that does not. */
  async function startAfresh(): Promise<void> {
    await site.settled()
    const files = [...site.dependencies().files].filter((file) => file.endsWith('.md'))
    site.release()
    await sendOnce(site.update(files))
    await updateAll()
  }

  let unfetched = 0
  for (const event of ['add', 'change', 'unlink'] as const) {
    server.watcher.prependListener(event, (file: string) => {
      const id = toPosix(file)
      if (event === 'change') edited.add(id)
      const task = updateOpen(file, event !== 'change' && file.endsWith('.md'))
        .catch((error: unknown) => (logFailure(error), []))
        .finally(() => {
          pending.delete(task)
          edited.delete(id)
        })
      pending.add(task)
      if (event === 'change' && file.endsWith('.md')) showEdit(id).catch(logFailure)
      // The other pages would keep the server too busy to hand the open ones over, so they wait for the last edit.
      unfetched++
      task
        .then((ids) => Promise.all(ids.map(browsers.fetched)))
        .then(() => (--unfetched === 0 ? updateAll() : undefined))
        .catch(logFailure)
    })
  }
  recheckThrottledChanges(server)
  server.httpServer?.once('close', dependencies.close)
  const { root, srcDir } = site.project
  server.httpServer?.once(
    'close',
    watchInstalls([root, srcDir], () => startAfresh().catch(logFailure)),
  )
  dependencies.refresh()

  let isWhole = false
  /** The server may have started on a draft, whose sidebar grows as its pages are done. */
  async function finishStart(): Promise<void> {
    const first = await site.settledOrDraft()
    for (let draft = first, shown = 0; draft && draft === first; draft = await site.settledOrDraft()) {
      const done = [...draft.pages.values()].filter(({ result }) => result).length
      if (done > shown) await sendSidebar(await draft.index())
      shown = done
    }
    isWhole = true
    session.report()
    dependencies.refresh()
    await sendSidebar()
  }
  finishStart().catch(logFailure)
  return {
    caughtUp: () => Promise.all(pending),
    updateAll,
    sidebarEdition: () => sidebarEdition,
    watchDependencies: () => void (isWhole || dependencies.refresh()),
  }
}
