// An index such as `genindex` makes its headings from the whole site, so their ids are known only after indexing.
import { toNodes } from '../core/content/build.ts'
import { walk } from '../core/content/walk.ts'
import type { PageOutline } from '../core/links/outline.ts'
import type { SiteIndex } from '../core/links/site-index.ts'
import { walkDocument } from './document.ts'
import type { ResolvedPage } from './resolve-page.ts'

/** A page's outline with those ids among its anchors. It is the same object if the page has none. */
export function withLateAnchors({ document, outline }: ResolvedPage, index: SiteIndex): PageOutline {
  const ids: string[] = []
  walkDocument(document, (node) => {
    if (node.type === 'late' && node.hasHeadings)
      walk(
        toNodes(node.build(index.view(outline))),
        (built) => built.type === 'heading' && ids.push(built.id!),
      )
  })
  return ids.length > 0 ? { ...outline, anchors: new Set([...outline.anchors, ...ids]) } : outline
}
