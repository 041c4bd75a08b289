import { existsSync, truncateSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { writeFiles } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { defineDirective } from '../core/directives/directive.ts'

const echo = (word) => `::: program-output echo ${word}\n:::\n`
const indent = (text, prefix) => text.replace(/^(?=.)/gm, prefix)
const box = defineDirective({
  name: 'box',
  options: { loud: 'flag', 'max-size': 'integer', label: 'string' },
  run: ({ body, options, argument, text }) =>
    `<div class="box" title="${text(JSON.stringify({ argument, ...options }))}">\n\n${body}\n\n</div>`,
})

async function render(source, files = {}, setup = {}) {
  const site = await openSite({ 'docs/index.md': source, ...files }, { directives: [box] }, setup)
  return Object.assign(site, { dom: await site.page() })
}
const texts = (dom, selector) => dom.querySelectorAll(selector).map((element) => element.textContent.trim())

describe('nesting', () => {
  test.each([
    ['a container', `::: details\n${echo('in')}after\n:::\n\nout`, 'details'],
    [
      'containers in each other',
      `:::: tip\n::: details\n${echo('in')}\n:::\nafter\n::::\n\nout`,
      '.tip details',
    ],
    ['a list item', `- item\n\n${indent(echo('in'), '  ')}\nout`, 'li'],
    ["a list item's first line", '1. ::: program-output echo in\n   :::\n\nout', 'li'],
    ['a quote', `${indent(echo('in'), '> ')}\nout`, 'blockquote'],
    ['a directive', `::: box\n${echo('in')}:::\n\nout`, '.box'],
    ['a container in a directive', `::: box\n::: tip\n${echo('in')}:::\n:::\nout`, '.box .tip'],
    ['a longer fence', `:::: box\n::: tip\n${echo('in')}::::\nout`, '.box .tip'],
  ])('in %s', async (_, source, parent) => {
    const { dom, diagnostics } = await render(source)
    expect(diagnostics).toEqual([])
    expect(texts(dom, `${parent} pre`)).toEqual(['in'])
    expect(dom.textContent).not.toContain(':::')
    expect(dom.querySelector(parent).textContent).not.toContain('out')
  })

  test('in a code group, as a tab', async () => {
    const { dom } = await render(
      `::: code-group\n::: program-output echo a\n:caption: A & B\n:::\n\`\`\`sh [two]\nb\n\`\`\`\n${echo('c')}:::`,
    )
    expect(texts(dom, '.tabs label')).toEqual(['A & B', 'two', 'echo c'])
    expect(texts(dom, '.blocks > div pre')).toEqual(['a', 'b', 'c'])
    expect(texts(dom, '.blocks > .active pre')).toEqual(['a'])
  })

  test('in an included file, whose lines errors name', async () => {
    const part = `---\ntitle: Part\n---\n${echo('in')}\n::: program-output\n:::\n`
    const { dom, diagnostics } = await render(
      '---\na: 1\n---\n\n<!--@include: ./_part.md-->\n\n::: box\n:oops:\n:::',
      { 'docs/_part.md': part },
    )
    expect(texts(dom, 'pre')).toEqual(['in'])
    expect(diagnostics).toMatchObject([
      { file: 'docs/_part.md', line: 7 },
      { file: 'docs/index.md', line: 8 },
    ])
  })

  test('only the included region or range runs', async () => {
    const part = `${echo('a')}<!-- #region two -->\n${echo('b')}{@link Nope}\n<!-- #endregion two -->\n${echo('c')}`
    const { dom, diagnostics } = await render(
      '<!--@include: @/_part.md#two-->\n\n<!--@include: _part.md{8,9}-->',
      { 'docs/_part.md': part },
    )
    expect(texts(dom, 'pre')).toEqual(['b', 'c'])
    expect(diagnostics).toMatchObject([{ file: 'docs/_part.md', line: 6 }])
  })

  test('an include past 10 MB is an error at its line, and is not rendered', async () => {
    const site = await render('# T\n\n<!--@include: ./_big.md-->', { 'docs/_big.md': '' }, { mode: 'dev' })
    const big = path.join(site.root, 'docs/_big.md')
    truncateSync(big, 11 * 2 ** 20)
    await site.engine.update([big])
    expect(site.diagnostics).toMatchObject([
      { severity: 'error', file: 'docs/index.md', line: 3, message: '"_big.md" is larger than 10 MB' },
    ])
    const { stamp } = await site.engine.prepare('index.md')
    expect(site.host.md.render(`expanded${stamp}`, {})).toMatch(/^<div class="ls-diagnostic.*10 MB.*<\/div>$/)
    await site.edit({ 'docs/_big.md': echo('small') })
    expect([texts(await site.page(), 'pre'), site.diagnostics]).toEqual([['small'], []])
  })

  test('stops at 16 deep and names the chain', async () => {
    const again = defineDirective({ name: 'again', run: () => '::: again\n:::' })
    const site = await openSite({ 'docs/index.md': '\n::: again\n:::' }, { directives: [again] })
    expect(site.diagnostics).toMatchObject([
      { line: 2, message: expect.stringMatching(/16 deep: (again > ){16}again$/) },
    ])
  })
})

describe('what is not a directive', () => {
  const touch = '::: program-output touch ran\n:::\n'
  test.each([
    ['a fence', `\`\`\`md\n${touch}\`\`\``],
    ['a fence in a container', `:::: tip\n~~~\n${touch}~~~\n::::`],
    ['indented code', indent(touch, '    ')],
    ['a code span', '`::: program-output touch ran`\n\n:::'],
    ['a comment', `<!--\n${touch}-->`],
    ['a comment in a directive', `::: box\n<!--\n${touch}-->\n:::`],
    ['a comment that starts in a paragraph', `Text <!--\n${touch}-->`],
    ['front matter', `---\nnote: |\n${indent(touch, '  ')}---`],
    ['an include from a dependency', '<!--@include: ../node_modules/dep/README.md-->'],
  ])('%s', async (_, source) => {
    const site = await render(source, { 'node_modules/dep/README.md': touch })
    expect(site.diagnostics).toEqual([])
    expect(existsSync(path.join(site.root, 'ran'))).toBe(false)
  })

  test("a dynamic route's content stays text, and its template's directives run", async () => {
    const config = {
      pages: ['a.md'],
      dynamicRoutes: {
        routes: [{ path: 'a.md', route: '[id].md', content: `${touch}\n<!--@include: ./_part.md-->` }],
      },
    }
    const site = await openSite(
      { 'docs/[id].md': `<!-- @content -->\n\n${echo('own')}`, 'docs/_part.md': touch },
      {},
      { config },
    )
    const dom = await site.page('a.md')
    expect(texts(dom, 'p')).toEqual([touch.trim(), touch.trim()])
    expect(texts(dom, 'pre')).toEqual(['own'])
    const message = '"program-output" stays text, since it comes from the content of a dynamic route'
    expect(site.diagnostics).toMatchObject([
      { severity: 'warning', file: 'docs/[id].md', line: 1, message },
      { severity: 'warning', file: 'docs/_part.md', line: 1, message },
    ])
    expect(existsSync(path.join(site.root, 'ran'))).toBe(false)
  })

  test("the site's own container wins", async () => {
    const own = (md) =>
      md.block.ruler.before('fence', 'container_box', (state, line, _, silent) => {
        if (!state.getLines(line, line + 1, 0).startsWith('::: box')) return false
        if (!silent) state.push('html_block', '', 0).content = '<p>own</p>'
        state.line = silent ? state.line : line + 2
        return true
      })
    const { dom } = await render('::: box\n:::', {}, { config: { markdown: { config: own } } })
    expect(texts(dom, 'p')).toEqual(['own'])
  })

  test('a near miss is a warning, and other containers are left alone', async () => {
    const { diagnostics } = await render(
      'Text.\n\n::: comand-output ls\n:::\n\n::: sidebar\n:::\n\n::: tip\n:::',
    )
    expect(diagnostics).toMatchObject([
      { severity: 'warning', line: 3, hint: 'did you mean "command-output"?' },
    ])
  })

  test('one that an HTML block swallows is a warning', async () => {
    const { diagnostics } = await render(`<details>\n${touch}</details>\n\n<pre>\n${touch}</pre>`)
    expect(diagnostics).toMatchObject([{ severity: 'warning', line: 2, hint: 'put a blank line above it' }])
  })

  test('a disabled directive is left alone', async () => {
    const site = await openSite({ 'docs/index.md': touch }, { disable: ['program_output'] })
    expect(await site.html()).toContain('<p>::: program-output')
    await expect(openSite({ 'docs/index.md': '' }, { disable: ['toctre'] })).rejects.toMatchObject({
      hint: 'did you mean "toctree"?',
    })
  })
})

describe('grammar', () => {
  const given = async (source) =>
    JSON.parse((await render(source)).dom.querySelector('.box').getAttribute('title'))

  test('names ignore case and underscores, and backticks are dropped', async () => {
    expect(await given(':::BOX `__init__.py`\n:Max_Size: `3`\n\n:loud:\n:label: `a` and `b`\n:::')).toEqual({
      argument: '__init__.py',
      'max-size': 3,
      loud: true,
      label: '`a` and `b`',
    })
  })

  test('a closer that Prettier indented into a list closes', async () => {
    const { dom } = await render('::: box\n\n- one\n- two\n  :::\n\nout')
    expect(texts(dom, '.box li')).toEqual(['one', 'two'])
  })

  test('a closer in a fence does not', async () => {
    expect(texts((await render('::: box\n```\n:::\n```\n:::')).dom, '.box pre')).toEqual([':::'])
  })

  test('a body may start with an emoji', async () => {
    expect(texts((await render('::: box\n\n:warning: Careful\n:::')).dom, '.box')).toEqual(['⚠️ Careful'])
  })

  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['trailing spaces', (text) => text.replace(/(?<=:.*)$/gm, '  ')],
    ['no-break spaces', (text) => text.replaceAll(': ', ':\u00a0')],
    ['tabs', (text) => text.replaceAll('::: ', ':::\t').replace(/^:::$/gm, ':::\t')],
  ])('%s changes nothing', async (_, save) => {
    const clean = `::: box a\n:max-size: 2\n\n${echo('in')}:::\n`
    expect((await render(save(clean))).dom.toString()).toBe((await render(clean)).dom.toString())
  })

  test('bad front matter is an error at its line', async () => {
    const { diagnostics } = await render(`---\nlayout: doc\ntitle: a: b\n---\n${echo('a')}`)
    expect(diagnostics).toMatchObject([
      { severity: 'error', line: 3, message: expect.stringContaining('front matter') },
    ])
  })

  test('a check does not pass a page that VitePress refuses', async () => {
    const site = await openSite({ 'docs/index.md': '# A {#x}\n# B {#x}' }, {}, { mode: 'check' })
    expect(site.diagnostics).toMatchObject([
      { severity: 'error', message: expect.stringContaining('not unique') },
    ])
  })

  test('a page that VitePress cannot decode is named as such', async () => {
    const utf16 = await render(Buffer.from(`\ufeff${echo('a')}`, 'utf16le'))
    expect(utf16.diagnostics).toMatchObject([
      { severity: 'error', message: expect.stringContaining('UTF-16') },
    ])
    const legacy = await render(Buffer.from('one\ncafé', 'latin1'))
    expect(legacy.diagnostics).toMatchObject([{ severity: 'warning', line: 2, hint: 'save it as UTF-8' }])
  })

  test.each([
    ['::: box\ntext', 2, 'is not closed', ':::'],
    ['::: box\n:lout:\n:::', 3, 'has no option :lout:', '"loud"'],
    ['::: box\n:max-size: big\n:::', 3, 'cannot be "big"', 'whole number'],
    ['::: box\n:loud: yes\n:::', 3, 'cannot be "yes"', 'no value'],
    ['::: box\n:label:\n:::', 3, 'needs a value', ':label: VALUE'],
    ['::: box\n:loud:\n:loud:\n:::', 4, 'twice', 'keep one'],
    ['::: box\n:heading-level: 7\n:::', 3, 'cannot be "7"', '1 to 6'],
    ['::: program-output\n:::', 2, 'needs an argument', 'COMMAND'],
    ['::: toctree x\n:::', 2, 'takes no argument', 'alone'],
  ])('%j is a located error', async (source, line, message, hint) => {
    expect((await render(`\n${source}`)).diagnostics).toEqual([
      {
        severity: 'error',
        file: 'docs/index.md',
        line,
        message: expect.stringContaining(message),
        hint: expect.stringContaining(hint),
      },
    ])
  })
})

