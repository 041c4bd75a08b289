import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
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

test("a workspace's workflow is at the top of the repository, with its package manager and branch", async () => {
  const { init, read, root } = project({ 'pnpm-lock.yaml': '', 'packages/a/package.json': '{ "name": "a" }' })
  execFileSync('git', ['init', '--quiet', '--initial-branch=trunk'], { cwd: root })
  expect(await init('site', 'packages/a')).toContain('pnpm add -D vitepress')
  const { on, jobs } = load(read('.github/workflows/docs.yml'))
  expect(on.push.branches).toEqual(['trunk'])
  expect(jobs.build.defaults.run['working-directory']).toBe('packages/a')
  expect(jobs.build.steps.at(-2).run).toMatch(/^pnpm exec lockstep versions site .* --out _site /)
  expect(jobs.build.steps.at(-1).with.path).toBe('packages/a/_site')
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
