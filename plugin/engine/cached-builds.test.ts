// Whatever happens to a project, a build with the cache must equal one without, and so must a running site.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject, writeFiles } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'

const manifest = (name, more = {}) => JSON.stringify({ name, version: '1.0.0', ...more })
const tsconfig = (options = {}) =>
  JSON.stringify({ extends: './base.json', compilerOptions: { lib: ['es5'], types: [], ...options } })
const guide = (word) => `\`\`\`ts typecheck
import { fromDep, Box } from 'my-lib'
import { extra } from 'my-lib/extra'
const ${word}: string = fromDep
Box.held.open(extra)
\`\`\`

::: program-output sh show.sh
:inputs: data/*
:::
`

const PROJECT = {
  'package.json': manifest('my-lib', { type: 'module', exports: './src/index.ts' }),
  'tsconfig.json': tsconfig(),
  'base.json': '{}',
  'src/index.ts': `/// <reference types="env" />
import { value } from 'dep'
import { Door, Jar } from './kinds'
import { local } from './local'
export { Door, Jar }
export const fromDep = value
export const fromEnv = ENV
export const fromLocal = local
export const fromGlobal = GLOBAL
export const maybe = [1][0]
export const Box = { held: new Door() }
`,
  'src/kinds.ts': 'export class Door { open(a) {} }\nexport class Jar { open(a) {} }',
  'src/local/index.ts': 'export const local = 1',
  'src/extra.ts': 'export const extra = 1',
  'node_modules/dep/package.json': manifest('dep'),
  'node_modules/dep/index.js': 'exports.value = 1',
  // As pnpm keeps them. The two differ only in a file that their entry refers to.
  ...Object.fromEntries(
    ['one', 'two'].flatMap((version) =>
      Object.entries({
        'package.json': manifest('@types/env'),
        'index.d.ts': '/// <reference path="./env.d.ts" />',
        'env.d.ts': `declare const ENV: '${version}'`,
      }).map(([name, text]) => [`node_modules/.pnpm/${version}/node_modules/@types/env/${name}`, text]),
    ),
  ),
  'show.sh': 'cat data/*',
  'data/a': 'a\n',
  'docs/api.md': '::: automodule my-lib\n:::',
  'docs/index.md': guide('first'),
}

const write = (files) => (root) => writeFiles(root, files)
const remove = (name) => (root) => {
  rmSync(path.join(root, name), { recursive: true, force: true })
  return [path.join(root, name)]
}
const linkEnv = (version) => (root) => {
  const [link] = remove('node_modules/@types/env')(root)
  mkdirSync(path.dirname(link), { recursive: true })
  symlinkSync(path.join(root, `node_modules/.pnpm/${version}/node_modules/@types/env`), link, 'junction')
}
const typesIn = (folder, type) => write({ [`${folder}/index.d.ts`]: `export const value: ${type}` })
const exporting = (exports) => write({ 'package.json': manifest('my-lib', { type: 'module', exports }) })

/** Each part of the project, and the states that it can be put in. */
const EDITS = {
  'a file that hides a folder': [
    write({ 'src/local.ts': 'export const local = "a"' }),
    remove('src/local.ts'),
  ],
  globals: [write({ 'src/globals.d.ts': 'declare const GLOBAL: 7' }), remove('src/globals.d.ts')],
  'a base tsconfig': [true, false].map((on) =>
    write({ 'base.json': JSON.stringify({ compilerOptions: { noUncheckedIndexedAccess: on } }) }),
  ),
  paths: [{ paths: { dep: ['./src/extra.ts'] } }, {}].map((it) => write({ 'tsconfig.json': tsconfig(it) })),
  exports: [{ '.': './src/index.ts', './extra': './src/extra.ts' }, './src/index.ts'].map(exporting),
  classes: [
    '/** Commented. */ export class Door { open(a) {} }\nexport class Jar { open(a) {} }',
    'export class Door {}\nexport class Jar {}',
    'export class Jar { open(a) {} }\nexport class Door extends Jar {}',
  ].map((text) => write({ 'src/kinds.ts': text })),
  guide: ['second', 'first'].map((word) => write({ 'docs/index.md': guide(word) })),
  inputs: [write({ 'data/b': 'b\n' }), remove('data/b')],
}
const INSTALLS = {
  '@types/dep': [typesIn('node_modules/@types/dep', 'string'), remove('node_modules/@types/dep')],
  "dep's own types": [typesIn('node_modules/dep', 'boolean'), remove('node_modules/dep/index.d.ts')],
  'a nearer dep': [typesIn('src/node_modules/dep', 'bigint'), remove('src/node_modules')],
  '@types/env': [linkEnv('one'), linkEnv('two'), remove('node_modules/@types/env')],
}

