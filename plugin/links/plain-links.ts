// Checks of ordinary Markdown links into the site.
import { posix } from 'node:path'
import { didYouMean, type Diagnostic } from '../project/problem.ts'
import { slug } from '../render/ids.ts'
import { pageAt, type PageTable } from './find-page.ts'
import type { PageOutline } from './outline.ts'

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The path from the site's root that a link names, without its fragment. */
function routeOf(href: string, from: PageOutline): string {
  const name = decoded(href.replace(/[?#].*/s, ''))
  if (!name) return from.route
  return posix.join('/', name.startsWith('/') ? '' : posix.dirname(from.route), name).slice(1)
}

/** Warns of each link to a fragment that its page lacks. VitePress 2 `slugifies` the fragment first. */
export function deadFragments(table: PageTable, from: PageOutline, slugifies: boolean): Diagnostic[] {
  return from.plainLinks.flatMap(({ href, at }) => {
    const fragment = decoded(/#(.*?)(?::~:|$)/s.exec(href)?.[1] ?? '')
    const page = pageAt(table.byRoute, routeOf(href, from))
    // Browsers know both of these as the top of any page.
    if (!page || fragment === '' || fragment === 'top') return []
    if (page.anchors.has(fragment) || (slugifies && page.anchors.has(slug(fragment)))) return []
    const message = `the link "${decoded(href)}" leads nowhere: ${page.path} has no "#${fragment}"`
    const hint = didYouMean(fragment, page.anchors) ?? 'copy the fragment from the heading on that page'
    return [{ severity: 'warning' as const, file: at.file, line: at.line, message, hint }]
  })
}

/** An error for each link to a missing page, as VitePress finds them in a build. */
export function deadPageLinks(
  table: PageTable,
  from: PageOutline,
  allows: (href: string, pathFromRoot: string, file: string) => boolean,
): Diagnostic[] {
  return from.plainLinks.flatMap(({ href, at }) => {
    const route = routeOf(href, from)
    const name = route.replace(/\.(md|html)$/, '').replace(/(^|\/)$/, '$1index')
    const isDownload = name === route && /\.\w*[a-z]\w*$/i.test(route)
    if (isDownload || table.byName.has(name) || allows(href, name, from.file)) return []
    const hint = didYouMean(name, table.byRoute.keys()) ?? 'mend the path, or list it in ignoreDeadLinks'
    return [
      {
        severity: 'error' as const,
        file: at.file,
        line: at.line,
        message: `the link "${decoded(href)}" names no page`,
        hint,
      },
    ]
  })
}
