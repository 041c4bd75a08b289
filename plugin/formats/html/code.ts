import type { CodeLink, StyledSpan } from '../../core/content/code.ts'
import type { CodeNode } from '../../core/content/nodes.ts'
import type { AnsiStyle } from '../../core/terminal/ansi-style.ts'
import { classes, openingTag } from './elements.ts'
import { escapeHtml } from './escape.ts'

/** How a text is coloured: the length and the CSS of each stretch, in order. */
export type Colours = [length: number, style: string][]

/** Code in a signature's box. */
export interface LaidOutCode extends CodeNode {
  /** Each line tells its indentation, which the style sheet keeps where the line wraps. */
  hangs?: boolean
  /** The code before this offset is in the page, but is not shown. */
  hiddenUpTo?: number
}

interface Span {
  isHidden?: boolean
  text: string
  class?: string
  style?: string
}

/** The style sheet fits the 8 named colours to light and dark. */
function ansiLook({ foreground, background, effects }: AnsiStyle): Omit<Span, 'text'> {
  const value = (colour: string): string => (colour.startsWith('#') ? colour : `var(--ls-ansi-${colour})`)
  const names = [...effects, foreground && (foreground.startsWith('#') ? 'exact' : 'fg'), background && 'bg']
  const style = [foreground && `--ls-fg:${value(foreground)}`, background && `--ls-bg:${value(background)}`]
  return {
    class: classes(...names.map((name) => name && `ls-ansi-${name}`)),
    style: style.filter(Boolean).join(';'),
  }
}

const lookOf = ({ text, role, ansi }: StyledSpan): Span => ({
  text,
  class: role && `ls-${role}`,
  ...(ansi && ansiLook(ansi)),
})

function spansOf({ text, spans }: CodeNode, colours: Colours = []): Span[] {
  if (spans) return spans.map(lookOf)
  let start = 0
  const coloured = colours.map(([length, style]) => ({ text: text.slice(start, (start += length)), style }))
  return [...coloured, { text: text.slice(start) }]
}

/** Empty for text with no look of its own. */
const spanOpening = ({ class: className, style, isHidden }: Span): string =>
  className || style || isHidden
    ? openingTag('span', { class: className, style: style || undefined, hidden: isHidden })
    : ''

function hideUpTo(spans: Span[], end: number): Span[] {
  let start = 0
  const rest = spans.map((span) => {
    const from = Math.max(0, end - start)
    start += span.text.length
    return { ...span, text: span.text.slice(from) }
  })
  const text = spans.map((span) => span.text).join('')
  return [{ text: text.slice(0, end), isHidden: true }, ...rest]
}

/**
 * Code as styled spans, with links laid over them and a span around each line if the code asks for that. It writes
 * text and makes no elements, since the tokens of code are most of a reference page.
 */
export function codeHtml(
  code: LaidOutCode,
  found: CodeLink[],
  colours: Colours | undefined,
  linkHtml: (to: CodeLink['to'], text: string) => string,
): string {
  const links = [...(code.links ?? []), ...(code.marked ?? []), ...found].sort((a, b) => a.start - b.start)
  const hasLines = code.hasLineIds ?? code.emphasized ?? code.hangs
  const lines = ['']
  let position = 0
  let next = 0

  function linked(text: string): string {
    let html = ''
    const [start, end] = [position, position + text.length]
    for (let over: CodeLink | undefined; (over = links[next]) && over.start < end; next++) {
      const [from, to] = [Math.max(over.start, position), Math.min(over.end, end)]
      if (to > from) {
        const inner = text.slice(from - start, to - start)
        html += escapeHtml(text.slice(position - start, from - start))
        html += code.marked?.includes(over) ? `<mark>${escapeHtml(inner)}</mark>` : linkHtml(over.to, inner)
        position = to
      }
      if (over.end > end) break
    }
    html += escapeHtml(text.slice(position - start))
    position = end
    return html
  }

  const spans = spansOf(code, colours)
  for (const span of code.hiddenUpTo ? hideUpTo(spans, code.hiddenUpTo) : spans) {
    const parts = hasLines && span.text.includes('\n') ? span.text.split('\n') : [span.text]
    for (let index = 0; index < parts.length; index++) {
      if (index > 0) {
        lines.push('')
        position++
      }
      const html = linked(parts[index]!)
      const opening = html && spanOpening(span)
      lines[lines.length - 1] += opening ? `${opening}${html}</span>` : html
    }
  }

  if (!hasLines) return lines[0]!
  const indents = code.hangs ? code.text.split('\n').map((line) => line.search(/\S|$/)) : []
  const wrapped = lines.map((line, index) => {
    const id = code.hasLineIds && `L${index + 1}`
    const className = code.emphasized?.includes(index) ? 'line highlighted' : 'line'
    const style = indents[index] ? `--ls-indent:${indents[index]}` : undefined
    // A line with nothing in it would have no height where lines are blocks.
    return `${openingTag('span', { id, class: className, style })}${line || '<wbr>'}</span>`
  })
  return wrapped.join('\n')
}