test('a content loader gets the markup of a page, and search its words', async () => {
  const source = `# Post\n\n${echo('shown')}`
  const { host, root } = await render(`${source}\n---\nMore.`)
  const file = path.join(root, 'docs/index.md')
  for (const env of [{}, { path: file, realPath: file }])
    expect(host.md.render(source, env)).toContain('<code>shown</code>')
  expect(host.md.render(source, { path: file })).toMatch(/<\/h1>\s*shown\s*$/)
})

test('some pages can be updated first, and the rest then catch up', async () => {
  const shown = '::: program-output cat word\n:::\n'
  const site = await render(
    shown,
    { word: 'old', 'docs/a.md': `# A\n\n${shown}`, 'docs/b.md': '{@link doc:a}' },
    { mode: 'dev' },
  )
  const files = writeFiles(site.root, { word: 'new', 'docs/a.md': `# Renamed\n\n${shown}` })
  expect(await site.engine.updateFirst(files, ['a.md'])).toEqual(['a.md'])
  expect([texts(await site.page('a.md'), 'pre'), texts(await site.page(), 'pre')]).toEqual([['new'], ['old']])
  expect(await site.engine.update()).toEqual(['b.md', 'index.md'])
  expect([texts(await site.page('b.md'), 'a'), texts(await site.page(), 'pre')]).toEqual([
    ['Renamed'],
    ['new'],
  ])
  expect(await site.engine.update()).toEqual([])
})

test('a page that uses nothing is not touched', async () => {
  const site = await render('# Title\n\n::: tip\nText\n:::\n\n```js{1}\nlet a\n```')
  expect(await site.engine.prepare('index.md')).toBeUndefined()
})
