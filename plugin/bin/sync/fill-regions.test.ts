import fc from 'fast-check'
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { Problem } from '../../core/project/problem.ts'
import { decodeText } from '../../core/project/text-file.ts'
import { markedParts } from '../../languages/markdown/marked-regions.ts'
import { fillRegions } from './fill-regions.ts'

const [OPEN, CLOSE] = ['<!-- lockstep: todo -->', '<!-- /lockstep -->']
const regionsIn = (bytes) =>
  markedParts(decodeText(bytes), 'README.md').filter(({ type }) => type === 'region')
const fill = (bytes, markdown) =>
  fillRegions('README.md', bytes, new Map(regionsIn(bytes).map((region) => [region, markdown])))

function outside(bytes) {
  const regions = regionsIn(bytes)
  const lines = decodeText(bytes).split('\n')
  return lines.filter((_, at) => !regions.some(({ start, end }) => at >= start && at < end))
}

const prefix = fc.constantFrom('', '', '> ', '  ', '    ')
const line = fc.constantFrom(
  '',
  'Née',
  '# Title',
  '- item',
  '```',
  '~~~',
  '<details>',
  '<!--',
  '-->',
  OPEN,
  CLOSE,
)
const part = fc.tuple(prefix, fc.oneof(line, fc.constant(`${OPEN}\n${CLOSE}`)))
const save = fc.constantFrom(
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
)

test('any file is refused at a line, or keeps all outside its regions and is the same when filled again', () => {
  let filled = 0
  fc.assert(
    fc.property(
      fc.array(part, { maxLength: 6 }),
      fc.array(line, { maxLength: 3 }),
      save,
      (parts, lines, saved) => {
        const before = saved(parts.map(([start, text]) => text.replace(/^/gm, start)).join('\n'))
        let after
        try {
          after = fill(before, lines.join('\n'))
        } catch (error) {
          expect(error).toBeInstanceOf(Problem)
          expect(error.at.line).toBeGreaterThan(0)
          return
        }
        filled += Number(!after.equals(before))
        expect(outside(after)).toEqual(outside(before))
        expect(fill(after, lines.join('\n'))).toEqual(after)
      },
    ),
    { seed: 1, numRuns: 1000 },
  )
  expect(filled).toBeGreaterThan(100)
})

test('a region on the first line, after a byte-order mark, stays in its quote', () => {
  expect(fill(Buffer.from(`\ufeff> ${OPEN}\n> ${CLOSE}`), 'Text').toString()).toContain('\n> Text\n')
})

const BLOCKS = [
  '- a\n\n  *b*\n\n- c',
  '1. a\n   - b',
  '```js\nf( )\n\n```',
  '> q\n>\n> - r',
  '| a |\n| --- |',
  '*Text*',
]

test.each([
  ['- Item\n\n', '  '],
  ['', '> '],
  ['', '> > '],
  ['- Item\n\n', '  > '],
  ['> - Item\n>\n', '>   '],
  ['- Item\n\n  > - Item\n  >\n', '  >   '],
])('Prettier changes nothing in a region under %j and %j', async (above, prefix) => {
  const empty = Buffer.from(`${above}${prefix}${OPEN}\n${prefix}${CLOSE}\n`)
  for (const block of BLOCKS) {
    const filled = fill(empty, `${block}\n\nBetween\n\n${block}`).toString()
    expect(await format(filled, { parser: 'markdown' })).toBe(filled)
  }
})
