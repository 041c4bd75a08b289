// Installs Lockstep as its users do, in folders outside this repository.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { REPO, tempProject, type Files } from '../../plugin/testing/project.ts'
import { mustRun } from './vitepress.ts'

export const VITEPRESS_1 = 'vitepress@1.6.4'
export const VITEPRESS_2 = 'vitepress@2.0.0-alpha.21'

/** Under `npm test`, npm's own settings for that run would leak into these installs. */
export const CLEAN_NPM = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_(package|lifecycle|config_local_prefix|command)|^INIT_CWD$/i.test(name))
    .map((name) => [name, undefined]),
)

/** A repository that holds the working tree as its one commit, so that uncommitted work is tested too. */
async function gitUrl(folder: string): Promise<string> {
  const git = [
    'git',
    '--git-dir',
    folder,
    '--work-tree',
    REPO,
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
  ]
  await mustRun(['git', 'init', '--quiet', '--bare', folder], REPO)
  await mustRun([...git, 'add', '--all'], REPO)
  await mustRun([...git, 'commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot'], REPO)
  return `git+${pathToFileURL(folder).href}`
}

/** Packs the build in `dist/`. npm would build it again, under the feet of the other tests, so it packs a copy. */
export async function tarball(folder: string): Promise<string> {
  const copy = path.join(folder, 'package')
  for (const name of ['dist', 'LICENSE', 'README.md'])
    cpSync(path.join(REPO, name), path.join(copy, name), { recursive: true })
  const manifest = JSON.parse(readFileSync(path.join(REPO, 'package.json'), 'utf8'))
  writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
  const name = await mustRun(['npm', 'pack', '--silent', '--pack-destination', folder], copy, CLEAN_NPM)
  return path.join(folder, name.trim())
}

export interface Installation {
  from?: 'tarball' | 'git'
  packages: string[]
  /** The command that installs them. */
  installer?: string[]
}

/** A temporary project with nothing but what it installs. */
export async function installedProject(
  files: Files,
  { from = 'tarball', packages, installer }: Installation,
) {
  const project = tempProject(files, { linked: false })
  const outside = path.resolve(project.root, '../..')
  const lockstep = from === 'git' ? await gitUrl(path.join(outside, 'lockstep.git')) : await tarball(outside)
  const install = installer ?? ['npm', 'install', '--save-dev', '--no-audit', '--no-fund', '--prefer-offline']
  await mustRun([...install, lockstep, ...packages], project.root, CLEAN_NPM)
  return project
}
