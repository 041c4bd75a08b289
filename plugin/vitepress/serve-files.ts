import path from 'node:path'
import type { Site } from './open-site.ts'
import type { DevServer } from './vitepress.ts'

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}

/** Serves the files that a build would write beside the pages. A request only reads what pages have produced. */
export function serveSiteFiles(server: DevServer, site: Site): void {
  server.middlewares.use(async (request, response, next) => {
    try {
      const { pathname } = new URL(request.url ?? '/', 'http://localhost')
      // Vite's own requests, of which there are many, are never for these files.
      if (!pathname.startsWith(server.config.base) || /\/@|\/node_modules\/|\.md$/.test(pathname))
        return next()
      await site.settled()
      const name = pathname.slice(server.config.base.length)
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
