// The folders in which sites are measured. Each holds one build of Lockstep, one VitePress and the peers.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { REPO, writeFiles } from '../../plugin/testing/project.ts'
import { CLEAN_NPM, VITEPRESS_1, VITEPRESS_2 } from '../support/install.ts'
import { mustRun } from '../support/vitepress.ts'

/** Kept between runs, which saves installing the peers each time. */
const HOME = path.join(tmpdir(), 'lockstep_bench')
const PEERS = {
  rxjs: '7.8.2',
  zod: '4',
  effect: '3',
  '@tanstack/query-core': '5',
  typescript: '6.0',
  typedoc: '0.28',
  'typedoc-plugin-markdown': '4',
  'typedoc-vitepress-theme': '1',
}
export const VITEPRESS = { 1: VITEPRESS_1, 2: VITEPRESS_2 }
export type Major = keyof typeof VITEPRESS

export const installed = (home: string, name: string) => path.join(home, 'node_modules', name)

/** Returns the folder. `checkout` must have been built. */
export async function install(major: Major, checkout = REPO): Promise<string> {
  if (!existsSync(path.join(checkout, 'dist')))
    throw new Error(`${checkout} has no dist folder: run "npm run build" there.`)
  const home = path.join(HOME, `vitepress-${major}${checkout === REPO ? '' : '-other'}`)
  const own = JSON.parse(readFileSync(path.join(checkout, 'package.json'), 'utf8'))
  const dependencies = { ...own.dependencies, ...PEERS, vitepress: VITEPRESS[major].split('@')[1] }
  const manifest = JSON.stringify({ private: true, dependencies })
  const done = path.join(home, 'installed.json')
  if (!existsSync(done) || readFileSync(done, 'utf8') !== manifest) {
    writeFiles(home, { 'package.json': manifest })
    await mustRun(['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline'], home, CLEAN_NPM)
    writeFiles(home, { 'installed.json': manifest })
  }

  const copy = installed(home, own.name)
  rmSync(copy, { recursive: true, force: true })
  for (const name of ['package.json', ...own.files])
    cpSync(path.join(checkout, name), path.join(copy, name), { recursive: true })
  return home
}
