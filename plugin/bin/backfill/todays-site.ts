// What a backfilled tag takes from today's site: how to read the project, and nothing that an author wrote about it.
import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { ownFile } from '../../core/project/own-files.ts'
import type { ProjectOptions } from '../../core/project/options.ts'
import { documentsWorkspace, fromRoot, workspaceRoot } from '../../core/project/monorepo.ts'
import { isFile, relativePath } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import { openProject, resolvePath, type Project } from '../../core/project/project.ts'
import { readText } from '../../core/project/text-file.ts'
import { nodeCommand } from '../../core/process/node-command.ts'
import type { Backfiller } from '../../features/versions/backfill.ts'
import { readSiteSettings } from '../../vitepress/find-site.ts'
import { findSubjects, type Subject } from './find-subjects.ts'

export interface TodaysSite {
  title: string
  cleanUrls: boolean
  /** Absolute. */
  root: string
  options: Pick<ProjectOptions, 'modules' | 'tsconfig' | 'commands' | 'programs' | 'source'>
  subjects: Subject[]
}

function subjectsOn(project: Project, root: string, page: string): Subject[] {
  // The directive moves to another page, so its paths must start at the root. A bare `.` would start at the page.
  const rebased = (text: string): string =>
    text
      .trim()
      .replace(
        /(?<=^|[\s`])(?:\.\.?(?=[\s`]|$)|(?:\.\.?|@)\/[^\s`]*)/g,
        (name) => relativePath(root, resolvePath(project, page, name)) || 'package.json/..',
      )
  return findSubjects(readText(page)).map(({ directive, argument, options }) => ({
    directive,
    argument: rebased(argument),
    options: options.map(rebased).sort(),
  }))
}

async function readTodaysSite(siteRoot: string): Promise<TodaysSite> {
  const { config, options } = await readSiteSettings(siteRoot)
  if (!options) {
    throw new Problem(
      "--backfill reads old tags with the options of today's site, which does not use Lockstep",
      'run "lockstep init" first',
    )
  }
  const { srcDir, cacheDir } = config
  const project = openProject({ siteRoot, srcDir, cacheDir, mode: 'check', options, log: console.error })
  const pages = config.pages.map((page) => path.join(srcDir, page)).filter(isFile)
  // An old tag may have no package for its docs.
  const root = documentsWorkspace(project) ? workspaceRoot(project)! : project.root
  const rebased = (file: string): string => relativePath(root, fromRoot(project, file))
  const allRebased = (files?: Record<string, string>): Record<string, string> | undefined =>
    files && Object.fromEntries(Object.entries(files).map(([name, file]) => [name, rebased(file)]))
  const subjects = pages.flatMap((page) => subjectsOn(project, root, page))
  const { modules, tsconfig, commands, programs, source } = options
  return {
    title: config.site.title,
    cleanUrls: Boolean(config.cleanUrls),
    root,
    options: {
      modules: allRebased(modules),
      tsconfig: tsconfig && rebased(tsconfig),
      commands: { ...commands, bin: allRebased(commands?.bin) },
      programs,
      source,
    },
    subjects: [...new Map(subjects.map((subject) => [JSON.stringify(subject), subject])).values()],
  }
}

/** Reads the site in the working tree once, for all tags. */
export async function backfillerFor(siteRoot: string): Promise<Backfiller> {
  const today = await readTodaysSite(siteRoot)
  return (job, temp) => {
    const file = path.join(temp, 'backfill.json')
    writeFileSync(file, JSON.stringify({ job, today }))
    return [...nodeCommand(ownFile('plugin/bin/backfill/write-site.ts')), file]
  }
}
