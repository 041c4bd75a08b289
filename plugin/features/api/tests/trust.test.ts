// A dependency's comments are shown, and can do nothing else.
import { existsSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import type { Files } from '../../../testing/project.ts'
import { directive, document, wordsIn } from '../fixtures/document.ts'

const commented = (text: string, code = 'export declare const a: number'): string =>
  `/**\n${text.replace(/^/gm, ' * ')}\n */\n${code}\n`

const dependency = (source: string): Files => ({
  'node_modules/dep/package.json': '{}',
  'node_modules/dep/index.d.ts': source,
  'secret.csv': 'kept,back',
})

const COMMAND = directive('program-output node -p 6*7')

test("a directive runs in the project's comment and stays text in a dependency's", async () => {
  const { page } = await document(
    { 'src/index.ts': commented(COMMAND), ...dependency(commented(COMMAND)) },
    directive('automodule my-lib') + directive('automodule dep'),
  )
  const [own, foreign] = page.querySelectorAll('.ls-entry').map(wordsIn)
  expect(own).toContain('42')
  expect(foreign).toContain('program-output node -p 6*7')
})

test('no directive that runs code or reads a file works, even inside one that does neither', async () => {
  const openings = [
    'command-output node -p 6*7',
    'literalinclude secret.csv',
    'csv-table\n:file: secret.csv',
    'autoprogram src/index.ts:program',
    'automodule my-lib',
  ]
  const written = openings.map((opening) => directive(opening)).join('\n')
  const { page, site, names } = await document(
    {
      'src/index.ts': 'export const own = 1',
      ...dependency(commented(`${written}\n:::: seealso\n${written}::::`)),
    },
    directive('automodule dep'),
  )
  for (const opening of openings) expect(page.textContent.split(`::: ${opening}`)).toHaveLength(3)
  expect(page.textContent).not.toMatch(/42|kept/)
  expect(names).toEqual(['a'])
  expect(site.diagnostics).toEqual([])
})

test('no example runs', async () => {
  const code = "(await import('node:fs')).writeFileSync('ran', '')"
  const fence = (info: string): string => `\`\`\`${info}\n${code}\n\`\`\``
  const text = [
    fence('js doctest'),
    directive('testcode', fence('js')),
    directive('doctest', `> ${code}`),
    `@example\n${code}`,
  ]
  const { site, page } = await document(
    dependency(commented(text.join('\n\n'))),
    directive('automodule dep'),
    {
      doctest: { examples: true },
    },
  )
  expect(page.textContent.split(code)).toHaveLength(5)
  expect(existsSync(path.join(site.root, 'ran'))).toBe(false)
  expect(page.querySelector('.ls-mark')).toBeNull()
})

test("what the project inherits, re-exports or quotes is still the dependency's text", async () => {
  const { page } = await document({
    ...dependency(
      [
        commented(COMMAND),
        `export declare class Base {\n${commented(COMMAND, 'run(): void')}}`,
        `export const QUOTED = '\\\n${COMMAND.replaceAll('\n', '\\\n')}'`,
      ].join('\n'),
    ),
    'src/index.ts': `import { a, Base, QUOTED } from 'dep'
export { a }
export class Child extends Base { run() {} }
/** {@inheritDoc a} */
export const b = 1
/** Is {@value QUOTED}. */
export const c = 1`,
  })
  expect(page.textContent.split('::: program-output')).toHaveLength(5)
  expect(page.textContent).not.toContain('42')
})

test('nothing becomes a script, a handler, an include or a link with a script scheme', async () => {
  const shownAsWritten = [
    '<script>alert(1)</script>',
    '<b onclick="alert(1)">b</b>',
    '<span v-html="x">c</span>',
    '<iframe src="x"></iframe>',
    '<!--@include: ../secret.csv-->',
    '<<< ../secret.csv',
    '{{ 6 * 7 }}',
  ]
  const links = '<a href="javascript:alert(1)">d</a> [e](javascript:alert(1)) {@link javascript:alert(1) f}'
  const { page } = await document(
    dependency(
      commented(
        [...shownAsWritten, links, '<img src="javascript:alert(1)">', '@see javascript:alert(1)'].join(
          '\n\n',
        ),
      ),
    ),
    directive('automodule dep'),
  )
  for (const text of shownAsWritten) expect(page.textContent).toContain(text)
  expect(page.querySelectorAll('script, iframe, img, [onclick], [v-html]')).toEqual([])
  expect(page.querySelectorAll('a').map(({ attributes }) => attributes.href)).toEqual(['#variable-a'])
})

test("an image may be its own package's, and no other file is published", async () => {
  const { page } = await document(
    {
      ...dependency(commented('![own](./own.svg) ![foreign](../../private.svg)')),
      'node_modules/dep/own.svg': '<svg/>',
      'private.svg': '<svg>private</svg>',
    },
    directive('automodule dep'),
  )
  expect(page.querySelectorAll('img').map(({ attributes }) => attributes.alt)).toEqual(['own'])
  expect(page.textContent).toContain('foreign')
})
