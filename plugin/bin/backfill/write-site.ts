// A program: gives the copy of an old tag a site with its reference. Its argument is a file that holds the job.
import { readFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import type { IndexedPage } from '../../core/links/site-view.ts'
import { Problem, messageOf } from '../../core/project/problem.ts'
import { formatDiagnostic } from '../../engine/diagnostics.ts'
import { NOTE, type BackfillJob } from '../../features/versions/backfill.ts'
import { openSiteAt, readSiteSettings } from '../../vitepress/find-site.ts'
import { freeFolder } from '../init/free-folder.ts'
import { optionsFor, planReference, type TagReference } from './reference-pages.ts'
import { firstUrl, homePage, setAside, write, writeConfig, writeTheme } from './site-files.ts'
import type { TodaysSite } from './todays-site.ts'

/** Runs the site, deletes the pages of programs and modules that the tag lacks, and returns the others. */
async function tryPages(siteRoot: string, { pages, optional }: TagReference): Promise<IndexedPage[]> {
  const site = await openSiteAt(siteRoot)
  try {
    await site.update()
    const view = site.index.view()
    const shown = new Set(view.entries().map(({ page }) => page.path))
    const errors = site.diagnostics.filter(({ severity }) => severity === 'error')
    const empty = view.pages.filter((page) => optional.has(page.path) && !shown.has(page.path))
    for (const page of empty) {
      const cause = errors.find(({ file }) => file === page.file)?.message.split('\n')[0]
      console.log(`${NOTE}"${optional.get(page.path)}" has no page${cause ? `: ${cause}` : ''}`)
      rmSync(page.file)
    }
    if (![...shown].some((page) => pages.has(page))) {
      const causes = errors.map((error) => formatDiagnostic(site.project, error))
      throw new Problem(['found no exports and no program to document', ...causes].join('\n'))
    }
    return view.pages.filter((page) => pages.has(page.path) && !empty.includes(page))
  } finally {
    site.close()
  }
}

async function writeSite(job: BackfillJob, today: TodaysSite, cacheDir: string): Promise<void> {
  const { siteRoot, tag } = job
  const { config, options: ownOptions } = job.hasGuides ? await readSiteSettings(siteRoot) : {}
  // The plugin may come from a config outside the docs folder.
  if (ownOptions) return
  const srcDir = config?.srcDir ?? siteRoot
  const folder = freeFolder(config?.pages ?? [], ['api', 'reference', 'api-reference'])
  const options = optionsFor(job, today, cacheDir)
  const reference = await planReference(job, today, options, { folder, cacheDir })
  for (const [page, content] of reference.pages) write(path.join(srcDir, page), withoutEditLink(content))

  const { title, cleanUrls } = today
  const themeConfig = { outline: [2, 3], search: { provider: 'local' } }
  const own = config?.configPath ? setAside(config.configPath) : { title, cleanUrls, themeConfig }
  writeConfig(siteRoot, { own, options, folder, pages: [] })
  const pages = await tryPages(siteRoot, reference)
  writeConfig(siteRoot, { own, options, folder, pages })
  writeTheme(siteRoot)
  if (!config) write(path.join(srcDir, 'index.md'), homePage(title, tag, firstUrl(pages)))
}

/** The page is in no commit. */
function withoutEditLink(page: string): string {
  if (!page.startsWith('---\n')) return `---\neditLink: false\n---\n\n${page}`
  return /^editLink:/m.test(page) ? page : page.replace('---\n', '---\neditLink: false\n')
}

try {
  const file = process.argv[2]!
  const { job, today } = JSON.parse(readFileSync(file, 'utf8')) as { job: BackfillJob; today: TodaysSite }
  await writeSite(job, today, path.join(path.dirname(file), 'cache'))
} catch (error) {
  console.error(messageOf(error))
  process.exitCode = 1
}
// The tag's own config may have left a timer or a watcher running.
process.stdout.write('', () => process.stderr.write('', () => process.exit()))
