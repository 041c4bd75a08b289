import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject } from '../../testing/project.ts'
import { pnpmWorkspaces } from './manifest.ts'

function read(text) {
  const { root, remove } = tempProject({ 'pnpm-workspace.yaml': text })
  onTestFinished(remove)
  return pnpmWorkspaces(path.join(root, 'pnpm-workspace.yaml'))
}

test.each([
  ["packages:\n  - 'my apps/*' # all\n  - '!c#/old'", ['my apps/*', '!c#/old']],
  ['"packages": ["{apps,libs}/*", ünï]', ['{apps,libs}/*', 'ünï']],
  ['shared: &all [libs/*]\npackages: *all', ['libs/*']],
  ['onlyBuiltDependencies: [esbuild]', []],
  ['', []],
])('the workspaces of %j', (text, patterns) => expect(read(text)).toEqual(patterns))

test('a pnpm-workspace.yaml that is not YAML is an error at its line', () => {
  expect(() => read('packages:\n  - a\npackages:\n  - b')).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('not valid YAML'),
      at: expect.objectContaining({ line: 3 }),
    }),
  )
})
