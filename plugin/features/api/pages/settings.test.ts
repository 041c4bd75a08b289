import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { Problem } from '../../../core/project/problem.ts'
import { tempProject, writeFiles } from '../../../testing/project.ts'
import { readSettings, settingsText } from './settings.ts'

const { root, remove } = tempProject({}, { linked: false })
afterAll(remove)

const read = (text) => readSettings(writeFiles(root, { 'apidoc.json': text })[0])

const word = fc.string({ minLength: 1, unit: 'grapheme' })
const reference = fc.record(
  {
    pages: fc.constantFrom('symbol', 'subject'),
    modules: fc.array(fc.oneof(word, fc.constantFrom('[\n', '\n]', ',\n'))),
    typedoc: fc.record({ name: word, flattenOutputFiles: fc.boolean() }),
  },
  { requiredKeys: ['pages'] },
)

test('settings come back as they were written, however the file is saved', () => {
  const save = fc.constantFrom(String, (text) =>
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  )
  fc.assert(
    fc.property(fc.dictionary(fc.stringMatching(/^[a-z]+$/), reference), save, (settings, saved) => {
      expect(read(saved(settingsText(settings)))).toEqual(settings)
    }),
    { seed: 1 },
  )
})

test('any values, whole or cut short, are read or refused at a line', () => {
  const keys = fc.constantFrom('pages', 'modules', 'exclude', 'locales', 'typedoc', 'constructor')
  fc.assert(
    fc.property(fc.dictionary(keys, fc.jsonValue()), fc.nat(2000), (values, end) => {
      const text = JSON.stringify({ api: { pages: 'symbol', ...values } }, null, 1).slice(0, end)
      try {
        read(text)
      } catch (error) {
        expect(error).toBeInstanceOf(Problem)
        expect(error.at.line).toBeLessThanOrEqual(text.split('\n').length)
      }
    }),
    { seed: 1, numRuns: 200 },
  )
})

test.each([
  ['larger than 1 MB', ' '.repeat(2 ** 20 + 1)],
  ['"modules" cannot be this list', `{ "api": { "modules": ${'['.repeat(100_000)}${']'.repeat(100_000)} } }`],
  ['not valid JSON', '['.repeat(100_000)],
])('a file is refused: %s', (message, text) => expect(() => read(text)).toThrow(message))
