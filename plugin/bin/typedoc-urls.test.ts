// Runs the real TypeDoc stack, moves the site with `init`, and compares the two. Both are rendered by VitePress's
// Markdown renderer, which gives the ids. Bundling adds nothing to them, and e2e/api-pages.spec.ts covers it.
import { cpSync, readFileSync, readdirSync, rmSync } from 'node:fs'
import path from 'node:path'
import { parse, type HTMLElement } from 'node-html-parser'
import { Application } from 'typedoc'
import { createMarkdownRenderer } from 'vitepress'
import { expect, onTestFinished, test } from 'vitest'
import { toPosix } from '../core/project/paths.ts'
import { REPO, tempProject, writeFiles, type Files } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { initSite } from './init.ts'

const MEMBER_SECTIONS = /^(Constructors|Properties|Accessors|Methods|Enumeration Members|Type Declaration)$/

function project(files: Files, typedoc: object, lib: string[]): string {
  const compilerOptions = { strict: true, target: 'ES2022', moduleResolution: 'Bundler', types: [], lib }
  const project = tempProject({})
  // TypeDoc finds no file in a folder with brackets in its name.
  const root = path.join(project.root, '../library')
  writeFiles(root, {
    'README.md': '# Read me',
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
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

/** Page → the id and the name of each member that has a heading there. */
async function typedocSite(root: string): Promise<Map<string, { id: string; name: string }[]>> {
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
      const tokens = md.parse(readFileSync(path.join(root, 'docs/api', page), 'utf8'), {})
      let section = ''
      const members = tokens.flatMap((token, at) => {
        if (token.type !== 'heading_open') return []
        const title = tokens[at + 1].content
        if (token.tag === 'h2') section = title
        const name = title.replace(/[\\~?]|\(\)/g, '')
        return token.tag === 'h3' && MEMBER_SECTIONS.test(section) ? { id: token.attrGet('id'), name } : []
      })
      return [`api/${toPosix(page)}`, members]
    }),
  )
}

/** The entry of a class stands for a constructor that is not written, and names the standard library's members. */
function isAbout(entry: HTMLElement, member: string): boolean {
  const bare = (text: string) => text.toLowerCase().replace(/^.*\.|\W/g, '')
  const name = entry.getAttribute('data-name')
  if (name.includes('.')) return bare(name) === bare(member)
  return member === 'Constructor' || new RegExp(`Built in.*${bare(member)}`).test(entry.textContent)
}

async function move(root: string) {
  const before = await typedocSite(root)
  const report = await initSite(root, path.join(root, 'docs'))
  rmSync(path.join(root, 'docs/api'), { recursive: true })
  const site = await openSite({}, { codeLinks: false }, { root, mode: 'check' })
  const pages = new Set(site.host.pages().map((page) => page.path))
  const [lost, misplaced] = [[], []]
  for (const [page, members] of before) {
    if (!pages.has(page) || members.length === 0) continue
    const dom = parse(await site.html(page))
    for (const { id, name } of members) {
      const entry = dom.querySelector(`[id="${id}"]`)?.closest('.ls-entry')
      if (!entry) lost.push(`${page}#${id}`)
      else if (!isAbout(entry, name)) misplaced.push(`${page}#${id}`)
    }
  }
  expect([...before.keys()].filter((page) => !pages.has(page))).toEqual([])
  expect(report).not.toContain('no counterpart')
  expect(site.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  expect(misplaced).toEqual([])
  return { pages: before.size, anchors: [...before.values()].flat().length, lost }
}

test('RxJS keeps every URL and nearly every member anchor', async () => {
  const manifest = { 'package.json': '{ "name": "rxjs", "type": "module" }' }
  const root = project(manifest, { entryPoints: ['src/index.ts'] }, ['es2022', 'dom'])
  const filter = (file: string) => !/tsconfig.*\.json$/.test(file)
  cpSync(path.join(REPO, 'node_modules/rxjs/src'), path.join(root, 'src'), { recursive: true, filter })
  const { pages, anchors, lost } = await move(root)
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
    const { pages, anchors, lost } = await move(project(LIBRARY, options, ['es5']))
    expect(pages).toBeGreaterThan(20)
    expect(anchors).toBeGreaterThan(15)
    expect(lost).toEqual([])
  },
  120_000,
)
