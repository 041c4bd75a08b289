import { expect, test } from 'vitest'
import { shortenCode } from './shorten-code.ts'

const many = (count: number, text: string, joint = ', '): string =>
  Array.from({ length: count }, (_, at) => text.replace('#', `${at}`)).join(joint)

test.each([
  [`f<${many(2, 'T#')}>(${many(8, 'argument#: Item')}): Item`, undefined],
  [`f<${many(4, 'Type# extends Item = Item')}>(a: Item): Item`, 'f<…>(a: Item): Item'],
  [`f(a: { ${many(20, 'key#: Item', '; ')} }, b: Item): Item`, 'f(a: { … }, b: Item): Item'],
  [`f(a: Item): Promise<{ ${many(20, 'key#: Item', '; ')} }>`, 'f(a: Item): Promise<…>'],
  [`f(${many(20, 'argument#: Item')}): Item`, undefined],
  [`type A = Item & { ${many(20, 'key#: Item', '; ')} }`, 'type A = Item & { … }'],
  [
    `type A = ${many(20, 'AVeryLongNameOfSomeTypeOrOther#', ' | ')} | Item`,
    'type A = AVeryLongNameOfSomeTypeOrOther0 | AVeryLongNameOfSomeTypeOrOther1 …',
  ],
])('%s', (text, expected) => {
  const links = [...text.matchAll(/Item/g)].map(({ index }) => ({ start: index, end: index + 4, keys: [] }))
  const short = shortenCode({ text, links })
  expect(short?.text).toBe(expected)
  expect(short?.links.map(({ start, end }) => short.text.slice(start, end))).toEqual(
    expected && (expected.match(/Item/g) ?? []),
  )
})
