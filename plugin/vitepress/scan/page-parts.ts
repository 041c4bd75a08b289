import type Token from 'markdown-it/lib/token.mjs'
import type { Document } from '../../engine/document.ts'
import type { PagePart } from '../../engine/scanned.ts'
import { unescapeHtml } from '../../formats/html/escape.ts'
import { inlineLinkOf } from '../../languages/markdown/link-rule.ts'
import { PIECE_TOKEN, documentOf, pieceOf, snippetOf } from '../render/expand-tokens.ts'
import { codeSpans } from './code-spans.ts'
import type { RenderedLinks } from './rendered-links.ts'

const HTML_ID = /\s(?:id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g

const titleIn = ({ children }: Token): string =>
  children!
    .filter(({ type }) => ['text', 'code_inline', 'emoji'].includes(type))
    .map(({ type, content }) => (type === 'text' ? unescapeHtml(content) : content))
    .join('')
    .trim()

/** The parts of a page, from its tokens once directives are expanded and inline tokens parsed. */
export function pageParts(tokens: Token[], page: Document, rendered: RenderedLinks): PagePart[] {
  const parts = rendered.ids.map((id): PagePart => ({ type: 'anchor', id }))
  let line = 0

  function readIds(token: Token): void {
    const written = token.type.startsWith('html_') ? [...token.content.matchAll(HTML_ID)] : []
    for (const id of [token.attrGet('id'), ...written.flatMap((match) => match.slice(1))])
      if (id) parts.push({ type: 'anchor', id })
  }

  function readInline(token: Token): void {
    const { origin } = documentOf(token) ?? page
    let breaks = 0
    for (const child of token.children ?? []) {
      readIds(child)
      if (child.type.endsWith('break')) breaks++
      const plain = rendered.links.get(child)
      if (plain && (plain.isChecked || !/^([a-z][\w+.-]*:|\/\/)/i.test(plain.href)))
        parts.push({ type: 'plainLink', link: { ...plain, at: origin(line + breaks) } })
      const link = inlineLinkOf(child)
      if (link) parts.push({ type: 'link', link, at: origin(line + link.line) })
    }
  }

  tokens.forEach((token, index) => {
    line = token.map?.[0] ?? line
    readIds(token)
    if (token.type === 'inline') {
      readInline(token)
      for (const [, span] of codeSpans(tokens, index)) parts.push({ type: 'span', span })
    } else if (token.type === 'fence' && snippetOf(token))
      parts.push({ type: 'fence', snippet: snippetOf(token)! })
    else if (token.type === 'heading_open' && token.attrGet('id')) {
      const [level, title] = [Number(token.tag.slice(1)), titleIn(tokens[index + 1]!)]
      parts.push({ type: 'heading', heading: { level, id: token.attrGet('id')!, title, generated: false } })
    } else if (token.type === PIECE_TOKEN) {
      const piece = pieceOf(token)
      if (piece.type === 'finished') parts.push({ type: 'content', node: piece.node })
      else if (piece.type !== 'live' && piece.of)
        parts.push({ type: piece.type === 'open' ? 'enter' : 'leave', node: piece.of })
    }
  })
  return parts
}
