import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { load } from 'js-yaml'
import { expect, onTestFinished, test } from 'vitest'
import { REPO, tempProject, type Files } from '../testing/project.ts'
import { listFiles } from '../features/versions/record.ts'
import { initSite } from './init.ts'

function project(files: Files) {
  const { root, remove } = tempProject(files, { linked: false })
  onTestFinished(remove)
  const read = (file: string): string => readFileSync(path.join(root, file), 'utf8')
  const snapshot = () => Object.fromEntries(listFiles(root).map((file) => [file, read(file)]))
  const init = (dir = 'docs', from = '.') => initSite(path.join(root, from), path.join(root, from, dir))
  return { root, read, snapshot, init }
}

const manifest = (fields: object): Files => ({
  'package.json': JSON.stringify({ name: 'tool', type: 'module', ...fields }),
})
const library = { ...manifest({ exports: './src/index.ts' }), 'src/index.ts': 'export function run() {}' }

test('an empty folder gets a site, and a second run changes nothing', async () => {
  const { init, root, snapshot } = project({})
  rmSync(path.join(root, 'package.json'))
  expect(await init()).toContain(
    '  npm install --save-dev vitepress vitepress-plugin-lockstep\n  npm run docs:build',
  )
  const files = snapshot()
  expect(Object.keys(files)).toEqual([
    '.github/workflows/docs.yml',
    '.gitignore',
    'docs/.vitepress/config.mts',
    'docs/.vitepress/theme/index.js',
    'docs/guide/getting-started.md',
    'docs/index.md',
    'package.json',
  ])
  expect(files['.gitignore']).toBe('node_modules\ndocs/.vitepress/cache\ndocs/.vitepress/dist\n/site\n')
  expect(await init()).toContain('nothing was changed')
  expect(snapshot()).toEqual(files)
})

test('the manual shows the workflow that is written', async () => {
  const { init, read } = project({ 'package-lock.json': '{}' })
  await init()
  expect(read('.github/workflows/docs.yml')).toBe(
    readFileSync(path.join(REPO, 'docs/guide/deploy/pages.yml'), 'utf8'),
  )
})

test('each public module and each bin gets pages', async () => {
  const { init, read, snapshot } = project({
    ...library,
    ...manifest({
      exports: { '.': './src/index.ts', './extra': './src/extra.ts', './internal/x': './src/x.ts' },
      bin: { tool: 'dist/cli.js', legacy: 'bin/legacy.js' },
      scripts: { build: 'tsup' },
    }),
    'src/extra.ts': 'export const a = 1',
    'src/x.ts': 'export const x = 1',
    'src/cli.ts': '',
    'bin/legacy.js': "import '../dist/legacy.js'",
  })
  expect(await init()).toContain('  npm run build\n')
  expect(Object.keys(snapshot()).filter((file) => /^docs\/(api.*index|cli)/.test(file))).toEqual([
    'docs/api/extra/index.md',
    'docs/api/index.md',
    'docs/api/tool/index.md',
    'docs/cli/legacy.md',
    'docs/cli/tool.md',
  ])
  expect(read('docs/.vitepress/config.mts')).toContain(
    "lockstep({ commands: { bin: { 'tool': 'src/cli.ts' } } })",
  )
  expect(read('docs/guide/getting-started.md')).toContain("import { run } from 'tool'")

  const files = snapshot()
  await init()
  expect(snapshot()).toEqual(files)
})

test('a bundled bin gets a page, whatever paths it holds', async () => {
  const { init, read } = project({
    ...manifest({ bin: 'build/main.js' }),
    'build/main.js': "const manifest = { bin: './build/main.js' }",
  })
  await init()
  expect(read('docs/cli/tool.md')).toContain('::: autoprogram tool')
})

