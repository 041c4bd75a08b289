// A directive's result is cut around the author's Markdown in it, which the site's own renderer must handle.
import type { MarkdownNode, Node } from '../../core/content/nodes.ts'
import { holdsMarkdown } from '../../core/content/walk.ts'
import { openingTag, type Element } from './elements.ts'
import { hasMarkup, markupOf, toHtml, type RenderContext } from './html.ts'

export type Piece =
  /** `of` is the node that the element stands for, if it is its outermost. */
  | { type: 'open' | 'close'; element: Element; of?: Exclude<Node, string> }
  | { type: 'finished'; node: Node }
  | { type: 'live'; node: MarkdownNode }

function around(element: Element, of?: Exclude<Node, string>): Piece[] {
  return [{ type: 'open', element, of }, ...element.children.flatMap(cut), { type: 'close', element, of }]
}

function cut(node: Node): Piece[] {
  if (typeof node === 'string') return [{ type: 'finished', node }]
  if (node.type === 'markdown') return [{ type: 'live', node }]
  if (node.type === 'deferred') return node.children.flatMap(cut)
  if (!(node.type === 'reference' && node.divided) && !holdsMarkdown(node))
    return [{ type: 'finished', node }]
  if (node.type === 'element') return around(node)
  if (node.type === 'replaceable') return node.children.flatMap(cut)
  if (!hasMarkup(node)) return [{ type: 'finished', node }]
  const markup = markupOf(node)
  const [root] = markup
  const isOne = markup.length === 1 && typeof root === 'object' && root.type === 'element'
  return isOne ? around(root, node) : markup.flatMap(cut)
}

const pieces = new WeakMap<Node[], Piece[]>()

/** The same pieces each time for the same result, so that they can be keys. */
export function piecesOf(result: Node[]): Piece[] {
  if (!pieces.has(result)) pieces.set(result, result.flatMap(cut))
  return pieces.get(result)!
}

/** For Markdown, which is the site's to render, this gives its source. */
export function pieceHtml(piece: Piece, context: RenderContext): string {
  if (piece.type === 'finished') return toHtml(piece.node, context)
  if (piece.type === 'live') return piece.node.text
  const { tag, attributes } = piece.element
  if (context.search) return '\n'
  return piece.type === 'open' ? openingTag(tag, attributes) : `</${tag}>`
}

/** Whether a piece's HTML is one `div`. */
export function isDiv(piece: Piece): boolean {
  if (piece.type !== 'finished') return false
  const [root, ...rest] = hasMarkup(piece.node) ? markupOf(piece.node) : [piece.node]
  return rest.length === 0 && typeof root === 'object' && root.type === 'element' && root.tag === 'div'
}
