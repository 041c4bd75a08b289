// Types that a library builds, shown as an importer gets them.
import { expect, test } from 'vitest'
import { directive, document, wordsIn } from '../fixtures/document.ts'

type Page = Awaited<ReturnType<typeof document>>

const MODULE = directive('automodule my-lib')
const under = ({ names }: Page, owner: string) =>
  names.filter((name) => name!.startsWith(`${owner}.`)).map((name) => name!.slice(owner.length + 1))
const oneLine = (code: string | undefined) => code?.replace(/\s+/g, ' ')
/** The entries that the links in the page's first paragraph lead to. */
const targets = ({ page }: Page) =>
  page
    .querySelector('p')!
    .querySelectorAll('a')
    .map((it) => page.getElementById(it.attributes.href!.split('#')[1]!)!.parentNode.attributes['data-name'])

test('a mapped type gives its members their own types and modifiers', async () => {
  const { signatures, text } = await document(`
export type Level = 1 | 2
export interface State { /** How loud. */ volume: number; level?: Level }
type Boxed<T> = { [K in keyof T]: { value: T[K] } }
export type Refs = Boxed<State>
export interface Watched extends Boxed<State> {}
export function run(options: Boxed<State>): void {}
interface Counts { /** How many. */ readonly count: number; reset(): void }
type Getters<T> = { -readonly [K in keyof T]: () => T[K] }
export interface Live extends Getters<Counts> {}
export declare const read: Getters<Counts>
export type Fixed = Readonly<Required<State>>
export type Maybe = { [K in keyof Counts]: Counts[K] | null }`)
  expect(signatures('Refs.volume')).toEqual(['volume: { value: number }'])
  expect(signatures('Watched.volume')).toEqual(['volume: { value: number }'])
  expect(text('run')).toContain('options.volume { value: number } How loud.')
  expect(signatures('Live.count')).toEqual(['count: () => number'])
  expect(text('read.count')).toBe('property count count: () => number How many.')
  expect(signatures('Live.reset')).toEqual(['reset(): () => void'])
  expect(signatures('Fixed.level')).toEqual(['readonly level: Level'])
  expect(signatures('Maybe.reset')).toEqual(['reset: (() => void) | null'])
})

test('a signature shows the type parameters that it has left', async () => {
  const { signatures } = await document(`
interface Picker<State> { <Key extends keyof State>(key: Key): State[Key] }
export declare const pick: Picker<{ size: number }>
declare function wrap<T>(value: T): T[]
export const wrapText = wrap<string>
type Guard<T> = (value: unknown) => asserts value is T
export declare const assertText: Guard<string>
export class List<T> { add(items: Array<T>): void {} }`)
  expect(signatures('pick')).toEqual(["function pick<Key extends 'size'>(key: Key): { size: number }[Key]"])
  expect(signatures('wrapText')).toEqual(['function wrapText(value: string): string[]'])
  expect(signatures('assertText')).toEqual(['function assertText(value: unknown): asserts value is string'])
  expect(signatures('List.add')).toEqual(['add(items: Array<T>): void'])
})

test('a union shows each branch under its discriminant', async () => {
  const found = await document(`
export type Shape =
  /** Round. */
  | { /** A circle. */ kind: 'circle'; /** Radius. */ size: number }
  | { /** A box. */ kind: 'box'; /** Width and height. */ size: [number, number] }
export function draw(to: { /** In pixels. */ width: number } | { /** A length. */ width: string }) {}
export interface Done { state: 'done'; /** Once. */ value: string }
interface Failed { state: 'failed'; error: Error }
export type Outcome = Done | Failed
export type Again = Outcome | null
export type Keyed = { id: string } & ({ on: true; since: number } | { on: false })
export type Setting = boolean | { /** How long. */ delay: number }`)
  const { entry, text, page } = found
  expect(entry('Shape').querySelectorAll('.ls-group').map(wordsIn)).toEqual([
    "Variant kind: 'circle' Round. property kind kind: 'circle' A circle. property size size: number Radius.",
    "Variant kind: 'box' property kind kind: 'box' A box. property size size: [number, number] Width and height.",
  ])
  expect(text('draw')).toContain('Variant 1 to.width number In pixels. Variant 2 to.width string A length.')
  expect(under(found, 'Outcome')).toEqual(['error', 'state'])
  expect(under(found, 'Again')).toEqual([])
  expect(under(found, 'Keyed')).toEqual(['id', 'on', 'since', 'on'])
  expect(text('Setting')).toContain('As an object property delay delay: number How long.')
  const ids = page.querySelectorAll('.ls-heading').map(({ id }) => id)
  expect(new Set(ids).size).toBe(ids.length)
})

