// Checks of ordinary Markdown links into the site.
import { didYouMean, type Diagnostic } from '../core/project/problem.ts'
import { decoded, pageAt, routeOf, type PageTable } from '../core/links/find-page.ts'
import type { PageOutline } from '../core/links/outline.ts'

/** Warns of each link to a fragment that its page lacks. */
export function deadFragments(table: PageTable, from: PageOutline): Diagnostic[] {
  return from.plainLinks.flatMap(({ href, target, at }) => {
    const fragment = decoded(/#(.*?)(?::~:|$)/s.exec(target)?.[1] ?? '')
    const page = pageAt(table.byRoute, routeOf(target, from))
    // Browsers know both of these as the top of any page.
    if (!page || fragment === '' || fragment === 'top' || page.anchors.has(fragment)) return []
    const message = `the link "${decoded(href)}" leads nowhere: ${page.path} has no "#${fragment}"`
    const hint = didYouMean(fragment, page.anchors) ?? 'copy the fragment from the heading on that page'
    return [
      {
        severity: 'warning' as const,
        code: 'dead-fragment' as const,
        file: at.file,
        line: at.line,
        message,
        hint,
      },
    ]
  })
}

/** An error for each link that would fail a build. `isDead` is VitePress's own test. */
export function deadPageLinks(
  table: PageTable,
  from: PageOutline,
  isDead: (target: string, from: PageOutline) => { name: string; movedTo?: string } | undefined,
): Diagnostic[] {
  return from.plainLinks.flatMap(({ href, target, isChecked, at }) => {
    const dead = isChecked && isDead(target, from)
    if (!dead) return []
    const error = (fault: string, hint: string): Diagnostic[] => [
      {
        severity: 'error',
        code: 'dead-link',
        file: at.file,
        line: at.line,
        message: `the link "${decoded(href)}" ${fault}`,
        hint,
      },
    ]
    if (/^\w+:\/\/localhost:/.test(target))
      return error('leads to localhost', "write it as code, or set ignoreDeadLinks to 'localhostLinks'")
    if (dead.movedTo) return error('names no page', `"rewrites" moves that page: link to /${dead.movedTo}`)
    const near = didYouMean(dead.name, table.byRoute.keys())
    return error('names no page', near ?? 'fix the path, or list it in ignoreDeadLinks')
  })
}
