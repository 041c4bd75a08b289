import { anchorOf, GENERATED } from './entries.ts'

export interface UsedObject {
  href: string
  name: string
  kind: string
}

export interface Guide {
  href: string
  title: string
  /** The section that the link leads to. */
  heading?: string
}

const { compare } = new Intl.Collator('en')

/** The documented objects that the page's own text and code link to, so sorted that members follow their owner. */
export function usedObjects(root: Element): UsedObject[] {
  const used = new Map<string, UsedObject>()
  for (const link of root.querySelectorAll<HTMLAnchorElement>('a.ls-ref')) {
    if (used.has(link.href) || link.closest(GENERATED)) continue
    // A default export is better known by the name that the page gives it.
    const name = link.dataset.name?.replace(/^default$/, '') || (link.textContent ?? '')
    used.set(link.href, { href: link.getAttribute('href')!, name, kind: link.dataset.kind ?? '' })
  }
  return [...used.values()].sort((a, b) => compare(a.name, b.name))
}

const usesIn = (scope: Element): HTMLAnchorElement[] =>
  [...scope.querySelectorAll<HTMLAnchorElement>('.ls-used-in [data-page] > a')].filter(
    (link) => link.pathname !== location.pathname,
  )

/** The other pages that use the entries in `scope`: those of `scope` itself in their order, then the most used. */
export function teachingGuides(scope: Element): Guide[] {
  const pages = new Map<string, HTMLAnchorElement[]>()
  const isOwn = (link: Element): boolean => link.closest('.ls-entry, .ls-item') === scope
  const links = usesIn(scope)
  for (const link of [...links.filter(isOwn), ...links.filter((link) => !isOwn(link))])
    pages.set(link.pathname, [...(pages.get(link.pathname) ?? []), link])

  const weight = (uses: Element[]): number => (isOwn(uses[0]!) ? Number.MAX_SAFE_INTEGER : uses.length)
  return [...pages.values()]
    .sort((a, b) => weight(b) - weight(a))
    .map((uses) => {
      const first = uses[0]!
      const { page: title = '', heading } = first.parentElement!.dataset
      return isOwn(first)
        ? { href: first.getAttribute('href')!, title, heading }
        : { href: first.pathname, title }
    })
}

/** Each entry of the page, by the element that a link to it leads to. */
export function entryAnchors(root: Element): { element: Element; entry: Element }[] {
  return [...root.querySelectorAll('.ls-entry, .ls-item[id]')].flatMap((entry) => {
    const element = anchorOf(entry)
    return element ? [{ element, entry }] : []
  })
}

/** An entry that no guide uses goes by its owner's guides. */
export function nearestUsed(entry: Element): Element {
  const owner = entry.parentElement?.closest('.ls-entry')
  return owner && usesIn(entry).length === 0 ? nearestUsed(owner) : entry
}
