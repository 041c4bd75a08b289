import { expect, test } from 'vitest'
import { changesSinceIndex } from '../../../bin/check/changes.ts'
import { indexFile } from '../../../core/links/index-file.ts'
import { directive, document, wordsIn } from '../fixtures/document.ts'

const DEPENDENCY = {
  'node_modules/dep/package.json': '{}',
  'node_modules/dep/index.d.ts': `/** See {@link Gone}, [a page](./gone.md) and ![a picture](gone.png). {@value GONE}
 * @param other Stale. */
export function broken(one: 1): void
export interface Base { id: string }`,
}

/** Target → the text that shows, and the entry that it leads to. */
const LINKS: Record<string, [text: string, entry?: string]> = {
  '(blend:2)': ['blend', 'blend'],
  'blend:0': ['blend', 'blend'],
  'blend:function(1)': ['blend', 'blend'],
  'blend:BY_NAME': ['blend', 'blend'],
  'my-lib!blend': ['my-lib!blend', 'blend'],
  'Jar.(size:instance)': ['Jar.size', 'Jar.size'],
  '(Jar:class).fill': ['Jar.fill', 'Jar.fill'],
  '(Jar:constructor)': ['Jar.constructor', 'Jar.constructor'],
  'Jar~fill': ['Jar.fill', 'Jar.fill'],
  'Pot.fill': ['Pot.fill', 'Jar.fill'],
  "Jar['fill']": ['Jar.fill', 'Jar.fill'],
  'Hooks."page:done"': ['Hooks.page:done', 'Hooks.page:done'],
  "Hooks['two words'] the hook": ['the hook', 'Hooks.two words'],
  'module:sets.add': ['sets.add', 'add'],
  'module:sets~add': ['sets.add', 'add'],
  'module:elsewhere.thing': ['elsewhere.thing'],
  'Closable.close': ['Closable.close', 'Pipe.close'],
  ms: ['ms'],
  'setup.depth': ['setup.depth'],
  T: ['T'],
  Promise: ['Promise'],
  string: ['string'],
  'Array.prototype.map': ['Array.prototype.map'],
  'Map#get': ['Map.get'],
  'process.cwd': ['process.cwd'],
  Base: ['Base'],
  'Base.id': ['Base.id'],
  'Absent.member': ['Absent.member'],
  unexported: ['unexported'],
  hidden: ['hidden'],
  // The site has an entry of this name, but in this file it is another thing.
  shadowed: ['shadowed'],
  // This one is a global here, and the site's own comes first.
  Date: ['Date', 'Date'],
}

test('a name that TypeScript resolves is a link or code, and no warning', async () => {
  const { entry, page, site, text } = await document({
    ...DEPENDENCY,
    'src/sets.ts':
      '/** @module sets */\nexport function add() {}\nexport const shadowed = 1\nexport class Date {}',
    'src/index.ts': `import type { Base } from 'dep'
import type { Absent } from 'not-installed'
export * from './sets'
export { broken } from 'dep'
const unexported = 1, shadowed = 2
/** @internal */
export const hidden = 1
interface Closable { close(): void }
export interface Pipe extends Closable {}
export interface Hooks { 'page:done': 1; 'two words': 2 }
export class Jar { constructor() {} size = 1; static size = 2; fill() {} }
export { Jar as Pot }
/** By number. */
export function blend(a: number): void
/** By name. {@label BY_NAME} */
export function blend(a: string): void
export function blend(a: unknown) {}
/**
${Object.keys(LINKS)
  .map((target) => ` * - {@link ${target}}`)
  .join('\n')}
 */
export function wait<T>(ms: number, setup: { depth: T }) {}
/** In [the jar]{@link Jar}, or {@link Jar
 * a pot}. Use an <img>, or a <br> tag. */
export const note = 1
/** {@inheritDoc my-lib#blend} */
export function first(a: number) {}
/** {@inheritDoc (blend:2)} */
export const second = 1`,
  })
  const shown = entry('wait')
    .querySelectorAll('li')
    .map((item) => {
      const id = item.querySelector('a')?.attributes.href!.split('#')[1]
      return [item.textContent, ...(id ? [page.getElementById(id)!.parentNode.attributes['data-name']] : [])]
    })
  expect(Object.fromEntries(Object.keys(LINKS).map((target, at) => [target, shown[at]]))).toEqual(LINKS)
  const instance = page
    .querySelectorAll('[data-name="Jar.size"].ls-entry')
    .find((it) => !/static/.test(it.textContent))
  expect(entry('wait').innerHTML).toContain(`#${instance!.querySelector('.ls-heading')!.id}"`)
  expect(entry('note').querySelectorAll('p a').map(wordsIn)).toEqual(['the jar', 'a pot'])
  expect(text('note')).toContain('Use an <img>, or a <br> tag.')
  expect(text('first')).toContain('By number.')
  expect(text('second')).toContain('By name.')
  expect(text('broken')).toContain('See Gone, a page and a picture.')
  expect(site.diagnostics).toEqual([])
})

