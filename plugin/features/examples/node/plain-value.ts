// `util.inspect` looks behind proxies, stops at getters and prints stacks. A claim is about none of that.
import { inspect, types } from 'node:util'

/** A getter may make a new object each time, without end. */
const MOST_COPIES = 100_000

function emptyLike(value: object): object | undefined {
  if (Array.isArray(value)) return new Array(value.length)
  if (value instanceof Map) return new Map()
  if (value instanceof Set) return new Set()
  if (value instanceof Error) {
    // With no frames in its stack, an error prints as `[Error: message]`.
    const stack = Error.prototype.toString.call(value)
    const hidden = { name: value.name, message: value.message, stack }
    const copy = new Error()
    for (const [key, held] of Object.entries(hidden))
      Object.defineProperty(copy, key, { value: held, configurable: true, enumerable: false })
    return copy
  }
  // Any other kind, such as a date or a promise, keeps its state where a copy cannot get it.
  return Object.prototype.toString.call(value) === '[object Object]' ? {} : undefined
}

/** A copy of a value that holds what its properties give when they are read. */
export function plainValue(whole: unknown): unknown {
  const copies = new Map<object, object>()
  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null || inspect.custom in value) return value
    if (copies.has(value)) return copies.get(value)
    const copy = emptyLike(value)
    if (!copy) return value
    if (copies.set(value, copy).size > MOST_COPIES) throw new RangeError('too many objects')
    if (copy instanceof Map)
      for (const [key, item] of value as typeof copy) copy.set(copyOf(key), copyOf(item))
    if (copy instanceof Set) for (const item of value as typeof copy) copy.add(copyOf(item))
    for (const key of Reflect.ownKeys(value)) {
      const { enumerable, get, set } = Object.getOwnPropertyDescriptor(value, key) ?? {}
      const isShown = enumerable || (types.isNativeError(copy) && (key === 'cause' || key === 'errors'))
      if (!isShown || (Object.hasOwn(copy, key) && !Array.isArray(copy))) continue
      const held = set && !get ? { set } : { value: copyOf(Reflect.get(value, key)) }
      Object.defineProperty(copy, key, { ...held, enumerable })
    }
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null)
  }
  try {
    const copy = copyOf(whole)
    // A class may have a tag or a size that only its real instances can give.
    inspect(copy, { depth: Infinity })
    return copy
  } catch {
    return whole
  }
}
