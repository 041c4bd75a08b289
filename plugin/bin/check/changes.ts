// `--against`: what has changed since a release, and which guides that touches.
import type { IndexFile } from '../../core/links/index-file.ts'
import { identityOf, type DocObject } from '../../core/links/objects.ts'
import { sectionTitle, type SiteView } from '../../core/links/site-view.ts'
import { surveyOf } from '../../core/links/survey.ts'
import type { Project } from '../../core/project/project.ts'
import { startWork } from '../../core/project/work.ts'
import type { Site } from '../../vitepress/open-site.ts'
import { compareObjects } from '../../features/changes/compare-objects.ts'
import { NOT_SURVEYED, compareRelease, pagesOf } from '../../features/changes/compare-release.ts'
import type { Change, ComparedObject, Comparison, Gap } from '../../features/changes/model.ts'
import { openRelease, type Release, type Revision } from '../../features/changes/release.ts'
import { retest, type Retest } from '../../features/examples/retest.ts'
import { testUnshownComments } from '../../features/examples/unshown-comments.ts'

/** A guide section. One whose page is gone has only its URL. */
export interface Use {
  url: string
  title?: string
  /** The absolute path of its page. */
  file?: string
}

export interface UsedChange extends Change {
  usedIn: Use[]
}

export interface Changes extends Record<Change['how'], UsedChange[]> {
  /** Absent for a stored index. */
  ref?: string
  notCompared: Gap[]
  examples?: Retest
}

function useAt(url: string, site: SiteView): Use {
  const [address, id] = url.split('#')
  const page = site.pages.find((candidate) => candidate.url === address)
  const heading = page?.headings.find((candidate) => candidate.id === id)
  return page ? { url, title: sectionTitle({ page, heading, url }), file: page.file } : { url }
}

/** No guide can link to what was removed, so its sections are those that used it in `earlier`. */
function withUses({ changes, gaps }: Comparison, site: SiteView, earlier?: IndexFile): Changes {
  const formerUses = new Map(earlier?.objects.map((object) => [identityOf(object), object.usedIn]))
  const used = changes.map((change) => {
    const urls = change.how === 'removed' ? formerUses.get(identityOf(change)) : undefined
    return {
      ...change,
      usedIn: (urls ?? site.usedIn(change).map(({ url }) => url)).map((url) => useAt(url, site)),
    }
  })
  const listed = (how: Change['how']): UsedChange[] => used.filter((change) => change.how === how)
  return { added: listed('added'), changed: listed('changed'), removed: listed('removed'), notCompared: gaps }
}

/** An object under each module that exports it. */
const inEachModule = (
  object: ComparedObject,
  alsoIn: Pick<DocObject, 'module' | 'name'>[] = [],
): ComparedObject[] => [object, ...alsoIn.map((other) => ({ ...object, ...other }))]

export function changesSinceIndex(earlier: IndexFile, site: SiteView): Changes {
  const before = earlier.objects.flatMap((object) => inEachModule(object, object.alsoIn))
  const known = new Set(before.map(identityOf))
  const after = site.entries().flatMap(({ object, alsoIn }) => {
    const all = inEachModule(object, alsoIn)
    // An object is not new because a page now shows it under another of its modules.
    const former = all.filter((it) => known.has(identityOf(it)))
    return former.length > 0 ? former : all
  })
  return withUses({ changes: compareObjects(before, after), gaps: [] }, site, earlier)
}

function retestExamples(today: Project, release: Release): Promise<Retest> {
  const earlier = startWork(release.testedProject())
  const test = (): Promise<unknown> =>
    Promise.all([
      ...pagesOf(release, today).map((page) =>
        surveyOf(today).read(earlier, { page, skip: NOT_SURVEYED, testsCode: true }),
      ),
      testUnshownComments(earlier, []),
    ])
  return retest(startWork(today), earlier, test, release.inWorkingTree)
}

export async function changesSinceRef(
  revision: Revision,
  site: Site,
  withExamples = false,
): Promise<Changes> {
  const { project, index } = site
  const shown = new Map(index.pages.map((page) => [page.path, page.definitions.map(({ object }) => object)]))
  const release = await openRelease(project, revision)
  try {
    const changes = withUses(await compareRelease(startWork(project), release, shown), index.view())
    return {
      ref: revision.ref,
      ...changes,
      examples: withExamples ? await retestExamples(project, release) : undefined,
    }
  } finally {
    release.close()
  }
}
