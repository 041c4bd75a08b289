// Every use of VitePress's own workings, for 1.6 and 2.0.
import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type MarkdownIt from 'markdown-it'
import type { Plugin, SiteConfig } from 'vitepress'
import { sidebarOrder } from './sidebar-order.ts'
import type { SidebarItem } from './sidebar.ts'
import { Problem } from '../core/project/problem.ts'
import type { HostPage } from '../engine/host.ts'
import type { ImportSettings, VitePressHost } from './host.ts'
import { deadLinkTest } from './dead-links.ts'
import { highlighting } from './highlight.ts'
import { tooOld } from './oldest-version.ts'
import { findRenderer } from './renderer.ts'

/** Of the Vite that VitePress has, which may not be the one beside Lockstep. */
export type DevServer = Parameters<Extract<Plugin['configureServer'], (...args: never[]) => unknown>>[0]

interface DynamicRoute {
  path: string
  route: string
  content?: string
}

export interface VitePress {
  version: string
  major: number
  /** Which alpha of 2.0 it is, since those differ: 0 for 1.x, and `Infinity` after the alphas. */
  alpha: number
  resolveConfig(root: string, command: 'build', mode: string): Promise<SiteConfig>
  createContentLoader(patterns: string[]): { load(files: string[]): Promise<unknown> }
  /** VitePress means to stop exporting this. */
  createMarkdownRenderer?(srcDir: string): Promise<MarkdownIt>
  resolvePages(...args: unknown[]): Promise<object>
  /** For tests alone: it goes with `createMarkdownRenderer`. */
  disposeMdItInstance(): void
  /** The plugins of the Vite config file in a folder, which VitePress applies too. */
  vitePlugins(folder: string): Promise<unknown>
}

/** The copy of VitePress that the site uses, which is not the one beside Lockstep if Lockstep is linked. */
export async function loadVitePress(siteRoot: string): Promise<VitePress> {
  for (const from of [path.join(siteRoot, 'config.js'), import.meta.url]) {
    const require = createRequire(from)
    let entry: string
    try {
      entry = require.resolve('vitepress')
    } catch {
      continue
    }
    const { version } = require('vitepress/package.json') as { version: string }
    const problem = tooOld(version)
    if (problem) throw problem
    async function vitePlugins(folder: string): Promise<unknown> {
      const viteEntry = path.join(createRequire(entry).resolve('vite/package.json'), '../dist/node/index.js')
      const vite = (await import(pathToFileURL(viteEntry).href)) as typeof import('vite')
      return (await vite.loadConfigFromFile({ command: 'build', mode: 'production' }, undefined, folder))
        ?.config.plugins
    }
    const major = parseInt(version)
    const alpha = major < 2 ? 0 : Number(/^2\.0\.0-alpha\.(\d+)/.exec(version)?.[1] ?? Infinity)
    return { ...(await import(pathToFileURL(entry).href)), version, major, alpha, vitePlugins }
  }
  throw new Problem('VitePress is not installed', 'run "npm install --save-dev vitepress"')
}

export function unsupported({ version }: VitePress): Problem {
  return new Problem(
    `Lockstep cannot reach the Markdown renderer of VitePress ${version}`,
    'use VitePress 1.6 or 2.0, check that only one copy of it is installed, and add lockstep() in .vitepress/config',
  )
}

