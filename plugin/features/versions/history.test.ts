import { expect, test } from 'vitest'
import { textIn } from '../../../theme/versions/places.ts'
import type { IndexedObject } from '../../core/links/index-file.ts'
import { deriveHistory } from './history.ts'

type Entry = Partial<IndexedObject> | undefined

const anchor: IndexedObject = {
  name: 'always',
  kind: 'function',
  module: 'lib',
  url: 'api.html#always',
  usedIn: [],
}

/** The badges of `f` in each version, given its entry there. `null` is a version with no index. */
function badges(entries: Record<string, Entry | null>): string[] {
  const { objects } = deriveHistory(
    Object.entries(entries).map(([name, entry]) => ({
      name,
      tag: name === 'dev' ? undefined : name,
      cleanUrls: false,
      pages: [],
      objects: entry === null ? [] : [anchor, ...(entry ? [{ ...anchor, name: 'f', ...entry }] : [])],
    })),
  )
  const found = objects.filter(({ name }) => name === 'f')
  expect(found).toHaveLength(1)
  return Object.keys(entries).map((_, position) => {
    const [added, changed] = [textIn(found[0]!.added, position), textIn(found[0]!.changed, position)]
    return [added && `+${added}`, changed && `~${changed}`].filter(Boolean).join(' ')
  })
}

const [a, b] = [{ signature: 'f(a)' }, { signature: 'f(a, b)' }]

test('a version shows what had happened by then, and nothing later', () => {
  expect(badges({ v1: undefined, v2: a, v3: b, v4: b, dev: a })).toEqual([
    '',
    '+v2',
    '+v2 ~v3',
    '+v2 ~v3',
    '+v2 ~dev',
  ])
})

test('the oldest indexed version adds nothing, and a version with no index is passed over', () => {
  expect(badges({ v1: null, v2: a, v3: null, v4: a })).toEqual(['', '', '', ''])
})

test('a backfilled version dates only what it was able to read', () => {
  const option = (name: string) => ({ name, kind: 'option', url: 'cli.html#x', usedIn: [] })
  const extra = { ...anchor, name: 'extra', module: 'lib/extra' }
  const second = [anchor, extra, option('tool --old')]
  const byHand = [{ ...anchor, name: 'other', module: 'other' }, option('admin --all')]
  const { objects } = deriveHistory(
    [[anchor], second, [...second, { ...anchor, name: 'f' }, option('tool --new'), ...byHand]].map(
      (objects, at) => ({
        name: `v${at}`,
        tag: `v${at}`,
        cleanUrls: false,
        pages: [],
        objects,
        backfilled: at < 2,
      }),
    ),
  )
  expect(objects.flatMap(({ name, added }) => (added ? `${name} ${Object.keys(added)}` : []))).toEqual([
    'extra v1',
    'f v2',
    'tool --new v2',
  ])
})

test('a written @since wins', () => {
  expect(badges({ v1: undefined, v2: { ...a, since: '0.5' }, v3: { ...b, since: '0.5' } })).toEqual([
    '',
    '',
    '~v3',
  ])
})

test('a release takes the credit for its pre-releases', () => {
  expect(badges({ v1: undefined, 'v2.0-rc.1': a, 'v2.0-rc.2': b, 'v2.0': b })).toEqual([
    '',
    '+v2.0-rc.1',
    '+v2.0-rc.1 ~v2.0-rc.2',
    '+v2.0',
  ])
})

test('what comes back is added again', () => {
  expect(badges({ v1: a, v2: undefined, v3: b })).toEqual(['', '', '+v3'])
})

test('a new page, module, kind or layout does not make a new object', () => {
  const moved = { ...a, url: 'other#f' }
  const rehoused = { signature: 'f( a )', module: 'lib/text' }
  expect(badges({ v1: a, v2: moved, v3: rehoused, v4: { ...rehoused, kind: 'variable' } })).toEqual([
    '',
    '',
    '',
    '',
  ])
})

test('a namesake beside an object is a new one', () => {
  const version = (tag: string, objects: IndexedObject[]) => ({
    name: tag,
    tag,
    cleanUrls: false,
    pages: [],
    objects,
  })
  const namesake = { ...anchor, module: 'lib/other', url: 'other/#always' }
  expect(deriveHistory([version('v1', [anchor]), version('v2', [namesake, anchor])]).objects).toEqual([
    { name: 'always', places: { 'api#always': [0, 1] } },
    { name: 'always', places: { 'other/index#always': [1] }, added: { v2: [1] } },
  ])
})
