import { expect, test } from 'vitest'
import { directive, document } from '../fixtures/document.ts'

test("overloads keep their comments, and the implementation's fills the gaps", async () => {
  const { text, signatures } = await document(`
/** From text. */
export function read(from: string): string
export function read(from: number): number
/** From a list. */
export function read(from: string[]): string[]
/** Reads anything.
 * @param from The source. */
export function read(from: unknown): unknown {}`)
  expect(signatures('read')).toHaveLength(3)
  expect(text('read')).toMatch(
    /^function read Reads anything\. Overload 1 From text\..*The source\. Overload 2 .*number.*The source\. Overload 3 From a list\..*The source\.$/,
  )
})

test('a constant that can be called is a function', async () => {
  const { signatures, text } = await document(`
type Handler<T> = (event: T, again?: boolean) => void
/** Doubles.
 * @param a The number. */
export const double = (a: number) => a * 2
export const onText: Handler<string> = () => {}`)
  expect(signatures('double', 'function')).toEqual(['function double(a: number): number'])
  expect(text('double')).toContain(
    'Doubles. function double(a: number): number Parameters a number The number.',
  )
  expect(signatures('onText', 'function')).toEqual(['function onText(event: string, again?: boolean): void'])
})

test('a destructured parameter lists its properties', async () => {
  const { signatures, text, site } = await document(`
export interface Options { a: string; /** From the type. */ b?: number }
/** @param options.a The first. */
export function f({ a, b = 1 }: Options) {}
export function g({ a }: Options) {}`)
  expect(signatures('f')).toEqual(['function f(options: Options): void'])
  expect(text('f')).toContain('options.a string The first. options.b number default 1 From the type.')
  expect(signatures('g')).toEqual(['function g({ a }: Options): void'])
  expect(site.diagnostics).toEqual([])
})

test('types keep the names that their author wrote, and link', async () => {
  const { signatures, linksOf } = await document(`
export type Mode = ${Array.from({ length: 200 }, (_, index) => `'mode-${index}'`).join(' | ')}
export const Mode = 1
export class Chain {}
export function set(mode: Mode, list: Array<Chain>) { return new Chain() }`)
  expect(signatures('set')).toEqual(['function set(mode: Mode, list: Array<Chain>): Chain'])
  expect(linksOf('set')).toEqual(['Mode', 'Chain', 'Chain'])
  expect(linksOf('Chain')).toEqual(['set'])
})

test('long signatures wrap in the page and not in the index', async () => {
  const { signatures, site, entry } = await document(`
export class Chain { next(prefix: string): string {} }
export function connect(hostname: string, port: number, onReady: (error: Error) => void): void {}
export type Long = ${Array.from({ length: 30 }, (_, index) => `{ kind: 'one of many kinds', id: ${index} }`).join('|')}`)
  expect(signatures('connect')).toEqual([
    'function connect(\n  hostname: string,\n  port: number,\n  onReady: (error: Error) => void\n): void',
  ])
  const indexed = (name: string) => site.objects().find((object) => object.name === name)
  expect(indexed('connect').signature).not.toContain('\n')
  expect(indexed('Chain.next')).toMatchObject({
    kind: 'method',
    module: 'my-lib',
    signature: 'next(prefix: string): string',
  })
  expect(entry('Long').querySelector('details .ls-signature')).not.toBeNull()
})

test('a recursive or huge inferred type is shortened, and holds no path', async () => {
  const fields = Array.from({ length: 500 }, (_, index) => `field${index}: { deep: ${index} }`)
  const { signatures, site } = await document({
    'src/other.ts': 'export const x = 1',
    'src/index.ts': `import * as other from './other'
export const huge = { ${fields.join(', ')} }
export function again() { return { again, self: again } }
export const wrapped = { other }`,
  })
  expect(signatures('huge')[0]).toContain('490 more')
  expect(signatures('huge')[0]!.length).toBeLessThan(700)
  expect(signatures('again')[0]!.length).toBeLessThan(700)
  expect(signatures('wrapped')[0]).toContain('typeof import("src/other")')
  expect(await site.html()).not.toContain('lockstep_test')
})

