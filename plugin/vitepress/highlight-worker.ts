// A second copy of the site's highlighter, in a thread of its own. See `highlightThread`.
import { parentPort, workerData } from 'node:worker_threads'
import type { SiteConfig } from 'vitepress'
import { findRenderer } from './renderer.ts'
import { highlight } from './highlight.ts'
import { loadVitePress } from './vitepress.ts'

const { siteRoot, options } = workerData as { siteRoot: string; options: object }
const warn = (warning: string): void => parentPort!.postMessage({ warning })
const config = { srcDir: siteRoot, markdown: options, site: { base: '/' }, logger: { warn } } as SiteConfig
const md = (await findRenderer(await loadVitePress(siteRoot), config))!

// One at a time, so that each reply leaves as soon as it is ready.
let queue = Promise.resolve()
parentPort!.on('message', ({ id, code, language }: { id: number; code: string; language: string }) => {
  queue = queue.then(async () => parentPort!.postMessage({ id, html: await highlight(md, code, language) }))
})
