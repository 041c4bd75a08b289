import { expect, test } from 'vitest'
import { showValue } from './show-value.ts'

class Store {}
const cycle: Record<string, unknown> = {}
cycle.self = cycle

test.each([
  [undefined, undefined],
  [null, undefined],
  ['a b', 'a b'],
  [0, '0'],
  [10n, '10'],
  [['a', 1], '["a", 1]'],
  [{ a: { b: [] } }, '{ a: { b: [] } }'],
  [new Map([['a', 1]]), '{ a: 1 }'],
  [new Store(), 'Store'],
  [new URL('https://example.com/'), 'https://example.com/'],
  [/a+/g, '/a+/g'],
  [parseInt, 'parseInt'],
  [{ default: () => 1 }.default, '(computed)'],
  [cycle, '{ self: { self: { self: { self: { self: … } } } } }'],
])('%o is shown as %s', (value, shown) => {
  expect(showValue(value)).toBe(shown)
})
