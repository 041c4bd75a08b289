import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { objectId } from './ids.ts'
import { readableId } from './readable-id.ts'

// These are public URLs: a change here breaks links to every site that was built before it.
test.each([
  ['property', 'UserConfig.fixedExtension', {}, 'property-fixed-extension-of-user-config'],
  ['method', 'Chain.toJSON', {}, 'method-to-json-of-chain'],
  ['method', 'Chain.from', { static: true }, 'static-method-chain-from'],
  ['member', 'Casing.TITLE', {}, 'member-title-of-casing'],
  ['interface', 'Chain.Options', {}, 'interface-options-of-chain'],
  ['class', 'HTTPError', {}, 'class-http-error'],
  ['function', 'Button', {}, 'function-button'],
  ['variable', 'MAX_SIZE', {}, 'constant-max-size'],
  ['function', 'map', { module: 'rxjs/operators' }, 'function-map-from-operators'],
  ['function', 'add', { module: 'src/index.ts' }, 'function-add'],
  ['function', 'add', { module: 'src/math/index.d.ts' }, 'function-add-from-math'],
  ['function', 'read_all', { module: 'pkg.io', language: 'python' }, 'function-read-all-from-io'],
  ['module', '@scope/lib', { module: '@scope/lib' }, 'module-scope-lib'],
  ['option', 'tool --dry-run', { module: undefined }, 'option-dry-run-of-tool'],
  ['option', 'my-tool --force', { module: undefined }, 'option-my-tool-force'],
  ['command', 'tool dry-run', { module: undefined }, 'command-dry-run-of-tool'],
  ['method', 'Chain.next', {}, undefined],
  ['function', 'merge_map', {}, undefined],
  ['property', 'Store.$id', {}, undefined],
  ['option', 'tool -D', { module: undefined }, undefined],
])('the %s %s with %j has the readable id %s', (kind, name, more, id) =>
  expect(readableId({ kind, name, module: 'lib', ...more })).toBe(id),
)

async function siteOf(source: string, more = {}) {
  const manifest = '{ "name": "lib", "exports": "./index.ts" }'
  const files = { 'package.json': manifest, 'index.ts': source, 'docs/index.md': '::: automodule lib\n:::' }
  const site = await openSite({ ...files, ...more })
  const ids = () => Object.fromEntries(site.objects().map(({ name, url }) => [name, url.split('#')[1]]))
  return { site, ids }
}

test('an id stays when a name with the same words arrives, and the id with a mark leads to the same entry', async () => {
  const source = 'export interface User { nameFirst: string }\n'
  const marked = objectId({ kind: 'property', name: 'User.nameFirst', module: 'lib' })
  const { site, ids } = await siteOf(source, { 'docs/old.md': `[a](./index.md#${marked})` })
  const before = ids()
  await site.edit({
    'index.ts': `${source}export interface User { name_first: 1 }\nexport interface UserName { first: 1 }`,
  })
  expect(ids()).toMatchObject({ ...before, 'UserName.first': 'property-user-name-first' })
  expect((await site.page()).querySelector(`#property-name-first-of-user #${marked}`)).not.toBeNull()
  expect(site.diagnostics).toEqual([])
})

test('names that differ only in case keep their marks, unless one never had a mark', async () => {
  const { ids } = await siteOf(
    'export function Go() {}\nexport function go() {}\nexport interface A { toJSON(): 1; toJson(): 1 }',
  )
  const marked = (kind: string, name: string) => objectId({ kind, name, module: 'lib' })
  expect(ids()).toMatchObject({
    go: 'function-go',
    Go: marked('function', 'Go'),
    'A.toJSON': marked('method', 'A.toJSON'),
    'A.toJson': marked('method', 'A.toJson'),
  })
})