test('an existing site gets only what it lacks', async () => {
  const own = {
    'docs/.vitepress/theme/index.ts': "export { default } from 'vitepress/theme'",
    'docs/pages/index.md': '# Home',
    'docs/pages/api/index.md': '# Written by hand',
    'docs/pages/usage.md': '::: autoprogram cli.js:program\n:::',
    '.github/workflows/deploy.yml': 'uses: actions/deploy-pages@v4',
  }
  const { init, read, snapshot } = project({
    ...library,
    ...own,
    'cli.js': '',
    'package.json':
      '{\r\n\t"name": "tool",\r\n\t"type": "module",\r\n\t"bin": "cli.js",\r\n\t"main": "src/index.ts",\r\n\t"scripts": { "docs:build": "make" }\r\n}\r\n',
    'docs/.vitepress/config.ts': "export default { srcDir: 'pages' }",
  })
  const report = await init()
  expect(snapshot()).toMatchObject(own)
  expect(report.match(/(?<=^created ).*/gm)).toEqual([
    'docs/pages/reference/index.md',
    'docs/pages/reference/exports.md',
    '.gitignore',
  ])
  expect(report).toMatch(/nav or sidebar: \/reference\/[^]*npx vitepress build docs/)
  expect(read('docs/.vitepress/config.ts')).toContain("{ vite: { plugins: [lockstep()] }, srcDir: 'pages' }")
  expect(read('package.json')).toContain(
    '\t\t"docs:build": "make",\r\n\t\t"docs:dev": "vitepress dev docs",\r\n',
  )
})

test.each([
  ['module', 'export default () => ({})', 'config.ts yourself:'],
  ['commonjs', 'export default {}', 'rename it to config.mts:'],
])('in a %s package, the line is printed for the config %j', async (type, config, note) => {
  const { init, read } = project({ ...manifest({ type }), 'docs/.vitepress/config.ts': config })
  expect(await init()).toContain(
    `${note}\n  import { lockstep } from 'vitepress-plugin-lockstep'\n  vite: { plugins: [lockstep()] }`,
  )
  expect(read('docs/.vitepress/config.ts')).toBe(config)
})

test('Markdown that was not written for a site is left out of it', async () => {
  const { init, read } = project({ 'docs/NOTES (old).md': '', 'docs/adr/1.md': '', 'docs/guide/x.md': '' })
  await init()
  expect(read('docs/.vitepress/config.mts')).toContain(
    String.raw`srcExclude: ['NOTES \\(old\\).md', 'adr/**', 'guide/x.md']`,
  )
})

test.each([
  ['Install:\n\n```sh\npnpm add tool\n```\n\n```js\nrun()\n```', false],
  ['```sh\nnpx tool run\n```', true],
])('with the usage %j, the guide has its own line to install: %s', async (usage, hasOwn) => {
  const { init, read } = project({ ...library, 'README.md': `# Tool\n\n## Usage\n\n${usage}` })
  await init()
  expect(read('docs/guide/getting-started.md').includes('npm install tool')).toBe(hasOwn)
})

test('pages that are symbolic links are left out, and a home page that is one is refused', async () => {
  const { init, read, root } = project({
    ...library,
    'README.md': '# Tool',
    'site/index.md': '# Home',
    'docs/a.md': '',
  })
  symlinkSync('../README.md', path.join(root, 'docs/index.md'))
  await expect(init()).rejects.toThrow('"docs/index.md" is a symbolic link')
  symlinkSync('../README.md', path.join(root, 'site/about.md'))
  expect(await init('site')).toContain('Pages that are symbolic links')
  expect(read('site/.vitepress/config.mts')).toContain("srcExclude: ['about.md']")
})

test("a workspace's workflow is at the top of the repository, with its package manager and branch", async () => {
  const { init, read, root } = project({ 'pnpm-lock.yaml': '', 'packages/a/package.json': '{ "name": "a" }' })
  execFileSync('git', ['init', '--quiet', '--initial-branch=trunk'], { cwd: root })
  expect(await init('site', 'packages/a')).toContain('pnpm add -D vitepress')
  const { on, jobs } = load(read('.github/workflows/docs.yml'))
  expect(on.push.branches).toEqual(['trunk'])
  expect(jobs.build.defaults.run['working-directory']).toBe('packages/a')
  expect(jobs.build.steps.at(-2).run).toMatch(/^pnpm exec lockstep versions site .* --out _site /)
  expect(jobs.build.steps.at(-1).with.path).toBe('packages/a/_site')
  expect(read('packages/a/.gitignore')).toMatch(/^\/_site$/m)
})

