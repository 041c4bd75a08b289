import { escapeHtml } from '../formats/html/escape.ts'
import type { SiteView } from '../core/links/site-view.ts'
import { tocTree, toctreesOf, type TocList } from '../features/navigation/toctree.ts'

/** As VitePress's default theme takes it, where `text` is HTML. */
export interface SidebarItem {
  text?: string
  link?: string
  collapsed?: boolean
  items?: SidebarItem[]
}

function sidebarOf(lists: TocList[]): SidebarItem[] {
  return lists.flatMap(({ caption, items: listed }) => {
    const items = listed.map(({ title, url, page, below = [] }): SidebarItem => {
      const nested = sidebarOf(below)
      const link = page ? `/${url}` : url
      return { text: escapeHtml(title), link, ...(nested.length > 0 && { items: nested, collapsed: true }) }
    })
    return caption ? [{ text: escapeHtml(caption), items }] : items
  })
}

/** Locale → the sidebar made of the toctrees that its home page reaches, for those that have any. */
export function toctreeSidebars(site: SiteView): Map<string, SidebarItem[]> {
  const homes = site.pages.filter(
    ({ route, locale }) => route === (locale === 'root' ? 'index.md' : `${locale}/index.md`),
  )
  return new Map(
    homes
      .map((home) => [home.locale, sidebarOf(tocTree(toctreesOf(home, site), home, site))] as const)
      .filter(([, items]) => items.length > 0),
  )
}
