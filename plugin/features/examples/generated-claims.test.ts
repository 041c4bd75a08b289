import { inspect, isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { fence } from './fixtures/pages.ts'

const SEED = 20_240
const COUNT = 400

// Dots in a claim match anything, and a page reads its own marks, so the strings have neither.
const text = fc.string({ unit: fc.constantFrom(...`ab 1'"\`\\/,:[]{}()=>\n\té字`), maxLength: 6 })
const leaf = fc.oneof(
  text,
  fc.integer({ min: -20, max: 20 }),
  fc.double(),
  fc.bigInt({ min: -9n, max: 9n }),
  fc.constantFrom(true, false, null, undefined),
  fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(text, tie('value'), { maxKeys: 3, noNullPrototype: true }),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(text, tie('value')), { maxLength: 3 }).map((entries) => new Map(entries)),
  ),
}))

const isRecord = (given) => given?.constructor === Object

/** The value as code. `order` puts the keys of each object in order. */
function source(given, order = (entries) => entries) {
  const inner = (item) => source(item, order)
  if (Array.isArray(given)) return `[${given.map(inner).join(', ')}]`
  if (given instanceof Set || given instanceof Map)
    return `new ${given.constructor.name}(${inner([...given])})`
  if (given instanceof Date) return `new Date('${given.toISOString()}')`
  if (!isRecord(given)) return typeof given === 'string' ? JSON.stringify(given) : inspect(given)
  return `{${order(Object.entries(given)).map(([key, item]) => `${inner(key)}: ${inner(item)}`)}}`
}

/** The value with one small change, which `pick` chooses. */
function changed(given, pick: number) {
  if (given instanceof Set) return new Set(changed([...given], pick))
  if (given instanceof Map) return new Map(Object.entries(changed(Object.fromEntries(given), pick)))
  if (given instanceof Date) return new Date(+given + 1)
  if (typeof given === 'string') return [`${given} `, ` ${given}`, `${given}a`][pick % 3]
  if (typeof given !== 'object' || given === null) return pick % 2 ? String(given) : [given]
  const entries = Object.entries(given)
  const at = pick % (entries.length + 1)
  if (at === entries.length) entries.push(['extra', undefined])
  else if (pick % 5 === 0) entries.splice(at, 1)
  else entries[at][1] = changed(entries[at][1], pick >> 2)
  return Array.isArray(given) ? entries.map(([, item]) => item) : Object.fromEntries(entries)
}

const SPELLINGS = [
  (given) => source(given),
  (given) => source(given, (entries) => entries.toReversed()),
  (given) => inspect(given, { depth: null, breakLength: Infinity, compact: Infinity }),
  (given) => inspect(given, { depth: null, compact: false }).replaceAll('\n', '\n// '),
]

test('each true claim about a generated value passes, and each false one fails', async () => {
  const draws = fc.tuple(
    value,
    fc.nat(),
    fc.constantFrom(...SPELLINGS),
    fc.constantFrom('=>', '->', '→', 'returns'),
  )
  const claims = fc.sample(draws, { seed: SEED, numRuns: COUNT }).flatMap(([given, pick, spell, arrow]) =>
    [given, changed(given, pick)].map((claimed) => ({
      code: `;(${source(given)}) // ${arrow} ${spell(claimed)}`,
      holds: isDeepStrictEqual(given, claimed),
    })),
  )
  const site = await openSite({
    'docs/index.md': fence(claims.map(({ code }) => code).join('\n'), 'js doctest'),
  })
  const claimAt = claims.flatMap(({ code }) => code.split('\n').map(() => code))
  const wrong = claims.filter(({ holds }) => !holds).map(({ code }) => `error ${code}`)
  expect(wrong).toHaveLength(COUNT)
  expect(site.diagnostics.map(({ line, severity }) => `${severity} ${claimAt[line - 2]}`)).toEqual(wrong)
})
