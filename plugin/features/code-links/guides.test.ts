import { expect, test } from 'vitest'
import { excerptOf } from '../../core/content/code-excerpt.ts'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, fence } from './fixtures/library.ts'

const PROJECT = {
  ...LIBRARY,
  'src/index.ts': `${LIBRARY['src/index.ts']}\nexport function defineStore(options?: Options) {}`,
}
const USE = fence('defineStore()')
const entry = async (site, name: string, page = 'api.md') =>
  (await site.page(page)).querySelector(`div[data-name="${name}"]`)
const texts = (root, selector: string): string[] =>
  root.querySelectorAll(selector).map((it) => it.textContent)
const guides = async (site) =>
  (await entry(site, 'defineStore'))
    .querySelectorAll('.ls-used-in a')
    .map((link) => link.getAttribute('href'))

test('guides are ranked by evidence, one item a page', async () => {
  const site = await openSite({
    ...PROJECT,
    'docs/a.md': `# Passing${fence('defineStore(); map(); rival(); Id(); new Chain()')}`,
    'docs/b.md': `# Mostly${fence('defineStore(); defineStore()')}`,
    'docs/c.md': `# Linked\n## One${USE}## Two\nSee {@link defineStore}.`,
    'docs/d.md': `# Headed\n## Start${USE}## With \`defineStore\`${USE}`,
    'docs/e.md': `# Defining a Store${USE}## Later${USE}${USE}`,
  })
  expect(await guides(site)).toEqual([
    '/e.html#defining-a-store',
    '/d.html#with-definestore',
    '/c.html#two',
    '/b.html#mostly',
    '/a.html#passing',
  ])
  // The stored index keeps every section.
  expect(site.objects().find(({ name }) => name === 'defineStore').usedIn).toHaveLength(8)
})

test.each([
  [
    'a sidebar',
    { '/': { base: '/', items: [{ text: 'Guide', items: [{ link: 'c/' }, { link: 'b.html' }] }] } },
  ],
  ['a toctree', undefined],
])('%s settles a tie', async (_, sidebar) => {
  const pages = { 'docs/a.md': USE, 'docs/b.md': USE, 'docs/c/index.md': USE }
  const site = await openSite(
    { ...PROJECT, ...pages, 'docs/index.md': sidebar ? '' : '::: toctree\nc/index\nb\n:::' },
    {},
    { config: { site: { base: '/', locales: {}, themeConfig: { sidebar } } } },
  )
  expect(await guides(site)).toEqual(['/c/', '/b.html', '/a.html'])
})

test('an entry shows guide code: tested code first and open, the rest folded', async () => {
  const site = await openSite({
    ...PROJECT,
    'docs/a.md': `# Defining a Store${fence("import {\n  defineStore,\n} from 'my-lib'")}${fence('defineStore({ order: 1 })')}`,
    'docs/b.md': `# Other\n## Run${fence("import { defineStore } from 'my-lib'\ndefineStore({ order: 2 }) // [!code ++]", 'ts doctest')}`,
    'docs/old.md': fence('defineStore(0)', 'ts no-check') + fence('defineStore(1) // [!code --]'),
  })
  const store = (await entry(site, 'defineStore')).querySelector('.ls-guide-example[open]')
  expect(texts(store, '.ls-caption')).toEqual(['Other › Run Tested', 'Defining a Store'])
  expect(store.querySelector('.ls-caption a').getAttribute('href')).toBe('/b.html#run')
  expect(texts(store, 'pre')).toEqual([
    "import { defineStore } from 'my-lib'\ndefineStore({ order: 2 })",
    'defineStore({ order: 1 })',
  ])
  expect(texts(store, 'details:not([open]) pre')).toHaveLength(1)
  expect([texts(store, 'mark'), texts(store, 'pre a')]).toEqual([
    ['defineStore', 'defineStore'],
    ['defineStore', 'order', 'order'],
  ])
  expect(store.querySelector('pre span[style]')).not.toBeNull()
  expect((await entry(site, 'Options.order')).querySelector('.ls-guide-example').hasAttribute('open')).toBe(
    false,
  )

  expect(await site.edit({ 'docs/b.md': '' })).toContain('api.md')
  expect(texts(await entry(site, 'defineStore'), '.ls-guide-example pre')).toEqual([
    'defineStore({ order: 1 })',
  ])
})

test('commands and options get examples from shell fences and command output', async () => {
  const site = await openSite({
    'package.json': '{ "name": "tool", "type": "module", "bin": "cli.js" }',
    'cli.js': `#!/usr/bin/env node
import { program } from 'commander'
program.name('tool').command('add').option('-f, --force').action(() => console.log('1\\n2\\n3\\n4\\n5\\n6'))
program.parse()`,
    'docs/api.md': '::: autoprogram tool\n:::',
    'docs/a.md': fence('cd app\n\n# Overwrite\ntool add \\\n-f\nls', 'sh'),
    'docs/b.md': '::: command-output tool add --force\n:::',
  })
  const option = await entry(site, 'tool add --force')
  expect(texts(option, '.ls-guide-example pre')).toEqual([
    'tool add --force',
    '1\n2\n3\n4\n5\n…',
    '# Overwrite\ntool add \\\n-f',
  ])
  expect(texts(option, 'mark')).toEqual(['--force', '-f'])
})

const filler = (indent = ''): string => `${indent}other()\n`.repeat(6)

test.each([
  [
    `${filler()}make({\n${filler('  ')}  // Why.\n  «key»: {\n    a: 1,\n  },\n${filler('  ')}})\n${filler()}`,
    'make({\n  …\n  // Why.\n  «key»: {\n    a: 1,\n  },\n  …\n})',
  ],
  [`«make»(() => {\n${filler('  ').repeat(2)}})`, `«make»(() => {\n${filler('  ')}  other()\n  …\n})`],
  [`<script setup>\n${filler()}«use»()\n</script>\n${filler()}`, '<script setup>\n…\n«use»()\n</script>'],
  ['a()\nold() // [!code --]\n// [!code focus]\n«use»() // Note. [!code ++]', 'a()\n«use»() // Note.'],
])('a long fence is cut to the use and what holds it: %#', (written, expected) => {
  const [start, end] = [written.indexOf('«'), written.indexOf('»') - 1]
  const use = { start, end, to: { url: '' } }
  const { text, marked } = excerptOf(
    { text: written.replace(/[«»]/g, ''), flags: [], language: 'ts' },
    [use],
    [use],
    false,
  )
  const [{ start: from, end: to }] = marked
  expect(`${text.slice(0, from)}«${text.slice(from, to)}»${text.slice(to)}`).toBe(expected)
})
