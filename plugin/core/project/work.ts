import path from 'node:path'
import { addDependencies, dependsOn, editedSince, noDependencies, type Dependencies } from './dependencies.ts'
import { digest } from './digest.ts'
import { diskCache } from './disk-cache.ts'
import { isOwnWrite, writtenBy } from './own-writes.ts'
import type { Project } from './project.ts'

/** A computation that says which files it reads, so that it is done again only when one changes. */
export interface Work {
  readonly project: Project
  /** Does this work again when the file is edited, added or removed. */
  watch(file: string): void
  /** The same for every file that matches the patterns, which start at `folder`. */
  watchGlob(folder: string, patterns: string[]): void
  /**
   * Computes once for each key, however many pages ask, until a file that `compute` watches changes.
   * A failure is shared too, but only until a page is saved. The result is shared, so it must not be changed.
   */
  memo<T>(key: unknown, compute: (work: Work) => T | Promise<T>): Promise<T>
  /**
   * Like `memo`, and keeps the result on disk for as long as the watched files have the same content.
   * A failure is never kept. The key and the result are JSON and hold no absolute path.
   */
  cached<T>(key: unknown, compute: (work: Work) => T | Promise<T>): Promise<T>
}

/** What a piece of work has used so far. */
export interface Usage {
  dependencies: Dependencies
  memoKeys: Set<string>
}

interface Memo extends Usage {
  work: Work
  result: Promise<unknown>
  failed?: boolean
}

export const noUsage = (): Usage => ({ dependencies: noDependencies(), memoKeys: new Set() })

interface MemoStore {
  memos: Map<string, Memo>
  /** The ids of the memos that have an entry on disk. */
  onDisk: Set<string>
  fileChanged(file: string): void
}

function memoStore(): MemoStore {
  const memos = new Map<string, Memo>()
  return {
    memos,
    onDisk: new Set(),
    fileChanged(file) {
      for (const [id, memo] of memos) {
        // What mends a failure, such as a server that is back, is often no watched file.
        const isRetry = memo.failed && file.endsWith('.md')
        if ((isRetry || dependsOn(memo.dependencies, file)) && !isOwnWrite(memo.work, file)) memos.delete(id)
      }
    },
  }
}

/** Drops the results that none of `usages` needs, so that neither memory nor the cache grows with each edit. */
export function forgetUnused(project: Project, usages: Usage[]): void {
  const { memos, onDisk } = project.service(memoStore)
  const used = new Set(usages.flatMap((usage) => [...usage.memoKeys]))
  for (const id of memos.keys()) if (!used.has(id)) memos.delete(id)
  const unused = [...onDisk].filter((id) => !used.has(id))
  for (const id of unused) onDisk.delete(id)
  project.service(diskCache).prune(unused)
}

/** The time up to which edits are sure to be known, for `editedSince`. The dev server hears of one a little late. */
export const readingTime = ({ mode }: Project): number => Date.now() - (mode === 'dev' ? 1000 : -1)

/** Starts a piece of work that records what it uses in `usage`. */
export function startWork(project: Project, usage: Usage = noUsage()): Work {
  async function remember<T>(id: string, compute: (work: Work, own: Usage) => T | Promise<T>): Promise<T> {
    const { memos } = project.service(memoStore)
    let memo = memos.get(id)
    if (!memo) {
      const own = noUsage()
      const work = startWork(project, own)
      memo = { ...own, work, result: Promise.resolve().then(() => compute(work, own)) }
      memos.set(id, memo)
    }
    try {
      return (await memo.result) as T
    } catch (error) {
      memo.failed = true
      throw error
    } finally {
      addDependencies(usage.dependencies, memo.dependencies)
      for (const used of [id, ...memo.memoKeys]) usage.memoKeys.add(used)
    }
  }

  function cached<T>(key: unknown, compute: (work: Work) => T | Promise<T>): Promise<T> {
    const id = digest(['cached', key])
    return remember(id, async (work, { dependencies }) => {
      const cache = project.service(diskCache)
      project.service(memoStore).onDisk.add(id)
      const stored = cache.read(id)
      if (stored) {
        addDependencies(dependencies, stored.dependencies)
        return stored.value as T
      }
      const started = readingTime(project)
      const value = await compute(work)
      const outputs = writtenBy(work)
      for (const file of outputs) cache.fileChanged(file)
      const files = new Set([...dependencies.files].filter((file) => !outputs.has(file)))
      if (!editedSince({ ...dependencies, files }, started)) cache.write(id, value, dependencies)
      return value
    })
  }

  return {
    project,
    watch: (file) => void usage.dependencies.files.add(path.resolve(project.root, file)),
    watchGlob: (folder, patterns) =>
      void usage.dependencies.globs.push({ folder: path.resolve(project.root, folder), patterns }),
    memo: (key, compute) => remember(digest(['memo', key]), (work) => compute(work)),
    cached,
  }
}
