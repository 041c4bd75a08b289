import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import type { Files } from '../../../testing/project.ts'
import { openSite } from '../../../testing/site.ts'

const SETTINGS = 'docs/.vitepress/apidoc.json'

async function reference(settings: object, files: Files, config = {}) {
  const site = await openSite(
    {
      'package.json': '{ "name": "my-lib", "exports": "./src/index.ts" }',
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
      'docs/index.md': '# Home',
      [SETTINGS]: JSON.stringify({ api: settings }, null, 2),
      ...files,
    },
    { codeLinks: false },
    { mode: 'dev', config },
  )
  const pages = () => site.host.pages().flatMap((page) => (page.path === 'index.md' ? [] : page.path))
  const read = (file: string) => readFileSync(path.join(site.root, file), 'utf8')
  return Object.assign(site, { pages, read })
}

test('pages follow the code, stay out of git, and are left alone once edited', async () => {
  const site = await reference(
    { pages: 'symbol' },
    { 'src/index.ts': 'export function a() {}\nexport class B {}' },
  )
  const git = (...args: string[]) => execFileSync('git', args, { cwd: site.root, encoding: 'utf8' })
  const unignored = () => git('ls-files', '--others', '--exclude-standard', 'docs/api').trim()
  git('init', '--quiet')
  expect(site.pages()).toEqual(['api/classes/B.md', 'api/functions/a.md', 'api/index.md'])
  expect(unignored()).toBe('')

  const edited = `${site.read('docs/api/functions/a.md')}\nMy own words.\n`
  await site.edit({ 'docs/copy.md': site.read('docs/api/index.md') })
  await site.edit({ 'src/index.ts': 'export function a() {}' })
  expect(site.pages()).toContain('copy.md')
  await site.edit({
    'docs/copy.md': null,
    'docs/api/functions/a.md': edited,
    'src/index.ts': 'export function a() {}\nexport enum C {}',
  })
  expect(site.pages()).toEqual(['api/enumerations/C.md', 'api/functions/a.md', 'api/index.md'])
  expect(existsSync(path.join(site.root, 'docs/api/classes'))).toBe(false)
  expect(unignored()).toBe('docs/api/functions/a.md')
  expect(site.diagnostics).toEqual([])

  await site.edit({ 'src/index.ts': 'export enum C {' })
  expect(site.pages()).toHaveLength(3)
  expect(site.diagnostics).toMatchObject([{ file: 'src/index.ts', severity: 'error' }])

  await site.edit({ 'src/index.ts': 'export enum C {}', 'docs/api/enumerations/C.md': '# Enumeration: C' })
  expect(site.read('docs/api/functions/a.md')).toBe(edited)
  expect(site.diagnostics).toMatchObject([
    { file: 'docs/api/enumerations/C.md' },
    { file: 'docs/api/functions/a.md', message: 'no symbol "a" in "my-lib"' },
  ])
  expect(site.codes[0]).toBe('page-in-the-way')
  await site.edit({ 'docs/api/enumerations/C.md': null, 'docs/api/functions/a.md': null })
  expect(site.read('docs/api/enumerations/C.md')).toContain('::: autoenum my-lib:C')

  for (const [text, line, message] of [
    ['{\n"api": { "pages": "symbol", }\n}', 2, 'apidoc.json is not valid JSON'],
    ['{ "api": {\n"page": "symbol" } }', 2, 'unknown setting "page"'],
    ['{ "api": { "pages": "symbol",\n"locales": ["zh",] } }', 2, 'apidoc.json is not valid JSON'],
    ['{ "api": {} }', 1, '"pages" cannot be left out'],
    ['{ "api": { "pages": "symbol",\n"locales": "zh" } }', 2, '"locales" cannot be "zh"'],
    [
      '{ "api": { "pages": "symbol" }, ".": { "pages": "symbol", "typedoc": { "entryFileName": "api/index" } } }',
      1,
      'two references have the page "api/index.md"',
    ],
    ['{ "../api": { "pages": "symbol" } }', 1, '"../api" is outside the docs'],
    ['{ "api": { "pages": "symbol", "modules": [\n"my-lob"] } }', 2, 'no module "my-lob"'],
  ]) {
    await site.edit({ [SETTINGS]: text })
    expect(site.diagnostics).toMatchObject([{ file: SETTINGS, line, message, severity: 'error' }])
    expect(site.pages()).toHaveLength(2)
  }
})

