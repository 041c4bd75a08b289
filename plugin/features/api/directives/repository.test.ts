import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject } from '../../../testing/project.ts'
import { directive, document } from '../fixtures/document.ts'
import { repositoryFinder } from './repository.ts'

const GITHUB = 'https://github.com/org/repo'

function linkIn(files, root: string, file: string): string | undefined {
  const project = tempProject(files)
  onTestFinished(project.remove)
  const work = { project: { root: path.join(project.root, root) }, watch() {} }
  const found = repositoryFinder(work)(path.join(project.root, file))
  return found?.template.replace('{path}', found.path).replace(/#.*/, '')
}

test.each([
  [`${GITHUB}/tree/main/packages/lib`, `${GITHUB}/blob`],
  [`git+${GITHUB}.git/tree/main/packages/lib/#readme`, `${GITHUB}/blob`],
  ['https://github.com/tree/tree/tree/main/packages/lib', 'https://github.com/tree/tree/blob'],
  ['https://gitlab.com/a/b/c/-/tree/main/packages/lib?ref_type=heads', 'https://gitlab.com/a/b/c/-/blob'],
  ['https://code.example/a/b/-/tree/main/packages/lib', 'https://code.example/a/b/-/blob'],
  ['https://bitbucket.org/a/b/src/main/packages/lib', 'https://bitbucket.org/a/b/src'],
  ['https://codeberg.org/a/b/src/branch/main/packages/lib', 'https://codeberg.org/a/b/src/commit'],
  [{ url: `${GITHUB}/tree/main/packages/lib`, directory: 'packages/lib' }, `${GITHUB}/blob`],
  [{ url: 'git+https://me:hun/ter#2@github.com/org/repo.git', directory: 'packages/lib' }, `${GITHUB}/blob`],
  [{ url: 'me:hunter2@github.com:org/repo.git', directory: 'packages/lib' }, `${GITHUB}/blob`],
  [{ url: 'git+ssh://git@github.com:org/repo.git', directory: 'packages/lib' }, `${GITHUB}/blob`],
])('the repository %j', (repository, start) => {
  const manifest = JSON.stringify({ repository })
  const expected = `${start}/{commit}/packages/lib/src/a.ts`
  expect(linkIn({ 'package.json': manifest }, '', 'src/a.ts')).toBe(expected)
  const monorepo = { '.git/HEAD': '', 'packages/lib/package.json': manifest }
  for (const root of ['', 'packages/lib'])
    expect(linkIn(monorepo, root, 'packages/lib/src/a.ts')).toBe(expected)
})

test('the name of a branch may hold a slash', () => {
  const files = { 'lib/package.json': JSON.stringify({ repository: `${GITHUB}/tree/release/2/lib` }) }
  expect(linkIn(files, '', 'lib/a.ts')).toBe(`${GITHUB}/blob/{commit}/lib/a.ts`)
})

test('a monorepo with no repository of its own links each package to the one that it names', async () => {
  const { page } = await document(
    {
      'package.json': JSON.stringify({ private: true, workspaces: ['packages/*'] }),
      'packages/a/package.json': JSON.stringify({ name: 'a', main: 'index.ts', repository: 'org/repo' }),
      'packages/a/index.ts': 'export const a = 1',
      'packages/b/package.json': JSON.stringify({ name: 'b', main: 'index.ts' }),
      'packages/b/index.ts': 'export const b = 1',
    },
    directive('automodule a') + directive('automodule b'),
  )
  expect(page.querySelectorAll('.ls-source').map((it) => it.querySelector('a').attributes.href)).toEqual([
    `${GITHUB}/blob/HEAD/packages/a/index.ts#L1`,
  ])
})

test("a template's credentials are in no link", async () => {
  const source = 'https://me:hunter2@code.example/{path}?token=hunter2#L{line}'
  const { page } = await document('export const a = 1', undefined, { source })
  expect(page.querySelector('.ls-source a').attributes.href).toBe('https://code.example/src/index.ts#L1')
})
