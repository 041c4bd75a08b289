// A resolved page, rendered against the site's index.
import { posix } from 'node:path'
import type { CodeSpan } from '../core/links/outline.ts'
import type { SiteIndex } from '../core/links/site-index.ts'
import { digest } from '../core/project/digest.ts'
import { atSiteLevel } from '../core/project/levels.ts'
import { garbledInVitePress, garbledOnPage } from '../core/project/misread-text.ts'
import type { Diagnostic } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import type { Snippet } from '../core/content/code.ts'
import { brokenLink, codesIn, expander } from '../core/content/linked.ts'
import type { CodeNode } from '../core/content/nodes.ts'
import { openingTag } from '../formats/html/elements.ts'
import { linkAttributes, toHtml, type RenderContext } from '../formats/html/html.ts'
import { pieceHtml, piecesOf, type Piece } from '../formats/html/pieces.ts'
import type { Overlay } from '../formats/html/shiki-html.ts'
import { placeOf } from './diagnostics.ts'
import { walkDocument, type Document, type NestedDocument } from './document.ts'
import type { Host } from './host.ts'
import type { ResolvedPage } from './resolve-page.ts'

const LINK_CODES = new Set<Diagnostic['code']>(['broken-link', 'broken-comment-link'])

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
  page?: ResolvedPage,
  report?: (diagnostic: Diagnostic) => void,
): RenderContext {
  const site = index.view(page?.outline, report)
  const labels = host.labels(site.page.locale)
  const base = host.base.startsWith('.')
    ? `${posix.relative(posix.dirname(`/${site.page.route}`), '/') || '.'}/`
    : host.base
  return {
    site,
    expand: expander(site),
    resultOf: (snippet) => page?.results.get(snippet),
    href: (url) => base + url,
    translate: (label) => (Object.hasOwn(labels, label) ? labels[label]! : label),
    colours: () => undefined,
    atSiteLevel: (diagnostic) => atSiteLevel(project, diagnostic),
    place: project.mode === 'dev' ? (diagnostic) => placeOf(project, diagnostic) : undefined,
  }
}

/** Every piece of a document and of the documents in it. */
function allPieces(document: Document): Piece[] {
  return [...document.results.values()]
    .flatMap(piecesOf)
    .flatMap((piece) =>
      piece.type === 'live' ? [piece, ...allPieces((piece.node as NestedDocument).document)] : [piece],
    )
}

function brokenLinks({ document, links }: ResolvedPage, { site, expand }: RenderContext): Diagnostic[] {
  const reported = [...links]
  walkDocument(document, (node) => node.type === 'link' && node.report && reported.push(node), expand)
  return reported.flatMap((link) => brokenLink(link, site.resolve(link.to)) ?? [])
}

/** The tag that opens the link around a code span, if it has one. */
export function spanOpening(span: CodeSpan, context: RenderContext): string | undefined {
  const to = context.site.linkOf(span)
  const destination = to && context.site.resolve(to)
  if (!destination || 'problem' in destination) return undefined
  return openingTag('a', linkAttributes(destination, span.text, context))
}

/** What Lockstep adds to one of the author's fences. */
export function fenceAdditions(
  snippet: Snippet,
  context: RenderContext,
): { overlays: Overlay[]; footer: string } {
  const overlays = context.site.linksIn(snippet).flatMap(({ start, end, to }) => {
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
  return { overlays, footer: toHtml({ type: 'testResult', snippet }, context) }
}

/** Finds a page's broken links, and renders it once without colours for its fingerprint. */
export function viewPage(
  resolved: ResolvedPage,
  host: Host,
  project: Project,
  index: SiteIndex,
  { isDraft = false } = {},
): PageView {
  const { document, links, results } = resolved
  const diagnostics = [...resolved.diagnostics]
  const context = renderContext(host, project, index, resolved, (found) => void diagnostics.push(found))
  // The target of a link may be on a page that is not done yet.
  if (isDraft)
    context.atSiteLevel = (found) => (LINK_CODES.has(found.code) ? [] : atSiteLevel(project, found))
  diagnostics.push(...brokenLinks(resolved, context))

  const pieces = allPieces(document).map((piece): PieceView => {
    const codes = piece.type === 'finished' ? codesIn([piece.node], context.expand) : []
    const html = pieceHtml(piece, context)
    return {
      piece,
      codes,
      fingerprint: digest(html + codes.map((code) => [code.language, code.context]).join()),
    }
  })
  const documents = [
    document,
    ...pieces.flatMap(({ piece }) =>
      piece.type === 'live' ? [(piece.node as NestedDocument).document] : [],
    ),
  ]
  const fences = documents.flatMap((each) => [...each.snippets.values()])
  const additions = fences.map((snippet) => fenceAdditions(snippet, context))
  diagnostics.push(
    ...garbledOnPage(project, resolved.usage.dependencies.files, () =>
      // Rendered again, which is rare. Keeping the HTML for this would keep it for as long as the view.
      pieces
        .flatMap(({ piece, codes }) => [pieceHtml(piece, context), ...codes.map(({ text }) => text)])
        .join('\n'),
    ),
    ...fences
      .filter(({ place }) => place === 'excerpt')
      .flatMap(({ at, origins = [at] }) =>
        garbledInVitePress(project, at.file, at.line, (origins.at(-1) ?? at).line - at.line + 1),
      ),
  )
  const errors = resolved.pageFaults.filter(({ severity }) => severity === 'error')
  const banner = toHtml({ type: 'diagnostics', diagnostics: errors }, context)
  const spans = resolved.outline.spans.map(({ span }) => spanOpening(span, context))
  const used =
    spans.some(Boolean) ||
    banner !== '' ||
    document.results.size > 0 ||
    links.length > 0 ||
    additions.some(({ overlays, footer }) => overlays.length > 0 || footer)
  const parts = [
    resolved.page.path,
    resolved.text,
    pieces.map(({ fingerprint }) => fingerprint),
    toHtml(links, context),
    additions,
    spans,
    // A mark is for one text, which a `<<<` line does not hold.
    fences.map((snippet) => results.get(snippet)?.mark && snippet.text),
    banner,
  ]

  return {
    resolved,
    context,
    fingerprint: used ? digest([parts, host.highlightKey]) : undefined,
    diagnostics,
    pieces,
    banner,
  }
}
