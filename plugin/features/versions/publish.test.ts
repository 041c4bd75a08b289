import { cpSync, existsSync, readdirSync, renameSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { createRepository } from './fixtures/repository.ts'
import { listFiles } from './record.ts'

function twoReleases() {
  const repo = createRepository()
  repo.commit({ 'docs/index.md': 'nine', 'docs/old.md': 'old' }, 'v1.9.0')
  repo.commit({ 'docs/index.md': 'ten' }, 'v1.10.0')
  const snapshot = (folder: string) =>
    listFiles(repo.at(folder)).map((file) => [file, repo.read(`${folder}/${file}`)])
  const listed = (): string[] =>
    JSON.parse(repo.read('site/versions.json')).map((item: { version: string; aliases: string[] }) =>
      [item.version, ...item.aliases].join(' '),
    )
  return { ...repo, snapshot, listed }
}

test('builds each tag from its own source, then only what is new, and leaves the working tree alone', async () => {
  const repo = twoReleases()
  repo.commit({ 'docs/index.md': 'candidate' }, 'v2.0.0-rc.1')
  repo.write({ 'docs/index.md': 'staged' })
  repo.git('add', '--all')
  repo.write({ 'docs/index.md': 'unsaved', 'docs/draft.md': 'draft' })
  const before = [repo.snapshot('.git'), repo.snapshot('docs')]

  // As in a git hook.
  const env = { GIT_DIR: repo.at('.git'), GIT_INDEX_FILE: repo.at('.git/index') }
  expect(await repo.start(['--no-install', '--base', 'repo'], { env }).ended).toMatchObject({
    status: 0,
    output: expect.stringContaining('uncommitted changes in "docs" are left out'),
  })
  expect([repo.snapshot('.git'), repo.snapshot('docs')]).toEqual(before)
  expect(JSON.parse(repo.read('site/versions.json'))).toEqual([
    { version: 'dev', title: 'dev', aliases: [] },
    { version: 'v2.0.0-rc.1', title: 'v2.0.0-rc.1', aliases: [] },
    { version: 'v1.10.0', title: 'v1.10.0', aliases: ['latest'] },
    { version: 'v1.9.0', title: 'v1.9.0', aliases: [] },
  ])
  expect(repo.read('site/v1.9.0/index.html')).toContain('nine at /repo/v1.9.0/')
  expect(repo.read('site/latest/index.html')).toContain('ten at /repo/latest/')
  expect(repo.read('site/dev/index.html')).toContain('candidate at /repo/dev/')
  expect(repo.read('site/index.html')).toContain('url=/repo/latest/')
  expect(repo.read('site/v1.9.0/old.html')).toContain('rel="canonical" href="/repo/latest/old.html"')

  const site = repo.snapshot('site')
  expect(await repo.versions('--base', '/repo/')).toMatchObject({ status: 0, builds: [] })
  expect(repo.snapshot('site')).toEqual(site)

  repo.commit({ 'docs/old.md': null }, 'v2.0.0')
  const { builds } = await repo.versions('--base', 'https://example.com/repo')
  expect(builds).toEqual(['/repo/dev/', '/repo/latest/', '/repo/v2.0.0/'])
  expect(repo.read('site/v1.9.0/index.html')).toContain(
    'rel="canonical" href="https://example.com/repo/latest/"',
  )
  expect(repo.read('site/v1.9.0/old.html')).not.toContain('canonical')
})

test('builds again after a change of base, a moved tag or a lost file', async () => {
  const repo = twoReleases()
  await repo.versions('--only', 'v1.9.0')
  expect(repo.read('site/v1.9.0/index.html')).not.toContain('canonical')
  const again = async () => (await repo.versions('--only', 'v1.9.0', '--base', '/b/')).builds
  expect(await again()).toEqual(['/b/v1.9.0/'])
  repo.write({ 'site/v1.9.0/old.html': null })
  expect(await again()).toEqual(['/b/v1.9.0/'])
  repo.git('tag', '--force', 'v1.9.0')
  expect(await again()).toEqual(['/b/v1.9.0/'])
})

test('a failed version is reported, and leaves the others and its own earlier output whole', async () => {
  const repo = twoReleases()
  await repo.versions()
  const before = [repo.snapshot('site/dev'), repo.snapshot('site/latest')]
  repo.commit({ 'docs/index.md': 'nine again' }, 'v1.9.1')
  repo.commit({ 'docs/old.md': 'FAIL' }, 'v2.0.0')

  const { status, output } = await repo.versions()
  expect(status).toBe(1)
  expect(output).toMatch(/v2\.0\.0: error: VitePress exited with status 1[^]*cannot build docs.old\.md/)
  expect(output).toContain('could not build "dev" and "v2.0.0"')
  expect([repo.snapshot('site/dev'), repo.snapshot('site/latest')]).toEqual(before)
  expect(repo.listed()).toEqual(['dev', 'v1.10.0 latest', 'v1.9.1', 'v1.9.0'])
})

test('a killed run leaves the site whole, and the next one completes it', async () => {
  const repo = twoReleases()
  await repo.versions()
  const before = repo.snapshot('site')
  repo.commit({ 'docs/old.md': 'HANG' }, 'v2.0.0')

  // One at a time: a second build could outlive the kill, and then log itself as part of the next run.
  const run = repo.start(['--no-install', '--jobs', '1'], { env: { MAY_HANG: '1' } })
  await vi.waitUntil(() => run.builds().length > 0, { timeout: 60_000 })
  run.child.kill('SIGKILL')
  await run.ended
  expect(repo.snapshot('site')).toEqual(before)

  // The worst moment: an earlier output has been moved out, and the new one not yet in.
  renameSync(repo.at('site/v1.9.0'), repo.at(`site/.lockstep-drafts-${run.child.pid}/old/v1.9.0`))
  expect((await repo.versions()).builds).toEqual(['/dev/', '/latest/', '/v2.0.0/'])
  expect(repo.listed()).toEqual(['dev', 'v2.0.0 latest', 'v1.10.0', 'v1.9.0'])
  expect(readdirSync(repo.at('site')).filter((name) => name.startsWith('.'))).toEqual([])
})

test('Ctrl-C leaves the site whole, and no draft or temporary folder', async () => {
  const repo = twoReleases()
  await repo.versions('--only', 'dev')
  const before = repo.snapshot('site')
  repo.commit({ 'docs/old.md': 'HANG' })
  const run = repo.start(['--no-install', '--only', 'dev'], { env: { MAY_HANG: '1' } })
  await vi.waitUntil(() => run.builds().length > 0, { timeout: 60_000 })
  run.child.kill('SIGINT')
  await run.ended
  expect(repo.snapshot('site')).toEqual(before)
  const names = ['site', '..'].flatMap((folder) => readdirSync(repo.at(folder)))
  expect(names.filter((name) => /^(\.lockstep|lockstep-\w+$)/.test(name))).toEqual([])
})

test('the folders of a matrix merge into the site that one run builds', async () => {
  const repo = twoReleases()
  const names: string[] = JSON.parse((await repo.versions('--list')).output)
  expect(names).toEqual(['dev', 'v1.10.0', 'v1.9.0'])
  for (const name of names) {
    await repo.versions('--only', name, '--out', `../${name}`)
    const filter = (file: string): boolean => !/(versions|history)\.json$/.test(file)
    cpSync(repo.at(`../${name}`), repo.at('../merged'), { recursive: true, filter })
  }
  expect(await repo.versions('--out', '../merged')).toMatchObject({ status: 0, builds: [] })
  await repo.versions()
  expect(repo.snapshot('../merged')).toEqual(repo.snapshot('site'))
})

test('files that Lockstep did not write stay', async () => {
  const repo = twoReleases()
  const own = { 'site/CNAME': 'a', 'site/index.html': 'b', 'site/blog/index.html': 'c' }
  repo.write(own)
  expect((await repo.versions('--only', 'dev')).output).toContain('the root does not redirect')
  repo.write({ 'site/dev/extra/notes.txt': 'd', 'site/dev/next.html': 'e' })
  repo.commit({ 'docs/old.md': null })
  await repo.versions('--only', 'dev')
  expect(existsSync(repo.at('site/dev/old.html'))).toBe(false)

  repo.commit({ 'docs/next.md': 'next' })
  expect((await repo.versions('--only', 'dev')).output).toMatch(/would overwrite "site.dev.next\.html"/)
  const files = [...Object.keys(own), 'site/dev/extra/notes.txt', 'site/dev/next.html']
  expect(files.map(repo.read)).toEqual(['a', 'b', 'c', 'd', 'e'])
})

test.each([
  ['site/latest/index.html', 'mine', /"site.latest" is in the way/],
  ['site/versions.json', '[]', /"site.versions\.json" is in the way/],
  ['site/dev/lockstep-version.json', '{ "format": 2 }', /has format 2[^]*update Lockstep/],
  ['site', 'a file', /cannot write to the folder "site"/],
])('nothing is built over %s', async (file, content, message) => {
  const repo = twoReleases()
  repo.write({ [file]: content })
  expect(await repo.versions()).toEqual({ status: 1, builds: [], output: expect.stringMatching(message) })
  expect(repo.read(file)).toBe(content)
})
