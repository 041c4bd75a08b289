import { expect, test } from 'vitest'
import { matchesError, matchesOutput, matchesValue, withoutRemark } from './compare.ts'

test('dots match anything', () => {
  expect(matchesValue('[1, ...]', '[ 1, 2, 3 ]')).toBe(true)
  expect(matchesValue('[1, ...]', '[ 12 ]')).toBe(false)
})

test.each([
  [`{ "a": "it's", b: [1, 2,], }`, `{ a: "it's", b: [ 1, 2 ] }`, true],
  [`'it\\'s'`, `"it's"`, true],
  [`'a\\n' +\n 'b'`, `'a\\nb'`, true],
  [`'\\u00e9'`, `'é'`, true],
  [`{ a: 1, ... }`, `{ a: 1 }`, true],
  [`'ab...'`, `'abc d'`, true],
  [`Map(1) {'a'=>1}`, `Map(1) { 'a' => 1 }`, true],
  [`'ab'`, `'a b'`, false],
  [`1`, `12`, false],
  [`1`, `'1'`, false],
  [`[..., 3]`, `[ 1, 13 ]`, false],
  [`[1, 1, ..., 1, 1]`, `[ 1, 1, 1 ]`, false],
  [``, `undefined`, false],
])('the value %s against %s is %s', (expected, actual, matches) => {
  expect(matchesValue(expected, actual)).toBe(matches)
})

test.each([
  ['', true],
  ['RangeError', true],
  ['RangeError: not a number', true],
  ['not a number', true],
  [`'not a number'`, true],
  ['RangeError: not ...', true],
  ['Error', false],
  ['RangeError: not', false],
  ['TypeError: not a number', false],
])('"throws %s" against a RangeError is %s', (expected, matches) => {
  expect(matchesError(expected, 'RangeError: not a number')).toBe(matches)
})

test.each([
  ['a\n<BLANKLINE>\nb', 'a  \n\nb\n', true],
  ['a\n...\nb', 'a\nb', true],
  ['took ... ms', 'took 12 ms', true],
  ['a\n...\nb', 'ax\nb', false],
  ['a b', 'a  b', false],
  ['', 'a', false],
])('the output %j against %j is %s', (expected, actual, matches) => {
  expect(matchesOutput(expected, actual)).toBe(matches)
})

test('a remark is no part of an expectation, unless it is in a string', () => {
  expect(withoutRemark(`=> 'a // b' // why // [!code focus]`)).toBe(`=> 'a // b'`)
  expect(withoutRemark('=> https://example.com [!code ++]')).toBe('=> https://example.com')
})
