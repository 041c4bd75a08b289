import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, symlinkSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import spawn from 'cross-spawn'
import { expect, test } from 'vitest'
import { VERSIONS_COMMAND, createRepository, fakeVitepress } from './fixtures/repository.ts'

test('each version installs by its own lockfile and runs its build script', async () => {
  const repo = createRepository()
  const npm = (cwd: string, ...args: string[]) =>
    expect(spawn.sync('npm', [...args, '--offline', '--no-audit'], { cwd: repo.at(cwd) }).status).toBe(0)
  repo.write({ node_modules: null, ...fakeVitepress('../vitepress') })
  npm('..', 'pack', './vitepress')
  for (const number of [1, 2]) {
    repo.write({
      [`vendor/dep${number}/package.json`]: `{ "name": "dep", "version": "${number}.0.0" }`,
      [`vendor/dep${number}/index.js`]: `module.exports = 'dep ${number}'`,
      'build.js': `require('fs').writeFileSync('built.js', 'module.exports = "built with ' + require('dep') + '"')`,
      'package.json': JSON.stringify({
        scripts: { build: 'node build.js' },
        devDependencies: { vitepress: 'file:../vitepress-1.0.0.tgz', dep: `file:vendor/dep${number}` },
      }),
    })
    npm('.', 'install', '--package-lock-only')
    repo.commit({ 'docs/index.md': 'IMPORT ../built.js' }, `v${number}`)
  }

  const { status, output } = await repo.start(['--only', 'v1'], { env: { NODE_ENV: 'production' } }).ended
  expect(status, output).toBe(0)
  expect(repo.read('site/v1/index.html')).toContain('built with dep 1')
  expect(['node_modules', 'built.js'].map(repo.at).filter(existsSync)).toEqual([])
})

test('--no-install gives a version its own workspaces and caches, and --prepare runs in it', async () => {
  const repo = createRepository()
  const prepare = `
    require('fs').mkdirSync('node_modules/.cache/tool', { recursive: true })
    require('fs').writeFileSync('docs/tag.md', require('child_process').execSync('git describe'))`
  repo.write({ 'lib/package.json': '{}', 'prepare.js': prepare, 'node_modules/.cache/kept': '' })
  repo.commit({ 'lib/index.js': 'module.exports = "first"', 'docs/index.md': 'IMPORT @me/lib' }, 'v1')
  repo.commit({ 'lib/index.js': 'module.exports = "second"' }, 'v2')
  mkdirSync(repo.at('node_modules/@me'))
  symlinkSync(repo.at('lib'), repo.at('node_modules/@me/lib'), 'junction')

  await repo.versions('--only', 'v1', '--prepare', 'node prepare.js')
  expect(repo.read('site/v1/index.html')).toContain('first at')
  expect(repo.read('site/v1/tag.html')).toContain('<body>v1\n')
  expect(existsSync(repo.at('node_modules/.cache/tool'))).toBe(false)
  expect(existsSync(repo.at('node_modules/vitepress/cli.mjs'))).toBe(true)
})

test('a build script that calls the command does not start it again', async () => {
  const repo = createRepository()
  const again = `${VERSIONS_COMMAND.map((word) => JSON.stringify(word)).join(' ')} --no-install --prepare ""`
  repo.commit({ 'docs/index.md': '', 'package.json': JSON.stringify({ scripts: { build: again } }) })
  expect(await repo.versions()).toMatchObject({ status: 0, builds: ['/dev/'] })
})

test('shallow, partial and sparse clones work, but a shallow one with no tag is refused', async () => {
  const repo = createRepository()
  repo.commit({ 'docs/index.md': 'first' }, 'v1')
  repo.commit({ 'docs/index.md': 'second' })
  repo.git('config', 'uploadpack.allowFilter', 'true')
  const url = pathToFileURL(repo.at('.')).href
  repo.git('clone', '--depth=1', url, '../shallow')
  repo.git('clone', '--filter=blob:none', '--sparse', url, '../partial')
  renameSync(repo.at('node_modules'), repo.at('../node_modules'))
  const versionsIn = (cwd: string) => repo.start(['--no-install'], { cwd }).ended

  expect(await versionsIn('../shallow')).toMatchObject({
    status: 1,
    output: expect.stringMatching(/shallow clone[^]*fetch-depth: 0/),
  })
  execFileSync('git', ['fetch', '--quiet', '--depth=1', '--tags'], { cwd: repo.at('../shallow') })
  for (const clone of ['../shallow', '../partial']) {
    const { status, output } = await versionsIn(clone)
    expect(status, output).toBe(0)
    expect(repo.read(`${clone}/site/v1/index.html`)).toContain('first at')
  }
})

test('a submodule is built at the commit that the tag pins', async () => {
  const [repo, inner] = [createRepository(), createRepository()]
  inner.commit({ 'index.js': 'module.exports = "pinned"' })
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', inner.at('.'), 'inner')
  repo.commit({ 'docs/index.md': 'IMPORT ../inner' }, 'v1')
  repo.write({ 'inner/index.js': 'module.exports = "edited"' })
  await repo.versions('--only', 'dev')
  expect(repo.read('site/dev/index.html')).toContain('pinned at')
  expect(repo.read('inner/index.js')).toContain('edited')
})
