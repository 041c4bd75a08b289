import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { block, faults, fence, marks, pageOf } from './fixtures/pages.ts'

const SETUP = `import { reactive, ref } from 'vue'
const echo = (value) => value
const fail = (message = 'empty') => { throw new TypeError(message) }
const greet = (name) => console.log('Hello, ' + name)
class Point { x = 1; y = 2 }`

const TRUE = [
  `fail() // throws a TypeError`,
  `fail() // Throws TypeError`,
  `fail()\n// throws TypeError("empty")`,
  `fail() // will throw an error`,
  `fail() // throws a TypeError with message 'empty'`,
  `fail() // throws TypeError, since it is empty`,
  `fail() // Uncaught TypeError: empty`,
  `fail() // TypeError: empty`,
  `fail() // => throws TypeError`,
  `missing // throws ReferenceError`,
  `await Promise.reject(new Error('no')) // rejects Error`,
  `Promise.reject(new RangeError('no')) // rejects with a RangeError: no`,
  `Promise.resolve(2) // resolves to 2`,
  `echo('a') // -> 'a'`,
  `echo('a') // → 'a'`,
  `echo(3) // ==> 3`,
  `echo(3) // => 3 (the same)`,
  `echo(3) /* returns 3 */`,
  `echo(true) // true, as given`,
  `echo('a-b') // Output: a-b`,
  `echo({ a: 1 })\n// Returns {\n//   a: 1\n// }`,
  `echo(1)\n\n// Returns 2\necho(2)`,
  `const sum = echo(1) + 1 // 2\nsum // => 2`,
  `console.log('a') // Output: a`,
  `console.log('a') // prints "a"`,
  `console.log('Ada') // Ada`,
  `console.log(1, 2) // => 1 2`,
  `console.log('a', { y: 2, x: 1 }) // => a { x: 1, y: 2 }`,
  `console.log('%d%%', 5) // => 5%`,
  `console.log('a\\nb')\n// => a\n// b`,
  `console.log('a')\n// => a\n// Now for the next one\necho(1)`,
  `console.log(1)\nconsole.log(2)\n// Output:\n// 1\n// 2`,
  `for (const n of [1, 2]) {\n  console.log(n)\n}\n// => 1\n// => 2`,
  `for (const n of [1, 2]) console.log(n) // 1, 2`,
  `greet('Ada') // logs: Hello, Ada`,
  `Promise.resolve(3).then((v) => console.log(v)) // => 3`,
  `Promise.resolve(3).then(console.log) // => 3`,
  `setTimeout(() => greet('Bo'), 5) // Output: Hello, Bo`,
  `;({ a: 1, b: 2 }) // => { b: 2, a: 1 }`,
  `;({ a: 1, b: { c: 2, d: 3 } }) // => { b: { d: 3, ... }, ... }`,
  `;/(?<y>\\d+)/.exec('12').groups // => { y: '12' }`,
  `;({ error: new Error('x') }) // => { error: [Error: x] }`,
  `new Error('x') // => Error: x`,
  `reactive({ n: ref(1) }) // => { n: 1 }`,
  `reactive([1]) // => [1]`,
  `reactive(new Map([['a', 1]])) // => Map { 'a' => 1 }`,
  `;({ get a() { return 1 } }) // => { a: 1 }`,
  `new Point() // => { y: 2, x: 1 }`,
  `new Set([1000]) // => new Set([1_000.0])`,
  `new Date(0) // => new Date('1970-01-01')`,
  `;[new Date(0)] // -> [1970-01-01T00:00:00.000Z]`,
  `echo({ a: 1 })\n/**\n * => {\n *   a: 1\n * }\n */`,
  `console.log('a\\nb')\n/*\n * Output:\n * a\n * b\n */`,
  `console.log('* a\\nb')\n/* Output:\n* a\nb */`,
  `let count = 1\ncount++ // count is now 2`,
  `const list = []\nlist.push('a') // list.length === 1`,
  `const { x } = new Point() // x = 1`,
  `fail() // fails with a TypeError`,
]

