import { testUnshownComments } from '../features/examples/unshown-comments.ts'
import { linkCode } from '../features/code-links/link-code.ts'
import { deadFragments, deadPageLinks } from './plain-links.ts'
import { loadInventories } from '../features/inventories/inventories.ts'
import { indexSite, type SiteIndex } from '../core/links/site-index.ts'
import { diagnose, type Diagnostic } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import { noUsage, startWork, type Usage } from '../core/project/work.ts'
import { distinct } from './diagnostics.ts'
import type { Host } from './host.ts'
import { updateLateAnchors } from './late-anchors.ts'
import { viewPage, type PageView } from './page-view.ts'
import type { ResolvedPage } from './resolve-page.ts'

/** The whole site with its links resolved. */
export interface LinkedSite {
  index: SiteIndex
  /** By page path. */
  views: Map<string, PageView>
  diagnostics: Diagnostic[]
  usage: Usage
}

/** `reusableView` gives the earlier view of a page that need not be rendered again yet. */
export async function linkSite(
  pages: ResolvedPage[],
  host: Host,
  project: Project,
  reusableView: (page: ResolvedPage) => PageView | undefined,
): Promise<LinkedSite> {
  const usage = noUsage()
  const work = startWork(project, usage)
  const outlines = pages.map(({ outline }) => outline)
  const inventories = await loadInventories(work, pages)
  let index = indexSite(outlines, inventories.lookups)
  if (updateLateAnchors(pages, index)) index = indexSite(outlines, inventories.lookups)
  // Whatever keeps the compiler from starting must not end the dev server, or hide the other diagnostics.
  const unlinked = await linkCode(work, pages, index).then(
    () => [],
    (error: unknown) => [diagnose(error, pages.flatMap(({ snippets }) => snippets)[0]!.at)],
  )

  const views = new Map(
    pages.map((page) => [page.page.path, reusableView(page) ?? viewPage(page, host, project, index)]),
  )
  const shownCode = pages.flatMap(({ snippets }) => snippets)
  const isDead = project.mode === 'check' && host.deadLinkTest()
  const diagnostics = distinct([
    ...(await testUnshownComments(work, shownCode)),
    ...unlinked,
    ...inventories.warnings,
    ...[...views.values()].flatMap((view) => view.diagnostics),
    ...(host.ignoreDeadLinks ? [] : outlines.flatMap((page) => deadFragments(index.pageTable, page))),
    // A build leaves these to VitePress, which a check does not run.
    ...(isDead ? outlines.flatMap((page) => deadPageLinks(index.pageTable, page, isDead)) : []),
  ])
  return { index, views, diagnostics, usage }
}
