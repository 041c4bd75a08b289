// The config, theme and home page of a backfilled tag. They are written into its temporary copy.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import type { IndexedPage } from '../../core/links/site-view.ts'
import type { ProjectOptions } from '../../core/project/options.ts'
import { OWN_PACKAGE } from '../../core/project/own-files.ts'
import { isFile } from '../../core/project/paths.ts'
import type { SidebarItem } from '../../vitepress/sidebar.ts'
import { escapeHtml } from '../../formats/html/escape.ts'
import { plainText } from '../init/markdown.ts'

export function write(file: string, content: string): void {
  mkdirSync(path.dirname(file), { recursive: true })
  writeFileSync(file, content)
}

/** Renames a file of the tag, so that VitePress finds the one that wraps it. Returns its new path. */
export function setAside(file: string): string {
  const renamed = path.join(path.dirname(file), `before-lockstep${path.extname(file)}`)
  renameSync(file, renamed)
  return renamed
}

/** The pages of each folder, under its index page. */
function sidebarOf(pages: IndexedPage[]): SidebarItem[] {
  const itemOf = ({ title, url }: IndexedPage): SidebarItem => ({ text: escapeHtml(title), link: `/${url}` })
  const folders = new Set(pages.map((page) => path.posix.dirname(page.path)))
  return [...folders].sort().map((folder) => {
    const own = pages.filter((page) => path.posix.dirname(page.path) === folder)
    const index = own.find((page) => page.path === `${folder}/index.md`)
    return {
      ...(index && itemOf(index)),
      ...(folders.size > 1 && index && { collapsed: true }),
      items: own.filter((page) => page !== index).map(itemOf),
    }
  })
}

export const firstUrl = (pages: IndexedPage[]): string => {
  const [first] = sidebarOf(pages)
  return first?.link ?? first?.items?.[0]?.link ?? '/'
}

export interface ConfigParts {
  /** The tag's own config file, or the settings that stand in for one. */
  own: string | object
  options: ProjectOptions
  /** The folder of the reference, and its pages. */
  folder: string
  pages: IndexedPage[]
}

export function writeConfig(siteRoot: string, { own, options, folder, pages }: ConfigParts): void {
  const home = path.join(siteRoot, '.vitepress')
  const json = JSON.stringify
  const ownConfig =
    typeof own === 'string'
      ? `import own from ${json(`./${path.relative(home, own).replaceAll('\\', '/')}`)}`
      : `const own = ${json(own)}`
  write(
    path.join(home, 'config.mjs'),
    `import { lockstep } from '${OWN_PACKAGE}'
${ownConfig}

const config = await (typeof own === 'function' ? own() : own)
const themes = [(config.themeConfig ??= {}), config.locales?.root?.themeConfig]
for (const theme of themes.filter(Boolean)) {
  const sidebar = Array.isArray(theme.sidebar) ? { '/': theme.sidebar } : theme.sidebar
  if (sidebar || theme === themes[0]) theme.sidebar = { ...sidebar, ${json(`/${folder}/`)}: ${json(sidebarOf(pages))} }
  if (theme.nav || theme === themes[0])
    theme.nav = [...(theme.nav ?? []), { text: 'API reference', link: ${json(firstUrl(pages))} }]
}

export default {
  ...config,
  // The tag may link to pages that another tool made.
  ignoreDeadLinks: true,
  vite: { ...config.vite, plugins: [config.vite?.plugins, lockstep(${json(options)})] },
}
`,
  )
}

/** Lockstep's layout, with the components and styles of the tag's own theme if it has one. */
export function writeTheme(siteRoot: string): void {
  const folder = path.join(siteRoot, '.vitepress', 'theme')
  const own = ['js', 'ts', 'mjs', 'mts'].map((end) => path.join(folder, `index.${end}`)).find(isFile)
  const lines = own
    ? [
        `import theme from '${OWN_PACKAGE}/theme'`,
        `import own from './${path.basename(setAside(own))}'`,
        'export default { extends: { extends: theme, ...own }, Layout: theme.Layout }',
      ]
    : [`export { default } from '${OWN_PACKAGE}/theme'`]
  write(path.join(folder, 'index.js'), `${lines.join('\n')}\n`)
}

export function homePage(title: string, tag: string, reference: string): string {
  return `# ${plainText(`${title} ${tag}`)}

This version has a [reference](<${reference}>), made from its own source. For guides, choose another version in the menu above.
`
}
