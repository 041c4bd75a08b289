// Runs in a child process: imports a module, and replies with the schema or the defaults that it exports.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { setTimeout as pause } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { inspect, isDeepStrictEqual } from 'node:util'
import { Problem, didYouMean, listOf, messageOf } from '../../../../core/project/problem.ts'
import type { HostReply, HostRequest, RealValue } from './protocol.ts'

type Members = Record<string, unknown>
type Import = (specifier: string) => Promise<Members>
type Convert = (...given: unknown[]) => unknown

const MOST_LEVELS = 20
const MOST_VALUES = 100_000
const SCHEMA_KEYWORDS = [
  '$schema',
  '$ref',
  'properties',
  'allOf',
  'anyOf',
  'oneOf',
  'additionalProperties',
  'items',
]

const show = (value: unknown, depth = 4): string =>
  inspect(value, { depth, breakLength: Infinity, compact: true, maxArrayLength: null, maxStringLength: null })

const isPlain = (value: unknown): value is Members =>
  typeof value === 'object' &&
  value !== null &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value))

let count = 0

function describe(value: unknown, above: unknown[] = []): RealValue {
  if (++count > MOST_VALUES)
    throw new Problem('it is too large', 'name an object that holds only the defaults')
  if (above.includes(value) || above.length > MOST_LEVELS) return { text: '…' }
  const inner = (item: unknown): RealValue => describe(item, [...above, value])
  const jsonOf = (parts: RealValue[]): string | undefined =>
    parts.every(({ json }) => json !== undefined) ? JSON.stringify(value) : undefined
  if (Array.isArray(value)) {
    const items = Array.from(value, inner)
    return { text: `[${items.map(({ text }) => text).join(', ')}]`, json: jsonOf(items) }
  }
  if (isPlain(value)) {
    const entries = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]): [string, RealValue] => [key, inner(item)])
    const pairs = entries.map(
      ([key, { text }]) => `${/^[a-z_$][\w$]*$/i.test(key) ? key : show(key)}: ${text}`,
    )
    const text = pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}'
    return { text, json: jsonOf(entries.map(([, item]) => item)), entries }
  }
  const isJson = value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)
  return { text: show(value, 1), json: isJson ? JSON.stringify(value) : undefined }
}

async function schemaOf(value: unknown, from: string): Promise<unknown> {
  const schema = Object(value) as Members
  const standard = schema['~standard'] as { vendor?: string; jsonSchema?: { input: Convert } } | undefined
  // The input is what a config file holds: there, a key with a default may be left out.
  const zodOptions = { io: 'input', unrepresentable: 'any' }
  if (standard?.jsonSchema) {
    const libraryOptions = { zod: zodOptions, valibot: { errorMode: 'ignore' } }[standard.vendor as 'zod']
    return standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions })
  }
  if (schema._zod) {
    // Descriptions lie in a registry of the copy of zod that made the schema, so this must be the ES module.
    const core = createRequire(from)
      .resolve('zod/v4/core')
      .replace(/\.cjs$/, '.js')
    return ((await import(pathToFileURL(core).href)) as { toJSONSchema: Convert }).toJSONSchema(
      schema,
      zodOptions,
    )
  }
  for (const method of ['toJSONSchema', 'toJsonSchema'])
    if (typeof schema[method] === 'function') return (schema[method] as Convert)()
  if (!standard && SCHEMA_KEYWORDS.some((keyword) => keyword in schema)) return schema
  const converters: Members = { zod: 'zod-to-json-schema', valibot: '@valibot/to-json-schema' }
  throw standard
    ? new Problem(
        `this ${standard.vendor} schema cannot give its JSON Schema`,
        `convert it, with ${(converters[standard.vendor!] as string) ?? "its library's converter"}, and export the result`,
      )
    : new Problem(
        `it is not a schema but ${show(value, 0).slice(0, 100)}`,
        'name a type, a zod schema, or a JSON Schema object',
      )
}

/** The JSON of a schema that was made twice, without the defaults that differ, as those of `.default(Date.now)` do. */
function withSteadyDefaults(first: unknown, second: unknown): string {
  const twins = new Map([[first, second]])
  const propertyLists = new Set<unknown>()
  return JSON.stringify(first, function (this: unknown, key, value: unknown) {
    if (!twins.has(this)) return value
    const twin = (twins.get(this) as Members | undefined)?.[key]
    if (key === 'properties') propertyLists.add(value)
    const isDefault = key === 'default' && !propertyLists.has(this)
    if (isDefault && !isDeepStrictEqual((this as Members)[key], twin)) return undefined
    twins.set(value, twin)
    return value
  })
}

function evaluate(expression: string, namespace: Members): unknown {
  // What a CommonJS file exports may be found only in its default export.
  const exports: Members = { ...(isPlain(namespace.default) && namespace.default), ...namespace }
  const name = /^[\p{ID_Continue}$]*/u.exec(expression)![0]
  if (!Object.hasOwn(exports, name)) {
    const names = Object.keys(namespace)
    const hint = names.length > 0 ? `it exports ${listOf(names.slice(0, 20), 'and')}` : 'export it'
    throw new Problem(`there is no export "${name}"`, didYouMean(name, names) ?? hint)
  }
  // `default` can be exported, but is no identifier.
  const code = `with (this) return this[${JSON.stringify(name)}]${expression.slice(name.length)}`
  return new Function(code).call(exports)
}

async function answer({ file, name, expression, wants }: HostRequest, load: Import): Promise<HostReply> {
  const value = await evaluate(expression, await load(name ?? pathToFileURL(file).href))
  if (wants === 'schema') {
    const first = await schemaOf(value, file)
    await pause(2)
    return { schema: withSteadyDefaults(first, await schemaOf(value, file)) }
  }
  if (typeof value === 'object' && value && !Array.isArray(value)) return { defaults: describe({ ...value }) }
  throw new Problem(
    `it is not an object but ${show(value, 0).slice(0, 100)}`,
    'name the object of defaults, or a call that returns it, such as resolveOptions({})',
  )
}

function failure(thrown: unknown): HostReply {
  if (thrown instanceof Problem) return { problem: thrown.message, hint: thrown.hint ?? '' }
  const frames = thrown instanceof Error ? (thrown.stack ?? '').split('\n') : []
  const place = frames.find(
    (line) => /^\s+at .*:\d+/.test(line) && !/node:|node_modules|host\.[jt]s/.test(line),
  )
  return {
    problem: [messageOf(thrown), place?.trim()].filter(Boolean).join('\n'),
    hint: 'fix the module, or install or build what it needs; it is imported to get this value, with only the environment variables in the option "commands.env"',
  }
}

/** Answers the request on stdin, and exits whatever the module has left running. */
export async function host(load: Import): Promise<never> {
  const request = JSON.parse(readFileSync(0, 'utf8')) as HostRequest
  writeFileSync(request.replyFile, JSON.stringify(await answer(request, load).catch(failure)))
  return process.exit(0)
}
