// JSON, YAML and TOML as one kind of tree that knows where each key and value is.
import type { Scalar } from '../model.ts'

/** Parsers recurse, so a deeper file would overflow their stack. */
export const MOST_LEVELS = 200

export interface Pair {
  key: string
  /** Of the key. */
  start: number
  end: number
  value: Value
}

export type Value = { start: number } &
  /** `source` is set for a number that JSON in JavaScript would change, such as the largest 64-bit integer. */
  (
    | { is: 'scalar'; value: Scalar; source?: string }
    | { is: 'array'; items: Value[] }
    /** A key may come more than once. */
    | { is: 'object'; pairs: Pair[] }
    /** A value that is left out, or that JSON has no form for, such as a date. */
    | { is: 'other' }
  )

export function scalar(start: number, value: Scalar, source: string): Value {
  const isInexact = typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)
  return { is: 'scalar', start, value, ...(isInexact && { source }) }
}

/** A value as JSON on one line, with each number as exact as it was written. */
export function jsonOf(value: Value): string {
  if (value.is === 'scalar') return value.source ?? JSON.stringify(value.value)
  if (value.is === 'array') return `[${value.items.map(jsonOf).join()}]`
  if (value.is === 'other') return 'null'
  return `{${value.pairs.map((pair) => `${JSON.stringify(pair.key)}:${jsonOf(pair.value)}`).join()}}`
}

export class SyntaxFault extends Error {
  readonly offset: number

  constructor(message: string, offset: number) {
    super(message)
    this.offset = offset
  }
}

export const tooDeep = (offset: number): SyntaxFault =>
  new SyntaxFault(`it is more than ${MOST_LEVELS} levels deep`, offset)

/** Gives a function from an offset to its line and column, counted from 1. */
export function placeFinder(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]
  return (offset) => {
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (starts[middle]! <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - starts[low]! + 1 }
  }
}
