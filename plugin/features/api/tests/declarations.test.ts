// Files that declare things in other ways than by `export`.
import { expect, test } from 'vitest'
import { objectId } from '../../../core/links/ids.ts'
import { directive, document, wordsIn } from '../fixtures/document.ts'

const AMBIENT = `/** Virtual pages. */
declare module 'virtual:pages' {
  /** Every page. */
  export const pages: string[]
  export default function find(): void
}
/** Virtual fonts. */
declare module 'virtual:fonts' {
  /** Every font. */
  export const fonts: string[]
  const all: 1
  export default all
}
/** Prints. */
declare function print2(text: string): void`

test('every ambient module of a file is shown, and its exports keep their names', async () => {
  const { names, text, page, site } = await document(
    { 'src/client.d.ts': AMBIENT, 'docs/more.md': directive('autodata src/client.d.ts:fonts', ':no-index:') },
    `{@link fonts} {@link virtual:fonts}\n\n${directive('automodule src/client.d.ts')}`,
  )
  expect(names).toEqual([
    'print2',
    'virtual:fonts',
    'virtual:fonts.default',
    'fonts',
    'virtual:pages',
    'default',
    'pages',
  ])
  expect(text('virtual:fonts')).toMatch(/Virtual fonts\. declare module 'virtual:fonts'.*Every font\./)
  expect(page.textContent.split('Virtual pages.')).toHaveLength(2)
  expect(
    page.getElementById(objectId({ kind: 'variable', name: 'pages', module: 'src/client.d.ts' })),
  ).not.toBeNull()
  expect(site.diagnostics).toEqual([])
})

test('rules choose among the members of a block', async () => {
  const { names } = await document(
    { 'src/client.d.ts': AMBIENT },
    directive('automodule src/client.d.ts', ':kinds: function'),
  )
  expect(names).toEqual(['print2', 'virtual:pages', 'default'])
})

test.each([
  [
    'global.ts',
    'export const version = 1\ndeclare global {\n interface Array<T> {\n /** Doc. */\n last: T }\n var DEBUG: boolean }',
    ['version', 'global', 'DEBUG', 'Array', 'Array.last'],
  ],
  [
    'globals.d.ts',
    '/** Doc. */\ndeclare function emit(): void\ninterface Pixel { x: 1 }',
    ['emit', 'Pixel', 'Pixel.x'],
  ],
  ['script.js', '/** Doc. */\nfunction emit() {}\nvar count = 0', ['emit', 'count']],
  [
    'types.js',
    '/** Doc.\n * @typedef {object} Size\n * @property {number} width */\n/** @callback Done */',
    ['Done', 'Size', 'Size.width'],
  ],
  ['locals.ts', "import 'x'\n/** Doc. */\ninterface Local {}", ['Local']],
  [
    'plugin.ts',
    "import 'dep'\ndeclare module 'dep' { interface Hooks { /** Doc. */ extra: 1 } }",
    ["'dep'", 'Hooks', 'Hooks.extra'],
  ],
  [
    'serve.d.ts',
    `/** Doc. */\ndeclare function serve(port: number): void
type Serve = typeof serve
declare namespace serve { export const serve: Serve; export { serve as default } }
export = serve`,
    ['default', 'serve'],
  ],
])('all that %s declares is shown', async (file, source, expected) => {
  const { names, page, site } = await document(
    {
      [`src/${file}`]: source,
      'node_modules/dep/package.json': '{}',
      'node_modules/dep/index.d.ts': 'export interface Hooks { own: 1 }',
    },
    directive(`automodule src/${file}`),
  )
  expect(names).toEqual(expected)
  expect(page.textContent.split('Doc.')).toHaveLength(2)
  expect(page.textContent.split('port: number').length).toBeLessThan(3)
  expect(site.diagnostics).toEqual([])
})

test('a module that augments another links to the members that it adds', async () => {
  const { site, page } = await document(
    {
      'src/index.ts': 'export interface Options { url: string }',
      'src/retry.ts':
        "import './index'\ndeclare module './index' { interface Options { /** How often. */ retry?: number } }",
      'docs/a.md': directive('automodule my-lib/retry'),
    },
    `{@link Options} {@link Options.retry}\n\n${directive('automodule my-lib')}`,
    { modules: { 'my-lib': 'src/index.ts', 'my-lib/retry': 'src/retry.ts' } },
  )
  expect(
    page
      .querySelector('p')!
      .querySelectorAll('a')
      .map(({ attributes }) => attributes.href),
  ).toEqual(['/#interface-options', '/#property-options-retry'])
  expect(wordsIn(page)).toContain('How often.')
  expect(wordsIn(await site.page('a.md'))).toMatch(
    /declare module '.\/index'.*retry Same as Options\.retry in my-lib$/,
  )
  expect(site.diagnostics).toEqual([])
})

test.each([
  ['no shim', {}],
  [
    'a shim',
    { 'src/shim.d.ts': "declare module '*.svelte' { const component: object; export default component }" },
  ],
])('a re-export of a file that TypeScript cannot read shows as written, with %s', async (_, shim) => {
  const { signatures, entry, text } = await document({
    ...shim,
    'src/Knob.svelte': '<i></i>',
    'src/index.ts': `import Dial from './Dial.svelte'
export { default as Knob, type KnobSize } from './Knob.svelte'
/** Turns. */
export { Dial }`,
  })
  expect(signatures('Knob')).toEqual(["export { default as Knob } from './Knob.svelte'"])
  expect(signatures('Dial')).toEqual(["export { default as Dial } from './Dial.svelte'"])
  expect(text('Dial')).toContain('Turns.')
  expect(signatures('KnobSize')).toEqual(["export type { KnobSize } from './Knob.svelte'"])
  expect(entry('KnobSize').attributes['data-kind']).toBe('type')
})
