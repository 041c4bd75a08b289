// Vite's watcher cannot be asked for paths that do not exist: of several in a folder, it waits for just one.
import { existsSync, watch, type FSWatcher } from 'node:fs'
import path from 'node:path'
import { isFolder } from '../core/project/paths.ts'

/** Folder → the files and folders in it whose coming would bring one of `missing` nearer. */
function awaitedIn(missing: Iterable<string>): Map<string, Set<string>> {
  const awaited = new Map<string, Set<string>>()
  const known = new Map<string, boolean>()
  const exists = (folder: string): boolean =>
    known.get(folder) ?? known.set(folder, isFolder(folder)).get(folder)!
  for (let name of missing) {
    while (path.dirname(name) !== name && !exists(path.dirname(name))) name = path.dirname(name)
    awaited.set(path.dirname(name), (awaited.get(path.dirname(name)) ?? new Set<string>()).add(name))
  }
  return awaited
}

export interface MissingPathWatcher {
  /** Waits for these paths, in place of the earlier ones. */
  expect(missing: Iterable<string>): void
}

/** Calls `onAppear` when a path that is expected, or a folder on the way to it, appears. */
export function missingPathWatcher(onAppear: () => void): MissingPathWatcher {
  let awaited = new Map<string, Set<string>>()
  const watchers = new Map<string, FSWatcher>()

  function look(folder: string): void {
    if ([...(awaited.get(folder) ?? [])].some((name) => existsSync(name))) onAppear()
  }

  return {
    expect(missing) {
      const wanted = new Set(missing)
      awaited = awaitedIn(wanted)
      // A file that stands where a folder is wanted will never hold anything.
      for (const names of awaited.values())
        for (const name of names)
          if (!wanted.has(name) && existsSync(name) && !isFolder(name)) names.delete(name)
      for (const [folder, watcher] of watchers)
        if (!awaited.has(folder) && watchers.delete(folder)) watcher.close()
      for (const folder of [...awaited.keys()].filter((name) => !watchers.has(name))) {
        try {
          watchers.set(
            folder,
            watch(folder, { persistent: false }, () => look(folder)).on('error', () => {}),
          )
          // Something may have been written there before the watch began.
          setImmediate(look, folder)
        } catch {
          // A folder that cannot be read holds nothing that a page could use.
        }
      }
    },
  }
}
