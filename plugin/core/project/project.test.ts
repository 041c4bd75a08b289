import { readFileSync, readdirSync, truncateSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { tempProject, writeFiles } from '../../testing/project.ts'
import { readManifest } from './manifest.ts'
import { validateOptions } from './options.ts'
import { toPosix } from './paths.ts'
import { openProject, resolvePath } from './project.ts'
import { decodeText, readText } from './text-file.ts'
import { forgetUnused, noUsage, startWork } from './work.ts'

function rootWith(files) {
  const { root, remove } = tempProject({ 'docs/index.md': '', ...files })
  onTestFinished(remove)
  return root
}
const open = (root, options = {}) =>
  openProject({
    siteRoot: path.join(root, 'docs'),
    srcDir: path.join(root, 'docs'),
    cacheDir: path.join(root, 'cache'),
    mode: 'build',
    options,
    log() {},
  })
const problem = (message, hint) =>
  expect.objectContaining({ message: expect.stringContaining(message), hint: expect.stringContaining(hint) })

test.each([
  [{ stric: true }, 'unknown option "stric"', '"strict"'],
  [{ commands: { timeOut: 1 } }, 'unknown option "commands.timeOut"', '"timeout"'],
  [{ commands: { timeout: '5' } }, '"commands.timeout" cannot be "5"', 'a number'],
  [{ modules: { a: 1 } }, '"modules.a" cannot be 1', 'a string'],
  [{ inventories: { py: {} } }, '"inventories.py.url"', 'a string'],
  [{ source: 'https://example.com' }, '"source"', '{path}'],
  [{ doctest: true }, '"doctest"', 'false or an object'],
  [{ directives: [{ name: 'a' }] }, '"directives"', 'defineDirective'],
])('the options %j are refused', (options, message, hint) => {
  expect(() => validateOptions(options)).toThrow(problem(message, hint))
})

test('the root is the nearest package, or the option', () => {
  const root = rootWith({ 'lib/a.ts': '' })
  expect([open(root).root, open(root, { root: '../lib' }).root]).toEqual([root, path.join(root, 'lib')])
  expect(() => open(root, { root: 'lib' })).toThrow(problem('names no folder', 'VitePress root'))
})

test('a broken package.json is an error at its line', () => {
  const root = rootWith({ 'package.json': '{\n  "name": "a",\n  oops\n}' })
  expect(() => readManifest(root)).toThrow(
    expect.objectContaining({ at: { file: path.join(root, 'package.json'), line: 3 } }),
  )
})

test('paths start at the file, the docs or the root', () => {
  const project = open(rootWith({}))
  const resolved = ['./a', '../a', '@/b', 'c', '.hidden'].map((name) =>
    resolvePath(project, path.join(project.srcDir, 'guide/page.md'), name),
  )
  expect(resolved.map(project.relative)).toEqual(['docs/guide/a', 'docs/a', 'docs/b', 'c', '.hidden'])
  expect(toPosix('C:\\my docs\\a.md', '\\')).toBe('C:/my docs/a.md')
})

describe('text files', () => {
  const text = 'café – 5 €\nnext\n'
  test.each([
    ['a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from('caf\xe9 \x96 5 \x80\rnext\r', 'latin1')],
  ])('%s', (_, bytes) => expect(decodeText(bytes)).toBe(text))

  test('a stray byte in UTF-8 costs that byte alone', () => {
    const bytes = Buffer.concat([Buffer.from(text), Buffer.from([0xe9])])
    expect(decodeText(bytes)).toBe(`${text}\ufffd`)
  })

  test('one past the limit is refused unread', () => {
    const file = path.join(rootWith({ 'huge.txt': '' }), 'huge.txt')
    truncateSync(file, 2 ** 33)
    expect(() => readText(file)).toThrow(problem('larger than 10 MB', 'split'))
  })
})

describe('work', () => {
  function counting() {
    const counter = { runs: 0 }
    const read = (work) =>
      work.cached('key', (inner) => {
        counter.runs++
        inner.watch('a.txt')
        return readFileSync(path.join(inner.project.root, 'a.txt'), 'utf8')
      })
    return Object.assign(counter, { read })
  }

  test('is stored by content, so a copy of the project can use it', async () => {
    const root = rootWith({ 'a.txt': 'one' })
    const counter = counting()
    await counter.read(startWork(open(root)))
    const [entry] = readdirSync(path.join(root, 'cache'))
    const copy = rootWith({
      'a.txt': 'one',
      [`cache/${entry}`]: readFileSync(path.join(root, 'cache', entry)),
    })
    expect([await counter.read(startWork(open(copy))), counter.runs]).toEqual(['one', 1])
    writeFiles(copy, { 'a.txt': 'two' })
    expect([await counter.read(startWork(open(copy))), counter.runs]).toEqual(['two', 2])
  })

  test('survives a damaged cache, one that cannot be written, and two builds at once', async () => {
    const root = rootWith({ 'a.txt': 'one' })
    const { read } = counting()
    expect(await Promise.all([read(startWork(open(root))), read(startWork(open(root)))])).toEqual([
      'one',
      'one',
    ])
    const [entry, ...others] = readdirSync(path.join(root, 'cache')).map((name) =>
      path.join(root, 'cache', name),
    )
    expect(others).toEqual([])
    writeFileSync(entry, readFileSync(entry, 'utf8').replace('"one"', '"bad"'))
    expect(await read(startWork(open(root)))).toBe('one')
    expect(await read(startWork(open(rootWith({ 'a.txt': 'one', cache: 'a file' }))))).toBe('one')
  })

  test('is not stored when its file is edited while it runs', async () => {
    const root = rootWith({ 'a.txt': 'one' })
    const { read } = counting()
    await startWork(open(root)).cached('key', async (work) => {
      work.watch('a.txt')
      await new Promise((resolve) => setTimeout(resolve, 30))
      writeFiles(root, { 'a.txt': 'two' })
      return 'one'
    })
    expect(await read(startWork(open(root)))).toBe('two')
  })

  test('is forgotten when nothing uses it', async () => {
    const project = open(rootWith({}))
    const usage = noUsage()
    const ask = (work, key) => work.memo(key, () => ({}))
    const [kept, dropped] = [
      await ask(startWork(project, usage), 'kept'),
      await ask(startWork(project), 'dropped'),
    ]
    forgetUnused(project, [usage])
    expect(await ask(startWork(project), 'kept')).toBe(kept)
    expect(await ask(startWork(project), 'dropped')).not.toBe(dropped)
  })
})
