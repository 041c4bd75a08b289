import path from 'node:path'
import { OWN_PACKAGE } from '../../core/project/own-files.ts'
import { findUp } from '../../core/project/paths.ts'
import { tooOld } from '../../vitepress/oldest-version.ts'
import { dependenciesOf, installedVersion } from './packages.ts'
import { siteScripts } from './project-files.ts'
import type { Survey } from './survey.ts'
import { RUNNERS } from './workflow.ts'

const ADD = { npm: 'npm install --save-dev', pnpm: 'pnpm add -D', yarn: 'yarn add -D', bun: 'bun add -d' }

/** What to say if the site's VitePress is older than Lockstep can use. */
export function oldVitePress(siteRoot: string): string | undefined {
  const problem = tooOld(installedVersion('vitepress', siteRoot) ?? '')
  return problem && `Upgrade VitePress: ${problem.message}.`
}

/** The commands that lead from here to a built site, in order. */
export function nextSteps(survey: Survey, dir: string, scripts: Record<string, string>): string[] {
  const { root, manifest, manager, bins } = survey
  const declared = dependenciesOf(root)
  const isMissing = (name: string): boolean =>
    !findUp(path.join('node_modules', name), path.resolve(root, dir))
  const toAdd = ['vitepress', OWN_PACKAGE].filter((name) => !(name in declared) && isMissing(name))
  const isTooOld = oldVitePress(path.resolve(root, dir)) !== undefined
  const needed = ['vitepress', OWN_PACKAGE, ...Object.keys(manifest.dependencies ?? {})]

  function run(command: string): string {
    const script = Object.keys(scripts).find((name) => scripts[name] === command)
    return script ? `${manager.name} run ${script}` : `${RUNNERS[manager.name]} ${command}`
  }

  return [
    isTooOld && `${ADD[manager.name]} vitepress@1.6`,
    toAdd.length > 0
      ? `${ADD[manager.name]} ${toAdd.join(' ')}`
      : needed.some(isMissing) && `${manager.name} install`,
    bins.some(({ unbuilt }) => unbuilt) && 'build' in scripts && `${manager.name} run build`,
    run(siteScripts(dir)['docs:build']),
    run(siteScripts(dir)['docs:dev']),
  ].filter((step) => step !== false)
}
