import { expect, test } from 'vitest'
import { deriveHistory } from '../../plugin/features/versions/history.ts'
import { destinationIn, objectFinder, urlOf, type Place } from './places.ts'

const symbol = (name: string, page: string) => ({
  name,
  kind: 'function',
  module: 'lib',
  usedIn: [],
  url: `${page}.html#function-${name}`,
})
const version = (tag: string, pages: string[], objects: ReturnType<typeof symbol>[]) => ({
  name: tag,
  tag,
  cleanUrls: false,
  pages: pages.map((page) => `${page}.html`),
  objects,
})
const history = deriveHistory([
  version(
    'v1',
    ['index', 'api', 'guide', 'intro', 'fr/index', 'fr/api'],
    [symbol('moved', 'api'), symbol('kept', 'api')],
  ),
  version(
    'v2',
    ['index', 'api', 'text', 'guide', 'intro', 'fr/index', 'fr/text', 'fr/guide'],
    [symbol('moved', 'text'), symbol('kept', 'api'), symbol('added', 'api'), symbol('both', 'text')],
  ),
])

function backFrom(place: Place, locale = '') {
  const object = objectFinder(history, 1)(place)
  return destinationIn(history, 0, { ...place, version: 1, object, locale })
}

test.each([
  ['text#function-moved', '', { page: 'api', id: 'function-moved' }],
  ['intro#function-kept', '', { page: 'intro', id: 'function-kept' }],
  ['api#function-added', '', { page: 'api', missing: { object: 'added' } }],
  ['text#function-both', '', { page: 'index', missing: { object: 'both' } }],
  ['guide#setup', '', { page: 'guide', id: 'setup' }],
  ['text', '', { page: 'index', missing: 'page' }],
  ['constructor', '', { page: 'index', missing: 'page' }],
  ['fr/text#function-moved', 'fr/', { page: 'fr/api', id: 'function-moved' }],
  ['fr/guide', 'fr/', { page: 'guide' }],
  ['fr/text', 'fr/', { page: 'fr/index', missing: 'page' }],
])('a reader at %s goes to the nearest place in an older version', (from, locale, destination) => {
  const [page, id] = from.split('#')
  expect(backFrom({ page: page!, id }, locale)).toEqual(destination)
})

test('URLs follow the settings of the version that they lead to', () => {
  expect(urlOf({ page: 'guide/index' }, false)).toBe('guide/')
  expect(urlOf({ page: 'genindex' }, false)).toBe('genindex.html')
  expect(urlOf({ page: 'my page', id: '名' }, true)).toBe('my%20page#%E5%90%8D')
})
