import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { comment, node } from '../../core/content/build.ts'
import { defineDirective } from '../../core/directives/directive.ts'

const RUNS = { seed: 1, numRuns: 300 }
const PIECES = [
  ':::',
  '::::',
  '::: ',
  'show',
  'tip',
  'toctree',
  ':hidden:',
  '\n',
  '\n\n',
  ' ',
  '    ',
  '\t',
  '```',
  '`',
  '- ',
  '> ',
  '<!--',
  '-->',
  '{@link ',
  '{',
  '}',
  '{{ a }}',
  '|',
  '<b>',
  '</b>',
  '<T>',
  '&amp;',
  '*',
  '_',
  '\\',
  ':tada:',
  '[!code ++]',
  '"',
  '--',
  'doc:',
  '#',
  'a',
  'é',
  '名',
  '__VP_STATIC_END__',
  '$&',
]
const markup = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''))

/** Renders one value after another through a directive, in one site. */
async function siteShowing(run) {
  let value
  const show = defineDirective({ name: 'show', run: (call) => run(call, value) })
  const site = await openSite({ 'docs/index.md': '' }, { directives: [show] })
  return async (next, page = '::: show\n:::') => {
    value = next
    await site.edit({ 'docs/index.md': page })
    return site
  }
}

test('no page crashes the readers of directives and links', async () => {
  const show = await siteShowing((call) => call.markdown())
  await fc.assert(
    fc.asyncProperty(markup, async (page) => {
      const site = await show('', page)
      await site.html()
      for (const { line, message, hint } of site.diagnostics) {
        expect(line).toBeLessThanOrEqual(page.split('\n').length)
        expect([message.includes('failed:'), typeof hint]).toEqual([false, 'string'])
      }
    }),
    RUNS,
  )
})

test('text() shows any string as it is', async () => {
  const show = await siteShowing(({ text }, value) => `[${text(value)}]`)
  await fc.assert(
    fc.asyncProperty(markup, async (value) => {
      const site = await show(value)
      expect(await site.html()).not.toContain('{{')
      expect((await site.page()).querySelector('p').textContent).toBe(`[${value}]`)
    }),
    RUNS,
  )
})

test('code() shows any string as it is', async () => {
  const show = await siteShowing(({ code }, value) => code(`a${value}z`, 'js'))
  await fc.assert(
    fc.asyncProperty(markup, async (value) => {
      expect((await (await show(value)).page()).querySelector('pre').textContent).toBe(`a${value}z`)
    }),
    RUNS,
  )
})

const asComment = ({ at }, value) => node('section', {}, comment(value, { ...at, trusted: false }))

test('no comment gives Vue an expression, or leaves a tag open', async () => {
  const show = await siteShowing(asComment)
  await fc.assert(
    fc.asyncProperty(markup, async (value) => {
      const site = await show(value)
      const html = await site.html()
      expect(html).not.toMatch(/\{|<T>|__VP_/)
      expect(html.split('<b>').length).toBe(html.split('</b>').length)
      expect(site.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    }),
    RUNS,
  )
})

test.each([
  [
    'Promise<T> and a < b, {{ name }} {a: 1}',
    '<p>Promise&lt;T&gt; and a &lt; b, &#123;&#123; name }} &#123;a: 1}</p>',
  ],
  ['<B> and <b>bold</b> and <i>open', '<p>&lt;B&gt; and <b>bold</b> and &lt;i&gt;open</p>'],
  [
    '<details>\n<summary>More</summary>\n\n*text*\n\n</details>',
    '<details>\n<summary>More</summary><p><em>text</em></p></details>',
  ],
  [
    '<b onclick="x()">a</b><script>x</script>',
    '<p>&lt;b onclick=&quot;x()&quot;&gt;a&lt;/b&gt;&lt;script&gt;x&lt;/script&gt;</p>',
  ],
  ['<a href="javascript:x()">a</a> [b](missing.md) [c](index.md)', '<p>a b <a href="/">c</a></p>'],
  ['## Notes\n"a" -- :tada:', '<p class="ls-rubric">Notes</p><p>&quot;a&quot; -- :tada:</p>'],
  ['::: program-output echo a\n:::', '<p class="ls-as-written">::: program-output echo a\n:::</p>'],
])('the comment %j is safe', async (text, html) => {
  const site = await (await siteShowing(asComment))(text)
  expect(await site.html()).toBe(`<div>${html}</div>`)
})
