// `--backfill`: a tag from before Lockstep is built with today's Lockstep and VitePress.
import { mkdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { OWN_PACKAGE, ownFile } from '../../core/project/own-files.ts'
import { findUp } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Checkout } from '../../core/git/checkout.ts'

/** What is asked of the program that writes a tag's reference. */
export interface BackfillJob {
  tag: string
  /** The top of the author's working tree, and of the tag's copy. */
  repository: string
  top: string
  /** The VitePress root to write to. */
  siteRoot: string
  /** Whether the tag's own site is there, and is to get the reference. */
  hasGuides: boolean
}

/** Starts each line of that program's output that is meant for the author. */
export const NOTE = 'lockstep-note: '

/** Returns the command that does a job. It runs in the tag's environment, with the tag's Python packages. */
export type Backfiller = (job: BackfillJob, temp: string) => string[]

function installed(name: string, from: string): string {
  const manifest = findUp(path.join('node_modules', name, 'package.json'), from)
  if (manifest) return realpathSync(path.dirname(manifest))
  throw new Problem(
    `--backfill builds with today's "${name}", which is not in node_modules`,
    "install the project's packages first",
  )
}

/** Makes the site in `siteRoot` import today's packages, whichever the tag has. */
export function linkTodaysPackages({ repository }: Checkout, docs: string, siteRoot: string): void {
  const vitepress = installed('vitepress', path.join(repository, docs))
  const packages = {
    vitepress,
    vue: installed('vue', vitepress),
    [OWN_PACKAGE]: path.dirname(findUp('package.json', ownFile('plugin'))!),
  }
  mkdirSync(path.join(siteRoot, 'node_modules'), { recursive: true })
  for (const [name, folder] of Object.entries(packages)) {
    const link = path.join(siteRoot, 'node_modules', name)
    rmSync(link, { recursive: true, force: true })
    symlinkSync(folder, link, 'junction')
  }
}
