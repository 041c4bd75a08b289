import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'

const FILES = {
  'src/a.ts': `/** The first {@link zip}. And more.
 * @module */
export class Émile { static of() {} }
export function zip() {}
export { zip as join }
export const $ = 1, end = 2, 名前 = 3`,
  'src/b.ts': 'export function zip() {}',
  'docs/a.md': '::: automodule lib\n:::',
  'docs/b.md': '::: automodule lib/b\n:::',
  'docs/index.md': '# Index\n\n::: genindex\n:::',
  'docs/modules.md': '# Modules\n\n::: modindex\n:::',
}

test('the indexes list every name by letter, and every module', async () => {
  const site = await openSite(FILES, { modules: { lib: 'src/a.ts', 'lib/b': 'src/b.ts' } })
  const index = await site.page()
  const groups = index
    .querySelectorAll('h2')
    .map((letter) => [
      letter.textContent,
      ...letter.parentNode.querySelectorAll('li').map((item) => item.textContent),
    ])
  expect(groups).toEqual([
    ['Symbols', '$ variable · lib'],
    ['E', 'Émile class · lib', 'Émile.of static method · lib', 'end variable · lib'],
    ['J', 'join function · lib'],
    ['L', 'lib module', 'lib/b module'],
    ['Z', 'zip function · lib', 'zip function · lib/b'],
    ['名', '名前 variable · lib'],
  ])
  const hrefs = (selector: string): string[] =>
    index.querySelectorAll(selector).map((link) => link.getAttribute('href'))
  expect(hrefs('.ls-index-letters a')).toEqual(index.querySelectorAll('h2').map(({ id }) => `#${id}`))
  expect(new Set(hrefs('li a'))).toEqual(new Set(site.objects().map(({ url }) => `/${url}`)))
  expect(site.objects().flatMap(({ usedIn }) => usedIn)).toEqual([])

  const modules = (await site.page('modules.md')).querySelectorAll('li').map((item) => item.textContent)
  expect(modules).toEqual(['lib The first zip.', 'lib/b'])

  expect(await site.edit({ 'src/b.ts': 'export function unzip() {}' })).toContain('index.md')
  expect(await site.html()).toContain('data-name="unzip"')
})
