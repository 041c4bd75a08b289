import { expect, test } from 'vitest'
import { parseAddress } from './address.ts'
import { compareTags, folderOf, isStable } from './tags.ts'

test.each([
  [
    [
      'vnext',
      'v0.9',
      'v1.9.0',
      'v1.10.0-beta.2',
      'v1.10.0-beta.10',
      'v1.10.0-rc.1',
      'v1.10.0',
      'v1.10.0.1',
      'v2',
    ],
  ],
  [['1.0rc9', '1.0rc10', '1.0']],
  [['@me/s3@1.9.0', '@me/s3@1.10.0']],
  [['release/2024-05-09', 'release/2024-11-01']],
])('tags sort by version: %j', (tags) => {
  expect(tags.toReversed().sort(compareTags)).toEqual(tags)
})

test('only a tag that ends in its number, or in build metadata, is stable', () => {
  const stable = ['v1.0.0', 'v2', 'v1.0.0+build-5', 'h3-v1.2.0', 'release/2024-05-09', 'REL_1_2']
  expect([...stable, 'v2.0.0-0', 'v2.0.0-rc.1', '1.0b1', 'vnext'].filter(isStable)).toEqual(stable)
})

test('a folder name is one plain segment', () => {
  expect(['v1.0.0', 'release/1.0', '@me/pkg@1.0+a', 'v1<b>'].map(folderOf)).toEqual([
    'v1.0.0',
    'release-1.0',
    'me-pkg-1.0-a',
    'v1-b-',
  ])
})

test('a base is a path or a URL', () => {
  for (const text of ['repo', '/repo', '/repo/', '//repo//'])
    expect(parseAddress(text)).toEqual({ origin: '', base: '/repo/' })
  expect(parseAddress('')).toEqual({ origin: '', base: '/' })
  expect(parseAddress('https://a.example/my docs')).toEqual({
    origin: 'https://a.example',
    base: '/my%20docs/',
  })
  for (const text of ['./', '../x', 'C:/Git/repo', '/a?b', 'https://'])
    expect(parseAddress(text)).toBeUndefined()
})
