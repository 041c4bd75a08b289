import { readFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, faults, fence, marks, pageOf } from './fixtures/pages.ts'

describe('doctest fences', () => {
  it('run in one scope against the source', async () => {
    const site = await openSite({
      ...LIBRARY,
      'docs/helper.ts': 'export default 7',
      'docs/index.md': pageOf(
        fence(`import { add, load as get, type Item } from 'my-lib'
import seven from './helper.ts'
const result = add(1, seven) // => 8
let count = 0
export function bump() { return ++count }
const item: Item = await get('x')
item // => { id: "x", tags: [ ... ] }
item
// => {
//   id: 'x',
//   tags: ['a', 'b'],
// }
add(1, NaN) // throws RangeError: not a number
add(2, 2) // => 4 // [!code focus]
[1, 2].map((n) => n * 2) //=> [2, 4]
'// => 1'.length // => 7`),
        fence(`const result = \`\${bump()} // => no\`
count += 1
bump() // => 3
console.log('sum', add(1, 1)) // => sum 2
for (const n of [1, 1]) {
  n // => 1
}
// throws if a number is missing
;(await import('my-lib')).add === add // => true
enum Size { Small }
Promise.resolve(Size.Small) // => Promise { 0 }`),
        fence(`typeof count // => 'undefined'\nrequire('my-lib').add(1, 1) // => 2`, 'js doctest=other'),
      ),
    })
    expect(site.diagnostics).toEqual([])
    expect(await marks(site)).toEqual(['Tested', 'Tested', 'Tested'])
  })

  it('take code as people write it', async () => {
    const examples = [
      `const exports = 1, Object = 2\nfor (var i = 0; i < 2; i++) { var last = i }`,
      `exports + Object + i + last; // => 6;`,
      `;[1, 2]\n  .map((n) => n * 2) // => [2, 4]\n  .join() // => '2,4'\n  .length // => 3`,
      `await Promise.resolve(1).then(\n  (n) => console.log(n), // => 1\n)`,
      `const named = () => 1 // => [Function: named]`,
      `const w = 1 // [!code --]\nconst w = 2 // [!code ++]\nw // => 2`,
      `Buffer.alloc(51).fill(7, 50) // => <Buffer 00 ... 07>`,
      `import { logo, styles } from 'my-lib'\n;[logo, styles.card] // => ['logo.svg', 'card']`,
      `require('./src/plain.cjs') // => 'card'`,
    ]
    const site = await openSite({
      ...LIBRARY,
      'src/index.ts': `export { default as logo } from './logo.svg'\nexport { default as styles } from './a.module.css'`,
      'src/plain.cjs': `module.exports = require('./a.module.css').card`,
      'src/logo.svg': '<svg/>',
      'src/a.module.css': '.card {}',
      'docs/index.md': pageOf(
        fence('1 // => 2', 'js doctests'),
        fence('[1]\n  .concat(2) // => [1]\n  .join()', 'js doctest'),
        ...examples.map((code) => fence(code, 'js doctest')),
      ),
    })
    expect(faults(site)).toEqual([
      '1: "doctests" does not make this fence a test',
      expect.stringMatching(/^7: the example gave another value/),
    ])
  })

  it('fail at the very line, and go on', async () => {
    const site = await openSite({
      ...LIBRARY,
      'docs/index.md': pageOf(
        fence(
          `'a b' // => 'ab'
12 // => 1
;({ a: { b: { c: { d: { e: 1 } } } } }) // => { a: { b: { c: { d: { e: 2 } } } } }
1 // throws
JSON.parse('{') // throws RangeError
null.x // => 1
;[1].forEach(() => {
  throw new Error('deep')
})`,
          'js doctest',
        ),
        fence('const = 1', 'js doctest'),
        fence('function never() {\n  1 // => 1\n}', 'js doctest'),
        fence('if (true) {} // => 1', 'js doctest'),
        fence(`import { ad } from 'my-lib'`, 'js doctest'),
        fence(`import 'no-such-package'`, 'js doctest'),
        fence('ls', 'sh doctest'),
        fence('1 // => 1', 'js doctest'),
      ),
    })
    expect(faults(site)).toEqual([
      `2: the example gave another value\n  - expected: 'ab'\n  + actual:   'a b'`,
      expect.stringMatching(/^3: .*\n.*: 1\n.*12$/),
      expect.stringMatching(/^4: .*e: 2.*e: 1/s),
      expect.stringMatching(/^5: the example did not throw/),
      expect.stringMatching(/^6: the example threw another error.*SyntaxError/s),
      expect.stringMatching(/^7: the example threw instead.*TypeError/s),
      '9: the example threw Error: deep',
      expect.stringMatching(/^14: the example has a syntax error/),
      '19: the example never reached this expectation',
      '24: "// =>" follows nothing that it can check',
      '28: "my-lib" has no export "ad"',
      expect.stringMatching(/^32: the example cannot import "no-such-package"/),
      '35: "doctest" cannot test a fence in the language "sh"',
    ])
    expect(JSON.stringify(site.diagnostics)).not.toContain('lockstep_test')
    expect(await marks(site)).toEqual(['Tested'])
  })

  it('never pass by looping, exiting or failing late', async () => {
    const examples = [
      'const kept = 1',
      'kept\nwhile (true) {}',
      'try { process.exit(0) } catch {}',
      `void new Promise((_, reject) => setTimeout(reject, 50, 'late'))`,
      `setTimeout(() => {\n  throw new Error('later')\n}, 50)`,
      `for (;;) console.log('x'.repeat(1000))`,
      `process.kill(process.pid, 'SIGKILL')`,
      `require('node:fs').readFile('gone', (error) => { throw error })`,
      'kept // => 1\nsetInterval(() => {}, 10)',
    ]
    const site = await openSite(
      {
        'docs/index.md': pageOf(
          ...examples.map((code) => fence(code, 'js doctest')),
          fence('await new Promise(() => {})', 'js doctest=stuck'),
        ),
      },
      { doctest: { timeout: 2 }, commands: { maxOutput: 100_000 } },
    )
    expect(faults(site)).toEqual([
      '7: the example did not end within 2 s',
      '11: the example called process.exit(0)',
      `15: work that the example started threw 'late'`,
      '20: work that the example started threw Error: later',
      '25: the example printed more than 100000 bytes',
      expect.stringMatching(/^29: the example ended its process/),
      expect.stringMatching(/^33: work that the example started threw Error: ENOENT/),
      '42: the example waits for a promise that never settles',
    ])
    expect(await marks(site)).toHaveLength(2)
  })

  it('warn of type errors, and check types without running', async () => {
    const site = await openSite({
      ...LIBRARY,
      'docs/index.md': pageOf(
        fence(`import { add, gone } from 'my-lib'\nconst sum: string = add(1, 2)`),
        fence(
          `import { add } from 'my-lib'\ndeclare const n: number\nconst sum = add(n, 2)\nthrow sum`,
          'ts typecheck',
        ),
        fence('sum.toUpperCase()', 'ts typecheck'),
      ),
    })
    expect(
      site.diagnostics.map(({ severity, line, message }) => [severity, line, /TS\d+/.exec(message)?.[0]]),
    ).toEqual([
      ['warning', 2, 'TS2305'],
      ['warning', 3, 'TS2322'],
      ['warning', 14, 'TS2339'],
    ])
    expect(site.codes).toEqual(Array(3).fill('failed-example'))
    expect(await marks(site)).toEqual(['Tested', 'Type-checked'])
  })

  it('run again for an edit to a source, and not for one to prose', async () => {
    const code = `import { appendFileSync } from 'node:fs'
import { add } from 'my-lib'
appendFileSync('runs', '.')
add(1, 2) // => 3`
    const site = await openSite(
      { ...LIBRARY, 'docs/index.md': fence(code, 'js doctest') },
      {},
      { mode: 'dev' },
    )
    await site.edit({ 'docs/index.md': pageOf('Prose.', fence(code, 'js doctest')) })
    expect(readFileSync(path.join(site.root, 'runs'), 'utf8')).toBe('.')

    await site.edit({ 'src/add.ts': LIBRARY['src/add.ts'].replace('a + b', 'a - b') })
    expect((await site.page()).querySelector('.ls-diagnostic')?.textContent).toMatch(/index.md:7: error.*-1/s)
    await site.edit({ 'src/add.ts': 'export function (' })
    expect(faults(site)).toEqual([expect.stringMatching(/^5: the example cannot import "my-lib".*add.ts/s)])
    await site.edit({ 'src/add.ts': LIBRARY['src/add.ts'] })
    expect(site.diagnostics).toEqual([])
  })

  it('are left to "check" on request, and never run from a dependency', async () => {
    const files = {
      'docs/index.md': pageOf(fence('1 // => 2', 'js doctest'), '<!--@include: ../node_modules/dep/a.md-->'),
      'node_modules/dep/a.md': pageOf(fence('3 // => 4', 'js doctest'), '::: testcode\nthrow 1\n:::'),
    }
    expect((await openSite(files, { doctest: false })).diagnostics).toEqual([])
    const checked = await openSite(files, { doctest: false }, { mode: 'check' })
    expect(checked.diagnostics).toMatchObject([{ file: 'docs/index.md', line: 2 }])
  })

  it('run against RxJS and zod', async () => {
    const site = await openSite({
      'docs/index.md': pageOf(
        fence(`import { firstValueFrom, interval, map, take, toArray } from 'rxjs'
await firstValueFrom(interval(5).pipe(take(3), map((n) => n * 2), toArray())) // => [0, 2, 4]`),
        fence(`import * as z from 'zod'
const User = z.object({ name: z.string() })
await User.parseAsync({ name: 'Ada', age: 36 }) // => { name: 'Ada' }
User.parse({}) // throws ZodError: ... expected string, received undefined ...`),
        '::: testcode\ninterval(150).pipe(take(4)).subscribe(console.log)\n:::',
        '::: testoutput\n0\n1\n2\n3\n:::',
      ),
    })
    expect(site.diagnostics).toEqual([])
    expect(await marks(site)).toHaveLength(3)
  })

  it.each(['module', 'commonjs'])(
    'load a %s project that exports a type as if it were a value',
    async (type) => {
      const site = await openSite({
        'package.json': JSON.stringify({ name: 'my-lib', type, main: 'src/index.ts' }),
        'src/index.ts': `export { Shape } from './shape'\nexport * from './shape'\nexport default 5`,
        'src/shape.ts': 'export interface Shape {}\nexport const sides = 4',
        'docs/index.md': fence(`import five, { sides } from 'my-lib'\nfive + sides // => 9`, 'js doctest'),
      })
      expect(site.diagnostics).toEqual([])
    },
  )
})
