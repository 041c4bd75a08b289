import { pageAt, pagesByName } from '../core/links/find-page.ts'
import { Problem, didYouMean } from '../core/project/problem.ts'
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

/** Groups below the top level start folded, since a reference may have hundreds of pages. */
function sidebarOf(lists: TocList[], folds = false): SidebarItem[] {
  return lists.flatMap(({ caption, items: listed }) => {
    const items = listed.map(({ title, url, page, below = [] }): SidebarItem => {
      const nested = sidebarOf(below, true)
      const link = page ? `/${url}` : url
      return { text: escapeHtml(title), link, ...(nested.length > 0 && { items: nested, collapsed: true }) }
    })
    return caption ? [{ text: escapeHtml(caption), items, ...(folds && { collapsed: true }) }] : items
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

/** The items under the index page of a folder, or under the page of that name. */
export function pageSidebar(site: SiteView, name: string): SidebarItem[] {
  const byName = pagesByName(site.pages)
  const path = name.replace(/^\/|\/$|\.(?:md|html)$/g, '')
  const page = [`${path}/index`, `${path}/README`, path]
    .map((candidate) => pageAt(byName, candidate.replace(/^\//, '')))
    .find((candidate) => candidate && toctreesOf(candidate, site).length > 0)
  if (page) return sidebarOf(tocTree(toctreesOf(page, site), page, site), true)
  const indexes = site.pages.filter((each) => toctreesOf(each, site).length > 0)
  const folders = indexes.map(({ route }) => `/${route.replace(/(?:index|README)?\.md$/, '')}`)
  const hint = didYouMean(name, folders) ?? 'name the folder that "lockstep apidoc" writes, such as /api/'
  throw new Problem(`apiSidebar('${name}') names no page that lists others`, hint)
}
