import { expect, test } from 'vitest'
import { openSite } from '../../../testing/site.ts'
import { fence } from '../fixtures/library.ts'

const PROJECT = {
  'package.json': '{ "name": "kiln", "type": "module", "exports": "./src/index.ts" }',
  'src/index.ts': `
    export function createDraft(options?: Options) { return new Chain() }
    export function current() {}
    export function fetch() {}
    export class Event {}
    export interface Options { name?: string; outDir?: string; maxDepth?: number }
    export class Chain { next() {}; $reset() {} }
    export class Pen { name = ''; ink = 0; current() {} }`,
  'cli.js': `import { program } from 'commander'
    program.name('kiln').option('-s, --seed <n>').option('--watch')
    program.command('fire').option('--force').option('--glaze <kind>')
    program.command('cool').option('--force')
    program.parse()`,
  'docs/api.md': '# API\n\n::: automodule kiln\n:::\n\n::: autoprogram cli.js\n:::',
}

/** A page, in which `«span|Target»` is a code span that links, and `«span»` one that links to its own text. */
const PAGES = [
  '«createDraft», «createDraft({ name })|createDraft», «Chain», «new Chain()|Chain», «Chain.next()|Chain.next», «current()|current»',
  '`current`, `name`, `next()`, `outDir`, `kiln`, `fetch()`, `Event`, `Chain.gone`, `other.next()`, `createDraft.js`',
  `«current», «name|Options.name», «name: 'a'|Options.name», «maxDepth|Options.maxDepth», «draft.next()|Chain.next», «.next()|Chain.next», \`iterator.next()\`, «any.$reset()|Chain.$reset».
  The \`outDir\` of \`tsconfig.json\`.${fence(`current()\nconst draft = createDraft({ name: 'a' })\ndraft.next()\ndraft.$reset()`)}`,
  `\`name\`${fence(`createDraft({ name: 'a' })\nconst a = { name: 1 }, b = { name: 2 }`)}`,
  `\`createDraft\` and \`Chain\`${fence(`import { createDraft } from 'immer'\nclass Chain {}`)}`,
  '«--seed|kiln --seed», «--seed=3|kiln --seed», «-s|kiln --seed», «--glaze <kind>|kiln fire --glaze», `--force`, `--help`, `--gone`',
  '«kiln fire», «npx kiln cool --force|kiln cool --force», «kiln fire --force --glaze ash|kiln fire», `kiln gone`, `-s`',
  `«--force|kiln cool --force», \`--watch\`${fence('kiln cool\nrollup -c --watch', 'sh')}`,
  `The \`name\` in package.json. Set \`name\`, \`outDir\` or «name: 'a'|Options.name».${fence(`createDraft({ name: 'a' })`)}${fence('{ "outDir": 1 }', 'json')}`,
  '`Chain` was renamed «createDraft». Call «any.$reset()|Chain.$reset».',
  `\`name\`, \`current\`, «ink|Pen.ink»${fence(`createDraft({ name: 'a' })\nnew Pen().current(new Pen().ink)`)}`,
  'Run node with `--watch`.',
  '# `createDraft`\n\n[`createDraft`](./api.md), <a href="/">`createDraft`</a>, `createDraft`{.no-links}, «createDraft»',
  '::: tip\n«createDraft»\n:::\n\n| a |\n| - |\n| «Chain» |\n\n::: versionadded 1.0\n«Chain»\n:::',
  '---\nspanLinks: false\n---\n\n`createDraft`',
]
const MARKED = /«([^|»]+)(?:\|([^»]+))?»/g

async function spanLinks(site, page: string): Promise<string[]> {
  const names = new Map(site.objects().map(({ url, name }) => [`/${url}`, name]))
  return (await site.page(page))
    .querySelectorAll('a.ls-ref')
    .filter((link) => !link.closest('pre'))
    .map((link) => `${link.textContent} → ${names.get(link.getAttribute('href'))}`)
}

test('a code span links where it can mean one thing', async () => {
  const files = PAGES.map((text, index) => [`docs/${index}.md`, text.replace(MARKED, '`$1`')])
  const site = await openSite({ ...PROJECT, ...Object.fromEntries(files) })
  for (const [index, text] of PAGES.entries()) {
    const expected = [...text.matchAll(MARKED)].map(([, span, target = span]) => `${span} → ${target}`)
    expect.soft(await spanLinks(site, `${index}.md`), text).toEqual(expected)
  }
  expect(site.objects().find(({ name }) => name === 'Options.maxDepth').usedIn).toEqual(['2.html'])

  expect(await site.edit({ 'src/index.ts': 'export const other = 1' })).toContain('0.md')
  expect(await spanLinks(site, '0.md')).toEqual([])
})

test.each([{ spanLinks: false }, { codeLinks: false }])('%j turns them off', async (options) => {
  const site = await openSite({ ...PROJECT, 'docs/index.md': '`createDraft` {@link Chain}' }, options)
  expect(await spanLinks(site, 'index.md')).toEqual(['Chain → Chain'])
})
