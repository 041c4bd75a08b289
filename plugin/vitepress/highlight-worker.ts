// A second copy of the site's highlighter, in a thread of its own. See `highlightThread`.
import { workerData } from 'node:worker_threads'
import type { SiteConfig } from 'vitepress'
import { answerRequests } from '../core/process/thread.ts'
import type { HighlightReply, HighlightRequest } from './highlight-thread.ts'
import { findRenderer } from './renderer.ts'
import { highlight } from './highlight.ts'
import { loadVitePress } from './vitepress.ts'

const { siteRoot, options } = workerData as { siteRoot: string; options: object }
const warnings: string[] = []
const warn = (warning: string): void => void warnings.push(warning)
const config = { srcDir: siteRoot, markdown: options, site: { base: '/' }, logger: { warn } } as SiteConfig
const md = (await findRenderer(await loadVitePress(siteRoot), config))!

answerRequests<HighlightRequest, HighlightReply>(async ({ code, language }) => ({
  html: await highlight(md, code, language),
  warnings: warnings.splice(0),
}))
