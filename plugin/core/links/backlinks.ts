import type { CodeLink, Snippet, TestResults } from '../content/code.ts'
import { append } from '../group-by.ts'
import { identityOf, type ObjectIdentity, type Reference } from './objects.ts'
import type { CodeSpan, PageOutline } from './outline.ts'
import { rankGuides, type SiteFacts } from './rank-guides.ts'
import {
  sectionOf,
  type Destination,
  type Guide,
  type Heading,
  type Section,
  type SiteView,
  type Use,
} from './site-view.ts'

/** What is known of the site's code once its objects have entries. */
export interface CodeFacts {
  codeLinks: Map<Snippet, CodeLink[]>
  spanLinks: Map<CodeSpan, Reference>
  results: TestResults
  /** The routes in the sidebar of a view's locale, in order. */
  sidebarOrder(site: SiteView): string[]
}

export const NO_CODE_FACTS: CodeFacts = {
  codeLinks: new Map(),
  spanLinks: new Map(),
  results: new Map(),
  sidebarOrder: () => [],
}

export interface Backlinks {
  /** In the order of the site. */
  sections(object: ObjectIdentity): Section[]
  /** The best first. */
  guides(object: ObjectIdentity): Guide[]
}

type Mention = Omit<Use, 'section'> & { to: Reference; heading: Heading | undefined; inEntry: boolean }

function mentionsOn(page: PageOutline, { codeLinks, spanLinks, results }: CodeFacts): Mention[] {
  const inCode = page.snippets
    .filter(({ snippet }) => snippet.place === 'page' || snippet.place === 'excerpt')
    .flatMap(({ snippet, output, ...place }) => {
      const mark = output === undefined ? results.get(snippet)?.mark : 'tested'
      const isChecked = page.checkFences && !snippet.flags.includes('no-check')
      return (codeLinks.get(snippet) ?? []).map((link): Mention => ({
        ...place,
        by: 'code',
        to: link.to,
        code: { snippet, link, output, mark, isChecked },
      }))
    })
  const inProse = page.spans.flatMap(({ span, ...place }): Mention[] =>
    spanLinks.has(span) ? [{ ...place, by: 'span', to: spanLinks.get(span)! }] : [],
  )
  const order = new Map(page.headings.map((heading, index) => [heading, index + 1]))
  const place = ({ heading }: Mention): number => (heading ? order.get(heading)! : 0)
  return [...page.references.map((link): Mention => ({ ...link, by: 'link' })), ...inCode, ...inProse].sort(
    (a, b) => place(a) - place(b),
  )
}

/** Where the pages of one locale use each object. */
export function backlinks(
  pages: PageOutline[],
  facts: CodeFacts,
  viewFrom: (page: PageOutline) => SiteView,
): Backlinks {
  const uses = new Map<string, Use[]>()
  const counts = new Map<string, number>()
  for (const page of pages) {
    const site = viewFrom(page)
    for (const { to, heading, inEntry, ...use } of mentionsOn(page, facts)) {
      const { entry } = site.resolve(to) as Partial<Destination>
      // A reference page is no guide to itself.
      if (!entry || (inEntry && entry.page.path === page.path)) continue
      const section = sectionOf(page, heading)
      append(uses, identityOf(entry.object), { ...use, section })
      counts.set(section.url, (counts.get(section.url) ?? 0) + 1)
    }
  }

  const routes = uses.size > 0 ? facts.sidebarOrder(viewFrom(pages[0]!)) : []
  const prominence = new Map(routes.map((route, index) => [route, 1 - index / routes.length / 1.25]))
  const siteFacts: SiteFacts = {
    usesIn: (url) => counts.get(url)!,
    prominence: ({ route }) => prominence.get(route) ?? 0,
  }
  const usesOf = (object: ObjectIdentity): Use[] => uses.get(identityOf(object)) ?? []
  return {
    sections: (object) => [...new Map(usesOf(object).map(({ section }) => [section.url, section])).values()],
    guides: (object) => rankGuides(object, usesOf(object), siteFacts),
  }
}
