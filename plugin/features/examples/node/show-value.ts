import buffer from 'node:buffer'
import { inspect, types } from 'node:util'
import { plainValue } from './plain-value.ts'

const WHOLE = { depth: Infinity, maxArrayLength: Infinity, maxStringLength: Infinity }

/** A value in full, on one line unless `wrapped`. An error's stack is left out: it is not the same twice. */
export function showValue(value: unknown, wrapped = false): string {
  const layout = wrapped ? { breakLength: 72 } : { breakLength: Infinity, compact: Infinity }
  // No option lifts a buffer's limit, and what the example itself logs must keep it.
  const { INSPECT_MAX_BYTES } = buffer
  Object.assign(buffer, { INSPECT_MAX_BYTES: Infinity })
  try {
    return inspect(value, { ...WHOLE, ...layout }).replace(
      /\n +(?:at |\.\.\. \d+ lines matching).*?( \{|,)?$/gm,
      '$1',
    )
  } finally {
    Object.assign(buffer, { INSPECT_MAX_BYTES })
  }
}

/** The value as code sees it, which is the form to report and to write. */
export const showPlain = (value: unknown, wrapped = false): string => showValue(plainValue(value), wrapped)

/** The forms in which an author may write a value. */
export const formsOf = (value: unknown): string[] => [...new Set([showPlain(value), showValue(value)])]

export const isError = (value: unknown): value is Error =>
  value instanceof Error || types.isNativeError(value)

/** `Name: message`. A class that sets no name of its own goes by the name of the class. */
export function showThrown(thrown: unknown, by: 'class' | 'name' = 'class'): string {
  if (!isError(thrown)) return showValue(thrown)
  const name = by === 'class' && thrown.name === 'Error' ? thrown.constructor.name || 'Error' : thrown.name
  return thrown.message ? `${name}: ${thrown.message}` : name
}
