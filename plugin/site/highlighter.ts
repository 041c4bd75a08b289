import { noDependencies } from '../project/dependencies.ts'
import { digest } from '../project/digest.ts'
import { diskCache } from '../project/disk-cache.ts'
import type { Project } from '../project/project.ts'
import type { Colours } from '../render/code.ts'
import type { CodeNode } from '../render/content.ts'
import { coloursIn } from '../render/shiki-html.ts'
import type { Host } from './host.ts'

/** Longer code is shown plain: Shiki would take minutes over it. */
const MAX_HIGHLIGHTED = 300_000
const SHIKI_LINE_LIMIT_MS = 500
const PLAIN_LANGUAGES = new Set(['', 'txt', 'text', 'plain', 'plaintext', 'none', 'ansi'])

/** Each style is stored once, and a text's colours as lengths and style numbers in turn. */
interface Stored {
  styles: string[]
  texts: Record<string, number[]>
}

export interface Highlighter {
  /** Highlights whatever `colours` does not know yet. */
  prepare(codes: CodeNode[]): Promise<void>
  colours(code: CodeNode): Colours | undefined
  /** Forgets all code but this, and stores what is left for the next run. */
  keepOnly(codes: CodeNode[], store: boolean): void
}

/** The site's own Shiki, asked once for each piece of code, in this run or an earlier one. */
export function createHighlighter(host: Host, project: Project): Highlighter {
  const cacheKey = ['highlights', host.highlightKey]
  const keys = new WeakMap<CodeNode, string>()
  let known: Map<string, Colours> | undefined
  let changed = false

  function keyOf(code: CodeNode): string | undefined {
    const { text, language = '', context = '', spans } = code
    if (spans || PLAIN_LANGUAGES.has(language) || text.length > MAX_HIGHLIGHTED) return undefined
    if (!keys.has(code)) keys.set(code, digest(`${language}\n${context}\n${text}`))
    return keys.get(code)
  }

  /** Shiki gives up on a line after half a second, which loading a grammar on a busy machine can take. */
  async function highlightWhole(code: string, language: string): Promise<string> {
    const started = performance.now()
    const html = await host.highlight(code, language)
    return performance.now() - started < SHIKI_LINE_LIMIT_MS ? html : host.highlight(code, language)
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
    project.service(diskCache).write(cacheKey, { styles, texts } satisfies Stored, noDependencies())
  }

  return {
    async prepare(codes) {
      for (const code of codes) {
        const key = keyOf(code)
        if (!key || (known ??= load()).has(key)) continue
        // VitePress would act on a mark such as `[!code ++]`, and remove it. A stand-in of one length keeps offsets.
        const lead = code.context ? `${code.context}\n` : ''
        const inert = lead + code.text.replaceAll('[!code', '[!c0de')
        known.set(key, coloursIn(await highlightWhole(inert, code.language!), inert, lead.length))
        changed = true
      }
    },
    colours: (code) => known?.get(keyOf(code) ?? ''),
    keepOnly(codes, store) {
      if (!known) return
      const wanted = new Set(codes.map(keyOf))
      for (const key of known.keys()) if (!wanted.has(key)) known.delete(key)
      if (store && changed) save(known)
      changed &&= !store
    },
  }
}
