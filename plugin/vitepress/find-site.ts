import path from 'node:path'
import type { SiteConfig } from 'vitepress'
import { isFolder } from '../core/project/paths.ts'
import { Problem } from '../core/project/problem.ts'
import type { LockstepOptions } from '../engine/site.ts'
import { openSite, type Site } from './open-site.ts'
import { PLUGIN_NAME } from './plugin.ts'
import { createHost, loadVitePress } from './vitepress.ts'

async function optionsIn(plugins: unknown): Promise<LockstepOptions | undefined> {
  const plugin = (await plugins) as
    { name?: string; api?: { options: LockstepOptions } } | unknown[] | undefined
  if (!Array.isArray(plugin)) return plugin?.name === PLUGIN_NAME ? plugin.api?.options : undefined
  return (await Promise.all(plugin.map(optionsIn))).find(Boolean)
}

export interface SiteSettings {
  config: SiteConfig
  /** Absent if the site does not use the plugin. */
  options: LockstepOptions | undefined
}

/** Reads the config of the VitePress site in `folder`, as a build would. */
export async function readSiteSettings(folder: string): Promise<SiteSettings> {
  if (!isFolder(folder)) throw new Problem(`no folder "${folder}"`, 'name the folder that holds .vitepress')
  const vitepress = await loadVitePress(path.resolve(folder))
  const config = await vitepress.resolveConfig(path.resolve(folder), 'build', 'production')
  const options =
    (await optionsIn(config.vite?.plugins)) ?? (await optionsIn(vitepress.vitePlugins(config.srcDir)))
  return { config, options }
}

/** Opens the site in `folder` with no bundler. Its first `update` runs it. */
export async function openSiteAt(folder: string): Promise<Site> {
  const { config, options } = await readSiteSettings(folder)
  if (!options) {
    throw new Problem(
      `the site in "${folder}" does not use Lockstep`,
      'add vite: { plugins: [lockstep()] } to its .vitepress/config, or run "lockstep init"',
    )
  }
  return openSite(await createHost(await loadVitePress(config.root), config), options, 'check')
}
