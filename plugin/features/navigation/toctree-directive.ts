import { TOCTREE_NOTE, tocTree, type TocList, type Toctree } from './toctree.ts'
import { Problem } from '../../core/project/problem.ts'
import { item, late, link, list, node, note } from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import type { Heading, IndexedPage } from '../../core/links/site-view.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { unwrap } from '../../core/directives/read-block.ts'

function headingItems(page: IndexedPage, headings: Heading[], depth: number): Content {
  if (depth < 1) return null
  let level = Infinity
  const starts = headings.flatMap((heading, index) =>
    heading.level <= level ? ((level = heading.level), [index]) : [],
  )
  return starts.map((start, place) => {
    const { id, title } = headings[start]!
    const below = headings.slice(start + 1, starts[place + 1])
    return item(link({ url: `${page.url}#${id}` }, title), list(headingItems(page, below, depth - 1)))
  })
}

/** A page's headings without its title. */
const sectionsOf = ({ headings, title }: IndexedPage): Heading[] =>
  headings.filter((heading, index) => index > 0 || (heading.level > 1 && heading.title !== title))

function pageItems(lists: TocList[], depth: number, titlesOnly: boolean): Content {
  return lists
    .flatMap(({ items }) => items)
    .map(({ title, url, page, below }) => {
      const headings = page && below && !titlesOnly && headingItems(page, sectionsOf(page), depth - 1)
      return item(link({ url }, title), list([headings, below && pageItems(below, depth - 1, titlesOnly)]))
    })
}

export const toctree = defineDirective({
  name: 'toctree',
  summary: 'The pages named in its body, one a line, with their headings and their own toctrees.',
  argument: 'none',
  body: 'text',
  safe: true,
  options: {
    maxdepth: {
      type: 'integer',
      value: 'N',
      help: 'How many levels to list: 1 is the pages alone. All by default.',
    },
    caption: {
      type: 'string',
      value: 'TEXT',
      help: 'A title above the list, and of its group in the sidebar.',
    },
    titlesonly: { type: 'flag', help: 'Lists pages without their headings.' },
    hidden: { type: 'flag', help: 'Shows nothing in the page; the sidebar still has the list.' },
  },
  run({ body, bodyAt, options: { caption, hidden, maxdepth = 0, titlesonly = false } }) {
    const lines = body.split('\n').flatMap((line, index) => {
      const text = line.trim().replace(/^[-*+] +/, '')
      const [, title, target = text] = /^(.*\S)?\s*<([^<>]+)>$/.exec(text) ?? []
      return target ? [{ title, target: unwrap(target), at: bodyAt(index) }] : []
    })
    if (lines.length === 0)
      throw new Problem('this toctree lists no page', 'name pages or globs in its body, one a line')
    const written: Toctree = { lines, caption }
    return node(
      'section',
      { role: 'toctree' },
      note(TOCTREE_NOTE, written),
      late((site) => {
        // A hidden one is still looked up, so that its mistakes are found.
        const depth = hidden ? 1 : maxdepth > 0 ? maxdepth : Infinity
        const items = pageItems(tocTree([written], site.page, site, depth), depth, titlesonly)
        return (
          !hidden &&
          node(
            'section',
            { role: 'contents' },
            caption && node('paragraph', { role: 'caption' }, caption),
            list(items),
          )
        )
      }),
    )
  },
})
