import { expect, onTestFinished, test, vi } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { indexFile } from '../../core/links/index-file.ts'
import { reportOn } from './check-site.ts'
import { FORMATS } from './formats.ts'

const SOURCE = `/** Adds. */
export function add(a: number): number { return a }
export function bare(): void {}
/** A box. */
export class Box {
  /** Opens it. */
  open(): void {}
}
/** Unseen. */
export const unseen = 1
`

const FILES = {
  'package.json': JSON.stringify({
    name: 'my-lib',
    exports: { '.': './src/index.ts', './box': './src/box.ts' },
  }),
  'src/index.ts': SOURCE,
  'src/box.ts': `export { Box } from './index.ts'`,
  'docs/api.md': '::: automodule my-lib\n:exclude-members: unseen\n:::',
  'docs/guide.md': '# Guide\n\n## Sums\n\n{@link add}\n\n## Boxes\n\n{@link Box.open}',
}

test('coverage lists the guides whose code uses something deprecated', async () => {
  const use = (info: string): string => `\n\`\`\`${info}\nnew Box().open()\n\`\`\`\n`
  const { engine } = await openSite({
    ...FILES,
    'src/index.ts': SOURCE.replace('Opens it.', '@deprecated'),
    'docs/guide.md': `## Named\n\`Box.open\`\n## Used${use('ts')}## Migrated${use('ts no-check')}`,
  })
  const report = await reportOn(engine, { coverage: true })
  expect(FORMATS.text(report)).toContain(
    'Guides that use something deprecated (1):\n  guide.html#used: method Box.open (my-lib)\n',
  )
})

test('coverage counts each export once, and fails below the minimum', async () => {
  const { engine } = await openSite(FILES, {}, { mode: 'check' })
  const report = await reportOn(engine, { minCoverage: 50 })
  expect(report).toMatchObject({
    ok: true,
    coverage: {
      total: 4,
      documented: 2,
      percent: 50,
      notShown: [{ name: 'unseen' }],
      noComment: [{ name: 'bare' }],
    },
  })
  expect(report.coverage?.notUsed.map(({ name }) => name).sort()).toEqual(['bare', 'unseen'])

  const short = await reportOn(engine, { minCoverage: 50.1 })
  expect(short.ok).toBe(false)
  expect(FORMATS.text(short)).toMatch(
    /Shown on no page \(1\):\n {2}variable unseen \(my-lib\).*below the minimum/s,
  )
})

test('a project with no exports does not meet a minimum', async () => {
  const { engine } = await openSite({ 'docs/index.md': '# A' }, {}, { mode: 'check' })
  expect(await reportOn(engine, { minCoverage: 1 })).toMatchObject({ ok: false })
})

test('changes name the guide sections that use them', async () => {
  const site = await openSite(FILES, {}, { mode: 'check' })
  const earlier = indexFile(site.engine.index.view())
  await site.edit({
    'src/index.ts': SOURCE.replace('a: number', 'a: number, b = 0').replace('open()', 'shut()'),
  })
  const report = await reportOn(site.engine, { earlier })
  expect(report.changes).toMatchObject({
    added: [{ name: 'Box.shut', usedIn: [] }],
    changed: [{ name: 'add', usedIn: [{ url: 'guide.html#sums' }] }],
    removed: [{ name: 'Box.open', usedIn: [{ url: 'guide.html#boxes' }] }],
  })
  expect(FORMATS.text(report)).toMatch(
    /function add .*\n +compatible: .*\n +- .*\n +\+ .*b.*\n +used in guide.html#sums \(Guide › Sums\)/,
  )
})

test('warnings fail only when strict, and annotations are escaped', async () => {
  const site = await openSite({ 'docs/a, b.md': '# A\n\n[100%](#100%25-gone)' }, {}, { mode: 'check' })
  expect((await reportOn(site.engine, {})).ok).toBe(true)
  const report = await reportOn(site.engine, { strict: true })
  expect(JSON.parse(FORMATS.json(report))).toMatchObject({
    ok: false,
    errors: 0,
    warnings: 1,
    diagnostics: [{ line: 3 }],
  })

  vi.stubEnv('GITHUB_WORKSPACE', site.root)
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(FORMATS.github(report).split('\n')).toEqual([
    expect.stringMatching(/^::warning file=docs\/a%2C b.md,line=3::.*100%25-gone.*%0Ahint: /),
    '1 page checked: 0 errors, 1 warning',
  ])
})
