import type { IndexFile } from '../../core/links/index-file.ts'
import type { Diagnostic } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { fails } from '../../engine/diagnostics.ts'
import type { Revision } from '../../features/changes/release.ts'
import type { Site } from '../../vitepress/open-site.ts'
import { openSiteAt } from '../../vitepress/find-site.ts'
import { startProgress } from '../progress.ts'
import type { Changes } from './changes.ts'
import { measureCoverage, type Coverage } from './coverage.ts'
import { gateFailure, type Gate } from './gate.ts'
import { updateClaims, type Update } from './update.ts'

export interface CheckRequest {
  strict?: boolean
  update?: boolean
  coverage?: boolean
  minCoverage?: number
  /** The index to compare with. */
  earlier?: IndexFile
  /** Or the git ref, whose `examples` may be run too. */
  revision?: Revision
  examples?: boolean
  failOn?: Gate
}

export interface Report {
  project: Project
  ok: boolean
  pages: number
  diagnostics: Diagnostic[]
  coverage?: Coverage
  /** Why the coverage is too low, if it is. */
  shortfall?: string
  changes?: Changes
  /** Why the changes do not pass `--fail-on`, if they do not. */
  refusal?: string
  /** What `--update` wrote. */
  updates?: Update[]
}

function shortfallOf({ total, documented, percent }: Coverage, minimum: number): string | undefined {
  if (total === 0 && minimum > 0)
    return 'the project has no exports to measure; name its source in the "modules" option'
  return documented * 100 < minimum * total
    ? `coverage is ${percent}%, below the minimum of ${minimum}%`
    : undefined
}

async function changesOf(
  site: Site,
  { earlier, revision, examples }: CheckRequest,
): Promise<Changes | undefined> {
  if (!earlier && !revision) return undefined
  const { changesSinceIndex, changesSinceRef } = await import('./changes.ts')
  return revision ? changesSinceRef(revision, site, examples) : changesSinceIndex(earlier!, site.index.view())
}

/** What is to be said about a site that is up to date, after the updates that the request asks for. */
export async function reportOn(site: Site, request: CheckRequest): Promise<Report> {
  const { project } = site
  const updated = request.update ? await updateClaims(site) : undefined
  const diagnostics = [...site.diagnostics, ...(updated?.diagnostics ?? [])]
  const { minCoverage, failOn } = request
  const view = site.index.view()
  const coverage =
    request.coverage || minCoverage !== undefined ? await measureCoverage(project, view) : undefined
  const shortfall = coverage && shortfallOf(coverage, minCoverage ?? 0)
  const changes = await changesOf(site, request)
  const refusal = changes && failOn && gateFailure(changes, failOn)
  const ok = !shortfall && !refusal && !fails(diagnostics, request.strict || project.options.strict)
  return {
    project,
    ok,
    pages: view.pages.length,
    diagnostics,
    coverage,
    shortfall,
    changes,
    refusal,
    updates: updated?.updates,
  }
}

export async function checkSite(folder: string, request: CheckRequest): Promise<Report> {
  const site = await openSiteAt(folder)
  const progress = startProgress()
  try {
    await site.update([], (done, total) => progress.count('checking pages', done, total))
    return await reportOn(site, request)
  } finally {
    progress.stop()
    site.close()
  }
}
