import { digest } from '../../core/project/digest.ts'
import { isDiv, pieceHtml, type Piece } from '../../formats/html/pieces.ts'
import type { Highlighter } from '../../engine/highlighter.ts'
import type { PageView, PieceView } from '../../engine/page-view.ts'

/** A page that is ready for VitePress to render. */
export interface PreparedPage {
  view: PageView
  /** To append to the source: it names the page, and VitePress caches a page by its source. */
  stamp: string
  /** What stands in the page for each piece: its HTML, or a component whose name stands for that. */
  markup: Map<Piece, string>
  /** Name → what makes its HTML. Nothing needs this until the page is compiled, so highlighting goes on meanwhile. */
  opaque(): Promise<Map<string, () => string>>
}

export const STAMP = /\n\n<!--lockstep:([\da-f]+)-->\n?$/
/** A quoted name in a compiled page. */
export const OPAQUE_NAME = /(["'`])(lockstep:[\da-f]{24})\1/g

async function preparePage(view: PageView, highlighter: Highlighter): Promise<PreparedPage> {
  const context = { ...view.context, colours: highlighter.colours }
  const highlight = (pieces: PieceView[]): Promise<void> =>
    highlighter.prepare(pieces.flatMap(({ codes }) => codes))

  // Under `v-pre` a component would stay a tag, so there the HTML has to stand in the page itself.
  const sources = [
    view.resolved.text,
    ...view.pieces.map(({ piece }) => (piece.type === 'live' ? piece.node.text : '')),
  ]
  const mayHide = !sources.some((source) => /(?::::\s*|<\w[^<>]*\s)v-pre\b/.test(source))
  // Vue must be told how many nodes static HTML makes, and only a `div` is one node wherever it stands.
  const isHidden = ({ piece }: PieceView): boolean => mayHide && isDiv(piece)
  const hidden = view.pieces.filter(isHidden)
  const shown = view.pieces.filter((piece) => !isHidden(piece))
  const names = hidden.map(({ fingerprint }) => `lockstep:${digest([fingerprint, highlighter.key])}`)

  await highlight(shown)
  return {
    view,
    stamp: `\n\n<!--lockstep:${view.fingerprint}-->\n`,
    markup: new Map([
      ...shown.map(({ piece }) => [piece, pieceHtml(piece, context)] as const),
      ...names.map((name, index) => [hidden[index]!.piece, `<component is="${name}"/>`] as const),
    ]),
    async opaque() {
      await highlight(hidden)
      return new Map(hidden.map(({ piece }, index) => [names[index]!, () => pieceHtml(piece, context)]))
    },
  }
}

export interface PreparedPages {
  of(view: PageView): Promise<PreparedPage>
  stamped(fingerprint: string): PreparedPage | undefined
  /** Forgets the pages whose paths are not among these. */
  keepOnly(paths: { has(path: string): boolean }): void
}

/** The last prepared form of each page, which stays until the next is made, as VitePress may be rendering it. */
export function preparedPages(highlighter: Highlighter): PreparedPages {
  const byPath = new Map<string, PreparedPage>()
  const byFingerprint = new Map<string | undefined, PreparedPage>()
  function forget(path: string): void {
    byFingerprint.delete(byPath.get(path)?.view.fingerprint)
    byPath.delete(path)
  }
  return {
    async of(view) {
      const { path } = view.resolved.page
      if (byPath.get(path)?.view === view) return byPath.get(path)!
      const page = await preparePage(view, highlighter)
      forget(path)
      byPath.set(path, page)
      byFingerprint.set(view.fingerprint, page)
      return page
    },
    stamped: (fingerprint) => byFingerprint.get(fingerprint),
    keepOnly(paths) {
      for (const path of byPath.keys()) if (!paths.has(path)) forget(path)
    },
  }
}
