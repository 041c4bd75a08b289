import { Worker } from 'node:worker_threads'
import { connectThread } from '../core/process/thread.ts'
import { ownFile } from '../core/project/own-files.ts'
import type { Highlight, HighlightThread } from '../engine/host.ts'

export interface HighlightRequest {
  code: string
  language: string
}

export interface HighlightReply {
  html: string
  warnings: string[]
}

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
  const thread = connectThread<HighlightRequest, HighlightReply>(worker)
  return {
    async highlight(code, language) {
      const reply = await thread.ask({ code, language })
      reply?.warnings.forEach((warning) => warn(warning))
      return reply?.html ?? fallback(code, language)
    },
    close: thread.close,
  }
}
