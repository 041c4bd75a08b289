import { expect, test } from 'vitest'
import type { DocObject } from '../../../core/links/objects.ts'
import { directive, document, wordsIn } from '../fixtures/document.ts'

const count = (text: string, part: string): number => text.split(part).length - 1

test('names that are alike or odd each get an entry and a working link', async () => {
  const names = ['Foo', 'foo', 'Id', '$', '_', '名前']
  const { page, site } = await document(
    `export class Foo {}\nexport function foo() {}\nexport const Id = 1\nexport type Id = 1
export const $ = 1, _ = 2, 名前 = 3`,
    `${names.map((name) => `{@link ${name}}`).join(' ')}\n\n${directive('automodule my-lib')}`,
  )
  const ids = page.querySelectorAll('.ls-heading').map(({ id }) => id)
  expect(new Set(ids).size).toBe(7)
  const targets = page
    .querySelector('p')!
    .querySelectorAll('a')
    .map((link) => decodeURI(link.attributes.href!.split('#')[1]!))
  expect(targets.map((id) => page.getElementById(id)!.parentNode.attributes['data-name'])).toEqual(names)
  expect(site.diagnostics).toEqual([])
})

test('a symbol with two names has one entry, and a link from the other', async () => {
  const source =
    '/** Once. */\nexport function real() {}\nexport { /** @deprecated Too old. */ real as alias }'
  const { page, linksOf, text } = await document(source)
  expect(count(page.textContent, 'Once.')).toBe(1)
  expect(linksOf('alias')).toEqual(['real'])
  expect(text('alias')).toContain('Too old.')
  expect((await document(source, directive('autofunction alias'))).text('alias')).toContain('Once.')
})

test('a symbol that two modules export has one entry, and a link from the other', async () => {
  const { site, page } = await document(
    {
      'src/index.ts': "export { Shared } from './extra'",
      'src/extra.ts': '/** Once. */\nexport class Shared { run() {} }',
      'docs/z.md': directive('automodule my-lib/extra'),
    },
    `{@link Shared} {@link my-lib/extra:Shared.run}\n\n${directive('automodule my-lib')}`,
    { modules: { 'my-lib': 'src/index.ts', 'my-lib/extra': 'src/extra.ts' } },
  )
  const other = await site.page('z.md')
  expect(count(page.textContent + other.textContent, 'Once.')).toBe(1)
  expect(other.querySelector('.ls-alias a')!.attributes.href).toBe('/#class-shared')
  expect(page.querySelectorAll('p a').map(({ attributes }) => attributes.href)).toEqual([
    '/#class-shared',
    '/#method-shared-run',
  ])
  expect(site.diagnostics).toEqual([])
})

test('namespaces, defaults and cycles of re-exports are documented once', async () => {
  const { names, page, site, text } = await document(
    {
      'src/index.ts': `export * from './a'\n/** Tools. */\nexport * as ns from './b'\nexport * as self from './index'
/** The main one. */\nexport default function main() {}`,
      'src/a.ts': "export * from './index'\n/** From a. */\nexport const a = 1",
      'src/b.ts': "export * as back from './b'\nexport { a } from './a'\n/** From b. */\nexport const b = 1",
    },
    `{@link main} {@link ns.b}\n\n${directive('automodule my-lib')}`,
  )
  expect(names).toEqual(['default', 'a', 'ns', 'ns.a', 'ns.b', 'ns.back', 'self'])
  for (const comment of ['From a.', 'From b.', 'The main one.'])
    expect(count(page.textContent, comment)).toBe(1)
  expect(text('ns')).toContain('Tools.')
  expect(site.diagnostics).toEqual([])
})

test('merged declarations are one entry', async () => {
  const { names, text } = await document(`
/** A class. */
export class Box { a = 1 }
export interface Box { b: 2 }
export namespace Box { export const c = 3 }
/** A function. */
export function make() {}
/** Its version. */
make.version = 1`)
  expect(names).toEqual(['Box', 'Box.c', 'Box.a', 'Box.b', 'make', 'make.version'])
  expect(text('make.version')).toContain('Its version.')
})

