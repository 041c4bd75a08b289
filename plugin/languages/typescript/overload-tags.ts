// One JSDoc comment may hold all the overloads of a function. The compiler copies it whole above each one that it
// declares, so it is met in TypeScript too.
import type { TagSection } from './comment-tags.ts'
import { ts } from './ts-morph.cjs'

export interface OverloadTags {
  /** The function's own: what stands before the first `@overload`, and after the last one's `@returns`. */
  shared: TagSection[]
  overloads: TagSection[][]
}

/** Nothing, unless the comment has several overloads. */
export function splitOverloads(sections: TagSection[]): OverloadTags | undefined {
  const starts = [...sections.keys()].filter((at) => sections[at]!.tag === 'overload')
  if (starts.length < 2) return undefined
  const returns = sections.findIndex(({ tag }, at) => at > starts.at(-1)! && /^returns?$/.test(tag))
  const rest = returns < 0 ? [] : sections.slice(returns + 1)
  // Without parameters of its own, what follows is more about the last overload.
  const end = rest.some(({ tag }) => tag === 'param') ? returns + 1 : sections.length
  return {
    shared: [...sections.slice(0, starts[0]), ...sections.slice(end)],
    overloads: starts.map((start, index) => sections.slice(start, starts[index + 1] ?? end)),
  }
}

/** What such a comment says of the declaration under it: an implementation, or one of the compiler's copies. */
export function tagsAbout(node: ts.Node, { shared, overloads }: OverloadTags): TagSection[] {
  if (node.flags & ts.NodeFlags.JavaScriptFile) return shared
  const { declarations = [] } = (node as { symbol?: ts.Symbol }).symbol ?? {}
  const signatures = declarations.filter(({ kind }) => kind === node.kind)
  const own =
    signatures.length === overloads.length ? overloads[signatures.indexOf(node as ts.Declaration)] : []
  return [shared[0]!, ...(own ?? []), ...shared.slice(1)]
}
