// A JSON Schema, of drafts 7 to 2020-12, as a `Config`.
import { Problem, didYouMean, listOf } from '../../../../core/project/problem.ts'
import type { Work } from '../../../../core/project/work.ts'
import { distinct, type Config, type Form, type Key, type Scalar, type Shape } from '../../model.ts'
import { alternativeFinder, fittingAll, type Alternative } from './alternatives.ts'
import { annotationReader } from './annotations.ts'
import { isObject, schemaDocuments, type Schema } from './documents.ts'

const TYPES = ['string', 'number', 'integer', 'boolean', 'null', 'array', 'object']
const OTHER_KEYS = ['additionalProperties', 'unevaluatedProperties']
const KEYWORDS = {
  object: ['properties', 'patternProperties', 'required', ...OTHER_KEYS],
  array: ['items', 'prefixItems', 'additionalItems'],
}
const MOST_FORMS = 50_000

function typeOfValue(value: unknown): string {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value
}

const allows = (types: string[], type: string): boolean =>
  types.includes(type) || (type === 'integer' && types.includes('number'))

/** Whether a schema asks nothing but to be one of some values. */
const isValueList = (schema: unknown): schema is Schema =>
  isObject(schema) && /^(?:const|enum)$/.test(Object.keys(schema).join())

/** The text that every key of a pattern starts with. A schema's own patterns are never run, as one may not end. */
const prefixOf = (pattern: string): string =>
  pattern.includes('|') ? '' : (/^\^((?:[\w-](?![*?{]))*)/.exec(pattern)?.[1] ?? '')

/** `pointer` names a part of the file, as `#/$defs/site` does. `text` is a schema that the code in `file` made. */
export function readSchema(
  work: Work,
  file: string,
  { pointer, text }: { pointer?: string; text?: string } = {},
): Pick<Config, 'root' | 'forms'> {
  const documents = schemaDocuments(work)
  const { placeOf, refuse } = documents
  const expand = alternativeFinder(documents)
  const { describe, describeValue, docsOf } = annotationReader(work.project, documents)
  const forms: Form[] = []
  const ids = new Map<string, number>()
  const pending: (() => void)[] = []

  /** What is in a form is read later, since it may be that very form. */
  function formId(identity: unknown, read: () => Form): number {
    const key = JSON.stringify(identity)
    if (ids.has(key)) return ids.get(key)!
    const id = ids.size
    if (id > MOST_FORMS) {
      const hint = 'name a part of it, as in schema.json#/$defs/site'
      throw new Problem(`this schema has more than ${MOST_FORMS} types`, hint, { file, line: 1 })
    }
    ids.set(key, id)
    pending.push(() => (forms[id] = read()))
    return id
  }
  const simple = (form: Form): number => formId(form, () => form)
  const anything = (): Shape => [simple({ is: 'unknown', text: 'any' })]

  function mapOf(schema: Schema, keyword: string): Schema {
    const map = schema[keyword] ?? (Object.create(null) as Schema)
    if (isObject(map)) return map
    return refuse(schema, keyword, `"${keyword}" is not an object`, 'write { "NAME": { "type": "string" } }')
  }

  function typesOf(schema: Schema): string[] {
    const types = [schema.type, schema.nullable === true ? 'null' : []]
      .flat()
      .map((it) => (typeof it === 'string' ? it : JSON.stringify(it)))
    const unknown = types.find((type) => !TYPES.includes(type) && type !== 'any')
    if (unknown === undefined) return types.includes('any') ? TYPES : types
    return refuse(
      schema,
      'type',
      `"${unknown}" is no type`,
      didYouMean(unknown, TYPES) ?? `use ${listOf(TYPES)}`,
    )
  }

  function readKeys({ all, maybe }: Alternative): Key[] {
    const maps = (schemas: Schema[]): Schema[] => schemas.map((schema) => mapOf(schema, 'properties'))
    const [sure, conditional] = [maps(all), maps(maybe)]
    const required = new Set(all.flatMap(({ required }) => (Array.isArray(required) ? required : [])))
    return distinct([...sure, ...conditional].flatMap((map) => Object.keys(map))).flatMap((name) => {
      const inEach = (maps: Schema[]): Alternative[][] =>
        maps.filter((map) => name in map).map((map) => expand(map[name], map, name))
      const lists = inEach(sure)
      const alternatives = lists.length > 0 ? fittingAll(lists) : inEach(conditional).flat()
      const shape = shapeOf(alternatives)
      return shape.length > 0 ? { name, shape, required: required.has(name), docs: docsOf(alternatives) } : []
    })
  }

  function readObject(alternative: Alternative): Form {
    const schemas = [...alternative.all, ...alternative.maybe]
    const keys = readKeys(alternative)
    const patterned = schemas.flatMap((schema) => {
      const map = mapOf(schema, 'patternProperties')
      return Object.keys(map).map((it) => ({
        prefix: prefixOf(it),
        shape: shapeOf(expand(map[it], map, it)),
      }))
    })
    const stated = alternative.all.flatMap((schema) =>
      OTHER_KEYS.filter((it) => it in schema).map((it) => expand(schema[it], schema, it)),
    )
    // An object that lists its keys and says nothing of others is taken to have no others, so that a slip shows.
    const isFree = keys.length + patterned.length === 0
    const rest = stated.length > 0 ? shapeOf(fittingAll(stated)) : isFree ? anything() : []
    const others = [...patterned, { prefix: '', shape: rest }].filter(({ shape }) => shape.length > 0)
    return { is: 'object', keys, others, ...(alternative.remote.length > 0 && { isPartial: true }) }
  }

  function readArray({ all }: Alternative): Form {
    const tuple = all.find((schema) => Array.isArray(schema.prefixItems ?? schema.items))
    const listed = (tuple?.prefixItems ?? tuple?.items ?? []) as unknown[]
    const leading = listed.map((item) => shapeOf(expand(item, tuple!, 'items')))
    const lists = all.flatMap((schema) => {
      const keyword = Array.isArray(schema.items) ? 'additionalItems' : 'items'
      return keyword in schema ? [expand(schema[keyword], schema, keyword)] : []
    })
    const isFull = typeof tuple?.maxItems === 'number' && tuple.maxItems <= leading.length
    return { is: 'array', leading, items: isFull ? [] : shapeOf(fittingAll(lists)) }
  }

  function valuesOf(schema: Schema): unknown[] {
    if ('const' in schema) return [schema.const]
    if (Array.isArray(schema.enum)) return schema.enum
    return refuse(schema, 'enum', '"enum" is not an array', 'put its values between [ and ]')
  }

  function literal(value: unknown, schema: Schema, index: number, isOneOfMany: boolean): number {
    if (typeof value === 'object' && value) return simple({ is: 'unknown', text: JSON.stringify(value) })
    const description =
      describeValue(schema, index) ?? (isOneOfMany && 'const' in schema ? describe([schema]) : undefined)
    return simple({ is: 'literal', value: value as Scalar, description })
  }

  function formsOfAlternative(alternative: Alternative, isOneOfMany: boolean): Shape {
    const { all, maybe, remote } = alternative
    const stated = all.filter((schema) => 'type' in schema).map(typesOf)
    const fits = (type: string): boolean => stated.every((types) => allows(types, type))
    const [listing, ...narrower] = all.filter((schema) => 'const' in schema || 'enum' in schema)
    if (listing) {
      const textsOf = (schema: Schema): Set<string> =>
        new Set(valuesOf(schema).map((it) => JSON.stringify(it)))
      const others = narrower.map(textsOf)
      const banned = all
        .map(({ not }) => not)
        .filter(isValueList)
        .map(textsOf)
      return valuesOf(listing).flatMap((value, index) =>
        fits(typeOfValue(value)) &&
        others.every((texts) => texts.has(JSON.stringify(value))) &&
        !banned.some((texts) => texts.has(JSON.stringify(value)))
          ? literal(value, listing, index, isOneOfMany)
          : [],
      )
    }

    const about = (type: 'object' | 'array', schemas: Schema[]): Schema[] =>
      schemas.filter((schema) => KEYWORDS[type].some((keyword) => keyword in schema))
    const implied = (['object', 'array'] as const).filter(
      (type) => about(type, [...all, ...maybe]).length > 0,
    )
    const types = stated.length > 0 ? distinct(stated.flat()).filter(fits) : implied
    if (stated.length + implied.length === 0) return [simple({ is: 'unknown', text: remote[0] ?? 'any' })]
    return types.map((type) => {
      if (type === 'null') return simple({ is: 'literal', value: null })
      if (type !== 'object' && type !== 'array') return simple({ is: type as 'string' })
      // Two references to one definition are one form, by which recursion is found.
      const identity = [all, maybe].map((schemas) => about(type, schemas).map((it) => placeOf(it).id))
      return formId([type, identity, remote], () => (type === 'object' ? readObject : readArray)(alternative))
    })
  }

  const shapeOf = (alternatives: Alternative[]): Shape =>
    distinct(alternatives.flatMap((each) => formsOfAlternative(each, alternatives.length > 1)))

  const whole = documents.open(file, text)
  if (!isObject(whole)) return { root: [], forms }
  const start = pointer ? documents.part(whole, pointer) : whole
  const root = shapeOf(expand(start, whole, '$ref'))
  for (const read of pending) read()
  return { root, forms }
}
