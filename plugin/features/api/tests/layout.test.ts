import { expect, test } from 'vitest'
import { directive, document, wordsIn } from '../fixtures/document.ts'

const each = (count: number, text: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => text(at)).join(', ')

const SOURCE = `
export interface Tree {}
export interface Config {
  /**
   * Takes globs, like so:
   * @example
   * \`\`\`ts
   * ['a/*']
   * \`\`\`
   * @default 'src'
   */
  readonly entry?: string
  /** Runs. */
  run(${each(6, (at) => `argument${at}: number`)}): void
}
/**
 * Makes a store.
 *
 * By its id.
 * @param id Its name.
 */
export function define(id: string): Tree
/**
 * Makes a
 * store.
 * @deprecated
 */
export function define(options: object): Tree
export function define(a: unknown) { return {} }
/** Sorts. Stable. */
export function sort(a: string[]): void
/** Sorts. Stable. */
export function sort(a: number[]): void
export function sort(a: unknown) {}
/**
 * Plants.
 *
 * Deeply, see {@link Nowhere}.
 */
export function plant<${each(5, (at) => `Parameter${at} extends Tree`)}>(seed: Tree): Tree { return seed }
export function wide(name: string, options: { ${each(20, (at) => `key${at}: number`)} }, last: Tree): void {}
/**
 * Call it so:
 * @example
 * intro()
 */
export function intro(): void {}
/**
 * See [the spec][1].
 *
 * [1]: https://example.com/spec
 */
export function cited(): void {}
export function _hidden(): void {}
export const LIMIT = 1`

// One site serves them all, since the compiler takes seconds.
test('an entry says each thing once, in the order in which it is read', async () => {
  const { names, text, entry, signatures, linksOf, page, site } = await document(
    SOURCE,
    directive('autosummary my-lib', ':private-members:') + directive('automodule my-lib'),
  )
  const short = (name: string) => wordsIn(entry(name).querySelector('.ls-short'))

  expect.soft(signatures('Config')).toEqual([])
  expect.soft(text('Config.entry')).toMatch(/like so: Example .*Default 'src'$/)
  expect.soft(signatures('Config.entry')).toEqual(['readonly entry?: string'])
  expect.soft(entry('Config.entry').querySelector('.ls-inline [hidden]')!.text).toBe('readonly entry')
  expect.soft(entry('Config.entry').querySelector('.ls-modifiers')!.text).toBe('readonly')
  expect.soft(entry('Config.run').querySelectorAll('.line[style="--ls-indent:2"]')).toHaveLength(6)

  expect
    .soft(text('define'))
    .toBe(
      'function define Makes a store. Overload 1 By its id. function define(id: string): Tree Parameters id string Its name. ' +
        'Overload 2 Deprecated function define(options: object): Tree',
    )
  expect.soft(text('sort').split('Sorts. Stable.')).toHaveLength(2)

  expect.soft(text('plant')).toMatch(/^function plant Plants\. function plant<…>.* Deeply, see/)
  expect.soft(short('plant')).toBe('function plant<…>(seed: Tree): Tree')
  expect.soft(linksOf('plant', '.ls-short')).toEqual(['Tree', 'Tree'])
  expect.soft(short('wide')).toBe('function wide(name: string, options: { … }, last: Tree): void')
  expect
    .soft(site.diagnostics.map(({ line }) => SOURCE.split('\n')[line - 1]))
    .toEqual([' * Deeply, see {@link Nowhere}.'])

  expect.soft(text('intro')).toMatch(/void Call it so: Example/)
  expect.soft(entry('cited').querySelector('p a')!.attributes.href).toBe('https://example.com/spec')

  expect.soft(names.at(-1)).toBe('_hidden')
  const tables = page.querySelectorAll('.ls-summary')
  expect(
    tables.map((table) => table.querySelectorAll('th:first-child, td:first-child').map(wordsIn).join(' ')),
  ).toEqual([
    'Functions cited define intro plant sort wide',
    'Variables LIMIT',
    'Interfaces Config Tree',
    'Names that start with _ _hidden',
  ])
})
