import { useData } from 'vitepress'
import { anchorOf } from '../page/entries.ts'
import { destinationIn, urlOf } from './places.ts'
import { usePageKey, type SiteVersion, type VersionedSite } from './versioned-site.ts'

/** A link to the reader's place in another version. */
export interface VersionLink {
  href: string
  /** Call it when the link is followed, so that the next page can say what is missing there. */
  leaveNotice(): void
}

const NOTICE_KEY = 'lockstep-missing'
/** VitePress scrolls an anchor to 134 px from the top, clear of the bars. */
const READING_LINE_PX = 160
/** Reaching the menu of a narrow screen takes the reader to the top, which says nothing of their place. */
const TOP_PX = 64

function idInUrl(): string | undefined {
  try {
    return decodeURIComponent(location.hash.slice(1)) || undefined
  } catch {
    return undefined
  }
}

/** The anchor that the URL names while it is in sight, else the last one that the reader has scrolled past. */
function idBeingRead(): string | undefined {
  const written = idInUrl()
  const element = written ? document.getElementById(written) : null
  // An entry may hold other ids, such as those of older releases. The history knows it by its own.
  const holder =
    element?.matches('.ls-other-id') && element.closest('.ls-entry, :is(.ls-item, .ls-module)[id]')
  const entry = holder ? anchorOf(holder) : null
  const named = entry?.id ?? written
  const top = (entry ?? element)?.getBoundingClientRect().top
  if (scrollY <= TOP_PX || (top !== undefined && top >= 0 && top < innerHeight)) return named
  const anchors = [...document.querySelectorAll('.vp-doc :is(h2, h3, h4, h5, h6, .ls-item)[id]')]
  const passed = anchors.findLast((anchor) => {
    const box = anchor.getBoundingClientRect()
    return box.height > 0 && box.top < READING_LINE_PX
  })
  return passed?.id ?? named
}

/** Storage keeps the notice out of the URL, which a reader may share. A browser may refuse it. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage)
  } catch {
    return undefined
  }
}

/** The name of what the reader was looking at in the version that they came from, if this one lacks it. */
export function takeNotice({ current }: VersionedSite): string | undefined {
  return withStorage((storage) => {
    const notice = JSON.parse(storage.getItem(NOTICE_KEY) ?? '{}') as { version?: string; name?: string }
    storage.removeItem(NOTICE_KEY)
    return notice.version === current.version ? notice.name : undefined
  })
}

/** Links depend on the scroll position, so make one when the reader reaches for it. */
export function useVersionLink(): (site: VersionedSite, to: SiteVersion, folder?: string) => VersionLink {
  const { localeIndex, page } = useData()
  const pageKey = usePageKey()

  return (site, to, folder = to.version) => {
    const place = { page: pageKey.value, id: idBeingRead() }
    const { missing, ...destination } = destinationIn(site.history, to.position, {
      ...place,
      version: site.current.position,
      object: site.findObject(place),
      locale: localeIndex.value === 'root' ? '' : `${localeIndex.value}/`,
    })
    const name = missing === 'page' ? `“${page.value.title || place.page}”` : missing?.object
    return {
      href: `${site.root}${folder}/${urlOf(destination, to.cleanUrls)}`,
      leaveNotice: () =>
        withStorage((storage) => storage.setItem(NOTICE_KEY, JSON.stringify({ version: to.version, name }))),
    }
  }
}
