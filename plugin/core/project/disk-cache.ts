import { randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, readdirSync, realpathSync } from 'node:fs'
import { renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expandGlob, type Dependencies, type Glob } from './dependencies.ts'
import { digest } from './digest.ts'
import { ownBuild } from './own-files.ts'
import { ancestors, editTime, versionOf } from './paths.ts'
import type { Project } from './project.ts'

/** Paths are relative to the project's root, so that a cache can be restored on another machine. */
interface Entry {
  value: unknown
  files: [path: string, digest: string][]
  globs: [glob: Glob, digest: string][]
}

export interface DiskCache {
  /** The stored value, if every file that it was made from still has the same content. */
  read(key: unknown): { value: unknown; dependencies: Dependencies } | undefined
  write(key: unknown, value: unknown, dependencies: Dependencies): void
  /** Deletes most of the entries that this run has not asked for, or has `finished` with. */
  prune(finished: unknown[]): void
  fileChanged(file: string): void
  close(): void
}

/** Some unused entries stay, for an edit that is undone and for `check` and a build that take turns. */
const FEWEST_SPARE = 8
/** A younger draft may belong to a build that is still running. */
const DRAFT_LIFE_MS = 60 * 60 * 1000
const ENTRY_NAME = /^(?:[\da-f]{8}-)?[\da-f]{24}(\.[\da-f-]{36})?$/

/** Tidying a cache that is read-only, or that another build is tidying, is not worth an error. */
function attempt(task: () => void): void {
  try {
    task()
  } catch {
    // It costs time or space, and nothing else.
  }
}

function removeUnused(folder: string, prefix: string, inUse: Set<string>): void {
  const unused = readdirSync(folder)
    .filter((name) => ENTRY_NAME.test(name) && !inUse.has(path.join(folder, name)))
    .map((name) => ({ name, time: editTime(path.join(folder, name)) ?? 0 }))
    .sort((a, b) => b.time - a.time)
  let spare = Math.max(FEWEST_SPARE, inUse.size)
  for (const { name, time } of unused) {
    const isDraft = name.includes('.')
    const stays = isDraft ? Date.now() - time < DRAFT_LIFE_MS : name.startsWith(prefix) && spare-- > 0
    if (!stays) rmSync(path.join(folder, name), { force: true })
  }
}

export function diskCache(project: Project): DiskCache {
  const prefix = `${digest(ownBuild()).slice(0, 8)}-`
  const fileOf = (key: unknown): string => path.join(project.cacheDir, prefix + digest([key]))
  const absolute = (file: string): string => path.resolve(project.root, file)
  const digests = new Map<string, { version: string; digest: string }>()
  /** Files that changed with no word from the watcher. A result may come from either content, so none is stored. */
  const unsettled = new Set<string>()
  /** What each entry that was read or written came from, which tells that it is stale with no need to read it. */
  const sources = new Map<string, Entry['files']>()
  const inUse = new Set<string>()
  let prunesOnClose = false

  function readDigest(file: string): string {
    try {
      // A link that leads elsewhere has other neighbours, even if this one file is the same.
      const real = realpathSync.native(file)
      return digest(readFileSync(file)) + (real === file ? '' : ` ${project.relative(real)}`)
    } catch {
      return 'unreadable'
    }
  }

  function contentDigest(file: string): string {
    const [known, version] = [digests.get(file), versionOf(file)]
    if (known?.version === version) return known.digest
    const found = version === '' ? 'absent' : version === 'folder' ? version : readDigest(file)
    if (known && known.digest !== found) unsettled.add(file)
    digests.set(file, { version, digest: found })
    return found
  }

  const unchanged = (files: Entry['files']): boolean =>
    files.every(([file, stored]) => contentDigest(absolute(file)) === stored)

  const globDigest = (glob: Glob): string =>
    digest(expandGlob(glob).map((file) => [project.relative(file), digest(readFileSync(file))]))

  const prune = (): void => attempt(() => removeUnused(project.cacheDir, prefix, inUse))

  return {
    read(key) {
      inUse.add(fileOf(key))
      if (!unchanged(sources.get(fileOf(key)) ?? [])) return undefined
      try {
        // The first line is a checksum of the rest, so damage that leaves valid JSON is noticed too.
        const [checksum, json = ''] = readFileSync(fileOf(key), 'utf8').split('\n')
        if (checksum !== digest(json)) return undefined
        const entry = JSON.parse(json) as Entry
        sources.set(fileOf(key), entry.files)
        const globs = entry.globs.map(([glob]) => ({ ...glob, folder: absolute(glob.folder) }))
        const fresh =
          unchanged(entry.files) && globs.every((glob, index) => globDigest(glob) === entry.globs[index]![1])
        if (!fresh) return undefined
        // Of the unused entries, those that were used last are the ones to stay.
        attempt(() => utimesSync(fileOf(key), new Date(), new Date()))
        const files = new Set(entry.files.map(([file]) => absolute(file)))
        return { value: entry.value, dependencies: { files, globs } }
      } catch {
        return undefined
      }
    },

    write(key, value, { files, globs }) {
      inUse.add(fileOf(key))
      // Renaming is atomic, so a build that shares the folder never reads half an entry.
      const draft = `${fileOf(key)}.${randomUUID()}`
      try {
        const entry: Entry = {
          value,
          files: [...files].map((file) => [project.relative(file), contentDigest(file)]),
          globs: globs.map((glob) => [{ ...glob, folder: project.relative(glob.folder) }, globDigest(glob)]),
        }
        if ([...unsettled].some((file) => files.has(file))) return
        sources.set(fileOf(key), entry.files)
        const json = JSON.stringify(entry)
        mkdirSync(project.cacheDir, { recursive: true })
        writeFileSync(draft, `${digest(json)}\n${json}`)
        renameSync(draft, fileOf(key))
      } catch {
        // A cache that cannot be written costs time and nothing else.
        attempt(() => rmSync(draft, { force: true }))
      }
    },

    prune(finished) {
      for (const file of finished.map(fileOf)) {
        inUse.delete(file)
        sources.delete(file)
      }
      // A check goes on to read modules that no page shows.
      prunesOnClose = project.mode === 'check'
      if (!prunesOnClose) prune()
    },

    fileChanged(file) {
      for (const name of ancestors(file)) {
        digests.delete(name)
        unsettled.delete(name)
      }
    },

    close() {
      if (prunesOnClose) prune()
    },
  }
}
