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
