// Works out `$ref`, `allOf`, `anyOf` and `oneOf`: a value fits a schema if it fits one of its alternatives.
import { distinct } from '../../model.ts'
import { isObject, type Documents, type Schema } from './documents.ts'

export interface Alternative {
  /** The value fits each of these, the outermost first. */
  all: Schema[]
  /** These apply under some condition, as `then` does. They add keys and rule nothing out. */
  maybe: Schema[]
  /** References to other sites, which apply too. */
  remote: string[]
}

const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef']
/** Choices within `allOf` multiply. Past this number, the later ones count as conditions. */
const MOST_ALTERNATIVES = 64
const MOST_LEVELS = 200

const anything = (): Alternative => ({ all: [], maybe: [], remote: [] })

const joined = (a: Alternative, b: Alternative): Alternative => ({
  all: distinct([...a.all, ...b.all]),
  maybe: distinct([...a.maybe, ...b.maybe]),
  remote: distinct([...a.remote, ...b.remote]),
})

const asCondition = (choices: Alternative[]): Alternative => ({
  all: [],
  maybe: distinct(choices.flatMap(({ all, maybe }) => [...all, ...maybe])),
  remote: distinct(choices.flatMap(({ remote }) => remote)),
})

/** The alternatives of a value that fits one from each list. */
export function fittingAll(lists: Alternative[][]): Alternative[] {
  return lists.reduce(
    (sofar, list) => {
      const isTooMany = sofar.length > 1 && list.length > 1 && sofar.length * list.length > MOST_ALTERNATIVES
      const choices = isTooMany ? [asCondition(list)] : list
      return sofar.flatMap((a) => choices.map((b) => joined(a, b)))
    },
    [anything()],
  )
}

/** `value` is what stands under `keyword` in `parent`, which is where a fault in it is reported. */
export type Expand = (value: unknown, parent: Schema, keyword: string) => Alternative[]

export function alternativeFinder({ follow, refuse }: Documents): Expand {
  const known = new Map<Schema, Alternative[]>()
  const open = new Set<Schema>()

  function branches(schema: Schema, keyword: string): Alternative[][] {
    const list = schema[keyword]
    if (!Array.isArray(list))
      return refuse(schema, keyword, `"${keyword}" is not an array`, 'put its schemas between [ and ]')
    return list.map((branch) => expand(branch, schema, keyword))
  }

  function alternativesOf(schema: Schema): Alternative[] {
    const lists: Alternative[][] = [[{ ...anything(), all: [schema] }]]
    for (const keyword of REFERENCES.filter((it) => it in schema)) {
      const target = follow(schema, keyword)
      const remote = [{ ...anything(), remote: [schema[keyword] as string] }]
      lists.push(target === undefined ? remote : expand(target, schema, keyword))
    }
    if ('allOf' in schema) lists.push(...branches(schema, 'allOf'))
    for (const keyword of ['anyOf', 'oneOf'])
      if (keyword in schema) lists.push(distinct(branches(schema, keyword).flat()))
    const dependent = [schema.dependentSchemas, schema.dependencies].filter(isObject).flatMap(Object.values)
    const conditional = [schema.then, schema.else, ...dependent].filter(isObject)
    lists.push([asCondition(conditional.flatMap((each) => expand(each, schema, 'then')))])
    const found = fittingAll(lists)
    if (found.length > 100 * MOST_ALTERNATIVES)
      refuse(schema, 'anyOf', 'this schema has too many alternatives', 'nest fewer choices in each other')
    return found
  }

  const expand: Expand = (value, parent, keyword) => {
    if (typeof value === 'boolean') return value ? [anything()] : []
    if (!isObject(value)) {
      const fault = `"${keyword}" holds ${JSON.stringify(value).slice(0, 40)}, which is no schema`
      return refuse(parent, keyword, fault, 'write an object, such as { "type": "string" }')
    }
    // This is how some generators write "never".
    if (value.not === true || (isObject(value.not) && Object.keys(value.not).length === 0)) return []
    if (known.has(value)) return known.get(value)!
    if (open.has(value) || open.size > MOST_LEVELS) {
      const fault = open.has(value) ? 'leads back to itself' : `leads through over ${MOST_LEVELS} schemas`
      refuse(
        parent,
        keyword,
        `"${keyword}" ${fault}`,
        'a schema may hold itself only in a property or an item',
      )
    }
    open.add(value)
    known.set(value, alternativesOf(value))
    open.delete(value)
    return known.get(value)!
  }
  return expand
}
