// VitePress's containers and GitHub's alerts, which a comment may hold as a page does.
import type Token from 'markdown-it/lib/token.mjs'
import { h, label, type ElementNode, type Node } from '../../core/content/content.ts'

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i

export const isContainer = (name: string): boolean =>
  ['info', 'tip', 'warning', 'danger', 'details'].includes(name)

/** A box that as yet holds only its title. */
export function container(name: string, title: Node[]): ElementNode {
  const words = title.length > 0 ? title : label(name === 'details' ? 'Details' : name.toUpperCase())
  return name === 'details'
    ? h('details', 'details custom-block', h('summary', {}, words))
    : h('div', `${name} custom-block`, h('p', 'custom-block-title', words))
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
