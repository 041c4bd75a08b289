import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, block, faults, fence, marks, pageOf } from './fixtures/pages.ts'

test('testcode prints its testoutput, between setup and cleanup', async () => {
  const site = await openSite({
    ...LIBRARY,
    'docs/index.md': pageOf(
      block('testcleanup', fence(`writeFileSync('cleaned', String(base))`, 'js')),
      block(
        'testcode',
        fence(`console.log(add(base, 1))\nsetTimeout(() => console.log('a\\n\\nlater  '), 30)`, 'js{2}'),
      ),
      block('testoutput', fence('11\n...\nlater', '')),
      block('testcode', ':hide:', fence(`console.log('one\\ntwo\\nthree')`, 'js')),
      block('testoutput', 'one', '2', 'three'),
      block('testcode apart', ':show-output:', fence(`console.log('<b>{{ ' + base + ' }}')`, 'js')),
      block(
        'testsetup *',
        fence(`import { writeFileSync } from 'node:fs'\nimport { add } from 'my-lib'\nlet base = 10`, 'js'),
      ),
      fence('base++ // => 10', 'js doctest'),
    ),
  })
  expect(faults(site)).toEqual([
    '31: the example printed something else\n  - expected\n  + actual\n\n    one\n  - 2\n  + two\n    three',
  ])
  const page = await site.page()
  expect(page.querySelectorAll('.ls-example-output code').at(-1)?.textContent).toBe('<b>{{ 10 }}')
  expect(page.querySelector('.highlighted')?.textContent).toContain('setTimeout')
  expect(page.textContent).not.toMatch(/writeFileSync|\\ntwo/)
  expect(await marks(site)).toHaveLength(3)
  expect(readFileSync(path.join(site.root, 'cleaned'), 'utf8')).toBe('11')
})

test('a transcript is checked prompt by prompt', async () => {
  const transcript = `> import { add } from 'my-lib'
> const sum = add(1,
... 2)
undefined
> { sum }
{ sum: 3 }
>>> console.log('a b'); sum
a b
3
> add(1, NaN)
Uncaught RangeError: not a number
> sum
4
> console.log('a b')
ab
> missing`
  const site = await openSite({ ...LIBRARY, 'docs/index.md': block('doctest', fence(transcript, '')) })
  expect(faults(site)).toEqual([
    '14: the prompt gave another answer\n  - expected: 4\n  + actual:   3',
    expect.stringMatching(/^16: .*ab\n.*a b$/s),
    expect.stringMatching(/^18: .*Uncaught ReferenceError/s),
  ])
})

test("Python runs with the project's modules, under its own doctest", async () => {
  const site = await openSite(
    {
      'src/shapes.py': 'SIDES = 4',
      'docs/index.md': pageOf(
        block('testsetup', fence('from shapes import SIDES', 'python')),
        block(
          'doctest',
          ':language: python',
          fence(
            '>>> n = SIDES\n>>> list(range(n))\n[0, ..., 3]\n>>> 1 / 0\nTraceback (most recent call last):\nZeroDivisionError: ...\n>>> n\n5',
            '',
          ),
        ),
        block('testcode', fence('n\nraise SystemExit(0)', 'py')),
        block('testcode', fence('n\nwhile True: pass', 'python')),
        block('testcode', fence('print(n * "é")', 'python')),
        block('testoutput', 'éééé'),
      ),
    },
    { doctest: { timeout: 2 } },
  )
  expect(faults(site)).toEqual([
    '16: the prompt gave another answer\n  - expected: 5\n  + actual:   4',
    '24: the example raised SystemExit: 0',
    '31: the example did not end within 2 s',
  ])
  expect(await site.edit({ 'src/shapes.py': 'SIDES = 5' })).toEqual(['index.md'])
})

test("a comment's examples run once, and fail at the source's line", async () => {
  const source = `/**
 * Doubles.
 *
 * \`\`\`js doctest
 * import { appendFileSync } from 'node:fs'
 * appendFileSync('runs', '.')
 * double(2) // => 5
 * \`\`\`
 * @example
 * double(3) // => 7
 */
export const double = (n: number): number => n * 2`
  const page = block('automodule my-lib')
  const files = {
    ...LIBRARY,
    'src/index.ts': source,
    'docs/index.md': page,
    'docs/again.md': pageOf(page, block('autofunction double')),
  }
  const site = await openSite(files)
  expect(site.diagnostics).toMatchObject([{ file: 'src/index.ts', line: 7, severity: 'error' }])
  expect(readFileSync(path.join(site.root, 'runs'), 'utf8')).toBe('.')
  expect((await openSite(files, { doctest: { examples: true } })).diagnostics).toMatchObject([
    { line: 7 },
    { line: 10 },
  ])
})

test.each([
  [block('testoutput', 'a'), /no "testcode"/],
  [block('testcode', fence('ls', 'sh')), /"sh" cannot be tested/],
  [block('testcode', 'Prose.', fence('1', 'js')), /one code fence/],
  [block('doctest', '1 + 1'), /no prompt/],
])('%j is an error', async (page, message) => {
  expect(faults(await openSite({ 'docs/index.md': page }))).toEqual([expect.stringMatching(message)])
})

test.each([
  [
    'a failed console.assert',
    fence('console.assert(true)\nconsole.assert(1 > 2, "big")', 'js doctest'),
    /^3: .*console\.assert.*big/,
  ],
  [
    'a failed test of node:test',
    fence(`import { test } from 'node:test'\ntest('a', () => { throw 1 })`, 'js doctest'),
    /^2: .*node:test/,
  ],
  [
    'a suite of node:test that throws',
    fence(`import { describe } from 'node:test'\ndescribe('a', () => { throw 1 })`, 'js doctest'),
    /^2: .*suite/,
  ],
  [
    'a wrong answer to an indented prompt',
    fence('  > 1\n  1\n  > 1 + 1\n  3', 'js doctest'),
    /^4: .*another answer/,
  ],
  ['a wrong claim under both flags', fence('1 // => 2', 'ts typecheck doctest'), /^2: .*another value/],
  ['a transcript that is only type-checked', fence('> nothing()', 'ts typecheck'), /^2: .*syntax error/],
])('%s does not pass', async (_, page, message) => {
  const site = await openSite({ 'docs/index.md': page })
  expect(faults(site)).toEqual([expect.stringMatching(message)])
  expect(await marks(site)).toEqual([])
})

test('a console.assert whose output is shown may fail, and a skipped prompt earns no mark', async () => {
  const site = await openSite({
    'docs/index.md': pageOf(
      fence(`console.assert(false, 'a') // Output: Assertion failed: a`, 'js doctest'),
      block('testcode', ':show-output:', fence('console.assert(false)', 'js')),
      fence(`import { test } from 'node:test'\ntest('a', () => {})`, 'js doctest=apart'),
      fence('>>> 1 + 1  # doctest: +SKIP\n3', 'python doctest'),
    ),
  })
  expect(faults(site)).toEqual([])
  expect(await marks(site)).toHaveLength(3)
})
