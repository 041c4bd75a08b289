import { parse } from 'node-html-parser'
import { expect, test } from 'vitest'
import { directive, document } from '../fixtures/document.ts'

const FILES = {
  'src/index.ts': "export * from './a b'",
  'src/a b.ts': '// <b>\n\n/** Doc. */\nexport function f() {}\n',
}

test.each([
  ['me/lib', undefined, 'https://github.com/me/lib/blob/HEAD/src/a%20b.ts#L4'],
  [
    'git@gitlab.com:me/group/lib.git',
    undefined,
    'https://gitlab.com/me/group/lib/-/blob/HEAD/src/a%20b.ts#L4',
  ],
  ['bitbucket:me/lib', undefined, 'https://bitbucket.org/me/lib/src/HEAD/src/a%20b.ts#lines-4'],
  [
    { url: 'git+https://token@github.com/me/lib.git', directory: 'packages/x' },
    undefined,
    'https://github.com/me/lib/blob/HEAD/packages/x/src/a%20b.ts#L4',
  ],
  ['me/lib', 'https://example.com/{path}?line={line}', 'https://example.com/src/a%20b.ts?line=4'],
  ['me/lib', false, undefined],
  [undefined, undefined, undefined],
])('repository %j with source: %j links to %s', async (repository, source, expected) => {
  const files = { ...FILES, 'package.json': JSON.stringify({ name: 'my-lib', repository }) }
  const { page } = await document(files, directive('autofunction f'), { source })
  expect(page.querySelector('.ls-source a')?.attributes.href).toBe(expected)
})

test('source pages have line anchors and a way back', async () => {
  const { page, site } = await document(FILES, directive('automodule my-lib'), { source: true })
  expect(page.querySelector('.ls-source a')!.attributes).toMatchObject({
    href: '/source/src/a%20b.ts.html#L4',
    target: '_self',
  })
  const source = parse(String(await site.file('source/src/a b.ts.html')), { blockTextElements: {} })
  expect(source.getElementById('L1')!.textContent).toBe('// <b>')
  expect(source.getElementById('L4')!.textContent).toBe('export function f() {}')
  expect(source.querySelector('a[title="f"]')!.attributes.href).toBe('../../#function-f')
})
