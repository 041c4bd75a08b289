import { Worker } from 'node:worker_threads'
import { ownFile } from '../core/project/own-files.ts'
import type { Highlight, HighlightThread } from '../engine/host.ts'

/**
 * Highlights on another core while this one bundles. `options` are the site's own, and must be plain data.
 * If the thread fails for any reason, `fallback` does its work.
 */
export function highlightThread(
  siteRoot: string,
  options: object,
  fallback: Highlight,
  warn: (message: string) => void,
): HighlightThread {
  const worker = new Worker(ownFile('plugin/vitepress/highlight-worker.ts'), {
    workerData: { siteRoot, options },
    // It holds little for long, and with no limit its heap would grow to several times that.
    resourceLimits: { maxOldGenerationSizeMb: 512 },
  })
  const waiting = new Map<number, (html?: string) => void>()
  let count = 0
  let ended = false

  worker.on('message', ({ id, html, warning }: { id: number; html: string; warning?: string }) => {
    if (warning) warn(warning)
    waiting.get(id)?.(html)
    waiting.delete(id)
  })
  worker.on('error', () => {})
  worker.on('exit', () => {
    ended = true
    for (const giveUp of waiting.values()) giveUp()
  })

  return {
    async highlight(code, language) {
      const id = count++
      const reply = new Promise<string | undefined>((resolve) =>
        ended ? resolve(undefined) : waiting.set(id, resolve),
      )
      worker.postMessage({ id, code, language })
      return (await reply) ?? fallback(code, language)
    },
    close() {
      waiting.clear()
      void worker.terminate()
    },
  }
}
