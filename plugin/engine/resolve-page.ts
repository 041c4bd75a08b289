import type { TestResults } from '../core/content/code.ts'
import type { PageRun } from '../core/directives/directive.ts'
import type { FeaturePage } from '../core/feature.ts'
import { diagnose, type Diagnostic } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import { noUsage, startWork, type Usage, type Work } from '../core/project/work.ts'
import { features } from '../features/index.ts'
import { assignIds } from './assign-ids.ts'
import { emptyDocument, type Document } from './document.ts'
import type { Host, HostPage } from './host.ts'
import type { FileBuilder, PageHooks, PageState } from './page-state.ts'
import { readOutline } from './read-outline.ts'
import type { Registry } from './registry.ts'
import { resolveDocument } from './run-directives.ts'

/** A page whose directives and examples have run. */
export interface ResolvedPage extends FeaturePage {
  page: HostPage
  /** With its includes expanded. */
  text: string
  document: Document
  generatedIds: Set<string>
  results: TestResults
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

export async function resolvePage(
  page: HostPage,
  host: Host,
  project: Project,
  registry: Registry,
  testers = features,
  hooks: PageHooks = {},
): Promise<ResolvedPage> {
  const usage = noUsage()
  const work = startWork(project, usage)
  const scanned = host.scan(page, work, registry.directives)
  const document = emptyDocument(scanned.origin)
  const pageFaults = [...scanned.faults]
  const results: TestResults = new Map()
  const cleanups: (() => void)[] = []
  let order = 0
  const state: PageState = {
    ...{ scanned, registry, results, diagnostics: [], published: new Map(), laterTasks: [] },
    ...hooks,
    run: startRun(page, work, cleanups),
    nextOrder: () => order++,
  }
  try {
    await resolveDocument(state, scanned.blocks, document, { level: 0, chain: [] })
    hooks.onRunning?.(undefined)
    for (const task of state.laterTasks) await task()
    for (const feature of testers)
      for (const [snippet, result] of (await feature.afterPage?.(state.run)) ?? [])
        results.set(snippet, result)
  } catch (error) {
    pageFaults.push(diagnose(error, { file: page.file, line: 1 }))
  } finally {
    for (const cleanup of cleanups) cleanup()
  }

  const generatedIds = assignIds(document)
  const { parts, diagnostics: disagreements } = await scanned.partsOf({ document, generatedIds, results })
  const faultsInCode = [...results.values()].flatMap(({ diagnostics }) => diagnostics)
  return {
    ...readOutline({ page, parts, title: scanned.title, lenient: host.ignoreDeadLinks }),
    page,
    text: scanned.text,
    refused: scanned.refused,
    document,
    generatedIds,
    snippets: state.run.snippets,
    results,
    diagnostics: [...pageFaults, ...state.diagnostics, ...disagreements, ...faultsInCode],
    pageFaults,
    published: state.published,
    usage,
  }
}
