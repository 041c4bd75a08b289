// What Lockstep reads is what each VitePress shows.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { renderedByVitePress } from '../../../e2e/support/vitepress-pages.ts'
import { noUsage, startWork } from '../../core/project/work.ts'
import { readPageSource } from './page-source.ts'

const include = (target) => `<!--@include: ${target}-->`
const echo = (word) => `::: program-output echo ${word}\n:::\n`
const fence = (code, info = 'ts doctest') => `\`\`\`${info}\n${code}\n\`\`\`\n`
const texts = (dom, selector) => dom.querySelectorAll(selector).map((element) => element.textContent.trim())
const places = ({ diagnostics }) =>
  diagnostics.map(({ severity, file, line }) => `${severity} ${file}:${line}`)

/** Files with a region `a`, as people and editors write them. */
const REGIONS = {
  named: 'top\n// #region a\n  one\n\n    two\n// #endregion a\nbottom',
  unnamedEnd: 'top\n// #region a\none\n// #endregion\nbottom',
  twice: '// #region a\n  one\n// #endregion a\nbetween\n// #region a\n\ttwo\n// #endregion a\n',
  nested: '// #region a\none\n  // #region b\ntwo\n  // #endregion b\n# region c\n// #endregion a\nbottom',
  nestedUnnamed: '// #region a\none\n// #region b\ntwo\n// #endregion\nthree\n// #endregion\nbottom',
  inItself: '// #region a\none\n// #region a\ntwo\n// #endregion a\nthree\n// #endregion a\nbottom',
  mixed: '<!-- #region a -->\none\n// #endregion\ntwo\n/* #endregion a */\nbottom',
  tight: 'top\n<!--#region a-->\none\n<!--#endregion a-->\nbottom',
  noHash: 'top\n//region a\none\n//endregion a\nbottom',
  css: 'top\n/* #region a*/\none\n/* #endregion a*/\nbottom',
  pragma: 'top\n#pragma region a\none\n#pragma endregion a\nbottom',
  python: 'top\n# region a\none\n# endregion a\nbottom',
  basic: 'top\n#Region "a"\none\n#End Region\nbottom',
  sql: 'top\n-- #region a\none\n-- #endregion a\nbottom',
  fsharp: 'top\n(* #region a *)\none\n(* #endregion *)\nbottom',
  json: 'top\n"// #region a": "",\none\n"// #endregion a": ""\nbottom',
  windows: '\ufeff// #region a\r\none\r\ntwo\r\n// #endregion a\r\nbottom\r\n',
  empty: 'top\n// #region a\n// #endregion a\nbottom',
}
const PARTS = {
  'docs/parts/_plain.md': '---\ntitle: Part\n---\nOne\nTwo\n\n## Head\n\nUnder\n\n### Sub\n\n## Next\n',
  'docs/parts/_outer.md': `Outer\n\n${include('./_plain.md{4,4}')}\n`,
  'docs/parts/_marked.md': '\ufeff---\r\na: 1\r\n--- \r\nText\r\n',
  'docs/parts/_names.md': ['安装', 'a.b', 'c']
    .map((name) => `<!-- #region ${name} -->\n${name}\n<!-- #endregion ${name} -->`)
    .join('\n'),
  'docs/parts/_self.md': `<!-- #region a -->\nSelf\n<!-- #endregion a -->\n${include('./_self.md#a')}`,
  'docs/parts/_empty.md': '',
  ...Object.fromEntries(Object.entries(REGIONS).map(([name, text]) => [`docs/parts/${name}.txt`, text])),
}
const INCLUDES = [
  ...['', '{4,5}', '{,2}', '{7,}', '#head', '#head{2,2}'].map((end) => include(`./parts/_plain.md${end}`)),
  ...['安装', 'a.b', 'c'].map((name) => include(`@/parts/_names.md#${name}`)),
  ...['_outer', '_marked', '_self', '_empty'].map((name) => include(`@parts/${name}.md`)),
  ...Object.keys(REGIONS).map((name) => fence(include(`parts/${name}.txt#a`), 'txt')),
  `Before ${include('parts/_plain.md{4,5}')} between ${include('parts/_plain.md{4,4}')} after`,
  `- item\n\n  ${include('parts/_plain.md')}\n- next`,
  '<!--\n  @include: parts/_plain.md\n-->',
  fence(include('parts/_outer.md'), 'md'),
  include(''),
]
const SNIPPETS = Object.keys(REGIONS).flatMap((name) => [
  `<<< ./parts/${name}.txt#a`,
  `<<< @/parts/${name}.txt`,
])

