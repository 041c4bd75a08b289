// Content as Markdown that reads well on GitHub.
import { toNodes } from '../../core/content/build.ts'
import type { Content, Node } from '../../core/content/nodes.ts'
import { codeRules } from './code-rules.ts'
import { settleEmphasis } from './emphasis.ts'
import { entryRules } from './entry-rules.ts'
import { escapeText } from './escape.ts'
import { joinBlocks, joinLine, type Part } from './parts.ts'
import { proseRules } from './prose-rules.ts'
import type { MarkdownContext, Rules, Writer } from './writer.ts'

const RULES: Rules = { ...proseRules, ...codeRules, ...entryRules }

/** Text is escaped in whole runs, since `&` and `amp;` mean more together than apart. */
function withTextJoined(nodes: Node[]): Node[] {
  const joined: Node[] = []
  for (const node of nodes) {
    const last = joined.at(-1)
    if (typeof node === 'string' && typeof last === 'string') joined[joined.length - 1] = last + node
    else joined.push(node)
  }
  return joined
}

function partsOf(content: Content, context: MarkdownContext): Part[] {
  const writer: Writer = {
    context,
    write: (inner) =>
      withTextJoined(toNodes(inner)).flatMap((node) => {
        if (typeof node === 'string') return escapeText(node)
        return (RULES[node.type] as (node: Node, writer: Writer) => Part | Part[])(node, writer)
      }),
  }
  return writer.write(content)
}

/** Blocks, with no line break after the last. */
export const toMarkdown = (content: Content, context: MarkdownContext): string =>
  settleEmphasis(joinBlocks(partsOf(content, context)))

export const toInlineMarkdown = (content: Content, context: MarkdownContext): string =>
  settleEmphasis(joinLine(partsOf(content, context)))
