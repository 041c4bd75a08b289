import { describe, expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, fence, linksIn } from './fixtures/library.ts'

/** The links of each fence of a guide, as `text → name of the target`. */
async function linksOf(guide: string[], files = {}, options = {}): Promise<string[][]> {
  const site = await openSite({ ...LIBRARY, 'docs/index.md': guide.join('\n'), ...files }, options)
  expect(site.diagnostics).toEqual([])
  return linksIn(site, 'index.md')
}

describe('the fences of a guide', () => {
  test('share imports and variables', async () => {
    const links = await linksOf([
      fence("import { Chain as C } from 'my-lib'\nconst c = new C()"),
      fence('c.next()'),
      fence('const d: C = c.copy()', 'typescript'),
      fence('d.size', 'js'),
    ])
    expect(links).toEqual([
      ['Chain → Chain', 'C → Chain', 'C → Chain'],
      ['next → Chain.next'],
      ['C → Chain', 'copy → Chain.copy'],
      ['size → Chain.size'],
    ])
  })

  test("lead to the type that declares a callable constant's member", async () => {
    const source = `
export interface Paint { (text: string): string; red: Paint }
declare function make(): Paint
export const paint: Paint = make()
export const copy: typeof paint = paint
export const made = make()
export function tint() {}
tint.blue = 1`
    const links = await linksOf([fence('paint.red\ncopy.red\nmade.red\ntint.blue')], {
      'src/index.ts': source,
    })
    expect(links[0].filter((link) => link.includes('.'))).toEqual([
      ...Array(3).fill('red → Paint.red'),
      'blue → tint.blue',
    ])
  })

  test('may declare a name again', async () => {
    const links = await linksOf([
      fence('const result = new Chain()\nresult.next()'),
      fence('const result = [1].values()\nresult.next()'),
      fence('result.next()'),
      fence('const result = map((word) => word)\nresult.next()'),
      fence('result.next()'),
    ])
    expect(links).toEqual([
      ['Chain → Chain', 'next → Chain.next'],
      [],
      [],
      ['map → map', 'next → Chain.next'],
      ['next → Chain.next'],
    ])
  })

  test('do not link what only shares a spelling', async () => {
    const links = await linksOf([
      fence("// Chain\nconst text = 'Chain'\n;[1].map((Chain) => Chain)\nconst box = { Chain: 1 }"),
      fence('{\n  order: 2,\n  map: true,\n  rival: 1\n}'),
      fence('const map = new Map()\nmap.size'),
      fence("map.get('a')"),
      fence("import { Chain } from 'another-lib'\nnew Chain().next()"),
      fence('new Chain()'),
    ])
    expect(links).toEqual([[], [], [], [], [], []])
  })

  test('take a free name for an export only with no import, no global and no rival', async () => {
    const links = await linksOf(
      [
        fence('new Chain().pipe(map(...)).next(...)'),
        fence("import { readFile } from './elsewhere'\nnew Chain()"),
        fence("new Event('click')"),
        fence('rival()\nextra()'),
      ],
      {
        'src/extra.ts':
          "export { map } from './index'\nexport function rival() {}\nexport default function extra() {}",
        'docs/extra.md': '::: automodule my-lib/extra\n:::',
      },
      { modules: { 'my-lib': 'src/index.ts', 'my-lib/extra': 'src/extra.ts' } },
    )
    expect(links).toEqual([
      ['Chain → Chain', 'pipe → Chain.pipe', 'map → map', 'next → Chain.next'],
      [],
      [],
      [expect.stringMatching(/^extra → /)],
    ])
  })

  test('keep the links that can be resolved when they do not compile', async () => {
    const links = await linksOf([
      fence(
        "import { Chain, missing } from 'my-lib'\nconst c = new Chain(1, 2, 3)\nif (c.size) { c.nope(`",
        'ts no-check',
      ),
      fence('...\nc.next(]\n}}'),
      fence('c.copy()'),
    ])
    expect(links).toEqual([
      ['Chain → Chain', 'Chain → Chain', 'size → Chain.size'],
      ['next → Chain.next'],
      ['copy → Chain.copy'],
    ])
  })

  test('link every way to reach a symbol', async () => {
    const links = await linksOf([
      fence("import * as lib from 'my-lib'\nlib.Chain.from({ order: 2 })"),
      fence("const { map } = require('my-lib')\nmap().next()", 'cjs'),
      fence("const { Chain: Later } = await import('my-lib')\nconst { size } = new Later()\nsize"),
      fence("import { Id, Weighted, Mode } from 'my-lib'"),
      fence('const id: Id = Id(Mode.Fast)\nnew Weighted().copy().next()\nnew Weighted().next()'),
      fence("import { Card } from 'my-lib'\nconst card = <Card order={1}></Card>", 'tsx'),
    ])
    expect(links.map((each) => each.filter((link) => !link.startsWith('lib')))).toEqual([
      ['Chain → Chain', 'from → Chain.from', 'order → Options.order'],
      ['map → map', 'map → map', 'next → Chain.next'],
      ['Chain → Chain', 'Later → Chain', 'size → Chain.size', 'Later → Chain'],
      ['Id → Id', 'Weighted → Weighted', 'Mode → Mode'],
      [
        ...['Id → Id', 'Id → Id', 'Mode → Mode', 'Fast → Mode.Fast'],
        ...['Weighted → Weighted', 'copy → Chain.copy', 'next → Chain.next'],
        ...['Weighted → Weighted', 'next → Chain.next'],
      ],
      ['Card → Card', 'Card → Card', 'order → Options.order', 'Card → Card'],
    ])
  })

  test('link a key only to the overload that takes it, and a symbol under a name that no entry has', async () => {
    const overloads = `
export function fit(options: Options, strict: true): void
export function fit<T>(value: T): void
export function fit() {}
export function grow(by: Chain | { size: number }) {}`
    const links = await linksOf(
      [
        fence('fit({ order: 1 }, true)\nfit({ order: 1 })\ngrow({ size: 1 })'),
        fence("import * as own from '../src/own'\nown.renamed()"),
      ],
      {
        'src/index.ts': LIBRARY['src/index.ts'] + overloads,
        'src/own.ts': "export { map as renamed } from './index'",
      },
    )
    expect(links).toEqual([
      ['fit → fit', 'order → Options.order', 'fit → fit', 'grow → grow'],
      ['renamed → map'],
    ])
  })

  test('tell a type from the value of the same name', async () => {
    const site = await openSite({ ...LIBRARY, 'docs/index.md': fence('const id: Id = Id(1)') })
    const targets = (await site.page()).querySelectorAll('a.ls-ref').map((link) => link.getAttribute('href'))
    expect(targets).toEqual([expect.stringContaining('#type-id'), expect.stringContaining('#function-id')])
  })

  test('marked no-links stay plain, and still lend their names', async () => {
    const links = await linksOf([
      fence('const a = new Chain()', 'ts no-links'),
      fence('const b = a.copy()', 'ts twoslash'),
      fence('b.next()'),
      fence('new Chain()', 'python'),
    ])
    expect(links).toEqual([[], ['copy → Chain.copy'], ['next → Chain.next'], []])
  })

  test('stay plain with codeLinks: false', async () => {
    expect(await linksOf([fence('new Chain()')], {}, { codeLinks: false })).toEqual([[]])
  })

  test("keep VitePress's fence features", async () => {
    const code = "const c = new Chain() // [!code focus]\nif (1 < 2 && 'é😀') c.next() // [!code ++]\nc.size"
    const site = await openSite({
      ...LIBRARY,
      'docs/index.md': `::: code-group\n${fence(code, 'ts{3}:line-numbers [one.ts]')}${fence('c.copy()', 'js [two.js]')}:::`,
    })
    const page = await site.page()
    expect(await linksIn(site, 'index.md')).toEqual([
      ['Chain → Chain', 'next → Chain.next', 'size → Chain.size'],
      ['copy → Chain.copy'],
    ])
    for (const line of ['.has-focus', '.diff.add', '.highlighted'])
      expect(page.querySelectorAll(`.vp-code-group .line${line} a.ls-ref`)).toHaveLength(1)
    expect(page.querySelectorAll('.line-number')).toHaveLength(3)
    expect(page.querySelectorAll('.tabs label').map((tab) => tab.textContent)).toEqual(['one.ts', 'two.js'])
  })

  test('link through a chain of a thousand', async () => {
    const steps = Array.from({ length: 1000 }, (_, at) => fence(`const c${at + 1} = c${at}.copy()`))
    const links = await linksOf([fence('const c0 = new Chain()'), ...steps])
    expect(links.slice(1)).toEqual(steps.map(() => ['copy → Chain.copy']))
  })
})

