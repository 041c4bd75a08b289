import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { objectId } from './ids.ts'

// These are public URLs: a change here breaks links to every site that was built before it.
test.each([
  [{ kind: 'method', name: 'Chain.next', module: 'wordgen' }, 'method-chain-next'],
  [{ kind: 'class', name: 'BehaviorSubject', module: '@scope/lib' }, 'class-behavior-subject'],
  [{ kind: 'function', name: 'mergeMap' }, 'function-merge-map'],
  [{ kind: 'member', name: 'Casing.Title' }, 'member-casing-title'],
  [{ kind: 'module', name: 'my-lib', module: 'my-lib' }, 'module-my-lib'],
  [{ kind: 'command', name: 'tool install' }, 'command-tool-install'],
  [{ kind: 'option', name: 'tool install --upgrade' }, 'option-tool-install-upgrade'],
  [{ kind: 'envvar', name: 'NO_COLOR' }, 'envvar-no-color'],
  [{ kind: 'method', name: 'Chain.from', static: true }, 'method-chain-from-3er4'],
  [{ kind: 'option', name: 'tool --dry-run' }, 'option-tool-dry-run-9zzd'],
  [{ kind: 'function', name: 'map', module: 'rxjs/operators' }, 'function-map-5tbt'],
  [{ kind: 'variable', name: '$' }, 'variable-6yh1'],
])('%j has the id %s', (object, id) => expect(objectId(object)).toBe(id))

const name = fc
  .array(fc.constantFrom(...'aAbB1_$.- éÉ名İßﬁ'), { minLength: 1, maxLength: 6 })
  .map((letters) => letters.join(''))
const objects = fc.sample(
  fc.record({ name, kind: fc.constantFrom('class', 'function', 'method', 'option'), static: fc.boolean() }),
  { seed: 1, numRuns: 1500 },
)

test('different objects have different ids', () => {
  const distinct = new Set(objects.map((object) => JSON.stringify(object)))
  expect(new Set(objects.map((object) => objectId(object))).size).toBe(distinct.size)
})

test("ids survive VitePress's slugify", async () => {
  const ids = [...new Set(objects.slice(0, 300).map((object) => objectId(object)))]
  const site = await openSite({ 'docs/index.md': ids.map((id) => `# ${id}`).join('\n') })
  expect((await site.page()).querySelectorAll('h1').map((heading) => heading.id)).toEqual(ids)
})