test('a name that nothing resolves is still a warning', async () => {
  const targets = [
    'Nowhere',
    'Jar.nothing',
    'Promise.nothing',
    'ms.nothing',
    '(nothing:2)',
    'module:index.nothing',
  ]
  const { site } = await document(
    `export class Jar {}\n/** ${targets.map((it) => `{@link ${it}}`).join(' ')} */\nexport function wait(ms: number) {}`,
  )
  expect(site.diagnostics.map(({ message }) => message).sort()).toEqual(
    targets.map((it) => `unknown link target "${it}"`).sort(),
  )
})

test('a relative link starts at the source file, and is a warning if it finds no page', async () => {
  const { entry, site } = await document({
    'docs/guide/firing.md': '# Firing\n\n## Cones',
    'docs/guide/two words.md': '# Two',
    'src/index.ts': `/**
 * Read [this](../docs/guide/firing.md), [that](../docs/guide/firing.md#cones), [two](../docs/guide/two%20words.md)
 * and [beside the page](./guide/firing.md), but not [code](./index.ts).
 * [Lost](../docs/guide/glazing.md)
 * [Also lost](../docs/guide/firing.md#glazes)
 */
export const a = 1`,
  })
  expect(
    entry('a')
      .querySelectorAll('p a')
      .map(({ attributes }) => decodeURI(attributes.href!)),
  ).toEqual(['/guide/firing.html', '/guide/firing.html#cones', '/guide/two words.html', '/guide/firing.html'])
  expect(site.diagnostics).toMatchObject([
    { severity: 'warning', file: 'src/index.ts', line: 4, message: 'no page "../docs/guide/glazing.md"' },
    { severity: 'warning', file: 'src/index.ts', line: 5 },
  ])
})

test('a symbol has its entry in the main module, and its other URLs stay', async () => {
  const { site } = await document(
    {
      'src/config.ts': `export interface Options {
  /** Where it runs. */
  platform: string
  /** Depends on {@link platform}. */
  target: string
}
export function defineConfig(options: Options) {}
export class Loader { /** Loads. */ load() {} }`,
      'src/index.ts': "export { defineConfig, type Options, Loader as ConfigLoader } from './config'",
      'docs/a.md': directive('automodule my-lib/config'),
    },
    undefined,
    { modules: { 'my-lib/config': 'src/config.ts', 'my-lib': 'src/index.ts' } },
  )
  const [main, config] = [await site.page('index.md'), await site.page('a.md')]
  for (const once of ['Where it runs.', 'Loads.']) expect(main.textContent.split(once)).toHaveLength(2)
  expect(config.textContent).not.toMatch(/Where it runs|Loads/)
  expect(main.querySelector('[data-name="Options.target"] p a')!.attributes.href).toBe(
    '/#property-options-platform',
  )
  expect(main.querySelector('[data-name="defineConfig"] a.ls-ref')!.attributes.href).toBe(
    '/#interface-options',
  )
  expect(config.querySelector('.ls-alias a')!.attributes.href).toBe('/#class-config-loader')
  expect(config.querySelectorAll('[id^="property-options-platform-"]')).toHaveLength(2)

  // An index from when the entry was in the other module shows no change.
  const later = indexFile(site.engine.index.view())
  const objects = later.objects.map(({ alsoIn, ...object }) => ({ ...object, ...alsoIn?.[0] }))
  expect(objects).toContainEqual(expect.objectContaining({ module: 'my-lib/config', name: 'Loader.load' }))
  expect(changesSinceIndex({ ...later, objects }, site.engine.index.view())).toMatchObject({
    added: [],
    changed: [],
    removed: [],
  })
  expect(site.diagnostics).toEqual([])
})

test('a deprecated re-export on a first line deprecates that name, and not the module', async () => {
  const { site, page, text } = await document(
    {
      'src/index.ts': "/** @deprecated Moved. */ export { six, Cone } from './cones'",
      'src/cones.ts':
        '/** The sixth. */\nexport const six = 6\nexport class Cone { /** Bends. */ bend() {} }',
      'docs/z.md': directive('automodule my-lib/cones'),
    },
    undefined,
    { modules: { 'my-lib': 'src/index.ts', 'my-lib/cones': 'src/cones.ts' } },
  )
  expect(wordsIn(page.querySelector('.ls-module'))).toBe('')
  for (const name of ['six', 'Cone'])
    expect(text(name)).toContain(`Same as ${name} in my-lib/cones Deprecated Moved.`)
  expect(wordsIn(await site.page('z.md'))).toMatch(/^(?!.*Deprecated).*Bends\..*The sixth\./)
  expect(site.objects().filter(({ deprecated }: { deprecated?: boolean }) => deprecated)).toEqual([])
})
