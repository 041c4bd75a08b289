import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { findRevision } from '../../features/changes/release.ts'
import { tempProject, writeFiles } from '../../testing/project.ts'
import { openSite } from '../../testing/site.ts'
import { reportOn } from './check-site.ts'
import { FORMATS } from './formats.ts'
import { allChanges, gateFailure } from './gate.ts'

const FENCE = '```'
const program = (...lines) =>
  [`import { Command, Option } from 'commander'`, `export const kiln = new Command('kiln')`, ...lines].join(
    '\n',
  )

const FIRST = {
  'package.json': '{ "name": "kiln", "type": "module", "exports": "./src/index.ts" }',
  '.gitignore': 'cache',
  'src/index.ts': `export function fire(pot: string | number) { return 'fired' }
export function cool() {}
/**
 * ${FENCE}js doctest
 * weigh('mug') // => 1
 * ${FENCE}
 */
export const weigh = (pot: string) => 1`,
  'src/cli.js': program(
    `kiln.command('fire').argument('<pot>').option('-q, --quiet').option('--color').option('--slow')`,
    `  .addOption(new Option('--glaze <name>').choices(['ash', 'salt']))`,
    `  .option('--heat <degrees>', 'how hot', '900').option('--shelf <n>')`,
    `kiln.command('sweep').option('--all')`,
  ),
}

const SECOND = {
  'docs/old.md': [
    `${FENCE}js doctest\nimport { fire } from 'kiln'\nfire('mug') // => 'fired'\n${FENCE}`,
    `${FENCE}js doctest\ntypeof fire // => 'function'\n${FENCE}`,
    `${FENCE}js doctest\n1 // => 2\n${FENCE}`,
    '::: autoprogram ../src/wheel.js:wheel\n:::',
  ].join('\n\n'),
  'src/wheel.js': `import { Command } from 'commander'\nexport const wheel = new Command('wheel').option('--fast')`,
}

const TODAY = {
  'docs/old.md': null,
  'src/wheel.js': `import { Command } from 'commander'\nexport const wheel = new Command('wheel')`,
  'src/index.ts': `export function fire(piece: string) { return 'done' }
export const weigh = (piece: string, wet = false) => 2`,
  'src/cli.js': program(
    `kiln.command('fire').argument('<piece>').option('--quiet').option('--colour, --color')`,
    `  .addOption(new Option('--slow').hideHelp()).addOption(new Option('--glaze <name>').choices(['ash']))`,
    `  .option('--heat <degrees>', 'how hot', '1000').requiredOption('--shelf <n>')`,
    `kiln.command('load').requiredOption('--door <side>')`,
  ),
  'docs/api.md': '::: automodule kiln\n:::',
  'docs/cli.md': '::: autoprogram ../src/cli.js:kiln\n:::',
  'docs/guide.md': '# Guide\n\n## Firing\n\n{@link fire}',
}

const project = tempProject(FIRST)
const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], {
    cwd: project.root,
    encoding: 'utf8',
    stdio: 'pipe',
  })

let site
beforeAll(async () => {
  git('init')
  for (const [tag, files] of [
    ['v1', FIRST],
    ['v2', SECOND],
  ]) {
    writeFiles(project.root, files)
    git('add', '.')
    git('commit', '-m', tag)
    git('tag', tag)
  }
  site = await openSite(TODAY, {}, { mode: 'check', root: project.root, shared: true })
})
afterAll(() => {
  site.close()
  project.remove()
})

const against = async (ref, request = {}) =>
  reportOn(site.engine, { revision: await findRevision(project.root, ref), ...request })