test("a locale has the same pages, exclusions hold, and anchors follow the site's slugify", async () => {
  const site = await reference(
    { pages: 'symbol', locales: ['zh'], exclude: ['**/legacy/**'] },
    {
      'src/index.ts': `export * from './legacy/old.ts'\nexport interface Options { createSpy?: () => void }
export function zip() {}\nexport { zip as alias }\ndeclare global { var shared: 1 }`,
      'src/legacy/old.ts': 'export const old = 1',
      'docs/zh/guide.md': '{@link Options.createSpy} {@link shared}',
    },
    {
      site: { base: '/', locales: { root: {}, zh: {} }, themeConfig: {} },
      markdown: { anchor: { slugify: (text: string) => text.replace(/\W+/g, '-') } },
    },
  )
  const own = ['functions/alias.md', 'functions/zip.md', 'index.md', 'interfaces/Options.md']
  expect(site.pages()).toEqual([
    ...['api/', 'zh/api/'].flatMap((at) => own.map((it) => at + it)),
    'zh/guide.md',
  ])
  expect(site.diagnostics).toEqual([])
  expect(await site.html('zh/guide.md')).toContain('href="/zh/api/interfaces/Options.html#')
  expect(await site.html('api/interfaces/Options.md')).toContain('id="createSpy-"')
  const index = await site.page('api/index.md')
  expect(index.querySelectorAll('a').find((it) => it.textContent === 'zip').attributes.href).toContain(
    'functions/zip',
  )
  expect(index.textContent).not.toContain('old')
})

test('exports are grouped by category, class and file, and small files are merged', async () => {
  const many = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, at) => line(at)).join('\n')
  const sources = {
    'chain.ts': `import type { Seed } from './types.ts'\nexport class Chain { constructor(seed: Seed) {}\n${many(9, (at) => `step${at}(): void {}`)} }`,
    'types.ts': 'export type Seed = number\nexport interface ChainOptions {}\nexport type Loose = 1',
    'inner.ts': 'export * as inner from "./more.ts"',
    'word-lists.ts': many(12, (at) => `export function list${at}(): void {}`),
    'tagged.ts':
      '/** @category Random numbers */\nexport const roll = 1\n/** @group random numbers */\nexport const dice = 2',
    ...Object.fromEntries(
      [...'abcdefghijkl'].map((it) => [`filters/${it}.ts`, `export function ${it}Filter(): void {}`]),
    ),
    'huge.ts': many(200, (at) => `export function huge${String(at).padStart(3, '0')}(): void {}`),
  }
  const index = Object.keys(sources)
    .map((file) => `export * from './${file}'`)
    .join('\n')
  const site = await reference(
    { pages: 'subject' },
    {
      'src/index.ts': index,
      'src/more.ts': many(200, (at) => `export function more${String(at).padStart(3, '0')}(): void {}`),
      ...Object.fromEntries(Object.entries(sources).map(([file, text]) => [`src/${file}`, text])),
    },
  )
  const on = (page: string) =>
    site
      .objects()
      .flatMap(({ name, url }) => (url.startsWith(`api/${page}.html`) && !name.includes('.') ? name : []))
  expect(site.diagnostics).toEqual([])
  expect(
    site.pages().map((page) => /^# (my-lib.*)/m.exec(site.read(`docs/${page}`))[1].replace(/\d+/g, '')),
  ).toEqual([
    'my-lib: Chain',
    'my-lib: Filters',
    'my-lib: Huge: huge to huge',
    'my-lib: Huge: huge to huge',
    'my-lib',
    'my-lib: inner',
    'my-lib: inner: More: more to more',
    'my-lib: inner: More: more to more',
    'my-lib: Loose',
    'my-lib: Random numbers',
    'my-lib: Word lists',
  ])
  expect(on('chain').sort()).toEqual(['Chain', 'ChainOptions', 'Seed'])
  expect(on('random-numbers').sort()).toEqual(['dice', 'roll'])
  expect(site.objects().filter(({ url }) => url.startsWith('api/inner/more'))).toHaveLength(200)
  expect(on('other-exports')).toEqual(['Loose'])

  await site.edit({
    'src/index.ts': `${index}\nexport function ChainReset() {}\n/** @category New */\nexport const fresh = 1`,
  })
  expect(on('chain')).toContain('ChainReset')
  expect(on('new')).toEqual(['fresh'])
})
