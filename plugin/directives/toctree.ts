import { TOCTREE_NOTE, tocItems, toctreesOf, type Toctree } from '../links/toctree.ts'
import { Problem } from '../project/problem.ts'
import { h, late, link, note, toNodes, unsearchable, type Content } from '../render/content.ts'
import type { Heading, IndexedPage, SiteView } from '../render/site-view.ts'
import { defineDirective } from '../syntax/directive.ts'
import { unwrap } from '../syntax/read-block.ts'

const list = (items: Content): Content => toNodes(items).length > 0 && h('ul', {}, items)

function headingItems(page: IndexedPage, headings: Heading[], depth: number): Content {
  if (depth < 1) return null
  let level = Infinity
  const starts = headings.flatMap((heading, index) =>
    heading.level <= level ? ((level = heading.level), [index]) : [],
  )
  return starts.map((start, place) => {
    const { id, title } = headings[start]!
    const below = headings.slice(start + 1, starts[place + 1])
    return h('li', {}, link({ url: `${page.url}#${id}` }, title), list(headingItems(page, below, depth - 1)))
  })
}

function pageItems(toctree: Toctree, from: IndexedPage[], site: SiteView, depth: number): Content {
  if (depth < 1) return null
  return tocItems(toctree, from.at(-1)!, site).map(({ title, url, page }) => {
    const below = page &&
      !from.includes(page) && [
        headingItems(
          page,
          page.headings.filter(
            (heading, index) => index > 0 || (heading.level > 1 && heading.title !== page.title),
          ),
          depth - 1,
        ),
        toctreesOf(page, site).map((nested) => pageItems(nested, [...from, page], site, depth - 1)),
      ]
    return h('li', {}, link({ url }, title), list(below))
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
    hidden: { type: 'flag', help: 'Shows nothing in the page; the sidebar still has the list.' },
  },
  run({ body, bodyAt, options: { caption, hidden, maxdepth = 0 } }) {
    const lines = body.split('\n').flatMap((line, index) => {
      const [, title, target = line.trim()] = /^(.*\S)\s*<([^<>]+)>$/.exec(line.trim()) ?? []
      return target ? [{ title, target: unwrap(target), at: bodyAt(index) }] : []
    })
    if (lines.length === 0)
      throw new Problem('this toctree lists no page', 'name pages or globs in its body, one a line')
    const written: Toctree = { lines, caption }
    return h(
      'div',
      'ls-toctree',
      note(TOCTREE_NOTE, written),
      late((site) => {
        // A hidden one is still looked up, so that its mistakes are found.
        const items = pageItems(written, [site.page], site, hidden ? 1 : maxdepth > 0 ? maxdepth : Infinity)
        return !hidden && unsearchable(h('div', {}, caption && h('p', 'ls-caption', caption), list(items)))
      }),
    )
  },
})
