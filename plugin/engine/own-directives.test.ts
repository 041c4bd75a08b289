import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { openSite } from '../testing/site.ts'
import { defineDirective } from '../core/directives/directive.ts'

const texts = (dom, selector) => dom.querySelectorAll(selector).map((element) => element.textContent.trim())
const withOwn = (run, files = {}, page = '::: own\n:::') =>
  openSite({ 'docs/index.md': page, ...files }, { directives: [defineDirective({ name: 'own', run })] })

test('a directive can put exact text in a heading, which has a plain id and title', async () => {
  const site = await withOwn(
    ({ text }) => `## ${text('v1.2 <b> {{ x }}')}`,
    { 'docs/b.md': '{@link ref:v1-2-b-x}' },
    '[[toc]]\n\n::: own\n:::',
  )
  expect(texts(await site.page(), 'nav[v-pre] a[href="#v1-2-b-x"]')).toEqual(['v1.2 <b> {{ x }}'])
  expect(await site.html()).toContain('>v1.2 &lt;b&gt; &#123;&#123; x }} <a')
  expect(texts(await site.page('b.md'), 'a')).toEqual(['v1.2 <b> {{ x }}'])
})

test('a directive can watch a folder', async () => {
  const site = await withOwn(({ resolve, watch }) => (watch('data'), readdirSync(resolve('data')).join()), {
    'data/a': '',
  })
  await site.edit({ 'data/b': '' })
  expect(texts(await site.page(), 'p')).toEqual(['a,b'])
})

test.each([[5], [{}], [true]])('one that returns %j is an error', async (value) => {
  expect((await withOwn(() => value)).diagnostics).toMatchObject([
    { line: 1, hint: 'return Markdown in a string' },
  ])
})

test('a directive is run again when a file that it watches changes, and recovers from a fault', async () => {
  const quote = defineDirective({
    name: 'quote',
    async run({ argument, resolve, watch, warn, text }) {
      watch(resolve(argument))
      const { readFile } = await import('node:fs/promises')
      const { word } = JSON.parse(await readFile(resolve(argument), 'utf8'))
      if (word === 'odd') warn('an odd word', 'pick another')
      return `**${text(word)}**`
    },
  })
  const site = await openSite(
    { 'docs/index.md': '::: quote data.json\n:::', 'data.json': '{"word":"a"}' },
    { directives: [quote] },
    { mode: 'dev' },
  )
  expect(await site.edit({ 'data.json': '{' })).toEqual(['index.md'])
  expect(texts(await site.page(), '.ls-error')).toEqual([
    expect.stringMatching(/^index.md:1: error: "quote" failed: /),
  ])
  await site.edit({ 'data.json': '{"word":"odd"}' })
  expect(texts(await site.page(), '.ls-warning, p strong')).toEqual([
    expect.stringContaining('an odd word'),
    'odd',
  ])
  await site.edit({ 'data.json': '{"word":"<b>"}' })
  expect([texts(await site.page(), 'strong'), site.diagnostics]).toEqual([['<b>'], []])
  expect(await site.edit({ 'other.json': '' })).toEqual([])
})

test("what a directive adds to its snippet's diagnostics is reported", async () => {
  const lint = defineDirective({
    name: 'lint',
    run({ snippet, at }) {
      snippet({ text: 'var a', language: 'js' }).diagnostics.push({
        ...at,
        severity: 'warning',
        message: 'no var',
      })
    },
  })
  const site = await openSite({ 'docs/index.md': '::: lint\n:::' }, { directives: [lint] })
  expect(site.diagnostics).toMatchObject([{ line: 1, message: 'no var' }])
})

test('a file that a directive publishes can tell the links and the mark of its snippet', async () => {
  const text = "import { add } from './lib.ts'\nadd(1) // => 2"
  const site = await withOwn(
    ({ snippet, publish }) => {
      const own = snippet({ text, language: 'ts', flags: ['doctest'] })
      publish('own.txt', () => `${own.mark} ${own.links.map(({ start, end }) => text.slice(start, end))}`)
    },
    { 'docs/lib.ts': 'export const add = (a: number) => a + 1' },
    '::: own\n:::\n\n::: automodule ./lib.ts\n:::',
  )
  expect(site.diagnostics).toEqual([])
  expect(await site.file('own.txt')).toBe('tested add,add')
})
