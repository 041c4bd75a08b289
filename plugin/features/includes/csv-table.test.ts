import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { Problem } from '../../core/project/problem.ts'
import { evenRows, readCsv } from './csv.ts'

type Site = Awaited<ReturnType<typeof openSite>>

const tablesOf = async (site: Site): Promise<string[][][]> =>
  (await site.page())
    .querySelectorAll('table')
    .map((table) =>
      table
        .querySelectorAll('tr')
        .map((row) => row.querySelectorAll('th, td').map((cell) => cell.textContent)),
    )

const directive = (...lines: string[]): string => `::: csv-table\n${lines.join('\n')}\n:::\n\n`

function withFiles(contents: (string | Uint8Array)[], ...options: string[]): Promise<Site> {
  const files = Object.fromEntries(contents.map((content, index) => [`${index}.csv`, content]))
  const page = Object.keys(files).map((name) => directive(`:file: ${name}`, ...options))
  return openSite({ ...files, 'docs/index.md': page.join('') })
}

test('a body is Markdown, with a title, headers and widths', async () => {
  const site = await openSite({
    'docs/index.md': `::: csv-table The *rivers*
:header: Name, "Length, km"
:widths: 3, 1

\`\`\`csv
**Tagus**, 1007
"Douro,
or Duero", 5" wide
\`\`\`
:::`,
  })
  const page = await site.page()
  expect(await tablesOf(site)).toEqual([
    [
      ['Name', 'Length, km'],
      ['Tagus', '1007'],
      ['Douro,\nor Duero', expect.stringMatching(/^5.+wide$/)],
    ],
  ])
  expect(page.querySelector('caption em')?.textContent).toBe('rivers')
  expect(page.querySelector('td strong')?.textContent).toBe('Tagus')
  expect(page.querySelectorAll('col').map((column) => column.getAttribute('style'))).toEqual([
    'width: 75%',
    'width: 25%',
  ])
})

test('a cell of the body may hold blocks, whose faults name their line', async () => {
  const site = await openSite({ 'docs/index.md': directive('a, "Two:', '- one', '- {@link Nope}"') })
  expect((await site.page()).querySelectorAll('td li')).toHaveLength(2)
  expect(site.diagnostics).toMatchObject([{ line: 4 }])
})

test('a file gives the same table however it was saved', async () => {
  const clean = 'city,price\nSão Paulo,"1,5"\n"two\nlines",2\n'
  const semicolons = 'city;price\nSão Paulo;1,5\n"two\nlines";2\n'
  const variants = [
    clean,
    `\ufeff${clean}`,
    Buffer.from(`\ufeff${semicolons.replaceAll(';', '\t')}`, 'utf16le'),
    Buffer.from(`\ufeff${clean}`, 'utf16le').swap16(),
    Buffer.from(clean, 'latin1'),
    semicolons,
    clean.replaceAll('\n', '\r\n'),
    clean.replaceAll('\n', '\r'),
    `\n,\n${clean.replace('price\n', 'price\n\n , \n')},\n\n`,
    `sep=:\n${semicolons.replaceAll(';', ':')}`,
    'city;price;;\nSão Paulo;1,5;;\n"two\nlines";2;;\n;;;',
    '"city" , "price"\n São Paulo , "1,5"\n"two\nlines",2',
  ]
  const site = await withFiles(variants, ':header-rows: 1')
  expect(site.diagnostics).toEqual([])
  expect(await tablesOf(site)).toEqual(
    variants.map(() => [
      ['city', 'price'],
      ['São Paulo', '1,5'],
      ['two\nlines', '2'],
    ]),
  )
  expect((await site.page()).querySelectorAll('thead th')).toHaveLength(2 * variants.length)
})

