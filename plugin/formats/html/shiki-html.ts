// Reads the HTML of the site's own highlighter, to take its colours or to lay links over it.
import type { Snippet } from '../../core/content/code.ts'
import { codeLines } from '../../core/text/code-marks.ts'
import type { Colours } from './code.ts'
import { unescapeHtml } from './escape.ts'
import { aroundTwoslash } from './twoslash.ts'

const TAG_OR_TEXT = /<[^>]*>|[^<]+/g

function codeRange(html: string): [number, number] | undefined {
  const opening = /<code[^>]*>/.exec(html)
  const end = html.lastIndexOf('</code>')
  return opening && end > opening.index ? [opening.index + opening[0].length, end] : undefined
}

/** The colours that `html` gives `text` from the offset `from` on, or none if it holds anything else. */
export function coloursIn(html: string, text: string, from = 0): Colours {
  const colours: Colours = []
  const styles: string[] = []
  let seen = ''
  for (const [piece] of html.slice(...(codeRange(html) ?? [0, 0])).matchAll(TAG_OR_TEXT)) {
    if (piece.startsWith('<span')) {
      const style = unescapeHtml(/ style="([^"]*)"/.exec(piece)?.[1] ?? '')
      styles.push(
        style.includes('color') || style.includes('--shiki')
          ? style.replace(/;$/, '')
          : (styles.at(-1) ?? ''),
      )
    } else if (piece === '</span>') styles.pop()
    else if (!piece.startsWith('<')) {
      const stretch = unescapeHtml(piece)
      const style = styles.at(-1) ?? ''
      const last = colours.at(-1)
      seen += stretch
      const length = Math.min(stretch.length, seen.length - from)
      if (length <= 0) continue
      if (last && (last[1] === style || stretch.trim() === '')) last[0] += length
      else colours.push([length, style])
    }
  }
  return text.startsWith(seen) ? colours : []
}

/** A stretch of a fence's source, and the tag that opens its link. */
export interface Overlay {
  start: number
  end: number
  openingTag: string
}

function overlayLine(html: string, overlays: Overlay[], lineStart: number): string {
  let position = lineStart
  return html.replace(TAG_OR_TEXT, (piece) => {
    if (piece.startsWith('<')) return piece
    let result = ''
    let open: Overlay | undefined
    for (const [unit] of piece.matchAll(/&#?\w+;|[^]/g)) {
      const over = overlays.find(({ start, end }) => start <= position && position < end)
      if (over !== open) result += (open ? '</a>' : '') + (over?.openingTag ?? '')
      open = over
      result += unit
      position += unescapeHtml(unit).length
    }
    return result + (open ? '</a>' : '')
  })
}

/** What may be left of a line once its code is taken away: nothing, or a comment. */
const AFTER_CODE = /^\s*(?:$|\{?\/[/*]|#|<!--|::|REM\b)/

/** Lines are matched to the source, as marks and whole lines may have been cut out. */
function overlayLines(code: string, source: string, overlays: Overlay[]): string {
  let offset = 0
  const sourceLines = source
    .split('\n')
    .map((text) => ({ text, start: (offset += text.length + 1) - text.length - 1 }))
  let from = 0

  const lines = code.split('\n').map((line) => {
    const shown = unescapeHtml(line.replace(/<[^>]*>/g, '')).trimEnd()
    // What is left of a comment that held a mark may differ from the source, but the code before it does not.
    const before = shown.replace(/\s*(\/\/|\/\*|#|<!--).*/, '')
    const isSource = ({ text }: { text: string }, index: number): boolean =>
      index >= from &&
      (text.trimEnd() === shown ||
        (before.trim() !== '' && text.startsWith(before) && AFTER_CODE.test(text.slice(before.length))))
    const found = shown.trim() ? sourceLines.findIndex(isSource) : -1
    if (found < 0) return line
    from = found + 1
    const { start } = sourceLines[found]!
    const within = overlays.filter((overlay) => overlay.start >= start && overlay.end <= start + shown.length)
    return within.length > 0 ? overlayLine(line, within, start) : line
  })
  return lines.join('\n')
}

/** Adds links to a highlighted fence. */
export function overlayLinks(
  html: string,
  snippet: Pick<Snippet, 'text' | 'flags'>,
  overlays: Overlay[],
): string {
  const range = codeRange(html)
  if (!range) return html
  // A line that Twoslash has cut must not be taken for one like it that is shown.
  const lines = snippet.flags.includes('twoslash') ? codeLines(snippet) : []
  const source = snippet.text
    .split('\n')
    .map((text, index) => (lines[index]?.isHidden ? ' '.repeat(text.length) : text))
  const code = aroundTwoslash(html.slice(...range), (own) => overlayLines(own, source.join('\n'), overlays))
  return html.slice(0, range[0]) + code + html.slice(range[1])
}
