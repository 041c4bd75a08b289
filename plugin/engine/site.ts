// The engine: scan, resolve, index and render, for a whole site and again after each change. It knows no Vite.
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { indexSite, type SiteIndex } from '../core/links/site-index.ts'
import { provideSurvey } from '../core/links/survey.ts'
import {
  addDependencies,
  dependsOn,
  noDependencies,
  type Dependencies,
} from '../core/project/dependencies.ts'
import { checkLevels } from '../core/project/levels.ts'
import type { ProjectOptions } from '../core/project/options.ts'
import { versionOf } from '../core/project/paths.ts'
import type { Diagnostic } from '../core/project/problem.ts'
import { openProject, type Project } from '../core/project/project.ts'
import { forgetUnused, noUsage, type Usage } from '../core/project/work.ts'
import type { CodeNode } from '../core/content/nodes.ts'
import type { Directive } from '../core/directives/directive.ts'
import type { RenderContext } from '../formats/html/html.ts'
import { distinct } from './diagnostics.ts'
import { walkDocument } from './document.ts'
import { isEdited, startDraft, type Draft, type PageProgress } from './draft.ts'
import { generatePages, type Generation } from './generate-pages.ts'
import { createHighlighter, type Highlighter } from './highlighter.ts'
import type { Host, HostPage } from './host.ts'
import { linkSite, type LinkedSite } from './link-site.ts'
import type { PageHooks } from './page-state.ts'
import { renderContext, type PageView } from './page-view.ts'
import { createRegistry } from './registry.ts'
import { resolvePage, type ResolvedPage } from './resolve-page.ts'
import { siteFiles, type SiteFiles } from './site-files.ts'
import { createSurvey } from './survey.ts'
import { updateQueue, type UpdateRequest } from './update-queue.ts'

/** An update that ends within this time needs no draft. */
const QUICK_UPDATE_MS = 200

/** The options of the plugin. */
export interface LockstepOptions extends ProjectOptions {
  /** The site's own directives, made by `defineDirective`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each directive has options of its own
  directives?: Directive<any>[]
}

export interface Engine {
  readonly project: Project
  /** The state after the last update. */
  readonly index: SiteIndex
  readonly diagnostics: Diagnostic[]
  /** By page path. Each update that changes anything makes a new map. */
  readonly views: ReadonlyMap<string, PageView>
  readonly highlighter: Highlighter
  isDirective(name: string): boolean
  /** For rendering text that is no page's. */
  context(): RenderContext
  /**
   * Brings the site up to date, given the files that changed, and returns the paths of the pages that now look
   * different. Updates run one at a time, and calls that arrive meanwhile share the next. `onPage` is first
   * called when the list of pages is known.
   */
  update(files?: string[], onPage?: (done: number, total: number) => void): Promise<string[]>
  /** The same for some pages alone, which need not wait for the others. An `update` must follow. */
  updateFirst(files: string[], pages: string[]): Promise<string[]>
  /** Waits until no update is running. */
  settled(): Promise<void>
  /** The same, but in the dev server a slow update gives its draft instead. */
  settledOrDraft(pagePath?: string): Promise<Draft | undefined>
  /** Every file that the site was made from. */
  dependencies(): Dependencies
  files(): SiteFiles
  /** Lets go of what only an update needs, such as the TypeScript program. */
  release(): void
  close(): void
}

function codesOf(pages: ResolvedPage[]): CodeNode[] {
  const codes: CodeNode[] = []
  for (const { document } of pages) walkDocument(document, (node) => node.type === 'code' && codes.push(node))
  return codes
}

