import { describe, expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { entry, usedIn } from '../content/build.ts'
import { defineDirective } from '../directives/directive.ts'
import { toctreeSidebars } from '../../vitepress/sidebar.ts'

const define = defineDirective({
  name: 'define',
  run({ argument, markdown }) {
    const object = JSON.parse(argument)
    return entry({ object, depth: 0 }, markdown(), usedIn(object))
  },
})
const defining = (...objects) =>
  objects.map((object) => `::: define ${JSON.stringify(object)}\n:::\n`).join('\n')
const symbol = (kind, name, more = {}) => ({ kind, name, module: 'lib', ...more })

const API = defining(
  symbol('class', 'Chain'),
  symbol('method', 'Chain.next'),
  symbol('function', 'parse'),
  symbol('function', 'parse', { module: 'other' }),
  { kind: 'config', name: 'server:port' },
  { kind: 'command', name: 'tool install', aliases: [{ name: 'tool i' }] },
  { kind: 'option', name: 'tool --verbose', aliases: [{ name: 'tool -v' }] },
)
const open = (files, setup?) =>
  openSite({ 'docs/api.md': `# API\n\n${API}`, ...files }, { directives: [define] }, setup)
const links = async (site, name?) =>
  (await site.page(name))
    .querySelectorAll('a:not(.header-anchor)')
    .map((link) => [link.getAttribute('href'), link.innerHTML])

describe('{@link}', () => {
  test.each([
    ['{@link Chain}', '/api.html#class-chain', '<code>Chain</code>'],
    ['{@link Chain#next}', '/api.html#method-chain-next', '<code>Chain.next</code>'],
    ['{@link lib:Chain.next() | the `next` one}', '/api.html#method-chain-next', 'the <code>next</code> one'],
    ['{@link Chain a\nchain}', '/api.html#class-chain', 'a chain'],
    ['{@linkplain Chain}', '/api.html#class-chain', 'Chain'],
    ['{@linkcode Chain <it>}', '/api.html#class-chain', '<code>&lt;it&gt;</code>'],
    ['{@link Chain<T>[]}', '/api.html#class-chain', '<code>Chain&lt;T&gt;[]</code>'],
    ['{@link lib.Chain}', '/api.html#class-chain', '<code>lib.Chain</code>'],
    ['{@link lib#Chain.next()}', '/api.html#method-chain-next', '<code>lib.Chain.next()</code>'],
    ['{@link Chain | Chain({ a })}', '/api.html#class-chain', 'Chain(&#123; a })'],
    [
      '{@link config:server:port}',
      expect.stringContaining('#config-server-port'),
      '<code>server:port</code>',
    ],
    ['{@link option:tool -v | loud}', '/api.html#option-tool-verbose', 'loud'],
    ['# Top\n{@link doc:#top}', '/#top', 'Top'],
    ['Text {#spot}\n\n{@link ref:spot}', '/#spot', 'spot'],
    ['{@link cli:tool i}', '/api.html#command-tool-install', '<code>tool i</code>'],
    ['{@link cli:tool install -v | loud}', '/api.html#option-tool-verbose', 'loud'],
    ['{@link doc:guide/start}', '/guide/start.html', 'Start &amp; go'],
    ['{@link ref:first-words}', '/guide/start.html#first-words', 'First words'],
    ['{@link https://example.com/a?b the site}', 'https://example.com/a?b', 'the site'],
    ['| a |\n| - |\n| {@link Chain \\| it} |', '/api.html#class-chain', 'it'],
    ['## About {@link Chain}', '/api.html#class-chain', '<code>Chain</code>'],
    ['<!--@include: _part.md-->', '/api.html#class-chain', '<code>Chain</code>'],
  ])('%j', async (source, href, label) => {
    const site = await open({
      'docs/index.md': source,
      'docs/_part.md': '{@link Chain}',
      'docs/guide/start.md': '# Start & go\n\n## First words',
    })
    expect([site.diagnostics, await links(site)]).toEqual([[], [[href, label]]])
  })

  test("is checked in a container's title, and starts at its page", async () => {
    const site = await open({
      'docs/guide/a.md':
        '::: details {@link doc:./b}\n:::\n\n::: seealso\n::: tip See {@link Nope}\n:::\n:::',
      'docs/guide/b.md': '# B',
    })
    expect(await links(site, 'guide/a.md')).toEqual([['/guide/b.html', 'B']])
    expect(site.diagnostics).toMatchObject([{ line: 5, message: 'unknown link target "Nope"' }])
  })

  test('is text in a code span and after a backslash', async () => {
    const site = await open({ 'docs/index.md': '`{@link Nope}` \\{@link Nope}' })
    expect([site.diagnostics, (await site.page()).textContent.trim()]).toEqual([
      [],
      '{@link Nope} {@link Nope}',
    ])
  })

  test.each([
    ['Chian', 'unknown', '"Chain"'],
    ['next', 'unknown', '"Chain.next"'],
    ['parse', 'ambiguous', '"lib:parse" or "other:parse"'],
    ['cli:tool instal', 'unknown', '"cli:tool install"'],
    ['--verbose', 'unknown', '"cli:tool --verbose"'],
    ['-v', 'unknown', '"cli:tool -v"'],
    ['--verbsoe', 'unknown', '"cli:tool --verbose"'],
    ['--other', 'unknown', '"cli:PROGRAM --other"'],
    ['install', 'unknown', '"cli:tool install"'],
    ['cli:--verbose', 'unknown', '"cli:tool --verbose"'],
    ['doc:apl', 'no page', '"api"'],
    ['./api.md', 'unknown', '"doc:./api.md"'],
    ['ref:apl', 'unknown', '"api"'],
    ['javascript:alert(1)', 'unknown', 'must show it'],
  ])('%s is an error at its line', async (target, message, hint) => {
    const site = await open({ 'docs/index.md': `# T\n\nOne\ntwo {@link ${target}}` })
    expect(site.diagnostics).toMatchObject([
      {
        severity: 'error',
        line: 4,
        message: expect.stringContaining(message),
        hint: expect.stringContaining(hint),
      },
    ])
    expect(await links(site)).toEqual([])
  })

  test('is a warning where the site ignores dead links', async () => {
    const site = await open({ 'docs/index.md': '{@link Chian}' }, { config: { ignoreDeadLinks: true } })
    expect(site.diagnostics).toMatchObject([{ severity: 'warning' }])
  })
})

describe('an object shown twice', () => {
  test("links to the reader's locale, then the most specific, then the first page", async () => {
    const site = await open(
      {
        'docs/index.md': '{@link Chain} {@link Chain.next}',
        'docs/a.md': defining(symbol('class', 'Chain', { noIndex: true }), symbol('method', 'Chain.next')),
        'docs/z.md': defining(symbol('class', 'Chain'), symbol('class', 'Chain', { specificity: 1 })),
        'docs/fr/index.md': '{@link Chain} {@link Chain.next} {@link doc:api}',
        'docs/fr/api.md': defining(symbol('class', 'Chain')),
      },
      { config: { cleanUrls: true, site: { base: '/b/', locales: { root: {}, fr: {} } } } },
    )
    const hrefs = async (name) => (await links(site, name)).map(([href]) => href)
    expect(await hrefs('index.md')).toEqual(['/b/z#class-chain', '/b/a#method-chain-next'])
    expect(await hrefs('fr/index.md')).toEqual([
      '/b/fr/api#class-chain',
      '/b/a#method-chain-next',
      '/b/fr/api',
    ])
    expect(await hrefs('fr/api.md')).toEqual(['/b/fr/'])
    expect((await site.page('z.md')).querySelectorAll('h2').map(({ id }) => id)).toEqual([
      'class-chain-2',
      'class-chain',
    ])
    expect(site.objects().find(({ name }) => name === 'Chain')).toMatchObject({
      url: 'z#class-chain',
      usedIn: [''],
    })
  })
})

test('a symbol that two modules export has one link target', async () => {
  const exported = (module) => defining(symbol('function', 'map', { module, declarations: ['map.ts:map'] }))
  const site = await open({
    'docs/index.md': '{@link map} {@link lib/more:map}',
    'docs/a.md': exported('lib'),
    'docs/b.md': exported('lib/more'),
  })
  expect((await links(site)).map(([href]) => href)).toEqual(['/a.html#function-map', '/a.html#function-map'])
  expect(site.objects().filter(({ name }) => name === 'map')).toMatchObject([{ module: 'lib', usedIn: [''] }])
})

test("generated headings nest under the author's, and an object keeps its id", async () => {
  const chain = defining(symbol('class', 'Chain'))
  const next = defining(symbol('method', 'Chain.next')).replace('\n', '\n:heading-level: 5\n')
  const site = await open({ 'docs/index.md': `# Chain\n\n[[toc]]\n\n## Class chain\n\n${chain}\n${next}` })
  const page = await site.page()
  expect(page.querySelectorAll('h1, h2, h3, h5').map(({ tagName, id }) => `${tagName} ${id}`)).toEqual([
    'H1 chain',
    'H2 class-chain-2',
    'H3 class-chain',
    'H5 method-chain-next',
  ])
  expect(page.querySelectorAll('nav a').map((link) => link.getAttribute('href'))).toEqual([
    '#class-chain-2',
    '#class-chain',
  ])
})

test('"Used in" follows edits to a guide', async () => {
  const site = await open({ 'docs/index.md': '# Guide' }, { mode: 'dev' })
  expect(await site.edit({ 'docs/index.md': '# Guide\n\n## Use\n\n{@link Chain} {@link Chain}' })).toEqual([
    'api.md',
    'index.md',
  ])
  expect(await links(site, 'api.md')).toEqual([['/#use', 'Guide › Use']])
  await site.edit({ 'docs/index.md': null })
  expect(await links(site, 'api.md')).toEqual([])
})

test('"Used in" folds a long list, and leaves out the entry itself', async () => {
  const own = `::: define ${JSON.stringify(symbol('class', 'Own'))}\nAn {@link Own} of a {@link Chain}.\n:::`
  const pages = [1, 2, 3, 4, 5, 6].map((number) => [`docs/part-${number}.md`, '{@link Chain}'])
  const site = await open({ 'docs/index.md': `# Guide\n\n${own}`, ...Object.fromEntries(pages) })
  const usedIn = (await site.page('api.md')).querySelector('.ls-used-in')
  expect([usedIn.querySelectorAll('a').length, usedIn.querySelector('summary').textContent]).toEqual([
    7,
    '2 more',
  ])
  expect(site.objects().find(({ name }) => name === 'Own').usedIn).toEqual([])
})

test('a plain link to a missing fragment is a warning, and a check finds missing pages', async () => {
  const page =
    '<a id="mine"></a> [a](#mine) [b](api#class-chain) [c](./a.zip)\n[d](api.md#class-chian)\n\n[e](apl) [f](/later)'
  const fragment = { severity: 'warning', line: 2, hint: 'did you mean "class-chain"?' }
  expect((await open({ 'docs/index.md': page })).diagnostics).toMatchObject([fragment])
  const checked = await open(
    { 'docs/index.md': page },
    { mode: 'check', config: { ignoreDeadLinks: ['/later'] } },
  )
  expect(checked.diagnostics).toMatchObject([
    fragment,
    { severity: 'error', line: 4, hint: 'did you mean "api"?' },
  ])
})

describe('toctree', () => {
  const pages = {
    'docs/guide/index.md': '# Guide\n\n::: toctree\n:hidden:\n\n*\n/index\n:::',
    'docs/guide/a.md': '# A <b>\n\n## One\n\n### Deep',
    'docs/guide/b.md': '---\ntitle: B & co\n---',
  }

  test('lists pages, headings and nested toctrees, and makes the sidebar', async () => {
    const site = await open({
      ...pages,
      'docs/index.md':
        '# Home\n\n::: toctree\n:caption: All\n:maxdepth: 3\n\n```\nguide/\nOut <https://example.com>\n```\n:::',
    })
    expect((await links(site)).map(([href]) => href)).toEqual([
      '/guide/',
      '/guide/a.html',
      '/guide/a.html#one',
      '/guide/b.html',
      '/',
      'https://example.com',
    ])
    expect(await links(site, 'guide/index.md')).toEqual([])
    const guide = [
      { text: 'A', link: '/guide/a.html' },
      { text: 'B &amp; co', link: '/guide/b.html' },
      { text: 'Home', link: '/' },
    ]
    expect(toctreeSidebars(site.engine.index.view()).get('root')).toEqual([
      {
        text: 'All',
        items: [
          { text: 'Guide', link: '/guide/', items: guide, collapsed: true },
          { text: 'Out', link: 'https://example.com' },
        ],
      },
    ])
  })

  test('opens each page once where pages list each other', async () => {
    const names = Array.from({ length: 14 }, (_, index) => `docs/all (old)/${index}.md`)
    const site = await open({
      ...Object.fromEntries(names.map((name) => [name, '# Page\n\n## Part\n\n::: toctree\n*\n:::'])),
      'docs/index.md': '::: toctree\n:titlesonly:\n\n- self\n- all (old)/0\n:::',
    })
    expect([site.diagnostics, (await links(site)).length]).toEqual([[], 2 + 13 + 13 * 13])
    expect(toctreeSidebars(site.engine.index.view()).get('root')[1].items).toHaveLength(13)
  })

  test("takes a page by its route too, and in the reader's locale first", async () => {
    const site = await open(
      {
        'docs/fr/api.md': '# Interface',
        'docs/old.md': '# Moved',
        'docs/fr/index.md': '::: toctree\n/api\n/new\n:::',
      },
      {
        config: {
          site: { base: '/', locales: { root: {}, fr: {} } },
          rewrites: { map: { 'old.md': 'new.md' } },
        },
      },
    )
    expect(await links(site, 'fr/index.md')).toEqual([
      ['/fr/api.html', 'Interface'],
      ['/new.html', 'Moved'],
    ])
  })

  test('names the line of a missing page', async () => {
    const site = await open({ ...pages, 'docs/index.md': '::: toctree\nguide/a\nguide/c\n:::' })
    expect(site.diagnostics).toMatchObject([{ severity: 'error', line: 3, message: 'no page "guide/c"' }])
  })
})
