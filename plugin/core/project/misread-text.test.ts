import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'

/** Text in a legacy encoding, through a table made with its decoder. */
function encode(text: string, encoding: string): Buffer {
  const table = new Map<string, number[]>()
  const decoder = new TextDecoder(encoding)
  const learn = (...bytes: number[]) =>
    table.set(decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode(), bytes)
  if (!encoding.startsWith('windows'))
    for (let lead = 0x81; lead < 0xff; lead++)
      for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail)
  for (let byte = 0; byte < 256; byte++) learn(byte)
  return Buffer.from([...text].flatMap((character) => table.get(character)))
}

const bytes = (...parts: (string | number | Buffer)[]): Buffer =>
  Buffer.concat(parts.map((part) => Buffer.from(typeof part === 'number' ? [part] : part)))
const warningAt = (file: string, line: number) => ({
  severity: 'warning',
  file,
  line,
  message: expect.stringContaining('encoding'),
})

const FOREIGN = [
  ['gbk', '返回两个数的和'],
  ['gbk', '求和'],
  ['gbk', '和'],
  ['shift_jis', '合計を返す'],
  ['shift_jis', 'テスト'],
  ['shift_jis', '日本'],
  ['euc-kr', '합계'],
  ['big5', '傳回總和'],
  ['windows-1251', 'Возвращает сумму'],
  ['windows-1251', 'Да'],
  ['windows-1250', 'Błąd'],
]

test('a comment in another encoding is a warning at its line, if a page shows it', async () => {
  const sources = FOREIGN.map(([encoding, text], index) => [
    `src/${index + 10}.ts`,
    bytes('\n/** ', encode(text, encoding), ` */\nexport const a${index} = 1`),
  ])
  const site = await openSite({
    ...Object.fromEntries(sources),
    'src/unshown.ts': bytes('/** Plain. */\nexport const b = 1 // ', encode('Привет', 'windows-1251')),
    'src/western.ts': encode('/** Größe, déjà vu. */\nexport const c = 1', 'windows-1252'),
    'src/index.ts': [...FOREIGN.keys()]
      .map((index) => index + 10)
      .concat('unshown', 'western')
      .map((name) => `export * from './${name}'`)
      .join('\n'),
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
    'docs/index.md': '::: automodule my-lib\n:::',
  })
  const expected = sources.map(([file]) => warningAt(file, 2))
  expect(site.diagnostics).toMatchObject(expected)
  expect((await openSite({}, {}, { root: site.root })).diagnostics).toMatchObject(expected)

  await site.edit({ 'src/10.ts': '/** 返回两个数的和 */\nexport const a0 = 1' })
  expect(site.diagnostics).toMatchObject(expected.slice(1))
  const withSources = await openSite({}, { source: true }, { root: site.root })
  expect(withSources.diagnostics.at(-1)).toMatchObject(warningAt('src/unshown.ts', 2))
})

test('Western text in Windows-1252 is no warning', async () => {
  const text = `São João, informações, Ação, AÇÃO, ¿Qué? ¡Sí! «\xa0été\xa0» l’été çà œuvre „Größe“ groß“ Straße—Köln
    Hyvää päivää, Þórður þú, Ærø, 20 °C, 5 µm, 3 m², ½, 10 €, £5, © Ünal®, §§ 2, 2×3, nº 1, “É…”, col·legi`
  const site = await openSite({
    'a.txt': encode(text, 'windows-1252'),
    'docs/index.md': '::: literalinclude a.txt\n:::',
  })
  expect(site.diagnostics).toEqual([])
  expect((await site.page()).textContent).toContain('„Größe“')
})

test('one stray byte is a warning at its line, and costs no other letter', async () => {
  const files = {
    'a.csv': bytes('city,n\nSão Paulo,1\nLy', 0xe9, 'on,2'),
    'b.csv': bytes('city,n\n東京,1\n大阪,2', 0x80),
    'c.csv': bytes('city,n\nRome,1\nLy', 0xff, 'on,2'),
    'd.csv': bytes('\ufeffcity,n\nRome,1\nLy', 0xe9, 'on,2'),
  }
  const tables = Object.keys(files).map((name) => `::: csv-table\n:file: ${name}\n:::\n`)
  const site = await openSite({ ...files, 'docs/index.md': tables.join('\n') })
  expect(site.diagnostics).toMatchObject(Object.keys(files).map((name) => warningAt(name, 3)))
  expect((await site.page()).textContent).toContain('São Paulo')
})

test('what VitePress or Node reads must be UTF-8, and a named encoding is believed', async () => {
  const site = await openSite({
    'cli.cjs': encode("\nconsole.log('Usage: cli\\n\\n  -s  Größe')", 'windows-1252'),
    'docs/snippet.js': encode('\n\n// déjà', 'windows-1252'),
    'odd.txt': encode('ÀÁÂÄÅ', 'windows-1252'),
    'docs/index.md':
      '::: autoprogram cli.cjs\n:from-help:\n:::\n\n<<< ./snippet.js\n\n::: literalinclude odd.txt\n:encoding: latin-1\n:::',
  })
  expect(site.diagnostics).toMatchObject([warningAt('cli.cjs', 2), warningAt('docs/snippet.js', 3)])
})
