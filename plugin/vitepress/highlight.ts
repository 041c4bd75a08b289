// Generated code goes through the site's own highlighter, so that it looks like the author's.
import { availableParallelism } from 'node:os'
import type MarkdownIt from 'markdown-it'
import type { SiteConfig } from 'vitepress'
import { digest } from '../core/project/digest.ts'
import type { Highlight, Host } from '../engine/host.ts'
import { highlightThread } from './highlight-thread.ts'
import { shikiOf, writtenMarkdownOptions } from './renderer.ts'
import { rememberMatches } from './shiki-matches.ts'

/** On 2.0 the highlighter answers with a placeholder, and keeps the promise of the real result in a map. */
async function highlightOnce(md: MarkdownIt, code: string, language: string): Promise<string> {
  const html = md.options.highlight?.(code, language, '') ?? ''
  const pending = (md as { placeholderMap?: Map<string, [Promise<string>]> }).placeholderMap
  const [id, [result] = []] = [...(pending ?? [])].findLast(([key]) => html.includes(key)) ?? []
  if (id) pending!.delete(id)
  return (await result) ?? html
}

/** Shiki has no grammar for the Python transcripts of docstrings. */
const GRAMMARS = new Map([['pycon', 'python']])

/** Shiki gives up on a line after this time, which compiling a grammar on a busy machine can take. */
const SHIKI_LINE_LIMIT_MS = 500
/** Each try gets further, since the patterns that it compiled and matched are kept. */
const MOST_TRIES = 4

export async function highlight(md: MarkdownIt, code: string, language: string): Promise<string> {
  const shiki = shikiOf(md)
  for (let tries = 1; ; tries++) {
    if (shiki) rememberMatches(shiki)
    const started = performance.now()
    const html = await highlightOnce(md, code, GRAMMARS.get(language) ?? language)
    // A long text takes that long with no line cut off.
    const mostTries = code.length > 10_000 ? 2 : MOST_TRIES
    if (performance.now() - started < SHIKI_LINE_LIMIT_MS || tries === mostTries) return html
  }
}

export function highlighting(
  md: MarkdownIt,
  config: SiteConfig,
  version: string,
): Pick<Host, 'highlight' | 'highlightThread' | 'highlightKey'> {
  const options = Object.entries(writtenMarkdownOptions(config)).filter(([name]) =>
    /theme|lang|highlight|shiki|transformer|color/i.test(name),
  )
  let isPlainData = true
  const settings = JSON.stringify(Object.fromEntries(options), (_, value: unknown) => {
    const isCode = typeof value === 'function' || value instanceof RegExp || value instanceof Promise
    isPlainData &&= !isCode
    return isCode ? String(value) : value
  })
  const here: Highlight = (code, language) => highlight(md, code, language)
  return {
    highlight: here,
    highlightThread: () =>
      isPlainData && availableParallelism() > 1
        ? highlightThread(config.root, JSON.parse(settings), here, config.logger.warn)
        : undefined,
    highlightKey: digest([version, settings]),
  }
}
