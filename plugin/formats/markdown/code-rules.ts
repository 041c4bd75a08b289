// Code, terminals and signatures as fences.
import { inlineCode, label, link } from '../../core/content/build.ts'
import { MARK_LABELS } from '../../core/content/code.ts'
import type { CodeNode, Node, NodeOf } from '../../core/content/nodes.ts'
import { textOf } from '../../core/content/walk.ts'
import { fence } from '../../core/text/fence.ts'
import { block, joinLine, marked, toBlocks, type Part } from './parts.ts'
import { titleLine } from './prose-rules.ts'
import type { Rules, Writer } from './writer.ts'

function testResult({ snippet, isHidden }: NodeOf<'testResult'>, { write, context }: Writer): Part[] {
  const mark = !isHidden && context.resultOf(snippet)?.mark
  return mark ? toBlocks([marked('*', write(label(MARK_LABELS[mark])))]) : []
}

function codeBlock({ title, children }: NodeOf<'codeBlock'>, writer: Writer): Part[] {
  const { snippet } = children[0] as CodeNode
  return [
    ...titleLine(title, writer),
    ...writer.write([children, snippet && { type: 'testResult', snippet }]),
  ]
}

function terminal({ id, title, language, children }: NodeOf<'terminal'>, writer: Writer): Part[] {
  const hasPrompt = children.some((child) => typeof child !== 'string' && child.type === 'terminalText')
  return [...titleLine(title, writer, id), block(fence(textOf(children), hasPrompt ? 'console' : language))]
}

/** A fence cannot hold links, so those to the site's own entries follow it. */
export function signature({ children }: { children: Node[] }, { write, context }: Writer): Part[] {
  const { text, links = [] } = children[0] as CodeNode
  const written = links.flatMap(({ start, end, to }) => {
    const found = context.site.resolve(to)
    const isOwn = 'entry' in found && found.entry && context.href(found.url)
    return isOwn ? [joinLine(write(link(to, inlineCode(text.slice(start, end)))))] : []
  })
  const types = [...new Set(written)].join(', ')
  return [...write(children), ...toBlocks(types ? [...write(label('Types')), `: ${types}`] : [])]
}

export const codeRules = {
  code: ({ text, language }) => block(fence(text, language)),
  terminalText: ({ children }, { write }) => write(children),
  sourcePage: ({ children }, { write }) => write(children),
  // A site with errors is not written.
  diagnostics: () => [],
  codeBlock,
  terminal,
  testResult,
  signature,
  longSignature: signature,
} satisfies Partial<Rules>
