import { expect, test } from 'vitest'
import { openSite } from '../testing/site.ts'

test('a letter of the index is a target from every page, for as long as it has a name', async () => {
  const links = '{@link doc:names#index-a}\n{@link ref:index-a}\n[A](./names.md#index-a)'
  const site = await openSite(
    {
      'src/index.ts': '/** Adds. */\nexport function add() {}',
      'docs/a.md': links,
      'docs/api.md': '::: automodule src/index.ts\n:::',
      'docs/names.md': '::: genindex\n:::',
      'docs/z.md': links,
    },
    {},
    { mode: 'dev' },
  )
  expect(site.diagnostics).toEqual([])
  for (const page of ['a.md', 'z.md'])
    expect((await site.html(page)).match(/names.html#index-a"/g)).toHaveLength(3)

  await site.edit({ 'docs/api.md': '' })
  expect(site.diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual(
    ['a', 'z'].flatMap((name) => [1, 2, 3].map((line) => `docs/${name}.md:${line}`)),
  )
})
