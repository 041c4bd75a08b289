// VitePress's containers and GitHub's alerts, which a comment may hold as a page does.
import type Token from 'markdown-it/lib/token.mjs'
import { label, node } from '../../core/content/build.ts'
import type { Node, Tone } from '../../core/content/nodes.ts'

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i

export const isContainer = (name: string): boolean =>
  ['info', 'tip', 'warning', 'danger', 'details'].includes(name)

/** `name` is a container's or an alert's. */
export function box(name: string, title: Node[], children: Node[]): Node {
  const words = title.length > 0 ? title : label(name === 'details' ? 'Details' : name.toUpperCase())
  return node('notice', { tone: name as Tone, title: words }, children)
}

/** Moves the `[!NOTE]` that starts a quote into the `info` of the quote's token. Inline text is not parsed yet. */
export function markAlerts(tokens: Token[]): void {
  tokens.forEach((token, index) => {
    const inline = token.type === 'blockquote_open' ? tokens[index + 2] : undefined
    const found = inline?.type === 'inline' && ALERT.exec(inline.content)
    if (!found) return
    token.info = found[1]!.toLowerCase()
    inline.content = inline.content.slice(found[0].length)
    if (inline.map) inline.map[0]++
    if (!inline.content) tokens[index + 1]!.hidden = tokens[index + 3]!.hidden = true
  })
}
