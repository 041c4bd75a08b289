import path from 'node:path'
import Ajv from 'ajv-8/dist/2020.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { projectWith } from '../../fixtures/reading.ts'
import schema from '../../program.schema.json' with { type: 'json' }
import { FieldProblem, conform } from './conform.ts'
import { describedProgram } from './described-program.ts'

const read = (text) => projectWith({ 'tool.json': text }).read('tool.json')

test('only the name is required, and null stands for nothing', async () => {
  expect(
    await read('{ "name": "tool", "options": null, "commands": [{ "name": "go", "summary": null }] }'),
  ).toEqual({
    ...{ name: 'tool', usage: [], arguments: [], options: [], showsGroups: true },
    commands: [{ name: 'go', usage: [], arguments: [], options: [], commands: [] }],
  })
})

test.each([
  ['comments and a last comma', '// made by hand\r\n{ "$schema": "x", "name": "é", }'],
  ['UTF-16', Buffer.from('\ufeff{ "name": "é" }', 'utf16le')],
  ['colours', '{ "name": "\\u001b[1mé\\u001b[0m" }'],
])('a file with %s', async (_, text) => expect((await read(text)).name).toBe('é'))

const withOption = (fields) => `{ "name": "t",\n"options": [\n{ "names": ["-a"] },\n{ ${fields} }] }`

test.each([
  ['', 1, 'not valid JSON: value expected', 'one object'],
  ['{\n"name": "t"\n"usage": [] }', 3, 'not valid JSON: comma expected at column 1', 'syntax'],
  ['{ "name": "t" }\n{ "name": "u" }', 2, 'end of file expected', 'one object'],
  ['[]', 1, 'the program cannot be empty', 'an object with a "name"'],
  ['\n{}', 2, '"name" is missing', 'a string'],
  ['{ "name": "t",\n"name": "u" }', 2, 'repeats the field "name"', 'keep one'],
  ['{ "name": "t",\n"option": [] }', 2, '"option" is not a known field', 'did you mean "options"?'],
  ['{ "name": "t", "executables": ["x"] }', 1, '"executables" is not a known field', 'the fields are'],
  ['{ "name": "t", "__proto__": {} }', 1, '"__proto__" is not a known field', 'the fields are'],
  [withOption('"help": "x"'), 4, '"options[1].names" is missing', '["-o", "--out"]'],
  [withOption('"names": ["-o, --out"]'), 4, '"options[1].names[0]" cannot be "-o, --out"', 'give several'],
  [withOption('"names": ["-b"],\n"default": 1.10'), 5, '"options[1].default" cannot be 1.1', 'in quotes'],
  [withOption('"names": ["-a"]'), 4, '"options[1]" is a second option named "-a"', 'remove one'],
  [
    '{ "name": "t", "commands": [{ "name": "a" },\n{ "name": "b", "aliases": ["a"] }] }',
    2,
    'second subcommand',
    'remove one',
  ],
  ['['.repeat(100_000), 1, 'more than 50 levels deep', 'apart'],
  [
    JSON.stringify({ name: 't', arguments: Array(20_000).fill({ names: ['a'] }) }),
    1,
    'more than 20000 parts',
    'apart',
  ],
])('a bad file is an error at its line (%#)', async (text, line, message, hint) => {
  const problem = await read(text).catch((error) => error)
  expect(problem.message).toContain(message)
  expect(problem.hint).toContain(hint)
  expect([path.basename(problem.at.file), problem.at.line]).toEqual(['tool.json', line])
})

test('a file that is missing or too large is an error', async () => {
  await expect(projectWith({}).read('tool.json')).rejects.toThrow('no file "tool.json"')
  await expect(read(' '.repeat(11 * 2 ** 20))).rejects.toThrow('larger than 10 MB')
})

test('a model that holds itself is an error', () => {
  const program = { name: 't', commands: [] }
  program.commands.push(program)
  expect(() => describedProgram(program)).toThrow('more than 50 levels deep')
})

const word = fc.stringMatching(/^[a-z]{1,6}$/)
const text = fc.string({ unit: 'grapheme', maxLength: 8 })
const parameter = fc.record(
  {
    names: word.map((name) => [`--${name}`]),
    help: text,
    default: text,
    choices: fc.array(text),
    required: fc.boolean(),
  },
  { requiredKeys: ['names'] },
)
const { command } = fc.letrec((tie) => ({
  command: fc.record(
    {
      name: word,
      summary: text,
      deprecated: fc.oneof(fc.boolean(), text),
      parsing: fc.record({ hidden: fc.array(word) }),
      options: fc.uniqueArray(parameter, { maxLength: 3, selector: ({ names }) => names[0] }),
      commands: fc.oneof(
        { maxDepth: 2 },
        fc.constant([]),
        fc.uniqueArray(tie('command'), { maxLength: 3, selector: ({ name }) => name }),
      ),
    },
    { requiredKeys: ['name'] },
  ),
}))

const fieldsOf = (value) =>
  Object(value) === value ? Object.keys(value).flatMap((key) => [[value, key], ...fieldsOf(value[key])]) : []

test('any program keeps all that it says, and with any field changed, the published schema agrees on it', () => {
  const accepts = new Ajv({ allowUnionTypes: true }).compile(schema)
  let refusals = 0
  fc.assert(
    fc.property(command, fc.nat(), fc.jsonValue({ maxDepth: 1 }), (given, place, junk) => {
      const program = JSON.parse(JSON.stringify(given))
      expect(describedProgram(program)).toMatchObject(program)
      const fields = fieldsOf(program)
      const [owner, key] = fields[place % fields.length]
      owner[key] = junk
      if (accepts(program)) return void conform(program, schema)
      refusals++
      expect(() => conform(program, schema)).toThrow(FieldProblem)
      expect(() => conform(program, schema)).toThrow(key)
    }),
    { seed: 1915, numRuns: 500 },
  )
  expect(refusals).toBeGreaterThan(100)
})