function listPages(config: SiteConfig): HostPage[] {
  const dynamic = config.dynamicRoutes as DynamicRoute[] | { routes: DynamicRoute[] }
  const routes = new Map(
    (Array.isArray(dynamic) ? dynamic : dynamic.routes).map((route) => [route.path, route]),
  )
  const locales = Object.keys(config.site.locales ?? {}).filter((key) => key !== 'root')
  const srcDir = realpathSync(config.srcDir)
  return config.pages.map((page) => {
    const route = config.rewrites.map[page] ?? page
    const url = route.replace(/(^|\/)index\.md$/, '$1').replace(/\.md$/, config.cleanUrls ? '' : '.html')
    return {
      path: page,
      file: path.join(srcDir, routes.get(page)?.route ?? page),
      route,
      url: encodeURI(url).replace(/[?#]/g, encodeURIComponent),
      locale: locales.find((key) => route.startsWith(`${key}/`)) ?? 'root',
      content: routes.get(page)?.content,
    }
  })
}

function importSettings(alpha: number, markdown: object): ImportSettings {
  const { include, snippet } = (alpha < 19 ? {} : markdown) as {
    include?: false | { rebaseRelativeUrls?: boolean; silent?: boolean }
    snippet?: false | { stripRegionMarkers?: boolean | 'all'; silent?: boolean }
  }
  const [includes, snippets] = [include || {}, snippet || {}]
  return {
    includes: include !== false,
    rebasesLinks: includes.rebaseRelativeUrls !== false,
    stripsMarkers: snippets.stripRegionMarkers ?? true,
    silentIncludes: Boolean(includes.silent),
    silentSnippets: Boolean(snippets.silent),
  }
}

export async function createHost(vitepress: VitePress, config: SiteConfig): Promise<VitePressHost> {
  const { site, markdown = {}, logger } = config
  const publicName = config.vite?.publicDir ?? 'public'
  const publicDir = publicName ? path.resolve(config.srcDir, publicName) : ''
  const md = await findRenderer(vitepress, config)
  if (!md?.block?.ruler) throw unsupported(vitepress)

  const labelsIn = (themeConfig?: { lockstep?: { labels?: object } }): object | undefined =>
    themeConfig?.lockstep?.labels
  return {
    md,
    siteRoot: config.root,
    srcDir: realpathSync(config.srcDir),
    cacheDir: config.cacheDir,
    base: site.base,
    define: config.vite?.define ?? {},
    ignoreDeadLinks: config.ignoreDeadLinks === true,
    deadLinkTest: () => deadLinkTest(vitepress.alpha, config, md, publicDir),
    publicDir,
    cleanUrls: Boolean(config.cleanUrls),
    imports: importSettings(vitepress.alpha, markdown),
    alpha: vitepress.alpha,
    pages: () => listPages(config),
    findPages: () => refreshPages(vitepress, config),
    slugify: (markdown.anchor || undefined)?.slugify,
    sidebarOrder: sidebarOrder(site),
    labels: (locale) => ({
      ...(labelsIn(site.locales?.[locale]?.themeConfig) ?? labelsIn(site.themeConfig)),
    }),
    ...highlighting(md, config, vitepress.version),
    log: (message) => logger.info(message),
  }
}

/** Lists the pages again at once. VitePress does so itself, but gives no sign of when it is done. */
export async function refreshPages(vitepress: VitePress, config: SiteConfig): Promise<void> {
  if (vitepress.major >= 2) return void (await vitepress.resolvePages(config))
  const found = await vitepress.resolvePages(config.srcDir, config.userConfig, config.logger)
  // Its test for dead links holds on to the first list.
  const { pages } = config
  pages.splice(0, pages.length, ...(found as SiteConfig).pages)
  Object.assign(config, found, { pages })
}

/**
 * In a site with no theme of its own, Vite takes this for a package. If it meets it late, it bundles it while the
 * first page loads, which can leave that page blank.
 */
export const THEME_MODULE = '@theme/index'

/** The module that holds the site's data, sidebar included. */
export const SITE_DATA_MODULE = '/@siteData'

/** Returns a function that sets the sidebar of each locale for which the site sets none, and says if it changed. */
export function sidebarSetter({ site }: SiteConfig): (sidebars: Map<string, SidebarItem[]>) => boolean {
  const siteHasOne = site.themeConfig?.sidebar !== undefined
  let last = '{}'
  return (sidebars) => {
    const sidebar = Object.fromEntries(
      [...sidebars].map(([locale, items]) => [locale === 'root' ? '/' : `/${locale}/`, items]),
    )
    if (siteHasOne || JSON.stringify(sidebar) === last) return false
    last = JSON.stringify(sidebar)
    site.themeConfig = Object.assign(site.themeConfig ?? {}, { sidebar })
    return true
  }
}

export const CONTENT_LOADER = /\.data\.m?[jt]s(?:$|\?)/
