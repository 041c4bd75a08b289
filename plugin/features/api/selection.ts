// Which of a list of symbols a directive shows, and in what order.
import { API_KINDS, type ApiSymbol } from './model.ts'
import { commentsOf } from './summary.ts'

/** What a name is sorted and selected by: `$ZodType` and `_parse` go under Z and P. */
export const sortKey = (name: string): string => name.replace(/^[$_#]+/, '').toLowerCase()

/** `a-f`, `-f`, `g-`, `zoda-zodm`, or `x` for `x-x`. Each end includes the names that start with it. */
export function inRange(name: string, range: string): boolean {
  const [from = '', to = from] = range.split('-').map((end) => sortKey(end.trim()))
  const key = sortKey(name)
  return key >= from && key.slice(0, to.length) <= to
}

/** Whether a symbol is public, or else hidden by nothing but `@internal` where that is to be shown. */
export const isVisible = (symbol: ApiSymbol, withInternal = false): boolean =>
  !symbol.hidden ||
  (withInternal && !symbol.modifiers.includes('private') && commentsOf(symbol).some((it) => it.isInternal))

export const categoriesOf = (symbol: ApiSymbol): string[] =>
  commentsOf(symbol).flatMap(({ categories = [] }) => categories)

const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b))

export const byName = ({ shortName: a }: ApiSymbol, { shortName: b }: ApiSymbol): number =>
  compare(sortKey(a), sortKey(b)) || compare(a, b)

export const MEMBER_ORDERS = ['groupwise', 'alphabetical', 'bysource'] as const

/** By convention such a name is not for everyday use. `_` alone is, as in lodash. */
export const isUnderscored = ({ kind, shortName }: ApiSymbol): boolean =>
  kind !== 'member' && /^_./.test(shortName)

export function ordered(symbols: ApiSymbol[], order: (typeof MEMBER_ORDERS)[number]): ApiSymbol[] {
  if (order === 'alphabetical') return symbols.toSorted(byName)
  if (order === 'bysource') return symbols
  const group = (symbol: ApiSymbol): number =>
    ((isUnderscored(symbol) ? API_KINDS.length : 0) + API_KINDS.indexOf(symbol.kind)) * 2 +
    Number(!symbol.static)
  // The order of an enum's members is part of its meaning.
  return symbols.toSorted((a, b) => group(a) - group(b) || (a.kind === 'member' ? 0 : byName(a, b)))
}