describe.each([
  [1, {}],
  ['2-oldest', {}],
  [2, {}],
  [2, { include: { rebaseRelativeUrls: false }, snippet: { stripRegionMarkers: 'all' } }],
  [2, { include: false, snippet: { stripRegionMarkers: false } }],
])('VitePress %s with %j', (vitepress, settings) => {
  const pages = [...INCLUDES, ...SNIPPETS].map((text, index) => [`p${index}.md`, `Top\n\n${text}`])
  let site, rendered
  beforeAll(async () => {
    const files = { ...PARTS, ...Object.fromEntries(pages.map(([name, text]) => [`docs/${name}`, text])) }
    const markdown = { ...settings, highlight: () => '<pre></pre>' }
    site = await openSite(files, {}, { vitepress, shared: true, mode: 'check', config: { markdown } })
    rendered = await renderedByVitePress(site.root, settings)
  })
  afterAll(() => site?.close())
  const comparable = (text) =>
    text
      .replace(/^\ufeff/, '')
      .replaceAll('\r', '')
      .trimEnd()

  test('includes give the same text, and each line is where it is said to be', () => {
    expect(site.diagnostics).toEqual([])
    for (const page of site.host.pages()) {
      const { text, origins } = readPageSource(page, site.host, startWork(site.engine.project, noUsage()))
      expect(comparable(text), readFileSync(page.file, 'utf8')).toBe(comparable(rendered[page.path].source))
      text.split('\n').forEach((line, index) => {
        if (!/^(one|two|Two|Under|Outer|bottom)$/.test(line)) return
        const { file, line: number } = origins[index]
        expect(readFileSync(file, 'utf8').split(/\r?\n/)[number - 1]).toBe(line)
      })
    }
  })

  test('snippets give the same code', () => {
    const outlines = site.engine.index.pageTable.byName
    for (const [name, written] of pages.slice(INCLUDES.length)) {
      const [{ snippet }] = outlines.get(path.parse(name).name).snippets
      expect(snippet.text, written).toBe(comparable(rendered[name].code[0]))
    }
  })
})