test('separators that are only part of a cell are not taken', async () => {
  const site = await withFiles([
    'a,b\n1;2,3\n',
    'a\tb\tc\n\t1,2\t\n',
    'name\nx;y\nz\n',
    '"a;b",c\n"d;e",f',
    '1,5;2\n3,5;4',
  ])
  expect(await tablesOf(site)).toEqual([
    [
      ['a', 'b'],
      ['1;2', '3'],
    ],
    [
      ['a', 'b', 'c'],
      ['', '1,2', ''],
    ],
    [['name'], ['x;y'], ['z']],
    [
      ['a;b', 'c'],
      ['d;e', 'f'],
    ],
    [
      ['1,5', '2'],
      ['3,5', '4'],
    ],
  ])
})

test('of two separators that give even rows, the one that reads as text is not taken', async () => {
  const cases = [
    ['&lt;, less than\n&gt;, greater than', ['&lt;', 'less than']],
    ['a(); b(),both\nc(); d(),others', ['a(); b()', 'both']],
    ['top: 0;,up\nleft: 0;,aside', ['top: 0;', 'up']],
    ['Doe, Jo;4\nRoe, Al;5', ['Doe, Jo', '4']],
    ['a,b\t1\nc,d\t2', ['a,b', '1']],
  ]
  const site = await withFiles([...cases.map(([text]) => text), 'a;b,c\nd;e,f'])
  expect((await tablesOf(site)).slice(0, -1).map(([first]) => first)).toEqual(cases.map(([, first]) => first))
  expect(site.diagnostics).toMatchObject([
    { severity: 'warning', file: '5.csv', message: expect.stringContaining('ambiguous') },
  ])
})

test('quotes that quote no cell of a TSV file are text', async () => {
  const cells = ['"a" | "b"', '"a"|"b"', '"open', '"a", "b" or c']
  const site = await withFiles(cells.map((cell) => `name\ttype\nkind\t${cell}\n${cell}\tlast\n`))
  expect(site.diagnostics).toEqual([])
  expect(await tablesOf(site)).toEqual(
    cells.map((cell) => [
      ['name', 'type'],
      ['kind', cell],
      [cell, 'last'],
    ]),
  )
})

const RIVERS = [
  ['river', 'km', 'sea'],
  ['Tagus', '1007', 'Atlantic'],
  ['Ebro', '930', 'Med'],
]
const rivers = (delimiter: string): string => RIVERS.map((row) => row.join(delimiter)).join('\n')

test('a title above the header is the caption, and notes follow the table', async () => {
  const files = [
    `Rivers\n${rivers(',')}`,
    `Rivers,,\n,,\n${rivers(',')}`,
    `Rivers\nFrom the atlas\nIn km\nRounded\n${rivers(';')}`,
    `Rivers\nMeasured in May, 2020\n\n${rivers(',')}`,
  ]
  const site = await withFiles(files, ':header-rows: 1')
  const texts = async (selector: string) =>
    (await site.page()).querySelectorAll(selector).map((it) => it.textContent)
  expect(site.diagnostics).toEqual([])
  expect(await tablesOf(site)).toEqual(files.map(() => RIVERS))
  expect(await texts('caption')).toEqual(files.map(() => 'Rivers'))
  expect(await texts('p')).toEqual(['From the atlas', 'In km', 'Rounded', 'Measured in May, 2020'])
})

test('a row that may be a title or a header is a warning, which :skip-rows: settles', async () => {
  const files = [`Rivers,,\n${rivers(',')}`]
  expect((await withFiles(files, ':header-rows: 1')).diagnostics).toMatchObject([
    { severity: 'warning', file: '0.csv', line: 1, hint: expect.stringContaining(':skip-rows: 1') },
  ])
  for (const options of [[':header-rows: 2'], [':header-rows: 1', ':skip-rows: 0']])
    expect((await withFiles(files, ...options)).diagnostics).toEqual([])
  const skipped = await withFiles(
    [...files, `An "odd; note\n${rivers('|')}`],
    ':header-rows: 1',
    ':skip-rows: 1',
  )
  expect([skipped.diagnostics, await tablesOf(skipped)]).toEqual([[], [RIVERS, RIVERS]])
  expect((await withFiles([`Rivers\n\n${rivers(',')}`])).diagnostics).toMatchObject([
    { severity: 'error', hint: expect.stringContaining(':skip-rows: 2') },
  ])
})

