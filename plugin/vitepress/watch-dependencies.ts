import { existsSync } from 'node:fs'
import { expandGlob, globFolders } from '../core/project/dependencies.ts'
import { isFolder, isInside } from '../core/project/paths.ts'
import type { Site } from './open-site.ts'
import { missingPathWatcher } from './missing-path-watcher.ts'
import type { DevServer } from './vitepress.ts'

export interface DependencyWatch {
  /** Starts to watch whatever the site has come to depend on. */
  refresh(): void
  close(): void
}

/** Has Vite's watcher tell of every file that the site was made from, those that do not exist yet too. */
export function watchDependencies(watcher: DevServer['watcher'], site: Site): DependencyWatch {
  const added = new Set<string>()
  let missing = new Set<string>()
  const awaiting = missingPathWatcher(() => look(unwatched()))
  watcher.on('unlink', (file) => void added.delete(file))

  function add(name: string): void {
    added.add(name)
    watcher.add(name)
    if (!missing.has(name)) return
    for (const file of isFolder(name) ? expandGlob({ folder: name, patterns: ['**'] }) : [name])
      watcher.emit('add', file)
  }

  function unwatched(): string[] {
    const { files, globs } = site.dependencies()
    const { srcDir, owns } = site.project
    // Vite watches the docs folder anyway.
    return [...new Set([...files, ...globs.flatMap(globFolders)])].filter(
      (name) => !added.has(name) && (missing.has(name) || (owns(name) && !isInside(srcDir, name))),
    )
  }

  function look(names: string[]): void {
    for (const name of names) if (existsSync(name)) add(name)
    missing = new Set(names.filter((name) => !added.has(name)))
    awaiting.expect(missing)
  }

  return {
    refresh() {
      const names = unwatched()
      // Those that were missing before are awaited already, and a large program has thousands of them.
      if (names.some((name) => !missing.has(name))) look(names)
    },
    close: () => awaiting.expect([]),
  }
}