test("the workflow follows the project's tags, and a site that git ignores gets a note", async () => {
  const { init, read, root } = project({ '.gitignore': 'docs/\n' })
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
  for (const args of [
    ['init'],
    ['commit', '--allow-empty', '-m', 'First'],
    ['tag', '1.0.0'],
    ['tag', 'vendor'],
  ])
    execFileSync('git', [...identity, ...args], { cwd: root, stdio: 'pipe' })
  expect(await init()).toContain('Git ignores "docs"')
  expect(read('.github/workflows/docs.yml')).toMatch(/tags: \['\[0-9]\*'][^]*--tags '\[0-9]\*'/)
})

test('a site with VitePress in a package of its own gets its scripts and workflow there', async () => {
  const { init, read } = project({
    ...manifest({ packageManager: 'yarn@4.0.0' }),
    'yarn.lock': '',
    'docs/package.json': '{ "devDependencies": { "vitepress": "1" } }',
  })
  expect(await init()).toContain('  cd docs\n  yarn add -D vitepress-plugin-lockstep\n  yarn run docs:build')
  expect(JSON.parse(read('docs/package.json')).scripts['docs:build']).toBe('vitepress build .')
  expect(read('package.json')).not.toContain('scripts')
  expect(read('.github/workflows/docs.yml')).toMatch(/directory: docs\n[^]*corepack[^]*lockstep versions \. /)
})

const typedocSite = (scripts: object): Files => ({
  ...library,
  ...manifest({
    exports: './src/index.ts',
    bin: 'cli.js',
    scripts: { site: 'vitepress build docs', ...scripts },
    devDependencies: { typedoc: '^0.28.1', 'typedoc-plugin-markdown': '4', 'typedoc-vitepress-theme': '1' },
  }),
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
  'cli.js': '',
  'docs/index.md': '# Home',
  'docs/.vitepress/config.ts': "import sidebar from '../ref/typedoc-sidebar.json'\nexport default {}",
  'docs/ref/Function.run.md': '# Old',
  'docs/ref/Function.gone.md': '# Old',
})

