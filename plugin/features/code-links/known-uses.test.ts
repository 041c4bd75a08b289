import { beforeEach, expect, test, vi } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { analyse } from './analyse.ts'
import { LIBRARY, fence, linksIn } from './fixtures/library.ts'

vi.mock('./analyse.ts', { spy: true })
beforeEach(() => void vi.mocked(analyse).mockClear())

/** The fences of each program that was made since the last call. */
function checked(): string[][] {
  const programs = vi
    .mocked(analyse)
    .mock.calls.map(([, units]) => units.flatMap(({ fences }) => fences.map(({ text }) => text.trim())))
  vi.mocked(analyse).mockClear()
  return programs
}

const GUIDES = { 'docs/a.md': fence('new Chain().copy().size'), 'docs/b.md': fence('map()') }

test('nothing is checked when no symbol is documented, or no fence names one', async () => {
  await openSite({ 'docs/index.md': fence("import { Chain } from 'my-lib'") })
  await openSite({
    ...LIBRARY,
    'docs/a.md': fence("import fs from 'fs-extra'"),
    'docs/b.md': fence('new Set().size'),
  })
  expect(checked()).toEqual([])
})

test('one program holds all fences, and an edit checks only what it can change', async () => {
  const site = await openSite({ ...LIBRARY, ...GUIDES }, {}, { mode: 'dev' })
  expect(checked()).toEqual([['new Chain().copy().size', 'map()']])

  await site.edit({ 'docs/b.md': fence('map().next()') })
  expect(checked()).toEqual([['map().next()']])

  await site.edit({ 'docs/a.md': `Some words.\n${GUIDES['docs/a.md']}` })
  await site.edit({ 'src/index.ts': LIBRARY['src/index.ts'].replace('Makes words.', 'Invents words.') })
  expect(checked()).toEqual([])
  expect(await linksIn(site, 'b.md')).toEqual([['map → map', 'next → Chain.next']])
})

test('a second build checks nothing, until a file that the checker read changes', async () => {
  const source = LIBRARY['src/index.ts'].replace('copy(): Chain', "copy(): import('./types').Copy")
  const types = "export type Copy = import('./index').Chain"
  const first = await openSite({ ...LIBRARY, ...GUIDES, 'src/index.ts': source, 'src/types.ts': types })
  const expected = ['Chain → Chain', 'copy → Chain.copy', 'size → Chain.size']
  expect(await linksIn(first, 'a.md')).toEqual([expected])
  checked()

  const second = await openSite({}, {}, { root: first.root })
  expect(await linksIn(second, 'a.md')).toEqual([expected])
  expect(checked()).toEqual([])

  const third = await openSite({ 'src/types.ts': 'export type Copy = Set<string>' }, {}, { root: first.root })
  expect(await linksIn(third, 'a.md')).toEqual([expected.slice(0, 2)])
})
