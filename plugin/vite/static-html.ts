import { ownFile } from '../project/own-files.ts'
import { toPosix } from '../project/paths.ts'
import { OPAQUE_NAME, type PreparedPage } from '../site/prepare-page.ts'

/**
 * Puts generated HTML into a compiled page as static nodes, so that the Vue compiler never parses it. VitePress
 * cuts the argument of each `createStaticVNode` that stands on a line of its own out of the first-load script.
 */
export function withStaticHtml(compiled: string, { pieces }: PreparedPage): string {
  const htmlByName = new Map([...pieces.values()].map(({ name, html }) => [name, html]))
  const declarations = new Map<string, string>()
  const code = compiled.replace(OPAQUE_NAME, (quoted, _, name: string) => {
    if (!htmlByName.has(name)) return quoted
    const variable = `__${name.replace(':', '_')}`
    declarations.set(
      variable,
      `const ${variable} = createStaticVNode(${JSON.stringify(htmlByName.get(name))}, 1);`,
    )
    return variable
  })
  const styles = JSON.stringify(toPosix(ownFile('theme/styles/content.css')))
  return [
    code,
    `import ${styles};`,
    `import { createStaticVNode } from "vue";`,
    ...declarations.values(),
  ].join('\n')
}