test('a file in another code page is a warning until it is named', async () => {
  const cyrillic = Buffer.from([...Buffer.from('river\n'), 0xc2, 0xee, 0xeb, 0xe3, 0xe0])
  expect((await withFiles([cyrillic])).diagnostics).toMatchObject([{ severity: 'warning', line: 2 }])
  const named = await withFiles([cyrillic], ':encoding: windows-1251')
  expect(named.diagnostics).toEqual([])
  expect(await tablesOf(named)).toEqual([[['river'], ['Волга']]])
})

test('a ragged or unclosed row names its line', async () => {
  const site = await withFiles([
    'a,b\n"1\n1",2\n\n3\n',
    'sep=;\na;b\n1;2;3',
    'a,b\n1,"2\n3,4\n',
    'a,b\n1,"2\n3,"4"\n5,6',
  ])
  expect(site.diagnostics).toMatchObject([
    { file: '0.csv', line: 5, message: 'this row has 1 cell, but the first row, on line 1, has 2' },
    { file: '1.csv', line: 3 },
    { file: '2.csv', line: 2, message: 'a quoted cell in this row is not closed' },
    { file: '3.csv', line: 2, message: 'a quoted cell in this row is not closed' },
  ])
})

test.each([
  [['', 'a,b', 'c'], 4, /has 1 cell/],
  [[':header: a', '', 'b,c'], 2, /:header: has 1/],
  [[':widths: 1,x', '', 'b,c'], 2, /:widths:/],
  [[':delim: ab', '', 'b,c'], 2, /:delim:/],
  [[':header-rows: 2', '', 'b,c'], 2, /:header-rows:/],
  [[':skip-rows: -1', '', 'b,c'], 2, /:skip-rows:/],
  [[':file: gone.csv'], 1, /no file/],
  [[], 1, /no rows/],
])('%j is an error', async (lines, line, message) => {
  const site = await openSite({ 'docs/index.md': directive(...lines) })
  expect(site.diagnostics).toMatchObject([
    { severity: 'error', line, message: expect.stringMatching(message) },
  ])
})

test('any text is a table or a located problem', () => {
  const unit = fc.constantFrom('"', ',', ';', '\t', '|', '\n', ' ', 'a', 'é', '\u00a0', 'sep=', '\\')
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 40, size: 'max' }), (text) => {
      const at = (line: number) => ({ file: 'a.csv', line: line + 1 })
      try {
        const rows = evenRows(readCsv(text, undefined, at), at)
        expect(new Set(rows.map(({ cells }) => cells.length)).size).toBeLessThan(2)
      } catch (error) {
        if (!(error instanceof Problem)) throw error
        expect(error.at!.line).toBeLessThanOrEqual(text.split('\n').length)
      }
    }),
    { seed: 6, numRuns: 500 },
  )
})

test('any cell of a file reaches the page as the same text', async () => {
  const markup = [
    '{{ 1 + 1 }}',
    '</td><b>',
    '**a**',
    ':tada:',
    '{@link X}',
    '<!--@include: x.md-->',
    '&amp;',
    ':::',
  ]
  const unit = fc.oneof(
    fc.constantFrom(...markup, '"', ',', ';', '\n', '\t', '`'),
    fc.string({ unit: 'grapheme', maxLength: 2 }),
  )
  const cell = fc.array(unit, { maxLength: 5 }).map((parts) => parts.join(''))
  const tables = fc.sample(fc.array(fc.tuple(fc.constant('a'), cell, fc.constant('z')), { minLength: 1 }), {
    seed: 6,
    numRuns: 60,
  })
  const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`
  const site = await withFiles(
    tables.map((rows) => rows.map((cells) => cells.map(quoted).join(',')).join('\r\n')),
  )
  expect(site.diagnostics).toEqual([])
  expect(await tablesOf(site)).toEqual(tables)
})
