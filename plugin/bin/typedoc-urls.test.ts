// Runs the real TypeDoc stack, moves the site with `init`, and compares the two. Both are rendered by VitePress's
// Markdown renderer, which gives the ids. Bundling adds nothing to them, and e2e/api-pages.spec.ts covers it.
import { cpSync, readFileSync, readdirSync, rmSync } from 'node:fs'
import path from 'node:path'
import { parse, type HTMLElement } from 'node-html-parser'
import { globSync } from 'tinyglobby'
import { Application } from 'typedoc'
import { createMarkdownRenderer } from 'vitepress'
import { expect, onTestFinished, test } from 'vitest'
import { toPosix } from '../core/project/paths.ts'
import { REPO, tempProject, writeFiles, type Files } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { initSite } from './init.ts'

const GROUPS =
  /^(Constructors|Properties|Accessors|Methods|Enumeration Members|Type Declaration|Enumerations|Classes|Interfaces|Type Aliases|Variables|Functions)$/
const isCallPart = ({ name }: Heading) => /^(Parameters|Returns)$/.test(name)

function project(files: Files, typedoc: object, lib: string[]): string {
  const compilerOptions = { strict: true, target: 'ES2022', moduleResolution: 'Bundler', types: [], lib }
  const project = tempProject({})
  // TypeDoc finds no file in a folder with brackets in its name.
  const root = path.join(project.root, '../library')
  writeFiles(root, {
    'README.md': '# Read me',
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src', 'packages'] }),
    'typedoc.json': JSON.stringify({
      plugin: ['typedoc-plugin-markdown', 'typedoc-vitepress-theme'],
      out: 'docs/api',
      skipErrorChecking: true,
      disableSources: true,
      logLevel: 'Error',
      ...typedoc,
    }),
    'docs/index.md': '# Home',
    'docs/.vitepress/config.ts': 'export default {}',
    ...files,
  })
  onTestFinished(project.remove)
  return root
}

interface Heading {
  id: string
  name: string
  /** A member's, or a symbol's on the page of its module. */
  isEntry: boolean
  /** The entries that it is under, and its own. */
  owners: string[]
  /** The headings above it. */
  above: string[]
  /** The index of the overload that it is under. */
  overload?: number
}

/** Page → its headings, and the anchors that the plugin wrote itself. */
async function typedocSite(root: string): Promise<Map<string, Heading[]>> {
  const app = await Application.bootstrapWithPlugins({
    options: root,
    tsconfig: path.join(root, 'tsconfig.json'),
  })
  await app.generateOutputs(await app.convert())
  const md = await createMarkdownRenderer(path.join(root, 'docs'))
  const pages = readdirSync(path.join(root, 'docs/api'), { recursive: true }).filter((it) =>
    it.endsWith('.md'),
  )
  return new Map(
    pages.map((page) => {
      const text = readFileSync(path.join(root, 'docs/api', page), 'utf8')
      const tokens = md.parse(text, {})
      const trail: Heading[] = []
      let overload = -1
      const headings = tokens.flatMap((token, at) => {
        if (token.type !== 'heading_open') return []
        const name = tokens[at + 1].content.replace(/[\\~?]|\(\)|`abstract` /g, '')
        trail.length = Number(token.tag[1]) - 1
        const parent = trail.at(-1)
        const isEntry = trail.length % 2 === 0 && GROUPS.test(parent?.name) && !trail.some(isCallPart)
        const owners = [...(parent?.owners ?? []), ...(isEntry ? [name] : [])]
        if (name === 'Call Signature' && trail.length === 1) overload++
        const above = trail.map((it) => it.name)
        trail.push({ id: token.attrGet('id'), name, isEntry, owners, above, overload })
        return trail.at(-1)
      })
      const rows = [...text.matchAll(/^\| <a id="(.+?)"><\/a>.*?`([$\w]+)\??` \|/gm)]
      const inTables = rows.map(([, id, name]) => ({ id, name, isEntry: true, owners: [name], above: [] }))
      return [`api/${toPosix(page)}`, [...headings, ...inTables]]
    }),
  )
}

const bare = (text: string) => text.toLowerCase().replace(/^.*\.|\W/g, '')

/** The entry of a class stands for a constructor that is not written, and names the standard library's members. */
function isAbout(entry: HTMLElement, member: string): boolean {
  if (bare(entry.getAttribute('data-name')) === bare(member)) return true
  return member === 'Constructor' || new RegExp(`Built in.*${bare(member)}`).test(entry.textContent)
}

function landsRight(target: HTMLElement, { name, isEntry, owners, above, overload }: Heading): boolean {
  const entry = target.closest('.ls-entry')
  if (!entry)
    return (
      above.length === 0 ||
      bare((target.closest('th') ?? target).textContent).startsWith(bare(name).slice(0, 4))
    )
  // An entry stands for the members that it leaves to another page, or to the standard library.
  if (owners.length > 1 && (name === '[iterator]' || entry.textContent.includes('Same as')))
    return isAbout(entry, owners[0])
  if (isEntry) return isAbout(entry, name) && entry.getAttribute('data-name').startsWith(owners.at(-2) ?? '')
  // TypeDoc's own links to a member leave out its number, though an earlier heading has that id.
  if (GROUPS.test(name) || isAbout(entry, name) || isAbout(entry, name.replace(/^_/, ''))) return true
  if (owners.length > 0 || entry.parentNode.closest('.ls-entry')) return false
  const shown = target.closest('.ls-overload')?.querySelector('.ls-group-title').textContent
  if (shown && shown !== `Overload ${overload + 1}`) return false
  const field = target.closest('.ls-field')?.querySelector('.ls-label').textContent
  return !field || [...above, name].some((it) => bare(it).startsWith(bare(field).slice(0, 3)))
}

async function move(root: string) {
  const before = await typedocSite(root)
  const report = await initSite(root, path.join(root, 'docs'))
  rmSync(path.join(root, 'docs/api'), { recursive: true })
  // By itself, the harness leaves out names that start with `_`.
  const config = {
    get pages() {
      return globSync('**/*.md', { cwd: path.join(root, 'docs') })
    },
  }
  const site = await openSite({}, { codeLinks: false }, { root, mode: 'check', config })
  const pages = new Set(site.host.pages().map((page) => page.path))
  const [alive, lost, misplaced] = [[], [], []]
  for (const [page, headings] of before) {
    if (!pages.has(page)) continue
    const dom = parse(await site.html(page))
    for (const heading of headings) {
      const [target, url] = [dom.querySelector(`[id="${heading.id}"]`), `${page}#${heading.id}`]
      if (!target) lost.push({ url, ...heading })
      else if (landsRight(target, heading)) alive.push(url)
      else misplaced.push(`${url} is in ${target.closest('.ls-entry')?.getAttribute('data-name')}`)
    }
  }
  expect([...before.keys()].filter((page) => !pages.has(page))).toEqual([])
  expect(report).not.toContain('no counterpart')
  expect(site.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  expect(misplaced).toEqual([])
  const urls = (test: (heading: Heading) => boolean) => lost.filter(test).map(({ url }) => url)
  return {
    pages: before.size,
    anchors: [...before.values()].flat().filter((it) => it.isEntry).length,
    alive: alive.length,
    lost: urls((it) => it.isEntry),
    lostTitles: urls((it) => it.above.length === 0 && it.name.includes(':')),
    lostSections: urls(
      (it) =>
        it.above.length === 1 &&
        /^(Type Parameters|Parameters|Returns|Example|Properties|Methods)$/.test(it.name),
    ),
  }
}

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
