import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, block, fence } from './fixtures/pages.ts'

const comment = (...lines: string[]): string => `/**\n${lines.join('\n').replace(/^/gm, ' * ')}\n */\n`
const places = ({ diagnostics }: Awaited<ReturnType<typeof openSite>>): string[] =>
  diagnostics.map(({ file, line }) => `${file}:${line}`)

const UNSHOWN = {
  'package.json': LIBRARY['package.json'],
  'src/index.ts': [
    `import { half } from './half.ts'\n`,
    comment(fence('double(2) // => 5'), '@example', 'double(3) // => 7'),
    'export default function double(n: number): number { return half(n) * 4 }\n',
    `export const text = ${JSON.stringify(comment(fence('1 // => 2')))}`,
  ].join(''),
  'src/half.ts': [
    comment(fence('double(half(4)) // => 4'), '@example', 'half(2) // => 3'),
    'export const half = (n: number): number => n / two()\n',
    comment('@example', 'two() // => 2'),
    'function two() { return 2 }',
  ].join(''),
  'src/unused.ts': comment(fence('1 // => 2')),
  'docs/index.md': '# Home',
}

test("the modules' comments run though no page shows them", async () => {
  expect(places(await openSite(UNSHOWN))).toEqual(['src/index.ts:4'])
  expect(places(await openSite(UNSHOWN, { doctest: { examples: true } }, { mode: 'check' }))).toEqual([
    'src/half.ts:6',
    'src/index.ts:4',
    'src/index.ts:7',
  ])
  expect(places(await openSite(UNSHOWN, { doctest: false }))).toEqual([])
  expect(places(await openSite(UNSHOWN, {}, { mode: 'dev' }))).toEqual([])
})

test('a module that does not load is named as the cause of its missing exports', async () => {
  const site = await openSite({
    ...LIBRARY,
    'src/index.ts': `${comment(fence('one // => 1', 'js doctest'))}export const one = 1\nthrow new Error('no window')`,
    'docs/index.md': '',
  })
  expect(site.diagnostics).toMatchObject([{ line: 3, hint: expect.stringMatching(/not load.*no window/) }])
})

const commented = (examples: string[]): string =>
  examples.map((code, index) => `${comment('@example', code)}export function f${index}() {}\n`).join('')

test.each(['module', 'commonjs'])(
  "no comment of a %s project passes on another's leftovers",
  async (type) => {
    const logPid = `require('./pid.cjs')`
    const leaving = [
      'globalThis.left = 1',
      'next() // => 1',
      'Array.prototype.left = 1',
      `process.env.LEFT = '1'`,
      `require('node:path').left = 1`,
      'setInterval(() => (globalThis.ticked = 1), 1).unref()',
      'const mine = 1',
      `import { of } from 'rxjs'\nimport { z } from 'zod'\nof.left = z.ZodError.left = 1`,
    ]
    const needing = [
      'left // => 1',
      'next() // => 2',
      '[].left // => 1',
      `process.env.LEFT // => '1'`,
      `require('node:path').left // => 1`,
      'await new Promise((done) => setTimeout(done, 20)); ticked',
      'mine',
      `require('rxjs').of.left // => 1`,
    ]
    const source = commented([...leaving.map((code) => `${logPid};${code}`), ...needing])
    const site = await openSite(
      {
        'package.json': JSON.stringify({ name: 'my-lib', type, exports: './src/index.ts' }),
        'src/index.ts': `${source}export { next } from './count.js'`,
        'src/count.ts': 'let count = 0\nexport const next = (): number => ++count',
        'src/pid.cjs': `require('node:fs').appendFileSync('pids', process.pid + ' ')`,
        'docs/index.md': block('automodule my-lib'),
      },
      { doctest: { examples: true } },
    )
    const lines = source.split('\n')
    expect(site.diagnostics.map(({ line }) => lines[line - 1].slice(3))).toEqual(needing)
    // Those that pass need no process of their own.
    expect(readFileSync(path.join(site.root, 'pids'), 'utf8')).toMatch(/^(\d+ )\1{7}$/)
  },
)

test('two comments about one name are two scopes', async () => {
  const site = await openSite({
    ...LIBRARY,
    'src/index.ts': [
      comment(fence('const mine = 1', 'js doctest'), fence('mine', 'js doctest')),
      'export function pick(a: string): void\n',
      comment(fence('mine', 'js doctest')),
      'export function pick(a: number): void\nexport function pick() {}',
    ].join(''),
    'docs/index.md': block('automodule my-lib'),
  })
  expect(places(site)).toEqual(['src/index.ts:12'])
})

test('a fault that keeps comments from being tested is an error, beside what was found', async () => {
  const options = { tsconfig: 'gone.json' }
  const { diagnostics } = await openSite({ ...UNSHOWN, 'docs/index.md': '{@link nothing}' }, options)
  expect(diagnostics.map(({ severity, message }) => `${severity}: ${message}`)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^error: .*"nothing"/),
      expect.stringMatching(/^error: not all examples .* were tested: .*gone\.json/),
    ]),
  )
  const empty = { 'src/index.ts': '', 'src/half.ts': '', 'src/unused.ts': '' }
  const unused = await openSite({ ...UNSHOWN, ...empty }, options)
  expect(unused.diagnostics).toEqual([])
})
