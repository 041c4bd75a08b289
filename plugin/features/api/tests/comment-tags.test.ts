import { expect, test } from 'vitest'
import { directive, document, wordsIn } from '../fixtures/document.ts'

const STRIPPING = '{ "compilerOptions": { "stripInternal": true, "lib": ["es5"] } }'

const faults = (site: { diagnostics: { file: string; line: number; message: string }[] }) =>
  site.diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`)

test('a tag starts after any white space, and leaves no text unless it has some for readers', async () => {
  const comments = {
    'Adds. @privateRemarks Not for readers.': 'Adds.',
    'Adds @privateRemarks Not for readers. @sealed Nor this. @ada knows.': 'Adds',
    'Adds. @sealed And more.': 'Adds. And more.',
    'Adds.\t@virtual @eventProperty @useDeclaredType': 'Adds.',
    '@sealed Adds.': 'Adds.',
    '@constant {number} LIMIT - Adds.': 'Adds.',
    '@memberof Sums\n * Adds.\n * @alias plus\n * @borrows a as b\n * @sortStrategy alphabetical': 'Adds.',
    'Adds.\n * @categoryDescription Sums\n * About all sums.\n * @document ./more.md': 'Adds.',
    'Adds. @author Ada': 'Adds. Author Ada',
    'Adds. @reviewer Ada': 'Adds. Reviewer Ada',
    'Ask @ada, or ada@example.org, about `@internal` and @scope/name.':
      'Ask @ada, or ada@example.org, about @internal and @scope/name.',
    'Follows each @import in a style sheet.': 'Follows each @import in a style sheet.',
    'See {@tutorial first-steps}.': 'See first-steps.',
  }
  const source = Object.keys(comments).map((text, at) => `/** ${text} */\nexport const a${at} = 1`)
  const { text, site } = await document(source.join('\n'))
  expect(source.map((_, at) => text(`a${at}`).replace(/^variable a\d+ | const a\d+ = 1/g, ''))).toEqual(
    Object.values(comments),
  )
  expect(site.diagnostics).toEqual([])
})

test('what is marked as internal is not published, in any spelling', async () => {
  const { names, page } = await document({
    'tsconfig.json': STRIPPING,
    'src/x.ts': 'export const secret1 = 1, secret2 = 2, secret3 = 3, shared = 4',
    'src/star.ts': 'export const secret4 = 1',
    'src/middle.ts': "export const fromMiddle = 1\n/** @internal */\nexport { secret3 } from './x'",
    'src/tools.ts': 'export const cut = 1',
    'src/index.ts': `/** @internal */
export { secret0 } from 'not-installed'
/** @internal */ export { secret1, secret2 } from './x'
export { secret3, fromMiddle } from './middle'
/** @hidden */
export * from './star'
/** @internal */
export * as secrets from './tools'
export * as tools from './tools'
export { shared, /** @ignore */ shared as secret5 } from './x'
// @internal
export const secret6 = 1
/* @internal */
export function secret7() {}
/** @internal */
export const secret8 = 1, secret9 = 2
/** @internal */
/** Described. */
export const secret10 = 1
/** Old.
 * @api private */
export const secret11 = 1
/** Old. @access private */
export const [secret12] = [1]
/**
 * @example
 *   secret13()
 *   @internal
 */
export const secret13 = 1
export class Open {
  // @internal
  secret14 = 1
  /** @internal: for tests. */
  secret15() {}
  shown = 1
}
export class Child extends Open { /** Plain. */ shown = 2 }
export interface Inner { /** @internal A secret. */ size: number }
export interface Outer extends Inner { size: 1 }`,
  })
  expect(names).toEqual([
    'Child',
    'Child.shown',
    'Open',
    'Open.shown',
    'fromMiddle',
    'shared',
    'Inner',
    'Outer',
    'Outer.size',
    'tools',
    'tools.cut',
  ])
  expect(page.textContent).not.toMatch(/secret|Alias/)
})

test('without stripInternal, only a doc comment hides', async () => {
  const { names } = await document('// @internal\nexport const a = 1\n/** @internal */\nexport const b = 1')
  expect(names).toEqual(['a'])
})

test('@summary is the summary, and shows once in the entry', async () => {
  const { text, page, site } = await document(
    `/** At length. More.\n * @summary In short. Twice. */\nexport const a = 1\n/** @summary Alone. */\nexport const b = 1`,
    directive('autosummary my-lib') + directive('automodule my-lib'),
  )
  expect(wordsIn(page.querySelector('tbody'))).toMatch(/^a ?In short\. Twice\. b ?Alone\.$/)
  expect(text('a')).toMatch(/a In short\. Twice\. const a = 1 At length\. More\.$/)
  expect(text('b')).toMatch(/^variable b Alone\. const b = 1$/)
  expect(site.objects()).toContainEqual(expect.objectContaining({ name: 'a', summary: 'In short. Twice.' }))
})

const INCLUDING = {
  'notes/intro.md': '---\ntitle: Notes\n---\nFires a {@link kiln}. Slowly.\n\n{@include ./more.md#heat}\n',
  'notes/more.md': 'Not this.\n<!-- #region heat -->\nIt gets **hot**.\n<!-- #endregion heat -->',
  'examples/fire.ts':
    'function all() {\n  // #region start\n  light()\n  // #endregion start\n  skipped()\n  //#region end\n  cool()\n  //#endregion\n}',
  'src/index.ts': `/**
 * {@include ../notes/intro.md}
 *
 * Not \`{@include ../notes/intro.md}\`. Like so: {@includeCode ../examples/fire.ts:3,5}
 * @example
 * {@includeCode ../examples/fire.ts#start,end}
 */
