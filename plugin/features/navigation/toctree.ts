import { posix } from 'node:path'
import picomatch from 'picomatch'
import { didYouMean, type Location } from '../../core/project/problem.ts'
import type { IndexedPage, SiteView } from '../../core/links/site-view.ts'
import { isUrl } from '../../core/links/link-target.ts'
import { pageAt, pagesByName } from '../../core/links/find-page.ts'

export const TOCTREE_NOTE = 'toctree'

/** A toctree as it is written. */
export interface Toctree {
  lines: { title?: string; target: string; at: Location }[]
  caption?: string
}

export interface TocItem {
  title: string
  url: string
  page?: IndexedPage
  /** The toctrees of its page. Absent where it is listed again, or too deep for them to show. */
  below?: TocList[]
}

export interface TocList {
  caption?: string
  items: TocItem[]
}

const namesByList = new WeakMap<IndexedPage[], Map<string, IndexedPage>>()

function pageNames({ pages }: SiteView): Map<string, IndexedPage> {
  if (!namesByList.has(pages)) namesByList.set(pages, pagesByName(pages))
  return namesByList.get(pages)!
}

/** The folders that a name may start at: beside the page, then the page's locale, then the docs folder. */
function foldersFor(name: string, from: IndexedPage): string[] {
  const roots = from.locale === 'root' ? [''] : [from.locale, '']
  if (/^@?\//.test(name)) return roots
  return [posix.dirname(from.path), ...(/^\.\.?\//.test(name) ? [] : roots)]
}

function pagesMatching(folder: string, glob: string, from: IndexedPage, site: SiteView): IndexedPage[] {
  const matches = picomatch(posix.join(folder.replace(/[^\w/.-]/g, '\\$&'), glob))
  return site.pages.filter(({ path, locale }) => locale === from.locale && matches(path.replace(/\.md$/, '')))
}

/** The pages that a toctree on `from` lists. */
function tocItems(toctree: Toctree, from: IndexedPage, site: SiteView): TocItem[] {
  const byName = pageNames(site)
  const listed = new Set([from.path])
  const item = (page: IndexedPage, title = page.title): TocItem => {
    listed.add(page.path)
    return { title, url: page.url, page }
  }

  return toctree.lines.flatMap(({ title, target, at }) => {
    if (isUrl(target)) return [{ title: title ?? target, url: target }]
    const name = target.replace(/^@?\/|\.md$/g, '')
    const folders = foldersFor(target, from)
    const candidates = folders.map((folder) => posix.join(folder, name))
    const page = candidates.map((candidate) => pageAt(byName, candidate)).find(Boolean)
    if (page || target === 'self') return [item(page ?? from, title)]

    const isGlob = /[*?[{]/.test(name)
    const matches = (isGlob ? folders : [])
      .map((folder) => pagesMatching(folder, name, from, site))
      .find(({ length }) => length > 0)
    if (!matches && from.path === site.page.path) {
      const message = isGlob ? `no page matches "${target}"` : `no page "${target}"`
      const near = candidates.map((candidate) => didYouMean(candidate, byName.keys())).find(Boolean)
      const hint = near ?? 'paths start beside this page, or at the docs folder with a leading "/"'
      const code = isGlob ? 'unmatched-glob' : 'missing-toctree-page'
      site.report({
        severity: isGlob ? 'warning' : 'error',
        code,
        file: at.file,
        line: at.line,
        message,
        hint,
      })
    }
    return (matches ?? []).filter(({ path }) => !listed.has(path)).map((match) => item(match))
  })
}

export function toctreesOf(page: IndexedPage, site: SiteView): Toctree[] {
  return site
    .notes<Toctree>(TOCTREE_NOTE)
    .filter(({ section }) => section.page.path === page.path)
    .map(({ value }) => value)
}

/**
 * The pages that the toctrees of `from` reach in `depth` levels. If two list the same page, its children appear
 * only under the one nearer to `from`. Pages that list each other would otherwise never end.
 */
export function tocTree(toctrees: Toctree[], from: IndexedPage, site: SiteView, depth = Infinity): TocList[] {
  const listsOf = (trees: Toctree[], page: IndexedPage): TocList[] =>
    trees.map((toctree) => ({ caption: toctree.caption, items: tocItems(toctree, page, site) }))
  const top = listsOf(toctrees, from)
  const opened = new Set([from.path])
  for (let lists = top, level = 1; lists.length > 0 && level < depth; level++) {
    lists = lists
      .flatMap(({ items }) => items)
      .flatMap((item) => {
        if (!item.page || opened.has(item.page.path)) return []
        opened.add(item.page.path)
        return (item.below = listsOf(toctreesOf(item.page, site), item.page))
      })
  }
  return top
}
