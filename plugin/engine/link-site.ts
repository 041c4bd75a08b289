import type { CodeLink, Snippet } from '../core/content/code.ts'
import type { CodeFacts } from '../core/links/backlinks.ts'
import { features } from '../features/index.ts'
import { deadFragments, deadPageLinks } from './plain-links.ts'
import { indexSite, type InventoryLookup, type SiteIndex } from '../core/links/site-index.ts'
import { atSiteLevel } from '../core/project/levels.ts'
import { type Diagnostic } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import { noUsage, startWork, type Usage, type Work } from '../core/project/work.ts'
import { distinct } from './diagnostics.ts'
import type { Host } from './host.ts'
import { withLateAnchors } from './late-anchors.ts'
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

/** The index of all pages, with what features add to it, and what they found wrong meanwhile. */
async function indexPages(
  work: Work,
  pages: ResolvedPage[],
  { sidebarOrder }: Host,
): Promise<Pick<LinkedSite, 'index' | 'diagnostics'>> {
  const found: Diagnostic[][] = []
  const lookups = new Map<string, InventoryLookup>()
  for (const feature of features) {
    const added = await feature.beforeIndex?.(work, pages)
    for (const [prefix, lookup] of added?.lookups ?? []) lookups.set(prefix, lookup)
    found.push(added?.diagnostics ?? [])
  }

  const first = indexSite(
    pages.map(({ outline }) => outline),
    lookups,
  )
  const outlines = pages.map((page) => withLateAnchors(page, first))
  const isSame = outlines.every((outline, at) => outline === pages[at]!.outline)
  const index = isSame ? first : indexSite(outlines, lookups)

  const codeLinks = new Map<Snippet, CodeLink[]>()
  const spanLinks: CodeFacts['spanLinks'] = new Map()
  for (const feature of features) {
    const added = await feature.afterIndex?.(work, pages, index)
    for (const [snippet, links] of added?.codeLinks ?? [])
      codeLinks.set(snippet, [...(codeLinks.get(snippet) ?? []), ...links])
    for (const [span, to] of added?.spanLinks ?? []) spanLinks.set(span, to)
    found.push(added?.diagnostics ?? [])
  }
  // The directive that registered a snippet may read its links.
  for (const snippet of pages.flatMap(({ snippets }) => snippets))
    if ('links' in snippet) snippet.links = codeLinks.get(snippet) ?? []
  const results = new Map(pages.flatMap((page) => [...page.results]))
  return {
    index: index.withCodeLinks({ codeLinks, spanLinks, results, sidebarOrder }),
    diagnostics: found.flat(),
  }
}

/** `reusableView` gives the earlier view of a page that need not be rendered again yet. */
export async function linkSite(
  pages: ResolvedPage[],
  host: Host,
  project: Project,
  reusableView: (page: ResolvedPage) => PageView | undefined,
): Promise<LinkedSite> {
  const usage = noUsage()
  const { index, diagnostics: ofFeatures } = await indexPages(startWork(project, usage), pages, host)
  const views = new Map(
    pages.map((page) => [page.page.path, reusableView(page) ?? viewPage(page, host, project, index)]),
  )
  const isDead = project.mode === 'check' && host.deadLinkTest()
  const diagnostics = distinct([
    ...ofFeatures,
    ...[...views.values()].flatMap((view) => view.diagnostics),
    ...(host.ignoreDeadLinks ? [] : index.pages.flatMap((page) => deadFragments(index.pageTable, page))),
    // A build leaves these to VitePress, which a check does not run.
    ...(isDead ? index.pages.flatMap((page) => deadPageLinks(index.pageTable, page, isDead)) : []),
  ]).flatMap((found) => atSiteLevel(project, found))
  return { index, views, diagnostics, usage }
}
