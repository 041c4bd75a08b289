import { digest } from '../project/digest.ts'
import { allPieces, type Piece } from './document.ts'
import type { Highlighter } from './highlighter.ts'
import { pieceHtml, type PageView } from './page-view.ts'

/** A page with its final HTML, ready for VitePress to render. */
export interface PreparedPage {
  view: PageView
  /** To append to the source: it names the page, and VitePress caches a page by its source. */
  stamp: string
  /** Each piece's HTML, with a name if it is one element that can be kept from the Vue compiler. */
  pieces: Map<Piece, { html: string; name?: string }>
}

export const STAMP = /\n\n<!--lockstep:([\da-f]+)-->\n?$/
/** A quoted name in a compiled page. */
export const OPAQUE_NAME = /(["'`])(lockstep:[\da-f]{24})\1/g

export async function preparePage(view: PageView, highlighter: Highlighter): Promise<PreparedPage> {
  await highlighter.prepare(view.codes)
  const context = { ...view.context, colours: highlighter.colours }
  const pieces = allPieces(view.resolved.document).map((piece) => {
    const html = pieceHtml(piece, context)
    // Vue must be told how many nodes static HTML makes, and only a `div` is one node wherever it stands.
    const [node] = piece.type === 'finished' ? piece.nodes : []
    const isDiv = typeof node === 'object' && node.type === 'element' && node.tag === 'div'
    return [piece, { html, name: isDiv ? `lockstep:${digest(html)}` : undefined }] as const
  })
  return { view, stamp: `\n\n<!--lockstep:${view.fingerprint}-->\n`, pieces: new Map(pieces) }
}