test('members of every sort', async () => {
  const { names, signatures, text } = await document(`
export abstract class Store<T> {
  /** @param name What it is called. */
  constructor(readonly name: string, private key: string) {}
  static create(): void {}
  create(): void {}
  /** How many. */
  get size(): number { return 0 }
  get limit() { return 1 }
  set limit(value) {}
  protected abstract load?(): T
  onDone = (value: T) => {};
  [Symbol.iterator](): void {}
  'odd-name' = 2
  #secret = 1
  /** @internal */ inner = 1
}
export const enum Colour { Red = 'r', /** Sky. */ Blue = 'b' }
export interface Callable { (a: 1): void; new (b: 2): Callable; [key: string]: unknown }
export type Point = { /** Across. */ x: number }`)
  expect(names.filter((name) => name!.startsWith('Store.')).map((name) => name!.slice(6))).toEqual(
    'constructor limit name odd-name size create [Symbol.iterator] create load onDone'.split(' '),
  )
  expect(signatures('Store')).toEqual(['abstract class Store<T>'])
  expect(signatures('Store.constructor')).toEqual(['constructor(name: string, key: string)'])
  expect(signatures('Store.size')).toEqual(['readonly size: number'])
  expect(signatures('Store.limit')).toEqual(['limit: number'])
  expect(signatures('Store.load')).toEqual(['protected abstract load?(): T'])
  expect(signatures('Store.odd-name')).toEqual(['"odd-name": number = 2'])
  expect(text('Store.name')).toContain('What it is called.')
  expect(text('Colour.Blue')).toContain("Blue = 'b' Sky.")
  expect(signatures('Callable')).toEqual(['(a: 1): void', '[key: string]: unknown'])
  expect(signatures('Callable.constructor')).toEqual(['new (b: 2): Callable'])
  expect(text('Point.x')).toContain('Across.')
})

const HERITAGE = `
export interface A<T> { x: 1; /** Why. */ y: T }
export interface B extends Omit<A<string>, 'x'> { z: 3 }
class Unexported { /** Only here. */ helper() {} }
export class Visible extends Unexported {}`

test('inherited members are a line of links', async () => {
  const { linksOf, names, text } = await document(HERITAGE)
  expect(linksOf('B', '.ls-signature')).toEqual(['A'])
  expect(linksOf('B', '.ls-inherited')).toEqual(['A', 'A.y'])
  expect(linksOf('A')).toEqual(['B'])
  expect(names).not.toContain('B.y')
  expect(text('Visible.helper')).toContain('Only here.')
})

test('a link finds a member through the type that inherits it, or the base that it comes from', async () => {
  const hrefs = async (markdown: string) =>
    (await document(HERITAGE, `{@link B.y} {@link A.y}\n\n${markdown}`)).page
      .querySelector('p')!
      .querySelectorAll('a')
      .map(({ attributes }) => attributes.href)
  expect(await hrefs(directive('automodule my-lib'))).toEqual(['/#property-a-y', '/#property-a-y'])
  expect(await hrefs(directive('autodoc B', ':inherited-members:'))).toEqual([
    '/#property-b-y',
    '/#property-b-y',
  ])
})

test(':inherited-members: shows them in full, with their type arguments', async () => {
  const { names, text } = await document(HERITAGE, directive('autointerface B', ':inherited-members:'))
  expect(names).toEqual(['B', 'B.y', 'B.z'])
  expect(text('B.y')).toContain('y: string Why. Inherited from A')
})

test("the standard library's members are never listed", async () => {
  const { names, page } = await document(
    { 'tsconfig.json': '{}', 'src/index.ts': 'export class Card extends HTMLElement { flip() {} }' },
    directive('autoclass Card') + directive('autoclass Card', ':inherited-members:'),
  )
  expect(names).toEqual(['Card', 'Card.flip', 'Card', 'Card.flip'])
  expect(page.textContent).not.toContain('addEventListener')
})

