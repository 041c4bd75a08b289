// A resolved page, rendered against the site's index.
import { posix } from 'node:path'
import type { SiteIndex } from '../core/links/site-index.ts'
import { digest } from '../core/project/digest.ts'
import { garbledInVitePress, garbledOnPage } from '../core/project/misread-text.ts'
import type { Diagnostic } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import { snippetMark } from '../core/content/blocks.ts'
import type { CodeNode, Snippet } from '../core/content/content.ts'
import { linkAttributes, openingTag, toHtml, type RenderContext } from '../formats/html/html.ts'
import type { Overlay } from '../formats/html/shiki-html.ts'
import type { IndexedPage } from '../core/links/site-view.ts'
import { placeOf } from './diagnostics.ts'
import { allPieces, type Piece } from './document.ts'
import type { Host } from './host.ts'
import type { ResolvedPage } from './resolve-page.ts'

export interface PieceView {
  piece: Piece
  /** The code that it shows. */
  codes: CodeNode[]
  fingerprint: string
}

export interface PageView {
  resolved: ResolvedPage
  /** Without colours. */
  context: RenderContext
  /** Changes whenever the page would look different. Absent if Lockstep adds nothing to it. */
  fingerprint: string | undefined
  diagnostics: Diagnostic[]
  pieces: PieceView[]
  /** HTML for the top of the page: in the dev server, the errors that have no place in it. */
  banner: string
}

export function renderContext(
  host: Host,
  project: Project,
  index: SiteIndex,
  page?: IndexedPage,
  report?: (diagnostic: Diagnostic) => void,
): RenderContext {
  const site = index.view(page, report)
  const labels = host.labels(site.page.locale)
  const base = host.base.startsWith('.')
    ? `${posix.relative(posix.dirname(`/${site.page.route}`), '/') || '.'}/`
    : host.base
  return {
    site,
    href: (url) => base + url,
    translate: (label) => (Object.hasOwn(labels, label) ? labels[label]! : label),
    colours: () => undefined,
    place: project.mode === 'dev' ? (diagnostic) => placeOf(project, diagnostic) : undefined,
  }
}

/** For Markdown, which is VitePress's to render, this gives its source. */
export function pieceHtml(piece: Piece, context: RenderContext): string {
  if (piece.type === 'finished') return toHtml(piece.nodes, context, piece.enclosingId)
  if (piece.type === 'live') return piece.node.text
  const { tag, attributes } = piece.element
  if (context.search) return '\n'
  return piece.type === 'open' ? openingTag(tag, attributes) : `</${tag}>`
}

/** What Lockstep adds to one of the author's fences. */
export function fenceAdditions(
  snippet: Snippet,
  context: RenderContext,
): { overlays: Overlay[]; footer: string } {
  const overlays = snippet.links.flatMap(({ start, end, to }) => {
    const destination = context.site.resolve(to)
    return 'problem' in destination
      ? []
      : [
          {
            start,
            end,
            openingTag: openingTag('a', linkAttributes(destination, snippet.text.slice(start, end), context)),
          },
        ]
  })
  return { overlays, footer: toHtml([snippetMark(snippet), { type: 'faults', snippet }], context) }
}

/** Renders a page once without colours, which finds its broken links and the code that it shows. */
export function viewPage(resolved: ResolvedPage, host: Host, project: Project, index: SiteIndex): PageView {
  const { document, links, snippets, outline } = resolved
  const diagnostics = [...resolved.diagnostics, ...snippets.flatMap((snippet) => snippet.diagnostics)]
  const reporting = renderContext(
    host,
    project,
    index,
    outline,
    (diagnostic) => void diagnostics.push(diagnostic),
  )

  const shown: string[] = []
  const pieces = allPieces(document).map((piece): PieceView => {
    const codes: CodeNode[] = []
    const html = pieceHtml(piece, { ...reporting, colours: (code) => void codes.push(code) })
    shown.push(html)
    return {
      piece,
      codes,
      fingerprint: digest(html + codes.map(({ language, context }) => [language, context]).join()),
    }
  })
  const documents = [
    document,
    ...pieces.flatMap(({ piece }) => (piece.type === 'live' ? [piece.node.document] : [])),
  ]
  const fences = documents.flatMap((each) => [...each.snippets.values()])
  const additions = fences.map((snippet) => fenceAdditions(snippet, reporting))
  diagnostics.push(
    ...garbledOnPage(project, resolved.usage.dependencies.files, () =>
      [...shown, ...pieces.flatMap(({ codes }) => codes.map(({ text }) => text))].join('\n'),
    ),
    ...fences
      .filter(({ place }) => place === 'excerpt')
      .flatMap(({ at, origins = [at] }) =>
        garbledInVitePress(project, at.file, at.line, (origins.at(-1) ?? at).line - at.line + 1),
      ),
  )
  const errors = resolved.pageFaults.filter(({ severity }) => severity === 'error')
  const banner = toHtml({ type: 'faults', snippet: { diagnostics: errors } }, reporting)
  const used =
    banner !== '' ||
    document.results.size > 0 ||
    links.length > 0 ||
    additions.some(({ overlays, footer }) => overlays.length > 0 || footer)
  const parts = [
    resolved.page.path,
    resolved.text,
    pieces.map(({ fingerprint }) => fingerprint),
    toHtml(links, reporting),
    additions,
    // A mark is for one text, which a `<<<` line does not hold.
    fences.map(({ mark, text }) => mark && text),
    banner,
  ]

  return {
    resolved,
    context: renderContext(host, project, index, outline),
    fingerprint: used ? digest([parts, host.highlightKey]) : undefined,
    diagnostics,
    pieces,
    banner,
  }
}
