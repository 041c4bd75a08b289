import { execFileSync } from 'node:child_process'
import { parse } from 'node-html-parser'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { defineDirective } from '../../core/directives/directive.ts'
import { builtInDirectives } from '../../features/index.ts'
import { deadLinks, onGitHub } from '../../testing/github.ts'
import { tempProject } from '../../testing/project.ts'
import { openSite } from '../../testing/site.ts'
import { markdownTree } from './markdown-tree.ts'

const LIBRARY = {
  'package.json': '{ "name": "kiln", "exports": "./src/index.ts", "bin": { "kiln": "bin.cjs" } }',
  'src/index.ts': `/** Fires *pots*.\n * @module */
/** Settings. */
export interface Settings { /** In °C, \`a|b\`. @defaultValue 900 */ heat?: number; mode: 'a' | 'b' }
/**
 * An oven, like {@link fire}.
 *
 * 1. One
 *    - inner <b>bold</b>
 * 2. Two
 *
 * | a | b |
 * | - | - |
 * | \`x\\|y\` | z |
 *
 * > [!NOTE]
 * > Hot.
 * @since 1.2
 */
export class Oven { /** Opens. @deprecated No door. */ open(): void {} /** Its size. */ size = 1 }
/**
 * Fires.
 * @param settings How.
 * @returns The oven.
 * @throws {RangeError} If too hot.
 * @example
 * \`\`\`ts doctest
 * 1 + 1 // => 2
 * \`\`\`
 */
export function fire(settings: Settings): Oven { return new Oven() }
/** A cone. */
export type Cone = 'low' | 'high'
/** Glazes. */
export enum Glaze { /** Grey. */ Ash }
/** Storage. */
export namespace Shelf { export const top = 1 }
/** The most. */
export const MAX = 9`,
  'bin.cjs': `const { program } = require('commander')
program.name('kiln').description('Fire <pots> | *fast*').option('--heat <n>', 'how_hot [C]', '900')
program.command('load <pot>').description('Load a pot').action(() => {})
program.parse()`,
  'schema.json':
    '{ "properties": { "shelves": { "items": { "properties": { "width": { "enum": [1, 2], "default": 1, "description": "In *cm*." } } } } } }',
  'rows.csv': 'a,b\n"x | y",<b>`',
}

/** A use of each directive. */
const USES = {
  'program-output':
    "::: program-output node -p \"'`'.repeat(4) + '<b>'\"\n:caption: Ticks\n:name: ticks\n:::",
  'command-output': '::: command-output node -p 1+1\n:::',
  autoprogram: '::: autoprogram kiln\n:index-groups: Main\n\n--heat\n: See {@link fire}, and *mind* it.\n:::',
  argparse: '::: argparse kiln\n:no-index:\n:::',
  'commands-index': '::: commands-index\n:::',
  'commands-by-group': '::: commands-by-group\n:::',
  autoconfig: '::: autoconfig schema.json\n:::',
  automodule: '::: automodule kiln\n:::',
  ...Object.fromEntries(
    Object.entries({
      ...{
        autoclass: 'Oven',
        autofunction: 'fire',
        autointerface: 'Settings',
        autotype: 'Cone',
        autoenum: 'Glaze',
      },
      ...{
        autodata: 'MAX',
        automethod: 'Oven.open',
        autoattribute: 'Oven.size',
        autodoc: 'Oven',
        autoexception: 'Oven',
        autoproperty: 'Oven.size',
        autonamespace: 'Shelf',
      },
    }).map(([name, target]) => [name, `::: ${name} ${target}\n:no-index:\n:::`]),
  ),
  autosummary: '::: autosummary kiln\n:::',
  toctree: '::: toctree\n:caption: All\n\nguide/index\n:::',
  genindex: '::: genindex\n:::',
  modindex: '::: modindex\n:::',
  testcode: '::: testcode\n:show-output:\n```js\nconsole.log(3)\n```\n:::',
  testoutput: '::: testcode\n```js\nconsole.log(4)\n```\n:::\n\n::: testoutput\n4\n:::',
  testsetup: '::: testsetup\n```js\nconst unseen = 1\n```\n:::\n\nAfter.',
  testcleanup: '::: testcleanup\n```js\nconst unseen = 1\n```\n:::\n\nAfter.',
  doctest: '::: doctest\n> 1 + 2\n3\n:::',
  'csv-table':
    '::: csv-table Rows\n:file: rows.csv\n:header-rows: 1\n:::\n\n::: csv-table\n{@link MAX}, *b*\n:::',
  literalinclude: '::: literalinclude src/index.ts\n:symbol: MAX\n:caption:\n:::',
  describe: '::: describe envvar KILN_HEAT\nThe heat.\n:::',
  versionadded: '::: versionadded 1.2 With `fire`.\n:::',
  versionchanged: '::: versionchanged 1.3\nIt is\n\n- hotter\n:::',
  deprecated: '::: deprecated 2.0\n:::',
  seealso: '::: seealso {@link Oven}\n:::',
  todo: '::: todo Sweep\nThe floor.\n:::',
  todolist: '::: todolist\n:::',
  changes: '::: changes v1\n:::',
  shout: '::: shout a*b* <i> 1. x_\n:::',
}
const shout = defineDirective({
  name: 'shout',
  run: ({ argument, text, code }) => text(argument) + code('```', 'md'),
})

