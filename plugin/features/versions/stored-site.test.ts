// The fixture is a folder that Lockstep 0.1.0 built, without its assets and the bodies of its pages. It must never
// be edited: every later release has to open it as it is.
import { expect, test } from 'vitest'
import { destinationIn, objectFinder } from '../../../theme/versions/places.ts'
import stored from './fixtures/format-1-site.json' with { type: 'json' }
import { createRepository } from './fixtures/repository.ts'

const DOCS = 'packages/lib/docs'
const ROOT_DATA = ['versions.json', 'lockstep-history.json'] as const

function storedSite() {
  const repo = createRepository()
  repo.commit({ [`${DOCS}/index.md`]: 'home' })
  for (const tag of ['v0.2.0', 'v1.0.0', 'v1.2.0+build.5']) repo.git('tag', tag)
  const commit = repo.git('rev-parse', 'HEAD').trim()
  const files = Object.fromEntries(
    Object.entries(stored).map(([file, text]) => [
      `site/${file}`,
      text.replace(/(?<="commit": ")\w+/, commit),
    ]),
  )
  repo.write(files)
  const json = (file: string) => JSON.parse(repo.read(`site/${file}`))
  return { ...repo, files, json, run: () => repo.versions(DOCS, '--base', '/r/') }
}

test('a folder of format 1 is kept whole, and gives the same root files', async () => {
  const { files, json, read, run, write } = storedSite()
  write({ 'site/versions.json': null, 'site/lockstep-history.json': '{ "format": 1 }' })
  const { status, builds, output } = await run()
  expect({ status, builds }, output).toEqual({ status: 0, builds: [] })
  expect(output).not.toContain('warning')
  for (const [file, text] of Object.entries(files))
    if (file.split('/').length > 2) expect(read(file), file).toBe(text)
  for (const file of ROOT_DATA) expect(json(file)).toMatchObject(JSON.parse(stored[file]))
})

test('a folder of format 1 takes a new release', async () => {
  const { commit, json, read, run } = storedSite()
  commit({ [`${DOCS}/api.md`]: 'api' }, 'v2.0.0')
  expect((await run()).builds).toEqual(['/r/dev/', '/r/latest/', '/r/v2.0.0/'])
  expect(json('versions.json').map(({ title }: { title: string }) => title)).toEqual([
    'dev',
    'v2.0.0',
    'v1.2.0+build.5',
    'v1.0.0',
    'v0.2.0',
  ])
  expect(json('lockstep-history.json').objects).toContainEqual(
    expect.objectContaining({ name: 'a', changed: { 'v1.2.0+build.5': [2] } }),
  )
  expect(read('site/v1.0.0/api.html').match(/<link rel="canonical"[^>]*>/g)).toEqual([
    '<link rel="canonical" href="/r/latest/api.html" data-lockstep>',
  ])
  expect(read('site/404.html')).toContain('"v2.0.0"')
})

test('the theme reads a history of format 1', () => {
  const history = JSON.parse(stored['lockstep-history.json'])
  const place = { page: 'fr/api', id: 'function-a' }
  const reading = { ...place, version: 2, locale: 'fr/', object: objectFinder(history, 2)(place) }
  expect(destinationIn(history, 1, reading)).toEqual(place)
  expect(destinationIn(history, 0, reading)).toEqual({ page: 'index', missing: { object: 'a' } })
})
