import { realpathSync } from 'node:fs'
import path, { posix } from 'node:path'
import { relativePath } from '../project/paths.ts'
import { didYouMean, listOf } from '../project/problem.ts'
import { slug } from './ids.ts'
import type { Destination, IndexedPage, Unresolved } from './site-view.ts'
import { append } from '../group-by.ts'
import { localeRank } from './entries.ts'
import { namedTargets, type NamedTarget, type PageOutline } from './outline.ts'

interface Label extends NamedTarget {
  page: PageOutline
  /** 0 for a `:name:`, 1 for a heading, 2 for any other element with an id. */
  rank: number
}

export interface PageTable {
  byName: Map<string, PageOutline>
  byRoute: Map<string, PageOutline>
  labels: Map<string, Label[]>
}

const withoutExtension = (name: string): string => name.replace(/\.(md|html)$/, '')

/** By source path and by route, without `.md`. */
export function pagesByName<Page extends IndexedPage>(pages: Page[]): Map<string, Page> {
  const under = (key: 'route' | 'path') => pages.map((page) => [withoutExtension(page[key]), page] as const)
  return new Map([...under('route'), ...under('path')])
}

export function pageTable(pages: PageOutline[]): PageTable {
  const labels = new Map<string, Label[]>()
  for (const page of pages) {
    for (const target of namedTargets(page)) append(labels, target.id, { ...target, page, rank: 0 })
    for (const { id, title } of page.headings) append(labels, id, { id, title, page, rank: 1 })
    for (const id of page.anchors) append(labels, id, { id, title: id, page, rank: 2 })
  }
  const byRoute = new Map(pages.map((page) => [withoutExtension(page.route), page]))
  return { byName: pagesByName(pages), byRoute, labels }
}

/** The page with this path from the site's root, or the index of that folder. */
export function pageAt<Page>(pages: Map<string, Page>, name: string): Page | undefined {
  const bare = withoutExtension(posix.join('/', name).slice(1))
  return pages.get(bare) ?? pages.get(posix.join(bare, 'index'))
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The path from the site's root that a link names, without its fragment. */
export function routeOf(href: string, from: IndexedPage): string {
  const name = decoded(href.replace(/[?#].*/s, ''))
  if (!name) return from.route
  return posix.join('/', name.startsWith('/') ? '' : posix.dirname(from.route), name).slice(1)
}

/** The page that a path leads to from a source file, whose own path has no symbolic links. */
function pageFromSource(
  table: PageTable,
  from: IndexedPage,
  name: string,
  file: string,
): PageOutline | undefined {
  if (!name || !from.file.endsWith(path.normalize(from.path))) return undefined
  const docs = realpathSync(from.file.slice(0, -from.path.length))
  const inDocs = relativePath(docs, path.resolve(path.dirname(file), name))
  return inDocs.startsWith('..') ? undefined : pageAt(table.byName, inDocs)
}

/**
 * Finds `guide/start`, `./start` or `guide/start#heading`, in the reader's locale if it is there.
 * A Markdown link in a comment is tried first from `sourceFile`, where it was written.
 */
export function findPage(
  table: PageTable,
  from: IndexedPage,
  target: string,
  sourceFile?: string,
): Destination | Unresolved {
  const [name = '', fragment] = target.split('#').map((part) => (sourceFile ? decoded(part) : part))
  const written = sourceFile && pageFromSource(table, from, name, sourceFile)
  const beside = posix.join(posix.dirname(from.path), name)
  const fromRoot = name.replace(/^@\//, '')
  const candidates = /^\.\.?\//.test(name) ? [beside] : [posix.join(from.locale, fromRoot), fromRoot, beside]
  const paths = written ? [posix.join(from.locale, written.path), written.path] : candidates
  const page = (!name && fragment ? [from.path] : name ? paths : [])
    .map((candidate) => pageAt(table.byName, candidate))
    .find(Boolean)
  if (!page) {
    const hint = didYouMean(withoutExtension(fromRoot), table.byName.keys())
    return {
      problem: `no page "${name}"`,
      hint: sourceFile
        ? 'give the path from this file to a page of the docs, or a full URL'
        : (hint ?? 'give its path from the docs folder, as in "doc:guide/start"'),
    }
  }
  if (fragment === undefined) return { url: page.url, title: page.title }
  if (!page.anchors.has(fragment)) {
    const hint = didYouMean(fragment, page.anchors) ?? 'copy the fragment from the heading on that page'
    return { problem: `no "#${fragment}" on the page "${name}"`, hint }
  }
  const title = page.headings.find(({ id }) => id === fragment)?.title ?? page.title
  return { url: `${page.url}#${fragment}`, title }
}

/** Finds a `:name:`, else a heading, else anything with that id. Of each, one on this page comes first. */
export function findLabel(table: PageTable, from: IndexedPage, name: string): Destination | Unresolved {
  const found = table.labels.get(name) ?? table.labels.get(slug(name)) ?? []
  const rank = ({ page, rank }: Label): number =>
    localeRank(page, from.locale) * 6 + rank * 2 + (page.path === from.path ? 0 : 1)
  const least = Math.min(...found.map(rank))
  const best = found.filter((label) => rank(label) === least)
  if (best.length === 1) return { url: `${best[0]!.page.url}#${best[0]!.id}`, title: best[0]!.title }
  if (best.length === 0) {
    const hint = didYouMean(name, table.labels.keys()) ?? "use a heading's id or a directive's :name:"
    return { problem: `unknown link target "ref:${name}"`, hint }
  }
  const choices = best.slice(0, 5).map(({ page, id }) => `doc:${withoutExtension(page.path)}#${id}`)
  return { problem: `link target "ref:${name}" is ambiguous`, hint: `write ${listOf(choices)}` }
}
