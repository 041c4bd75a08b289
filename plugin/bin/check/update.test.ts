import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, block, fence, pageOf } from '../../features/examples/fixtures/pages.ts'
import { reportOn } from './check-site.ts'
import { FORMATS } from './formats.ts'
import { rewriteFile } from './rewrite-file.ts'

/** `«old|new»` marks what an update changes. */
const before = (text: string): string => text.replace(/«([^|]*)\|[^»]*»/g, '$1')
const after = (text: string): string => text.replace(/«[^|]*\|([^»]*)»/g, '$1')
const js = (code: string): string => fence(code, 'js doctest')

const PAGE = pageOf(
  js(`1 + 1 // => «3|2»  // why // [!code focus]
'é' + 1   //-> «'e'|'é1'»
2 + 2 // => «5|4» (the sum)
3 /* => «4|3» */
7 // =>«| 7»
;[1, 2, 3] // => [1, ...]
;[1, 2, 3] // => «[2, ...]|[ 1, 2, 3 ]»
;({ a: 1, b: 2 }) // => {b:2,a:1}
;({ a: 1 })
// => «{
//   a: 2,
// }|{ a: 1 }»
console.log('a\\n\\nb') // => «c|a
//
// b»

console.log('x')
// Output:
// «y
// z|x»`),
  `- In a list:\n\n  \`\`\`js doctest\n  console.log('a\\nb')\n  // => «c|a\n  // b»\n  \`\`\``,
  block('testcode', fence(`console.log('one\\n\\n  two') \n1 // => «2|1»`, 'js')),
  block('testoutput', fence('«uno|one\n\n  two»', '')),
  block('testcode', fence(`console.log('new')`, 'js')),
  '::: testoutput«|\n\n```\nnew\n```»\n:::',
  block('testcode', fence(`console.log('new')`, 'js')),
  '::: testoutput\n```«|\nnew»\n```\n:::',
  block('doctest', fence(`> 1 +\n... 1\n«3|2»\n\n> 'a'«|\n'a'»\n> void 0\n«1|undefined»`, 'js')),
  js('  > 2\n  «3|2»'),
  block('doctest', fence(`>>> print('a\\n\\nb')\n«c|a\n<BLANKLINE>\nb»\n>>> 1«|\n1»`, 'python')),
  '<!--@include: ./_part.md-->',
  '<<< ./code.js#demo{js doctest}',
  block('automodule my-lib'),
)
const SOURCE = `/**
 * Café.
 *
 * \`\`\`js doctest
 * console.log(name + '\\n€') // => «tea|café
 * // €»
 * \`\`\`
 */
export const name = 'caf\\u00e9'
`
const UNSHOWN = `/** @example 1 + 1 // => «3|2» */\nexport const a = 1\n/**\n * @example\n * 'é' // => «1|'é'»\n */\nexport const b = 1`
const crlf = (text: string): string => text.replaceAll('\n', '\r\n')

test('--update writes the actual results, and changes no other byte', async () => {
  const files = (version: typeof before) => ({
    'docs/index.md': Buffer.from(version(PAGE)),
    'docs/_part.md': Buffer.from(
      `\ufeffText.\n\n${crlf(version(js(`console.log('1\\n2') // => «0|1\n// 2»`)))}`,
    ),
    'docs/code.js': Buffer.from(version('{\n\t// #region demo\n\t5 // => «6|5»\n\t// #endregion demo\n}')),
    'src/name.ts': Buffer.from(
      crlf(version(SOURCE)).replaceAll('€', '\x80').replace("\\n\x80'", "\\n\\u20ac'"),
      'latin1',
    ),
    'src/other.ts': Buffer.from(version(UNSHOWN)),
  })
  const index = `export * from './name.ts'\nimport './other.ts'`
  const site = await openSite(
    { ...LIBRARY, 'src/index.ts': index, ...files(before) },
    { doctest: { examples: true } },
    { mode: 'check' },
  )
  const report = await reportOn(site.engine, { update: true })
  for (const [name, bytes] of Object.entries(files(after)))
    expect(readFileSync(path.join(site.root, name), 'latin1'), name).toBe(bytes.toString('latin1'))
  expect(report).toMatchObject({ ok: true, diagnostics: [] })
  expect(FORMATS.text(report)).toMatch(/^Updated \(25\):\n.*\n {2}index.md:2\n {4}- 3\n {4}\+ 2\n/s)
  expect(JSON.parse(FORMATS.json(report)).updates).toContainEqual({
    file: expect.stringMatching(/docs\/code.js$/),
    line: 3,
    before: '6',
    after: '5',
  })
})

test('--update never writes a crash, a guess or what would fail again', async () => {
  const page = pageOf(
    js(`Math.random() // => 2\n1 // 2\nPromise.resolve(1) // => 1\nprocess.cwd() // => '.'\n1 // throws`),
    js(`JSON.parse('{') // throws RangeError`),
    fence(`null.x // => 1\n2 // => 3`, 'js doctest=apart'),
    block('testcode crash', fence(`console.log('a')\nthrow new Error('x')`, 'js')),
    block('testoutput crash', 'b'),
    block('testcode fence', fence("console.log(':::')", 'js')),
    block('testoutput fence', 'b'),
    block('doctest', fence('> null.x\n1', 'js')),
    block('doctest', fence('>>> 1 / 0\n1', 'python')),
  )
  const site = await openSite({ 'docs/index.md': page }, {}, { mode: 'check' })
  const count = site.diagnostics.length
  const report = await reportOn(site.engine, { update: true })
  expect(readFileSync(path.join(site.root, 'docs/index.md'), 'utf8')).toBe(page)
  expect(report).toMatchObject({ ok: false, updates: [], diagnostics: { length: count } })
  expect(FORMATS.json(report)).not.toContain('rewrite')
})

test.each(['little', 'big'])('a file in %s-endian UTF-16 stays so', (order) => {
  const bytesOf = (text: string): Buffer => {
    const bytes = Buffer.from(`\ufeff// 字\r\n${text}\r\n`, 'utf16le')
    return order === 'big' ? bytes.swap16() : bytes
  }
  const rewrite = { file: '', line: 2, lines: ['a // => 1'], fromEnd: 1, lastFromEnd: 0, text: `'字'` }
  expect(rewriteFile(bytesOf('a // => 1'), [rewrite]).bytes).toEqual(bytesOf(`a // => '字'`))
})