test("each fence of a comment has its own scope, with its module's exports", async () => {
  const site = await openSite({
    ...LIBRARY,
    'src/index.ts': `${LIBRARY['src/index.ts']}
/**
 * @example
 * const event = new Event()
 * event.fire()
 * @example
 * event.fire()
 */
export function listen() {}`,
    'docs/index.md': '::: autofunction listen\n:::',
  })
  expect((await linksIn(site, 'index.md')).slice(-2)).toEqual([['Event → Event', 'fire → Event.fire'], []])
  expect(site.objects().flatMap(({ usedIn }) => usedIn)).toEqual([])
})

test('an excerpt has the names of its file', async () => {
  const excerpt = {
    name: 'excerpt',
    async run({ snippet, resolve }) {
      const { codeBlock } = await import('../../core/content/build.ts')
      const code = { text: 'made.next()\n\nmap.size + made.size', language: 'ts' }
      const at = { file: resolve('demo.ts'), line: 5, trusted: true }
      return codeBlock({ ...code, snippet: snippet({ ...code, at, place: 'excerpt' }) })
    },
  }
  const demo = `import { Chain } from './src/index'
const made = new Chain()
const map = new Map()
function demo() {
  made.next()
  made.copy()

  map.size + made.size
}`
  const links = await linksOf(['::: excerpt\n:::'], { 'demo.ts': demo }, { directives: [excerpt] })
  expect(links).toEqual([['next → Chain.next', 'size → Chain.size']])
})

test('an entry lists the sections that use it, and follows edits to guides and sources', async () => {
  const guide = `# Guide\n## One\n${fence('const c = new Chain()')}## Two\n${fence('c.copy().next()')}`
  const site = await openSite({ ...LIBRARY, 'docs/index.md': guide }, {}, { mode: 'dev' })
  const usedIn = (name: string): string[] => site.objects().find((object) => object.name === name).usedIn
  expect([usedIn('Chain'), usedIn('Chain.next')]).toEqual([['#one'], ['#two']])

  expect(await site.edit({ 'docs/index.md': `${guide}## Three\n${fence('c.next()')}` })).toContain('api.md')
  expect(usedIn('Chain.next')).toEqual(['#two', '#three'])

  await site.edit({ 'src/index.ts': LIBRARY['src/index.ts'].replace('copy(): Chain', 'copy(): any') })
  expect(usedIn('Chain.next')).toEqual(['#three'])
})
