import { expect, it } from 'vitest'
import { openSite } from '../../e2e/support/site.ts'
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
