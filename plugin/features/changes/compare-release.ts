// Compares the working tree with a release. The pages of both are run on the source of both, so that what the docs
// have begun or ceased to show is not taken for a change to the code.
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { identityOf, type DocObject } from '../../core/links/objects.ts'
import type { PageInfo } from '../../core/links/site-view.ts'
import { surveyOf, type Survey, type SurveyRequest, type SurveyedPage } from '../../core/links/survey.ts'
import { projectBins } from '../../core/process/bins.ts'
import { readManifest } from '../../core/project/manifest.ts'
import { isFile, isInside } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { pathRedactor } from '../../core/project/redact-paths.ts'
import { startWork, type Work } from '../../core/project/work.ts'
import { projectPackages, resolveModule } from '../../languages/typescript/modules.ts'
import { compareObjects, isTypeScript } from './compare-objects.ts'
import type { Comparison } from './model.ts'
import type { Release } from './release.ts'

/** They define no object, and would run commands or compare again. */
export const NOT_SURVEYED = ['program-output', 'command-output', 'changes']
const SKIPPED = [...NOT_SURVEYED, 'doctest', 'testcode', 'testoutput', 'testsetup', 'testcleanup']
/** What it defines is written in the page, and is no part of the source. */
const HAND_WRITTEN = 'describe'

/** The objects that the site's pages define, by the path of each page. */
export type Shown = Map<string, DocObject[]>

/** For work that cannot wait for the site's index. */
export async function surveySite(work: Work): Promise<Shown> {
  const survey = surveyOf(work.project)
  work.watchGlob(work.project.srcDir, ['**/*.md'])
  const read = (page: PageInfo): Promise<SurveyedPage> =>
    work.memo(['survey', page], (own) => survey.read(own, { page, skip: SKIPPED }))
  const pages = await Promise.all(survey.pages().map(read))
  return new Map(pages.map(({ page, objects }) => [page.path, objects]))
}

/** The release's Markdown files, less those that today's site has and does not take for pages. */
export function pagesOf(release: Release, today: Project): PageInfo[] {
  const { srcDir } = release.project
  const current = new Set(
    surveyOf(today)
      .pages()
      .map((page) => page.path),
  )
  return globSync('**/*.md', { cwd: srcDir, ignore: ['**/node_modules/**', '**/dist/**'] })
    .filter((name) => current.has(name) || !isFile(path.join(today.srcDir, name)))
    .sort()
    .map((name) => ({ path: name, file: path.join(srcDir, name), route: name, url: name, locale: 'root' }))
}

/** Of several objects with one identity, the first counts. */
function distinct(...lists: DocObject[][]): DocObject[] {
  const found = new Map<string, DocObject>()
  for (const object of lists.flat()) if (!found.has(identityOf(object))) found.set(identityOf(object), object)
  return [...found.values()]
}

const objectsIn = (pages: SurveyedPage[]): DocObject[] => pages.flatMap(({ objects }) => objects)

/** A private workspace, such as a playground, has no users to break, unless the docs are for them. */
async function publishedObjects(survey: Survey, work: Work, shown: DocObject[]): Promise<DocObject[]> {
  const documented = new Set(shown.map(({ module }) => module))
  const { root, options } = work.project
  const unpublished = [...projectPackages(work)].filter(
    ([, folder]) => folder !== root && readManifest(folder).private,
  )
  const isPublished = ({ module }: DocObject): boolean =>
    documented.has(module) || !unpublished.some(([name]) => `${module}/`.startsWith(`${name}/`))
  return (await survey.publicObjects(work)).filter((object) => options.modules || isPublished(object))
}

/** Import name → source, for the project's own TypeScript and JavaScript modules among `objects`. */
function sourcesOf(work: Work, objects: DocObject[]): Map<string, string> {
  const names = new Set(objects.filter(isTypeScript).map(({ module }) => module!))
  return new Map(
    [...names].flatMap((name): [string, string][] => {
      try {
        const { file } = resolveModule(work, name, work.project.root)
        return work.project.owns(file) ? [[name, file]] : []
      } catch (error) {
        if (error instanceof Problem) return []
        throw error
      }
    }),
  )
}

export async function compareRelease(work: Work, release: Release, shown: Shown): Promise<Comparison> {
  const today = work.project
  const survey = surveyOf(today)
  const earlier = startWork(release.project)
  // The release's files never change, and of today's pages only what `shown` holds matters.
  const current: Work = {
    ...work,
    watch: (file) => void (isInside(release.folder, file) || file.endsWith('.md') || work.watch(file)),
  }
  const read = (
    source: Work,
    pages: PageInfo[],
    request: Omit<SurveyRequest, 'page'>,
  ): Promise<SurveyedPage[]> => Promise.all(pages.map((page) => survey.read(source, { page, ...request })))

  const asReleased = await read(earlier, pagesOf(release, today), { skip: SKIPPED })
  const oldPages = asReleased.filter(({ objects }) => objects.length > 0).map(({ page }) => page)
  const newPages = survey.pages().filter((page) => shown.get(page.path)?.length)
  const ofSource = [...SKIPPED, HAND_WRITTEN]
  const [oldSource, oldDocs] = await Promise.all([
    read(earlier, newPages, { locate: release.inRelease, skip: oldPages.length > 0 ? ofSource : SKIPPED }),
    read(current, oldPages, { locate: release.inWorkingTree, skip: ofSource }),
  ])

  const onPages = [...shown.values()].flat()
  const documented = [...onPages, ...objectsIn(asReleased)]
  const exported = await publishedObjects(survey, work, documented)
  const before = distinct(
    await publishedObjects(survey, earlier, documented),
    objectsIn(asReleased),
    objectsIn(oldSource),
  )
  const after = distinct(exported, onPages, objectsIn(oldDocs))
  const [oldFiles, newFiles] = [sourcesOf(earlier, before), sourcesOf(work, after)]
  const hasTypes = [...oldFiles.keys()].some((name) => newFiles.has(name))
  const checker = hasTypes ? await import('./typescript/check-exports.ts') : undefined
  const checked = await checker?.checkExports(
    { work: earlier, files: oldFiles, objects: before },
    { work, files: newFiles, objects: after },
  )

  // A directive that fails on the release matters only if nothing else tells whether its objects were there.
  const settled = new Set([...before, ...exported].map(identityOf))
  const parents = new Set(before.map(({ name }) => name))
  const isOpen = (object: DocObject): boolean =>
    !settled.has(identityOf(object)) &&
    !oldFiles.has(object.module ?? '') &&
    !parents.has(object.name.split(/[ .]/)[0]!)
  // A file that the release lacks may have moved. It is new if neither that release's docs nor its bins knew of it.
  const bins = projectBins(release.project)
  const isNew = ({ page, failures }: SurveyedPage): boolean =>
    oldPages.length > 0 &&
    failures.every(({ message }) => message.startsWith('no file ')) &&
    !shown.get(page.path)!.some((object) => isOpen(object) && bins.has(object.name))
  const redact = pathRedactor([release.project.root, today.root])
  const gaps = [
    ...oldSource.filter((read) => shown.get(read.page.path)!.some(isOpen) && !isNew(read)),
    ...asReleased.filter(({ page }) => !shown.get(page.path)?.length),
  ]
    .flatMap(({ failures }) => failures)
    .map(({ file, line, message }) => ({
      place: `${today.relative(release.inWorkingTree(file))}:${line}`,
      message: redact(message),
    }))
  const changes = compareObjects(before, after, checked ?? { covers: () => false, changes: [] })
  return { changes, gaps: [...release.gaps, ...gaps] }
}
