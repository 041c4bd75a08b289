// Vite's watcher leaves out node_modules, and a page may depend on any package in it, or on one that is missing.
import { watch, type FSWatcher } from 'node:fs'
import path from 'node:path'
import { ancestors, isFile } from '../core/project/paths.ts'

/** An install is taken to be over when it has changed nothing for this long. */
const QUIET_MS = 1000
/** A change that comes while the pages run again may be the end of a slow install, or a page's own command. */
const MOST_ECHOES = 2
/** Packages, and the records that npm, pnpm and Yarn write last. Other dotted names are tools' caches. */
const SIGNS = /^(?:[^.]|\.package-lock\.json$|\.modules\.yaml$|\.yarn-(?:state\.yml|integrity)$)/

/** Calls `onInstall` after packages were added, removed or upgraded for one of `folders`. Returns how to stop. */
export function watchInstalls(folders: string[], onInstall: () => Promise<void>): () => void {
  const packages = [...new Set(folders.flatMap(ancestors))].filter((folder) =>
    isFile(path.join(folder, 'package.json')),
  )
  let watchers: FSWatcher[] = []
  let timer: NodeJS.Timeout | undefined
  let running = 0
  let echoes = 0

  function stop(): void {
    clearTimeout(timer)
    for (const watcher of watchers.splice(0)) watcher.close()
  }

  function settle(isEcho: boolean): void {
    echoes = isEcho ? echoes + 1 : 0
    if (echoes > MOST_ECHOES) return
    // The node_modules folder may be a new one.
    start()
    running++
    void onInstall().finally(() => running--)
  }

  function listen(folder: string, isSign: (name: string) => boolean): FSWatcher[] {
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => {
        if (!name || !isSign(name)) return
        clearTimeout(timer)
        timer = setTimeout(settle, QUIET_MS, running > 0).unref()
      })
      return [watcher.on('error', () => {})]
    } catch {
      // There is no node_modules yet. The watcher of the package's folder tells when there is.
      return []
    }
  }

  function start(): void {
    stop()
    watchers = packages.flatMap((folder) => [
      ...listen(folder, (name) => name === 'node_modules'),
      ...listen(path.join(folder, 'node_modules'), (name) => SIGNS.test(name)),
    ])
  }

  start()
  return stop
}
