// Shiki spends most of its time matching a grammar's patterns, and matches each line again for each theme (on
// VitePress 1.6, twice for each). A match depends on the line and not on the theme, so it is kept.

interface Scanner {
  findNextMatchSync(line: string | { content: string }, position: number, options: number): unknown
}

/** What is used here of Shiki's highlighter. */
export interface Shiki {
  getLoadedLanguages(): string[]
  getLanguage(name: string): { createOnigScanner?(patterns: string[]): Scanner & { dispose?(): void } }
}

/** Enough for a long example, and for the overloads of a function, which share many lines. */
const MOST_LINES = 1000
/** The options are flags, which all fit under this. */
const OPTIONS = 256

const remembering = new WeakSet<object>()

function remember(prototype: Scanner): void {
  const find = prototype.findNextMatchSync
  const byLine = new Map<string, Map<Scanner, Map<number, unknown>>>()
  prototype.findNextMatchSync = function (line, position, options) {
    if (typeof line === 'string' || !(options < OPTIONS)) return find.call(this, line, position, options)
    let byScanner = byLine.get(line.content)
    if (!byScanner) {
      if (byLine.size >= MOST_LINES) byLine.clear()
      byLine.set(line.content, (byScanner = new Map()))
    }
    let matches = byScanner.get(this)
    if (!matches) byScanner.set(this, (matches = new Map()))
    const key = position * OPTIONS + options
    let match = matches.get(key)
    if (match === undefined) matches.set(key, (match = find.call(this, line, position, options)))
    return match
  }
}

/** Takes effect once the highlighter has loaded a language. One that works in another way is left as it is. */
export function rememberMatches(shiki: Shiki): void {
  if (remembering.has(shiki)) return
  const [language] = shiki.getLoadedLanguages()
  if (language === undefined) return
  remembering.add(shiki)
  const scanner = shiki.getLanguage(language).createOnigScanner?.([])
  const prototype = scanner && (Object.getPrototypeOf(scanner) as Scanner)
  scanner?.dispose?.()
  if (typeof prototype?.findNextMatchSync !== 'function' || remembering.has(prototype)) return
  remembering.add(prototype)
  remember(prototype)
}
