import { expect, it } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, fence } from './fixtures/pages.ts'

it('gives each package of a workspace the paths of its own tsconfig', async () => {
  const tsconfig = JSON.stringify({
    compilerOptions: { rootDir: 'src', paths: { '@/*': ['./src/*'] } },
    include: ['src'],
  })
  const workspace = (name: string, type: string) => ({
    [`p/${name}/package.json`]: JSON.stringify({ name, type, main: 'src/index.ts' }),
    [`p/${name}/tsconfig.json`]: '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    [`p/${name}/tsconfig.app.json`]: tsconfig,
    [`p/${name}/src/index.ts`]: `export { name as ${name} } from '@/name'`,
    [`p/${name}/src/name.ts`]: `export const name = '${name}'`,
  })
  const site = await openSite({
    'package.json': '{ "workspaces": ["p/*"] }',
    ...workspace('a', 'module'),
    ...workspace('b', 'module'),
    ...workspace('c', 'commonjs'),
    'docs/index.md': fence(
      `import { a } from 'a'\nimport { b } from 'b'\nimport { c } from 'c'\na + b + c // => 'abc'`,
    ),
  })
  expect(site.diagnostics).toEqual([])
})

it('runs the code of a package whose types are written by hand, and the files inside it', async () => {
  const site = await openSite({
    'package.json': '{ "name": "my-lib", "main": "lib/main.js", "types": "types/index.d.ts" }',
    'types/index.d.ts': 'export const one: number',
    'lib/main.js': 'exports.one = 1',
    'fp/two.js': 'module.exports = 2',
    'docs/index.md': fence(
      `import { one } from 'my-lib'\nimport two from 'my-lib/fp/two'\none + two + require('my-lib').one // => 4`,
      'js doctest',
    ),
  })
  expect(site.diagnostics).toEqual([])
})

it('names a source that is saved so that it cannot run', async () => {
  const site = await openSite({
    ...LIBRARY,
    'src/add.ts': Buffer.from(`\ufeff${LIBRARY['src/add.ts']}`, 'utf16le'),
    'docs/index.md': fence(`import 'my-lib'`, 'js doctest'),
  })
  expect(site.diagnostics).toMatchObject([{ file: 'src/add.ts', message: expect.stringMatching(/UTF-16/) }])
})

const manifest = (fields) => JSON.stringify({ name: 'lib', type: 'module', ...fields })
const says = (word) => `export const word = '${word}'`
const imports = (name, word) => fence(`import { word } from '${name}'\nword // => '${word}'`, 'js doctest')
const requires = (name, word) => fence(`require('${name}').word // => '${word}'`, 'js doctest')

it('follows conditions, patterns and imports as Node does, and traces each to its source', async () => {
  const site = await openSite({
    'package.json': manifest({
      exports: {
        '.': { node: './src/node.js', default: './src/browser.js' },
        './built': {
          types: './dist/web.d.ts',
          browser: './dist/web.js',
          node: { import: './dist/server.js' },
        },
        './dual': { node: { require: './dist/old.cjs' }, default: './dist/web.js' },
        './bundle': { source: './code/start.ts', import: './dist/lib.es.js', require: './dist/lib.umd.cjs' },
        './utils/*': './dist/utils/*',
        './short/*': { types: './dist/utils/*.d.ts', default: './dist/node/*.mjs' },
        './inner': './dist/inner.js',
      },
      imports: { '#h': './dist/h.js', '#utils/*': { node: './dist/utils/*.js' }, '#self': 'lib' },
    }),
    ...Object.fromEntries(
      ['node.js', 'browser.js', 'web.ts', 'server.ts', 'h.ts', 'utils/a.ts'].map((file) => [
        `src/${file}`,
        says(file),
      ]),
    ),
    'src/old.cts': says('old.cts'),
    'code/start.ts': says('start.ts'),
    'dist/server.js': says('stale'),
    'src/inner.ts': `import * as h from '#h'\nimport * as a from '#utils/a'\nimport * as own from '#self'
      export const word = [h.word, a.word, own.word].join()`,
    'docs/index.md': [
      imports('lib', 'node.js'),
      imports('lib/built', 'server.ts'),
      imports('lib/dual', 'web.ts'),
      requires('lib/dual', 'old.cts'),
      imports('lib/bundle', 'start.ts'),
      requires('lib/bundle', 'start.ts'),
      imports('lib/utils/a.js', 'utils/a.ts'),
      imports('lib/short/a', 'utils/a.ts'),
      imports('lib/inner', 'h.ts,utils/a.ts,node.js'),
    ].join('\n'),
  })
  expect(site.diagnostics).toEqual([])
})

