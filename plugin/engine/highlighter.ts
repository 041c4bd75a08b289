import { lockfilesAbove } from '../core/project/dependencies.ts'
import { digest } from '../core/project/digest.ts'
import { diskCache } from '../core/project/disk-cache.ts'
import type { Project } from '../core/project/project.ts'
import type { Colours } from '../formats/html/code.ts'
import type { CodeNode } from '../core/content/nodes.ts'
import { coloursIn } from '../formats/html/shiki-html.ts'
import type { Highlight, HighlightThread, Host } from './host.ts'

/** Longer code is shown plain: Shiki would take minutes over it. */
const MAX_HIGHLIGHTED = 300_000
/** Less code than this takes less time to highlight than a thread takes to start. */
const WORTH_A_THREAD = 40_000
const PLAIN_LANGUAGES = new Set(['', 'txt', 'text', 'plain', 'plaintext', 'none', 'ansi'])

/** Each style is stored once, and a text's colours as lengths and style numbers in turn. */
interface Stored {
  styles: string[]
  texts: Record<string, number[]>
}

export interface Highlighter {
  /** Changes with the site's colours. */
  key: unknown
  /** Has much code highlighted on another core, for a build that will need it later. */
  startAhead(codes: CodeNode[]): void
  /** Highlights whatever `colours` does not know yet. */
  prepare(codes: CodeNode[]): Promise<void>
  colours(code: CodeNode): Colours | undefined
  keepOnly(codes: CodeNode[]): void
  /** Stores what is known for the next run. */
  close(): void
}

/** The site's own Shiki, asked once for each piece of code, in this run or an earlier one. */
export function createHighlighter(host: Host, project: Project): Highlighter {
  const cacheKey = ['highlights', host.highlightKey]
  const keys = new WeakMap<CodeNode, string>()
  let known: Map<string, Colours> | undefined
  let changed = false
  let thread: HighlightThread | undefined
  const underWay = new Map<string, Promise<void>>()

  function keyOf(code: CodeNode): string | undefined {
    const { text, language = '', context = '', spans } = code
    if (spans || PLAIN_LANGUAGES.has(language) || text.length > MAX_HIGHLIGHTED) return undefined
    if (!keys.has(code)) keys.set(code, digest(`${language}\n${context}\n${text}`))
    return keys.get(code)
  }

  function load(): Map<string, Colours> {
    const { styles, texts } = (project.service(diskCache).read(cacheKey)?.value ?? {
      styles: [],
      texts: {},
    }) as Stored
    const unpack = (numbers: number[]): Colours =>
      Array.from({ length: numbers.length / 2 }, (_, index) => [
        numbers[index * 2]!,
        styles[numbers[index * 2 + 1]!]!,
      ])
    return new Map(Object.entries(texts).map(([key, numbers]) => [key, unpack(numbers)]))
  }

  function save(colours: Map<string, Colours>): void {
    const styles = [...new Set([...colours.values()].flat().map(([, style]) => style))]
    const pack = (stretches: Colours): number[] =>
      stretches.flatMap(([length, style]) => [length, styles.indexOf(style)])
    const texts = Object.fromEntries([...colours].map(([key, stretches]) => [key, pack(stretches)]))
    // Shiki and its grammars may be upgraded without VitePress.
    const dependencies = { files: new Set(lockfilesAbove(host.siteRoot)), globs: [] }
    project.service(diskCache).write(cacheKey, { styles, texts } satisfies Stored, dependencies)
  }

  /** The code that is neither known nor under way, by key. */
  function missing(codes: CodeNode[]): Map<string, CodeNode> {
    const keyed = codes.flatMap((code) => (keyOf(code) ? [[keyOf(code)!, code] as const] : []))
    return new Map(keyed.filter(([key]) => !(known ??= load()).has(key) && !underWay.has(key)))
  }

  async function learn(
    key: string,
    { text, context, language }: CodeNode,
    highlight: Highlight,
  ): Promise<void> {
    const lead = context ? `${context}\n` : ''
    // VitePress would act on a mark such as `[!code ++]`, and remove it. A stand-in of one length keeps offsets.
    const inert = lead + text.replaceAll('[!code', '[!c0de')
    known!.set(key, coloursIn(await highlight(inert, language!), inert, lead.length))
    changed = true
  }

  return {
    key: host.highlightKey,
    startAhead(codes) {
      const wanted = missing(codes)
      if ([...wanted.values()].reduce((sum, { text }) => sum + text.length, 0) < WORTH_A_THREAD) return
      thread = host.highlightThread()
      if (!thread) return
      for (const [key, code] of wanted) underWay.set(key, learn(key, code, thread.highlight))
      void Promise.allSettled(underWay.values()).then(thread.close)
    },
    async prepare(codes) {
      for (const [key, code] of missing(codes)) await learn(key, code, host.highlight)
      for (const code of codes) await underWay.get(keyOf(code) ?? '')
    },
    colours: (code) => known?.get(keyOf(code) ?? ''),
    keepOnly(codes) {
      if (!known) return
      const wanted = new Set(codes.map(keyOf))
      for (const key of known.keys()) if (!wanted.has(key)) known.delete(key)
    },
    close() {
      thread?.close()
      if (changed) save(known!)
      changed = false
    },
  }
}
