import path from 'node:path'
import { slug } from '../../core/links/ids.ts'
import type { ProjectOptions } from '../../core/project/options.ts'
import { ancestors, isFile, isFolder, isInside } from '../../core/project/paths.ts'
import { openProject, type OpenProject } from '../../core/project/project.ts'
import { startWork, type Work } from '../../core/project/work.ts'
import { NOTE, type BackfillJob } from '../../features/versions/backfill.ts'
import { projectModules, resolveModule } from '../../languages/typescript/modules.ts'
import { apiPages } from '../init/api-pages.ts'
import { emptyPlan } from '../init/plan.ts'
import { plainText } from '../init/markdown.ts'
import { surveyProject } from '../init/survey.ts'
import type { Subject } from './find-subjects.ts'
import type { TodaysSite } from './todays-site.ts'

export interface TagReference {
  /** Path from the docs source folder → Markdown. */
  pages: Map<string, string>
  /** Page → the program or module of today's site that it shows, and that the tag may not have. */
  optional: Map<string, string>
}

const open = ({ siteRoot }: BackfillJob, options: ProjectOptions, cacheDir: string): OpenProject =>
  openProject({ siteRoot, srcDir: siteRoot, cacheDir, mode: 'check', options, log: console.error })

/** Today's options, less those that name a file which the tag does not have. */
export function optionsFor(job: BackfillJob, today: TodaysSite, cacheDir: string): ProjectOptions {
  const { top, repository } = job
  const sameRoot = path.join(top, path.relative(repository, today.root))
  // The project may have moved into a workspace since.
  const packages = ancestors(sameRoot).filter(
    (it) => isInside(top, it) && isFile(path.join(it, 'package.json')),
  )
  const root = packages[0] ?? (isFolder(sameRoot) ? sameRoot : top)

  const exists = (file: string): boolean => isFile(path.resolve(root, file))
  const existing = (files: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(Object.entries(files).filter(([, file]) => exists(file)))
  const { modules, tsconfig, commands, ...rest } = today.options
  const options: ProjectOptions = {
    ...rest,
    root,
    tsconfig: tsconfig && exists(tsconfig) ? tsconfig : undefined,
    commands: { ...commands, bin: existing(commands?.bin) },
    // A release cannot be mended, and its examples were not written to be run.
    doctest: false,
  }
  if (!modules) return options
  const declared = [...projectModules(startWork(open(job, options, cacheDir)))]
  const moved = declared.filter(([name]) => name in modules)
  const found = { ...Object.fromEntries(moved), ...existing(modules) }
  return Object.keys(found).length > 0 ? { ...options, modules: found } : options
}

function isOwnModule(work: Work, { directive, argument }: Subject): boolean {
  if (directive !== 'automodule') return false
  try {
    const { file } = resolveModule(work, argument.replaceAll('`', ''), work.project.root)
    return [...projectModules(work).values()].includes(file)
  } catch {
    return false
  }
}

function titleOf({ argument, options }: Subject): string {
  const named = ['prog', 'module', 'ref', 'filename'].map((name) =>
    options.find((line) => line.startsWith(`:${name}:`))?.slice(name.length + 2),
  )
  return (named[0] ?? (argument || named.find(Boolean)) ?? 'program').replaceAll('`', '').trim()
}

/** Pages under `folder` for all that the tag exports, and for the programs and other modules of today's site. */
export async function planReference(
  job: BackfillJob,
  today: TodaysSite,
  options: ProjectOptions,
  { folder, cacheDir }: { folder: string; cacheDir: string },
): Promise<TagReference> {
  const project = open(job, options, cacheDir)
  try {
    const work = startWork(project)
    const plan = emptyPlan()
    const api = await apiPages(work, await surveyProject(project), folder, plan)
    for (const note of plan.notes) console.log(`${NOTE}warning: ${note}`)
    const reference: TagReference = { pages: api?.pages ?? new Map(), optional: new Map() }

    for (const subject of today.subjects.filter((it) => !isOwnModule(work, it))) {
      const title = titleOf(subject)
      const page = `${folder}/${subject.directive === 'automodule' ? 'module' : 'cli'}-${slug(title)}.md`
      if (reference.pages.has(page)) continue
      const lines = [`::: ${subject.directive} ${subject.argument}`.trim(), ...subject.options, ':::']
      reference.pages.set(page, `# ${plainText(title)}\n\n${lines.join('\n')}\n`)
      reference.optional.set(page, title)
    }
    return reference
  } finally {
    project.close()
  }
}
