// The limits that a schema sets on a value, such as its minimum, under their labels.
import { jsonOf } from '../../data/tree.ts'
import { distinct } from '../../model.ts'
import type { Documents, Schema } from './documents.ts'

const LABELS = {
  minimum: 'Minimum',
  exclusiveMinimum: 'More than',
  maximum: 'Maximum',
  exclusiveMaximum: 'Less than',
  multipleOf: 'Multiple of',
  minLength: 'Minimum length',
  maxLength: 'Maximum length',
  minItems: 'Fewest items',
  maxItems: 'Most items',
  format: 'Format',
  pattern: 'Pattern',
}

/** The key that holds a limit. Draft 4 and OpenAPI 3.0 write "more than 0" as `minimum: 0, exclusiveMinimum: true`. */
function keyOf(schema: Schema, keyword: string): string | undefined {
  const [plain, exclusive] = /minimum$/i.test(keyword)
    ? ['minimum', 'exclusiveMinimum']
    : ['maximum', 'exclusiveMaximum']
  if (schema[exclusive] !== true) return keyword
  return keyword === exclusive ? plain : keyword === plain ? undefined : keyword
}

/** For a value that fits all of `schemas`: the strictest of its bounds, or each of its patterns. */
function limitsIn({ placeOf }: Documents, schemas: Schema[], keyword: string): string[] {
  const limits = schemas.flatMap((schema) => {
    const value = placeOf(schema).values.get(keyOf(schema, keyword) ?? '')
    if (value?.is !== 'scalar') return []
    if (typeof value.value === 'string') return { text: value.value, size: 0 }
    // zod states the range of all integers.
    const isLimit = typeof value.value === 'number' && Math.abs(value.value) !== Number.MAX_SAFE_INTEGER
    return isLimit ? { text: jsonOf(value), size: Number(value.value) } : []
  })
  const bound = /min|max/i.exec(keyword)?.[0].toLowerCase()
  if (bound) limits.sort((a, b) => (bound === 'min' ? b.size - a.size : a.size - b.size)).splice(1)
  return distinct(limits.map(({ text }) => text))
}

/** A value fits all the schemas of one of `branches`. A limit is listed if the branches of its type agree on it. */
export function limitsOf(documents: Documents, branches: Schema[][]): Record<string, string[]> {
  const facts: Record<string, string[]> = {}
  const types = branches.map((all) => all.find(({ type }) => type)?.type)
  for (const [keyword, label] of Object.entries(LABELS)) {
    const limits = branches.map((all) => limitsIn(documents, all, keyword))
    const limited = types.filter((_, index) => limits[index]!.length > 0)
    const [first, ...others] = limits.filter((_, index) => limited.includes(types[index]))
    // zod states the pattern behind each format.
    const isNoise = keyword === 'pattern' && facts.Format
    if (first && !isNoise && others.every((other) => String(other) === String(first))) facts[label] = first
  }
  return facts
}
