// Paragraphs, links, lists, tables and boxes as Markdown.
import { link as linkTo } from '../../core/content/build.ts'
import type { HeadingNode, LinkNode, Node, NodeOf, TableNode } from '../../core/content/nodes.ts'
import { textOf } from '../../core/content/walk.ts'
import { commentMarkup } from './comment-markup.ts'
import { codeSpan, fence } from '../../core/text/fence.ts'
import { destination, escapeText } from './escape.ts'
import { block, joinLine, listItem, marked, quote, runIn, toBlocks, type Part } from './parts.ts'
import { table as tableBlock } from './table.ts'
import type { Rules, Writer } from './writer.ts'

function link({ to, children }: LinkNode, { write, context }: Writer): string {
  const found = context.site.resolve(to)
  const title = ('title' in found && found.title) || ('target' in to ? to.target : '')
  const text = joinLine(write(children.length > 0 ? children : title)).replaceAll('\n', ' ')
  const url = 'problem' in found ? undefined : found.external ? found.url : context.href(found.url)
  return url ? `[${text}](${destination(url)})` : text
}

/** Code cannot hold a link, so it is cut around each. */
function inlineCode({ children }: NodeOf<'inlineCode'>, { write, context }: Writer): string {
  let written = ''
  let text = ''
  for (const child of children) {
    const words = textOf([child])
    const isLink = typeof child !== 'string' && child.type === 'link'
    const linked = isLink && joinLine(write(linkTo(child.to, { type: 'inlineCode', children: [words] })))
    if (linked && linked !== codeSpan(words)) {
      written += codeSpan(text) + linked
      text = ''
    } else text += typeof child !== 'string' && child.type === 'label' ? context.translate(words) : words
  }
  return written + codeSpan(text)
}

/** The words of some nodes as they will be read. */
const wordsOf = (nodes: Node[], { translate }: Writer['context']): string =>
  nodes
    .map((node) =>
      typeof node !== 'string' && node.type === 'label' ? translate(node.text) : textOf([node]),
    )
    .join('')

function heading({ depth, id = '', kind, defines, children }: HeadingNode, { write, context }: Writer): Part {
  const words = wordsOf(children, context).replaceAll('\n', ' ').trim()
  const isStruck = children.some((child) => typeof child !== 'string' && child.type === 'struck')
  const name = defines
    ? codeSpan(words)
    : joinLine(write(children)).replaceAll('\n', ' ').replace(/#$/, '\\#')
  const lead = kind ? `${context.translate(kind)} ` : ''
  context.target(id, lead + words)
  return block(
    `${'#'.repeat(Math.min(depth + 1, 6))} ${escapeText(lead)}${isStruck && defines ? `~~${name}~~` : name}`,
  )
}

function paragraph({ role, children }: NodeOf<'paragraph'>, { write }: Writer): Part[] {
  if (role === 'asWritten' || role === 'usage') return [block(fence(textOf(children)))]
  if (role === 'rubric' || role === 'caption') return toBlocks([marked('**', write(children))])
  const blocks = toBlocks(write(children))
  return role === 'lines'
    ? blocks.map((each) => ({ ...each, text: each.text.replaceAll('\n', '\\\n') }))
    : blocks
}

function item({ title, children }: NodeOf<'item'>, { write }: Writer): Part {
  const lead = joinLine(write(title))
  return listItem(lead ? runIn(`${lead}:`, lead, write(children)) : write(children))
}

function table({ title, children, textRows = [] }: TableNode, { write, context }: Writer): Part[] {
  const rows = children as NodeOf<'row'>[]
  const cells = rows.map((row) => row.children.map((cell) => write(cell)))
  const head = rows[0]?.isHeader ? cells.shift() : undefined
  const all = [...cells, ...textRows.map((row) => row.map((cell) => [escapeText(cell)]))]
  return [...toBlocks([marked('**', write(title))]), tableBlock(head, all, context)]
}

/** A title in bold, with the anchor of its box. */
export const titleLine = (title: Node[], { write, context }: Writer, id?: string): Part[] =>
  toBlocks([id ? context.target(id) : '', marked('**', write(title))])

export const proseRules = {
  label: ({ text }, { context }) => escapeText(context.translate(text)),
  struck: ({ children }, { write }) => marked('~~', write(children)),
  jump: ({ to, children }, { write, context }) =>
    write([linkTo({ url: `${context.site.page.url}#${to}` }, children), ' ']),
  anchor: ({ id }, { context }) => context.target(id!),
  verbatim: ({ text }) => block(fence(text)),
  markdown: (node, { context }) => (node.inline ? context.markdown(node) : block(context.markdown(node))),
  list: ({ children }, { write }) => write(children),
  row: ({ children }, { write }) => write(children),
  cell: ({ children }, { write }) => write(children),
  notice: ({ id, title, children }, writer) =>
    quote([...titleLine(title, writer, id), ...writer.write(children)]),
  // With nothing to fold it in, one fence of a guide would stand again under each member that it uses.
  folded: ({ role, isOpen, children }, { write }) =>
    role === 'guideExamples' && !isOpen ? [] : toBlocks(write(children)),
  section: ({ children }, { write }) => toBlocks(write(children)),
  deferred: ({ children }, { write }) => write(children),
  late: (node, { write, context }) => write(context.expand(node)),
  replaceable: (node, { write, context }) => write(context.expand(node)),
  note: () => [],
  element: commentMarkup,
  link,
  inlineCode,
  heading,
  paragraph,
  item,
  table,
} satisfies Partial<Rules>
