import { versionOf } from '../core/project/paths.ts'
import type { DevServer } from './vitepress.ts'

const DELAY_MS = 120

/** Vite's watcher drops a change that comes within 50 ms of another, so each file is looked at again a little later. */
export function recheckThrottledChanges({ watcher }: DevServer): void {
  const timers = new Map<string, NodeJS.Timeout>()
  function lookLater(file: string): void {
    const seen = versionOf(file)
    const look = (): void => {
      timers.delete(file)
      if (![seen, ''].includes(versionOf(file))) watcher.emit('change', file)
    }
    clearTimeout(timers.get(file))
    timers.set(file, setTimeout(look, DELAY_MS).unref())
  }
  for (const event of ['add', 'change', 'unlink']) watcher.prependListener(event, lookLater)
}