test('the object that a function returns has entries, once', async () => {
  const found = await document(
    `export function useTimer() {
  /** Stops the clock. */
  function stop() {}
  return { /** Seconds so far. */ elapsed: 0, stop }
}
export type Timer = ReturnType<typeof useTimer>
export const timer = useTimer()
export declare function open(): Promise<{ /** Shuts it. */ shut(): void; /** @internal */ latch: 1 }>
export function count() { return { n: 0, /** @internal */ secret: 1 } }`,
    `{@link Timer.stop} {@link timer.stop} {@link useTimer.elapsed} {@link open.shut}\n\n${MODULE}`,
  )
  expect(targets(found)).toEqual(['Timer.stop', 'Timer.stop', 'Timer.elapsed', 'open.shut'])
  expect(found.text('Timer.elapsed')).toContain('property elapsed elapsed: number Seconds so far.')
  expect(found.text('open')).toContain('Returned object method shut shut(): void Shuts it.')
  expect(found.page.textContent.match(/Stops the clock/g)).toHaveLength(1)
  expect(found.page.textContent).not.toMatch(/latch|secret/)
  expect(found.site.diagnostics).toEqual([])
})

test("a schema's type lists its members with their comments", async () => {
  const found = await document({
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es2020"], "types": [] } }',
    'src/index.ts': `import { z } from 'zod'
export const schema = z.object({
  /** Port to listen on. */
  port: z.number().default(80),
  /** Name of the host. */
  host: z.string().optional(),
})
export type Settings = z.infer<typeof schema>
export interface Given extends z.input<typeof schema> {}
export function start(settings: Settings): void {}`,
  })
  expect(found.text('Settings.port')).toBe('property port port: number Port to listen on.')
  expect(found.text('Settings.host')).toBe('property host host?: string Name of the host.')
  expect(found.signatures('Given.port')).toEqual(['port?: number'])
  expect(under(found, 'schema')).toEqual([])
  expect(found.text('start')).not.toContain('Port')
})

test('an alias lists what it works out to, and links to what has an entry', async () => {
  const found = await document(
    `export interface Big { /** First. */ a: string; b: number }
export interface Box<T> { /** Inside. */ value: T }
export type Small = Pick<Big, 'a'>
export type Numbers = Box<number>
export type Crate<T> = Box<T>
export type Store<S> = Big & S
interface Base { /** Changes it. */ patch(): void }
export type Own<S> = Base & S
export type Open<T extends Big> = Partial<T>
const SIZES = ['small', 'large'] as const
export type Size = (typeof SIZES)[number]
export type Field = keyof Big
type Tone = 'warm' | 'cold'
export interface Lamp { tone?: Tone }
export const table = { ${Array.from({ length: 200 }, (_, at) => `k${at}: ${at}`).join(', ')} }`,
    `{@link Store.a} {@link Own.patch} {@link Own['patch']} {@link Crate.value} {@link Small.a}\n\n${MODULE}`,
  )
  const { text, linksOf } = found
  expect(targets(found)).toEqual(['Big.a', 'Own.patch', 'Own.patch', 'Box.value', 'Small.a'])
  expect(under(found, 'Small')).toEqual(['a'])
  expect(text('Numbers.value')).toBe('property value value: number Inside.')
  expect(linksOf('Store', '.ls-inherited')).toEqual(['Big', 'Big.a', 'Big.b'])
  expect(['Open', 'table'].flatMap((name) => under(found, name))).toEqual([])
  expect(text('Size')).toContain("(typeof SIZES)[number] Resolves to 'small' | 'large'")
  expect(text('Field')).toContain("Resolves to 'a' | 'b'")
  expect(text('Lamp.tone')).toContain("tone?: Tone Resolves to 'warm' | 'cold'")
})

