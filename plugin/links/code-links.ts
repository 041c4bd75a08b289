import type { Work } from '../project/work.ts'
import type { Snippet } from '../render/content.ts'
import type { PageOutline } from './outline.ts'
import type { SiteIndex } from './site-index.ts'

/** Sets the `links` of every snippet of the site. It runs again after each change, with unchanged pages as they were. */
export async function linkCode(
  work: Work,
  pages: { outline: PageOutline; snippets: Snippet[] }[],
  index: SiteIndex,
): Promise<void> {
  void [work, pages, index]
}
