import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { REPO } from '../../testing/project.ts'
import { openSite } from '../../testing/site.ts'
import { listFiles } from '../versions/record.ts'
import { LIBRARY, block, faults, fence, pageOf } from './fixtures/pages.ts'

test('the time limit ends an example with all that it started', async () => {
  // A process that has ended may linger unreaped, so the sign of life is a file that grows.
  const beat = `setInterval(() => require('node:fs').appendFileSync('beats', '.'), 10)`
  const code = `require('node:child_process').spawn(process.execPath, ['-e', ${JSON.stringify(beat)}])\nfor (;;);`
  const site = await openSite(
    {
      'docs/index.md': pageOf(
        fence(code, 'js doctest'),
        block('testcode', fence(`import re\nre.match('(a+)+$', 'a' * 99 + 'b')`, 'python')),
      ),
    },
    { doctest: { timeout: 2 } },
  )
  expect(faults(site)).toEqual([
    '3: the example did not end within 2 s',
    '8: the example did not end within 2 s',
  ])
  const beats = (): string => readFileSync(path.join(site.root, 'beats'), { encoding: 'utf8', flag: 'a+' })
  const before = beats()
  await new Promise((resolve) => setTimeout(resolve, 200))
  expect(beats()).toBe(before)
})

test('output past 10 MB ends an example', async () => {
  const site = await openSite({
    'docs/index.md': pageOf(
      fence(`for (;;) console.error('x'.repeat(1e5))`, 'js doctest'),
      block('doctest', fence(`>>> while True: print('x' * 100000)`, 'python')),
    ),
  })
  expect(faults(site)).toEqual([
    '2: the example printed more than 10 MB',
    '7: the example printed more than 10 MB',
  ])
})

test("nothing runs from a dependency's files or a dynamic route's content", async () => {
  const code = `require('node:fs').writeFileSync('ran', '')`
  const examples = pageOf(
    fence(code, 'js doctest'),
    fence('const a: 1 = 2', 'ts typecheck'),
    ...['testsetup', 'testcode', 'testcleanup'].map((name) => block(name, fence(code, 'js'))),
    block('doctest', fence(`> ${code}`, 'js')),
  )
  const route = { route: '[id].md', path: 'one.md', params: { id: 'one' }, content: examples }
  const site = await openSite(
    {
      ...LIBRARY,
      'src/index.ts': "export * from 'dep'",
      'node_modules/dep/package.json': '{ "name": "dep", "types": "index.d.ts" }',
      'node_modules/dep/index.d.ts': `/**\n${examples}\n@example\n${code}\n*/\nexport function run(): void`,
      'node_modules/dep/a.md': examples,
      'node_modules/dep/code.js': code,
      'docs/[id].md': '<!-- @content -->',
      'docs/index.md': pageOf(
        block('automodule my-lib'),
        block('automodule dep'),
        '<!--@include: ../node_modules/dep/a.md-->',
        '<<< ../node_modules/dep/code.js{js doctest}',
        fence('<!--@include: ../node_modules/dep/code.js-->', 'js doctest'),
        block('testcode', '<!--@include: ../node_modules/dep/code.js-->'),
      ),
    },
    { doctest: { examples: true } },
    { mode: 'check', config: { pages: ['index.md', 'one.md'], dynamicRoutes: { routes: [route] } } },
  )
  expect(site.diagnostics.map(({ message }) => message)).toEqual(
    ['testsetup', 'testcode', 'testcleanup', 'doctest'].map(
      (name) => `"${name}" stays text, since it comes from the content of a dynamic route`,
    ),
  )
  expect(listFiles(site.root)).not.toContain('ran')
  expect((await site.page()).querySelector('.ls-entry')?.textContent).toContain(code)
  expect((await site.page('one.md')).textContent).toContain(code)
})

test('examples leave no file in the project, and no path of the machine in the page', async () => {
  const files = {
    ...LIBRARY,
    'src/shapes.py': 'SIDES = 4',
    'docs/index.md': pageOf(
      block('testcode', ':show-output:', fence('from shapes import SIDES\nprint(SIDES)', 'python')),
      block(
        'testcode',
        ':show-output:',
        fence(
          `import { add } from 'my-lib'\ntry { add(1, NaN) } catch (error) { console.log(error, 'end') }`,
          'ts',
        ),
      ),
    ),
  }
  const site = await openSite(files)
  const written = listFiles(site.root).filter((file) => !file.startsWith('docs/.vitepress/cache/'))
  expect(written).toEqual(Object.keys(files).sort())
  const shown = (await site.page())
    .querySelectorAll('.ls-example-output code')
    .map((code) => code.textContent)
  expect(shown).toEqual([
    '4',
    expect.stringMatching(/^RangeError: not a number\n {4}at .*\(\.\/src\/add\.ts:2:\d+\) end$/),
  ])
  const html = await site.html()
  for (const folder of [path.basename(site.root), REPO, 'lockstep-example'])
    expect(html).not.toContain(folder)
})