describe('a false claim fails wherever the page shows it', () => {
  test('in the second of two regions, on VitePress 2', async () => {
    const region = (code) => `// #region demo\n${code}\n// #endregion demo\n`
    const files = {
      'docs/index.md': '<<< ./ex.ts#demo{ts doctest}',
      'docs/ex.ts': `${region('1 + 1 // => 2')}hidden()\n${region('2 + 2 // => 5')}`,
    }
    const site = await openSite(files, {}, { vitepress: 2 })
    expect(places(site)).toEqual(['error docs/ex.ts:6'])
    expect(await site.html()).not.toContain('data-mark')
  })

  test.each([
    [1, ['error docs/ex.ts:4']],
    [2, []],
  ])('after a region with an unnamed end, on VitePress %i', async (vitepress, faults) => {
    const files = {
      'docs/index.md': '<<< ./ex.ts#demo{ts doctest}',
      'docs/ex.ts': '// #region demo\n1 + 1 // => 2\n// #endregion\n2 + 2 // => 5\n',
    }
    const site = await openSite(files, {}, { vitepress })
    const html = await site.html()
    expect(places(site)).toEqual(faults)
    expect([html.includes('=> 5') || html.includes('=&gt; 5'), html.includes('data-mark')]).toEqual([
      vitepress === 1,
      vitepress === 2,
    ])
  })

  test('in a region with a Chinese name, whose directive is rendered', async () => {
    const files = {
      'docs/index.md': include('./_part.md#安装'),
      'docs/_part.md': `<!-- #region 安装 -->\n${echo('in')}\n${fence('1 // => 2')}<!-- #endregion 安装 -->\n`,
    }
    const site = await openSite(files, {}, { vitepress: 2 })
    expect(places(site)).toEqual(['error docs/_part.md:6'])
    expect(texts(await site.page(), 'pre')).toEqual(['in', '1 // => 2'])
  })

  test.each([1, 2])('in a file that a fence includes, on VitePress %i', async (vitepress) => {
    const files = {
      'src/index.ts': '/** Doubles. */\nexport const twice = (n: number) => n * 2',
      'docs/api.md': '::: automodule src/index.ts\n:::',
      'docs/index.md': fence(
        `import { twice } from '../src/index.ts'\n${include('./_code.md')}\ntwice(2) // => 4`,
      ),
      'docs/_code.md': 'twice(0)\ntwice(0)\ntwice(0)\ntwice(0)\ntwice(0)\ntwice(1) // => 2',
    }
    const site = await openSite(files, {}, { vitepress, mode: 'dev' })
    const dom = await site.page()
    expect([places(site), texts(dom, '.ls-mark')]).toEqual([[], ['Tested']])
    expect(texts(dom, 'pre a')).toContain('twice')
    await site.edit({ 'docs/_code.md': files['docs/_code.md'].replace('=> 2', '=> 3') })
    expect(places(site)).toEqual(['error docs/_code.md:6'])
  })
})

test('VitePress 1.6 includes a whole file for a region with an unnamed end, and all of it is resolved', async () => {
  const site = await openSite({
    'docs/index.md': include('./_part.md#a'),
    'docs/_part.md': `<!-- #region a -->\n\n${echo('in')}\n<!-- #endregion -->\n\n${echo('after')}`,
  })
  expect([texts(await site.page(), 'pre'), site.diagnostics]).toEqual([['in', 'after'], []])
})

test('an include that never ends is an error on VitePress 1.6', async () => {
  const site = await openSite({
    'docs/index.md': include('./_a.md'),
    'docs/_a.md': `\n${include('./_a.md')}`,
  })
  expect(site.diagnostics).toMatchObject([
    { file: 'docs/_a.md', line: 2, message: '"./_a.md" includes itself' },
  ])
})

test("a text body may be an include on VitePress 2, whose markers are not the body's", async () => {
  const files = { 'docs/index.md': `::: csv-table\n${include('./_rows.md')}\n:::`, 'docs/_rows.md': 'a, b\n' }
  const site = await openSite(files, {}, { vitepress: 2 })
  expect([texts(await site.page(), 'td'), site.diagnostics]).toEqual([['a', 'b'], []])
})

test.each([
  [1, {}, [9]],
  ['2-oldest', {}, [9]],
  [2, {}, [1, 3, 5, 7, 9]],
  [2, { include: { silent: true }, snippet: { silent: true } }, []],
])('a check reports what VitePress %s refuses with %j', async (vitepress, markdown, lines) => {
  const page = [
    include('_gone.md'),
    include('_a.md#gone'),
    include('_a.md{2,9}'),
    '<<< ./_a.md#gone',
    '<<< ./gone.ts',
  ]
  const files = { 'docs/index.md': page.join('\n\n'), 'docs/_a.md': 'A' }
  const site = await openSite(files, {}, { vitepress, mode: 'check', config: { markdown } })
  expect(places(site)).toEqual(lines.map((line) => `error docs/index.md:${line}`))
})
