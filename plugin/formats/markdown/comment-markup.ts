// The Markdown and HTML that authors write in comments, as plain Markdown.
import type { ElementNode, Node } from '../../core/content/nodes.ts'
import { textOf } from '../../core/content/walk.ts'
import { isBlockTag } from '../../languages/markdown/comment-html.ts'
import { fence } from '../../core/text/fence.ts'
import { destination, escapeText } from './escape.ts'
import { LINE_BREAK, block, joinLine, listItem, marked, quote, toBlocks, type Part } from './parts.ts'
import { table } from './table.ts'
import type { Writer } from './writer.ts'

const MARKS: Record<string, string> = {
  ...{ b: '**', strong: '**', summary: '**', dt: '**', caption: '**' },
  ...{ i: '*', em: '*', cite: '*', dfn: '*', s: '~~', del: '~~', strike: '~~' },
}
const CODE_TAGS = ['code', 'kbd', 'samp', 'tt', 'var']

/** The nearest elements with one of these tags. */
const elementsIn = (nodes: Node[], tags: string[]): ElementNode[] =>
  nodes.flatMap((node) => {
    if (typeof node === 'string' || node.type !== 'element') return []
    return tags.includes(node.tag) ? [node] : elementsIn(node.children, tags)
  })

/** HTML's own limit on `colspan`. */
const LONGEST_SPAN = 1000
const spanOf = (value: unknown): number => Math.max(1, Math.min(Number(value) || 1, LONGEST_SPAN))

/** Markdown has no cells that span. Each is repeated in its rows and followed by empty ones, so that the rest keep their columns. */
function cellGrid(rows: ElementNode[][], { write }: Writer): Part[][][] {
  const grid = rows.map((): Part[][] => [])
  rows.forEach((cells, row) => {
    let column = 0
    for (const { children, attributes } of cells) {
      while (grid[row]![column]) column++
      const text = joinLine(toBlocks(write(children))).trim()
      for (const covered of grid.slice(row, row + spanOf(attributes.rowspan)))
        for (let at = 0; at < spanOf(attributes.colspan); at++) covered[column + at] = at === 0 ? [text] : []
    }
  })
  return grid
}

function tableOf({ children }: ElementNode, writer: Writer): Part[] {
  const { write, context } = writer
  const rows = elementsIn(children, ['tr']).map((row) => elementsIn(row.children, ['th', 'td']))
  const hasHead = rows[0]?.every(({ tag }) => tag === 'th')
  const cells = cellGrid(rows, writer)
  return [
    ...write(elementsIn(children, ['caption'])),
    table(hasHead ? cells.shift() : undefined, cells, context),
  ]
}

function image({ attributes }: ElementNode, { context }: Writer): string {
  const [src, alt] = [String(attributes.src), escapeText(String(attributes.alt ?? ''))]
  const url = /^[a-z]+:/i.test(src) ? src : context.href(src)
  return url ? `![${alt}](${destination(url)})` : alt
}

export function commentMarkup(element: ElementNode, writer: Writer): Part | Part[] {
  const { tag, attributes, children } = element
  const { write } = writer
  if (tag === 'br') return LINE_BREAK
  if (tag === 'hr') return block('---')
  if (tag === 'img') return image(element, writer)
  if (tag === 'pre') return block(fence(textOf(children).replace(/^\n|\n$/g, '')))
  if (tag === 'table') return tableOf(element, writer)
  if (tag === 'blockquote') return quote(write(children))
  if (tag === 'li') return listItem(write(children))
  if (tag === 'ol') {
    const start = /^\d{1,9}$/.test(String(attributes.start)) ? Number(attributes.start) : 1
    return elementsIn(children, ['li']).map((item, at) => listItem(write(item.children), `${start + at}. `))
  }
  if (CODE_TAGS.includes(tag)) return write({ type: 'inlineCode', children })
  // Markdown has no way to write these, and `x2` is not `x²`.
  if (tag === 'sub' || tag === 'sup') return [`<${tag}>`, ...write(children), `</${tag}>`]
  const parts = MARKS[tag] ? [marked(MARKS[tag], write(children))] : write(children)
  return isBlockTag(tag) ? toBlocks(parts) : parts
}
