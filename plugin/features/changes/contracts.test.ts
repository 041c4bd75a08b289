import { expect, test } from 'vitest'
import { compareObjects } from './compare-objects.ts'

const summary = (before, after) =>
  compareObjects(before, after)
    .filter(({ partOf }) => !partOf)
    .map(({ verdict, name, reasons }) => `${verdict} ${name}: ${reasons.join('; ')}`)

const given = (facts) => ({ flow: 'in', ...facts })
const got = (facts) => ({ flow: 'out', ...facts })
const call = (...parameters) => ({ calls: [{ parameters }] })
const named = (name, facts = {}) => ({ name, keyword: 'also', ...facts })

// The kind is made up, since no verdict may depend on it.
// prettier-ignore
test.each([
  [given({}), undefined, 'breaking a.b: it was removed'],
  [undefined, given({}), 'compatible a.b: it is new'],
  [undefined, given({ required: true }), 'breaking a.b: it is new and required'],
  [undefined, got({ required: true }), 'compatible a.b: it is new'],
  [given({}), given({ required: true }), 'breaking a.b: it is now required'],
  [given({ required: true }), given({ default: '1' }), 'compatible a.b: it is now optional'],
  [given({ default: '1' }), given({ default: '2' }), 'breaking a.b: it now defaults to `2`, not `1`'],
  [given({}), given({ default: '2' }), 'unknown a.b: it now has the default `2`, and stated none before'],
  [given({ choices: ['x', 'y'] }), given({ choices: ['z', 'x'] }), 'breaking a.b: it no longer accepts `y`'],
  [given({ choices: ['x'] }), given({ choices: ['y', 'x'] }), 'compatible a.b: it now accepts `y`'],
  [given({}), given({ choices: ['x'] }), 'breaking a.b: it is now limited to `x`'],
  [given({ type: 'string | boolean' }), given({ type: 'string' }), 'breaking a.b: it no longer accepts `boolean`'],
  [given({ type: `'x' | 1` }), given({ type: 'string | number' }), 'compatible a.b: it now accepts `string`, `number`'],
  [given({ type: `"x"|{a:1;}` }), given({ type: `| { a: 1 } | 'x'` }), undefined],
  [given({ type: 'Size' }), given({ type: 'string' }), 'unknown a.b: it was `Size` and is now `string`'],
  [given({ type: 'Size' }), given({ type: 'Size | null' }), 'compatible a.b: it now accepts `null`'],
  [got({ type: 'int' }), got({ type: 'int | None' }), 'breaking a.b: it may now be `None`'],
  [got({ type: 'int | None' }), got({ type: 'int' }), 'compatible a.b: it can no longer be `None`'],
  [{ type: '1' }, { type: '1 | 2' }, 'unknown a.b: it may now be `2`, which breaks code that reads it'],
  [call({ name: 'x' }), call({ name: 'y' }), undefined],
  [call(named('x')), call(named('y')), 'breaking a.b: parameter `x` can no longer be given by that name'],
  [call(named('x')), call(named('x', { keyword: 'only' })), 'breaking a.b: parameter `x` can no longer be given in its old place'],
  [call(named('x', { keyword: 'only' })), call(named('y', { keyword: 'only' }), named('x', { keyword: 'only' })), 'compatible a.b: parameter `y` is new and optional'],
  [call(named('x', { default: '1' })), call(named('x', { default: '2' })), 'breaking a.b: parameter `x` now defaults to `2`, not `1`'],
])('%j to %j', (before, after, expected) => {
  const side = (contract) => [{ name: 'a', kind: 'dial' }, ...(contract ? [{ name: 'a.b', kind: 'dial', contract }] : [])]
  expect(summary(side(before), side(after))).toEqual(expected ? [expected] : [])
})

test('what a new object requires breaks nobody', () => {
  const child = { name: 'b.c', kind: 'dial', contract: given({ required: true }) }
  const old = { name: 'a', kind: 'dial' }
  expect(compareObjects([old], [old, { name: 'b', kind: 'dial' }, child])).toMatchObject([
    { name: 'b', verdict: 'compatible' },
    { name: 'b.c', verdict: 'compatible', partOf: 'b' },
  ])
})

// prettier-ignore
test.each([
  ['f(a: string, { b }: Options = {}): void', 'f(text: string, options: Options = {}): void', undefined],
  ['f(a: (b: 1, c: 2) => void): 1', 'f(a: (b: 1, c: 2) => void, d: Map<1, 2>): 1', 'breaking f: parameter `d` is new and required'],
  ['f(a: string): void', 'f(a: string, b: boolean = false): void', 'compatible f: parameter `b` is new and optional'],
  ['f(a: string | number): void', 'f(a: string): void', 'breaking f: parameter `a` no longer accepts `number`'],
  ['f(): string', 'f(): string | null', 'breaking f: the result may now be `null`'],
  ['f(a: Size): void', 'f(a: Width): void', 'unknown f: parameter `a` was `Size` and is now `Width`'],
  ['f(a: 1): 1\nf(a: 2): 2', 'f(a: 2): 2', 'breaking f: no overload takes the place of overload 1'],
])('stored signatures: %s to %s', (before, after, expected) => {
  const side = (signature) => [{ name: 'f', kind: 'function', module: 'lib', signature }]
  expect(summary(side(before), side(after))).toEqual(expected ? [expected] : [])
})

test('an index with no contracts does not take a new name for a removal', () => {
  const tool = { name: 'tool', kind: 'command' }
  const before = [tool, { name: 'tool file', kind: 'argument', signature: '<file>' }]
  const contract = given({ position: 0, required: true })
  const after = [tool, { name: 'tool path', kind: 'argument', signature: '<path>', contract }]
  expect(summary(before, after)).toEqual(['unknown tool path: its declaration has changed'])
})
