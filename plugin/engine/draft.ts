// What the dev server shows while an update is still running. A build never has a draft.
import { setTimeout as delay } from 'node:timers/promises'
import type { Node } from '../core/content/nodes.ts'
import type { DirectiveBlock } from '../core/directives/read-block.ts'
import { indexSite, type SiteIndex } from '../core/links/site-index.ts'
import { digest } from '../core/project/digest.ts'
import { versionOf } from '../core/project/paths.ts'
import type { Project } from '../core/project/project.ts'
import { copyNodes } from './document.ts'
import type { Host, HostPage } from './host.ts'
import { viewPage, type PageView } from './page-view.ts'
import type { Registry } from './registry.ts'
import { resolvePage, type ResolvedPage } from './resolve-page.ts'

/** A page whose directives take longer than this is shown without their results. */
export const SLOW_PAGE_MS = 1000

/** One page in one update. */
export interface PageProgress {
  page: HostPage
  /** Of its file, when the update read it. */
  version: string
  earlier?: PageView
  /** The key of the directive that is running. */
  running?: string
  /** The results of the directives before it, by key. */
  finished: Map<string, Node[]>
  result?: ResolvedPage
  done: Promise<ResolvedPage>
}

/** Whether a page has been edited since the update read it. */
export const isEdited = ({ page, version }: PageProgress): boolean => versionOf(page.file) !== version

export interface Draft {
  /** It has run for so long that an edited page should not wait for the next update. */
  isSlow(): boolean
  /** By page path. */
  pages: Map<string, PageProgress>
  /** Has every page, but not what its unfinished directives will add, nor code links or other sites. */
  index(): Promise<SiteIndex>
  view(pagePath: string): Promise<PageView | undefined>
}

const runningNotice = ({ source }: DirectiveBlock): Node => ({
  type: 'notice',
  tone: 'info',
  directive: 'running',
  title: [{ type: 'label', text: 'Running…' }],
  children: [{ type: 'paragraph', role: 'asWritten', children: [source.split('\n', 1)[0]!.trim()] }],
})

export function startDraft(all: PageProgress[], host: Host, project: Project, registry: Registry): Draft {
  const pages = new Map(all.map((progress) => [progress.page.path, progress]))
  let isSlow = false
  const slow = delay(SLOW_PAGE_MS, undefined, { ref: false }).then(() => (isSlow = true))
  const standIns = new Map<PageProgress, { running?: string; page: Promise<ResolvedPage> }>()

  /**
   * The page as it is written now. It runs nothing: a directive that is not done keeps its last result, so that an
   * open page keeps its place.
   */
  function standInFor({ page, earlier, running, finished, result }: PageProgress): Promise<ResolvedPage> {
    function standIn(key: string, block: DirectiveBlock): Node[] {
      const fresh = result?.document.results.get(key) ?? finished.get(key)
      const last = earlier?.resolved.document.results.get(key)
      const nodes = copyNodes(fresh ?? last ?? [])
      return fresh || (last && key !== running) ? nodes : [runningNotice(block), ...nodes]
    }
    return resolvePage(page, host, project, registry, [], { standIn })
  }

  async function soFar(progress: PageProgress): Promise<ResolvedPage> {
    if (progress.result) return progress.result
    const { running } = progress
    const earlier = standIns.get(progress)
    if (!earlier || earlier.running !== running)
      standIns.set(progress, { running, page: standInFor(progress) })
    return standIns.get(progress)!.page
  }

  const indexOf = (resolved: ResolvedPage[]): SiteIndex =>
    indexSite(
      resolved.map(({ outline }) => outline),
      new Map(),
    )

  return {
    pages,
    isSlow: () => isSlow,
    index: async () => indexOf(await Promise.all(all.map(soFar))),
    async view(pagePath) {
      const progress = pages.get(pagePath)
      if (!progress) return undefined
      await Promise.race([progress.done, slow])
      const edited = isEdited(progress)
      if (!edited && progress.result && progress.result === progress.earlier?.resolved)
        return progress.earlier
      const resolved = await Promise.all(
        all.map((each) => (edited && each === progress ? standInFor : soFar)(each)),
      )
      const own = resolved[all.indexOf(progress)]!
      const view = viewPage(own, host, project, indexOf(resolved), { isDraft: true })
      // A page with no fingerprint would be rendered against the last finished update.
      return { ...view, fingerprint: view.fingerprint ?? digest(['draft', pagePath, own.text]) }
    },
  }
}
