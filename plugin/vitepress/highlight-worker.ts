// A second copy of the site's highlighter, in a thread of its own. See `highlightThread`.
import { parentPort, workerData } from 'node:worker_threads'
import { highlight, loadVitePress } from './vitepress.ts'

const { siteRoot, options } = workerData as { siteRoot: string; options: object }
const warn = (warning: string): void => parentPort!.postMessage({ warning })
const vitepress = await loadVitePress(siteRoot)
const md = await vitepress.createMarkdownRenderer!(siteRoot, options, '/', { warn })

// One at a time, so that each reply leaves as soon as it is ready.
let queue = Promise.resolve()
parentPort!.on('message', ({ id, code, language }: { id: number; code: string; language: string }) => {
  queue = queue.then(async () => parentPort!.postMessage({ id, html: await highlight(md, code, language) }))
})
