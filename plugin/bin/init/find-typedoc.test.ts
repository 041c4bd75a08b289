import path from 'node:path'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { Problem } from '../../core/project/problem.ts'
import { tempProject, writeFiles } from '../../testing/project.ts'
import { findTypedoc } from './find-typedoc.ts'

const { root, remove } = tempProject({}, { linked: false })
afterAll(remove)

async function read(text, name = 'typedoc.json') {
  writeFiles(root, { [name]: text })
  try {
    return (await findTypedoc(root, root, root)).options
  } finally {
    writeFiles(root, { [name]: null })
  }
}

const doubling = Array.from({ length: 40 }, (_, at) => `const a${at} = [a${at + 1}, a${at + 1}]`).join('\n')

test.each([
  ['larger than 1 MB', `{ "out": "${'a'.repeat(2 ** 20)}" }`],
  ['nested more than 200 deep', `{ "out": ${'['.repeat(300)}${']'.repeat(300)} }`],
  ['nested more than 200 deep', `{ "out": ${'['.repeat(100_000)} }`],
  ['more than 100000 values', `${doubling}\nexport default { out: a0 }`, 'typedoc.js'],
  ['extends itself', JSON.stringify({ extends: Array(20).fill('./typedoc.json') })],
  ['cannot find "./gone.json"', '{ "extends": "./gone.json" }'],
  ["cannot read TypeDoc's options", '{ "out": "docs/api"\n"entryPoints": [] }'],
])('a config is refused: %s', async (message, text, name = undefined) => {
  await expect(read(text, name)).rejects.toMatchObject({
    name: 'Problem',
    message: expect.stringContaining(message),
  })
})

test('options come back as they were written, however the file is saved', async () => {
  const options = fc.record({
    name: fc.string({ unit: 'grapheme' }),
    flattenOutputFiles: fc.boolean(),
    plugin: fc.array(fc.string()),
  })
  const forms = fc.constantFrom(
    (json) => [json],
    (json) => [Buffer.from(`\ufeff// ours\n${json}`.replaceAll('\n', '\r\n'), 'utf16le'), 'typedoc.jsonc'],
    (json) => [`const all = ${json}\nmodule.exports = { ...all }`, 'typedoc.cjs'],
  )
  await fc.assert(
    fc.asyncProperty(options, forms, async (written, save) => {
      expect(await read(...save(JSON.stringify(written, null, 2)))).toEqual({ ...written })
    }),
    { seed: 1, numRuns: 60 },
  )
})

test('any values, whole or cut short, are read or refused with a hint', async () => {
  const keys = fc.constantFrom('out', 'outputs', 'entryPoints', 'exclude', 'extends', 'markdown', 'basePath')
  await fc.assert(
    fc.asyncProperty(
      fc.dictionary(keys, fc.jsonValue({ maxDepth: 2 })),
      fc.nat(400),
      async (options, end) => {
        await read(JSON.stringify(options).slice(0, end)).catch((error) => {
          expect(error).toBeInstanceOf(Problem)
          expect([error.hint, error.at.file]).toEqual([expect.any(String), path.join(root, 'typedoc.json')])
        })
      },
    ),
    { seed: 1, numRuns: 150 },
  )
})
