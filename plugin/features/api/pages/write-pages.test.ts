import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { MAX_FILE_BYTES } from '../../../core/project/text-file.ts'
import { tempProject } from '../../../testing/project.ts'
import { pageText } from './page-text.ts'
import { isGenerated, writePages } from './write-pages.ts'

const { root, remove } = tempProject({}, { linked: false })
afterAll(remove)
const [folder, file] = [path.join(root, 'api'), path.join(root, 'api/a (1).md')]
const write = (content) => writePages(root, new Map([[folder, new Map([[file, content]])]]), [file])
const drop = () => writePages(root, new Map(), [file])

const PIECES = [
  'a',
  'é',
  ' ',
  '\n',
  '---\n',
  '"',
  '\\',
  '$&',
  '::: autodoc a',
  '# Lockstep wrote this page (0)',
]
const words = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((parts) => parts.join(''))
const formatter = fc.constantFrom(
  (text) => text,
  (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  (text) => `${text.replaceAll('"', "'")}\n\n`,
)

test("any page is Lockstep's through a formatter, and the author's once a word is added", () =>
  fc.assert(
    fc.property(words, words, formatter, fc.nat(), fc.boolean(), (title, body, format, place, isEdited) => {
      rmSync(folder, { recursive: true, force: true })
      write(pageText({ title }, body))
      const lines = readFileSync(file, 'utf8').split('\n')
      if (isEdited) lines.splice(place % lines.length, 0, 'mine')
      const saved = format(lines.join('\n'))
      writeFileSync(file, saved)
      expect(isGenerated(file)).toBe(!isEdited)
      expect(write(pageText({ title: 'Next' })).changed).toEqual(isEdited ? [] : [file])
      drop()
      expect(existsSync(file) && readFileSync(file, 'utf8')).toBe(isEdited && saved)
    }),
    { seed: 7, numRuns: 200 },
  ))

test("a page past the limit of size is the author's", () => {
  rmSync(folder, { recursive: true, force: true })
  write(pageText({}))
  writeFileSync(file, ' '.repeat(MAX_FILE_BYTES), { flag: 'a' })
  expect([write(pageText({ title: 'Next' })).changed, drop().changed]).toEqual([[], []])
})
