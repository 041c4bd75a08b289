// What the versions add to the page itself. Entries are static HTML that Vue does not manage, so this works on the DOM.
import type { Label } from '../labels.ts'
import { hasPage, textIn, urlOf } from './places.ts'
import type { VersionedSite } from './versioned-site.ts'

const BADGES = { added: 'Added in {version}', changed: 'Changed in {version}' } as const

/** Puts the "Added in" and "Changed in" badges on each entry of the open page. */
export function drawBadges(site: VersionedSite, page: string, label: Label): void {
  for (const anchor of document.querySelectorAll('.ls-entry > [id], .ls-item[id]')) {
    const object = site.findObject({ page, id: anchor.id })
    // An item is a term or a row with its description; the badge goes after its name.
    const holder = anchor.matches('.ls-item')
      ? (anchor.querySelector('code')?.parentElement ?? anchor)
      : anchor
    if (!object || holder.querySelector(':scope > .ls-version-badge')) continue

    for (const event of ['added', 'changed'] as const) {
      const version = textIn(object[event], site.current.position)
      if (!version) continue
      const badge = document.createElement('span')
      badge.className = `ls-version-badge ls-version-${event} ignore-header`
      badge.textContent = label(BADGES[event], { version })
      holder.insertBefore(badge, holder.querySelector(':scope > .header-anchor'))
    }
  }
}

let canonical: HTMLLinkElement | null | undefined

/** The canonical link in the HTML is that of the first page; the router does not know of it. */
export function updateCanonicalLink({ root, latest, history }: VersionedSite, page: string): void {
  canonical ??= document.querySelector<HTMLLinkElement>('link[rel="canonical"][data-lockstep]')
  if (!canonical || !latest) return
  if (!hasPage(history, latest.position, page)) return canonical.remove()
  const origin = /^https?:\/\/[^/]+/.exec(canonical.getAttribute('href')!)?.[0] ?? ''
  canonical.href = `${origin}${root}latest/${urlOf({ page }, latest.cleanUrls)}`
  if (!canonical.isConnected) document.head.append(canonical)
}
