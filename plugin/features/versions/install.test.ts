import { existsSync } from 'node:fs'
import path from 'node:path'
import spawn from 'cross-spawn'
import { expect, onTestFinished, test } from 'vitest'
import { REPO, tempProject } from '../../testing/project.ts'
import { installsFor } from './install.ts'
import { managerOf } from './package-manager.ts'

function project(files) {
  const { root, remove } = tempProject(files, { linked: false })
  onTestFinished(remove)
  return { root, installs: installsFor(path.join(root, 'docs'), root) }
}
const json = JSON.stringify
const docs = { 'docs/package.json': '{}' }
const pnpm = (workspace) => ({ 'pnpm-lock.yaml': '', 'pnpm-workspace.yaml': workspace, ...docs })
const npm = (...workspaces) => ({ 'package.json': json({ workspaces }), 'package-lock.json': '', ...docs })

test.each([
  [{ 'package.json': json({ packageManager: 'npm@11.0.0' }), 'yarn.lock': '' }, ['.: npm install']],
  [
    { 'package.json': json({ packageManager: 'npm@11' }), 'yarn.lock': '', 'package-lock.json': '' },
    ['.: npm ci'],
  ],
  [{ 'package.json': json({ packageManager: 'pnpm@10' }) }, ['.: pnpm install']],
  [{ 'package.json': json({ devEngines: { packageManager: { name: 'bun' } } }) }, ['.: bun install']],
  [{ 'package.json': json({ packageManager: 'other@1' }), 'yarn.lock': '' }, ['.: yarn install']],
  [pnpm('onlyBuiltDependencies:\n  - docs\n'), ['.: pnpm install', 'docs: npm install']],
  [pnpm('packages:\n  - "*"\n  - "!docs" # apart\n'), ['.: pnpm install', 'docs: npm install']],
  [pnpm('packages: [lib, ./docs/]\n'), ['.: pnpm install']],
  [pnpm('packages:\n- docs/**\n'), ['.: pnpm install']],
  [npm('packages/*', '!packages/old'), ['.: npm ci', 'docs: npm install']],
  [npm('*', '!docs'), ['.: npm ci', 'docs: npm install']],
  [{ ...npm('*', '!docs'), 'docs/package-lock.json': '' }, ['.: npm ci', 'docs: npm ci']],
  [{ ...npm('docs'), 'docs/package.json': json({ packageManager: 'npm@11' }) }, ['.: npm ci']],
])('%j is installed by %j', (files, expected) => {
  const { root, installs } = project(files)
  expect(
    installs.map(({ cwd, command }) => `${path.relative(root, cwd) || '.'}: ${command[0]} ${command[1]}`),
  ).toEqual(expected)
  expect(managerOf(root, root).name).toBe(installs[0].command[0])
})

test('pnpm installs docs/ by its own lockfile, under a workspace file that holds only settings', () => {
  const { root } = project({
    'pnpm-workspace.yaml': 'autoInstallPeers: true\n',
    'docs/package.json': json({ dependencies: { dep: 'link:../dep' } }),
    'dep/package.json': json({ name: 'dep', version: '1.0.0' }),
  })
  const run = (cwd, args) => {
    const { status, stdout } = spawn.sync(path.join(REPO, 'node_modules/.bin/pnpm'), [...args, '--offline'], {
      cwd,
      env: {
        ...process.env,
        npm_config_store_dir: path.join(root, 'store'),
        npm_config_update_notifier: 'false',
      },
    })
    expect(status, String(stdout)).toBe(0)
  }
  run(path.join(root, 'docs'), ['install', '--lockfile-only', '--ignore-workspace'])
  const { cwd, command } = installsFor(path.join(root, 'docs'), root).at(-1)
  run(cwd, command.slice(1))
  expect(existsSync(path.join(root, 'docs/node_modules/dep'))).toBe(true)
})
