import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { openSite } from '../../e2e/support/site.ts'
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

test('many comments share a process but no names, and one that fails there runs alone', async () => {
  const examples = [
    ...Array.from({ length: 7 }, () => `require('node:fs').appendFileSync('pids', process.pid + ' ')`),
    'const mine = next() // => 1',
    'next() // => 1',
    'mine',
  ]
  const functions = examples.map(
    (code, index) => `${comment('@example', code)}export function f${index}() {}\n`,
  )
  const site = await openSite(
    {
      ...LIBRARY,
      'src/index.ts': `${functions.join('')}let count = 0\nexport const next = () => ++count`,
      'docs/index.md': block('automodule my-lib'),
    },
    { doctest: { examples: true } },
  )
  expect(site.diagnostics).toMatchObject([
    { line: 48, message: expect.stringMatching(/mine is not defined/) },
  ])
  expect(readFileSync(path.join(site.root, 'pids'), 'utf8')).toMatch(/^(\d+ )\1{6}$/)
})
