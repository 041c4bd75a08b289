export interface UsedObject {
  href: string
  name: string
  kind: string
}

export interface Guide {
  href: string
  title: string
  sections: { href: string; title: string }[]
}

const GENERATED = '.ls-entry, .ls-item, .ls-module, .ls-index, .ls-summary'
const { compare } = new Intl.Collator('en')

/** An entry's id starts with its kind. */
const kindOf = ({ hash }: HTMLAnchorElement): string => /^#([a-z]+)/.exec(hash)?.[1] ?? ''

/** The documented objects that the page's own text and code link to, so sorted that members follow their owner. */
export function usedObjects(root: Element): UsedObject[] {
  const used = new Map<string, UsedObject>()
  for (const link of root.querySelectorAll<HTMLAnchorElement>('a.ls-ref')) {
    if (used.has(link.href) || link.closest(GENERATED)) continue
    // A default export is better known by the name that the page gives it.
    const name = link.dataset.name?.replace(/^default$/, '') || (link.textContent ?? '')
    used.set(link.href, { href: link.getAttribute('href')!, name, kind: kindOf(link) })
  }
  return [...used.values()].sort((a, b) => compare(a.name, b.name))
}

/** The other pages that the entries of this one list under "Used in", those that use the most first. */
export function teachingGuides(root: Element): Guide[] {
  const guides = new Map<string, Guide & { uses: number }>()
  const seen = new Set<string>()
  for (const link of root.querySelectorAll<HTMLAnchorElement>('.ls-used-in a')) {
    if (link.pathname === location.pathname) continue
    const href = link.getAttribute('href')!
    const [title = '', ...heading] = (link.textContent ?? '').split(' › ')
    const guide = guides.get(link.pathname) ?? { href: href.replace(/#.*/, ''), title, sections: [], uses: 0 }
    guides.set(link.pathname, guide)
    guide.uses++
    if (heading.length > 0 && !seen.has(href)) guide.sections.push({ href, title: heading.join(' › ') })
    seen.add(href)
  }
  return [...guides.values()].sort((a, b) => b.uses - a.uses)
}
