import { readFileSync } from 'node:fs'
import path from 'node:path'
import { format } from 'prettier'
import { expect, onTestFinished, test, vi } from 'vitest'
import { deadLinks } from '../../testing/github.ts'
import { tempProject, writeFiles } from '../../testing/project.ts'
import { syncFiles } from './sync-files.ts'

function project(files) {
  const { root, remove } = tempProject(files)
  const printed: string[] = []
  const spies = (['log', 'error'] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation((text) => printed.push(text)),
  )
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore()
    remove()
  })
  return {
    root,
    read: (name = 'README.md') => readFileSync(path.join(root, name)),
    async sync(options = {}, names = ['README.md']) {
      const isWell = await syncFiles(
        names.map((name) => path.join(root, name)),
        options,
      )
      return { isWell, printed: printed.splice(0).join('\n') }
    },
  }
}

const region = (directive: string, old = ''): string =>
  `<!-- lockstep: ${directive} -->\n${old}<!-- /lockstep -->\n`
const filled = (text: string): string =>
  `<!-- prettier-ignore-start -->\n\n${text}\n\n<!-- prettier-ignore-end -->\n`
const ECHO = 'program-output echo café'

test('regions are filled, other bytes stay, and neither a second run nor Prettier changes anything', async () => {
  const around = (regions: string[]): string =>
    `# Lib\n\n${regions[0]}\n## API\n\n${regions[1]}\n${regions[2]}\n- Item\n\n${regions[3].replace(/^(?=.)/gm, '  ')}\n\`\`\`md\n${region('nothing')}\`\`\`\n\n::: automodule {@link Gone}\n`
  const [table, api] = ['csv-table\n:header: a, long heading\n\n1, 2\n', 'automodule src/index.ts']
  const { sync, read } = project({
    'README.md': around([region(ECHO, 'old\n'), region(api), region(table), region(ECHO)]),
    'src/index.ts': '/** Like {@link b}. */\nexport const a = {x:1}\n/** B. */\nexport function b() {}',
  })
  expect((await sync()).isWell).toBe(true)
  const text = read().toString()
  expect(text).toContain(`# Lib\n\n${region(ECHO, filled('```text\ncafé\n```'))}\n## API`)
  expect(text).toContain('### function `b`')
  expect(text).toContain('Like [`b`](#function-b).')
  expect(text).toContain('| a | long heading |\n| --- | --- |\n| 1 | 2 |')
  expect(text).toContain(
    '-->\n\n  <!-- prettier-ignore -->\n  ```text\n  café\n  ```\n\n  <!-- /lockstep -->',
  )
  expect(text).toContain(`\`\`\`md\n${region('nothing')}\`\`\`\n\n::: automodule {@link Gone}\n`)
  expect(deadLinks(new Map([['README.md', text]]))).toEqual([])
  expect(await format(text, { parser: 'markdown' })).toBe(text)
  expect(await sync({ check: true })).toEqual({
    isWell: true,
    printed: expect.stringContaining('is up to date'),
  })
})

test('Prettier leaves a region alone in a list and in a quote too', async () => {
  const regions = [
    'csv-table\n:header: a, long heading\n\n1, 2\n',
    'automodule src/index.ts',
    'literalinclude src/index.ts',
  ]
  const under = (prefix) =>
    regions
      .map((it) => region(it))
      .join('\n')
      .replace(/^(?!$)|^(?=\n)/gm, prefix)
      .replace(/ +$/gm, '')
  const { sync, read, root } = project({
    'README.md': `1. Item\n\n${under('   ')}\n${under('> ')}`,
    'src/index.ts': '/**\n * *One* __two__\n * * three\n */\nexport const a = {x:1}',
  })
  expect((await sync()).isWell).toBe(true)
  expect(read().toString()).toContain('> | a | long heading |\n> | --- | --- |')
  writeFiles(root, { 'README.md': await format(read().toString(), { parser: 'markdown' }) })
  expect(await sync({ check: true })).toMatchObject({ printed: expect.stringContaining('is up to date') })
})

test('a file keeps its encoding, its mark and its line ends', async () => {
  const forms = {
    'crlf.md': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'wide.md': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'ansi.md': (text) => Buffer.from(text, 'latin1'),
  }
  const text = (old?: string): string => `${region(ECHO, old)}\nNée  \t\nno line end`
  const { sync, read } = project(
    Object.fromEntries(Object.entries(forms).map(([name, save]) => [name, save(text())])),
  )
  expect((await sync({}, Object.keys(forms))).isWell).toBe(true)
  for (const [name, save] of Object.entries(forms))
    expect(read(name)).toEqual(save(text(filled('```text\ncafé\n```'))))
})

test('--check writes nothing and prints the difference', async () => {
  const before = region(ECHO, filled('```text\ntea\n```'))
  const { sync, read } = project({ 'README.md': before })
  expect(await sync({ check: true })).toEqual({
    isWell: false,
    printed: expect.stringMatching(/^-tea\n\+café$[^]*is stale/m),
  })
  expect(read().toString()).toBe(before)
})

test('a fault is an error at its line, and its file is left as it was', async () => {
  const faults = {
    'is never closed': '<!-- lockstep: todo -->\n',
    'closes no region': '<!-- /lockstep -->\n',
    'has no "-->"': '<!-- lockstep: todo\n',
    'middle of a line': 'See <!-- lockstep: todo -->\n',
    // The open fence hides the two markers around the author's text.
    'fence in this region is never closed': `${region(ECHO, '```text\n')}\nMine.\n\n${region(ECHO, '```text\n```\n')}`,
    'nested more than 50 deep': `${'> '.repeat(200)}${region(ECHO)}`,
    'names no directive': region(''),
    'unknown directive "comand-output"': region('comand-output ls'),
    'no file': region('literalinclude gone.ts'),
    'exited with status 1': region('program-output false'),
    expected: '```js doctest\n1 + 1 // => 3\n```\n',
  }
  const files = Object.values(faults).map((text, index) => [`${index}.md`, `${region(ECHO)}\n${text}`])
  const { sync, read, root } = project(Object.fromEntries(files))
  writeFiles(root, { 'good.md': region(ECHO) })
  const { isWell, printed } = await sync({}, [...files.map(([name]) => name), 'good.md'])
  expect(isWell).toBe(false)
  Object.keys(faults).forEach((words, index) => {
    const [, line, message] = new RegExp(`/${index}\\.md:(\\d+): ([^]*?)hint:`).exec(printed) ?? []
    expect([line, message]).toEqual([words === 'expected' ? '5' : '4', expect.stringContaining(words)])
    expect(read(`${index}.md`).toString()).toBe(files[index][1])
  })
  expect(read('good.md').toString()).toContain('café\n```')
})
