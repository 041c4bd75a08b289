import { setImmediate as nextTurn } from 'node:timers/promises'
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
/** A thread loads VitePress and compiles each grammar again, which less code than this does not repay. */
const WORTH_A_THREAD = 100_000
const PLAIN_LANGUAGES = new Set(['', 'txt', 'text', 'plain', 'plaintext', 'none', 'ansi'])

/** Each style is stored once, and a text's colours as lengths and style numbers in turn. */
interface Stored {
  styles: string[]
  texts: Record<string, number[]>
}

export interface Highlighter {
  /** Changes with the site's colours. */
  key: unknown
  /** Highlights while a build waits for other things, or on another core if there is much code. */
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
  let known: Map<string, number[]> | undefined
  let styles: Stored['styles'] = []
  let isClosed = false
  let changed = false
  let thread: HighlightThread | undefined
  const underWay = new Map<string, Promise<unknown>>()

  function keyOf(code: CodeNode): string | undefined {
    const { text, language = '', context = '', spans } = code
    if (spans || PLAIN_LANGUAGES.has(language) || text.length > MAX_HIGHLIGHTED) return undefined
    if (!keys.has(code)) keys.set(code, digest(`${language}\n${context}\n${text}`))
    return keys.get(code)
  }

  function load(): Map<string, number[]> {
    const stored = project.service(diskCache).read(cacheKey)?.value as Stored | undefined
    styles = stored?.styles ?? []
    return new Map(Object.entries(stored?.texts ?? {}))
  }

  function save(texts: Map<string, number[]>): void {
    // Shiki and its grammars may be upgraded without VitePress.
    const dependencies = { files: new Set(lockfilesAbove(host.siteRoot)), globs: [] }
    const stored: Stored = { styles, texts: Object.fromEntries(texts) }
    project.service(diskCache).write(cacheKey, stored, dependencies)
  }

  function pack(colours: Colours): number[] {
    const numbers: number[] = []
    for (const [length, style] of colours) {
      const index = styles.indexOf(style)
      numbers.push(length, index < 0 ? styles.push(style) - 1 : index)
    }
    return numbers
  }

  function unpack(numbers: number[]): Colours {
    const colours: Colours = []
    for (let at = 0; at < numbers.length; at += 2) colours.push([numbers[at]!, styles[numbers[at + 1]!]!])
    return colours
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
    known!.set(key, pack(coloursIn(await highlight(inert, language!), inert, lead.length)))
    changed = true
  }

  return {
    key: host.highlightKey,
    startAhead(codes) {
      const wanted = missing(codes)
      const length = [...wanted.values()].reduce((sum, { text }) => sum + text.length, 0)
      thread = length < WORTH_A_THREAD ? undefined : host.highlightThread()
      let queue: Promise<unknown> = Promise.resolve()
      for (const [key, code] of wanted) {
        const inTurn = async (): Promise<void> => {
          await nextTurn()
          if (!isClosed) await learn(key, code, host.highlight)
        }
        underWay.set(key, (queue = thread ? learn(key, code, thread.highlight) : queue.then(inTurn)))
      }
      void Promise.allSettled(underWay.values()).then(thread?.close)
    },
    async prepare(codes) {
      for (const [key, code] of missing(codes)) await learn(key, code, host.highlight)
      for (const code of codes) await underWay.get(keyOf(code) ?? '')
    },
    colours(code) {
      const numbers = known?.get(keyOf(code) ?? '')
      return numbers && unpack(numbers)
    },
    keepOnly(codes) {
      if (!known) return
      const wanted = new Set(codes.map(keyOf))
      for (const key of known.keys()) if (!wanted.has(key)) known.delete(key)
    },
    close() {
      isClosed = true
      thread?.close()
      if (changed) save(known!)
      changed = false
    },
  }
}
