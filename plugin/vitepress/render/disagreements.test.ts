import { readFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'

const EXAMPLE = '```js doctest\n1 + 1 // => 2\n```\n'
const DIRECTIVE = '::: program-output echo a b\n:ellipsis: 1\n:::\n'

describe.each([1, 2])('on VitePress %i', (vitepress) => {
  /** Renders the page as VitePress would after a Vite plugin has made `change` to it. */
  async function renderChanged(text, change, setup = {}) {
    const site = await openSite({ 'docs/index.md': text }, {}, { vitepress, ...setup })
    const file = path.join(site.root, 'docs/index.md')
    const source = change(readFileSync(file, 'utf8')) + ((await site.engine.prepare('index.md'))?.stamp ?? '')
    const env = { path: file, realPath: file, relativePath: 'index.md', relativizeUrls: vitepress === 2 }
    const { md } = site.host
    return md.renderAsync ? md.renderAsync(source, env) : md.render(source, env)
  }

  test.each([
    ['an example is changed', EXAMPLE, (text) => text.replace('=> 2', '=> 3'), 'the example "1 + 1 // => 3"'],
    [
      'an option is changed',
      DIRECTIVE,
      (text) => text.replace(': 1', ': 2'),
      '"::: program-output echo a b"',
    ],
    ['a plain page gains a directive', '# T\n', (text) => text + DIRECTIVE, '"::: program-output echo a b"'],
  ])('a build fails if %s', async (_, text, change, what) => {
    await expect(renderChanged(text, change)).rejects.toThrow(`index.md:1: error: VitePress shows ${what}`)
  })

  test('the dev server shows the error, and no mark', async () => {
    const html = await renderChanged(EXAMPLE, (text) => text.replace('=> 2', '=> 3'), { mode: 'dev' })
    expect(html).toContain('ls-diagnostic ls-error')
    expect(html).not.toContain('data-mark')
  })

  test('a plugin may change the rest of the page', async () => {
    const change = (text) => `# New\n\n${text.replace('old', 'new')}\nFooter`
    expect(await renderChanged(`\`\`\`js\nold\n\`\`\`\n${EXAMPLE}${DIRECTIVE}`, change)).toContain(
      'data-mark',
    )
  })

  test('code that changes as it is rendered fails a check and a build', async () => {
    function config(md) {
      const { fence } = md.renderer.rules
      md.renderer.rules.fence = (tokens, index, ...rest) => {
        tokens[index].content = tokens[index].content.replace('1 + 1', '1 + 2')
        return fence(tokens, index, ...rest)
      }
    }
    const setup = { vitepress, mode: 'check', config: { markdown: { config } } }
    const site = await openSite({ 'docs/index.md': `\n${EXAMPLE}` }, {}, setup)
    const message = 'it shows "1 + 2 // => 2" where "1 + 1 // => 2" was tested'
    expect(site.diagnostics).toMatchObject([
      { severity: 'error', line: 2, message: expect.stringContaining(message) },
    ])
    await expect(site.html()).rejects.toThrow(message)
  })

  test('code that changes as it is parsed is tested as it is shown', async () => {
    const config = (md) =>
      md.core.ruler.push('version', ({ tokens }) => {
        for (const token of tokens) token.content = token.content.replace('TWO', '2')
      })
    const html = await renderChanged(EXAMPLE.replace('2', 'TWO'), String, {
      config: { markdown: { config } },
    })
    expect(html).toContain('data-mark')
  })
})

test('a check fails if VitePress 2 expands an include in another way', async () => {
  function config(md) {
    const { renderAsync } = md
    md.renderAsync = (source, env) => renderAsync(source.replace('_a.md', '_b.md'), env)
  }
  const files = { 'docs/index.md': '<!--@include: ./_a.md-->', 'docs/_a.md': 'A', 'docs/_b.md': EXAMPLE }
  const site = await openSite(files, {}, { vitepress: 2, mode: 'check', config: { markdown: { config } } })
  expect(site.diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining('1 + 1') }])
})

test('a page is sent again when its tested snippet changes, since the mark was for the old code', async () => {
  const files = { 'docs/index.md': '<<< ./a.js{js doctest}', 'docs/a.js': '1 // => 1' }
  const site = await openSite(files, {}, { mode: 'dev' })
  expect(await site.edit({ 'docs/a.js': '2 // => 2' })).toEqual(['index.md'])
  expect(await site.html()).toContain('data-mark')
})

test.each([1, 2] as const)(
  'on VitePress %i, a check passes a tested file on a page with no directive',
  async (vitepress) => {
    const files = { 'docs/index.md': '<<< ./sum.js{js doctest}\n', 'docs/sum.js': '1 + 1 // => 2\n' }
    expect((await openSite(files, {}, { mode: 'check', vitepress })).diagnostics).toEqual([])
  },
)
