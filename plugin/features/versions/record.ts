import { existsSync, readFileSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { isFile } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'

export const RECORD_FILE = 'lockstep-version.json'
export const FORMAT = 1

/** What a folder was built from. It lies in that folder, so folders built on different machines can be merged. */
export interface VersionRecord {
  format: typeof FORMAT
  /** The version's own folder, also in the record of `latest`. */
  name: string
  tag?: string
  commit: string
  /** The VitePress root, from the top of the repository. */
  docs: string
  base: string
  cleanUrls: boolean
  /** Its reference was made by `--backfill`. */
  backfilled?: true
  /** All that the build wrote, so that any other file is known to be someone else's. */
  files: string[]
}

/** One of Lockstep's JSON files, or `undefined` if it is missing or is something else. */
export function readStored<T extends { format: number }>(file: string): Partial<T> | undefined {
  let stored: Partial<T> | null
  try {
    stored = JSON.parse(readFileSync(file, 'utf8')) as Partial<T> | null
  } catch {
    return undefined
  }
  if (typeof stored?.format !== 'number') return undefined
  if (stored.format <= FORMAT) return stored
  throw new Problem(
    `"${path.relative('.', file)}" has format ${stored.format}, and this Lockstep reads format ${FORMAT}`,
    'update Lockstep, or give --out an empty folder',
  )
}

export function readRecord(folder: string): VersionRecord | undefined {
  const record = readStored<VersionRecord>(path.join(folder, RECORD_FILE))
  const isWhole =
    [record?.name, record?.commit, record?.base].every((field) => typeof field === 'string') &&
    Array.isArray(record?.files)
  return isWhole ? (record as VersionRecord) : undefined
}

/** Folder name → record, for all that Lockstep has built in `out`. A renamed copy is not among them. */
export function readRecords(out: string): Map<string, VersionRecord> {
  const folders = existsSync(out) ? readdirSync(out).sort() : []
  return new Map(
    folders.flatMap((folder) => {
      const record = readRecord(path.join(out, folder))
      return record?.base.endsWith(`/${folder}/`) ? [[folder, record] as const] : []
    }),
  )
}

export function isComplete(folder: string, { files }: VersionRecord): boolean {
  return files.every((file) => isFile(path.join(folder, file)))
}

/** Every file and link below a folder, sorted, with forward slashes. */
export function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? listFiles(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
        : [entry.name],
    )
    .sort()
}

/** The HTML files that a reader can be sent to. */
export function pagesOf({ files }: Pick<VersionRecord, 'files'>): string[] {
  return files.filter((file) => file.endsWith('.html') && file !== '404.html')
}
