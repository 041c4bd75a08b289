// A site written for release 0.1.0 keeps working, with all its URLs, and what that release stored keeps opening.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { inflateSync } from 'node:zlib'
import { expect, test } from '@playwright/test'
import { parse } from 'node-html-parser'
import { REPO, tempProject, writeFiles, type TempProject } from '../plugin/testing/project.ts'
import { git } from './support/releases.ts'
import { lockstep, mustRun, run } from './support/vitepress.ts'

const RELEASED = path.join(REPO, 'e2e/released')
const STORED = path.join(RELEASED, 'stored')
const KEPT = ['v1.0.0', 'latest']
const VERSIONS = 'versions docs --tags v* --tags !v0.* --out published --base /kiln/ --jobs 1'.split(' ')

let project: TempProject
let published: string
let versionsOutput: string

const read = (...parts: string[]) => readFileSync(path.join(...parts), 'utf8')
const json = (...parts: string[]) => JSON.parse(read(...parts))
const pageAt = (page: string) => parse(read(published, 'dev', page), { blockTextElements: { script: false } })

/** The stored folder, as if built from `commit`, with an empty file for each page and asset. */
function restorePublished(commit: string): void {
  cpSync(STORED, published, { recursive: true })
  for (const name of KEPT) {
    const folder = path.join(published, name)
    const record = read(folder, 'lockstep-version.json').replace(/(?<="commit": ")\w+/, commit)
    const missing = JSON.parse(record).files.filter((file) => !existsSync(path.join(folder, file)))
    writeFiles(folder, Object.fromEntries(missing.map((file) => [file, ''])))
    writeFiles(folder, { 'lockstep-version.json': record })
  }
}

async function buildVersions(): Promise<void> {
  project = tempProject({ '.gitignore': 'node_modules\npublished\n' }, { linked: false })
  published = path.join(project.root, 'published')
  cpSync(path.join(RELEASED, 'site'), project.root, { recursive: true })
  const modules = path.join(project.root, 'node_modules')
  mkdirSync(modules)
  symlinkSync(REPO, path.join(modules, 'vitepress-plugin-lockstep'), 'junction')
  for (const name of ['vitepress', 'vue', 'commander', '@types'])
    symlinkSync(path.join(REPO, 'node_modules', name), path.join(modules, name), 'junction')
  await git(project.root, 'init', '--quiet')
  await git(project.root, 'add', '--all')
  await git(project.root, 'commit', '--quiet', '--message', 'Release')
  await git(project.root, 'tag', 'v1.0.0')
  restorePublished((await git(project.root, 'rev-parse', 'HEAD')).trim())
  versionsOutput = await mustRun(lockstep(...VERSIONS, '--no-install', '--prepare', ''), project.root)
}

/** They are steps of one test, since Playwright would build the site again after each test that fails. */
const promises: [title: string, check: () => unknown][] = []
const promise = (title: string, check: () => unknown) => promises.push([title, check])

test('a site written for 0.1.0 keeps working', async () => {
  test.setTimeout(600_000)
  await buildVersions()
  for (const [title, check] of promises)
    await test
      .step(title, check)
      .catch((error) => expect.soft(undefined, `${title}: ${error.message}`).toBeDefined())
})

test.afterAll(() => project?.remove())

promise('every page and id is alive', () => {
  const lost = Object.entries<string[]>(json(RELEASED, 'ids.json')).flatMap(([page, ids]) => {
    if (!existsSync(path.join(published, 'dev', page))) return page
    const elements = pageAt(page).querySelectorAll('[id]')
    const alive = new Set(elements.map(({ id }) => id))
    return ids.filter((id) => !alive.has(id)).map((id) => `${page}#${id}`)
  })
  expect(lost).toEqual([])
})

promise('the pages show what their directives and options ask for', () => {
  const shown = {
    'guide/output': ['% kiln fire mugs fired mugs [0]', '% greet hello red earth studio ... [3]', '6;1220'],
    'guide/examples': ['peak 900', 'cone 6', 'After the page'],
    'guide/writing': ['true left guide', 'Its body.', 'Fields on this page: 1'],
    'cli/kiln': ['Before the options.', 'After its help.', 'Before its help.', 'Mind the heat.'],
    'cli/others': ['In place of its help.', 'wedge spiral', 'knead spiral', 'slam spiral', 'which lump'],
    names: ['Firing', 'Daily', 'Fire more.'],
    'fr/index': ['Label: Utilisé dans'],
  }
  for (const [page, texts] of Object.entries(shown)) {
    const { textContent } = pageAt(`${page}.html`)
    for (const text of texts) expect(textContent.replace(/\s+/g, ' '), page).toContain(text)
  }
  expect(read(published, 'dev/field.txt')).toBe('/kiln/dev/ 11')
})

promise('lockstep.json has all that it had', () => {
  const [then, now] = [json(STORED, 'v1.0.0/lockstep.json'), json(published, 'dev/lockstep.json')]
  expect(now).toMatchObject({ format: 1, pages: expect.arrayContaining(then.pages) })
  // The help reader took the long spellings of these for text. An option is named by its longest.
  const corrected = ['trim -p', 'trim -w']
  const identity = ({ kind, module, name, static: isStatic }) => [kind, module, name, isStatic].join()
  // An entry may have moved to another module that exports it, or have a new id. Its old URL is among the ids.
  const today = new Map(
    now.objects.flatMap((object) =>
      [object, ...(object.alsoIn ?? [])]
        .map(({ module, name }) => ({ ...object, module, name }))
        .map((named) => [identity(named), named]),
    ),
  )
  for (const { usedIn, ...object } of then.objects.filter(({ name }) => !corrected.includes(name))) {
    const expected = { ...object, url: expect.any(String), usedIn: expect.arrayContaining(usedIn) }
    expect(today.get(identity(object)), object.name).toMatchObject(expected)
  }
})

promise('other sites find each name in objects.inv', () => {
  function namesIn(folder: string): string[] {
    const bytes = readFileSync(path.join(folder, 'objects.inv'))
    const lines = inflateSync(bytes.subarray(bytes.indexOf('zlib.\n') + 'zlib.\n'.length)).toString()
    return lines.match(/^.+? \w+:\S+(?= -?\d)/gm)
  }
  const now = namesIn(path.join(published, 'dev'))
  expect(namesIn(path.join(STORED, 'v1.0.0')).filter((name) => !now.includes(name))).toEqual([])
})

promise('the stored versions are kept whole, and their history goes on', async () => {
  expect(versionsOutput).not.toContain('warning:')
  for (const name of KEPT) {
    const record = json(STORED, name, 'lockstep-version.json')
    expect(json(published, name, 'lockstep-version.json')).toEqual({ ...record, commit: expect.any(String) })
    expect(read(published, name, 'lockstep.json')).toBe(read(STORED, name, 'lockstep.json'))
  }
  expect(json(published, 'versions.json')).toMatchObject([
    { version: 'dev' },
    ...json(STORED, 'versions.json'),
  ])

  const [then, now] = [STORED, published].map((folder) => json(folder, 'lockstep-history.json'))
  expect(now).toMatchObject({ format: 1, versions: [...then.versions, { name: 'dev' }] })
  for (const page of Object.keys(then.pages)) expect(now.pages[page], page).toEqual([0, 1])
  const placesInTag = ({ objects }): string[] =>
    objects.flatMap(({ name, places }) =>
      Object.keys(places).flatMap((place) => (places[place].includes(0) ? `${name} ${place}` : [])),
    )
  expect(placesInTag(now).sort()).toEqual(placesInTag(then).sort())

  expect(JSON.parse(await mustRun(lockstep(...VERSIONS, '--list'), project.root))).toContain('v1.0.0')
  await mustRun(lockstep(...VERSIONS, '--only', 'v1.0.0'), project.root)
})

promise('check takes its flags and the other values of options, and reads the stored index', async () => {
  const flags = ['--strict', '--format', 'json', '--coverage', '--min-coverage', '90', '--against']
  const command = lockstep('check', 'docs', ...flags, path.join(STORED, 'v1.0.0/lockstep.json'))
  const output = await mustRun(command, project.root, { OTHER_VALUES: '1' })
  const report = JSON.parse(output.replace(/^checking .*\n/gm, ''))
  expect(report).toMatchObject({ ok: true, pages: 11, errors: 0, warnings: 0, diagnostics: [] })
  expect(report.coverage).toMatchObject({ percent: 100, notShown: [], noComment: [] })
  const { changed, removed } = report.changes
  expect([...changed, ...removed].filter(({ name }) => !name.startsWith('trim -'))).toEqual([])
})

promise('the other commands take their flags', async () => {
  const call = (line: string) => mustRun(lockstep(...line.split(' ')), project.root)
  for (const flag of ['-V', '--version']) expect(await call(flag)).toMatch(/^\d+\.\d+\.\d+/)
  for (const format of ['text', 'json', 'github']) expect(await call('help check')).toContain(`"${format}"`)
  for (const flags of ['--out made --dry-run --force', '-o made -n']) await call(`apidoc kiln/glaze ${flags}`)
  expect(existsSync(path.join(project.root, 'made'))).toBe(false)
  await call('apidoc kiln/glaze -o made -f')
  expect(read(project.root, 'made/index.md')).toContain('kiln/glaze')
  await call('init second')
  expect(existsSync(path.join(project.root, 'second/index.md'))).toBe(true)
})

promise('the config and the directives have the types that they had', async () => {
  const tsc = [process.execPath, path.join(REPO, 'node_modules/typescript/bin/tsc')]
  expect(await run(tsc, project.root)).toEqual({ status: 0, output: '' })
})
