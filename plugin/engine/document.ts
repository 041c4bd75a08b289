import type Token from 'markdown-it/lib/token.mjs'
import type { CodeNode, ElementNode, MarkdownNode, Node, Snippet } from '../core/content/content.ts'
import type { Origin } from '../core/links/objects.ts'
import { walk } from '../core/content/walk.ts'
import { DIRECTIVE_TOKEN, blockOf } from '../languages/markdown/block-rule.ts'
import { isIncludeMarker } from './includes.ts'
import { importOf } from './snippet-imports.ts'

/** A page's Markdown, or Markdown that a directive returned, with the results of what it holds. */
export interface Document {
  origin(line: number): Origin
  /** By `tokenKeys`. */
  results: Map<string, Node[]>
  snippets: Map<string, Snippet>
}

/** Page Markdown within a directive's result, once it is resolved. */
export interface NestedDocument extends MarkdownNode {
  document: Document
}

export const emptyDocument = (origin: Document['origin']): Document => ({
  origin,
  results: new Map(),
  snippets: new Map(),
})

const keys = new WeakMap<Token, string>()

function writtenText(token: Token): string {
  const text = token.type === DIRECTIVE_TOKEN ? blockOf(token).source : token.content
  const lines = text.split('\n').filter((line) => !isIncludeMarker(line))
  return `${JSON.stringify(importOf(token))} ${lines.join('\n').trimEnd()}`
}

/**
 * Names each directive and fence by its whole text and how many like it came before, so that a result is never
 * shown for other text than it was made from. Line numbers would not do: a plugin may move the lines of a page.
 * A token keeps its first name, whatever later rules do to it.
 */
export function tokenKeys(): (token: Token) => string {
  const seen = new Map<string, number>()
  return (token) => {
    if (!keys.has(token)) {
      const text = writtenText(token)
      const count = seen.get(text) ?? 0
      seen.set(text, count + 1)
      keys.set(token, `${count} ${text}`)
    }
    return keys.get(token)!
  }
}

/** A result is cut around the Markdown in it, which Vue must compile. The rest is finished HTML. */
export type Piece =
  | { type: 'open' | 'close'; element: ElementNode }
  | { type: 'finished'; nodes: Node[]; enclosingId?: string }
  | { type: 'live'; node: NestedDocument }

const isLive = (node: Node): boolean =>
  typeof node !== 'string' &&
  (node.type === 'markdown' ||
    (node.type === 'element' && node.divided === true) ||
    ((node.type === 'element' || node.type === 'deferred') && node.children.some(isLive)))

function cut(nodes: Node[], enclosingId?: string): Piece[] {
  return nodes.flatMap((node): Piece[] => {
    if (typeof node !== 'string' && node.type === 'deferred') return cut(node.children, enclosingId)
    if (!isLive(node)) return [{ type: 'finished', nodes: [node], enclosingId }]
    const element = node as ElementNode | NestedDocument
    if (element.type === 'markdown') return [{ type: 'live', node: element }]
    const id = element.defines ? String(element.attributes.id) : enclosingId
    return [{ type: 'open', element }, ...cut(element.children, id), { type: 'close', element }]
  })
}

const pieces = new WeakMap<Node[], Piece[]>()

/** The same pieces each time for the same result, so that they can be keys. */
export function piecesOf(result: Node[]): Piece[] {
  if (!pieces.has(result)) pieces.set(result, cut(result))
  return pieces.get(result)!
}

/** Every piece of a document and of the documents in it. */
export function allPieces(document: Document): Piece[] {
  return [...document.results.values()]
    .flatMap(piecesOf)
    .flatMap((piece) => (piece.type === 'live' ? [piece, ...allPieces(piece.node.document)] : [piece]))
}

/** Calls `visit` for each node in the results of a document and of the documents in it. */
export function walkDocument({ results }: Document, visit: (node: Exclude<Node, string>) => void): void {
  walk([...results.values()].flat(), (node) =>
    node.type === 'markdown' ? walkDocument((node as NestedDocument).document, visit) : visit(node),
  )
}

export function codesIn(document: Document): CodeNode[] {
  const codes: CodeNode[] = []
  walkDocument(document, (node) => node.type === 'code' && codes.push(node))
  return codes
}