export function startEngine(host: Host, options: LockstepOptions, mode: Project['mode']): Engine {
  const { siteRoot, srcDir, cacheDir, log } = host
  const project = openProject({
    siteRoot,
    srcDir,
    cacheDir: path.join(cacheDir, 'lockstep'),
    mode,
    options,
    define: host.define,
    slugify: host.slugify,
    log,
  })
  const registry = createRegistry(options.directives, options.disable)
  checkLevels(project, [...registry.directives.keys(), ...(options.disable ?? [])])
  provideSurvey(project, createSurvey(host, registry))
  const highlighter = createHighlighter(host, project)

  let linked: LinkedSite = {
    index: indexSite([], new Map()),
    views: new Map(),
    diagnostics: [],
    usage: noUsage(),
  }
  const publishedCodes: CodeNode[] = []
  /** What `updateFirst` has left for the next `update`. */
  const outdated = new WeakSet<ResolvedPage>()
  let linksOutdated = false
  let generation: Generation = { changed: [], diagnostics: [], usage: noUsage() }
  let generationOutdated = true
  let draft: Draft | undefined
  let isClosed = false

  const usages = (): Usage[] => [
    generation.usage,
    linked.usage,
    ...[...linked.views.values()].map(({ resolved }) => resolved.usage),
  ]
  const shownCodes = (): CodeNode[] => [
    ...publishedCodes,
    ...[...linked.views.values()].flatMap(({ pieces }) => pieces.flatMap(({ codes }) => codes)),
  ]

  function startPage(page: HostPage, kept: ResolvedPage | undefined): PageProgress {
    const progress: Omit<PageProgress, 'done'> = {
      page,
      version: mode === 'dev' ? versionOf(page.file) : '',
      earlier: linked.views.get(page.path),
      finished: new Map(),
    }
    const hooks: PageHooks = {
      onRunning: (key) => void (progress.running = key),
      onFinished: (key, nodes) => void progress.finished.set(key, nodes),
    }
    const result = kept ?? resolvePage(page, host, project, registry, undefined, hooks)
    return Object.assign(progress, { done: Promise.resolve(result).then((it) => (progress.result = it)) })
  }

  async function refresh({ files, only, onPage }: UpdateRequest): Promise<string[]> {
    if (isClosed) return []
    for (const file of files) project.fileChanged(file)
    const touches = ({ dependencies }: Usage): boolean => files.some((file) => dependsOn(dependencies, file))
    generationOutdated ||= touches(generation.usage)
    if (generationOutdated && !only) {
      generationOutdated = false
      generation = await generatePages(host, project)
      files = [...files, ...generation.changed]
    }
    const before = linked.views
    for (const { resolved } of before.values()) if (touches(resolved.usage)) outdated.add(resolved)
    linksOutdated ||= touches(linked.usage)

    const pages = host.pages()
    const canWait = (page: HostPage): boolean => only !== undefined && !only.has(page.path)
    const kept = pages.map((page): ResolvedPage | undefined => {
      const earlier = before.get(page.path)?.resolved
      if (!earlier || earlier.page.content !== page.content || earlier.page.route !== page.route)
        return undefined
      return canWait(page) || !outdated.has(earlier) ? earlier : undefined
    })
    if (kept.length === before.size && kept.every(Boolean) && (only || !linksOutdated)) return []

    const started = pages.map((page, index) => startPage(page, kept[index]))
    if (mode === 'dev') draft = startDraft(started, host, project, registry)
    let done = 0
    onPage?.(done, pages.length)
    const resolved = await Promise.all(
      started.map((page) => page.done.finally(() => onPage?.(++done, pages.length))),
    )
    // Closing ends the commands that were running, and that is no fault of the docs.
    if (isClosed) return (project.close(), [])
    if (mode === 'build') highlighter.startAhead(codesOf(resolved))
    linked = await linkSite(resolved, host, project, (result) => {
      const earlier = before.get(result.page.path)
      return canWait(result.page) && earlier?.resolved === result ? earlier : undefined
    })
    linksOutdated = only !== undefined
    publishedCodes.length = 0
    forgetUnused(project, usages())
    if (mode === 'dev') highlighter.keepOnly(shownCodes())
    return [...linked.views]
      .filter(([page, view]) => before.get(page)?.fingerprint !== view.fingerprint)
      .map(([page]) => page)
  }

  const updates = updateQueue((request) => refresh(request).finally(() => (draft = undefined)))

  async function settledOrDraft(pagePath = ''): Promise<Draft | undefined> {
    const settled = updates.settled()
    while (mode === 'dev' && (await Promise.race([settled, delay(QUICK_UPDATE_MS, true, { ref: false })]))) {
      const read = draft?.pages.get(pagePath)
      if (draft && (read ? draft.isSlow() || !isEdited(read) : !pagePath)) return draft
    }
    await settled
    return undefined
  }

  return {
    project,
    get index() {
      return linked.index
    },
    get diagnostics() {
      return distinct([...generation.diagnostics, ...linked.diagnostics])
    },
    get views() {
      return linked.views
    },
    highlighter,
    isDirective: (name) => registry.directives.has(name),
    context: () => renderContext(host, project, linked.index),
    update: (files = [], onPage) => updates.add({ files, onPage }),
    updateFirst: (files, pages) => updates.add({ files, only: new Set(pages) }),
    settled: updates.settled,
    settledOrDraft,
    dependencies() {
      const all = noDependencies()
      const drafted = [...(draft?.pages.values() ?? [])].flatMap(({ result }) => result?.usage ?? [])
      for (const { dependencies } of [...usages(), ...drafted]) addDependencies(all, dependencies)
      return all
    },
    files: () => siteFiles(linked, host, project, highlighter, publishedCodes),
    release: () => project.close(),
    close() {
      isClosed = true
      highlighter.keepOnly(shownCodes())
      highlighter.close()
      project.close()
    },
  }
}
