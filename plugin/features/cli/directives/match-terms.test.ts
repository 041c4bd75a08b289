import { expect, test } from 'vitest'
import { autoprogram, headings, item, texts, toolPage, toolSite } from '../fixtures/tool.ts'

test('terms add to, replace and skip items, nested or flat', async () => {
  const page = await toolPage(`
The **intro**.

install
    After install.

    --upgrade : @replace
        Instead.

    name
        ::: tip
        A tip.
        :::

i --force : @before
Flat, and before.

Still before.

tool -d : @skip

remote add : @skip
`)
  const { textContent } = page
  const places = ['{install,i,remote}', 'The intro.', '--help', 'Adds a package.', 'After install.'].map(
    (text) => textContent.indexOf(text),
  )
  expect(places).toEqual(places.filter((place) => place >= 0).sort((a, b) => a - b))
  expect(texts(item(page, 'tool install --upgrade'), 'dd > p')).toEqual(['Instead.'])
  expect(texts(item(page, 'tool install --force'), 'dd > p')).toEqual([
    'Flat, and before.',
    'Still before.',
    'overwrite',
  ])
  expect(item(page, 'tool install name').querySelector('.tip')!.textContent).toContain('A tip.')
  expect(item(page, 'tool --debug')).toBeNull()
  expect(headings(page)).toEqual(['h2 tool', 'h3 tool install', 'h3 tool remote'])
})

test('terms start at the command that :path: names', async () => {
  const page = await toolPage(
    ':path: install',
    '',
    '-U : @replace',
    'Short.',
    '',
    'install : @replace',
    'Own text.',
  )
  expect(page.textContent).toMatch(/Own text\.[^]*Short\./)
  expect(page.textContent).not.toContain('Adds a package.')
})

test('each term that matches nothing is an error at its line', async () => {
  const site = await toolSite({
    'docs/index.md': autoprogram('', 'install --forse : @after', 'A.', '', 'zzzzzz', '    B.'),
  })
  expect(site.diagnostics).toMatchObject([
    {
      line: 3,
      message: expect.stringContaining('"install --forse" matches no'),
      hint: 'did you mean "--force"?',
    },
    { line: 6, hint: expect.stringContaining('it has "install", "remote", "--help"') },
  ])
})
