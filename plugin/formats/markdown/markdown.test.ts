import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { parse } from 'node-html-parser'
import { expect, test } from 'vitest'
import { code, inlineCode, node, paragraph } from '../../core/content/build.ts'
import { toMarkdown } from './markdown.ts'

const md = new MarkdownIt({ html: true })
const context = { translate: (label) => label, target: () => '' }
const written = (content) => toMarkdown(content, context)
const shown = (content, selector) =>
  parse(md.render(written(content)), { blockTextElements: {} }).querySelectorAll(selector)

const pieces = [
  ...'`|<>*_[]()\\&#!~-+=:.$1 a\n',
  '```',
  '&amp;',
  '<b>',
  '    ',
  '1. ',
  ':::',
  '{{',
  '---',
  'é',
]
const anyText = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''))
const check = (property) => fc.assert(fc.property(anyText, property), { seed: 16, numRuns: 1500 })
const words = (text) => text.trim().replace(/\s+/g, ' ')

test('output and laid-out help are unchanged once parsed', () =>
  check((text) => {
    for (const content of [node('terminal', { title: [] }, code({ text })), { type: 'verbatim', text }]) {
      const tokens = md.parse(written(content), {})
      expect(tokens.map(({ type, content }) => [type, content])).toEqual([['fence', text && `${text}\n`]])
    }
  }))

test('help is unchanged but for its white space, and makes no markup', () =>
  check((text) => {
    for (const role of [undefined, 'lines']) {
      const all = shown(node('paragraph', { role }, text.replace(/\n\s*\n/g, '\n').trim()), '*')
      expect(all.map(({ tagName }) => tagName).filter((tag) => tag !== 'P' && tag !== 'BR')).toEqual([])
      expect(words(all[0]?.textContent ?? '')).toBe(words(text))
    }
  }))

test('a cell is unchanged, as text and as code', () =>
  check((text) => {
    // markdown-it trims a code span of spaces alone, which CommonMark does not.
    fc.pre(!/^[ \n]+$/.test(text))
    const asCode = node('row', {}, node('cell', {}, inlineCode(text)), node('cell', {}, 'end'))
    const table = node('table', { role: 'dataFile', title: [], textRows: [[text, 'end']] }, asCode)
    const cells = shown(table, 'td')
    expect(cells.map(({ textContent }) => textContent)).toEqual([
      text.replaceAll('\n', ' '),
      'end',
      text,
      'end',
    ])
  }))

test('ordinary text gets no backslashes', () => {
  const text = 'Use snake_case, a * b, x < 3 & more: costs $5 (see #4). 1.5 - or so!'
  expect(written(paragraph(text))).toBe(text)
})

const element = (tag, ...children) => ({ type: 'element', tag, attributes: {}, children })

test.each([
  [[element('b', 'a:'), 'b'], '<strong>a:</strong>b'],
  [['a', element('i', inlineCode('b'))], 'a<em>`b`</em>'],
  [[element('b', 'a:'), ' b', element('s', 'c'), element('i', 'd')], '**a:** b~~c~~*d*'],
])('emphasis is HTML only where marks would show: %#', (content, markdown) =>
  expect(written(paragraph(content))).toBe(markdown),
)

test('each character keeps its emphasis, and no mark shows', () => {
  const text = fc
    .array(fc.constantFrom(...'ab1 :("*_~\\€。日', '😀', ' * '), { maxLength: 3 })
    .map((it) => it.join(''))
  const { inline } = fc.letrec((tie) => ({
    inline: fc.array(fc.oneof({ maxDepth: 3 }, text, tie('styled')), { maxLength: 4 }),
    styled: fc
      .tuple(fc.constantFrom('b', 'i', 's'), tie('inline'))
      .map(([tag, inner]) => element(tag, ...inner)),
  }))
  const STYLES = { b: 'b', STRONG: 'b', i: 'i', EM: 'i', s: 's', S: 's', DEL: 's' }
  /** Of content, or of parsed HTML. */
  const styled = (it, around = []) => {
    if (typeof it === 'string' || it.nodeType === 3)
      return [...(it.text ?? it).replace(/\s/g, '')].map(
        (character) => character + [...new Set(around)].sort(),
      )
    const style = STYLES[it.tag ?? it.tagName] ?? []
    return (it.childNodes ?? it.children).flatMap((child) => styled(child, around.concat(style)))
  }
  fc.assert(
    fc.property(inline, (nodes) => {
      const content = paragraph(nodes)
      expect(shown(content, 'p').flatMap((it) => styled(it))).toEqual(styled(content))
    }),
    { seed: 16, numRuns: 3000 },
  )
})
