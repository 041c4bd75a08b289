import type { Node } from './content.ts'

/** Calls `visit` for each node that is not text, parents first. */
export function walk(nodes: Node[], visit: (node: Exclude<Node, string>) => void): void {
  for (const node of nodes) {
    if (typeof node === 'string') continue
    visit(node)
    if ('children' in node) walk(node.children, visit)
  }
}
