import path from 'node:path'
import { isFile } from '../core/project/paths.ts'
import type { Site } from './open-site.ts'
import type { DevServer } from './vitepress.ts'

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}

/** Vite makes modules that are no file, and a browser asks for the icon unbidden. */
const MODULE_OR_ICON = /\.(?:[cm]?[jt]sx?|css|map|ico)$/

/** Whether the request is for a page or a file of the site's own, which need not wait for a slow directive. */
function isSitesOwn({ host }: Site, name: string): boolean {
  const route = name.replace(/(^|\/)$/, '$1index').replace(/(?:\.html)?$/, '.md')
  return (
    MODULE_OR_ICON.test(name) ||
    [host.srcDir, host.siteRoot, host.publicDir].some(
      (folder) => folder && isFile(path.join(folder, name)),
    ) ||
    host.pages().some((page) => page.route === route)
  )
}

/** Serves the files that a build would write beside the pages. A request only reads what pages have produced. */
export function serveSiteFiles(server: DevServer, site: Site): void {
  server.middlewares.use(async (request, response, next) => {
    try {
      const { pathname } = new URL(request.url ?? '/', 'http://localhost')
      // Vite's own requests, of which there are many, are never for these files.
      if (!pathname.startsWith(server.config.base) || /\/@|\/node_modules\/|\.md$/.test(pathname))
        return next()
      const name = pathname.slice(server.config.base.length)
      if (!isSitesOwn(site, decodeURIComponent(name))) await site.settled()
      const files = site.files()
      const build = files.get(name) ?? files.get(decodeURIComponent(name))
      if (!build) return next()
      const content = await build()
      response.setHeader('Content-Type', CONTENT_TYPES[path.extname(name)] ?? 'application/octet-stream')
      response.setHeader('Cache-Control', 'no-store')
      response.end(content)
    } catch (error) {
      next(error instanceof URIError ? undefined : error)
    }
  })
}
