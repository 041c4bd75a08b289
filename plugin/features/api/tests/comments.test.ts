import { expect, test } from 'vitest'
import { document, wordsIn } from '../fixtures/document.ts'

test('text that looks like markup shows as written', async () => {
  const { text, site } = await document(`
/** Gives a Promise<T> if a < b, for {{ name }} and {a: 1} */
export const a = 1`)
  expect(text('a')).toContain('Gives a Promise<T> if a < b, for {{ name }} and {a: 1}')
  expect(site.diagnostics).toEqual([])
})

test('a decorator in an example is no tag, with or without a fence', async () => {
  const { entry } = await document(`
/**
 * @example
 * \`\`\`ts
 * @Component()
 * class A {
 *   @observable
 *   @param x
 * }
 * \`\`\`
 * @example <caption>Bare</caption>
 * @Injectable
 * class B {}
 * @since 2.0
 */
export const a = 1`)
  expect(
    entry('a')
      .querySelectorAll('.ls-block code')
      .map((code) => code.textContent),
  ).toEqual(['@Component()\nclass A {\n  @observable\n  @param x\n}', '@Injectable\nclass B {}'])
  expect(wordsIn(entry('a'))).toMatch(/Since 2\.0.*Bare/)
})

test('each mistake is a warning at its own line', async () => {
  const { text, site } = await document(`/**
 * One.
 *
 * ![a diagram](missing.png)
 * @param size - See
 *   {@link Nowhere}.
 * @param sise Stale.
 * @returns At most {@value NOTHING}.
 */
export function f(size: number) {}
/** {@inheritDoc Absent} */
export function g() {}`)
  expect(text('f')).toContain('a diagram')
  const found = site.diagnostics.map(({ severity, file, line }) => `${severity} ${file}:${line}`)
  expect(found.sort()).toEqual([11, 4, 6, 7, 8].map((line) => `warning src/index.ts:${line}`))
})

test('every tag has its place, and nothing is labelled that has no content', async () => {
  const { text, site } = await document(`
/**
 * Parses text. Quickly.
 * @remarks At length.
 * @typeParam T - The result.
 * @param text - What to read:
 *   - one \`a | b\`
 *   - two
 * @returns The tree.
 * @throws {SyntaxError} If it is broken.
 * @see other
 * @deprecated Use {@link other}.
 * @since 1.2
 * @beta
 * @author Ada
 * @privateRemarks Secret.
 */
export function parse<T>(text: string, depth = 3): T {}
export function other(a: string) {}
export interface Options {
  /** How deep. @defaultValue 3 */
  depth?: number
}`)
  expect(text('parse')).toBe(
    'function parse Beta Since 1.2 Deprecated Use other. Parses text. Quickly. ' +
      'function parse<T>(text: string, depth: number = 3): T At length. Type parameters T The result. Parameters text string What to read: ' +
      'one a | b two depth number default 3 Returns The tree. Throws SyntaxError If it is broken. See also other Author Ada',
  )
  expect(text('other')).toBe('function other function other(a: string): void')
  expect(text('Options.depth')).toContain('How deep. Default 3')
  expect(site.objects()).toContainEqual(
    expect.objectContaining({ name: 'parse', summary: 'Parses text.', since: '1.2', deprecated: true }),
  )
})

test('{@value} shows what a constant comes to', async () => {
  const { text } = await document({
    'src/limits.ts': 'const SECOND = 1000\nexport const WAIT = 60 * SECOND',
    'src/index.ts': `import { WAIT } from './limits'
export enum Level { Low = 1, High }
const NAMES = { first: 'a\`b' } as const
/** Waits {@value WAIT} at {@value Level.High} as {@value NAMES.first}, not \`{@value WAIT}\`. Is {@value}. */
export const f = -1`,
  })
  expect(text('f')).toContain("Waits 60000 at 2 as 'a`b', not {@value WAIT}. Is -1.")
})

test('comments are inherited from bases and through {@inheritDoc}', async () => {
  const { text, site } = await document(`
export interface Shape {
  /** Scales it.
   * @param factor How much. */
  scale(factor: number): void
}
export class Box implements Shape { scale(by: number) {} }
/** {@inheritDoc Shape.scale} */
export function grow(factor: number) {}
/** {@inheritDoc b} */
export const a = 1
/** {@inheritDoc a} */
export const b = 1`)
  expect(text('Box.scale')).toContain('Scales it. Parameters by number How much.')
  expect(text('grow')).toContain(
    'Scales it. function grow(factor: number): void Parameters factor number How much.',
  )
  expect(site.diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'warning'])
})

test.each([
  ['/** About.\n * @module */\nexport const a = 1', 'About.'],
  ['/** @license MIT */\n/** About. */\nimport "x"\nexport const a = 1', 'About.'],
  ['\ufeff/** About. */\r\n\r\n/** Own. */\r\nexport const a = 1', 'About.'],
  ['/** Own. */\nexport const a = 1', ''],
])('the module comment of %j is %j', async (source, expected) => {
  const { page, text } = await document(source)
  expect(wordsIn(page.querySelector('.ls-module'))).toBe(expected)
  expect(text('a')).not.toContain('About.')
})

test('containers, alerts and harmless HTML look as they do in a page', async () => {
  const { entry, site } = await document(`/**
 * ::: tip Use \`a\`
 * See {@link Nowhere}.
 * :::
 *
 * > [!WARNING]
 * > Sharp.
 *
 * <center data-x="1"><time datetime="2020">Then</time></center>
 */
export const a = 1`)
  expect(wordsIn(entry('a').querySelector('.tip.custom-block'))).toBe('Use a See Nowhere.')
  expect(wordsIn(entry('a').querySelector('.warning.custom-block'))).toBe('WARNING Sharp.')
  expect(entry('a').querySelector('center')!.outerHTML).toBe(
    '<center><time datetime="2020">Then</time></center>',
  )
  expect(site.diagnostics).toMatchObject([{ file: 'src/index.ts', line: 3 }])
})

test('a link may use the name that its file knows', async () => {
  const { linksOf, text, site } = await document({
    'src/util.ts': 'export function cut() {}',
    'src/index.ts': `import { cut } from './util'
export * as util from './util'
class Inner { run() {} }
export { Inner as Outer }
/** {@label A}See {@link Inner}, {@link Inner#run | running} and {@link cut}, not \`{@link Inner}\`. */
export const a = 1`,
  })
  expect(text('a')).toContain('variable a See Outer, running and cut, not {@link Inner}.')
  expect(linksOf('a')).toEqual(['Outer', 'Outer.run', 'util.cut'])
  expect(site.diagnostics).toEqual([])
})

test('the members of a union may have comments', async () => {
  const { text } = await document(
    "/** Where. */\nexport type Side =\n  /** Port. */\n  | 'left'\n  | 'middle'\n  | /** Starboard. */ 'right'",
  )
  expect(text('Side')).toContain(
    "Where. type Side = 'left' | 'middle' | 'right' Values 'left' Port. 'right' Starboard.",
  )
})
