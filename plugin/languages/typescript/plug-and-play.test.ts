import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { REPO, tempProject, writeFiles } from '../../testing/project.ts'
import { nodeCommand } from '../../core/process/node-command.ts'

const YARN = path.join(REPO, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')
const json = JSON.stringify
const manifest = (typed) =>
  json({
    name: 'my-lib',
    exports: './src/index.ts',
    workspaces: ['inner'],
    dependencies: {
      typed: `file:./vendor/${typed}`,
      plain: 'file:./vendor/plain',
      '@types/plain': 'file:./vendor/plain-types',
      '@types/env': 'file:./vendor/env',
      inner: 'workspace:*',
    },
  })
const typed = (folder) => ({
  [`vendor/${folder}/package.json`]: json({ name: 'typed', exports: { './sub': { types: './lib/a.d.ts' } } }),
  [`vendor/${folder}/lib/a.d.ts`]: `export const a: 'typed-${folder}'`,
})

test("under Yarn's Plug'n'Play, types are read from its zip files, or else there is a warning", () => {
  const files = {
    'package.json': manifest('one'),
    'yarn.lock': '',
    '.yarnrc.yml':
      'enableGlobalCache: false\nenableNetwork: false\nenableTelemetry: false\nenableImmutableInstalls: false\nglobalFolder: ../global\n',
    ...typed('one'),
    ...typed('two'),
    'vendor/plain/package.json': json({ name: 'plain' }),
    'vendor/plain/index.js': 'exports.b = 1',
    'vendor/plain-types/package.json': json({ name: '@types/plain' }),
    'vendor/plain-types/index.d.ts': "export const b: 'from-types'",
    'vendor/env/package.json': json({ name: '@types/env' }),
    'vendor/env/index.d.ts': "declare const ENV: 'from-env'",
    'inner/package.json': json({ name: 'inner', types: 'main.ts' }),
    'inner/main.ts': "export const c = 'from-workspace' as const",
    'src/index.ts': `/// <reference types="env" />
import { a } from 'typed/sub'
import { b } from 'plain'
import { c } from 'inner'
export const all = { a, b, c, d: ENV }`,
  }
  const { root, remove } = tempProject(files, { linked: false })
  onTestFinished(remove)
  const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
  const [, ...print] = nodeCommand(path.join(import.meta.dirname, 'fixtures/print-module.ts'))

  node(YARN, 'install')
  const [{ comment }] = JSON.parse(node(...print, 'my-lib'))
  expect(comment.warnings[0]).toMatchObject({
    file: 'src/index.ts',
    line: 2,
    message: expect.stringContaining('"typed/sub" without Yarn'),
  })

  const [own, dependency] = JSON.parse(node(YARN, 'node', ...print, 'my-lib', 'plain')).map((model) =>
    json(model),
  )
  expect(own).toMatch(/typed-one.*from-types.*from-workspace.*from-env/)
  expect(dependency).toContain('from-types')

  writeFiles(root, { 'package.json': manifest('two') })
  node(YARN, 'install')
  expect(node(YARN, 'node', ...print, 'my-lib')).toContain('typed-two')
})
