import type { LinkedContent } from '../../core/content/linked.ts'
import type { Content, MarkdownNode, Node, NodeOf } from '../../core/content/nodes.ts'
import type { Part } from './parts.ts'

export interface MarkdownContext extends LinkedContent {
  /** Where a path from the site's root leads from the file that is written. With nothing, a link is text. */
  href(url: string): string | undefined
  /** Told of each id, in order, with its heading's words if it has any. It returns the HTML of an anchor, or none. */
  target(id: string, heading?: string): string
  /** The author's Markdown, with its own directives and links written out. */
  markdown(node: MarkdownNode): string
  /** The text will pass through a tool that drops HTML and knows no tables. */
  isReparsed?: boolean
}

export interface Writer {
  context: MarkdownContext
  write(content: Content): Part[]
}

/** By type of node, how it is written. */
export type Rules = {
  [Type in Exclude<Node, string>['type']]: (node: NodeOf<Type>, writer: Writer) => Part | Part[]
}
