// A check and a real build agree on every link. Each link has a page to itself, and the pages are compared.
import { expect, onTestFinished, test } from 'vitest'
import { tempProject, useVitePress2 } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { pagesWithDeadLinks } from '../../e2e/support/vitepress-pages.ts'
import { relativePath } from '../core/project/paths.ts'
import { openSite as openEngine } from './open-site.ts'
import { createHost, loadVitePress } from './vitepress.ts'

const HREFS = `
  ./x ./x.md x.html ./x/ ./x?a=1 ./x.md#top ../ ../index.md ../index / /guide /guide/ ./ . .. ./gone /gone.html
  ../../outside ./X ?a=1 #top ./vite.config ./vite.config.md ./Interface.Options#a ./Real.Options#top ./v1.2 ./node.js
  ./node.js.md ./node.js.html#top ./gone.zip ./gone.PDF ./gone.wasm /LICENSE /static /static.html /storybook/
  /old /old.md /new /new.html#top ../new ./caf%C3%A9 ./café ./a%20b ./a%20c ./x#:~:text=a ./gone#:~:text=a
  /skipped /skipped.md#a skipped-near /pattern/a ./by-function /base/guide/x /routes/one /routes/two
  http://localhost:5173/ http://localhost/ https://localhost:1/a.png //localhost:80/ http://localhost:9/ok
  http://127.0.0.1:5173/ https://example.com/gone mailto:a@example.com web+app:gone`
const LINKS = [
  ...HREFS.trim()
    .split(/\s+/)
    .map((href) => `[x](${href})`),
  '[x](/app/){target="_self"}',
  '[x](/NOTICE){download}',
  '[x](http://localhost:1/){target="_self"}',
  '[x](./gone){.header-anchor}',
  '<http://localhost:5173/>',
  'See http://localhost:5173/ now.',
  '[x][ref]\n\n[ref]: ./gone',
  '[x]()',
  '<a href="./gone">x</a>',
  '![[x](./gone)](https://example.com/a.png)',
  '# [x](./gone)',
  '| a |\n| - |\n| [x](./gone) |',
  '::: tip [x](./gone)\n:::',
  '::: tip\n[x](./gone)\n:::',
  'Note[^1]\n\n[^1]: See [x](./gone).',
  '---\nto: ./gone\n---\n[x](<{{ $frontmatter.to }}>)',
  '[x](plugin:x)',
  '[x](plugin:gone)',
  ...['beside', 'page', 'bare'].map((name) => `<!--@include: ../parts/_${name}.md-->`),
  'Inline <!--@include: ../parts/_beside.md-->',
  '<!--@include: ../parts/_beside.md-->\n\n[x](./x)',
]

const FILES = {
  ...Object.fromEntries(LINKS.map((link, index) => [`docs/guide/link${index}.md`, link])),
  ...Object.fromEntries(
    [
      'index',
      'guide/index',
      'guide/x',
      'guide/Real.Options',
      'guide/café',
      'guide/a b',
      'parts/near',
      'old',
      'routes/[id]',
    ].map((name) => [`docs/${name}.md`, '# Top']),
  ),
  'docs/routes/[id].paths.js': "export default { paths: () => [{ params: { id: 'one' } }] }",
  'docs/parts/_beside.md': '[x](./near.md)',
  'docs/parts/_page.md': '[x](./x.md)',
  'docs/parts/_bare.md': '[x](near.md)',
  'docs/moved/from-route.md': '[x](./guide/x)',
  'docs/moved/from-source.md': '[x](../guide/x)',
  'docs/moved/including.md': '<!--@include: ../parts/_beside.md-->',
  'docs/public/LICENSE': '',
  'docs/public/static.html': '',
  'docs/public/storybook/index.html': '',
}

const config = (settings) => `export default {
  srcExclude: ['**/_*'],
  rewrites: { 'old.md': 'new.md', 'moved/:page': ':page' },
  markdown: {
    highlight: () => '',
    config(md) {
      const { link_open } = md.renderer.rules
      md.renderer.rules.link_open = (tokens, index, ...rest) => {
        tokens[index].attrSet('href', tokens[index].attrGet('href').replace('plugin:', '/guide/'))
        return link_open(tokens, index, ...rest)
      }
    },
  },
  ${settings}
}`
const IGNORING = `ignoreDeadLinks: ['/skipped', './skipped-near', /^\\/pattern/, /:9\\/ok$/, (url) => url === './by-function']`
const CLEAN = `cleanUrls: true, base: '/base/', ignoreDeadLinks: 'localhostLinks'`

