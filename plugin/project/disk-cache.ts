import { randomUUID } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expandGlob, type Dependencies, type Glob } from './dependencies.ts'
import { digest } from './digest.ts'
import { ownBuild } from './own-files.ts'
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
  fileChanged(file: string): void
}

export function diskCache(project: Project): DiskCache {
  const build = ownBuild()
  const fileOf = (key: unknown): string => path.join(project.cacheDir, digest([build, key]))
  const absolute = (file: string): string => path.resolve(project.root, file)
  const digests = new Map<string, string>()
  /** What each entry that was read or written came from, which tells that it is stale with no need to read it. */
  const sources = new Map<string, Entry['files']>()

  function contentDigest(file: string): string {
    let known = digests.get(file)
    if (known === undefined) {
      try {
        known = digest(readFileSync(file))
      } catch {
        known = 'absent'
      }
      digests.set(file, known)
    }
    return known
  }

  const unchanged = (files: Entry['files']): boolean =>
    files.every(([file, stored]) => contentDigest(absolute(file)) === stored)

  const globDigest = (glob: Glob): string =>
    digest(expandGlob(glob).map((file) => [project.relative(file), digest(readFileSync(file))]))

  return {
    read(key) {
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
        const files = new Set(entry.files.map(([file]) => absolute(file)))
        return fresh ? { value: entry.value, dependencies: { files, globs } } : undefined
      } catch {
        return undefined
      }
    },

    write(key, value, { files, globs }) {
      // Renaming is atomic, so a build that shares the folder never reads half an entry.
      const draft = `${fileOf(key)}.${randomUUID()}`
      try {
        const entry: Entry = {
          value,
          files: [...files].map((file) => [project.relative(file), contentDigest(file)]),
          globs: globs.map((glob) => [{ ...glob, folder: project.relative(glob.folder) }, globDigest(glob)]),
        }
        sources.set(fileOf(key), entry.files)
        const json = JSON.stringify(entry)
        mkdirSync(project.cacheDir, { recursive: true })
        writeFileSync(draft, `${digest(json)}\n${json}`)
        renameSync(draft, fileOf(key))
      } catch {
        // A cache that cannot be written costs time and nothing else.
        try {
          rmSync(draft, { force: true })
        } catch {
          // Nor was the draft written.
        }
      }
    },

    fileChanged: (file) => void digests.delete(file),
  }
}
