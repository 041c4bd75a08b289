import path from 'node:path'
import { escapePath } from 'tinyglobby'
import { readManifest } from '../../core/project/manifest.ts'
import { OWN_PACKAGE } from '../../core/project/own-files.ts'
import { findUp, relativePath } from '../../core/project/paths.ts'
import { editableText, type Plan } from './plan.ts'
import type { ExistingSite } from './existing-site.ts'
import type { NavSection } from './pages.ts'
import { withPyproject } from './python.ts'
import type { Survey } from './survey.ts'

const IMPORT_LINE = `import { lockstep } from '${OWN_PACKAGE}'`
const THEME_LINE = `export { default } from '${OWN_PACKAGE}/theme'`

const literal = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`

export const packageOf = (folder: string): string | undefined => {
  const manifest = findUp('package.json', folder)
  return manifest && path.dirname(manifest)
}

function pluginCall({ root, bins }: Survey, site: ExistingSite): string {
  const mapped = bins
    .filter((bin) => bin.mapped)
    .map(({ name, file }) => `${literal(name)}: ${literal(relativePath(root, file))}`)
  const options = [
    (packageOf(site.root) ?? root) !== root && `root: ${literal(relativePath(site.root, root))}`,
    mapped.length > 0 && `commands: { bin: { ${mapped.join(', ')} } }`,
  ].filter(Boolean)
  return `lockstep(${options.length > 0 ? `{ ${options.join(', ')} }` : ''})`
}

/** Patterns for the Markdown that was there before the site, a whole folder where no new page goes into it. */
function earlierNotes({ pages, links, srcDir, isSite }: ExistingSite, plan: Plan): string[] {
  if (isSite) return links.map(escapePath)
  const added = [...plan.create.keys()].map((file) => relativePath(srcDir, file))
  const patterns = [...pages.keys()]
    .filter((page) => !added.includes(page))
    .map((page) => {
      const folder = page.slice(0, page.indexOf('/') + 1)
      const isWhole = folder && !added.some((file) => file.startsWith(folder))
      return isWhole ? `${escapePath(folder)}**` : escapePath(page)
    })
  return [...new Set(patterns)]
}

function newConfig(survey: Survey, call: string, sections: NavSection[], excluded: string[]): string {
  const { name, manifest, homepage } = withPyproject(survey)
  const host = homepage?.includes('gitlab.com') ? 'gitlab' : 'github'
  const lines = [
    "import { defineConfig } from 'vitepress'",
    IMPORT_LINE,
    '',
    'export default defineConfig({',
    `  title: ${literal(name)},`,
    `  description: ${literal(manifest.description || `The documentation of ${name}`)},`,
    excluded.length > 0 && `  srcExclude: [${excluded.map(literal).join(', ')}],`,
    `  vite: { plugins: [${call}] },`,
    '  themeConfig: {',
    '    // The sidebar comes from the toctrees of index.md.',
    '    nav: [',
    ...sections.map(({ title, link }) => `      { text: ${literal(title)}, link: ${literal(link)} },`),
    '    ],',
    '    outline: [2, 3],',
    "    search: { provider: 'local' },",
    homepage !== undefined && `    socialLinks: [{ icon: '${host}', link: ${literal(homepage)} }],`,
    '  },',
    '})',
  ]
  return `${lines.filter((line) => line !== false).join('\n')}\n`
}

async function addPlugin(config: string, call: string, shown: string, plan: Plan): Promise<void> {
  const text = editableText(config)
  // Vite 5 loads such a config with require(), and then refuses to import an ES module.
  const isCommonJs =
    /\.[jt]s$/.test(config) &&
    readManifest(packageOf(config) ?? path.dirname(config)).type !== 'module' &&
    !/^import \{[^}]*\bdefineConfig/m.test(text ?? '')
  const { withPlugin } = await import('./edit-config.ts')
  const edited = text === undefined || isCommonJs ? undefined : withPlugin(text, IMPORT_LINE, call)
  if (edited) return void plan.update.set(config, edited)
  const rename = isCommonJs ? `, and rename it to ${path.basename(config).replace('.', '.m')}` : ''
  plan.notes.push(
    `Add the plugin to ${shown} yourself${rename}:\n  ${IMPORT_LINE}\n  vite: { plugins: [${call}] }`,
  )
}

/** Gives the site the plugin and the theme, where it lacks them. Call it once the pages are planned. */
export async function configureSite(
  survey: Survey,
  site: ExistingSite,
  sections: NavSection[],
  plan: Plan,
): Promise<void> {
  const call = pluginCall(survey, site)
  const shown = (file: string): string => relativePath(survey.root, file)
  const own = path.join(site.root, '.vitepress')

  if (!site.config) {
    const excluded = earlierNotes(site, plan)
    plan.create.set(path.join(own, 'config.mts'), newConfig(survey, call, sections, excluded))
    if (excluded.length > 0)
      plan.notes.push(
        `${site.isSite ? 'Pages that are symbolic links, which VitePress cannot build,' : 'Markdown files that were already there'} are left out by "srcExclude" in the config.`,
      )
  } else if (!site.hasPlugin) await addPlugin(site.config, call, shown(site.config), plan)

  // JavaScript, so that the theme does not depend on the project's tsconfig.json.
  if (site.theme === 'none') plan.create.set(path.join(own, 'theme', 'index.js'), `${THEME_LINE}\n`)
  if (site.theme === 'other') {
    plan.notes.push(
      `For the version switcher and link previews, let ${shown(path.join(own, 'theme'))} extend '${OWN_PACKAGE}/theme' in place of 'vitepress/theme'.`,
    )
  }
}