const PROSE = [
  `echo('') // throws if it is empty`,
  `echo('') // Throws a TypeError when it is empty`,
  `echo('') // rejects on a timeout`,
  `echo(1) // throw away the result`,
  `echo(1) // returns the same value`,
  `echo(1) // Log to monitoring service, etc.`,
  `echo(5000) // 5 seconds`,
  `echo([1]) // [red, green, blue]`,
  `console.log(1) // print the result`,
  `console.log(1) // eslint-disable-line`,
  `const limits = {\n  size: 2 ** 10, // 1024\n}`,
  `echo(1)\n\n// Returns true\nconst always = () => true`,
  `echo({ timeout: 1 }) // timeout is 3`,
  `echo(1) // default is 3`,
  `echo(false) // fails`,
  `echo(1)\n/** Returns true */\nfunction yes() {}`,
  `echo(1)\n// ...\n// (more to come`,
]

const FALSE = [
  `echo('') // throws a TypeError`,
  `echo('') // Throws TypeError`,
  `echo('')\n// throws TypeError("empty")`,
  `fail('full') // throws TypeError("empty")`,
  `fail() // should throw a RangeError`,
  `await Promise.resolve(1) // rejects Error`,
  `Promise.resolve(1) // rejects`,
  `Promise.resolve(1) // resolves to 2`,
  `echo('a') // -> 'b'`,
  `echo('a') // → 'b'`,
  `echo(1) // returns 2`,
  `echo(1) // Result: 2`,
  `console.log('a') // Output: b`,
  `greet('Ada') // Prints: Hello, Bo`,
  `echo() // Output: a`,
  `console.log(1, 2) // => 12`,
  `console.log('a b') // => ab`,
  `console.log('a')\n// => a\n// b`,
  `console.log('a')\n// => a\n// b\necho(1)`,
  `console.log('a\\nb') // => a`,
  `Promise.resolve(3).then((v) => console.log(v)) // => 4`,
  `ecoh('') // throws`,
  `JSON.prase('') // throws`,
  `;({ a: 1, b: 2 }) // => { a: 2, b: 1 }`,
  `;({ a: 1, b: 2 }) // => { a: 1 }`,
  `;[1, 2] // => [2, 1]`,
  `new Point() // => Line { x: 1, y: 2 }`,
  `new Map() // => {}`,
  `;/a  b/ // => /a b/`,
  `;-0 // => 0`,
  `echo(1) // 👉️ 2`,
  `echo(1) /** => 2 */`,
  `console.log(1)\n/*\n * Output:\n * 2\n */`,
  `echo(1) // @throws TypeError`,
]

const DOUBTFUL = [
  `echo(1) // 2`,
  `const total = echo(1) // total is 2`,
  `let step = 1\nstep++ // step === 1`,
  `echo(1) // fails with a TypeError`,
  `console.log('Ada') // Bob`,
  `echo(1) // -> a list of one`,
  `echo(1) // Result: the list`,
  `echo(1) // TypeError: no`,
  `echo(1) // throws because it is odd`,
  `JSON.prase('') // throws TypeError`,
  `echo([\n  echo(1), // -> 2\n])`,
]

test('a claim is checked or warned about, however it is written, and prose is left alone', async () => {
  const cases = [...TRUE, ...PROSE, ...FALSE, ...DOUBTFUL]
  const fences = [SETUP, ...cases].map((code) => fence(code, 'js doctest'))
  const site = await openSite({ 'docs/index.md': pageOf(...fences) })
  const caseAt = fences.flatMap((text, index) => `${text}\n`.split('\n').map(() => cases[index - 1]))
  expect(site.diagnostics.map(({ line, severity }) => [caseAt[line - 1], severity])).toEqual([
    ...FALSE.map((code) => [code, 'error']),
    ...DOUBTFUL.map((code) => [code, 'warning']),
  ])
  expect(await marks(site)).toHaveLength(1 + TRUE.length + PROSE.length)
})

test("a claim in Python's comments is a warning, and gets no mark", async () => {
  const code = `text = "# => 1"  # a note\nlen(text)  # => 7`
  const site = await openSite({ 'docs/index.md': block('testcode', fence(code, 'python')) })
  expect(faults(site)).toEqual([expect.stringMatching(/^4: this comment looks like a claim/)])
  expect(await marks(site)).toEqual([])
})
