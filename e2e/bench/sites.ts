// The sites that are measured. All have local search, and lie in one folder that holds what they need.
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { CLEAN_NPM, VITEPRESS_1, tarball } from '../support/install.ts'
import { writeFiles, type Files } from '../../plugin/testing/project.ts'
import { mustRun, siteConfig } from '../support/vitepress.ts'

/** Kept between runs, which saves installing the peers each time. */
const HOME = path.join(tmpdir(), 'lockstep_bench')
const PEERS = [
  VITEPRESS_1,
  'rxjs@7.8.2',
  'zod@4',
  'typescript@6.0',
  'typedoc@0.28',
  'typedoc-plugin-markdown@4',
  'typedoc-vitepress-theme@1',
]
const SEARCH = "search: { provider: 'local' }"

export const installed = (name: string) => path.join(HOME, 'node_modules', name)

export async function installPeers(): Promise<void> {
  mkdirSync(HOME, { recursive: true })
  writeFiles(HOME, { 'package.json': '{ "private": true }' })
  for (const stale of [
    'package',
    'package-lock.json',
    'node_modules/vitepress-plugin-lockstep',
    'node_modules/.package-lock.json',
  ]) {
    rmSync(path.join(HOME, stale), { recursive: true, force: true })
  }
  await mustRun(
    ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', await tarball(HOME), ...PEERS],
    HOME,
    CLEAN_NPM,
  )
}

function site(name: string, files: Files): string {
  const root = path.join(HOME, 'sites', name)
  rmSync(root, { recursive: true, force: true })
  writeFiles(root, {
    'package.json': '{ "name": "my-lib", "type": "module" }',
    'docs/index.md': '# Home\n',
    ...files,
  })
  return root
}

export const plainSite = (name: string, files: Files = {}) =>
  site(name, { 'docs/.vitepress/config.ts': `export default { themeConfig: { ${SEARCH} } }`, ...files })

export const lockstepSite = (name: string, files: Files = {}, options = '') =>
  site(name, { 'docs/.vitepress/config.ts': siteConfig(options, `themeConfig: { ${SEARCH} }`), ...files })

export interface Library {
  name: string
  entry: string
  /** Code for a guide page. */
  example: string
}

function addSource(root: string, { name }: Library): string {
  const filter = (file: string) => !/tsconfig.*\.json$|[\\/](tests|benchmarks)$/.test(file)
  cpSync(installed(`${name}/src`), path.join(root, 'src'), { recursive: true, filter })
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
export function librarySite(library: Library, name = library.name): string {
  const files = {
    'docs/.vitepress/theme/index.ts': "export { default } from 'vitepress-plugin-lockstep/theme'",
    'docs/index.md': '# Home\n\n::: toctree\n:maxdepth: 1\n\nguide\napi/index\n:::\n',
    'docs/guide.md': guide(library),
  }
  return addSource(
    lockstepSite(name, files, JSON.stringify({ modules: { [library.name]: library.entry } })),
    library,
  )
}

export function typedocSite(library: Library): string {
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
  return addSource(site(`${library.name}-typedoc`, files), library)
}

/** RxJS's comments name images that its package lacks, which VitePress would fail on. */
export function stripImages(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder, { recursive: true }) : []) {
    const file = path.join(folder, name)
    if (file.endsWith('.md'))
      writeFileSync(file, readFileSync(file, 'utf8').replace(/!\[[^\]]*\]\([^)]*\)/g, ''))
  }
}