test('JavaScript is read through its JSDoc', async () => {
  const { signatures, text, linksOf, site } = await document({
    'package.json': '{ "name": "my-lib", "main": "lib/index.js" }',
    'lib/index.js': `
/**
 * How to cut.
 * @typedef {Object} Options
 * @property {number} [width] - The most.
 */
/**
 * Hears of it.
 * @callback Listener
 * @param {string} text What was cut.
 * @returns {void}
 */
/**
 * Cuts.
 * @template {string} T
 * @param {T} text - The text.
 * @param {Options} [options]
 * @param {string} [end='…'] The mark.
 * @param {...number} rest
 * @returns {Array.<string>} The pieces.
 */
export function cut(text, options, end, ...rest) {}
export class Knife {
  /** @param {Object} setup
   * @param {boolean} setup.sharp Whether it cuts. */
  constructor(setup) {
    /** How worn.
     * @type {number} */
    this.wear = 0
  }
}`,
  })
  expect(signatures('cut')[0]!.replace(/\n */g, ' ')).toBe(
    'function cut<T extends string>( text: T, options?: Options, end?: string, ...rest: number[] ): Array<string>',
  )
  expect(text('cut')).toContain("end string default '…' The mark.")
  expect(linksOf('cut', '.ls-signature')).toEqual(['Options'])
  expect(text('Options')).toContain('How to cut. type Options = { width?: number }')
  expect(text('Options.width')).toContain('width?: number The most.')
  expect(text('Listener')).toContain(
    'Hears of it. type Listener = (text: string) => void Parameters text string What was cut.',
  )
  expect(text('Knife.wear')).toContain('wear: number How worn.')
  expect(text('Knife.constructor')).toContain('setup.sharp boolean Whether it cuts.')
  expect(site.diagnostics).toEqual([])
})

test('a type that is not exported shows its members wherever it is used', async () => {
  const { text, names, linksOf } = await document(
    `interface Setup { /** How big. */ size?: number; /** Goes. */ go(): void }
export function run(setup: Partial<Setup>) {}
export type Public = Omit<Setup, 'go'> & { own: 1 }
export declare const defaults: Setup
export interface Client { (url: string): void; /** Gets. */ get(url: string): void }
export declare const client: Client
/** Parses. */
function parse(text: string) {}
export const tools = { parse }`,
    `{@link client.get}\n\n${directive('automodule my-lib')}`,
  )
  expect(text('run')).toContain('setup.size number optional How big.')
  expect(names.filter((name) => name!.startsWith('Public.'))).toEqual(['Public.own', 'Public.size'])
  expect(text('defaults.go')).toContain('Goes.')
  expect(linksOf('client', '.ls-inherited')).toEqual(['Client', 'Client.get'])
  expect(text('tools.parse')).toContain('parse(text: string): void Parses.')
})

test('a setter that takes more than its getter gives is shown, and a template keeps its line breaks', async () => {
  const { signatures } = await document(
    'export class A { get size(): number {}; set size(to: number | string) {} }\nexport const TEXT = `a\n  b`',
  )
  expect(signatures('A.size')).toEqual(['size: number', 'set size(to: number | string)'])
  expect(signatures('TEXT')).toEqual(['const TEXT = `a\\n  b`'])
})

test('the rarer tags of JSDoc', async () => {
  const { signatures, text, names, site } = await document({
    'src/index.js': `
/**
 * @typedef {object} Options
 * @property {number} [size=3] How big.
 * @property {object} edge
 * @property {boolean} edge.round Whether it is.
 */
/** @template T */
export class Box {}
/**
 * @extends {Box<string>}
 * @property {string} label Set from outside.
 * @hideconstructor
 */
export class Crate extends Box {
  constructor() { super() }
  /** @access private */
  nail() {}
  /** @returns {string} */
  get path() {}
  /** @param {string | number} to */
  set path(to) {}
  /** @yields {number} Each weight. */
  *weights() {}
}
/** @param {...string} names Whom. */
export function greet() { return arguments.length }
/**
 * @param {object[]} rows
 * @param {string} rows[].name Its name.
 */
export function list(rows) {}`,
  })
  expect(text('Options.size')).toContain('How big. Default 3')
  expect(text('Options.edge.round')).toContain('round: boolean Whether it is.')
  expect(text('Crate')).toContain('class Crate extends Box<string> Properties label string Set from outside.')
  expect(names.filter((name) => name!.startsWith('Crate.'))).toEqual(['Crate.path', 'Crate.weights'])
  expect(signatures('Crate.path')).toEqual(['path: string', 'set path(to: string | number)'])
  expect(text('Crate.weights')).toContain('Yields Each weight.')
  expect(text('greet')).toContain('greet(...names: string[]): number')
  expect(text('list')).toContain('rows.name string Its name.')
  expect(site.diagnostics).toEqual([])
})

