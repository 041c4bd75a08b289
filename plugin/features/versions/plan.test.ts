import { expect, test } from 'vitest'
import { createRepository } from './fixtures/repository.ts'

const site = { 'docs/index.md': 'home' }

test('no repository, no commit and no committed site are each explained', async () => {
  const repo = createRepository()
  const failure = (text: string) => ({ status: 1, output: expect.stringContaining(text) })
  expect(await repo.versions()).toMatchObject(failure('the repository has no commit'))
  repo.commit({}, 'v1')
  repo.write(site)
  expect(await repo.versions()).toMatchObject(failure('uncommitted files are not built'))
  repo.write({ '.git': null })
  expect(await repo.versions()).toMatchObject(failure('"docs" is not in a git repository'))
})

test('with no matching tag the site is dev alone', async () => {
  const repo = createRepository()
  repo.commit(site, '1.0.0')
  const { status, output, builds } = await repo.versions()
  expect([status, builds]).toEqual([0, ['/dev/']])
  expect(output).toMatch(/no tag matches "v\*"[^]*such as "1\.0\.0"/)
  expect(repo.read('site/index.html')).toContain('url=/dev/')
  expect(repo.read('site/dev/index.html')).not.toContain('canonical')
})

test('tags with a slash are built; those with no site, a reserved name or a "!" are not', async () => {
  const repo = createRepository()
  repo.commit({ 'docs/notes.txt': '' }, 'release/0.1')
  repo.commit(site, 'release/1.0')
  repo.commit({}, 'release/2.0')
  repo.git('tag', 'latest')
  const { output, builds } = await repo.versions('--tags', '*', '--tags', '!*2.0')
  expect(builds).toEqual(['/dev/', '/latest/', '/release-1.0/'])
  expect(output).toContain('release/0.1: skipped, as it has no site in "docs"')
  expect(JSON.parse(repo.read('site/versions.json'))[1]).toEqual({
    version: 'release-1.0',
    title: 'release/1.0',
    aliases: ['latest'],
  })

  repo.git('tag', 'release-1.0')
  expect((await repo.versions('--tags', 'release*')).output).toContain('would share the folder "release-1.0"')
})

test('a wrong --only is a wrong call', async () => {
  const repo = createRepository()
  repo.commit(site, 'v1.0.0')
  expect(await repo.versions('--only', '1.0.0')).toMatchObject({
    status: 2,
    output: expect.stringContaining('did you mean "v1.0.0"?'),
  })
})

test("v* leaves out other packages' tags, unless a pattern names them or there are no others", async () => {
  const repo = createRepository()
  repo.commit(site, 'vscode-v9.0.0')
  repo.git('tag', 'vue-kit@3.0.0')
  const list = async (...args: string[]) =>
    JSON.parse(/^\[.*/m.exec((await repo.versions('--list', ...args)).output)![0])
  expect(await list()).toEqual(['dev', 'vscode-v9.0.0', 'vue-kit-3.0.0'])
  for (const tag of ['v1.2.0', 'version-1.0', 'v8-tools-5.0.0']) repo.git('tag', tag)
  expect(await list('--tags', 'v*', '--tags', 'vue-*')).toEqual([
    'dev',
    'vue-kit-3.0.0',
    'v1.2.0',
    'version-1.0',
  ])

  const { output } = await repo.versions('--only', 'latest')
  expect(output).toContain('v8-tools-5.0.0 and 2 more: skipped')
  expect(JSON.parse(repo.read('site/versions.json'))).toMatchObject([
    { version: 'v1.2.0', aliases: ['latest'] },
  ])
})
