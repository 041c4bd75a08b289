import { cpSync } from 'node:fs'
import path from 'node:path'
import { parse } from 'node-html-parser'
import { expect, test } from 'vitest'
import { REPO, type Files } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { move, project } from './fixtures/typedoc-move.ts'

test('RxJS keeps every URL and nearly every member anchor', async () => {
  const manifest = { 'package.json': '{ "name": "rxjs", "type": "module" }' }
  const root = project(manifest, { entryPoints: ['src/index.ts'] }, ['es2022', 'dom'])
  const filter = (file: string) => !/tsconfig.*\.json$/.test(file)
  cpSync(path.join(REPO, 'node_modules/rxjs/src'), path.join(root, 'src'), { recursive: true, filter })
  const { pages, anchors, lost, lostTitles, alive } = await move(root)
  expect(alive).toBeGreaterThan(2500)
  expect(lostTitles).toEqual([])
  expect(pages).toBeGreaterThan(200)
  expect(anchors).toBeGreaterThan(250)
  expect(lost.length / anchors).toBeLessThanOrEqual(0.05)
}, 300_000)

const LIBRARY = {
  'package.json': JSON.stringify({
    name: '@acme/kiln',
    type: 'module',
    exports: { '.': './src/index.ts', './glaze': './src/glaze/index.ts', './tools': './src/tools.ts' },
  }),
  'src/index.ts': `export { mix, type Recipe } from './glaze/index.ts'
export class Base { cool(): void {} static make(): void {} }
export class Kiln extends Base {
  constructor(public heat: number) { super() }
  $id = 1
  id = 2
  static heat = 3
  get isHot(): boolean { return true }
  fire(load: number): void {}
  load(): void {}
  /** @internal */
  _vent(): void {}
  private secret = 1
}
export namespace Kiln { export interface Options { maxHeat?: number } }
export namespace cones { export const six = 6; export namespace deep { export function pick(): void {} } }
export enum Cone { Six, Ten }
export type Shelf = { width: number; onFull?: () => void }
export type _Shelf = 1
export const Pot = { tall: true }
export interface Pot { tall: boolean }
export const written = () => 1
export const made = ((): (() => void) => () => {})()
export const typed: () => void = () => {}
export const Held = class { a = 1 }
export { written as alias }
/** @internal */
export function unstable(): void {}
/** @hidden */
export function unseen(): void {}
export abstract class Oven<Fuel> { abstract fuel: Fuel }
export interface Batch extends Iterable<number> { size: number }
export type Hook<T> = (pot: T) => void
/**
 * @param turns - How often.
 * @returns The count.
 * @example wedge(1)
 */
export function wedge<T = {}>(turns: number): number
/** @param how - In words. */
export function wedge(how?: string): number
export function wedge() { return 1 }
/** @group Small things */
export function kiln(): void {}
export function KILN(): void {}
export default function start(): void {}`,
  'src/glaze/index.ts':
    'export interface Recipe { parts: number }\nexport function mix(recipe: Recipe): void {}',
  'src/tools.ts':
    '/** @module Hand tools */\nexport const rib = 1\nexport * as glaze from "./glaze/index.ts"',
}
const entryPoints = ['src/index.ts', 'src/glaze/index.ts', 'src/tools.ts']

test.each([
  ['several entry points', { entryPoints }],
  ['several entry points, flattened', { entryPoints, flattenOutputFiles: true }],
  [
    'an entry module, and a prefix for anchors in tables',
    {
      entryPoints,
      entryModule: 'index',
      anchorPrefix: 'api_',
      interfacePropertiesFormat: 'table',
      enumMembersFormat: 'table',
    },
  ],
  ['the kind router', { entryPoints, router: 'kind' }],
  ['the structure-dir router', { entryPoints, router: 'structure-dir' }],
  ['the group router', { entryPoints, router: 'group' }],
  [
    'one entry point, without the theme',
    { entryPoints: ['src/index.ts'], plugin: ['typedoc-plugin-markdown'] },
  ],
  [
    'a folder of entry points',
    { entryPoints: ['src'], entryPointStrategy: 'expand', exclude: ['**/tools.ts'] },
  ],
])(
  'a package with %s keeps every URL and member anchor',
  async (_, options) => {
    const { pages, anchors, lost, lostTitles, lostSections } = await move(
      project(LIBRARY, options, ['es5', 'es2015.iterable']),
    )
    expect(pages).toBeGreaterThan(20)
    expect(anchors).toBeGreaterThan(15)
    expect([...lost, ...lostTitles, ...lostSections]).toEqual([])
  },
  120_000,
)

test.each([
  ['a page for each module', { entryPoints, outputFileStrategy: 'modules' }],
  ['a page for its one module', { entryPoints: ['src/index.ts'], router: 'module' }],
  ['pages for classes alone', { entryPoints, membersWithOwnFile: ['Class'] }],
])(
  'a package with %s keeps every URL, and each anchor that has no number',
  async (_, options) => {
    const { anchors, lost } = await move(project(LIBRARY, options, ['es5', 'es2015.iterable']))
    expect(anchors).toBeGreaterThan(30)
    // What is merged into a class stays in its entry, and the page of that namespace links there.
    expect(lost.filter((url) => !/-\d$|namespaces\/Kiln/.test(url))).toEqual([])
  },
  120_000,
)

const member = (name: string, ...entryPoints: string[]): Files => ({
  [`packages/${name}/package.json`]: JSON.stringify({ name: `@acme/${name}`, type: 'module' }),
  [`packages/${name}/tsconfig.json`]: '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
  [`packages/${name}/typedoc.json`]: JSON.stringify({ entryPoints }),
  ...Object.fromEntries(
    entryPoints.map((file) => [`packages/${name}/${file}`, 'export class Pot { size = 1 }']),
  ),
})

test.each([
  { router: 'module' },
  { router: 'category' },
  { excludeScopesInPaths: true },
  { packageOptions: { entryModule: 'index', entryFileName: 'index' } },
])(
  'a monorepo keeps every URL with %j',
  async (options) => {
    const files = {
      'package.json': '{ "name": "acme" }',
      ...member('clay', 'index.ts'),
      ...member('kiln', 'index.ts', 'tools.ts'),
    }
    const typedoc = { entryPoints: ['packages/*'], entryPointStrategy: 'packages', ...options }
    expect((await move(project(files, typedoc, ['es5']))).lost).toEqual([])
  },
  120_000,
)

test('an overload has the anchors of its sections, and the one that earlier releases gave it', async () => {
  const site = await openSite({
    ...LIBRARY,
    'docs/index.md': '::: autofunction @acme/kiln:wedge\n:typedoc-anchors:\n:::',
  })
  const page = parse(await site.html())
  for (const id of ['wedge-how', 'call-signature-1', 'parameters-1', 'how'])
    expect(page.querySelector(`#${id}`).closest('.ls-overload').textContent).toMatch(/^Overload 2/)
})
