// Reads content.
import type { LateNode, Node, Target } from './nodes.ts'

/** What a late node shows. */
export type Expand = (node: LateNode) => Node[]

/** Calls `visit` for each node that is not text, parents first. With `expand`, late nodes count as what they show. */
export function walk(nodes: Node[], visit: (node: Exclude<Node, string>) => void, expand?: Expand): void {
  for (const node of nodes) {
    if (typeof node === 'string') continue
    if (expand && (node.type === 'late' || node.type === 'replaceable')) walk(expand(node), visit, expand)
    else {
      visit(node)
      if ('title' in node) walk(node.title, visit, expand)
      if ('children' in node) walk(node.children, visit, expand)
    }
  }
}

/** The words of some nodes, with no markup. */
export function textOf(nodes: Node[]): string {
  return nodes
    .map((node) => {
      if (typeof node === 'string') return node
      if ('children' in node) return textOf(node.children)
      return 'text' in node ? node.text : ''
    })
    .join('')
}

export const titleOf = (heading: { children: Node[] }): string => textOf(heading.children).trim()

/** Whether a node has an id, or will get one. */
export const isTarget = (node: object): node is Target =>
  Boolean((node as Target).id ?? (node as Target).defines)

/** Once a page is resolved, only its author's Markdown is left as Markdown. */
export const holdsMarkdown = (node: Node): boolean =>
  typeof node !== 'string' &&
  (node.type === 'markdown' ||
    ('title' in node && node.title.some(holdsMarkdown)) ||
    ('children' in node && node.children.some(holdsMarkdown)))

/** What stands between an option and the name of its value: nothing in `--color[=WHEN]`. */
export const valueGap = (value: string): string => (/^\[?=|^[:,]/.test(value) ? '' : ' ')

/** An option as its help writes it: `-o, --out <file>`. */
export const spellingOf = ({ flags, value }: { flags: string[]; value?: string }): string =>
  flags.join(', ') + (value ? (flags.length > 0 ? valueGap(value) : '') + value : '')
