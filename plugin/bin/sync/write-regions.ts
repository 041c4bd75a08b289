import path from 'node:path'
import type { LateNode, Node } from '../../core/content/nodes.ts'
import { relativePath } from '../../core/project/paths.ts'
import { fileAnchors } from '../../formats/markdown/github-anchors.ts'
import { toMarkdown } from '../../formats/markdown/markdown.ts'
import type { MarkedPart, Region } from '../../languages/markdown/marked-regions.ts'
import type { OpenedFiles } from '../../vitepress/markdown/open-files.ts'
import { headingWords, markdownContext } from '../../vitepress/markdown/page-markdown.ts'

/** These follow the guides, so an edit to any guide would make the file stale. */
const isFromGuides = (node: Node): boolean =>
  typeof node !== 'string' &&
  (node.type === 'usedIn' || (node.type === 'folded' && node.role === 'guideExamples'))

/** By file, the Markdown of each of its regions. */
export function writeRegions(
  { site, pages }: OpenedFiles,
  files: Map<string, MarkedPart[]>,
  siteUrl: string | undefined,
): Map<string, Map<Region, string>> {
  const byUrl = new Map([...pages.values()].map(({ url, file }) => [url, { file, anchors: fileAnchors() }]))

  function write([file, parts]: [string, MarkedPart[]]): [string, Map<Region, string>] {
    const page = pages.get(file)!
    const view = site.views.get(page.path)!
    function href(url: string): string | undefined {
      const [address = '', id] = url.split('#')
      const synced = byUrl.get(address)
      if (!synced) return siteUrl && siteUrl + url
      const other = synced.file === file && id ? '' : encodeURI(relativePath(path.dirname(file), synced.file))
      return other + (id ? `#${synced.anchors.fragmentOf(id)}` : '')
    }
    const target = byUrl.get(page.url)!.anchors.start()
    const expand = (node: LateNode): Node[] =>
      view.context.expand(node).filter((shown) => !isFromGuides(shown))
    const context = markdownContext(site.host, view, { href, target, expand, isPortable: true })
    const results = [...view.resolved.document.results.values()]
    const regions = new Map<Region, string>()
    for (const part of parts) {
      if (part.type === 'heading') target('', headingWords(part.text))
      if (part.type === 'region') regions.set(part, toMarkdown(results[regions.size], context))
    }
    return [file, regions]
  }

  // The first pass learns the anchors.
  for (const entry of files) write(entry)
  return new Map([...files].map(write))
}
