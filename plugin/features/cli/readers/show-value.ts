const DEEPEST = 4

function show(value: unknown, depth: number): string {
  if (typeof value === 'string') return depth === 0 ? value : JSON.stringify(value)
  // A function written in place is named after the key that holds it.
  if (typeof value === 'function') return /^(default)?$/.test(value.name) ? '(computed)' : value.name
  if (typeof value !== 'object' || value === null) return String(value)
  if (depth > DEEPEST) return '…'

  const stream = (['stdin', 'stdout', 'stderr'] as const)[(value as { fd?: number }).fd ?? -1]
  if (stream) return stream
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (Array.isArray(value) || value instanceof Set)
    return `[${[...value].map((item) => show(item, depth + 1)).join(', ')}]`

  const prototype = Object.getPrototypeOf(value) as object | null
  if (value instanceof Map || prototype === null || prototype === Object.prototype) {
    const entries = value instanceof Map ? [...value] : Object.entries(value)
    const shown = entries.map(([key, item]) => `${show(key, 0)}: ${show(item, depth + 1)}`)
    return shown.length > 0 ? `{ ${shown.join(', ')} }` : '{}'
  }
  const text = String(value)
  return text.startsWith('[object ') ? value.constructor.name || 'object' : text
}

/** A default or a choice as a reader would write it; nothing for one that is not set. */
export const showValue = (value: unknown): string | undefined =>
  value === undefined || value === null ? undefined : show(value, 0)

export const showValues = (values: Iterable<unknown> | undefined): string[] | undefined =>
  values && [...values].map((value) => show(value, 0))
