import path from 'node:path'
import { isInside, relativePath } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import { counted } from '../../core/text/counted.ts'
import { fails, listDiagnostics, tally } from '../../engine/diagnostics.ts'
import { openSiteAt } from '../../vitepress/find-site.ts'
import { markdownTree } from '../../vitepress/markdown/markdown-tree.ts'
import { startProgress } from '../progress.ts'
import { writeOwnFiles } from './own-files.ts'

/** Says whether it wrote the site, which it does not if that has errors. */
export async function renderSite(folder: string, out: string, verbose?: boolean): Promise<boolean> {
  const site = await openSiteAt(folder)
  const { project } = site
  const progress = startProgress()
  try {
    if (isInside(project.srcDir, out) && !isInside(path.join(project.siteRoot, '.vitepress'), out))
      throw new Problem('the output folder is among the pages', 'name a folder outside the docs')
    await site.update([], (done, total) => progress.count('reading pages', done, total))
    progress.stop()
    for (const { text } of listDiagnostics(project, site.diagnostics, verbose)) console.error(text)
    if (fails(site.diagnostics, project.options.strict)) {
      console.error(`${tally(site.diagnostics)}; nothing was written`)
      return false
    }
    const files = await markdownTree(site)
    writeOwnFiles(out, files)
    console.log(`Wrote ${counted(files.size, 'file')} to ${relativePath(process.cwd(), out) || '.'}`)
    return true
  } finally {
    progress.stop()
    site.close()
  }
}
