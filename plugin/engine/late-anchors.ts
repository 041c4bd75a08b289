// An index such as `genindex` makes its headings from the whole site, so their ids are known only after indexing.
import type { PageOutline } from '../core/links/outline.ts'
import type { SiteIndex } from '../core/links/site-index.ts'
import { toNodes } from '../core/content/content.ts'
import { walk } from '../core/content/walk.ts'
import { walkDocument } from './document.ts'
import type { ResolvedPage } from './resolve-page.ts'

/** The anchors that each page had before any were added. */
const ownAnchors = new WeakMap<PageOutline, Set<string>>()

/** Brings those ids up to date in the anchors of each page, and says whether any changed. */
export function updateLateAnchors(pages: ResolvedPage[], index: SiteIndex): boolean {
  let changed = false
  for (const { document, outline } of pages) {
    if (!ownAnchors.has(outline)) ownAnchors.set(outline, outline.anchors)
    const anchors = new Set(ownAnchors.get(outline))
    const site = index.view(outline)
    walkDocument(document, (node) => {
      if (node.type !== 'late') return
      walk(
        toNodes(node.build(site)),
        (built) => built.type === 'heading' && built.id && anchors.add(built.id),
      )
    })
    changed ||= [...anchors].join() !== [...outline.anchors].join()
    outline.anchors = anchors
  }
  return changed
}