const GUIDE = `---
title: Guide
---
# Guide

<script setup>
const a = 1
</script>

[[toc]]

## Firing {@link fire} {#firing}

Call {@link fire}, \`{@link fire}\` or \\{@link fire} with {@link cli:kiln --heat | heat}. See [the top](/), [here](#firing),
[{@link MAX}](../automodule#function-fire "t"), {@link ref:ticks} and ![a pot](./pot.svg).

1. ::: command-output node -p 5
   :::
2. Next

::: tip Mind {@link Oven}
Text.
::: versionadded 3
:::
:::

> ::: program-output node -p 6
> :::

::: code-group
\`\`\`js doctest [a.js]
1 + 1 // => 2
const f = 1 // [!code focus]
\`\`\`
<<< ./part.txt
:::

<!--@include: ./_more.md-->
`

describe.each([1, 2] as const)('on VitePress %i', (vitepress) => {
  let project, site, files
  beforeAll(async () => {
    const pages = Object.entries(USES).map(([name, text]) => [`docs/${name}.md`, `# Page\n\n${text}\n`])
    const { root } = (project = tempProject({
      ...LIBRARY,
      'src/index.ts': 'export function gone(): void {}',
    }))
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
        cwd: root,
      })
    for (const command of ['init -q', 'add .', 'commit -qm First', 'tag v1']) git(...command.split(' '))
    site = await openSite(
      {
        ...LIBRARY,
        ...Object.fromEntries(
          vitepress === 1 ? pages : pages.filter(([name]) => /module|program/.test(name)),
        ),
        'docs/index.md': '# Home',
        'docs/guide/index.md': GUIDE,
        'docs/guide/_more.md': 'Included {@link MAX}.',
        'docs/guide/part.txt': 'a part',
        'docs/guide/pot.svg': '<svg/>',
      },
      { directives: [shout], todos: true },
      { shared: true, vitepress, root },
    )
    expect(site.diagnostics).toEqual([])
    files = await markdownTree(site.engine)
  })
  afterAll(() => {
    site.close()
    project.remove()
  })

  test('no link or anchor is dead by the rules of GitHub', () => expect(deadLinks(files)).toEqual([]))

  test("a guide keeps its own text, and loses VitePress's syntax", () =>
    expect(files.get('guide/index.md')).toMatchInlineSnapshot(`
      "---
      title: Guide
      ---

      # Guide

      ## Firing [\`fire\`](../automodule.md#function-fire)

      Call [\`fire\`](../automodule.md#function-fire), \`{@link fire}\` or \\{@link fire} with [heat](../autoprogram.md#option-kiln-heat). See [the top](../index.md), [here](#firing-fire),
      [\`MAX\`](../automodule.md#function-fire "t"), [Ticks](../program-output.md#ticks) and ![a pot](pot.svg).

      1. \`\`\`console
         $ node -p 5
         5
         \`\`\`

      2. Next

      > **Mind [\`Oven\`](../automodule.md#class-oven)**
      >
      > Text.
      >
      > > **Added in 3**

      > \`\`\`text
      > 6
      > \`\`\`

      **a.js**

      \`\`\`js
      1 + 1 // => 2
      const f = 1
      \`\`\`

      *Tested*

      **part.txt**

      \`\`\`txt
      a part
      \`\`\`

      Included [\`MAX\`](../automodule.md#variable-max).
      "
    `))

  if (vitepress === 1) {
    test('each directive has a use here', () =>
      expect(
        builtInDirectives.filter(({ name, summary }) => summary && !(name in USES)).map(({ name }) => name),
      ).toEqual([]))

    test.each(Object.keys(USES))('%s has the same words, links and code as in HTML', async (name) => {
      const markdown = files.get(`${name}.md`)
      expect(markdown).not.toMatch(/<div|<span|^\s*:::|\{@link/m)
      const [html, plain] = [await site.page(`${name}.md`), onGitHub(markdown)]
      for (const frame of html.querySelectorAll('.lang, .header-anchor, .ls-permalink, summary, button'))
        frame.remove()

      const codeIn = (page) => page.querySelectorAll('pre').map(({ textContent }) => textContent.trim())
      expect(codeIn(plain)).toEqual(codeIn(html))

      // A fence holds no links, so a signature's follow it.
      const pagesIn = (page, selector) =>
        page
          .querySelectorAll(selector)
          .map(
            (link) =>
              /([\w-]*)(?:\.html|\.md)?(?:#.*)?$/.exec(link.getAttribute('href'))[1].replace(/^index$/, '') ||
              name,
          )
      const inProse = html
        .querySelectorAll('a')
        .filter((link) => !link.closest('pre') || link.closest('.ls-signature'))
      const labels = (links) => new Set(links.map(({ textContent }) => textContent.trim()))
      expect(labels(plain.querySelectorAll('a[href]'))).toEqual(
        labels(inProse.filter((link) => !(link.closest('pre') && link.getAttribute('target')))),
      )
      expect(pagesIn(html, 'a')).toEqual(
        expect.arrayContaining(pagesIn(plain, 'a[href]').filter((page) => page !== name)),
      )

      const wordsIn = (page) =>
        new Set(
          parse(page.innerHTML.replace(/<(?:\/?(?:div|p|li|d[dt]|t[dh]|h\d|pre|caption|a)\b)/g, ' $&'), {
            blockTextElements: {},
          }).textContent.match(/[\p{L}\p{N}]+/gu),
        )
      expect(new Set([...wordsIn(plain), 'Types'])).toEqual(new Set([...wordsIn(html), 'Types']))
    })
  }
})

test('the copy of a generated page does not say that an edit to it will stay', async () => {
  const site = await openSite({
    'docs/index.md': '# Home',
    'docs/.vitepress/apidoc.json': '{ "api": { "pages": "symbol" } }',
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
    'src/index.ts': 'export const a = 1',
  })
  const page = (await markdownTree(site.engine)).get('api/variables/a.md')
  expect(page).toMatch(/^---\nlastUpdated: false\n/)
})
