import { runExamples } from '../features/examples/test-page.ts'
import type { PageOutline } from '../core/links/outline.ts'
import { Problem, diagnose, type Diagnostic } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import { noUsage, startWork, type Usage, type Work } from '../core/project/work.ts'
import type { LinkNode, Snippet } from '../core/content/content.ts'
import { DIRECTIVE_TOKEN, blockOf } from '../languages/markdown/block-rule.ts'
import type { PageRun } from '../core/directives/directive.ts'
import { assignIds } from './assign-ids.ts'
import { emptyDocument, tokenKeys, type Document } from './document.ts'
import type { Host, HostPage } from './host.ts'
import { isIncludeMarker } from './includes.ts'
import { inRouteContent } from './near-misses.ts'
import { pageEnv, parseFault, parsePage } from './parse-page.ts'
import { readPageSource, type PageSource } from './page-source.ts'
import type { FileBuilder, PageState } from './page-state.ts'
import { readOutline } from './read-outline.ts'
import type { Registry } from './registry.ts'
import { rehearseFences, rehearseIncludes } from './rehearse.ts'
import { renderLinks } from './rendered-links.ts'
import { resolveDocument } from './run-directives.ts'

/** A page whose directives and examples have run. */
export interface ResolvedPage {
  page: HostPage
  /** With its includes expanded. */
  text: string
  document: Document
  generatedIds: Set<string>
  snippets: Snippet[]
  /** The author's `{@link}`s. */
  links: LinkNode[]
  outline: PageOutline
  diagnostics: Diagnostic[]
  /** Those of them that no directive shows, for the top of the page. */
  pageFaults: Diagnostic[]
  /** Its source is past a limit, so none of it may be rendered. */
  refused: boolean
  published: Map<string, FileBuilder>
  usage: Usage
}

function startRun(page: HostPage, work: Work, cleanups: (() => void)[]): PageRun {
  const shared = new Map<unknown, object>()
  const { path, file, route, url, locale } = page
  const run: PageRun = {
    ...work,
    page: { path, file, route, url, locale },
    snippets: [],
    shared<T extends object>(create: (run: PageRun) => T) {
      if (!shared.has(create)) shared.set(create, create(run))
      return shared.get(create) as T
    },
    onDone: (task) => void cleanups.push(task),
  }
  return run
}

const lineCount = (text: string): number => text.split('\n').length

export async function resolvePage(
  page: HostPage,
  host: Host,
  project: Project,
  registry: Registry,
): Promise<ResolvedPage> {
  const usage = noUsage()
  const work = startWork(project, usage)
  const top = { file: page.file, line: 1, trusted: true }
  let source: PageSource
  let refused = false
  try {
    source = readPageSource(page, host, work)
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    source = { text: '', origins: [], diagnostics: [diagnose(error, top)] }
    refused = true
  }
  const { text, origins, diagnostics: pageFaults } = source
  const diagnostics: Diagnostic[] = []

  const scanned = parsePage(host, text, pageEnv(page))
  if (scanned.failure) pageFaults.push(...parseFault(scanned.failure, source, project.mode))
  const frontMatterLines = lineCount(text) - lineCount(scanned.content ?? text)
  const document = emptyDocument((line) => origins[frontMatterLines + line] ?? origins.at(-1) ?? top)

  for (const token of scanned.tokens.filter(({ type }) => type === DIRECTIVE_TOKEN)) {
    const block = blockOf(token)
    if (page.content) diagnostics.push(...inRouteContent(token, document, registry, project))
    // Only a body that VitePress renders has a use for them.
    if ((registry.directives.get(block.name)!.body ?? 'markdown') !== 'markdown')
      block.lines = block.lines.map((line) => (isIncludeMarker(line) ? '' : line))
  }

  const cleanups: (() => void)[] = []
  let order = 0
  const state: PageState = {
    ...{ host, md: host.md, registry, diagnostics, published: new Map(), laterTasks: [] },
    run: startRun(page, work, cleanups),
    env: () => pageEnv(page),
    nextOrder: () => order++,
  }
  try {
    await resolveDocument(state, scanned.tokens, document, { level: 0, chain: [] })
    for (const task of state.laterTasks) await task()
    await runExamples(state.run)
  } catch (error) {
    pageFaults.push(diagnose(error, top))
  } finally {
    for (const cleanup of cleanups) cleanup()
  }

  // A page with no directive needs no second parse, and most pages have none.
  const generatedIds = assignIds(document)
  const expanded = document.results.size > 0
  const { tokens } = expanded
    ? parsePage(host, text, pageEnv(page, { page: { document, generatedIds } }))
    : scanned
  const keyOf = tokenKeys()
  for (const token of expanded ? [] : tokens.filter(({ type }) => type === 'fence')) {
    token.meta = { lockstepSnippet: document.snippets.get(keyOf(token)) }
  }
  const title = scanned.frontmatter?.title
  const rendered = renderLinks(host, page, tokens)
  const lenient = host.ignoreDeadLinks
  const { outline, links } = readOutline({ page, tokens, document, rendered, title, lenient })
  if (project.mode === 'check' && !scanned.failure) {
    diagnostics.push(...rehearseFences(host, page, tokens))
    if (source.unexpanded)
      diagnostics.push(...(await rehearseIncludes(host, page, source.unexpanded, document)))
  }
  const { snippets } = state.run
  return {
    page,
    text,
    document,
    generatedIds,
    snippets,
    links,
    outline,
    diagnostics: [...pageFaults, ...diagnostics],
    pageFaults,
    refused,
    published: state.published,
    usage,
  }
}
