import path from 'node:path'
import { Command } from 'commander'
import { isFile, relativePath } from '../core/project/paths.ts'
import { Problem } from '../core/project/problem.ts'
import { openProject } from '../core/project/project.ts'
import { startWork } from '../core/project/work.ts'
import { withTempFolder } from '../core/process/temp-folder.ts'
import { isIgnored, realPath } from '../core/git/git.ts'
import { applyPlan, emptyPlan } from './init/plan.ts'
import { readExistingSite } from './init/existing-site.ts'
import { findTypedoc } from './init/find-typedoc.ts'
import { nextSteps, oldVitePress } from './init/next-steps.ts'
import { addPages } from './init/pages.ts'
import { addScripts, ignoreOutput, runsVitePress, shellWord } from './init/project-files.ts'
import { addComponents, addReference } from './init/reference.ts'
import { configureSite, packageOf } from './init/site-config.ts'
import { surveyProject, toolingPackage } from './init/survey.ts'
import { addWorkflow, hasDeployment } from './init/workflow.ts'

/** Starts or completes the site in `siteRoot` for the project in `root`, and returns what to tell the author. */
export async function initSite(root: string, siteRoot: string): Promise<string> {
  const dir = relativePath(root, siteRoot) || '.'
  if (isFile(siteRoot))
    throw new Problem(`"${dir}" is a file`, 'name a folder for the site: lockstep init DIR')
  const site = readExistingSite(siteRoot)
  if (!site.config && site.links.includes('index.md'))
    throw new Problem(
      `"${dir}/index.md" is a symbolic link, which VitePress cannot build`,
      'name another folder for the site, as in "lockstep init website", or remove the link',
    )

  return withTempFolder(async (cacheDir) => {
    const { srcDir } = site
    const project = openProject({
      siteRoot,
      srcDir,
      cacheDir,
      mode: 'check',
      // As the site will: naming the root would keep the workspace around it out.
      options: packageOf(siteRoot) === root ? {} : { root },
      log: console.error,
    })
    try {
      const survey = await surveyProject(project)
      const plan = emptyPlan()
      const typedoc = await findTypedoc(siteRoot, root, survey.top)
      const api = await addReference(startWork(project), survey, site, typedoc, plan)
      // A move from TypeDoc is easier to review with nothing else in it.
      const isMoving = api ? api.isMoved : typedoc && site.config
      const components = isMoving ? undefined : addComponents(startWork(project), survey, site, api, plan)
      const sections = isMoving ? [] : addPages(survey, site, api, components, plan)
      await configureSite(survey, site, sections, plan)
      const tools = toolingPackage(survey, siteRoot)
      const dirInTools = relativePath(tools.root, siteRoot) || '.'
      // A site that has TypeDoc's pages is published somehow, if only by a setting at its host.
      const isPublished = site.config && (typedoc || hasDeployment(survey, siteRoot))
      const versions = isPublished ? undefined : addWorkflow(tools, dirInTools, plan)
      await ignoreOutput(survey, siteRoot, versions, plan)
      if (await isIgnored(survey.top, path.join(siteRoot, 'index.md'))) {
        plan.notes.push(
          `Git ignores "${dir}", perhaps as another tool's output. Take it out of .gitignore, or the site will not be committed.`,
        )
      }
      const hasScripts = site.config && [survey, tools].some(runsVitePress)
      const scripts = hasScripts ? (tools.manifest.scripts ?? {}) : addScripts(tools, dirInTools, plan)

      const done = applyPlan(plan, root, srcDir).join('\n') || 'Nothing is missing, so nothing was changed.'
      const steps = [
        'To build the site, and then to work on it:',
        ...(tools === survey ? [] : [`cd ${shellWord(relativePath(root, tools.root))}`]),
        ...nextSteps(tools, dirInTools, scripts),
      ]
      return [done, ...plan.notes, oldVitePress(siteRoot), steps.join('\n  ')].filter(Boolean).join('\n\n')
    } finally {
      project.close()
    }
  })
}

export function initCommand(): Command {
  return new Command('init')
    .summary('start a site for this project')
    .description(
      'Start a site for the project in the current folder: a guide, API pages, a page for each bin and component, and a ' +
        'deploy workflow. In an existing site, add only what is missing, and take over the pages of TypeDoc.',
    )
    .argument('[dir]', 'the VitePress root', 'docs')
    .action(async (dir: string) => console.log(await initSite(realPath('.'), realPath(path.resolve(dir)))))
}