test.each([
  [
    'index.d.ts',
    '/** Doc. */\ndeclare function run(a: 1): void\ndeclare namespace run { interface Options {} }\nexport = run',
    ['run', 'Options'],
  ],
  ['index.d.ts', '/** Doc. */\ndeclare class Run { static go(): void }\nexport = Run', ['Run', 'Run.go']],
  ['index.d.ts', "declare module 'dep' { /** Doc. */ export function run(): void }", ['run']],
  [
    'index.js',
    '/** Doc. */\nfunction run() {}\nconst n = 1\nmodule.exports = { run, n, go() {} }',
    ['go', 'run', 'n'],
  ],
  ['index.js', '/** Doc. */\nexports.run = function (a) {}\nexports.n = 1', ['run', 'n']],
  ['index.js', '/** Doc. */\nmodule.exports = function run(a) {}', ['run']],
  ['index.js', '/** Doc. */\nexport default { a: 1 }', ['default', 'default.a']],
  [
    'index.js',
    '/** Doc. */\nmodule.exports = function () {}\nmodule.exports.more = () => 1\nmodule.exports.default = module.exports',
    ['default', 'default.more'],
  ],
  [
    'index.js',
    '/** Doc. */\nvar Old = function () {}\nOld.prototype = { run() {} }\nexports.Old = Old',
    ['Old', 'Old.constructor', 'Old.run'],
  ],
  [
    'index.d.ts',
    '/** Doc. */\ndeclare const _: _.All\ndeclare namespace _ { interface All { chunk(): void } }\nexport = _',
    ['chunk', '_', 'All', 'All.chunk', '_'],
  ],
  [
    'index.d.ts',
    'declare class Base { /** Doc. */ run(): void }\ndeclare class Child extends Base {}\nexport { Child }',
    ['Child', 'Child.run'],
  ],
  [
    'index.js',
    '/** Doc. */\nexport function Old(a) { this.a = a }\nOld.prototype.run = function () {}\nOld.make = () => 1',
    ['Old', 'Old.constructor', 'Old.a', 'Old.make', 'Old.run'],
  ],
])('an installed package with %s: %j', async (file, source, expected) => {
  const { names, page } = await document(
    { 'node_modules/dep/package.json': '{}', [`node_modules/dep/${file}`]: source },
    directive('automodule dep'),
  )
  expect(names).toEqual(expected)
  expect(count(page.textContent, 'Doc.')).toBe(1)
})

test('type errors and missing dependencies do not stop the docs', async () => {
  const { signatures, site } = await document(`import type { Gone } from 'not-installed'
export { thing } from 'not-installed'
export function f(a: Gone<1>): number { return 'text' }`)
  expect(signatures('f')).toEqual(['function f(a: Gone<1>): number'])
  expect(signatures('thing')).toEqual(["export { thing } from 'not-installed'"])
  expect(site.diagnostics).toEqual([])
})

test('a monorepo is read through workspaces, paths and references', async () => {
  const { linksOf, site, page } = await document(
    {
      'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
      'packages/core/package.json': '{ "name": "@x/core", "types": "dist/index.d.ts" }',
      'packages/core/tsconfig.json':
        '{ "compilerOptions": { "outDir": "dist", "paths": { "~/*": ["./src/*"] } } }',
      'packages/core/src/index.ts': "export * from '~/thing'",
      'packages/core/src/thing.ts': '/** A thing. */\nexport class Thing {}',
      'packages/ui/package.json': '{ "name": "@x/ui", "exports": "./dist/index.js" }',
      'packages/ui/tsconfig.json':
        '{ "files": [], "references": [{ "path": "../core" }, { "path": "tsconfig.lib.json" }] }',
      'packages/ui/tsconfig.lib.json':
        '{ "include": ["src"], "compilerOptions": { "lib": ["es5"], "paths": { "~/*": ["./src/parts/*"] } } }',
      'packages/ui/src/index.ts': "export * from '~/show'",
      'packages/ui/src/parts/show.ts':
        "import { Thing } from '@x/core'\nexport const show = () => new Thing()",
    },
    directive('automodule @x/ui') + directive('autoclass Thing'),
  )
  expect(site.diagnostics).toEqual([])
  expect(linksOf('show')).toEqual(['Thing'])
  expect(wordsIn(page)).toContain('A thing.')
})

test('a default export is found by its declared name among several modules', async () => {
  const files = { 'a.ts': 'export default class Main { go() {} }', 'b.ts': 'export const b = 1' }
  const { names } = await document(files, directive('autoclass Main'), { modules: { a: 'a.ts', b: 'b.ts' } })
  expect(names).toEqual(['default', 'default.go'])
})

test('an object type does not give away its hidden members', async () => {
  const { text } = await document('export type Options = { shown: 1; /** @internal */ secret: 2 }')
  expect(text('Options')).toBe('type Options type Options = { … } property shown shown: 1')
})

test('subclasses and the functions that return a type come from every documented module', async () => {
  const { linksOf, text } = await document(
    {
      'src/index.ts': 'export class Base {}\nexport function make(): Base {}',
      'src/extra.ts': `import { Base } from './index'
export { make as again } from './index'
export class Child extends Base {}
export function make(): Promise<Base> {}
export function unshown(): Base {}`,
    },
    directive('automodule my-lib') + directive('automodule my-lib/extra', ':exclude-members: unshown'),
    { modules: { 'my-lib': 'src/index.ts', 'my-lib/extra': 'src/extra.ts' } },
  )
  expect(text('Base')).toContain('Subclasses Child Returned by make, my-lib/extra:make')
  expect(linksOf('Base')).toEqual(['Child', 'make', 'make'])
})

