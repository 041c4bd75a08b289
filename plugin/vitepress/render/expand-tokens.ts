// Puts the results of directives into the tokens of a page.
import type StateCore from 'markdown-it/lib/rules_core/state_core.mjs'
import type Token from 'markdown-it/lib/token.mjs'
import type { Snippet } from '../../core/content/code.ts'
import { titleOf, walk } from '../../core/content/walk.ts'
import { escapeHtml } from '../../formats/html/escape.ts'
import { openingTag } from '../../formats/html/elements.ts'
import { claimId } from '../../core/links/ids.ts'
import { DIRECTIVE_TOKEN, blockOf } from '../../languages/markdown/block-rule.ts'
import { unwrap, type DirectiveBlock } from '../../core/directives/read-block.ts'
import type { Document, NestedDocument } from '../../engine/document.ts'
import { piecesOf, type Piece } from '../../formats/html/pieces.ts'
import { tokenKeys } from '../scan/token-keys.ts'
import { asWritten } from '../../engine/run-directives.ts'

export const PIECE_TOKEN = 'lockstep_piece'
export const UNSEEN_TOKEN = 'lockstep_unseen'

export const pieceOf = (token: Token): Piece => token.meta as Piece
export const snippetOf = (token: Token): Snippet | undefined => token.meta?.lockstepSnippet
/** The document that a token was written in. */
export const documentOf = (token: Token): Document | undefined => token.meta?.lockstepDocument

/** Replaces each directive by its pieces, and the Markdown among those by its tokens. */
export function expandTokens(state: StateCore, tokens: Token[], document: Document | undefined): Token[] {
  const keyOf = tokenKeys()

  function pieceTokens(piece: Piece): Token[] {
    if (piece.type !== 'live')
      return [Object.assign(new state.Token(PIECE_TOKEN, '', 0), { meta: piece, block: true })]
    const { text, inline } = piece.node
    const nested = inline
      ? [Object.assign(new state.Token('inline', '', 0), { content: text, map: [0, 1], children: [] })]
      : []
    if (!inline) state.md.block.parse(text, state.md, state.env, nested)
    return expandTokens(state, nested, (piece.node as NestedDocument).document)
  }

  /** A code group makes a tab of each HTML block that has a title, and leaves it to the first to show itself. */
  function asTab(inner: Token[], { lines, argument, name }: DirectiveBlock, first: boolean): Token[] {
    const caption = lines.map((line) => /^\s*:caption:\s+(.*\S)/i.exec(line)?.[1]).find(Boolean)
    const attributes = {
      class: `vp-block ls-tab${first ? ' active' : ''}`,
      'data-title': unwrap(caption ?? argument) || name,
    }
    const html = (content: string): Token => Object.assign(new state.Token('html_block', '', 0), { content })
    return [html(openingTag('div', attributes)), ...inner, html('</div>')]
  }

  let group: Token | undefined
  return tokens.flatMap((token, index) => {
    if (token.type.startsWith('container_code-group_')) group = token.nesting === 1 ? token : undefined
    if (token.type === DIRECTIVE_TOKEN) {
      const result = document?.results.get(keyOf(token)) ?? [asWritten(blockOf(token))]
      const inner = piecesOf(result).flatMap(pieceTokens)
      for (const nested of inner) nested.level += token.level
      return group ? asTab(inner, blockOf(token), tokens[index - 1] === group) : inner
    }
    if (token.type === 'inline' || token.type.startsWith('container_'))
      token.meta = { ...token.meta, lockstepDocument: document }
    if (token.type === 'fence')
      token.meta = { ...token.meta, lockstepSnippet: document?.snippets.get(keyOf(token)) }
    return [token]
  })
}

/** Gives another id to an author's heading that has an entry's. The entry keeps its id, which is a public URL. */
export function renameClashingHeadings(tokens: Token[], generated: Set<string>): void {
  const headings = tokens.flatMap((token, index) => (token.type === 'heading_open' ? [{ token, index }] : []))
  const taken = new Set([...generated, ...headings.map(({ token }) => token.attrGet('id') ?? '')])
  for (const { token, index } of headings) {
    const id = token.attrGet('id')
    if (!id || !generated.has(id)) continue
    const free = claimId(id, taken)
    token.attrSet('id', free)
    tokens[index + 1]!.children?.findLast((child) => child.attrGet('href') === `#${id}`)?.attrSet(
      'href',
      `#${free}`,
    )
  }
}

/**
 * A directive's `text()` writes entities, which VitePress would spell out in a heading's id and title. The text of
 * inline code counts there as it is.
 */
export function decodeHeadings(tokens: Token[], page: Document): void {
  tokens.forEach((token, index) => {
    if (tokens[index - 1]?.type !== 'heading_open' || documentOf(token) === page) return
    for (const child of token.children ?? []) {
      if (child.info !== 'entity' || !/^&#\d+;$/.test(child.markup)) continue
      Object.assign(child, { type: 'code_inline', meta: { lockstepHtml: escapeHtml(child.content) } })
    }
  })
}

/** `[[toc]]` repeats titles without escaping their braces, which Vue would read. */
export function guardContents(tokens: Token[]): void {
  const hasBraces = (token: Token): boolean =>
    (token.children ?? []).some(
      ({ content, meta }) => content.includes('{') && (token.type === UNSEEN_TOKEN || meta?.lockstepHtml),
    )
  if (!tokens.some((token, index) => tokens[index - 1]?.type === 'heading_open' && hasBraces(token))) return
  for (const token of tokens) if (token.type === 'toc_open') token.attrSet('v-pre', '')
}

/** Tokens that render nothing, from which VitePress learns a piece's headings for `[[toc]]` and the page's data. */
export function unseenHeadings(state: StateCore, piece: Piece): Token[] {
  const tokens: Token[] = []
  walk(piece.type === 'finished' ? [piece.node] : [], (node) => {
    if (node.type !== 'heading') return
    const tag = `h${Math.min(node.depth + 1, 6)}`
    const children = [Object.assign(new state.Token('text', '', 0), { content: titleOf(node) })]
    tokens.push(
      Object.assign(new state.Token('heading_open', tag, 1), { hidden: true, attrs: [['id', node.id]] }),
      Object.assign(new state.Token(UNSEEN_TOKEN, '', 0), { content: titleOf(node), children }),
      Object.assign(new state.Token('heading_close', tag, -1), { hidden: true }),
    )
  })
  return tokens
}
