import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { INDEX_FILE, readIndexFile, type IndexedObject } from '../../core/links/index-file.ts'
import { isFile } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import { baseOf, type Address } from './address.ts'
import { HISTORY_FILE, deriveHistory, type History } from './history.ts'
import type { OutFolder } from './out-folder.ts'
import { canonicalIn, pagesToMark } from './page-marks.ts'
import { pagesOf, readRecords, readStored, type VersionRecord } from './record.ts'
import { GENERATOR, notFoundPage, redirectPage } from './root-pages.ts'
import { LATEST, compareVersions, isStable } from './tags.ts'

/** An item of `versions.json`, in the format of mike. */
export interface ListedVersion {
  version: string
  title: string
  aliases: string[]
}

const LIST_FILE = 'versions.json'

/** Throws if the list of versions in `out` is another tool's. Lockstep's own always has the history beside it. */
export function claimRootFiles(out: string): void {
  if (readStored<History>(path.join(out, HISTORY_FILE))) return
  const foreign = [LIST_FILE, HISTORY_FILE]
    .map((name) => path.join(out, name))
    .find((file) => existsSync(file))
  if (!foreign) return
  throw new Problem(
    `"${path.relative('.', foreign)}" is in the way, and Lockstep did not write it`,
    'move it away, or give --out another folder',
  )
}

/** Whether a page at the root is the author's own, which stays. */
export function isForeignPage(file: string): boolean {
  return existsSync(file) && !(isFile(file) && readFileSync(file, 'utf8').includes(GENERATOR))
}

function objectsIn(folder: string): IndexedObject[] {
  try {
    return readIndexFile(path.join(folder, INDEX_FILE)).objects
  } catch {
    // A tag from before Lockstep has no index. The switcher still finds its pages.
    return []
  }
}

function refreshCanonicalLinks(out: OutFolder, address: Address, records: Map<string, VersionRecord>): void {
  const latest = records.get(LATEST)
  // Until `latest` is built, a link to it would lead nowhere.
  const canonical =
    latest && canonicalIn(address.origin + baseOf(address, LATEST), latest.cleanUrls, pagesOf(latest))
  for (const [folder, record] of records) {
    for (const [file, html] of pagesToMark(path.join(out.path, folder), record, canonical))
      out.write(path.join(folder, file), html)
  }
}

/** Brings all that ties the versions together up to date with the folders that are there now. */
export function writeRootFiles(out: OutFolder, address: Address): void {
  const records = readRecords(out.path)
  const versions = [...records]
    .flatMap(([folder, record]) => (folder === LATEST ? [] : [record]))
    .sort(compareVersions)
  if (versions.length === 0) return

  const history = deriveHistory(
    versions.map((record) => ({
      ...record,
      pages: pagesOf(record),
      objects: objectsIn(path.join(out.path, record.name)),
    })),
  )
  const list = versions.toReversed().map(({ name, tag }): ListedVersion => ({
    version: name,
    title: tag ?? name,
    aliases: records.get(LATEST)?.name === name ? [LATEST] : [],
  }))
  out.write(HISTORY_FILE, `${JSON.stringify(history)}\n`)
  out.write(LIST_FILE, `${JSON.stringify(list, null, 2)}\n`)

  const best =
    versions.findLast(({ tag }) => tag && isStable(tag)) ??
    versions.findLast(({ tag }) => tag) ??
    versions[0]!
  const home = records.has(LATEST) ? LATEST : best.name
  const pages = {
    'index.html': redirectPage(baseOf(address, home)),
    '404.html': notFoundPage(address.base, [...records.keys()], baseOf(address, home)),
  }
  for (const [file, html] of Object.entries(pages))
    if (!isForeignPage(path.join(out.path, file))) out.write(file, html)
  refreshCanonicalLinks(out, address, records)
}