test.each([
  [
    'typedoc.jsonc',
    { api: 'typedoc' },
    {
      'typedoc.jsonc': '\ufeff{ // ours\r\n"extends": "./config/base.json", "out": "docs/ref", }',
      'config/base.json':
        '{ "extends": "our-docs", "entryPoints": ["../src/index.ts"], "exclude": "**/old/*", "name": "" }',
      'node_modules/our-docs/index.json': '{ "flattenOutputFiles": true }',
    },
  ],
  [
    'the script "api"',
    {
      api: 'typedoc --customFooterHtml "a & b" --flattenOutputFiles --treatWarningsAsErrors src/index.ts --out docs/ref --exclude "**/old/*"',
    },
    {},
  ],
  [
    'scripts/api.mjs',
    { api: 'node scripts/api.mjs' },
    {
      'scripts/api.mjs': `import { Application } from 'typedoc'
const here = path.dirname(fileURLToPath(import.meta.url))
const shared = { flattenOutputFiles: true, exclude: ['**/old/*'] }
Application.bootstrapWithPlugins({ ...shared, entryPoints: [path.resolve(here, '../src/index.ts')], out: './docs/ref' })`,
    },
  ],
])("TypeDoc's options are read from %s", async (source, scripts, files) => {
  const { init, read, snapshot } = project({ ...typedocSite(scripts), ...files })
  const { 'docs/.vitepress/config.ts': config, ...before } = snapshot()
  const report = await init()
  expect(JSON.parse(read('docs/.vitepress/apidoc.json'))).toEqual({
    ref: {
      pages: 'symbol',
      modules: ['tool'],
      exclude: ['**/old/*'],
      typedoc: { flattenOutputFiles: true, version: '0.28', excludeInternal: false },
    },
  })
  expect(snapshot()).toMatchObject(before)
  expect(read('docs/.vitepress/config.ts')).not.toBe(config)
  expect(Object.keys(snapshot()).filter((file) => /\.github|cli\//.test(file))).toEqual([])
  expect(/^Now remove:(\n .*)+/m.exec(report)[0]).toContain(source)
  expect(report).toMatch(/replace typedoc-sidebar.json[^]*apiSidebar\('\/ref\/'\)/)
  expect(report).toMatch(/no counterpart.*\n +docs\/ref\/Function.gone.md\n\n/)

  const after = snapshot()
  await init()
  expect(snapshot()).toEqual(after)
})

test('entry points that only running a script would tell are not guessed', async () => {
  const { init, snapshot } = project({
    ...typedocSite({}),
    'typedoc.config.js': 'export default { entryPoints: find() }',
  })
  const before = snapshot()
  await expect(init()).rejects.toThrow('"entryPoints" is worked out by code')
  expect(snapshot()).toEqual(before)
})

test.each([
  ['{ router: "my-own" }', 'does not follow TypeDoc\'s "router"'],
  ['{ packageOptions: { projectDocuments: ["a.md"] } }', '"projectDocuments", so some URLs will differ'],
  ['{ ...imported, readme: "none" }', "Code brings in some of TypeDoc's options"],
  ['{ plugin: plugins() }', 'the pages that TypeDoc wrote in docs/ref'],
])('of the TypeDoc options %s, it says: %s', async (options, note) => {
  const files = typedocSite({ api: 'typedoc src/index.ts --out docs/ref' })
  expect(await project({ ...files, 'typedoc.config.js': `export default ${options}` }).init()).toContain(note)
})

test("a site in a package of its own has the list of exports that the library's README made TypeDoc write", async () => {
  const { init } = project({
    ...library,
    'README.md': '# Tool',
    'docs/package.json': '{ "devDependencies": { "typedoc": "0.28", "typedoc-plugin-markdown": "4" } }',
    'docs/typedoc.json': '{ "entryPoints": ["../src/index.ts"], "out": "api" }',
    'docs/.vitepress/config.mts': 'export default {}',
    'docs/api/globals.md': '# tool',
  })
  const report = await init('.', 'docs')
  expect(report).toContain('the pages that TypeDoc wrote in api')
  expect(report).not.toContain('no counterpart')
})

test('a move names the line that would keep an edited page out of git, and a VitePress that is too old', async () => {
  const { init, root } = project({
    ...typedocSite({ api: 'typedoc src/index.ts --out docs/ref' }),
    '.gitignore': 'docs/ref\n',
    'docs/ref/index.md': '# Old',
    'node_modules/vitepress/package.json': '{ "version": "1.3.4" }',
  })
  execFileSync('git', ['init', '--quiet'], { cwd: root })
  execFileSync('git', ['add', '--force', 'docs/ref'], { cwd: root })
  expect(await init()).toMatch(
    /has git ignore docs\/ref[^]*has VitePress 1\.3\.4, and Lockstep needs 1\.6[^]*--save-dev vitepress@1\.6\n/,
  )
})

test("in a workspace's package for the docs, TypeDoc's entry points go by their import names", async () => {
  const { init, read } = project({
    'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
    'packages/lib/package.json': '{ "name": "lib", "exports": "./index.ts", "bin": "index.ts" }',
    'packages/lib/index.ts': 'export function run() {}',
    'packages/docs/package.json': '{ "private": true }',
    'packages/docs/typedoc.json': '{ "entryPoints": ["../lib/index.ts"] }',
  })
  await init('.', 'packages/docs')
  expect(JSON.parse(read('packages/docs/.vitepress/apidoc.json')).api.modules).toEqual(['lib'])
})

test('a site that a host publishes gets no workflow', async () => {
  const { init } = project({ 'docs/.vitepress/config.mts': 'export default {}', 'netlify.toml': '' })
  expect(await init()).not.toContain('workflows')
})
