import { inspect, types } from 'node:util'

const WHOLE = { depth: Infinity, maxArrayLength: Infinity, maxStringLength: Infinity }

/** A value in full, on one line unless `wrapped`. An error's stack is left out: it is not the same twice. */
export const showValue = (value: unknown, wrapped = false): string =>
  inspect(value, {
    ...WHOLE,
    ...(wrapped ? { breakLength: 72 } : { breakLength: Infinity, compact: Infinity }),
  }).replace(/\n +(?:at |\.\.\. \d+ lines matching).*?( \{|,)?$/gm, '$1')

export const isError = (value: unknown): value is Error =>
  value instanceof Error || types.isNativeError(value)

/** `Name: message`. A class that sets no name of its own goes by the name of the class. */
export function showThrown(thrown: unknown, by: 'class' | 'name' = 'class'): string {
  if (!isError(thrown)) return showValue(thrown)
  const name = by === 'class' && thrown.name === 'Error' ? thrown.constructor.name || 'Error' : thrown.name
  return thrown.message ? `${name}: ${thrown.message}` : name
}
