// Generated HTML is most of a reference page, and no compiler, bundler or minifier needs to read it. It passes
// through them as short names, which are made from its content so that file names still change with it.
import { ownFile } from '../core/project/own-files.ts'
import { toPosix } from '../core/project/paths.ts'
import { OPAQUE_NAME, type PreparedPage } from './render/prepare-page.ts'

/**
 * Makes a static node of each name in a compiled page. VitePress cuts the argument of each `createStaticVNode`
 * that stands on a line of its own out of the first-load script.
 */
export function withStaticNodes(compiled: string): string {
  const declarations = new Set<string>()
  const code = compiled.replace(OPAQUE_NAME, (_quoted, _quote, name: string) => {
    const variable = `__${name.replace(':', '_')}`
    declarations.add(`const ${variable} = createStaticVNode("${name}", 1);`)
    return variable
  })
  const styles = JSON.stringify(toPosix(ownFile('theme/styles/content.css')))
  // A bundler warns of an import that nothing uses.
  const helper = declarations.size > 0 ? ['import { createStaticVNode } from "vue";'] : []
  return [code, `import ${styles};`, ...helper, ...declarations].join('\n')
}

const ESCAPES: Record<string, string> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\r': '\\r' }

/** In single quotes, since the HTML is full of double ones. */
const literal = (html: string): string =>
  `'${html.replace(/['\\\n\r]/g, (character) => ESCAPES[character]!)}'`

/** Gives a function that puts the HTML of these pages in place of its names. */
export type HtmlFiller = (pages: Iterable<PreparedPage>) => Promise<(code: string) => string>

/** Each piece is written once for both bundles, and not again when another piece of its page is edited. */
export function htmlFiller(): HtmlFiller {
  // As bytes they take half the room, and do not make the heap grow.
  const byPage = new Map<string, Map<string, Buffer>>()
  return async (pages) => {
    const byName = new Map<string, Buffer>()
    for (const page of pages) {
      const { path } = page.view.resolved.page
      const own = new Map<string, Buffer>()
      for (const [name, html] of await page.opaque())
        own.set(name, byPage.get(path)?.get(name) ?? Buffer.from(literal(html())))
      byPage.set(path, own)
      for (const [name, bytes] of own) byName.set(name, bytes)
    }
    return (code) =>
      code.replace(OPAQUE_NAME, (quoted, _quote, name: string) => byName.get(name)?.toString() ?? quoted)
  }
}
