// Vite's watcher is asked only for paths that exist: of several missing ones in a folder, it waits for just one.
import { existsSync, watch, type FSWatcher } from 'node:fs'
import path from 'node:path'
import { expandGlob, globFolders } from '../project/dependencies.ts'
import { ancestors, isFolder, isInside } from '../project/paths.ts'
import type { Site } from '../site/site.ts'

interface Watcher {
  add(path: string): unknown
  emit(event: string, path: string): unknown
  on(event: 'unlink', listener: (path: string) => void): unknown
}

export interface DependencyWatch {
  /** Starts to watch whatever the site has come to depend on. */
  refresh(): void
  close(): void
}

export function watchDependencies(watcher: Watcher, site: Site): DependencyWatch {
  const added = new Set<string>()
  let missing: string[] = []
  /** Folder → the files and folders in it whose coming would be news. */
  let awaited = new Map<string, string[]>()
  const lookouts = new Map<string, FSWatcher>()
  watcher.on('unlink', (file) => void added.delete(file))

  function lookAgain(folder: string): void {
    if (awaited.get(folder)?.some((name) => existsSync(name))) refresh()
  }

  function refresh(): void {
    const { files, globs } = site.dependencies()
    const { srcDir, owns } = site.project
    const wasMissing = new Set(missing)
    // Vite watches the docs folder anyway.
    const wanted = [...files, ...globs.flatMap(globFolders)].filter(
      (name) => !added.has(name) && owns(name) && !isInside(srcDir, name),
    )
    const present = new Set(wanted.filter((name) => existsSync(name)))
    missing = wanted.filter((name) => !present.has(name))

    awaited = new Map()
    for (const first of new Set(
      missing.map((name) => ancestors(name).find((above) => isFolder(path.dirname(above))) ?? name),
    )) {
      // A file that stands where a folder is wanted will never hold anything.
      if (!existsSync(first))
        awaited.set(path.dirname(first), [...(awaited.get(path.dirname(first)) ?? []), first])
    }
    for (const [folder, lookout] of lookouts)
      if (!awaited.has(folder) && lookouts.delete(folder)) lookout.close()
    for (const folder of [...awaited.keys()].filter((name) => !lookouts.has(name))) {
      try {
        lookouts.set(
          folder,
          watch(folder, { persistent: false }, () => lookAgain(folder)).on('error', () => {}),
        )
        // Something may have been written there before the watch began.
        setImmediate(lookAgain, folder)
      } catch {
        // A folder that cannot be read holds nothing that a page could use.
      }
    }

    for (const name of present) {
      added.add(name)
      watcher.add(name)
      if (!wasMissing.has(name)) continue
      for (const file of isFolder(name) ? expandGlob({ folder: name, patterns: ['**'] }) : [name])
        watcher.emit('add', file)
    }
  }

  return {
    refresh,
    close() {
      awaited.clear()
      for (const lookout of lookouts.values()) lookout.close()
    },
  }
}
