// lockstep.json is a stored format: later releases must read it. Fields may be added, and none may change.
import path from 'node:path'
import { Problem, messageOf } from '../project/problem.ts'
import { decodeText, readBytes } from '../project/text-file.ts'
import type { Contract } from './contract.ts'
import type { SiteView } from './site-view.ts'

export const INDEX_FILE = 'lockstep.json'
const FORMAT = 1
const MAX_INDEX_BYTES = 256 * 1024 * 1024

/** One documented object in `lockstep.json`. */
export interface IndexedObject {
  name: string
  kind: string
  module?: string
  /** `python`. Absent for JavaScript and TypeScript, and for what is no symbol. */
  language?: string
  /** The other modules that export it, each with its name there. */
  alsoIn?: { module?: string; name: string }[]
  static?: boolean
  /** From the site's root. */
  url: string
  signature?: string
  /** What a change to it is judged by: whether it is required, its default, its choices and the like. */
  contract?: Contract
  summary?: string
  since?: string
  deprecated?: boolean
  /** The URLs of the guide sections that link to it or use it in code. */
  usedIn: string[]
}

/** The content of `lockstep.json`. */
export interface IndexFile {
  format: number
  objects: IndexedObject[]
  /** The URL of every page. */
  pages: string[]
}

export function indexFile(site: SiteView): IndexFile {
  const objects = site.entries().map(({ object, url, alsoIn }): IndexedObject => {
    const { name, kind, module, language, signature, summary, since } = object
    const usedIn = site.usedIn(object).map((section) => section.url)
    const flags = { static: object.static || undefined, deprecated: object.deprecated || undefined }
    const contract = object.contract && { ...object.contract, unlisted: undefined }
    return {
      name,
      kind,
      module,
      language,
      alsoIn,
      url,
      signature,
      contract,
      summary,
      since,
      ...flags,
      usedIn,
    }
  })
  return { format: FORMAT, objects, pages: site.pages.map((page) => page.url) }
}

export function readIndexFile(file: string): IndexFile {
  const refuse = (cause: string, hint = `give the ${INDEX_FILE} at the root of a built site`): never => {
    throw new Problem(`"${path.basename(file)}" is not a Lockstep index: ${cause}`, hint)
  }
  const text = decodeText(readBytes(file, MAX_INDEX_BYTES))
  let index: Partial<IndexFile> | null
  try {
    index = JSON.parse(text) as typeof index
  } catch (error) {
    return refuse(messageOf(error))
  }
  if (typeof index?.format !== 'number') return refuse('it has no "format"')
  if (index.format > FORMAT)
    return refuse(`its format ${index.format} is newer than this release`, 'upgrade Lockstep')
  const isObject = (object: Partial<IndexedObject> | null): boolean =>
    [object?.name, object?.kind, object?.url].every((field) => typeof field === 'string')
  if (!Array.isArray(index.objects) || !index.objects.every(isObject))
    return refuse('its "objects" are damaged')
  const objects = index.objects.map((object) => ({ ...object, usedIn: object.usedIn ?? [] }))
  return { format: index.format, objects, pages: index.pages ?? [] }
}
