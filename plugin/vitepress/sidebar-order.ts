import { posix } from 'node:path'
import type { SiteView } from '../core/links/site-view.ts'
import { toctreeSidebars } from './sidebar.ts'

interface Config {
  themeConfig?: { sidebar?: unknown }
  locales?: Record<string, { themeConfig?: { sidebar?: unknown } }>
}

/** The links of a sidebar in any of its forms: a list, a group, or a sidebar for each path. */
function linksOf(sidebar: unknown, base = ''): string[] {
  if (typeof sidebar !== 'object' || sidebar === null) return []
  const { link, items, base: own = base } = sidebar as { link?: unknown; items?: unknown; base?: string }
  if (!link && !items) return Object.values(sidebar).flatMap((each) => linksOf(each, base))
  return [...(typeof link === 'string' ? [own + link] : []), ...linksOf(items, own)]
}

const routeOf = (link: string): string =>
  `${posix
    .join('/', link.replace(/[#?].*/, ''))
    .replace(/\/$/, '/index')
    .replace(/\.(?:md|html)$/, '')
    .slice(1)}.md`

/** Gives the routes in the sidebar of a view's locale, in order. A site with no sidebar has that of its toctrees. */
export function sidebarOrder({ themeConfig, locales }: Config): (site: SiteView) => string[] {
  // Read now, since the sidebar of the toctrees is later put in its place.
  const shared = themeConfig?.sidebar
  return (site) => {
    const { locale } = site.page
    const sidebar = locales?.[locale]?.themeConfig?.sidebar ?? shared ?? toctreeSidebars(site).get(locale)
    return [...new Set(linksOf(sidebar).map(routeOf))]
  }
}
