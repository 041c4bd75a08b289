import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject } from '../../testing/project.ts'
import { openProject } from '../../core/project/project.ts'
import { startWork, type Work } from '../../core/project/work.ts'
import { projectModules, resolveModule } from './modules.ts'

function workIn(manifest: object, names: string[], more = {}): Work {
  const { root, remove } = tempProject({
    'package.json': JSON.stringify({ name: 'lib', ...manifest }),
    ...Object.fromEntries(names.map((name) => [name, ''])),
    ...more,
  })
  onTestFinished(remove)
  return startWork(
    openProject({ siteRoot: root, srcDir: root, cacheDir: root, mode: 'check', options: {}, log() {} }),
  )
}

const listed = (work: Work): object =>
  Object.fromEntries([...projectModules(work)].map(([name, file]) => [name, work.project.relative(file)]))

test.each([
  [{ main: 'dist/index.js' }, ['dist/index.js', 'dist/index.d.ts', 'src/index.ts'], { lib: 'src/index.ts' }],
  [{ main: 'dist/lib.umd.js' }, ['src/main.ts'], { lib: 'src/main.ts' }],
  [{ main: 'index.js' }, ['index.js', 'index.d.ts'], { lib: 'index.d.ts' }],
  [{ main: 'lib/main' }, ['lib/main.js'], { lib: 'lib/main.js' }],
  [
    { exports: { types: './types/index.d.ts', default: './src/index.js' } },
    ['src/index.js'],
    { lib: 'src/index.js' },
  ],
  [
    {
      exports: {
        '.': { import: './dist/esm/index.mjs' },
        './x': './dist/esm/x/index.mjs',
        './a.css': './a.css',
      },
    },
    ['src/index.ts', 'src/x/index.ts', 'a.css'],
    { lib: 'src/index.ts', 'lib/x': 'src/x/index.ts' },
  ],
  [
    { exports: { './tools/*': './dist/tools/*.js' } },
    ['src/tools/a.ts', 'src/tools/a.test.ts', 'src/tools/deep/b.ts'],
    { 'lib/tools/a': 'src/tools/a.ts', 'lib/tools/deep/b': 'src/tools/deep/b.ts' },
  ],
  [
    { exports: { './a': './dist/b.js', './*': './dist/*.js', './internal/*': null, './src/*': './src/*' } },
    ['src/a.ts', 'src/b.ts', 'src/internal/c.ts'],
    { 'lib/a': 'src/b.ts', 'lib/b': 'src/b.ts' },
  ],
])('%j with %j has the modules %j', (manifest, files, expected) => {
  expect(listed(workIn(manifest, files))).toEqual(expected)
})

test("tsconfig says where the output comes from, and pnpm's file where the packages are", () => {
  const work = workIn({ main: 'built/api.js' }, ['code/api.ts', 'libs/a/src/index.ts'], {
    'tsconfig.json': '{ "compilerOptions": { "rootDir": "code", "outDir": "built" } }',
    'pnpm-workspace.yaml': "packages:\n  # all\n  - 'libs/*'\ncatalog:\n  x: 1\n",
    'libs/a/package.json': '{ "name": "a" }',
  })
  expect(listed(work)).toEqual({ lib: 'code/api.ts', a: 'libs/a/src/index.ts' })
})

test('a name is a key, a file or an installed package', () => {
  const work = workIn({}, ['src/index.ts', 'src/other.ts'])
  const resolve = (name: string) => resolveModule(work, name, path.join(work.project.root, 'docs/page.md'))
  expect(resolve('../src/index.ts').name).toBe('lib')
  expect(resolve('src/other').name).toBe('src/other.ts')
  expect(resolve('rxjs/ajax').file).toContain(path.normalize('rxjs/dist/types/ajax/index.d.ts'))
  expect(resolve('semver').file).toContain(path.normalize('@types/semver/index.d.ts'))
})

test.each([
  ['dep/a', { 'dep/a/package.json': '{ "typings": "../lib/a.d.ts" }' }, 'dep/lib/a.d.ts'],
  ['dep/a', { 'dep/package.json': '{ "typesVersions": { "*": { "*": ["lib/*"] } } }' }, 'dep/lib/a.d.ts'],
  [
    'dep/x/a',
    { 'dep/package.json': '{ "exports": { "./*": "./*.js", "./x/*": "./lib/*.js" } }' },
    'dep/lib/a.d.ts',
  ],
  ['node:os', { '@types/node/package.json': '{}' }, '@types/node/os.d.ts'],
])('%s, installed with %j, is %s', (name, manifests, file) => {
  const installed = Object.entries({ 'dep/package.json': '{}', ...manifests, [file]: '' })
  const work = workIn({}, [], Object.fromEntries(installed.map(([at, text]) => [`node_modules/${at}`, text])))
  expect(work.project.relative(resolveModule(work, name, work.project.root).file)).toBe(
    `node_modules/${file}`,
  )
})