test('a name that is only set to a class, a function or a module is documented as that', async () => {
  const { site, text } = await document({
    'package.json': '{ "name": "my-lib", "main": "index.js" }',
    'index.js': `/** Reads. */
function parse(text) {}
/** The most. */
const LIMIT = 3
/** @typedef {import('./tools').Options} Options */
module.exports = { read: parse, MAX: LIMIT, tools: require('./tools'), ...require('./more') }`,
    'tools.js': `/** How.\n * @typedef {object} Options\n * @property {number} size How big. */\nexports.cut = () => 1`,
    'more.js': `class Hidden { /** Runs. */ run() {} }\nconst all = { Hidden }\nconst Shown = all.Hidden\nmodule.exports = { Shown }`,
  })
  const kinds = Object.fromEntries(site.objects().map(({ name, kind }: DocObject) => [name, kind]))
  expect(kinds).toMatchObject({
    read: 'function',
    tools: 'namespace',
    'tools.cut': 'function',
    Shown: 'class',
  })
  expect(text('read')).toContain('Reads.')
  expect(text('MAX')).toContain('The most. const MAX = 3')
  expect(text('Shown.run')).toContain('Runs.')
  expect(text('Options')).toContain('How. type Options = { size: number }')
  expect(text('Options.size')).toContain('How big.')
})

test('the members of a base that no module exports are shown in full', async () => {
  const { names, linksOf, text } = await document(
    {
      'src/bases.ts':
        'export class Inner { /** Gets. */ get() {} }\nexport class Outer { put() {} }\nexport interface Setup { /** How big. */ size: 1 }',
      'src/index.ts': `import { Inner, Outer, type Setup } from './bases'
export class A extends Inner {}
export class B extends Outer {}
export function run(setup: Setup) {}`,
      'src/extra.ts': "export { Outer } from './bases'",
    },
    directive('automodule my-lib') + directive('automodule my-lib/extra'),
    { modules: { 'my-lib': 'src/index.ts', 'my-lib/extra': 'src/extra.ts' } },
  )
  expect(names).toEqual(['A', 'A.get', 'B', 'run', 'Outer', 'Outer.put'])
  expect(text('A.get')).toContain('Gets.')
  expect(linksOf('B', '.ls-inherited')).toEqual(['Outer', 'Outer.put'])
  expect(text('run')).toContain('setup.size 1 How big.')
})

test.each([
  [
    { 'tsconfig.json': '{\n"compilerOptions": { "paths" }', 'src/index.ts': '' },
    'tsconfig.json:2 syntax error',
  ],
  [{ 'code/api.ts': '' }, 'docs/index.md:1 cannot find the source of "my-lib"'],
])('%j is an error that names the cause', async (files, expected) => {
  const { site } = await document(files)
  expect(site.diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
    expect.stringContaining(expected),
  ])
})

test('only the declaration files that tsconfig takes declare globals', async () => {
  const { text } = await document({
    'tsconfig.json':
      '{ "compilerOptions": { "lib": ["es5"] }, "include": ["./*/types", "src"], "exclude": ["**/old"] }',
    'src/index.ts': 'export const all = { a: A, b: B, c: C }',
    'one/types/a.d.ts': 'declare const A: 1',
    'one/other/b.d.ts': 'declare const B: 2',
    'src/old/c.d.ts': 'declare const C: 3',
  })
  expect(text('all')).toContain('{ a: 1; b: any; c: any }')
})

test('an `export *` that finds nothing is a warning', async () => {
  const { site, names } = await document({
    'src/index.ts': "export * from './a'",
    'src/a.ts': "export const a = 1\nexport * from 'absent'",
  })
  expect(names).toEqual(['a'])
  expect(site.diagnostics).toMatchObject([{ severity: 'warning', file: 'src/a.ts', line: 2 }])
})

test('a base that another subpath of an installed package exports stays a line of links', async () => {
  const { names } = await document(
    {
      'node_modules/dep/package.json':
        '{ "name": "dep", "exports": { ".": "./index.js", "./more": "./more.js" } }',
      'node_modules/dep/bases.d.ts': 'export class Inner { get(): void }\nexport class Outer { put(): void }',
      'node_modules/dep/index.d.ts': "export { Outer } from './bases'",
      'node_modules/dep/more.d.ts':
        "import { Inner, Outer } from './bases'\nexport class A extends Inner {}\nexport class B extends Outer {}",
    },
    directive('automodule dep/more'),
  )
  expect(names).toEqual(['A', 'A.get', 'B'])
})