function createProject() {
  const { root, remove } = tempProject(PROJECT, { linked: false })
  onTestFinished(remove)
  return root
}

const shown = async (site) => ({
  pages: [await site.html('api.md'), await site.html('index.md')],
  diagnostics: site.diagnostics,
})

async function build(root, cacheDir = path.join(root, '../cache')) {
  const site = await openSite({}, {}, { root, config: { cacheDir } })
  return shown(site).finally(site.engine.close)
}

async function freshBuild(root) {
  const cacheDir = path.join(root, '../fresh')
  rmSync(cacheDir, { recursive: true, force: true })
  return build(root, cacheDir)
}

/** Signatures, output and linked fences, without the boxes in which the dev server shows diagnostics. */
const codeOf = ({ pages, diagnostics }) => ({ code: pages.join().match(/<pre[^]*?<\/pre>/g), diagnostics })

const textOf = ({ pages }) => pages[0].replace(/<[^>]*>/g, '').replaceAll('&quot;', '"')

test('types that are installed, or linked to another version, replace the cached ones', async () => {
  const root = createProject()
  linkEnv('one')(root)
  expect(textOf(await build(root))).toMatch(/fromDep: any[^]*fromEnv: .one/)
  INSTALLS['@types/dep'][0](root)
  expect(textOf(await build(root))).toContain('fromDep: string')
  linkEnv('two')(root)
  expect(textOf(await build(root))).toMatch(/fromEnv: .two/)
})

test('after each of a series of random edits, installs and removals, cached equals fresh', async () => {
  const parts = Object.entries({ ...EDITS, ...INSTALLS })
  // Every state of every part is reached once, in an order that the seed gives.
  const turns = parts.flatMap(([name, states]) => states.map(() => name))
  const seed = Number(process.env.LOCKSTEP_SEED ?? 1)
  const [series] = fc.sample(fc.shuffledSubarray(turns, { minLength: turns.length }), { seed, numRuns: 1 })

  const steps = series.map((name, index) => ({
    isInstall: name in INSTALLS,
    apply: (EDITS[name] ?? INSTALLS[name])[series.slice(0, index).filter((it) => it === name).length],
    history: `seed ${seed}, after ${series.slice(0, index + 1).join(', ')}`,
  }))

  const root = createProject()
  await build(root)
  const fresh = []
  for (const { apply, history } of steps) {
    apply(root)
    fresh.push(await freshBuild(root))
    expect(await build(root), history).toEqual(fresh.at(-1))
  }
  expect(new Set(fresh.map((result) => JSON.stringify(result))).size).toBeGreaterThan(steps.length / 3)

  // The dev server is told of an edit by its file, and of an install only that there was one.
  const running = await openSite({}, {}, { root: createProject(), mode: 'dev' })
  const pages = ['docs/api.md', 'docs/index.md'].map((page) => path.join(running.root, page))
  for (const [index, { apply, isInstall, history }] of steps.entries()) {
    const changed = apply(running.root)
    if (isInstall) running.engine.release()
    await running.engine.update(isInstall ? pages : changed)
    expect(codeOf(await shown(running)), history).toEqual(codeOf(fresh[index]))
  }
})
