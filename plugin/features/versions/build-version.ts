import { rmSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { binsOf, readManifest } from '../../core/project/manifest.ts'
import { ancestors, findUp, isFile, isFolder, isInside } from '../../core/project/paths.ts'
import { Problem, messageOf } from '../../core/project/problem.ts'
import { pathVariable } from '../../core/process/environment.ts'
import { spawnLimited } from '../../core/process/process.ts'
import { baseOf, type Address } from './address.ts'
import { NOTE, linkTodaysPackages, type Backfiller } from './backfill.ts'
import { checkOut, type Checkout } from '../../core/git/checkout.ts'
import { cleanUrlsInOutput, cleanUrlsQuery, saysCleanUrls } from './clean-urls.ts'
import { environmentOutsideGit } from '../../core/git/git.ts'
import { installsFor, supplyLocalDependencies } from './install.ts'
import { managerOf, packagesAbove } from './package-manager.ts'
import type { Version } from './plan.ts'
import { pythonVariables, shareVirtualEnvironments } from '../../languages/python/checkout-environment.ts'
import { enableOwnBins, shareModules } from '../../core/git/shared-modules.ts'

export interface BuildRequest {
  repository: string
  /** The VitePress root, from the top of the repository. */
  docs: string
  /** Where the command was called. */
  cwd: string
  address: Address
  /** `false` reuses the working tree's `node_modules`. */
  install: boolean
  /** A shell command; empty for none. The `build` script by default. */
  prepare?: string
  /** Needed for the versions that are to be backfilled. */
  backfiller?: Backfiller
  step(task: string, step: string): void
  log(message: string): void
}

export interface BuiltSite {
  path: string
  cleanUrls: boolean
}

/** Set for the command that prepares a version. */
export const PREPARING = 'LOCKSTEP_PREPARING'

const QUOTED_LINES = 40
const MAX_OUTPUT = 256 * 1024 * 1024
/** These describe the package that started Lockstep, or make an install leave out VitePress. */
const CALLER_VARIABLES =
  /^(NODE_ENV|INIT_CWD|npm_(package|lifecycle)_.*|npm_config_(local_prefix|workspaces?|call|package))$/i

function environmentFor(version: Version, cwd: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(environmentOutsideGit()).filter(([name]) => !CALLER_VARIABLES.test(name))
  const env = Object.fromEntries(inherited)
  const search = pathVariable(env)
  const bins = ancestors(cwd).map((folder) => path.join(folder, 'node_modules', '.bin'))
  return { ...env, [search]: [...bins, env[search]].join(path.delimiter), LOCKSTEP_VERSION: version.name }
}

/** How to run the version's own VitePress, or today's for Markdown that was not yet built with it. */
function findVitePress(
  { top, repository }: Checkout,
  docs: string,
  siteRoot: string,
): Record<'cli' | 'node', string[]> & { api?: string } {
  const name = path.join('node_modules', 'vitepress', 'package.json')
  if (
    !isFile(path.join(siteRoot, name)) &&
    packagesAbove(siteRoot, top).some((folder) => isFile(path.join(folder, '.pnp.cjs')))
  )
    return { cli: ['yarn', 'run', 'vitepress'], node: ['yarn', 'node'], api: 'vitepress' }
  const found = findUp(name, siteRoot) ?? findUp(name, path.join(repository, docs))
  if (!found)
    throw new Problem('VitePress is not installed', 'add "vitepress" to devDependencies, and install')
  const folder = path.dirname(found)
  const manifest = readManifest(folder)
  return {
    cli: [process.execPath, path.join(folder, binsOf(manifest).vitepress!)],
    node: [process.execPath],
    api: manifest.main && pathToFileURL(path.join(folder, manifest.main)).href,
  }
}

function defaultPreparation(folder: string, top: string): string[] | undefined {
  return readManifest(folder).scripts?.build ? [managerOf(folder, top).name, 'run', 'build'] : undefined
}

/**
 * Checks out, installs, prepares and builds a version inside `temp`, once for each of its folders.
 * Returns where each folder's site is.
 */
export async function buildVersion(
  request: BuildRequest,
  version: Version,
  temp: string,
): Promise<Map<string, BuiltSite>> {
  const { repository, docs } = request
  const title = version.tag ?? version.name
  const step = (text: string): void => request.step(title, text)

  step('checking out')
  const checkout = await checkOut(repository, version.commit, path.join(temp, 'source'))
  const { top } = checkout
  const siteRoot = path.join(top, docs)
  const packageOf = (folder: string): string => packagesAbove(folder, top)[0] ?? top

  const python = await pythonVariables(checkout, siteRoot, path.join(temp, 'python'))

  async function run(what: string, command: string[] | string, cwd: string, hint: string, more = {}) {
    const env = { ...environmentFor(version, cwd), ...python, ...more }
    const result = await spawnLimited({ command, cwd, env, timeout: Infinity, maxOutput: MAX_OUTPUT })
    const lines = stripVTControlCharacters(result.output)
      .replaceAll(top + path.sep, '')
      .trim()
      .split(/\r?\n/)
    if (result.status === 0) return lines
    const quoted = lines
      .filter((line) => line.trim() && !/^\s+at .*:\d+:\d+\)?$/.test(line))
      .slice(-QUOTED_LINES)
    const ending = result.exceeded?.description ?? `exited with status ${result.status}`
    throw new Problem([`${what} ${ending}`, ...quoted].join('\n    '), hint)
  }

  if (request.install) {
    supplyLocalDependencies(checkout, siteRoot)
    for (const { cwd, command } of installsFor(siteRoot, top)) {
      step(`installing with ${command[0]}`)
      // In CI, Yarn would refuse to write the lockfile of a version that has none.
      const more = { YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' }
      await run(`"${command.join(' ')}"`, command, cwd, '--no-install reuses the current node_modules', more)
    }
  } else {
    shareModules(checkout)
    // uv would install the copy into the author's environment.
    if (shareVirtualEnvironments(checkout, siteRoot)) python.UV_NO_SYNC = '1'
  }

  const home = packageOf(isInside(repository, request.cwd) ? checkout.counterpart(request.cwd) : siteRoot)
  const prepare = request.prepare ?? defaultPreparation(home, top)
  if (prepare) {
    const shown = `"${[prepare].flat().join(' ')}"`
    step(`running ${shown}`)
    await run(shown, prepare, home, '--prepare names another command, and --prepare "" runs none', {
      [PREPARING]: '1',
    }).catch((error: unknown) => {
      // A reference is read from the source, so an old build script that no longer runs need not stop it.
      if (!version.backfill || request.prepare) throw error
      request.log(`${title}: warning: ${shown} failed, so the reference is read with nothing built`)
    })
  }
  if (!request.install) enableOwnBins(checkout)

  const hint = version.tag ? `to leave this tag out, add --tags '!${version.tag}'` : 'commit a fix'

  async function buildSites(root: string): Promise<Map<string, BuiltSite>> {
    const sites = new Map<string, BuiltSite>()
    const warnings = new Set<string>()
    for (const folder of version.folders) {
      step(`building ${folder}/`)
      const [site, base] = [path.join(temp, 'sites', folder), baseOf(request.address, folder)]
      const { cli, node, api } = findVitePress(checkout, docs, root)
      const runVitePress = (words: string[]): Promise<string[]> =>
        run('VitePress', words, packageOf(siteRoot), hint, { LOCKSTEP_BASE: base })
      const lines = await runVitePress([...cli, 'build', root, '--base', base, '--outDir', site])
      for (const line of lines)
        if (/:\d+: warning: |^warning: \d+ more /.test(line)) warnings.add(line.trim())
      if (!isFolder(site))
        throw new Problem('VitePress wrote no site', 'check that the site builds on its own')
      const cleanUrls =
        cleanUrlsInOutput(site) ??
        (api !== undefined && saysCleanUrls(await runVitePress([...node, ...cleanUrlsQuery(api, root)])))
      sites.set(folder, { path: site, cleanUrls })
    }
    // Nobody can fix the comments of a release that was not written for Lockstep.
    if (!version.backfill) for (const warning of warnings) request.log(`${title}: ${warning}`)
    return sites
  }

  async function backfill(root: string, hasGuides: boolean): Promise<Map<string, BuiltSite>> {
    step('reading its source')
    linkTodaysPackages(checkout, docs, root)
    const command = request.backfiller!({ tag: title, repository, top, siteRoot: root, hasGuides }, temp)
    const lines = await run('reading the tag', command, packageOf(siteRoot), hint)
    const sites = await buildSites(root)
    for (const line of lines) if (line.startsWith(NOTE)) request.log(`${title}: ${line.slice(NOTE.length)}`)
    return sites
  }

  if (!version.backfill) return buildSites(siteRoot)
  const referenceAlone = (): Promise<Map<string, BuiltSite>> => backfill(path.join(temp, 'reference'), false)
  if (!version.backfill.hasGuides) return referenceAlone()
  return backfill(siteRoot, true).catch(async (error: unknown) => {
    rmSync(path.join(temp, 'sites'), { recursive: true, force: true })
    const sites = await referenceAlone()
    request.log(
      `${title}: warning: it has the reference alone, as its own site does not build with today's VitePress: ${messageOf(error)}` +
        '\n  hint: if the site needs files that a script makes, name that script in --prepare',
    )
    return sites
  })
}
