import type Token from 'markdown-it/lib/token.mjs'
import type { InSection, PageOutline } from '../core/links/outline.ts'
import { titleOf, type LinkNode, type Node } from '../core/content/content.ts'
import { unescapeHtml } from '../formats/html/escape.ts'
import type { Heading, PageInfo } from '../core/links/site-view.ts'
import { walk } from '../core/content/walk.ts'
import { inlineLinkOf, linkNode } from '../languages/markdown/link-rule.ts'
import type { Document } from './document.ts'
import { PIECE_TOKEN, documentOf, pieceOf, snippetOf } from './expand-tokens.ts'
import type { RenderedLinks } from './rendered-links.ts'

const HTML_ID = /\s(?:id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g

export interface OutlineInput {
  page: PageInfo
  /** Expanded, with inline tokens parsed. */
  tokens: Token[]
  document: Document
  rendered: RenderedLinks
  title: unknown
  /** Whether a broken link is only a warning. */
  lenient: boolean
}

/** The outline of a page, and the author's `{@link}`s in it, in order. */
export function readOutline(input: OutlineInput): { outline: PageOutline; links: LinkNode[] } {
  const { path, file, route, url, locale } = input.page
  const outline: PageOutline = {
    ...{ path, file, route, url, locale, title: '' },
    ...{ headings: [], definitions: [], references: [], snippets: [], notes: [], plainLinks: [] },
    ...{ prefixes: new Set(), anchors: new Set(input.rendered.ids) },
  }
  const links: LinkNode[] = []
  let heading: Heading | undefined
  let line = 0
  /** How many entries are open around the author's text. */
  let entryDepth = 0
  const here = (): InSection<object> => ({ heading, inEntry: entryDepth > 0 })

  function readNode(node: Exclude<Node, string>): void {
    if (node.type === 'heading' || node.type === 'element') {
      const id = node.type === 'heading' ? node.id : node.attributes.id?.toString()
      if (id) outline.anchors.add(id)
      if (node.defines) outline.definitions.push({ object: node.defines, id: id! })
    }
    if (node.type === 'heading') {
      outline.headings.push({ level: node.depth + 1, id: node.id!, title: titleOf(node), generated: true })
    } else if (node.type === 'link' && 'target' in node.to)
      outline.prefixes.add(node.to.target.split(':')[0]!)
    else if (node.type === 'code' && node.snippet) outline.snippets.push({ snippet: node.snippet, ...here() })
    else if (node.type === 'note') outline.notes.push({ kind: node.kind, value: node.value, ...here() })
  }

  function readIds(token: Token): void {
    const written = token.type.startsWith('html_') ? [...token.content.matchAll(HTML_ID)] : []
    for (const id of [token.attrGet('id'), ...written.flatMap((match) => match.slice(1))])
      if (id) outline.anchors.add(id)
  }

  function readInline(token: Token): void {
    const { origin } = documentOf(token) ?? input.document
    let breaks = 0
    for (const child of token.children ?? []) {
      readIds(child)
      if (child.type.endsWith('break')) breaks++
      const link = input.rendered.links.get(child)
      if (link && (link.isChecked || !/^([a-z][\w+.-]*:|\/\/)/i.test(link.href)))
        outline.plainLinks.push({ ...link, at: origin(line + breaks) })

      const written = inlineLinkOf(child)
      if (!written) continue
      const { trusted, ...at } = origin(line + written.line)
      const node = linkNode(
        written,
        { target: written.target },
        { ...at, severity: trusted && !input.lenient ? 'error' : 'warning' },
      )
      links.push(node)
      readNode(node)
      outline.references.push({ to: node.to, ...here() })
    }
  }

  input.tokens.forEach((token, index) => {
    line = token.map?.[0] ?? line
    readIds(token)
    if (token.type === 'inline') readInline(token)
    else if (token.type === 'fence' && snippetOf(token))
      outline.snippets.push({ snippet: snippetOf(token)!, ...here() })
    else if (token.type === 'heading_open' && token.attrGet('id')) {
      const words = input.tokens[index + 1]!.children!.filter(({ type }) =>
        ['text', 'code_inline', 'emoji'].includes(type),
      )
      const title = words
        .map(({ type, content }) => (type === 'text' ? unescapeHtml(content) : content))
        .join('')
        .trim()
      heading = { level: Number(token.tag.slice(1)), id: token.attrGet('id')!, title, generated: false }
      outline.headings.push(heading)
    } else if (token.type === PIECE_TOKEN) {
      const piece = pieceOf(token)
      if (piece.type === 'finished') walk(piece.nodes, readNode)
      else if (piece.type !== 'live') {
        if (piece.type === 'open') readNode(piece.element)
        if (piece.element.attributes['data-name']) entryDepth += piece.type === 'open' ? 1 : -1
      }
    }
  })

  const top = outline.headings.find(({ level }) => level === 1) ?? outline.headings[0]
  outline.title = typeof input.title === 'string' ? input.title : (top?.title ?? route.replace(/\.md$/, ''))
  return { outline, links }
}
