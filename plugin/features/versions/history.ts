import { groupBy } from '../../core/group-by.ts'
import type { IndexedObject } from '../../core/links/index-file.ts'
import { identityOf } from '../../core/links/objects.ts'
import { FORMAT } from './record.ts'
import { isStable } from './tags.ts'

export const HISTORY_FILE = 'lockstep-history.json'

/** Text → the versions in which it holds, as positions in `History.versions`. */
export type ByVersion = Record<string, number[]>

/** One documented object through all versions. */
export interface ObjectHistory {
  name: string
  /** Where its entry is: a key of `History.pages`, `#` and an id. */
  places: ByVersion
  /** The version that its "Added in" badge names. */
  added?: ByVersion
  changed?: ByVersion
}

/** What the theme needs beyond `versions.json`. Themes of old tags go on reading it, so fields may only be added. */
export interface History {
  format: number
  /** Oldest first. */
  versions: { name: string; stable: boolean; cleanUrls: boolean }[]
  /** Each HTML file's path, without `.html`. */
  pages: ByVersion
  objects: ObjectHistory[]
}

export interface BuiltVersion {
  name: string
  tag?: string
  cleanUrls: boolean
  backfilled?: boolean
  /** HTML files. */
  pages: string[]
  /** From its `lockstep.json`; empty if it has none. */
  objects: IndexedObject[]
}

/** One object's entry in each version that has it, by the version's position. */
type Lineage = Map<number, IndexedObject>

/** From strict to loose: an object stays itself when `const f = () => …` becomes a function, or changes module. */
const LIKENESSES: ((object: IndexedObject) => string)[] = [
  identityOf,
  (object) => identityOf({ ...object, kind: object.module === undefined ? object.kind : '' }),
  (object) => identityOf({ ...object, module: '' }),
]

function traceLineages(versions: BuiltVersion[]): Lineage[] {
  const lastSeen = new Map<Lineage, IndexedObject>()
  for (const [position, { objects }] of versions.entries()) {
    const waiting = new Set(lastSeen.keys())
    const unmatched = new Set(objects)
    function extend(lineage: Lineage, object: IndexedObject): void {
      lastSeen.set(lineage.set(position, object), object)
      waiting.delete(lineage)
      unmatched.delete(object)
    }
    for (const likeness of LIKENESSES) {
      const earlier = groupBy(waiting, (lineage) => likeness(lastSeen.get(lineage)!))
      for (const [key, alike] of groupBy(unmatched, likeness)) {
        const candidates = earlier.get(key)
        if (alike.length === 1 && candidates?.length === 1) extend(candidates[0]!, alike[0]!)
      }
    }
    for (const object of [...unmatched]) extend(new Map(), object)
  }
  return [...lastSeen.keys()]
}

const isRelease = ({ tag }: BuiltVersion): boolean => tag !== undefined && isStable(tag)

/** The indexed versions that lead up to one. A release takes the credit for what its pre-releases brought. */
function lineTo(end: number, versions: BuiltVersion[]): number[] {
  const indexed = [...versions.keys()].filter((at) => at <= end && versions[at]!.objects.length > 0)
  const lastRelease = indexed.findLast((at) => isRelease(versions[at]!)) ?? -1
  return indexed.filter((at) => at > lastRelease || isRelease(versions[at]!))
}

const shapeOf = ({ signature }: IndexedObject): string | undefined => signature?.replace(/\s+/g, '')

/** The module or the program that an object is part of. */
function subjectOf({ module, name, kind }: IndexedObject): string {
  if (['command', 'option', 'argument'].includes(kind)) return `program ${name.split(' ')[0]}`
  return module ?? (kind === 'module' ? name : `${kind} ${name}`)
}

/** Whether the version at `before`, which has no entry for an object of the one at `after`, did not have it. */
type Absence = (object: IndexedObject, before: number, after: number) => boolean

/** A backfilled version shows only what Lockstep could find by itself, so it proves nothing about the rest. */
function absenceIn(versions: BuiltVersion[]): Absence {
  const subjects = versions.map(({ objects, backfilled }) => backfilled && new Set(objects.map(subjectOf)))
  return (object, before, after) => {
    const read = subjects[before]
    if (!read || read.has(subjectOf(object))) return true
    return Boolean(subjects[after]) && (object.module !== undefined || object.kind === 'module')
  }
}

/** Where along a line of versions the object last appeared, and where it last changed since. */
function lastEvents(
  lineage: Lineage,
  line: number[],
  wasAbsent: Absence,
): { added?: number; changed?: number } {
  let changed: number | undefined
  for (let step = line.length - 1; step > 0; step--) {
    const [before, after] = [lineage.get(line[step - 1]!), lineage.get(line[step]!)!]
    if (!before)
      return wasAbsent(after, line[step - 1]!, line[step]!) ? { added: line[step], changed } : { changed }
    if (before.signature && after.signature && before.signature !== after.signature)
      if (shapeOf(before) !== shapeOf(after)) changed ??= line[step]
  }
  return { changed }
}

/** A URL of `lockstep.json` in the one form that does not depend on `cleanUrls`. */
function placeOf(url: string): string {
  const [page = '', id = ''] = url.split('#').map((part) => {
    try {
      return decodeURIComponent(part)
    } catch {
      return part
    }
  })
  return `${page.replace(/(^|\/)$/, '$1index').replace(/\.html$/, '')}#${id}`
}

/** Without a prototype, since a page may be called `constructor`. */
function note(table: ByVersion = Object.create(null), text: string, position: number): ByVersion {
  ;(table[text] ??= []).push(position)
  return table
}

/** Compares the versions, which come oldest first. */
export function deriveHistory(versions: BuiltVersion[]): History {
  const lines = versions.map((_, position) => lineTo(position, versions))
  const wasAbsent = absenceIn(versions)
  const titleAt = (position: number): string => versions[position]!.tag ?? versions[position]!.name

  const pages: ByVersion = Object.create(null)
  for (const [position, version] of versions.entries())
    for (const page of version.pages) note(pages, page.replace(/\.html$/, ''), position)

  const objects = traceLineages(versions).map((lineage) => {
    const history: ObjectHistory = { name: '', places: {} }
    for (const [position, object] of lineage) {
      const { added, changed } = lastEvents(lineage, lines[position]!, wasAbsent)
      history.name = object.name
      note(history.places, placeOf(object.url), position)
      // The entry already shows a written @since.
      if (added !== undefined && !object.since) history.added = note(history.added, titleAt(added), position)
      if (changed !== undefined) history.changed = note(history.changed, titleAt(changed), position)
    }
    return history
  })

  return {
    format: FORMAT,
    versions: versions.map((version) => ({
      name: version.name,
      stable: isRelease(version),
      cleanUrls: version.cleanUrls,
    })),
    pages,
    objects,
  }
}
