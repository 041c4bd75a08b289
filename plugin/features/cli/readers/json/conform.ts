// Holds a value to the few keywords of JSON Schema that the schemas of programs use.
import { Problem, didYouMean, listOf } from '../../../../core/project/problem.ts'

export interface Schema {
  $ref?: string
  $defs?: Record<string, Schema>
  /** Ends the hint "it takes …". */
  title?: string
  type?: string | string[]
  pattern?: string
  items?: Schema
  minItems?: number
  required?: string[]
  properties?: Record<string, Schema>
  additionalProperties?: boolean | Schema
}

/** The keys and indexes that lead to a field. */
export type FieldPath = (string | number)[]

/** Objects and lists inside one another. A subcommand takes two levels. */
export const MOST_LEVELS = 50
export const MOST_OBJECTS = 20_000

export class FieldProblem extends Problem {
  readonly path: FieldPath

  constructor(path: FieldPath, fault: string, hint: string) {
    const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    const name = (steps.length > 12 ? [...steps.slice(0, 4), '…', ...steps.slice(-4)] : steps).join('')
    super(`${name ? `"${name.replace(/^\./, '')}"` : 'the program'} ${fault}`, hint)
    this.path = path
  }
}

const typeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
  const kinds: Record<string, string> = { array: 'a list', object: 'an object', function: 'a function' }
  return Array.isArray(value) && value.length === 0 ? 'empty' : (kinds[typeOf(value)] ?? String(value))
}

/** A copy of `value` without its empty fields, or a `FieldProblem` for the first that the schema refuses. */
export function conform(value: unknown, root: Schema): unknown {
  let objects = 0

  function fields(given: Record<string, unknown>, schema: Schema, path: FieldPath): object {
    const { properties = {}, required = [], additionalProperties: others } = schema
    if (++objects > MOST_OBJECTS)
      throw new FieldProblem([], `has more than ${MOST_OBJECTS} parts`, 'describe each subcommand apart')
    const known = Object.keys(properties).filter((key) => key !== '$schema')
    const keys = new Set([...Object.keys(given).filter((key) => given[key] !== undefined), ...required])
    const entries = [...keys].map((key) => {
      const field = Object.hasOwn(properties, key) ? properties[key] : others
      if (field === false) {
        const hint = didYouMean(key, known) ?? `the fields are ${listOf(known, 'and')}`
        throw new FieldProblem([...path, key], 'is not a known field', hint)
      }
      return [key, typeof field === 'object' ? check(given[key], field, [...path, key]) : given[key]]
    })
    return Object.fromEntries(entries.filter(([, field]) => field !== null))
  }

  function check(given: unknown, schema: Schema, path: FieldPath): unknown {
    if (schema.$ref) return check(given, root.$defs![schema.$ref.replace('#/$defs/', '')]!, path)
    const { type, title, pattern, minItems = 0, items = {} } = schema
    if (type === undefined) return given
    if (path.length > MOST_LEVELS)
      throw new FieldProblem(
        path,
        `is more than ${MOST_LEVELS} levels deep`,
        'a command must not hold itself',
      )
    const fits =
      [type].flat().includes(typeOf(given)) &&
      !(typeof given === 'string' && pattern && !new RegExp(pattern, 'u').test(given)) &&
      !(Array.isArray(given) && given.length < minItems)
    if (!fits) {
      const fault = given === undefined ? 'is missing' : `cannot be ${shown(given)}`
      throw new FieldProblem(path, fault, `it takes ${title}`)
    }
    if (Array.isArray(given)) return Array.from(given, (item, index) => check(item, items, [...path, index]))
    return typeOf(given) === 'object' ? fields(given as Record<string, unknown>, schema, path) : given
  }

  return check(value, root, [])
}
