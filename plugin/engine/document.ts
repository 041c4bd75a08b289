import type { Snippet } from '../core/content/code.ts'
import type { MarkdownNode, Node, WithTitle } from '../core/content/nodes.ts'
import { walk, type Expand } from '../core/content/walk.ts'
import type { Origin } from '../core/links/objects.ts'

/** A page's Markdown, or Markdown that a directive returned, with the results of what it holds. */
export interface Document {
  origin(line: number): Origin
  /** By the keys of their blocks. */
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

/** A copy that can be given ids of its own. */
export function copyNodes(nodes: Node[]): Node[] {
  return nodes.map((node) => {
    if (typeof node === 'string') return node
    const copy = { ...node } as Node &
      Partial<Pick<WithTitle<string>, 'title' | 'children'> & { document: Document }>
    if (copy.title) copy.title = copyNodes(copy.title)
    if (copy.children) copy.children = copyNodes(copy.children)
    if (copy.document) {
      const results = [...copy.document.results].map(([key, result]) => [key, copyNodes(result)] as const)
      copy.document = { ...copy.document, results: new Map(results) }
    }
    return copy
  })
}

/** Calls `visit` for each node in the results of a document and of the documents in it. */
export function walkDocument(
  { results }: Document,
  visit: (node: Exclude<Node, string>) => void,
  expand?: Expand,
): void {
  walk(
    [...results.values()].flat(),
    (node) =>
      node.type === 'markdown' && 'document' in node
        ? walkDocument((node as NestedDocument).document, visit, expand)
        : visit(node),
    expand,
  )
}
