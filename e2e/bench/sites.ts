// The sites that are measured. All have local search, and lie in one folder that holds what they need.
import { cpSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { writeFiles, type Files } from '../../plugin/testing/project.ts'
import { siteConfig } from '../support/vitepress.ts'
import { installed } from './install.ts'

const SEARCH = "search: { provider: 'local' }"

export const siteFolder = (home: string, name: string) => path.join(home, 'sites', name)

function site(home: string, name: string, files: Files): string {
  const root = siteFolder(home, name)
  rmSync(root, { recursive: true, force: true })
  writeFiles(root, {
    'package.json': '{ "name": "my-lib", "type": "module" }',
    'docs/index.md': '# Home\n',
    ...files,
  })
  return root
}

export const plainSite = (home: string, name: string, files: Files = {}) =>
  site(home, name, { 'docs/.vitepress/config.ts': `export default { themeConfig: { ${SEARCH} } }`, ...files })

export const lockstepSite = (home: string, name: string, files: Files = {}, options = '') =>
  site(home, name, {
    'docs/.vitepress/config.ts': siteConfig(options, `themeConfig: { ${SEARCH} }`),
    ...files,
  })

export interface Library {
  name: string
  /** The name of its site's folder. */
  site: string
  entry: string
  /** Code for a guide page. */
  example: string
}

function addSource(home: string, root: string, { name }: Library): string {
  const filter = (file: string) => !/tsconfig.*\.json$|[\\/](tests|__tests__|benchmarks)$/.test(file)
  cpSync(installed(home, `${name}/src`), path.join(root, 'src'), { recursive: true, filter })
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'Bundler',
    skipLibCheck: true,
    types: [],
  }
  writeFiles(root, {
    'package.json': JSON.stringify({ name, version: '1.0.0', type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
  })
  return root
}

const guide = ({ example }: Library) => `# Guide\n\n\`\`\`ts\n${example}\n\`\`\`\n`

/** With the theme, a sidebar, and a guide whose code links. */
export function librarySite(home: string, library: Library, name = library.site): string {
  const files = {
    'docs/.vitepress/theme/index.ts': "export { default } from 'vitepress-plugin-lockstep/theme'",
    'docs/index.md': '# Home\n\n::: toctree\n:maxdepth: 1\n\nguide\napi/index\n:::\n',
    'docs/guide.md': guide(library),
  }
  return addSource(
    home,
    lockstepSite(home, name, files, JSON.stringify({ modules: { [library.name]: library.entry } })),
    library,
  )
}

export function typedocSite(home: string, library: Library): string {
  const typedoc = {
    entryPoints: [library.entry],
    plugin: ['typedoc-plugin-markdown', 'typedoc-vitepress-theme'],
    out: 'docs/api',
    docsRoot: 'docs',
    sanitizeComments: true,
    skipErrorChecking: true,
    readme: 'none',
  }
  const config = `import sidebar from '../api/typedoc-sidebar.json'
export default { ignoreDeadLinks: true, themeConfig: { sidebar, ${SEARCH} } }`
  const files = {
    'typedoc.json': JSON.stringify(typedoc),
    'docs/.vitepress/config.ts': config,
    'docs/guide.md': guide(library),
  }
  return addSource(home, site(home, `${library.site}-typedoc`, files), library)
}

/** RxJS's comments name images that its package lacks, which VitePress would fail on. */
export function stripImages(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder, { recursive: true }) : []) {
    const file = path.join(folder, name)
    if (file.endsWith('.md'))
      writeFileSync(file, readFileSync(file, 'utf8').replace(/!\[[^\]]*\]\([^)]*\)/g, ''))
  }
}
