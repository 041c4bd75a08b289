import { writeFileSync } from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { stringify } from 'smol-toml'
import { afterAll, expect, test } from 'vitest'
import { tempProject } from '../../testing/project.ts'
import { readPyproject } from './pyproject.ts'

const { root, remove } = tempProject({})
afterAll(remove)
function read(content: string | Buffer) {
  writeFileSync(path.join(root, 'pyproject.toml'), content)
  return readPyproject(root)
}

const TEXT =
  '[project]\nname = "kiln"\ndescription = "Für Töpfe"\n[project.scripts]\nkiln = "kiln.cli:main"\n'

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
])('it is read in %s', (_, bytes) =>
  expect(read(bytes)).toMatchObject({ description: 'Für Töpfe', scripts: { kiln: 'kiln.cli:main' } }),
)

test('a value of the wrong type is passed over, and the rest is read', () => {
  const keys = fc.constantFrom(...'scripts urls name packages poetry setuptools find where kiln'.split(' '))
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('kiln', 1, true),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(keys, tie('value'), { maxKeys: 3 }),
    ),
  }))
  fc.assert(
    fc.property(value, value, (scripts, tool) => {
      const found = read(stringify({ project: { name: 'pots', scripts }, tool }))
      expect(found.name).toBe('pots')
      for (const name of Object.keys(found.scripts)) expect(name).toMatch(/^[a-z]+$/)
      for (const text of [...Object.values(found.scripts), ...found.packages, ...found.folders])
        expect(text).toBe('kiln')
    }),
    { seed: 23, numRuns: 300 },
  )
})

test.each([
  ['[project]\nname = kiln', /cannot read pyproject.toml/],
  [`a = ${'['.repeat(50_000)}`, /excessively nested/],
  ['#'.repeat(11 * 2 ** 20), /larger than 10 MB/],
])('a file that is broken, too deep or too large is refused: %#', (text, message) =>
  expect(() => read(text)).toThrow(message),
)
