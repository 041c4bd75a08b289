import type { CodeLink, Snippet } from '../content/code.ts'
import { append } from './entries.ts'
import { identityOf, type Reference } from './objects.ts'
import type { PageOutline } from './outline.ts'
import { sectionOf, type Destination, type Heading, type Section, type Unresolved } from './site-view.ts'

/** By the identity of each object, the sections of these pages that link to it or use it in code. */
export function backlinks(
  pages: PageOutline[],
  linksIn: (snippet: Snippet) => CodeLink[],
  resolve: (reference: Reference, from: PageOutline) => Destination | Unresolved,
): Map<string, Section[]> {
  const sections = new Map<string, Section[]>()
  for (const page of pages) {
    const inGuideCode = page.snippets
      .filter(({ snippet }) => snippet.place === 'page' || snippet.place === 'excerpt')
      .flatMap(({ snippet, ...section }) => linksIn(snippet).map(({ to }) => ({ to, ...section })))
    const order = new Map(page.headings.map((heading, index) => [heading, index + 1]))
    const place = ({ heading }: { heading?: Heading }): number => (heading ? order.get(heading)! : 0)
    const uses = [...page.references, ...inGuideCode].sort((a, b) => place(a) - place(b))
    for (const { to, heading, inEntry } of uses) {
      const { entry } = resolve(to, page) as Partial<Destination>
      // A reference page is no guide to itself.
      if (!entry || (inEntry && entry.page === page)) continue
      const [identity, section] = [identityOf(entry.object), sectionOf(page, heading)]
      if (sections.get(identity)?.at(-1)?.url !== section.url) append(sections, identity, section)
    }
  }
  return sections
}
