import type { ByVersion, History, ObjectHistory } from '../../plugin/features/versions/history.ts'

/** A place in one version. */
export interface Place {
  /** A key of `History.pages`, such as `guide/index`. */
  page: string
  id?: string
}

export interface Destination extends Place {
  /** What the reader was looking at, if the version does not have it. */
  missing?: { object: string } | 'page'
}

/** The text that holds in the version at this position. */
export function textIn(table: ByVersion | undefined, version: number): string | undefined {
  return Object.entries(table ?? {}).find(([, versions]) => versions.includes(version))?.[0]
}

function placeIn(object: ObjectHistory, version: number): Required<Place> | undefined {
  const [page, id] = textIn(object.places, version)?.split('#') ?? []
  return page === undefined ? undefined : { page, id: id ?? '' }
}

export function hasPage({ pages }: History, version: number, page: string): boolean {
  return Object.hasOwn(pages, page) && pages[page]!.includes(version)
}

/** Finds the object at a place. The index lists one entry for each; a translation or a repeat has the same id. */
export function objectFinder(history: History, version: number): (place: Place) => ObjectHistory | undefined {
  const byId = new Map<string | undefined, { page: string; object: ObjectHistory }[]>()
  for (const object of history.objects) {
    const place = placeIn(object, version)
    if (place?.id) byId.set(place.id, [...(byId.get(place.id) ?? []), { page: place.page, object }])
  }
  return ({ page, id }) => {
    const entries = byId.get(id) ?? []
    const entry =
      entries.find((candidate) => candidate.page === page) ??
      entries.find((candidate) => page.endsWith(`/${candidate.page}`)) ??
      (entries.length === 1 ? entries[0] : undefined)
    return entry?.object
  }
}

export interface Reading extends Place {
  version: number
  object?: ObjectHistory
  /** The folder of the reader's language, such as `fr/`; empty for the root locale. */
  locale: string
}

/** The same object wherever it is, else the same page, else the home page; in the reader's language if possible. */
export function destinationIn(history: History, version: number, reading: Reading): Destination {
  const { page, id, object, locale } = reading
  const has = (candidate: string): boolean => hasPage(history, version, candidate)
  const translated = (candidate: string): string => (has(locale + candidate) ? locale + candidate : candidate)

  const there = object && placeIn(object, version)
  if (there) {
    const stayed = there.page === placeIn(object, reading.version)?.page
    return { page: stayed && has(page) ? page : translated(there.page), id: there.id }
  }
  const same = [page, page.slice(locale.length)].find(has)
  if (object) return { page: same ?? translated('index'), missing: { object: object.name } }
  return same ? { page: same, id } : { page: translated('index'), missing: 'page' }
}

/** A place as a URL from its version's root. */
export function urlOf({ page, id }: Place, cleanUrls: boolean): string {
  const file = /(^|\/)index$/.test(page) ? page.slice(0, -'index'.length) : page + (cleanUrls ? '' : '.html')
  return file.split('/').map(encodeURIComponent).join('/') + (id ? `#${encodeURIComponent(id)}` : '')
}
