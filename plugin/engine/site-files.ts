import { INDEX_FILE, indexFile } from '../core/links/index-file.ts'
import { features } from '../features/index.ts'
import type { Project } from '../core/project/project.ts'
import { toNodes } from '../core/content/build.ts'
import { codesIn } from '../core/content/linked.ts'
import type { CodeNode } from '../core/content/nodes.ts'
import { toHtml } from '../formats/html/html.ts'
import type { Publisher } from '../core/directives/directive.ts'
import type { Highlighter } from './highlighter.ts'
import type { Host } from './host.ts'
import type { LinkedSite } from './link-site.ts'
import type { FileBuilder } from './page-state.ts'
import { renderContext } from './page-view.ts'

/** Path from the site's root → a function that makes the file. */
export type SiteFiles = Map<string, () => Promise<string | Uint8Array>>

/** The files that Lockstep adds beside the pages. Any code that they show is added to `codes`. */
export function siteFiles(
  { index, views }: LinkedSite,
  host: Host,
  project: Project,
  highlighter: Highlighter,
  codes: CodeNode[],
): SiteFiles {
  const context = renderContext(host, project, index)
  const publisher: Publisher = {
    site: context.site,
    base: host.base,
    async html(content) {
      const shown = codesIn(toNodes(content), context.expand)
      await highlighter.prepare(shown)
      codes.push(...shown)
      return toHtml(content, { ...context, colours: highlighter.colours })
    },
  }
  const builders = new Map<string, FileBuilder>([
    ...[...views.values()].flatMap(({ resolved }) => [...resolved.published]),
    ...features.flatMap((feature) => feature.files?.(project, index) ?? []),
    [INDEX_FILE, ({ site }) => `${JSON.stringify(indexFile(site))}\n`],
  ])
  return new Map([...builders].map(([path, build]) => [path, async () => build(publisher)]))
}
