// What the site generator finds in a page. The engine sees no token and no parser.
import type { Snippet, TestResults } from '../core/content/code.ts'
import type { MarkdownNode, Node } from '../core/content/nodes.ts'
import type { DirectiveBlock } from '../core/directives/read-block.ts'
import type { Origin } from '../core/links/objects.ts'
import type { CodeSpan, PlainLink } from '../core/links/outline.ts'
import type { Heading } from '../core/links/site-view.ts'
import type { Diagnostic } from '../core/project/problem.ts'
import type { InlineLink } from '../core/links/link-target.ts'
import type { Document } from './document.ts'

/** What matters in Markdown before its directives have run. A `key` finds its result again when it is rendered. */
export type Block =
  | { type: 'heading'; level: number }
  | { type: 'fence'; key: string; code: Omit<Snippet, 'order'> }
  | { type: 'directive'; key: string; block: DirectiveBlock }
  | { type: 'diagnostic'; diagnostic: Diagnostic }

/** What a page shows, in order, once its directives have run. */
export type PagePart =
  | { type: 'heading'; heading: Heading }
  | { type: 'anchor'; id: string }
  | { type: 'fence'; snippet: Snippet }
  | { type: 'link'; link: InlineLink; at: Origin }
  | { type: 'span'; span: CodeSpan }
  /** Its front matter sets this option to false. */
  | { type: 'optOut'; of: 'spanLinks' | 'checkFences' }
  | { type: 'plainLink'; link: PlainLink }
  /** From a directive. One that holds the author's Markdown is entered and left around its parts. */
  | { type: 'content'; node: Node }
  | { type: 'enter' | 'leave'; node: Exclude<Node, string> }

export interface ScannedPage {
  /** With its includes expanded. */
  text: string
  /** Its source is past a limit, so none of it may be rendered. */
  refused: boolean
  /** From its front matter. */
  title?: string
  /** What is wrong with the page as a whole. */
  faults: Diagnostic[]
  origin: Document['origin']
  /** Each is made when its turn comes, since a command above a fence may write the file that it shows. */
  blocks: Iterable<Block>
  /** The blocks of Markdown that a directive returned. */
  blocksOf(markdown: MarkdownNode): Iterable<Block>
  /** The diagnostics are for whatever the page would show that did not run. */
  partsOf(resolved: {
    document: Document
    generatedIds: Set<string>
    results: TestResults
  }): Promise<{ parts: PagePart[]; diagnostics: Diagnostic[] }>
}
