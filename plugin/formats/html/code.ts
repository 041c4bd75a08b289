import { link } from '../../core/content/build.ts'
import type { CodeLink, StyledSpan } from '../../core/content/code.ts'
import type { CodeNode, Node } from '../../core/content/nodes.ts'
import type { AnsiStyle } from '../../core/terminal/ansi-style.ts'
import { classes, h } from './elements.ts'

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

/** Code as styled spans, with links laid over them and a span around each line if the code asks for that. */
export function codeNodes(code: LaidOutCode, found: CodeLink[], colours?: Colours): Node[] {
  const links = [...(code.links ?? []), ...(code.marked ?? []), ...found].sort((a, b) => a.start - b.start)
  const hasLines = code.hasLineIds ?? code.emphasized ?? code.hangs
  const lines: Node[][] = [[]]
  let position = 0
  let next = 0

  function linked(text: string): Node[] {
    const nodes: Node[] = []
    const [start, end] = [position, position + text.length]
    for (let over: CodeLink | undefined; (over = links[next]) && over.start < end; next++) {
      const [from, to] = [Math.max(over.start, position), Math.min(over.end, end)]
      if (to > from) {
        nodes.push(
          text.slice(position - start, from - start),
          code.marked?.includes(over)
            ? h('mark', {}, text.slice(from - start, to - start))
            : link(over.to, text.slice(from - start, to - start)),
        )
        position = to
      }
      if (over.end > end) break
    }
    nodes.push(text.slice(position - start))
    position = end
    return nodes
  }

  const spans = spansOf(code, colours)
  for (const span of code.hiddenUpTo ? hideUpTo(spans, code.hiddenUpTo) : spans) {
    const parts = hasLines ? span.text.split('\n') : [span.text]
    parts.forEach((part, index) => {
      if (index > 0) {
        lines.push([])
        position++
      }
      const nodes = linked(part)
      const styled = part && (span.style || span.class || span.isHidden)
      lines
        .at(-1)!
        .push(
          ...(styled
            ? [h('span', { class: span.class, style: span.style || undefined, hidden: span.isHidden }, nodes)]
            : nodes),
        )
    })
  }

  if (!hasLines) return lines[0]!
  const indents = code.hangs ? code.text.split('\n').map((line) => line.search(/\S|$/)) : []
  return lines.flatMap((line, index) => {
    const id = code.hasLineIds && `L${index + 1}`
    const className = classes('line', code.emphasized?.includes(index) && 'highlighted')
    const style = indents[index] ? `--ls-indent:${indents[index]}` : undefined
    // A line with nothing in it would have no height where lines are blocks.
    const children = line.some(Boolean) ? line : h('wbr')
    return [...(index > 0 ? ['\n'] : []), h('span', { id, class: className, style }, children)]
  })
}
