import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { expect, onTestFinished, test, vi } from 'vitest'
import { REPO, tempProject, type Files } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { apidocCommand } from './apidoc.ts'

function project(files: Files): string {
  const { root, remove } = tempProject({ 'docs/index.md': '# Home\n', ...files })
  onTestFinished(remove)
  return root
}

async function apidoc(root: string, ...args: string[]): Promise<string> {
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(root)
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  try {
    await apidocCommand().parseAsync([...args, '-o', 'docs/api'], { from: 'user' })
    return log.mock.calls.join('\n')
  } finally {
    cwd.mockRestore()
    log.mockRestore()
  }
}

const pagesIn = (root: string): string[] =>
  readdirSync(path.join(root, 'docs/api')).map((name) => `api/${name}`)

test('it lists on a dry run, and overwrites only by force', async () => {
  const root = project({ 'src/index.ts': 'export const a = 1' })
  const index = path.join(root, 'docs/api/index.md')
  expect(await apidoc(root, 'my-lib', '--dry-run')).toBe(
    'would write docs/api/index.md\nwould write docs/api/exports.md',
  )
  expect(existsSync(path.dirname(index))).toBe(false)

  await apidoc(root, 'my-lib')
  writeFileSync(index, 'mine')
  expect(await apidoc(root, 'my-lib')).toContain('kept docs/api/index.md')
  expect(readFileSync(index, 'utf8')).toBe('mine')

  cpSync(path.join(root, 'docs/api/exports.md'), path.join(root, 'docs/api/earlier.md'))
  expect(await apidoc(root, 'my-lib', '--force')).toContain('docs/api/earlier.md repeats these pages')
  expect(readFileSync(index, 'utf8')).toContain('::: toctree')
  await expect(apidoc(root, 'my-lob')).rejects.toThrow('no module "my-lob"')
})

test('one run covers all modules, for a locale too, in any layout', async () => {
  const root = project({
    'package.json': '{ "name": "my-lib", "exports": { ".": "./src/index.ts", "./extra": "./src/extra.ts" } }',
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
    'src/index.ts': 'export const a = 1',
    'src/extra.ts': 'export const b = 1',
    'docs/.vitepress/config.mjs': 'export default { locales: { root: {}, zh: {} } }',
  })
  const planned = async (...args: string[]) =>
    (await apidoc(root, '--dry-run', ...args)).match(/(?<=docs\/)\S+/g)
  const byKind = ['index.md', 'my-lib/index.md', 'my-lib/exports.md', 'extra/index.md', 'extra/exports.md']
  expect(await planned('--locale', 'zh')).toEqual(
    ['api/', 'zh/api/'].flatMap((at) => byKind.map((it) => at + it)),
  )
  expect(await planned('--pages', 'symbol', '--flatten')).toContain('api/extra.Variable.b.md')
  await expect(planned('--locale', 'zn')).rejects.toThrow('the site has no locale "zn"')
  expect(existsSync(path.join(root, 'docs/api'))).toBe(false)

  expect(await apidoc(root, '--pages', 'subject')).toContain('docs/api has 5 pages')
  await expect(apidoc(root, '--pages', 'symbol')).rejects.toThrow('has other settings for "api"')
  await apidoc(root, 'src/extra.ts', '--pages', 'symbol', '--force')
  expect(pagesIn(root)).toEqual(['api/.gitignore', 'api/index.md', 'api/variables'])
})

test('a huge module is split by rules that have a place for any new export', async () => {
  const many = (count: number, line: (index: number) => string): string =>
    Array.from({ length: count }, (_, at) => line(at)).join('\n')
  const source = `${many(500, (at) => `export function ${'abm'[at % 3]}Fn${at}(a: 1): void {}`)}
export class Big { ${many(500, (at) => `run${at}(a: 1): void {}`)} }\n`
  const root = project({
    'src/index.ts': source,
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
  })
  await apidoc(root, 'src/index.ts')
  expect(pagesIn(root).filter((page) => page.includes('functions')).length).toBeGreaterThan(1)
  expect(pagesIn(root).filter((page) => page.includes('big')).length).toBeGreaterThan(1)

  const added = ['$', '_', '名前', 'Zz', 'c', 'b9', 'aZ']
  const more = `${added.map((name) => `export function ${name}() {}`).join('\n')}
export enum E {}\nexport type T = 1\nexport namespace N {}\nexport const v = 1\nexport interface I {}\nexport class C {}`
  const site = await openSite({ 'src/index.ts': source + more }, {}, { root })
  expect(site.diagnostics).toEqual([])
  const shown: string[] = []
  for (const page of pagesIn(root))
    shown.push(
      ...[...(await site.html(page)).matchAll(/"ls-entry\b[^>]* data-name="(.*?)"/g)].map(
        ([, name]) => name!,
      ),
    )
  const once = shown.filter((name) => name !== 'Big')
  expect(once).toEqual(expect.arrayContaining([...added, 'E', 'T', 'N', 'v', 'I', 'C']))
  expect(new Set(once).size).toBe(once.length)
  expect(once).toHaveLength(1000 + added.length + 6)
})

/** The exports that TypeScript lists, but for those that are marked as internal. */
function publicExports(file: string): string[] {
  const program = ts.createProgram([file], {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
  })
  const checker = program.getTypeChecker()
  const isPublic = (symbol: ts.Symbol): boolean => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    return target.declarations!.some(
      (node) => !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal'),
    )
  }
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
    .filter(isPublic)
    .map(({ name }) => name)
}

test.each([
  ['rxjs', 'src/index.ts'],
  ['zod', 'src/v4/classic/external.ts'],
  ['commander', 'typings/index.d.ts'],
])('every export of %s is documented, on pages under 1 MB', async (name, entry) => {
  const root = project({})
  for (const part of ['package.json', entry.split('/')[0]!])
    cpSync(path.join(REPO, 'node_modules', name, part), path.join(root, part), { recursive: true })
  await apidoc(root, entry)
  // Code links have tests of their own, and are slow.
  const site = await openSite({}, { codeLinks: false }, { root })

  expect(site.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  const documented = new Set(site.objects().map((object) => object.name))
  const exported = publicExports(path.join(root, entry))
  expect(exported.length).toBeGreaterThan(20)
  expect(exported.filter((symbol) => !documented.has(symbol))).toEqual([])
  for (const page of pagesIn(root)) expect(Buffer.byteLength(await site.html(page))).toBeLessThan(900_000)
})