describe('against a ref that had no docs', () => {
  let report, status
  beforeAll(async () => {
    status = git('status', '--porcelain')
    report = await against('v1')
  })

  test('each change has a verdict, and the working tree stays as it was', () => {
    const lines = allChanges(report.changes)
      .filter(({ partOf }) => !partOf)
      .map(({ verdict, name, reasons }) => `${verdict} ${name}: ${reasons.join('; ')}`)
    expect(lines.sort()).toEqual([
      'breaking cool: it was removed',
      'breaking fire: parameter `piece` no longer accepts `number`: it takes `string`',
      'breaking kiln fire --glaze: it no longer accepts `salt`',
      'breaking kiln fire --heat: it now defaults to `1000`, not `900`',
      'breaking kiln fire --quiet: it can no longer be written `-q`',
      'breaking kiln fire --shelf: it is now required',
      'breaking kiln sweep: it was removed',
      'compatible kiln fire --colour: it can now be written `--colour`',
      'compatible kiln fire --slow: it is now hidden, and still works',
      'compatible kiln load: it is new',
      'compatible weigh: parameter `wet` is new',
    ])
    expect(report).toMatchObject({ ok: true, changes: { notCompared: [] } })
    expect(git('status', '--porcelain')).toBe(status)
    expect(git('worktree', 'list').trim().split('\n')).toHaveLength(1)
  })

  test('each gate stops more than the last', () => {
    expect(['removed', 'breaking', 'changed'].map((gate) => gateFailure(report.changes, gate))).toEqual([
      '--fail-on removed found 2 removals',
      '--fail-on breaking found 7 breaking changes',
      '--fail-on changed found 10 changes',
    ])
    const added = { ...report.changes, changed: [], removed: [] }
    expect(gateFailure(added, 'changed')).toBeUndefined()
  })

  test('every format has the verdicts', () => {
    expect(FORMATS.text(report)).toMatch(
      /function fire \(kiln\)\n +breaking: .*\n +- fire.*\n +\+ fire.*\n +used in guide.html#firing/,
    )
    expect(FORMATS.github(report)).toMatch(/^::notice .*guide.md::.*function fire.*breaking: parameter/m)
    expect(JSON.parse(FORMATS.json(report)).changes.removed).toContainEqual(
      expect.objectContaining({ name: 'cool', verdict: 'breaking', reasons: ['it was removed'] }),
    )
    const markdown = FORMATS.markdown(report)
    expect(markdown).toMatch(
      /^## Changes since `v1`\n\n11 changes: 7 breaking, 4 compatible.\n\n### Breaking\n/,
    )
    expect(markdown).toContain('- command `kiln sweep`: It was removed.')
    expect(markdown).not.toContain('--all')
  })
})

test("a release's own pages and examples are held against today's code", async () => {
  const report = await against('v2', { examples: true, failOn: 'breaking' })
  expect(report.changes.removed.map(({ name }) => name)).toContain('wheel --fast')
  expect(report.changes.removed.map(({ name }) => name)).not.toContain('wheel')
  expect(report.changes.examples).toMatchObject({ passedBefore: 3, failedBefore: 1 })
  expect(report.ok).toBe(false)
  expect(FORMATS.text(report)).toMatch(
    /Examples that now fail \(2\):\n {2}v2:docs\/old.md:3: .*done.*\n {2}v2:src\/index.ts:5: .*and 2 failing examples$/s,
  )
})

test('a ref that is missing says how to fetch it', async () => {
  await expect(findRevision(project.root, 'v3')).rejects.toMatchObject({
    message: 'git has no tag, branch or commit "v3"',
    hint: expect.stringMatching(/did you mean "v1" or "v2".*git fetch --tags origin/),
  })
  const clone = path.join(project.root, '../shallow')
  git('clone', '--no-local', '--depth=1', '.', clone)
  await expect(findRevision(clone, 'v1')).rejects.toMatchObject({
    message: expect.stringContaining('shallow'),
    hint: expect.stringContaining('git fetch --unshallow'),
  })
})

test('::: changes links to entries, takes terms, and follows an edit', async () => {
  const body = 'Read this first.\n\ncool\n    Wait instead.\n\nkiln load : @skip\n\nfier : @after\nText.'
  await site.edit({ 'docs/upgrade.md': `# Upgrade\n\n::: changes v1\n${body}\n:::\n\n::: changes v9\n:::` })
  expect(site.diagnostics).toMatchObject([
    { line: 11, message: '"fier" has not changed since v1', hint: 'did you mean "fire"?' },
    { line: 15, message: 'git has no tag, branch or commit "v9"' },
  ])
  const page = await site.page('upgrade.md')
  expect(page.querySelectorAll('h2').map(({ id }) => id)).toEqual([
    'breaking-since-v1',
    'compatible-since-v1',
  ])
  const items = page.querySelectorAll('li')
  const itemOf = (name) => items.find((item) => item.querySelector('code').textContent === name)
  expect(itemOf('cool').textContent).toMatch(/It was removed\.\s*Wait instead\./)
  expect(itemOf('fire').querySelector('a').getAttribute('href')).toMatch(/^\/api.html#.*fire$/)
  expect(itemOf('kiln load')).toBeUndefined()

  const pages = await site.edit({ 'src/index.ts': FIRST['src/index.ts'] })
  expect(pages).toContain('upgrade.md')
  expect(site.diagnostics[0].message).toBe('"cool" has not changed since v1')
})

test('a program that the release cannot start is named, and not passed over', async () => {
  await site.edit({ 'docs/upgrade.md': '', 'docs/new.md': '::: autoprogram ../src/wheel.js:wheel\n:::' })
  expect((await against('v1')).changes.notCompared).toEqual([
    { place: 'docs/new.md:1', message: expect.stringContaining('wheel.js') },
  ])
})
