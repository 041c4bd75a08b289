// Joins the engine to the site's markdown-it. Rendering is synchronous, so it only looks results up.
import type MarkdownIt from 'markdown-it'
import type StateCore from 'markdown-it/lib/rules_core/state_core.mjs'
import type Token from 'markdown-it/lib/token.mjs'
import { escapeHtml } from '../../formats/html/escape.ts'
import { toHtml, type RenderContext } from '../../formats/html/html.ts'
import { DIRECTIVE_TOKEN, addDirectiveRule } from '../../languages/markdown/block-rule.ts'
import { withoutOwnFlags } from '../../core/text/fence-info.ts'
import { addLinkRule, inlineLinkOf, isTitleCopy, linkNode } from '../../languages/markdown/link-rule.ts'
import { DISAGREEMENT_TOKEN, unresolvedBlocks } from './disagreements.ts'
import { spanOpening } from '../../engine/page-view.ts'
import { codeSpans } from '../scan/code-spans.ts'
import { tokenKeys } from '../scan/token-keys.ts'
import {
  PIECE_TOKEN,
  decodeHeadings,
  expandTokens,
  guardContents,
  pieceOf,
  unseenHeadings,
  renameClashingHeadings,
} from './expand-tokens.ts'
import type { PageFinder } from './page-finder.ts'
import { pieceHtml } from '../../formats/html/pieces.ts'
import type { OwnParse } from '../scan/parse-page.ts'
import { STAMP, type PreparedPage } from './prepare-page.ts'
import { addRenderRules, currentRendering } from './render-rules.ts'
import { renderings, type Env, type Rendering } from './rendering.ts'
import type { ResolvedPage } from '../../engine/resolve-page.ts'

/** What the rules ask of the site. */
export interface MarkdownSource {
  isDirective(name: string): boolean
  /** The page that bears this stamp. */
  prepared(fingerprint: string): PreparedPage | undefined
  /** A page that is rendered with no stamp, by local search or a content loader. */
  viewOf: PageFinder
  /** For text that is no page's. */
  context(): RenderContext
  /** The page that VitePress is rendering with no stamp, if this is the render of a page. */
  unstamped(env: Env): ResolvedPage | undefined
  disagree: NonNullable<Rendering['disagree']>
}

/** VitePress keeps one instance for all the sites of a process, so the rules go in once and the site is swapped. */
const sources = new WeakMap<MarkdownIt, MarkdownSource>()

let stampSeen = false
/** False after a stamped page has been compiled means that some other renderer made it. */
export const hasRenderedStampedPage = (): boolean => stampSeen

function fillTokens(
  state: StateCore,
  { view, prepared, search }: Rendering,
  fallback: () => RenderContext,
): void {
  let context: RenderContext | undefined
  const contextOf = (): RenderContext => (context ??= { ...(view?.context ?? fallback()), search })
  let linkCount = 0

  function fillLink(token: Token): void {
    const written = inlineLinkOf(token)
    if (!written) return
    const scanned = view?.resolved.links[linkCount++]
    const node = linkNode(written, { target: written.target }, scanned?.report)
    token.meta.lockstepHtml = written.nested ? escapeHtml(token.content) : toHtml(node, contextOf())
  }

  state.tokens = state.tokens.flatMap((token, index) => {
    token.children?.forEach(fillLink)
    for (const [code, span] of view && !search ? codeSpans(state.tokens, index) : [])
      code.meta = { ...code.meta, lockstepOpening: spanOpening(span, contextOf()) }
    if (isTitleCopy(token)) return []
    if (token.type !== PIECE_TOKEN) return [token]
    const piece = pieceOf(token)
    token.content = prepared?.markup.get(piece) ?? pieceHtml(piece, contextOf())
    return [...unseenHeadings(state, piece), token]
  })
  if (view) guardContents(state.tokens)
  if (view?.banner && prepared)
    state.tokens.unshift(Object.assign(new state.Token('html_block', '', 0), { content: view.banner }))
}

/** Each becomes an error when it is rendered, so not in a part of the page that a later rule drops. */
function markDisagreements(state: StateCore, resolved: ResolvedPage | undefined): void {
  if (!resolved) return
  for (const [token, meta] of unresolvedBlocks(state.tokens, resolved.document, resolved.page.file)) {
    const mark = Object.assign(new state.Token(DISAGREEMENT_TOKEN, '', 0), { meta, level: token.level })
    state.tokens.splice(state.tokens.indexOf(token), 0, mark)
  }
}

function addCoreRules(md: MarkdownIt): void {
  md.core.ruler.after('normalize', 'lockstep_page', (state) => {
    const env = state.env as Env
    if (state.inlineMode) return
    // VitePress leaves a byte-order mark on the first line of a range that it includes.
    state.src = state.src.replace(/^\ufeff(?=:::)/gm, '')
    if (env.lockstep) return
    const source = sources.get(md)!
    const stamp = STAMP.exec(state.src)
    stampSeen ||= stamp !== null
    if (stamp) state.src = state.src.slice(0, stamp.index)
    const prepared = stamp ? source.prepared(stamp[1]!) : undefined
    const view = prepared?.view ?? source.viewOf(env.path, state.src)
    if (view?.resolved.refused) state.src = ''
    const search = Boolean(view && !prepared && env.path && !env.realPath)
    const page = stamp ? prepared?.view.resolved : source.unstamped(env)
    renderings.set(env, { prepared, view, search, page, disagree: source.disagree, overlays: [] })
  })

  const pageOf = (env: Env): OwnParse['page'] => env.lockstep?.page ?? renderings.get(env)?.view?.resolved
  md.core.ruler.after('block', 'lockstep_expand', (state) => {
    const env = state.env as Env
    if (state.inlineMode) return
    // Names them before the site's own rules can change them.
    state.tokens.filter(({ type }) => type === 'fence' || type === DIRECTIVE_TOKEN).forEach(tokenKeys())
    if (env.lockstep && !env.lockstep.page) return
    markDisagreements(state, renderings.get(env)?.page)
    state.tokens = expandTokens(state, state.tokens, pageOf(env)?.document)
    for (const token of state.tokens) if (token.type === 'fence') token.info = withoutOwnFlags(token.info)
  })

  md.core.ruler.before('text_join', 'lockstep_headings', (state) => {
    const page = state.inlineMode ? undefined : pageOf(state.env as Env)
    if (page) decodeHeadings(state.tokens, page.document)
  })

  md.core.ruler.push('lockstep_fill', (state) => {
    const env = state.env as Env
    const generatedIds = state.inlineMode ? undefined : pageOf(env)?.generatedIds
    if (generatedIds?.size) renameClashingHeadings(state.tokens, generatedIds)
    const rendering = state.inlineMode ? undefined : renderings.get(env)
    if (!env.lockstep)
      fillTokens(
        state,
        rendering ?? { overlays: [] },
        () => currentRendering()?.view?.context ?? sources.get(md)!.context(),
      )
  })
}

export function connectMarkdown(md: MarkdownIt, source: MarkdownSource): void {
  const connected = sources.has(md)
  sources.set(md, source)
  if (connected) return
  addDirectiveRule(md, (name) => sources.get(md)!.isDirective(name))
  addLinkRule(md)
  addCoreRules(md)
  addRenderRules(md)
}
