// Reads a page as VitePress will, with the site's own markdown-it.
import type Token from 'markdown-it/lib/token.mjs'
import type { Directive } from '../../core/directives/directive.ts'
import { Problem, diagnose, type Diagnostic } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import type { Document } from '../../engine/document.ts'
import type { HostPage } from '../../engine/host.ts'
import type { Block, ScannedPage } from '../../engine/scanned.ts'
import { DIRECTIVE_TOKEN, blockOf } from '../../languages/markdown/block-rule.ts'
import type { VitePressHost } from '../host.ts'
import { fenceCode } from './fences.ts'
import { isIncludeMarker } from './includes.ts'
import { inRouteContent, nearMisses, swallowedByHtml } from './near-misses.ts'
import { pageParts } from './page-parts.ts'
import { readPageSource, type PageSource } from './page-source.ts'
import { pageEnv, parseFault, parsePage } from './parse-page.ts'
import { rehearseFences, rehearseIncludes } from './rehearse.ts'
import { renderLinks } from './rendered-links.ts'
import { linesOf } from './source-lines.ts'
import { tokenKeys } from './token-keys.ts'

const lineCount = (text: string): number => text.split('\n').length
const asBlock = (diagnostic: Diagnostic): Block => ({ type: 'diagnostic', diagnostic })

const givenSource = (text: string, file: string): PageSource => ({
  text,
  origins: linesOf(text, file, true).map(({ origin }) => origin),
  diagnostics: [],
})

export function scanPage(
  host: VitePressHost,
  page: HostPage,
  work: Work,
  directives: Map<string, Directive>,
): ScannedPage {
  const { project } = work
  const top = { file: page.file, line: 1, trusted: true }
  let source: PageSource
  let refused = false
  try {
    const given = host.sources?.get(page.file)
    source = given === undefined ? readPageSource(page, host, work) : givenSource(given, page.file)
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    source = { text: '', origins: [], diagnostics: [diagnose(error.withCode('broken-include'), top)] }
    refused = true
  }
  const { text, origins } = source
  const parsed = parsePage(host, text, pageEnv(page))
  const frontMatterLines = lineCount(text) - lineCount(parsed.content ?? text)
  const origin: Document['origin'] = (line) => origins[frontMatterLines + line] ?? origins.at(-1) ?? top

  function* blocksIn(tokens: Token[], lineAt: Document['origin']): Iterable<Block> {
    const keyOf = tokenKeys()
    for (const token of tokens) {
      if (token.type === 'heading_open') yield { type: 'heading', level: Number(token.tag.slice(1)) }
      else if (token.type === 'inline') yield* nearMisses(token, lineAt, directives).map(asBlock)
      else if (token.type === 'html_block') yield* swallowedByHtml(token, lineAt, directives).map(asBlock)
      else if (token.type === DIRECTIVE_TOKEN) {
        if (page.content && tokens === parsed.tokens)
          yield* inRouteContent(token, lineAt, directives, project).map(asBlock)
        const block = blockOf(token)
        // Only a body that VitePress renders has a use for the markers.
        const isRendered = (directives.get(block.name)!.body ?? 'markdown') === 'markdown'
        const lines = isRendered
          ? block.lines
          : block.lines.map((line) => (isIncludeMarker(line) ? '' : line))
        yield { type: 'directive', key: keyOf(token), block: { ...block, lines } }
      } else if (token.type === 'fence') {
        const { code, fault } = fenceCode(host, work, token, lineAt)
        if (fault) yield asBlock(fault)
        yield { type: 'fence', key: keyOf(token), code }
      }
    }
  }

  const title = parsed.frontmatter?.title
  return {
    text,
    refused,
    title: typeof title === 'string' ? title : undefined,
    faults: [
      ...source.diagnostics,
      ...(parsed.failure ? parseFault(parsed.failure, source, project.mode) : []),
    ],
    origin,
    blocks: blocksIn(parsed.tokens, origin),
    blocksOf(markdown) {
      const tokens: Token[] = []
      if (!markdown.inline) host.md.block.parse(markdown.text, host.md, pageEnv(page), tokens)
      return blocksIn(tokens, markdown.origin)
    },
    async partsOf({ document, generatedIds, results }) {
      // A page with no directive needs no second parse, and most pages have none.
      const expanded = document.results.size > 0
      const { tokens } = expanded
        ? parsePage(host, text, pageEnv(page, { page: { document, generatedIds } }))
        : parsed
      const keyOf = tokenKeys()
      for (const token of expanded ? [] : tokens.filter(({ type }) => type === 'fence'))
        token.meta = { ...token.meta, lockstepSnippet: document.snippets.get(keyOf(token)) }
      const parts = pageParts(tokens, document, renderLinks(host, page, tokens))
      for (const option of ['spanLinks', 'checkFences'] as const)
        if (parsed.frontmatter?.[option] === false) parts.push({ type: 'optOut', of: option })
      if (project.mode !== 'check' || parsed.failure) return { parts, diagnostics: [] }
      const diagnostics = rehearseFences(host, page, tokens, results)
      if (source.unexpanded)
        diagnostics.push(...(await rehearseIncludes(host, page, source.unexpanded, document)))
      return { parts, diagnostics }
    },
  }
}