it('refuses what Node would refuse, whatever tsconfig allows', async () => {
  const refused = [
    [imports('lib/utils/a', 'a'), 'Node adds no extension'],
    [requires('lib/utils/a', 'a'), 'Node adds no extension'],
    [imports('lib/utils/a.ts', 'a'), 'no such file'],
    [imports('lib/utils/a.mjs', 'a'), 'no such file'],
    [imports('lib/utils/folder.js', 'a'), 'no such file'],
    [imports('lib/typo', 'a'), 'no such file'],
    [imports('lib/utils/secret.js', 'a'), 'not defined by "exports"'],
    [imports('lib/index', 'a'), 'not defined by "exports"'],
    [imports('lib/web', 'a'), 'not defined by "exports"'],
    [requires('lib', 'a'), 'for require'],
  ]
  const sources = ['index', 'typo-mended', 'web', 'utils/a', 'utils/secret', 'utils/folder/index']
  const site = await openSite({
    'package.json': manifest({
      exports: {
        '.': { import: './dist/index.js' },
        './typo': './src/typo.js',
        './web': { browser: './dist/web.js' },
        './utils/*': './dist/utils/*',
        './utils/secret.js': null,
      },
    }),
    'tsconfig.json': '{ "compilerOptions": { "outDir": "dist", "paths": { "lib/*": ["./src/*"] } } }',
    ...Object.fromEntries(sources.map((name) => [`src/${name}.ts`, says('a')])),
    'docs/index.md': refused.map(([example]) => example).join('\n'),
  })
  expect(site.diagnostics).toMatchObject(
    refused.map(([, cause]) => ({ severity: 'error', message: expect.stringContaining(cause) })),
  )
})

it('takes "main" and not "module", and adds no extension for an ES module', async () => {
  const site = await openSite({
    'package.json': manifest({ main: 'node.js', module: 'browser.js' }),
    'node.js': says('node'),
    'browser.js': says('browser'),
    'src/deep.ts': says('deep'),
    'docs/index.md': imports('lib', 'node') + '\n' + imports('lib/dist/deep.js', 'deep'),
    'docs/wrong.md': imports('lib/browser', 'browser') + '\n' + imports('lib/deep.js', 'deep'),
  })
  expect(site.diagnostics).toMatchObject([{ file: 'docs/wrong.md' }, { file: 'docs/wrong.md' }])
})

it('names a module as it is imported, and a directive may leave out its extension', async () => {
  const site = await openSite({
    'package.json': manifest({ exports: { './utils/*': './dist/utils/*' } }),
    'src/utils/a.ts': `/**\n * A word.\n *\n * \`\`\`js doctest\n * word // => 'a'\n * \`\`\`\n */\n${says('a')}`,
    'src/utils/b.ts': says('b'),
    'docs/index.md': '::: automodule lib/utils/a.js\n:::\n\n::: automodule lib/utils/b\n:::\n',
  })
  expect(site.diagnostics).toEqual([])
  expect((await site.page()).textContent).toContain('A word.')
})

it('runs an example again when the source that it missed is written', async () => {
  const files = {
    'package.json': manifest({ exports: { './*': './dist/*.js' } }),
    'docs/index.md': imports('lib/a', 'a'),
  }
  const site = await openSite(files, {}, { mode: 'dev' })
  expect(site.diagnostics).toHaveLength(1)
  await site.edit({ 'src/a.ts': says('a') })
  expect(site.diagnostics).toEqual([])
})

it('reports what a module throws as it loads, though it cannot be required', async () => {
  const site = await openSite({
    'package.json': manifest({ exports: { import: './dist/index.js' } }),
    'src/index.ts': "export const word = 1\nthrow new Error('not today')",
    'docs/index.md': imports('lib', 'a'),
  })
  expect(site.diagnostics).toMatchObject([{ message: expect.stringContaining('not today') }])
})