test('expansion is bounded, and a recursive type ends in a link', async () => {
  const found = await document(`
interface Twig { /** Below. */ next?: Twig; /** On it. */ leaf: Leaf }
interface Leaf { /** Above. */ twig: Twig }
export interface Tree { root: Twig }
type Deep<T> = { /** Further. */ more: Deep<T[]> }
export declare const deep: Deep<1>
type Inner<T> = { /** Outer. */ a: { /** Inner. */ b: Inner<T[]>['a'] } }
export declare const inner: Inner<1>
interface One { /** 1. */ one: Two }
interface Two { /** 2. */ two: Three }
interface Three { /** 3. */ three: Four }
interface Four { /** 4. */ four: 4 }
export declare const far: One`)
  expect(under(found, 'inner')).toEqual(['a', 'a.b'])
  expect(under(found, 'Tree')).toEqual(['root', 'root.leaf', 'root.leaf.twig', 'root.next'])
  expect(found.linksOf('Tree.root.leaf.twig')).toEqual(['Tree.root'])
  expect(under(found, 'deep')).toEqual(['more'])
  expect(under(found, 'far')).toEqual(['one', 'one.two', 'one.two.three'])
})

test('a hidden member is in no type that the checker spells out, nor under another key', async () => {
  const { page, signatures, names } = await document(`
export const frozen = Object.freeze({ open: 1, /** @hidden */ secret: 2 })
export const load = async () => [{ open: 1, inner: { /** @internal */ secret: 2, near: 3 } }]
interface State { open: 1; /** @internal */ secret: 2 }
export type Getters = { [K in keyof State as \`get_\${K}\`]: () => State[K] }`)
  expect(page.textContent).not.toContain('secret')
  expect(signatures('frozen')).toEqual(['const frozen: Readonly<{ open: 1 }>'])
  expect(oneLine(signatures('load')[0])).toContain('{ open: number; inner: { near: number } }[]')
  expect(names).toContain('Getters.get_open')
})

test("a getter's comment leads, and a setter's result is not the property's", async () => {
  const { text } = await document({
    'src/index.js': `export class Lamp {
  /** Sets it.
   * @param {string} value
   * @returns {undefined} Nothing. */
  set colour(value) {}
  /** Gives it.
   * @returns {string} */
  get colour() { return '' }
}`,
  })
  expect(text('Lamp.colour')).toBe('property colour colour: string Gives it. Sets it.')
})

test('a constant that makes instances shows its constructor and their members', async () => {
  const { text, signatures, linksOf } = await document(`
export declare const Queue: { /** Makes one. */ new (limit: number): { /** Adds. */ push(item: string): void } }
class Inner { constructor(name: string) {} /** Runs. */ run() {} }
export const Runner = Inner
export type Runner = Inner
/** A stack. */
export declare const Stack: { /** With new. */ new (limit: number): string[]; /** Plainly. */ (): string[] }`)
  expect(text('Queue.constructor')).toContain('new (limit: number): { push(item: string): void } Makes one.')
  expect(text('Queue')).toContain('Instance members method push push(item: string): void Adds.')
  expect(signatures('Runner.constructor')).toEqual(['constructor(name: string)'])
  expect(linksOf('Runner', '.ls-inherited')).toEqual(['Runner', 'Runner.run'])
  expect(text('Stack')).toMatch(/A stack\..*Plainly\..*new \(limit: number\): string\[\] With new\./)
})

