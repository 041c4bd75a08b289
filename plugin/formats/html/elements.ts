import { toNodes } from '../../core/content/build.ts'
import type { Attributes, Content, ElementNode, Node, NodeOf } from '../../core/content/nodes.ts'
import { escapeHtml } from './escape.ts'

export interface Element extends ElementNode {
  /** Left out of local search. */
  unsearchable?: boolean
  /** Its text is a script or a style sheet of Lockstep's own, and is not escaped. */
  isRaw?: boolean
  /** In place of `children`, for elements so many that they should not all exist at once. */
  makeChildren?: () => Node[]
  /** It is a link to this id of the page, with no text. */
  permalinkTo?: string
}

/** An element. A string in place of the attributes is its class. */
export function h(tag: string, attributes: Attributes | string = {}, ...children: Content[]): Element {
  return {
    type: 'element',
    tag,
    attributes: typeof attributes === 'string' ? { class: attributes } : attributes,
    children: toNodes(children),
  }
}

export const unsearchable = (element: Element): Element => ({ ...element, unsearchable: true })

export const classes = (...names: (string | false | undefined)[]): string | undefined =>
  names.filter(Boolean).join(' ') || undefined

export const separated = (items: Content[]): Content => items.map((item, index) => [index > 0 && ', ', item])

/** By type of node, the elements that stand for it. Their children may be other nodes, which get their turn. */
export type Markup = { [Type in Exclude<Node, string>['type']]: (node: NodeOf<Type>) => Content }

export function openingTag(tag: string, attributes: Attributes): string {
  let html = `<${tag}`
  for (const name in attributes) {
    const value = attributes[name]
    if (value === true) html += ` ${name}`
    else if (value !== undefined && value !== false) html += ` ${name}="${escapeHtml(String(value))}"`
  }
  return `${html}>`
}
