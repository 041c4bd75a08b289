// Generated HTML is most of a reference page, and no compiler, bundler or minifier needs to read it. It passes
// through them as short names, which are made from its content so that file names still change with it.
import { mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { ownFile } from '../core/project/own-files.ts'
import { toPosix } from '../core/project/paths.ts'
import { OPAQUE_NAME, type PreparedPage } from './render/prepare-page.ts'

const variableOf = (name: string): string => `__${name.replace(':', '_')}`
const fileOf = (folder: string, name: string): string => path.join(folder, `${variableOf(name)}.html`)

/**
 * Makes a static node of each name in a compiled page. VitePress cuts the argument of each `createStaticVNode`
 * that stands on a line of its own out of the first-load script.
 *
 * Node would keep every page of the server bundle in memory, so those read their HTML from `folder` as they render.
 */
export function withStaticNodes(compiled: string, folder?: string): string {
  const declarations = new Set<string>()
  const code = compiled.replace(OPAQUE_NAME, (_quoted, _quote, name: string) => {
    const node = folder
      ? `() => createStaticVNode(__lockstepRead(${JSON.stringify(fileOf(folder, name))}, "utf8"), 1)`
      : `createStaticVNode("${name}", 1)`
    declarations.add(`const ${variableOf(name)} = ${node};`)
    return variableOf(name)
  })
  const styles = JSON.stringify(toPosix(ownFile('theme/styles/content.css')))
  const helpers = ['import { createStaticVNode } from "vue";']
  if (folder) helpers.push('import { readFileSync as __lockstepRead } from "node:fs";')
  // A bundler warns of an import that nothing uses.
  return [code, `import ${styles};`, ...(declarations.size > 0 ? helpers : []), ...declarations].join('\n')
}

const ESCAPES: Record<string, string> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\r': '\\r' }

/** In single quotes, since the HTML is full of double ones. */
const literal = (html: string): string =>
  `'${html.replace(/['\\\n\r]/g, (character) => ESCAPES[character]!)}'`

/** By name. As bytes it takes half the room, and does not make the heap grow. */
export type StaticHtml = Map<string, Buffer>

/** Gives the HTML of some pages. A piece is not written again when another piece of its page is edited. */
export function htmlWriter(): (pages: Iterable<PreparedPage>) => Promise<StaticHtml> {
  const byPage = new Map<string, StaticHtml>()
  return async (pages) => {
    const all: StaticHtml = new Map()
    for (const page of pages) {
      const { path } = page.view.resolved.page
      const own: StaticHtml = new Map()
      for (const [name, html] of await page.opaque())
        own.set(name, byPage.get(path)?.get(name) ?? Buffer.from(html()))
      byPage.set(path, own)
      for (const [name, bytes] of own) all.set(name, bytes)
    }
    return all
  }
}

/** Puts HTML in place of its names. */
export const withHtml = (code: string, html: StaticHtml): string =>
  code.replace(OPAQUE_NAME, (quoted, _quote, name: string) =>
    html.has(name) ? literal(html.get(name)!.toString()) : quoted,
  )

export function saveHtml(folder: string, html: StaticHtml): void {
  mkdirSync(folder, { recursive: true })
  for (const [name, bytes] of html) writeFileSync(fileOf(folder, name), bytes)
}
