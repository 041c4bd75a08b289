import type { Project } from '../project/project.ts'
import type { DirectiveCall } from '../syntax/directive.ts'
import type { SiteIndex } from './site-index.ts'

/** The files that serve links from elsewhere: each path from the site's root, and a function that makes it. */
export function linkFiles(project: Project, index: SiteIndex): Parameters<DirectiveCall['publish']>[] {
  void [project, index]
  return []
}
