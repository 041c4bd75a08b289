import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { parse } from 'node-html-parser'
import { expect, test } from 'vitest'
import { readDocstring } from '../docstring/read-docstring.ts'

const md = new MarkdownIt({ html: true })
const read = (text, format = '') =>
  readDocstring(
    { text, file: 'a.py', line: 10, module: 'a', format, names: {} },
    { file: 'a.py', scopes: ['a'], isTested: false },
  )

/** The text that a reader gets from all the parts of a docstring. */
function shown(part) {
  if (typeof part !== 'object' || !part) return typeof part === 'string' ? part : ''
  if ('file' in part) return parse(md.render(part.text), { blockTextElements: {} }).textContent
  return Object.values(part).map(shown).join(' ')
}

/** Each `W` becomes a word of its own. */
const LINES = [
  ...['', '', 'W W.', 'W:', 'W::', '- W', '1. W', '| W', '>>> W', 'W -- W', '*W* ``W`` `W`', ':func:`W` W'],
  ...[':param W: W', ':type W: W', ':returns: W', ':rtype: W', ':raises W: W', ':W: W', ':Example:'],
  ...['Args:', 'Returns:', 'Raises:', 'Note:', 'Example:', 'Attributes:', 'Deprecated:', 'W (W): W', 'W: W'],
  ...[
    'Parameters\n----------',
    'Returns\n-------',
    'See Also\n--------',
    'Notes\n-----',
    'W : W',
    'W\n=====',
  ],
  ...[
    '.. note:: W',
    '.. versionadded:: W',
    '.. deprecated:: W W',
    '.. code-block::\n',
    '.. W',
    '.. math:: W\n',
  ],
  ...['== ==\nW  W\n== ==', '.. list-table::\n', '* - W', '## Returns', '!!! note "W"', '```\nW\n```'],
]
const line = fc.tuple(fc.constantFrom(0, 0, 2, 4, 8), fc.constantFrom(...LINES))
const docstring = fc.array(line, { maxLength: 10 }).map((lines) => {
  let count = 10
  return lines
    .map(([indent, text]) => text.replace(/^/gm, ' '.repeat(indent)))
    .join('\n')
    .replace(/\bW\b/g, () => `w${count++}`)
})

test('no word of a docstring is lost, whatever its blocks', () =>
  fc.assert(
    fc.property(docstring, (text) => {
      const all = shown(read(text))
      expect((text.match(/w\d+/g) ?? []).filter((word) => !all.includes(word))).toEqual([])
    }),
    { seed: 23, numRuns: 3000 },
  ))

test.each([
  [`${'- '.repeat(4000)}end`, '50 levels'],
  [`${'word '.repeat(20_000)}end`, '100000 characters'],
])('a docstring past a limit is shown as it is, with a warning: %#', (text, limit) => {
  const { comment } = read(text)
  expect(shown(comment.body).trim()).toBe(text)
  expect(comment.warnings).toMatchObject([
    { file: 'a.py', line: 10, message: expect.stringContaining(limit) },
  ])
})

test('a long list of types that is no item is read as prose', () => {
  const text = `${'list[int], '.repeat(100)}and so on`
  expect(shown(read(`Returns:\n    ${text}`).returns).trim()).toBe(text)
})
