import { rmSync } from 'node:fs'
import path from 'node:path'
import { expect, test, vi } from 'vitest'
import type { Files } from '../../../testing/project.ts'
import { openSite } from '../../../testing/site.ts'
import { readModule } from '../typescript/read-module.ts'
import type { DocObject } from '../../../core/links/objects.ts'
import { TSCONFIG, directive, document, wordsIn } from '../fixtures/document.ts'

vi.mock(import('../typescript/read-module.ts'), { spy: true })

const FILES = {
  'src/index.ts': `import { make } from './make'
/** Before. */
export const made = make()
export function find(list: string[]) { return list.find(Boolean) }
export * from './later'
export const version = VERSION`,
  'src/make.ts': "import type { Made } from './types'\nexport declare function make(): Made['value']",
  'src/types.ts': 'export interface Made { value: number }',
}

test.each([
  ['a comment', { 'src/index.ts': FILES['src/index.ts'].replace('Before', 'After') }, 'After.'],
  ['a type that is only imported', { 'src/types.ts': 'export interface Made { value: Date }' }, 'made: Date'],
  ['tsconfig', { 'tsconfig.json': TSCONFIG.replace('true', 'false') }, 'string[]): string variable'],
  ['a file that was missing', { 'src/later.ts': 'export const late = 1' }, 'const late = 1'],
  ['a new file of globals', { 'src/env.d.ts': 'declare const VERSION: bigint' }, 'version: bigint'],
])('after an edit to %s, a running, a cached and a fresh site agree', async (_, change, expected) => {
  const { site, page } = await document(FILES)
  expect(wordsIn(page)).not.toContain(expected)
  const reopen = async (files = {}): Promise<string> =>
    (await openSite(files, {}, { root: site.root })).html()

  await site.edit(change)
  expect(wordsIn(await site.page())).toContain(expected)
  const served = await site.html()

  // Undoing the edit leaves the cache as it was before.
  const original: Files = { 'tsconfig.json': TSCONFIG, ...FILES }
  await site.edit(Object.fromEntries(Object.keys(change).map((name) => [name, original[name] ?? null])))
  expect(await reopen(change)).toBe(served)
  rmSync(path.join(site.root, 'docs/.vitepress/cache'), { recursive: true })
  expect(await reopen()).toBe(served)
})

test('a second build reads no source', async () => {
  vi.mocked(readModule).mockClear()
  const { site } = await document(FILES, directive('automodule my-lib') + directive('autofunction find'))
  const again = await openSite({}, {}, { root: site.root })
  expect(await again.html()).toBe(await site.html())
  expect(readModule).toHaveBeenCalledTimes(1)
})

test('a syntax error in a re-exported file is an error until it is mended', async () => {
  const { site } = await document({ 'src/index.ts': "export * from './a'", 'src/a.ts': '\nexport const = {' })
  expect(site.diagnostics).toMatchObject([{ severity: 'error', file: 'src/a.ts', line: 2 }])
  await site.edit({ 'src/a.ts': 'export const mended = 1' })
  expect(site.diagnostics).toEqual([])
  expect(wordsIn(await site.page())).toContain('mended')
})

test('the dev server, which reads again only what an edit can reach, agrees with a fresh build', async () => {
  const base = (comment: string, value: string): string =>
    `/** ${comment} */\nexport const LIMIT = ${value}\nexport class Base { /** ${comment} */ run() { return LIMIT } }`
  const files = {
    'tsconfig.json': TSCONFIG,
    'docs/index.md': directive('automodule my-lib'),
    'src/index.ts': "export * from './base'\nexport * from './child'",
    'src/base.ts': base('First.', '1'),
    'src/child.ts': `import { Base, LIMIT } from './base'
export class Child extends Base { run() { return LIMIT } }
/** Up to {@value LIMIT}. */
export const copy = [LIMIT]
export function make(): Base {}`,
  }
  const site = await openSite(files, { source: true }, { mode: 'dev' })
  const edits = [base('Second.\n', '1'), base('@internal', '1'), base('Third.', "'text'")]
  const served: string[] = []
  for (const edited of edits) {
    await site.edit({ 'src/base.ts': edited })
    served.push(await site.html())
  }
  for (const [index, edited] of edits.entries()) {
    const fresh = await openSite({ ...files, 'src/base.ts': edited }, { source: true })
    expect(served[index]).toBe(await fresh.html())
  }
})

test('the dev server follows imports as they are added, satisfied and removed', async () => {
  const files = { 'tsconfig.json': TSCONFIG, 'docs/index.md': directive('automodule my-lib') }
  const site = await openSite(
    { ...files, 'src/index.ts': "export * from './a'", 'src/a.ts': '' },
    {},
    { mode: 'dev' },
  )
  async function after(change: Files): Promise<string[]> {
    await site.edit(change)
    return site.objects().flatMap(({ kind, name }: DocObject) => (kind === 'module' ? [] : name))
  }
  expect(await after({ 'src/a.ts': "export * from './b'" })).toEqual([])
  expect(await after({ 'src/index.ts': "export * from './a'\nexport const c = 1" })).toEqual(['c'])
  expect(await after({ 'src/b.ts': 'export const b = 1' })).toEqual(['b', 'c'])
  expect(await after({ 'src/a.ts': '' })).toEqual(['c'])
})

test("an edit to one module reaches the list of subclasses on another's page", async () => {
  const site = await openSite(
    {
      'tsconfig.json': TSCONFIG,
      'docs/index.md': directive('automodule a'),
      'docs/b.md': directive('automodule b'),
      'a.ts': 'export class Base {}',
      'b.ts': 'export const b = 1',
    },
    { modules: { a: 'a.ts', b: 'b.ts' } },
    { mode: 'dev' },
  )
  const changed = await site.edit({ 'b.ts': "import { Base } from 'a'\nexport class Child extends Base {}" })
  expect(changed).toContain('index.md')
  expect(wordsIn(await site.page('index.md'))).toContain('Subclasses Child')
})
