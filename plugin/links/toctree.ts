import { posix } from 'node:path'
import picomatch from 'picomatch'
import { didYouMean, type Location } from '../project/problem.ts'
import type { IndexedPage, SiteView } from '../render/site-view.ts'
import { isUrl } from '../syntax/link-rule.ts'
import { pageAt } from './find-page.ts'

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
}

const namesByList = new WeakMap<IndexedPage[], Map<string, IndexedPage>>()

function pagesByName(pages: IndexedPage[]): Map<string, IndexedPage> {
  if (!namesByList.has(pages))
    namesByList.set(pages, new Map(pages.map((page) => [page.path.slice(0, -3), page])))
  return namesByList.get(pages)!
}

/** The pages that a toctree on `from` lists. A name is tried beside that page, then from the docs folder. */
export function tocItems(toctree: Toctree, from: IndexedPage, site: SiteView): TocItem[] {
  const byName = pagesByName(site.pages)
  const listed = new Set([from])
  const item = (page: IndexedPage, title = page.title): TocItem => {
    listed.add(page)
    return { title, url: page.url, page }
  }

  return toctree.lines.flatMap(({ title, target, at }) => {
    if (isUrl(target)) return [{ title: title ?? target, url: target }]
    const name = target.replace(/\.md$/, '')
    const beside = posix.join(posix.dirname(from.path), name)
    const fromRoot = name.replace(/^@?\//, '')
    const candidates = name !== fromRoot ? [fromRoot] : /^\.\.?\//.test(name) ? [beside] : [beside, name]
    const page = candidates.map((candidate) => pageAt(byName, candidate)).find(Boolean)
    if (page) return [item(page, title)]

    const isGlob = /[*?[{]/.test(name)
    const matching = (pattern: string): IndexedPage[] =>
      [...byName].filter(([known]) => picomatch.isMatch(known, pattern)).map(([, match]) => match)
    const matches = isGlob ? (candidates.map(matching).find((pages) => pages.length > 0) ?? []) : []
    if (matches.length === 0 && from.path === site.page.path) {
      const message = isGlob ? `no page matches "${target}"` : `no page "${target}"`
      const near = candidates.map((candidate) => didYouMean(candidate, byName.keys())).find(Boolean)
      const hint = near ?? 'paths start beside this page, or at the docs folder with a leading "/"'
      site.report({ severity: isGlob ? 'warning' : 'error', file: at.file, line: at.line, message, hint })
    }
    return matches
      .filter((match) => !listed.has(match) && match.locale === from.locale)
      .map((match) => item(match))
  })
}

export function toctreesOf(page: IndexedPage, site: SiteView): Toctree[] {
  return site
    .notes<Toctree>(TOCTREE_NOTE)
    .filter(({ section }) => section.page.path === page.path)
    .map(({ value }) => value)
}