test('overloads that would fill a page keep their links and lose their colours', async () => {
  const overload = (name: string): string => `export function pipe(${name.repeat(7000)}: Item): void`
  const { entry } = await document(['export interface Item {}', overload('a'), overload('b')].join('\n'))
  const blocks = entry('pipe').querySelectorAll('.ls-signature')
  expect(blocks.map((block) => !!block.querySelector('span[style*=shiki]'))).toEqual([true, false])
  expect(blocks[1]!.querySelector('a')!.textContent).toBe('Item')
})

test('a qualified name links to its last part, in a constraint that the checker prints too', async () => {
  const { linksOf } = await document(`
export class Bus<E> { emit<T extends Bus.Names<E>>(name: T): void {} }
export namespace Bus { export type Names<E> = keyof E }`)
  expect(linksOf('Bus.emit')).toEqual(['Bus.Names'])
})

test('the steps of a builder are listed once, though each leaves itself out of what it returns', async () => {
  const { names } = await document(`
type Steps<Done extends string = never> = Omit<{
  /** Sorts. */ sort(): Steps<Done | 'sort'>
  /** Limits. */ limit(): Steps<Done | 'limit'>
}, Done>
export declare function query(): Steps`)
  expect(names).toEqual(['query', 'query.limit', 'query.sort'])
})

test('a default export is called by its own name where it returns a type', async () => {
  const { text } = await document(
    'export interface Bus {}\nexport default function open(): Bus { return {} }',
  )
  expect(text('Bus')).toContain('Returned by open')
})

test('a class does not extend what an interface of its name does', async () => {
  const { signatures, text } = await document(`
export interface Details { status: number }
export class Failure extends Error implements Details {}
export interface Failure extends Details {}`)
  expect(signatures('Failure')).toEqual(['class Failure extends Error implements Details'])
  expect(text('Failure')).toContain('Inherited from Details')
})

test('the comment of an index signature sums up only a type that has nothing else', async () => {
  const { page } = await document(
    `export interface Log { level: number
  /** Further keys. */ [key: string]: unknown }
export interface Table {
  /** A row by its name. */ [key: string]: unknown }`,
    directive('autosummary my-lib'),
  )
  expect(page.textContent).toContain('A row by its name.')
  expect(page.textContent).not.toContain('Further keys.')
})

const ALL_OVERLOADS = `/**
 * Fails the file.
 * @overload
 * @param {string} reason Why, in words.
 * @returns {never}
 * @overload
 * @param {Error} cause What was thrown.
 * @param {string} [origin]
 * @returns {never}
 * @param {string | Error} either
 * @param {string} [origin] The rule.
 * @throws {Error} Always.
 */`

test.each([
  ['index.js', `${ALL_OVERLOADS}\nexport function fail(either, origin) { throw either }`],
  [
    'index.d.ts',
    ['reason: string', 'cause: Error, origin?: string']
      .map((parameters) => `${ALL_OVERLOADS}\nexport function fail(${parameters}): never`)
      .join('\n'),
  ],
])('one comment with every @overload describes the function once, in %s', async (file, source) => {
  const { text, site } = await document({ [file]: source }, directive(`automodule ${file}`))
  expect(text('fail')).toMatch(
    /^function fail Fails the file\. Overload 1 .*Why, in words\. Overload 2 .*What was thrown\..*The rule\. Throws Error Always\.$/,
  )
  expect(text('fail').match(/Fails the file|Why, in words|Always|either/g)).toHaveLength(3)
  expect(site.diagnostics).toEqual([])
})

test.each([
  [
    'index.ts',
    '/** Reads.\n * @overload */\nexport function read(a: 1): void\nexport function read(a: 2): void\nexport function read(a) {}',
  ],
  [
    'index.js',
    '/** Reads.\n * @overload\n * @param {1} a\n * @returns {void} */\n/** @overload\n * @param {2} a\n * @returns {void} */\nexport function read(a) {}',
  ],
])('a comment with one @overload is about that overload, in %s', async (file, source) => {
  const { text } = await document({ [file]: source }, directive(`automodule ${file}`))
  expect(text('read')).toMatch(/^function read Overload 1 Reads\. .*Overload 2 function/)
})
