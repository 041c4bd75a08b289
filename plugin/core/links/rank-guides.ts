// Puts the guides that use an object in order, so that the one that teaches it comes first.
import { append } from '../group-by.ts'
import type { ObjectIdentity } from './objects.ts'
import type { Guide, Heading, IndexedPage, Use } from './site-view.ts'

/** What each kind of evidence is worth at most. */
const WEIGHTS = { title: 10, heading: 6, link: 4, share: 2, amount: 2, sidebar: 2 }

const FILLERS = new Set('a an and for in of on the to with your'.split(' '))

/** `defineStore` and "Defining a Store" both give `defin` and `stor`. */
function stems(text: string): string[] {
  return (
    text
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  )
    .filter((word) => !FILLERS.has(word))
    .map((word) => word.replace(/(?<=.{3})(?:ing|ed|es|e|s)$/, '').replace(/(?<=.{2})(.)\1$/, '$1'))
}

/** The word by which a guide knows an object: `next` for `Chain.next`, `--force` for `tool add --force`. */
const shortName = ({ name }: ObjectIdentity): string => name.split(name.includes(' ') ? ' ' : '.').at(-1)!

/** From 0 to 1, how far a title is about a name. It must have all the name's words, and the fewer others the better. */
function titleMatch(title: string, name: string): number {
  const [wanted, found] = [stems(name), stems(title)]
  // `--out-dir` is short for "Output directory", but `--env` alone is not for "Envelopes".
  const has = (stem: string): boolean =>
    found.some((word) => word === stem || (wanted.length > 1 && stem.length > 2 && word.startsWith(stem)))
  return wanted.length > 0 && wanted.every(has) ? 0.5 + Math.min(0.5, wanted.length / found.length / 2) : 0
}

/** A file's name says what a translated title may not. */
const fileName = ({ route }: IndexedPage): string => /([^/]*?)(?:\/index)?\.md$/.exec(route)?.[1] ?? ''

const levelled = (count: number): number => 1 - 1 / (1 + count / 3)

export interface SiteFacts {
  /** How many uses of any object a section has. */
  usesIn(url: string): number
  /** From 1 for the first page of the sidebar down to 0 for a page outside it. */
  prominence(page: IndexedPage): number
}

function sectionScore(uses: Use[], name: string, facts: SiteFacts): number {
  const { page, heading, url } = uses[0]!.section
  const isOwn = (own: Heading | undefined): own is Heading => own !== undefined && own.title !== page.title
  return (
    WEIGHTS.heading * (isOwn(heading) ? titleMatch(heading.title, name) : 0) +
    WEIGHTS.link * Number(uses.some(({ by }) => by === 'link')) +
    // One use in a section that has no other is no sign that the section is about it.
    WEIGHTS.share * (uses.length / (facts.usesIn(url) + 2))
  )
}

function grouped<T, K>(items: T[], keyOf: (item: T) => K): T[][] {
  const groups = new Map<K, T[]>()
  for (const item of items) append(groups, keyOf(item), item)
  return [...groups.values()]
}

/** One guide for each page among `uses`, which are in the order of the site. */
export function rankGuides(object: ObjectIdentity, uses: Use[], facts: SiteFacts): Guide[] {
  const name = shortName(object)
  // A page on "State" is a likely guide to `mapState`.
  const subject = name.replace(/^.*(?:-|(?<=\p{Ll})(?=\p{Lu}))/u, '')
  const guides = grouped(uses, ({ section }) => section.page).map((ofPage) => {
    const { page } = ofPage[0]!.section
    const title = Math.max(
      titleMatch(page.title, name),
      0.8 * titleMatch(fileName(page), name),
      0.25 * titleMatch(page.title, subject),
    )
    const sections = grouped(ofPage, ({ section }) => section.url)
      // A page that is about the object teaches it from the top.
      .map((own, index) => ({
        own,
        score: sectionScore(own, name, facts),
        bonus: index === 0 ? title * WEIGHTS.title : 0,
      }))
      .sort((a, b) => b.score + b.bonus - a.score - a.bonus)
    const score =
      WEIGHTS.title * title +
      Math.max(...sections.map((section) => section.score)) +
      WEIGHTS.amount * levelled(ofPage.length) +
      WEIGHTS.sidebar * facts.prominence(page)
    return { section: sections[0]!.own[0]!.section, uses: sections.flatMap(({ own }) => own), score }
  })
  return guides.sort((a, b) => b.score - a.score).map(({ section, uses: own }) => ({ section, uses: own }))
}
