import { readFileSync, readdirSync } from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject, writeFiles } from '../../testing/project.ts'
import { writeOwnFiles } from './own-files.ts'

test('only what an earlier run wrote is replaced or deleted', () => {
  const { root, remove } = tempProject({ 'out/mine.md': 'mine' }, { linked: false })
  onTestFinished(remove)
  const out = path.join(root, 'out')
  const write = (files) => writeOwnFiles(out, new Map(Object.entries(files)))
  const read = (name) => readFileSync(path.join(out, name), 'utf8')

  write({ 'a.md': '1\n', 'old/b.md': '1', 'edited.md': '1' })
  expect(() => write({ 'a.md': '2', 'mine.md': '2' })).toThrow('mine.md')
  writeFiles(out, { 'edited.md': 'edited', 'a.md': '1\r\n' })
  expect(() => write({ 'edited.md': '2' })).toThrow('edited.md')
  expect(read('old/b.md')).toBe('1')

  write({ 'a.md': '2' })
  expect(readdirSync(out).sort()).toEqual(['.lockstep-files.json', 'a.md', 'edited.md', 'mine.md'])
  expect(['a.md', 'edited.md', 'mine.md'].map(read)).toEqual(['2', 'edited', 'mine'])
})

test('no list, however damaged, costs a file that Lockstep did not write', () => {
  const mine = { 'out/mine.md': 'mine', 'out/sub/mine.md': 'mine', 'beside.md': '1' }
  const { root, remove } = tempProject(mine, { linked: false })
  onTestFinished(remove)
  const [out, list] = [path.join(root, 'out'), 'out/.lockstep-files.json']
  const write = () => writeOwnFiles(out, new Map([['a.md', '1']]))
  write()
  const digest = JSON.parse(readFileSync(path.join(root, list), 'utf8')).files['a.md']
  const names = [
    'mine.md',
    'sub',
    '',
    'mine.md/x',
    '../beside.md',
    path.join(root, 'beside.md'),
    '\0',
    'x'.repeat(300),
  ]
  const files = fc.dictionary(fc.constantFrom(...names), fc.oneof(fc.constant(digest), fc.jsonValue()))
  const lists = fc.oneof(
    fc.json(),
    fc.string(),
    files.map((it) => JSON.stringify({ format: 1, files: it })),
  )
  fc.assert(
    fc.property(lists, (text) => {
      writeFiles(root, { [list]: text })
      try {
        write()
      } catch (error) {
        expect(error).toMatchObject({ name: 'Problem', message: expect.stringContaining('damaged') })
      }
      for (const [name, text] of Object.entries(mine))
        expect(readFileSync(path.join(root, name), 'utf8')).toBe(text)
    }),
    { seed: 1, numRuns: 150 },
  )
  for (const [text, message] of [
    [`{ "format": 1, "files": ${'['.repeat(100_000)}${']'.repeat(100_000)} }`, 'damaged'],
    [' '.repeat(11 * 2 ** 20), 'larger than 10 MB'],
    ['{ "format": 2, "files": {} }', 'a later Lockstep'],
  ]) {
    writeFiles(root, { [list]: text })
    expect(write).toThrow(message)
  }
})
