import type { Project } from '../../core/project/project.ts'
import type { DirectiveCall } from '../../core/directives/directive.ts'
import { INVENTORY_FILE, writeInventory } from '../inventories/write.ts'
import { previewsFile, previewsOf } from './previews.ts'
import type { SiteIndex } from '../../core/links/site-index.ts'

type SiteFile = Parameters<DirectiveCall['publish']>

/** The files that serve links from elsewhere: each path from the site's root, and a function that makes it. */
export function linkFiles(project: Project, index: SiteIndex): SiteFile[] {
  const previews = index.pages
    .filter(({ definitions }) => definitions.length > 0)
    .map((page): SiteFile => [previewsFile(page), () => JSON.stringify(previewsOf(page))])
  return [...previews, [INVENTORY_FILE, () => writeInventory(project, index)]]
}
