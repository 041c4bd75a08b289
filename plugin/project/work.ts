import path from 'node:path'
import { addDependencies, dependsOn, editedSince, noDependencies, type Dependencies } from './dependencies.ts'
import { digest } from './digest.ts'
import { diskCache } from './disk-cache.ts'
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
   * A failure is remembered in the same way. The result is shared, so it must not be changed.
   */
  memo<T>(key: unknown, compute: (work: Work) => T | Promise<T>): Promise<T>
  /**
   * Like `memo`, and keeps the result on disk for as long as the watched files have the same content.
   * The key and the result are JSON and hold no absolute path.
   */
  cached<T>(key: unknown, compute: (work: Work) => T | Promise<T>): Promise<T>
}

/** What a piece of work has used so far. */
export interface Usage {
  dependencies: Dependencies
  memoKeys: Set<string>
}

interface Memo extends Usage {
  result: Promise<unknown>
}

export const noUsage = (): Usage => ({ dependencies: noDependencies(), memoKeys: new Set() })

function memoStore(): { memos: Map<string, Memo>; fileChanged(file: string): void } {
  const memos = new Map<string, Memo>()
  return {
    memos,
    fileChanged(file) {
      for (const [key, memo] of memos) if (dependsOn(memo.dependencies, file)) memos.delete(key)
    },
  }
}

/** Drops the results that none of `usages` needs, so that a long editing session does not grow. */
export function forgetUnused(project: Project, usages: Usage[]): void {
  const { memos } = project.service(memoStore)
  const used = new Set(usages.flatMap((usage) => [...usage.memoKeys]))
  for (const key of memos.keys()) if (!used.has(key)) memos.delete(key)
}

/** The time up to which edits are sure to be known, for `editedSince`. The dev server hears of one a little late. */
export const readingTime = ({ mode }: Project): number => Date.now() - (mode === 'dev' ? 1000 : -1)

/** Starts a piece of work that records what it uses in `usage`. */
export function startWork(project: Project, usage: Usage = noUsage()): Work {
  async function remember<T>(key: unknown, compute: (work: Work, own: Usage) => T | Promise<T>): Promise<T> {
    const { memos } = project.service(memoStore)
    const id = digest(key)
    let memo = memos.get(id)
    if (!memo) {
      const own = noUsage()
      memo = { ...own, result: Promise.resolve().then(() => compute(startWork(project, own), own)) }
      memos.set(id, memo)
    }
    try {
      return (await memo.result) as T
    } finally {
      addDependencies(usage.dependencies, memo.dependencies)
      for (const used of [id, ...memo.memoKeys]) usage.memoKeys.add(used)
    }
  }

  return {
    project,
    watch: (file) => void usage.dependencies.files.add(path.resolve(project.root, file)),
    watchGlob: (folder, patterns) => void usage.dependencies.globs.push({ folder, patterns }),
    memo: (key, compute) => remember(key, (work) => compute(work)),
    cached: <T>(key: unknown, compute: (work: Work) => T | Promise<T>) =>
      remember(key, async (work, own) => {
        const cache = project.service(diskCache)
        const stored = cache.read(key)
        if (stored) {
          addDependencies(own.dependencies, stored.dependencies)
          return stored.value as T
        }
        const started = readingTime(project)
        const value = await compute(work)
        if (!editedSince(own.dependencies, started)) cache.write(key, value, own.dependencies)
        return value
      }),
  }
}
