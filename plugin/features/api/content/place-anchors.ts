// Puts the ids that other tools gave the sections of an entry where those sections now are.
import { anchor, toNodes } from '../../../core/content/build.ts'
import type { Content, Node, NodeOf } from '../../../core/content/nodes.ts'
import { textOf } from '../../../core/content/walk.ts'

export interface OtherAnchor {
  id: string
  /** The label of the field that it names, such as `Parameters`. */
  field?: string
  /** The index of the overload that holds it. */
  overload?: number
}

/** Fields and overloads, without what is in a field: a callback there has parameters of its own. */
function sectionsIn(nodes: Node[]): NodeOf<'field' | 'group'>[] {
  return nodes.flatMap((node) => {
    if (typeof node === 'string') return []
    if (node.type === 'folded') return sectionsIn(node.children)
    if (node.type === 'group') return [node, ...sectionsIn(node.children)]
    return node.type === 'field' ? [node] : []
  })
}

/** Adds each anchor to its field or overload in `content`. Returns those that have neither, for the entry's top. */
export function placeAnchors(anchors: OtherAnchor[], content: Content): Content {
  if (anchors.length === 0) return undefined
  const all = sectionsIn(toNodes(content))
  const overloads = all.filter((it) => it.type === 'group' && it.isOverload)
  return anchors.map(({ id, field, overload }) => {
    const group = overload === undefined ? undefined : overloads[overload]
    const near = group ? sectionsIn(group.children) : all
    const holder = near.find((it) => it.type === 'field' && textOf(it.title) === field) ?? group
    holder?.title.push(anchor(id))
    return !holder && anchor(id)
  })
}
