import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { dialect, plainLineSplitter } from './csv.ts'

test('a line that is split without the parser has the cells that the parser gives', () => {
  const line = fc
    .array(fc.constantFrom(...'a,|" \t\u00a0é', '"a"', '""'), { maxLength: 10 })
    .map((it) => it.join(''))
  let split = 0
  fc.assert(
    fc.property(line, fc.constantFrom(...',|\t '), (text, delimiter) => {
      const cells = plainLineSplitter(delimiter)(text)
      if (cells) expect([cells, ['end']]).toEqual(parse(`${text}\nend`, dialect(delimiter)))
      split += Number(!!cells && text.includes('"'))
    }),
    { seed: 9, numRuns: 5000 },
  )
  expect(split).toBeGreaterThan(100)
})