export function fire() {}
export const kiln = 1`,
}

test('a comment may include Markdown and code, whole or in part', async () => {
  const { entry, text, linksOf, site } = await document(INCLUDING, undefined, { doctest: { examples: true } })
  expect(text('fire')).toContain(
    'Fires a kiln. Slowly. function fire(): void It gets hot. Not {@include ../notes/intro.md}. Like so:',
  )
  expect(
    entry('fire')
      .querySelectorAll('.language-ts code')
      .map((code) => code.textContent),
  ).toEqual(['light()\nskipped()', 'light()\ncool()'])
  expect(linksOf('fire')).toEqual(['kiln'])
  expect(site.objects()).toContainEqual(expect.objectContaining({ name: 'fire', summary: 'Fires a kiln.' }))
  expect(site.diagnostics).toEqual([])
})

test('a fault in an include is a warning at its own line', async () => {
  const { site } = await document({
    'src/a.md': 'One.\n\n{@link Nowhere}\n\n{@include ./a.md}',
    'src/index.ts': `/**
 * {@include ./a.md}
 * {@include ./absent.md}
 * {@includeCode ./a.md#nothing}
 * {@includeCode ./a.md:9}
 * {@link Later}
 */
export const a = 1`,
  })
  expect(faults(site).sort()).toEqual([
    'src/a.md:3 unknown link target "Nowhere"',
    'src/a.md:5 "src/a.md" includes itself',
    'src/index.ts:3 no file "./absent.md" to include',
    'src/index.ts:4 no region "nothing" in "./a.md"',
    'src/index.ts:5 there is no line 9: the code has 5',
    'src/index.ts:6 unknown link target "Later"',
  ])
})

test("a dependency may include its own files, and none of the project's", async () => {
  const { text, site } = await document(
    {
      'node_modules/dep/package.json': '{}',
      'node_modules/dep/own.md': `Its own.\n\n${directive('program-output node -p 6*7')}`,
      'node_modules/dep/index.d.ts':
        '/** {@include ./own.md}\n *\n * {@includeCode ../../notes.txt} */\nexport const a: 1',
      'notes.txt': 'kept back',
    },
    directive('automodule dep'),
  )
  expect(text('a')).toContain('Its own.')
  expect(text('a')).not.toMatch(/kept|42/)
  expect(site.diagnostics).toEqual([])
})

test('an @event comment is an entry of its own, and the code below takes nothing from it', async () => {
  const { names, text, linksOf, site, entry } = await document(`export class Oven {
  /**
   * Heats.
   * @fires Oven#cold
   */
  start() {}
  /**
   * It has cooled.
   * @event Oven#cold
   * @type {object}
   * @property {number} degrees - What is left.
   */
  stop() {}
  /** Called on a change. @event */
  onChange = 1
  /** The door moved.
   * @event door:open */
}
/** See {@link Oven#event:cold}. */
export const note = 1
/** All is ready.
 * @event ready */`)
  expect(names).toEqual(expect.arrayContaining(['Oven.cold', 'Oven.door:open', 'ready']))
  expect(wordsIn(entry('Oven.cold', 'event'))).toContain(
    'It has cooled. Properties degrees number What is left.',
  )
  expect(text('Oven.stop')).toBe('method stop stop(): void')
  expect(text('Oven.onChange')).toContain('Called on a change.')
  expect([...linksOf('Oven.start'), ...linksOf('note')]).toEqual(['Oven.cold', 'Oven.cold'])
  expect(site.diagnostics).toEqual([])
})

test.each([
  ['/** Copyright line for the footer. */\n', 'Copyright line for the footer.'],
  ['/** Licensed to this user. */\n', 'Licensed to this user.'],
  ['/**\n * Licensed to the Example Foundation under one\n * or more agreements.\n */\n\n', ''],
  ['/** Kiln 1.0\n * Copyright Example Ltd. */\nimport "x"\n', ''],
  ['/** Copyright (c) 2020 Example Ltd. */\n', ''],
])('the first comment %j shows as %j', async (header, expected) => {
  const { page } = await document(`${header}export const a = 1`)
  expect(wordsIn(page)).toBe(['variable a', expected, 'const a = 1'].filter(Boolean).join(' '))
})

test('each comment shows once, where it belongs', async () => {
  const { text, page } = await document(`export interface Store<T> {
  /** Finds by name. */
  find(key: string): T
  /** Finds by position. */
  find(key: number): T
  /** Finds by example. */
  find(key: T[]): T
  /** Puts it back. */
  put(item: unknown): void
}
export class Shelf implements Store<Date> {
  find(key: Date[]): Date
  find(key: number): Date
  find(key: string): Date
  find(key: unknown) { return new Date() }
  put(item: string): void
  put(item: unknown): void
  put(item: unknown) {}
}
/**
 * Helpers for angles.
 * @example
 * Angle.half(90)
 */
export namespace Angle { export const half = (n: number) => n / 2 }
export function shout(): void {}
/** The older spelling. */
export { shout as yell }
declare function pair(): [() => number, (n: number) => void]
/** The count. */
export const [get, /** Changes it. */ set] = pair()
export const { width } = { /** How wide. */ width: 1 }`)
  expect(text('Shelf.find').match(/key: \S+\)|by \w+/g)).toEqual([
    'by example',
    'key: Date[])',
    'by position',
    'key: number)',
    'by name',
    'key: string)',
  ])
  expect(text('Shelf.put').split('Puts it back.')).toHaveLength(2)
  for (const once of ['Helpers for angles.', 'Angle.half(90)', 'The older spelling.'])
    expect(page.textContent.split(once), once).toHaveLength(2)
  expect(text('get')).toContain('The count.')
  expect(text('set')).toMatch(/^function set Changes it\. function/)
  expect(text('width')).toContain('How wide.')
})
