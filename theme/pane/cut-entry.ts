import { anchorOf, ENTRY } from '../page/entries.ts'

/** An entry, copied out of its page. */
export interface CutEntry {
  name: string
  element: Element
  /** The class or command that it belongs to. */
  owner?: { name: string; href: string }
}

/** In another page, relative URLs would lead elsewhere, and the ids of headings could be the guide's too. */
function relocate(copy: Element, page: URL): void {
  for (const attribute of ['href', 'src'])
    for (const element of copy.querySelectorAll(`[${attribute}]:not(svg *)`)) {
      const written = element.getAttribute(attribute)!
      if (!/^([a-z][\w+.-]*:|\/)/i.test(written)) element.setAttribute(attribute, new URL(written, page).href)
    }
  for (const element of copy.querySelectorAll('h1, h2, h3, h4, h5, h6, .ls-item, .ls-other-id'))
    element.removeAttribute('id')
  for (const anchor of copy.querySelectorAll('.header-anchor, .ls-permalink, .ls-filter-place'))
    anchor.remove()
}

/** The entry that `url` leads to, if `page` has it. */
export function cutEntry(page: Document, url: URL): CutEntry | undefined {
  const entry = page.getElementById(decodeURIComponent(url.hash.slice(1)))?.closest(ENTRY)
  if (!entry) return undefined

  // An option is a row, which needs its list around it.
  const isRow = entry.matches('.ls-item')
  const element = isRow ? document.importNode(entry.parentElement!) : document.createElement('div')
  element.append(document.importNode(entry, true))
  relocate(element, url)
  // In its page, a member has its examples folded to save room.
  const examples = [...element.querySelectorAll('details.ls-guide-example')]
  examples.find((example) => example.closest('[data-name]') === element.firstChild)?.setAttribute('open', '')

  const owner = entry.parentElement!.closest(ENTRY)
  const ownerId = owner && anchorOf(owner)?.id
  return {
    name: entry.getAttribute('data-name')!,
    element,
    owner: ownerId
      ? { name: owner.getAttribute('data-name')!, href: `${url.pathname}#${ownerId}` }
      : undefined,
  }
}
