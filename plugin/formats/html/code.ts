import {
  h,
  link,
  type CodeLink,
  type CodeNode,
  type Node,
  type StyledSpan,
} from '../../core/content/content.ts'

/** How a text is coloured: the length and the CSS of each stretch, in order. */
export type Colours = [length: number, style: string][]

function spansOf({ text, spans }: CodeNode, colours: Colours = []): StyledSpan[] {
  if (spans) return spans
  let start = 0
  const coloured = colours.map(([length, style]) => ({ text: text.slice(start, (start += length)), style }))
  return [...coloured, { text: text.slice(start) }]
}

/** Code as styled spans, with links laid over them and a span around each line if the code asks for that. */
export function codeNodes(code: CodeNode, colours?: Colours): Node[] {
  const links = [...(code.links ?? []), ...(code.snippet?.links ?? [])].sort((a, b) => a.start - b.start)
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
          link(over.to, text.slice(from - start, to - start)),
        )
        position = to
      }
      if (over.end > end) break
    }
    nodes.push(text.slice(position - start))
    position = end
    return nodes
  }

  for (const span of spansOf(code, colours)) {
    const parts = code.lineAttributes ? span.text.split('\n') : [span.text]
    parts.forEach((part, index) => {
      if (index > 0) {
        lines.push([])
        position++
      }
      const nodes = linked(part)
      const styled = part && (span.style || span.class)
      lines
        .at(-1)!
        .push(...(styled ? [h('span', { class: span.class, style: span.style || undefined }, nodes)] : nodes))
    })
  }

  if (!code.lineAttributes) return lines[0]!
  return lines.flatMap((line, index) => {
    const attributes = code.lineAttributes!(index)
    const className = ['line', attributes.class].filter(Boolean).join(' ')
    // A line with nothing in it would have no height where lines are blocks.
    const children = line.some(Boolean) ? line : h('wbr')
    return [...(index > 0 ? ['\n'] : []), h('span', { ...attributes, class: className }, children)]
  })
}
