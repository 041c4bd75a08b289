// Runs Markdown files that are no part of a site, such as a README, beside the site's pages if there is one.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { readManifest } from '../../core/project/manifest.ts'
import { findUp, isFolder } from '../../core/project/paths.ts'
import type { HostPage } from '../../engine/host.ts'
import { readSiteSettings, type SiteSettings } from '../find-site.ts'
import { openSite, type Site } from '../open-site.ts'
import { createHost, loadVitePress } from '../vitepress.ts'
import { basePath } from './base-path.ts'

export interface OpenedFiles {
  site: Site
  /** By file. */
  pages: Map<string, HostPage>
  /** Where the site is published, if its sitemap or the project's `homepage` says. */
  siteUrl?: string
  close(): void
}

function publishedUrl({ config }: SiteSettings, root: string): string | undefined {
  const base = basePath(config.site)
  const folderOf = (url: string): string => url.replace(/[?#].*/s, '').replace(/\/*$/, '/')
  const hostname = config.sitemap?.hostname
  if (hostname)
    return folderOf(hostname).endsWith(base) ? folderOf(hostname) : folderOf(hostname) + base.slice(1)
  // A homepage elsewhere, such as the repository's page, has none of the site's URLs.
  const { homepage } = readManifest(root) as { homepage?: unknown }
  const isSite =
    typeof homepage === 'string' && URL.canParse(homepage) && new URL(folderOf(homepage)).pathname === base
  return isSite ? folderOf(homepage) : undefined
}

/** `sources` has the text to read in place of each file's own. */
export async function openFiles(sources: Map<string, string>, named?: string): Promise<OpenedFiles> {
  const [first] = sources.keys()
  const root = path.dirname(findUp('package.json', path.dirname(first!)) ?? path.resolve('package.json'))
  const usual = path.join(root, 'docs')
  const docs = named ? path.resolve(named) : isFolder(path.join(usual, '.vitepress')) ? usual : undefined
  const vitepress = await loadVitePress(docs ?? root)
  const empty = docs ? undefined : mkdtempSync(path.join(tmpdir(), 'lockstep-sync-'))
  const settings = docs
    ? await readSiteSettings(docs)
    : { config: await vitepress.resolveConfig(empty!, 'build', 'production'), options: undefined }
  const host = await createHost(vitepress, settings.config)

  const pages = new Map(
    [...sources.keys()].map((file, index) => {
      const route = `~synced/${index}.md`
      return [file, { file, route, path: route, url: route.replace(/md$/, 'html'), locale: 'root' }]
    }),
  )
  const site = openSite(
    {
      ...host,
      sources,
      pages: () => [...(settings.options ? host.pages() : []), ...pages.values()],
      // A file's own links start at the file, and are not the site's to judge.
      deadLinkTest: () => () => undefined,
    },
    // A link to the source names a commit, so each commit would make the file stale.
    { ...(settings.options ?? { root }), source: false },
    'check',
  )
  return {
    site,
    pages,
    siteUrl: settings.options && publishedUrl(settings, site.project.root),
    close() {
      site.close()
      if (empty) rmSync(empty, { recursive: true, force: true })
    },
  }
}