test('a type-only export offers nothing to call', async () => {
  const found = await document({
    'src/more.ts': 'export class Starred { constructor(a: 1) {} }',
    'src/index.ts': `class Handle { constructor(public id: number) {} static open() {} }
function helper(a: 1): void {}
export type { Handle, helper }
export type * from './more'
export class Real { constructor(a: 1) {} }`,
  })
  expect(found.names.filter((name) => name!.includes('.'))).toEqual(['Handle.id', 'Real.constructor'])
  expect(found.text('Handle')).toMatch(/^type Handle Type only class Handle/)
  expect(found.text('Starred')).toContain('Type only')
  expect(found.signatures('helper')).toEqual(['typeof helper', '(a: 1): void'])
  expect(found.page.getElementById('class-handle')).not.toBeNull()
})

test('a member that another module adds says which', async () => {
  const { text } = await document(
    {
      'src/index.ts': 'export interface Options { url: string }',
      'src/retry.ts':
        "export {}\ndeclare module './index' { interface Options { /** Tries. */ retry?: number } }",
    },
    MODULE,
    { modules: { 'my-lib': 'src/index.ts', 'my-lib/retry': 'src/retry.ts' } },
  )
  expect(text('Options.retry')).toBe('property retry retry?: number Tries. Added by my-lib/retry')
  expect(text('Options.url')).not.toContain('Added by')
})

test('casts, merged bases, mixins and long heads', async () => {
  const parameters = Array.from({ length: 16 }, (_, at) => `Type${at}`).join(', ')
  const { signatures, text, entry } = await document(`
export const defaults = {} as { retries: number }
export const brand = null! as { id: string }
export const pair = [] as unknown as [string, number]
export const none = [] as string[]
export interface Named { name: string }
export interface Pet extends Named {}
export interface Pet extends Named { age: number }
export function Tagged<B extends new (...a: any[]) => {}>(Base: B) {
  return class extends Base { /** The tags. */ tags: string[] = [] }
}
class Plain { id = 0 }
export class Note extends Tagged(Plain) {}
export declare function make<${parameters}>(input: string): number`)
  expect(['defaults', 'brand', 'pair', 'none', 'Pet'].flatMap((name) => signatures(name))).toEqual([
    'const defaults: { retries: number }',
    'const brand: { id: string }',
    'const pair: [string, number]',
    'const none: string[] = []',
    'interface Pet extends Named',
  ])
  expect(oneLine(signatures('Tagged')[0])).toContain('{ new (...a: any[]): { tags: string[] } } & B')
  expect(text('Note.tags')).toContain('The tags.')
  expect(entry('make').querySelector('.ls-short')!.textContent).toBe(
    'function make<…>(input: string): number',
  )
})

test("a bundler's suffixes go, and a dependency's bases stay out", async () => {
  const found = await document(
    {
      'node_modules/dep/package.json': '{ "name": "dep" }',
      'node_modules/dep/index.d.ts': `interface Hidden { deep: 1 }
interface Base extends Hidden { shallow: 2 }
type Dispatch$1 = (action: string) => void
declare function use(dispatch: Dispatch$1): void
export { type Base, type Dispatch$1 as Dispatch, use }`,
      'src/index.ts': "import type { Base } from 'dep'\nexport interface Mine extends Base { own: 3 }",
    },
    MODULE + directive('autofunction dep:use') + directive('autotype dep:Dispatch'),
  )
  expect(under(found, 'Mine')).toEqual(['own'])
  expect(found.signatures('use')).toEqual(['function use(dispatch: Dispatch): void'])
  expect(found.linksOf('use')).toEqual(['Dispatch'])
  expect(found.page.textContent).not.toContain('$1')
})