test.each([
  [1, IGNORING],
  [1, CLEAN],
  ['2-oldest', IGNORING],
  [2, IGNORING],
  [2, CLEAN],
])('VitePress %s with %s', async (major, settings) => {
  const { root, remove } = tempProject({ ...FILES, 'docs/.vitepress/config.js': config(settings) })
  onTestFinished(remove)
  if (major !== 1) useVitePress2(root, major)
  const vitepress = await loadVitePress(root)
  vitepress.disposeMdItInstance()
  onTestFinished(vitepress.disposeMdItInstance)
  const host = await createHost(
    vitepress,
    await vitepress.resolveConfig(`${root}/docs`, 'build', 'production'),
  )
  const site = openEngine(host, {}, 'check')
  onTestFinished(site.close)
  await site.update()

  // A link in an included file is reported there, once, so each page is asked for its own.
  const isDead = host.deadLinkTest()
  const pages = [...new Set(site.index.pageTable.byName.values())]
  const failing = pages.filter((page) =>
    page.plainLinks.some((link) => link.isChecked && isDead(link.target, page)),
  )
  const written = (page) => `${page}: ${FILES[`docs/${page}`]}`
  const inBuild = await pagesWithDeadLinks(root)
  expect(
    failing
      .map(({ path }) => path)
      .sort()
      .map(written),
  ).toEqual(inBuild.map(written))

  const reported = site.diagnostics.map(
    ({ severity, file }) => `${severity} ${relativePath(host.srcDir, file)}`,
  )
  const ownLinks = inBuild.filter((page) => !written(page).includes('@include'))
  // The early alphas make a slug of a text fragment, which then does lead nowhere.
  const mangled = major === '2-oldest' ? [`warning guide/link${LINKS.indexOf('[x](./x#:~:text=a)')}.md`] : []
  expect(reported.filter((place) => !place.includes('/_')).sort()).toEqual([
    ...ownLinks.map((page) => `error ${page}`),
    ...mangled,
  ])
  expect(inBuild.length).toBeGreaterThan(20)
  expect(pages.length - inBuild.length).toBeGreaterThan(40)
})

test.each([
  [1, ['docs/guide/_l.md']],
  [2, []],
])('a link in an included file starts where VitePress %i starts it', async (vitepress, files) => {
  const site = await openSite(
    {
      'docs/index.md': '<!--@include: ./guide/_l.md-->',
      'docs/guide/_l.md': '[x](./x.md#x)',
      'docs/guide/x.md': '# X',
    },
    {},
    { vitepress, mode: 'check' },
  )
  expect(site.diagnostics.map(({ file }) => file)).toEqual(files)
})

test('a fragment may name a footnote, and is read as VitePress 2 rewrites it', async () => {
  const page =
    '# Big Title\n\nA[^a] [x](#footnote1) [x](#footnote-ref1) [x](./#Big_Title)\n[x](#footnote2)\n\n[^a]: Note.'
  const site = await openSite({ 'docs/index.md': page }, {}, { vitepress: 2, mode: 'check' })
  expect(site.diagnostics).toMatchObject([{ line: 4, message: expect.stringContaining('"#footnote2"') }])
})

test('the error says what to do about localhost, and about a rewritten page', async () => {
  const rewrites = { map: { 'old.md': 'new.md' }, inv: { 'new.md': 'old.md' } }
  const files = { 'docs/index.md': '<http://localhost:5173/>\n[x](./old.md)', 'docs/old.md': '' }
  const site = await openSite(files, {}, { vitepress: 2, mode: 'check', config: { rewrites } })
  expect(site.diagnostics).toMatchObject([
    { severity: 'error', line: 1, hint: expect.stringContaining('localhostLinks') },
    { severity: 'error', line: 2, hint: expect.stringContaining('link to /new.md') },
  ])
})

test('an address that VitePress cannot decode is an error', async () => {
  const site = await openSite({ 'docs/index.md': '[x](./caf%E9)\n[x](#%E9)' }, {}, { mode: 'check' })
  expect(site.diagnostics.filter(({ severity }) => severity === 'error').map(({ line }) => line)).toEqual([
    1, 2,
  ])
  await expect(site.html()).rejects.toThrow(URIError)
})
