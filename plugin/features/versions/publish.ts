import { writeFileSync } from 'node:fs'
import { availableParallelism, freemem, totalmem } from 'node:os'
import path from 'node:path'
import pLimit from 'p-limit'
import { Problem, messageOf, withHint } from '../../core/project/problem.ts'
import { withTempFolder } from '../../core/process/temp-folder.ts'
import { baseOf } from './address.ts'
import { buildVersion, type BuildRequest, type BuiltSite } from './build-version.ts'
import { claimFolder, openOutFolder, type OutFolder } from './out-folder.ts'
import { canonicalIn, pagesToMark } from './page-marks.ts'
import type { Version } from './plan.ts'
import { FORMAT, RECORD_FILE, isComplete, listFiles, readRecords, type VersionRecord } from './record.ts'
import { claimRootFiles, isForeignPage, writeRootFiles } from './root-files.ts'
import { LATEST } from './tags.ts'

export interface PublishRequest extends BuildRequest {
  out: string
  /** Every version of the site. */
  versions: Version[]
  /** The only one to build. */
  only?: Version
  /** How many to build at once. */
  jobs?: number
  finish(task: string): void
}

/** The titles of the versions, by what became of them. */
export type PublishResult = Record<'built' | 'kept' | 'failed', string[]>

/** What a VitePress build of a few hundred pages needs. */
const BYTES_PER_BUILD = 2 * 1024 ** 3

function buildsAtOnce(): number {
  // macOS counts its file cache as used, and a container's limit is not in the machine's figures.
  const free = process.platform === 'darwin' ? totalmem() / 2 : freemem()
  const memory = Math.min(free, process.constrainedMemory() || Infinity)
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_BUILD)))
}

/** Marks the pages of a fresh build and gives it its record. */
function seal(
  request: PublishRequest,
  { name, tag, commit, backfill }: Version,
  folder: string,
  built: BuiltSite,
): void {
  const { address, docs, versions } = request
  const { path: site, cleanUrls } = built
  const files = listFiles(site).filter((file) => file !== RECORD_FILE)
  const base = baseOf(address, folder)
  const backfilled = backfill && true
  const record: VersionRecord = {
    format: FORMAT,
    name,
    tag,
    commit,
    docs,
    base,
    cleanUrls,
    backfilled,
    files,
  }
  const canonical = versions.some(({ folders }) => folders.includes(LATEST))
    ? canonicalIn(address.origin + baseOf(address, LATEST), cleanUrls)
    : undefined
  for (const [file, html] of pagesToMark(site, record, canonical)) writeFileSync(path.join(site, file), html)
  writeFileSync(path.join(site, RECORD_FILE), `${JSON.stringify(record, null, 2)}\n`)
}

function replaceVersion(request: PublishRequest, out: OutFolder, version: Version): Promise<void> {
  return withTempFolder(async (temp) => {
    const moves: (() => void)[] = []
    for (const [folder, site] of await buildVersion(request, version, temp)) {
      seal(request, version, folder, site)
      moves.push(await out.stage(folder, site.path))
    }
    for (const move of moves) move()
    // Now rather than at the end, so that a run that is killed leaves a list of what is really there.
    writeRootFiles(out, request.address)
  })
}

function reportLeftovers({ out, versions, log }: PublishRequest, records: Map<string, VersionRecord>): void {
  const shown = (name: string): string => path.relative('.', path.join(out, name))
  for (const folder of records.keys()) {
    if (!versions.some(({ folders }) => folders.includes(folder)))
      log(`${folder}: stays, though no tag calls for it now; delete "${shown(folder)}" to drop it`)
  }
  if (isForeignPage(path.join(out, 'index.html')))
    log(`warning: "${shown('index.html')}" is not Lockstep's, so it stays and the root does not redirect`)
}

/** Builds what is missing or out of date in `out`. A version that fails is reported, and changes nothing. */
export async function publishVersions(request: PublishRequest): Promise<PublishResult> {
  const { address, docs, log } = request
  const wanted = request.only ? [request.only] : request.versions
  claimRootFiles(request.out)
  for (const folder of wanted.flatMap(({ folders }) => folders)) claimFolder(path.join(request.out, folder))

  const result: PublishResult = { built: [], kept: [], failed: [] }
  const out = openOutFolder(request.out)
  try {
    const records = readRecords(out.path)
    reportLeftovers(request, records)

    function isCurrent({ name, commit, backfill }: Version, folder: string): boolean {
      const record = records.get(folder)
      if (record?.commit !== commit || record.name !== name || record.docs !== docs) return false
      if (backfill && !record.backfilled) return false
      return record.base === baseOf(address, folder) && isComplete(path.join(out.path, folder), record)
    }

    await pLimit(request.jobs ?? buildsAtOnce()).map(wanted, async (version) => {
      const title = version.tag ?? version.name
      const folders = version.folders.filter((folder) => !isCurrent(version, folder))
      try {
        if (folders.length > 0) await replaceVersion(request, out, { ...version, folders })
        result[folders.length > 0 ? 'built' : 'kept'].push(title)
        log(`${title}: ${folders.length > 0 ? `wrote ${folders.join('/ and ')}/` : 'up to date'}`)
      } catch (error) {
        result.failed.push(title)
        log(
          withHint(`${title}: error: ${messageOf(error)}`, error instanceof Problem ? error.hint : undefined),
        )
      }
      request.finish(title)
    })
    writeRootFiles(out, address)
  } finally {
    out.close()
  }
  return result
}
