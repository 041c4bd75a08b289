import { readFileSync, readdirSync } from 'node:fs'
import path from 'node:path'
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
