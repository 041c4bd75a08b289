// A whole site as Markdown files that link to one another.
import { readFileSync } from 'node:fs'
import path, { posix } from 'node:path'
import { decoded, pageAt, routeOf } from '../../core/links/find-page.ts'
import { isFile, isInside, relativePath } from '../../core/project/paths.ts'
import type { PageView } from '../../engine/page-view.ts'
import { destination } from '../../formats/markdown/escape.ts'
import { fileAnchors } from '../../formats/markdown/github-anchors.ts'
import type { Site } from '../open-site.ts'
import { pageMarkdown } from './page-markdown.ts'

const encodePath = (name: string): string =>
  name
    .split('/')
    .map((part) => part.replace(/[%#?]/g, encodeURIComponent))
    .join('/')

/** By path, each page and each file that a page shows or links to. */
export async function markdownTree(site: Site): Promise<Map<string, string | Uint8Array>> {
  const { host } = site
  const views = [...site.views.values()]
  const anchors = new Map(views.map(({ resolved }) => [resolved.page.route, fileAnchors()]))
  const published = site.files()
  const assets = new Map<string, () => Promise<string | Uint8Array> | Uint8Array>()

  function write(view: PageView): string {
    const { page, outline } = view.resolved
    const fromHere = (name: string): string =>
      encodePath(posix.relative(posix.dirname(`/${page.route}`), `/${name}`))

    /** `url` starts at this page, or with a slash at the site's root. */
    function toPage(url: string): string | undefined {
      const { route } = pageAt(site.index.pageTable.byRoute, routeOf(url, outline)) ?? {}
      if (route === undefined) return undefined
      const id = decoded(/#(.*)/s.exec(url)?.[1] ?? '')
      const fragment = id && `#${anchors.get(route)!.fragmentOf(id)}`
      return (route === page.route && fragment ? '' : fromHere(route)) + fragment
    }

    function href(url: string): string | undefined {
      const name = decoded(url.replace(/[?#].*/s, ''))
      // A source page is HTML, and no part of the tree.
      if (!published.has(name) || name.endsWith('.html')) return toPage(`/${url}`)
      assets.set(name, published.get(name)!)
      return fromHere(name)
    }

    function toFile(url: string): string | undefined {
      const name = decoded(url.replace(/[?#].*/s, ''))
      const folders = name.startsWith('/') ? [host.publicDir, host.srcDir] : [path.dirname(page.file)]
      const file = folders
        .filter(Boolean)
        .map((folder) => path.join(folder, name))
        .find(isFile)
      if (!file) return undefined
      const home = [host.publicDir, host.srcDir].find((folder) => folder && isInside(folder, file))
      const copy = home
        ? relativePath(home, file)
        : `assets/${site.project.relative(file).replaceAll('../', '')}`
      assets.set(copy, () => readFileSync(file))
      return fromHere(copy)
    }

    // VitePress has already said where each link leads, which in an included file is not where it seems to.
    const targets = new Map(outline.plainLinks.map(({ href, target }) => [href, target]))
    function address(written: string): string {
      const url = host.md.normalizeLink(host.md.utils.unescapeAll(written.replace(/^<(.*)>$/, '$1')))
      if (/^(?:[a-z][\w+.-]*:|\/\/)/i.test(url)) return written
      const found = toPage(targets.get(url) ?? url) ?? toFile(url)
      return found === undefined ? written : destination(found)
    }

    return pageMarkdown(host, view, {
      href,
      address,
      target: anchors.get(page.route)!.start(),
      isPortable: true,
    })
  }

  // The first pass learns the anchors.
  views.forEach(write)
  const files = new Map<string, string | Uint8Array>(
    views.map((view) => [view.resolved.page.route, write(view)]),
  )
  for (const [name, read] of assets) if (!files.has(name)) files.set(name, await read())
  return files
}
