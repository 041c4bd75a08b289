import Ajv from 'ajv-8'
import fc from 'fast-check'
import { stringify as toToml } from 'smol-toml'
import { expect, test } from 'vitest'
import { parse as fromYaml, stringify as toYaml } from 'yaml'
import { Problem } from '../../../core/project/problem.ts'
import { parseJson } from '../data/json.ts'
import { parseToml } from '../data/toml.ts'
import { SyntaxFault, jsonOf } from '../data/tree.ts'
import { parseYaml } from '../data/yaml.ts'
import { checkValue } from '../fences/check-value.ts'
import { optionsBelow, rootOf } from '../option-tree.ts'
import { readSchema } from '../readers/schema/read-schema.ts'
import { typeText } from '../type-text.ts'

const RUNS = { seed: 19, numRuns: 300 }
const work = { watch() {}, project: { relative: (file) => file } }
const read = (schema) => readSchema(work, '/none/schema.json', { text: JSON.stringify(schema) })

const key = fc.constantFrom('a', 'b', 'c')
const scalar = fc.constantFrom(1, 1.5, 'x', '] # "\'\n', true)
const record = (values, keys = key) => fc.dictionary(keys, values, { maxKeys: 3, noNullPrototype: true })
const dataWith = (keys) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      fc.array(tie('value'), { maxLength: 2 }),
      record(tie('value'), keys),
    ),
  })).value

const { schema } = fc.letrec((tie) => ({
  schema: fc.oneof(
    { maxDepth: 3 },
    fc.record({ type: fc.constantFrom('string', 'number', 'integer', 'boolean', ['string', 'number']) }),
    fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1 }) }),
    fc.record({ type: fc.constant('array'), items: tie('schema') }),
    fc.record({
      type: fc.constant('object'),
      properties: record(tie('schema')),
      additionalProperties: fc.oneof(fc.boolean(), tie('schema')),
    }),
    ...['anyOf', 'oneOf', 'allOf'].map((word) =>
      fc.record({ [word]: fc.array(tie('schema'), { minLength: 1, maxLength: 3 }) }),
    ),
  ),
}))

test('what a validator accepts gets no warning, and without choices the two agree', () => {
  const ajv = new Ajv({ strict: false })
  fc.assert(
    fc.property(schema, fc.array(dataWith(key), { minLength: 20, maxLength: 20 }), (schema, values) => {
      const [config, accepts] = [read(schema), ajv.compile(schema)]
      for (const value of values) {
        const { mistakes } = checkValue(config, rootOf(config), parseJson(JSON.stringify(value))[0])
        if (accepts(value)) expect(mistakes).toEqual([])
        else if (!JSON.stringify(schema).includes('Of"')) expect(mistakes).not.toEqual([])
      }
    }),
    RUNS,
  )
})

test('any JSON is read as a schema, or refused with a place and a fix', () => {
  const words =
    'properties items prefixItems allOf oneOf $ref $id type enum const required then default a'.split(' ')
  const leaf = fc.constantFrom(
    '#',
    '#/properties/a',
    '#/%',
    '%E0.json',
    'object',
    'array',
    null,
    true,
    false,
    1,
  )
  const { junk } = fc.letrec((tie) => ({
    junk: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie('junk'), { maxLength: 2 }),
      record(tie('junk'), fc.constantFrom(...words)),
    ),
  }))
  fc.assert(
    fc.property(junk, (junk) => {
      try {
        const config = read({ properties: { a: junk } })
        for (const { shape } of optionsBelow(rootOf(config), 5)) expect(typeText(config, shape)).not.toBe('')
      } catch (error) {
        if (!(error instanceof Problem)) throw error
        expect(error).toMatchObject({ hint: expect.any(String), at: { line: 1 } })
      }
    }),
    { ...RUNS, numRuns: 2000 },
  )
})

/** Each scalar, after the keys that lead to it, as the text at their places spells them. */
function leavesOf(tree, text) {
  if (tree.is === 'array') return tree.items.flatMap((item) => leavesOf(item, text))
  if (tree.is !== 'object') return [JSON.stringify(tree.value)]
  return tree.pairs.flatMap(({ start, end, value }) =>
    leavesOf(value, text).map((it) => `${text.slice(start, end)}/${it}`),
  )
}
const leavesOfData = (data) =>
  typeof data !== 'object'
    ? [JSON.stringify(data)]
    : Object.entries(data).flatMap(([key, value]) =>
        leavesOfData(value).map((it) => (Array.isArray(data) ? it : `${key}/${it}`)),
      )

test.each([
  ['JSON', JSON.stringify, parseJson],
  ['YAML', toYaml, parseYaml],
  ['TOML', toToml, parseToml],
])('%s gives each key its place, and a text that is cut short is refused or read', (_, write, parse) => {
  const keys = fc.constantFrom('a', 'b-c', 'd.e', 'f g', 'é', '1')
  fc.assert(
    fc.property(record(dataWith(keys), keys), fc.nat(), (data, cut) => {
      const text = write(data)
      expect(leavesOf(parse(text)[0], text).sort()).toEqual(leavesOfData(data).sort())
      try {
        parse(text.slice(0, cut % (text.length + 1)))
      } catch (error) {
        expect(error).toBeInstanceOf(SyntaxFault)
      }
    }),
    RUNS,
  )
})

test.each([
  ['JSON arrays', parseJson, '['.repeat(50_000)],
  ['YAML brackets', parseYaml, '[\n'.repeat(50_000)],
  ['YAML lists', parseYaml, `${'- '.repeat(50_000)}a`],
  ['YAML keys', parseYaml, `${'? '.repeat(50_000)}a`],
  ['TOML arrays', parseToml, `a = ${'['.repeat(50_000)}`],
  ['TOML keys', parseToml, `${'a.'.repeat(50_000)}a = 1`],
])('%s that nest too deeply are refused', (_, parse, text) =>
  expect(() => parse(text)).toThrow(/levels deep|excessively nested/),
)

test('a YAML map with merges has the values that the library gives it', () => {
  const map = record(fc.nat(9)).map((data) => Object.entries(data).map(([name, it]) => `${name}: ${it}`))
  fc.assert(
    fc.property(map, map, map, fc.nat(3), (first, second, own, at) => {
      const text = `[&a {${first}}, &b {${second}}, {${own.toSpliced(at, 0, '<<: [*a, *b]')}}]`.replaceAll(
        ',',
        ', ',
      )
      expect(JSON.parse(jsonOf(parseYaml(text)[0]))).toEqual(fromYaml(text, { merge: true }))
    }),
    RUNS,
  )
})
