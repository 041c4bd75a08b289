import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, faults, fence, marks, pageOf } from './fixtures/pages.ts'

const GLOBALS = {
  ...LIBRARY,
  'src/index.ts': `export const flags = [__DEV__, process.env.FLAVOUR, BUILD.id]\nexport const where = () => place`,
  'setup.ts': `declare global { var place: string }\nglobalThis.place = 'here'\nexport {}`,
  'docs/index.md': pageOf(
    fence(`import { flags, where } from 'my-lib'\nflags // => [true, 'mint', 7]`),
    fence(`where() + place + __DEV__ // => 'hereheretrue'`),
  ),
}
const define = { __DEV__: true, 'process.env.FLAVOUR': '"mint"', 'BUILD.id': '7', global: 'window' }

test('vite.define and doctest.setup give the source its globals, and a hint names them', async () => {
  const config = { vite: { define } }
  expect((await openSite(GLOBALS, { doctest: { setup: 'setup.ts' } }, { config })).diagnostics).toEqual([])
  const hinted = { severity: 'error', hint: expect.stringMatching(/vite.define.*doctest.setup/) }
  expect((await openSite(GLOBALS, {}, { config })).diagnostics[0]).toMatchObject(hinted)
  expect((await openSite(GLOBALS)).diagnostics[0]).toMatchObject(hinted)
})

test('a setup file that is missing or throws is named', async () => {
  const files = { 'docs/index.md': fence('1', 'js doctest'), 'bad.js': 'throw new Error("no")' }
  expect(faults(await openSite(files, { doctest: { setup: 'gone.js' } }))).toEqual([
    '2: option "doctest.setup" names no file: "gone.js"',
  ])
  expect(faults(await openSite(files, { doctest: { setup: 'bad.js' } }))).toEqual([
    '2: the file of "doctest.setup" threw Error: no',
  ])
})

test.each(['module', 'commonjs'])(
  'a %s project has decorator metadata and import.meta.resolve',
  async (type) => {
    const site = await openSite({
      'package.json': JSON.stringify({ name: 'my-lib', type, exports: './src/index.ts' }),
      'tsconfig.json':
        '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
      'src/index.ts': `export const seen: unknown[] = []
Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => void seen.push(value) })
export const field = (...given: unknown[]): void => {}
export class User { @field name: string = '' }`,
      'docs/index.md': fence(
        `import { field, seen } from 'my-lib'
class Order { @field size: number = 0 }
seen // => [[Function: String], [Function: Number]]
import.meta.resolve('./a.js') // => 'file://.../docs/a.js'
import.meta.resolve('my-lib') // => 'file://.../src/index.ts'
import.meta.resolve('fs') // => 'node:fs'`,
      ),
    })
    expect(site.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  },
)

test("typecheck fences may each have a default export, and leave out the project's imports", async () => {
  const site = await openSite({
    ...LIBRARY,
    'docs/index.md': pageOf(
      fence('export default { a: 1 }', 'ts typecheck'),
      fence(`const item: Item = await load('a')\nexport default add(1, 2)`, 'ts typecheck'),
      fence(`add('1', 2)\nsubtract()`, 'ts typecheck'),
    ),
  })
  expect(faults(site)).toEqual([
    expect.stringMatching(/^11: .*TS2345/),
    expect.stringMatching(/^12: .*'subtract'/),
  ])
  expect(await marks(site)).toHaveLength(2)
})
