import { escapeHtml } from '../render/escape.ts'
import type { IndexedPage, SiteView } from '../render/site-view.ts'
import { tocItems, toctreesOf } from './toctree.ts'

/** As VitePress's default theme takes it, where `text` is HTML. */
export interface SidebarItem {
  text?: string
  link?: string
  collapsed?: boolean
  items?: SidebarItem[]
}

function itemsUnder(page: IndexedPage, site: SiteView, above: IndexedPage[]): SidebarItem[] {
  if (above.includes(page)) return []
  return toctreesOf(page, site).flatMap((toctree) => {
    const items = tocItems(toctree, page, site).map(({ title, url, page: listed }): SidebarItem => {
      const nested = listed ? itemsUnder(listed, site, [...above, page]) : []
      const link = listed ? `/${url}` : url
      return { text: escapeHtml(title), link, ...(nested.length > 0 && { items: nested, collapsed: true }) }
    })
    return toctree.caption ? [{ text: escapeHtml(toctree.caption), items }] : items
  })
}

/** Locale → the sidebar made of the toctrees that its home page reaches, for those that have any. */
export function toctreeSidebars(site: SiteView): Map<string, SidebarItem[]> {
  const homes = site.pages.filter(
    ({ route, locale }) => route === (locale === 'root' ? 'index.md' : `${locale}/index.md`),
  )
  return new Map(
    homes
      .map((home) => [home.locale, itemsUnder(home, site, [])] as const)
      .filter(([, items]) => items.length > 0),
  )
}
