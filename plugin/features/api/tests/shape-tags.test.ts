// Tags that say what a symbol is.
import { expect, test } from 'vitest'
import { objectId } from '../../../core/links/ids.ts'
import { directive, document } from '../fixtures/document.ts'

test('in JavaScript', async () => {
  const { names, signatures, text } = await document({
    'src/index.js': `
/** @abstract */
export class Shape {
  /** @readonly
   * @type {string} */
  name
  /** @abstract */
  draw() {}
  /** @hideconstructor */
  constructor() {}
}
/**
 * @template {string} K, V
 * @param {K} k
 * @param {V} v
 */
export function put(k, v) {}
/** @enum {string} */
export const Side = { /** Port. */ Left: 'l', Right: 'r' }
/** Quick. @function */
export const quick = () => {}
/** @class
 * @param {number} size */
export function Old(size) {}
/** @interface */
export class Sink { constructor() {} write() {} }`,
  })
  expect(names).not.toContain('Shape.constructor')
  expect(['Shape', 'Shape.name', 'Shape.draw', 'put'].flatMap((name) => signatures(name))).toEqual([
    'abstract class Shape',
    'readonly name: string',
    'abstract draw(): void',
    'function put<K extends string, V>(k: K, v: V): void',
  ])
  expect(text('Side', 'enum')).toBe("enum Side member Left Left = 'l' Port. member Right Right = 'r'")
  expect(text('quick')).toBe('function quick Quick. function quick(): void')
  expect(text('Old', 'class')).toContain('constructor(size: number)')
  expect(text('Sink', 'interface')).toBe('interface Sink method write write(): void')
})

test('in TypeScript, with the URLs and directives of the declared kinds', async () => {
  const { signatures, text, page, site } = await document(
    `/** @enum */
export const Level = { Low: 1, High: 2 } as const
/** @namespace */
export const maths = { /** Halves. */ half: (n: number) => n / 2 }
/** @class */
export declare const Pool: { new (size: number): { /** Takes. */ take(): void }; most: number }
export interface Full { /** The id. */ id: string; /** @readonly */ age: number; /** @function */ go: () => void }
/** @interface */
export type Draft = Partial<Full>
class Base { run() {} }
export class Child extends Base { /** @override */ run() {} }
/** @expand */
export interface Setup { /** How big. */ size: number }
/** @inline */
type Mode = 'fast' | 'safe'
/** @inline */
interface Point { x: number }
export function start(setup: Setup, modes: Mode[], at: Point) {}`,
    directive('automodule my-lib') + directive('autodata Level', ':no-index:'),
  )
  expect(site.diagnostics).toEqual([])
  expect(signatures('Level.High', 'member')).toEqual(['High = 2'])
  expect(text('maths.half', 'function')).toContain('Halves. function half(n: number): number')
  expect(text('Pool', 'class')).toMatch(
    /class Pool.*new \(size: number\).*static most: number.*take\(\): void Takes\./,
  )
  expect(signatures('Full.age')).toEqual(['readonly age: number'])
  expect(signatures('Full.go', 'method')).toEqual(['go(): void'])
  expect(text('Draft', 'interface')).toMatch(/^interface Draft .*id\?: string The id\./)
  expect(signatures('Child.run')).toEqual(['override run(): void'])
  expect(text('start')).toContain('setup.size number How big.')
  expect(signatures('start')[0]!.replace(/\s+/g, ' ')).toContain(
    "modes: ('fast' | 'safe')[], at: { x: number }",
  )
  const declared = {
    Level: 'variable',
    'Level.Low': 'property',
    maths: 'variable',
    Draft: 'type',
    'Full.go': 'property',
  }
  for (const [name, kind] of Object.entries(declared)) {
    const anchor = page.getElementById(objectId({ name, kind, module: 'my-lib' }))
    expect(anchor?.closest('.ls-entry')?.attributes['data-name']).toBe(name)
  }
})
