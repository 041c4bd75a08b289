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

export type Value = { start: number } & (
  | { is: 'scalar'; value: Scalar }
  | { is: 'array'; items: Value[] }
  /** A key may come more than once. */
  | { is: 'object'; pairs: Pair[] }
  /** A value that is left out, or that JSON has no form for, such as a date. */
  | { is: 'other' }
)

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
