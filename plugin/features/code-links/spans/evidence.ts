// What a page shows of the words that its prose sets as code.
import type { CodeLink, Snippet } from '../../../core/content/code.ts'
import type { CodeSpan, PageOutline } from '../../../core/links/outline.ts'
import type { Destination, Entry, SiteView } from '../../../core/links/site-view.ts'

/** A word in the page's code that links. */
export interface LinkedWord {
  word: string
  entry: Entry
  snippet: Snippet
  start: number
}

export interface PageEvidence {
  /** The author's own code. */
  snippets: Snippet[]
  spans: CodeSpan[]
  linked: LinkedWord[]
  /** All that the page links to: in its code, with `{@link}`, and from the spans that have been read so far. */
  entries: Set<Entry>
}

export function pageEvidence(
  page: PageOutline,
  site: SiteView,
  links: Map<Snippet, CodeLink[]>,
): PageEvidence {
  const entryOf = ({ to }: Pick<CodeLink, 'to'>): Entry[] =>
    [(site.resolve(to) as Partial<Destination>).entry ?? []].flat()
  const snippets = page.snippets
    .map(({ snippet }) => snippet)
    .filter(({ place }) => place === 'page' || place === 'excerpt')
  const linked = snippets.flatMap((snippet) =>
    (links.get(snippet) ?? []).flatMap((link) =>
      entryOf(link).map((entry) => ({
        word: snippet.text.slice(link.start, link.end),
        entry,
        snippet,
        start: link.start,
      })),
    ),
  )
  return {
    snippets,
    spans: page.spans.map(({ span }) => span),
    linked,
    entries: new Set([...linked.map(({ entry }) => entry), ...page.references.flatMap(entryOf)]),
  }
}

/** The entry, if there is just one. */
export const only = (entries: Entry[]): Entry | undefined =>
  new Set(entries).size === 1 ? entries[0] : undefined

/** How often the page's code has a word where `pattern` finds it, with no link. The word is the pattern's match. */
export function unlinkedCount({ snippets, linked }: PageEvidence, pattern: RegExp): number {
  return snippets.flatMap((snippet) =>
    [...snippet.text.matchAll(pattern)].filter(
      ({ index }) => !linked.some((it) => it.snippet === snippet && it.start === index),
    ),
  ).length
}
