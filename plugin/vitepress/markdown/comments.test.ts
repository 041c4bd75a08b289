import { afterAll, beforeAll, expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { markdownTree } from './markdown-tree.ts'

/** A comment → the Markdown that it becomes. */
const COMMENTS = [
  ['One<br>\ntwo<br><br>three<br>', 'One\\\ntwo\\\n\\\nthree'],
  ['<b>One<br></b>two, C:\\\\', '**One**\\\ntwo, C:\\\\'],
  ['<kbd>Ctrl</kbd><kbd>C</kbd>', '`Ctrl` `C`'],
  ['0. None\n1. One', '0. None\n1. One'],
  [
    '<table><tr><td rowspan="2">a</td><td>b</td><td>c</td></tr><tr><td>d</td><td>e</td></tr><tr><td colspan="2">f</td><td>g</td></tr></table>',
    '| a | b | c |\n| a | d | e |\n| f |  | g |',
  ],
]

let site, files
beforeAll(async () => {
  site = await openSite(
    {
      'src/index.ts': [
        ...COMMENTS.map(([comment], index) => `/**\n${comment}\n*/\nexport const c${index} = 1`),
        'export function fire(settings: Settings) {}\nexport interface Settings { heat: number; hours: number }',
      ].join('\n'),
      'docs/api.md': '::: automodule my-lib\n:::',
      'docs/public/logo.svg': '<svg/>',
      'docs/guide/pot.svg': '<svg/>',
      'docs/guide/index.md': `# Guide

A <img src="./pot.svg"> and <a href="/api">the API</a>, but not \`<a href="/api">\`.

<div><img src="/logo.svg" :src="a"></div>

\`\`\`ts
fire({ heat: 1, hours: 2 })
fire() // [!code error]
\`\`\``,
    },
    {},
    { shared: true },
  )
  files = await markdownTree(site.engine)
})
afterAll(() => site.close())

test.each(COMMENTS)('%j keeps its meaning', (_, markdown) =>
  expect(files.get('api.md')).toContain(`\n${markdown}\n\n`),
)

test("a guide's example stands under the function, and its options only link to the guide", () => {
  expect(files.get('api.md').match(/heat: 1/g)).toHaveLength(1)
  expect(files.get('api.md').match(/Used in/g)).toHaveLength(3)
})

test('links and images in HTML lead to files of the tree', () => {
  expect(files.get('guide/index.md')).toContain(
    'A <img src="pot.svg"> and <a href="../api.md">the API</a>, but not `<a href="/api">`.\n\n<div><img src="../logo.svg" :src="a"></div>',
  )
  expect([...files.keys()]).toEqual(expect.arrayContaining(['guide/pot.svg', 'logo.svg']))
})

test('a line that is marked as wrong still says so', () =>
  expect(files.get('guide/index.md')).toContain('fire() // [!code error]'))
