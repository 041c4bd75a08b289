// The HTML of paragraphs, lists, tables and boxes.
import type { Content, Node, NodeOf, TableNode } from '../../core/content/nodes.ts'
import { breakable } from './breakable.ts'
import { classes, h, unsearchable, type Element, type Markup } from './elements.ts'

const PARAGRAPH_CLASSES = {
  rubric: 'ls-rubric',
  caption: 'ls-caption',
  alias: 'ls-alias',
  badges: 'ls-badges',
  lines: 'ls-lines',
  usage: 'ls-usage ls-lines',
  asWritten: 'ls-as-written',
}

function list({ role, children }: NodeOf<'list'>): Content {
  const items = children as NodeOf<'item'>[]
  if (role === 'subcommands')
    return unsearchable(
      h(
        'ul',
        'ls-subcommands',
        items.map((item) => h('li', {}, item.children, ' ')),
      ),
    )
  if (role !== 'commandSummaries')
    return h('ul', { class: role && { names: 'ls-names', todos: 'ls-todolist' }[role] }, items)
  const rows = items.map((item) =>
    h('div', {}, h('dt', {}, item.title), ' ', h('dd', {}, item.children), ' '),
  )
  return unsearchable(h('dl', 'ls-command-summaries', rows))
}

function item({ name, title, children }: NodeOf<'item'>): Content {
  if (name === undefined) return h('li', {}, title, children)
  const detail = children.length > 0 && [' ', h('span', {}, children)]
  return h('li', { class: 'ls-item', 'data-name': name }, breakable(title), detail)
}

function table({ role, title, widths, textRows = [], children }: TableNode): Content {
  const isData = role === 'data' || role === 'dataFile'
  function row({ isHeader, about, children: cells }: NodeOf<'row'>): Node {
    const name = { 'data-name': about?.name }
    const kind = { 'data-kind': about?.kind }
    const cell = isHeader ? { tag: 'th', scope: isData ? 'col' : undefined } : { tag: 'td' }
    return h(
      'tr',
      role === 'commands' && about ? { class: 'ls-item', ...kind, ...name } : { ...name, ...kind },
      cells.map((inner) => h(cell.tag, { scope: cell.scope }, inner)),
    )
  }
  const rows = children as NodeOf<'row'>[]
  const head = rows.filter(({ isHeader }) => isHeader).map(row)
  const parts = [
    title.length > 0 && h('caption', {}, title),
    widths &&
      h(
        'colgroup',
        {},
        widths.map((width) => h('col', { style: `width: ${+width.toFixed(2)}%` })),
      ),
    head.length > 0 && h('thead', {}, head),
    h(
      'tbody',
      {},
      rows.filter(({ isHeader }) => !isHeader).map(row),
      textRows.map((cells): Element => ({
        ...h('tr'),
        makeChildren: () => cells.map((cell) => h('td', {}, cell)),
      })),
    ),
  ]
  if (role === 'symbols') return unsearchable(h('div', 'ls-summary', h('table', {}, parts)))
  if (role === 'commands') return h('table', { class: 'ls-commands', tabindex: 0 }, parts)
  const frame = { class: classes('ls-csv', role === 'dataFile' && 'ls-csv-file'), tabindex: 0 }
  return h('div', frame, h('table', { class: widths && 'ls-sized' }, parts))
}

/** In the frame of VitePress's own containers. */
function notice({ tone, directive, id, title, children }: NodeOf<'notice'>): Content {
  const attributes = { class: classes(directive && `ls-note ls-${directive}`, tone, 'custom-block'), id }
  return tone === 'details'
    ? h('details', attributes, h('summary', {}, title), children)
    : h('div', attributes, h('p', 'custom-block-title', title), children)
}

function section({ role, children }: NodeOf<'section'>): Content {
  // Search already has each name of an index at its entry, and each title of a toctree at its page.
  if (role === 'genindex' || role === 'modindex')
    return unsearchable(h('div', `ls-index ls-${role}`, children))
  if (role === 'contents') return unsearchable(h('div', {}, children))
  return h('div', { class: role && { toctree: 'ls-toctree', letters: 'ls-index-letters' }[role] }, children)
}

export const proseMarkup = {
  inlineCode: ({ isType, children }) =>
    isType ? unsearchable(h('code', 'ls-type', children)) : h('code', {}, children),
  struck: ({ children }) => h('s', {}, children),
  jump: ({ to, children }) => h('a', { href: `#${to}` }, children),
  anchor: ({ id }) => h('span', { class: 'ls-other-id', id }),
  paragraph: ({ role, children }) => h('p', { class: role && PARAGRAPH_CLASSES[role] }, children),
  verbatim: ({ text }) => h('pre', { class: 'ls-verbatim', tabindex: 0 }, text),
  folded({ role, isOpen, title, children }) {
    const summary = unsearchable(h('summary', {}, title))
    // Search finds an example in its guide.
    if (role)
      return unsearchable(h('details', { class: 'ls-guide-example', open: isOpen }, summary, children))
    return h('details', 'ls-more', summary, children)
  },
  // A table makes the elements of its rows and cells.
  row: ({ children }) => children,
  cell: ({ children }) => children,
  deferred: ({ children }) => children,
  note: () => undefined,
  list,
  item,
  table,
  notice,
  section,
} satisfies Partial<Markup>
