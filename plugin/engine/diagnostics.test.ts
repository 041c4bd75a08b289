import { readFileSync } from 'node:fs'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'
import { CODES } from '../core/project/codes.ts'
import { defineDirective } from '../core/directives/directive.ts'
import { builtInDirectives } from '../features/index.ts'
import { REPO } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { listDiagnostics } from './diagnostics.ts'

const grumble = defineDirective({ name: 'grumble', run: ({ warn }) => warn('not so good') })
const PAGE = '[a](#gone)\n\n{@link nothing}\n\n::: literalinclude gone.txt\n:::\n\n::: grumble\n:::\n'
const open = (diagnostics: object, mode = 'build') =>
  openSite(
    { 'docs/index.md': PAGE, 'docs/old/a.md': '[a](#gone)' },
    { directives: [grumble], diagnostics },
    { mode },
  )
const levels = ({ engine }) => engine.diagnostics.map(({ severity, code }) => `${severity} ${code}`)

// The type of a code keeps the source from using one that is not listed. This is the other direction.
test('each listed code is given somewhere, and none is the name of a directive', () => {
  const ignore = ['**/*.test.ts', '**/fixtures/**', '**/codes.ts']
  const files = globSync('plugin/**/*.ts', { cwd: REPO, absolute: true, ignore })
  const source = files.map((file) => readFileSync(file, 'utf8')).join()
  const codes = Object.keys(CODES).filter((code) => !code.startsWith('other-'))
  expect(codes.filter((code) => !source.includes(`'${code}'`))).toEqual([])
  expect(builtInDirectives.filter(({ name }) => name in CODES || `${name}-warning` in CODES)).toEqual([])
})

test("a diagnostic has a code of its own, or else its directive's", async () => {
  expect(levels(await open({}))).toEqual([
    'warning dead-fragment',
    'error broken-link',
    'error literalinclude',
    'warning grumble-warning',
    'warning dead-fragment',
  ])
})

test.each(['old/**', 'docs/old/*.md'])(
  'levels hold in the report and in the page, with the glob %s',
  async (glob) => {
    const diagnostics = {
      'dead-fragment': { '**': 'error', [glob]: 'off' },
      'broken-link': 'warning',
      literalinclude: 'off',
      'grumble-warning': 'error',
    }
    const site = await open(diagnostics, 'dev')
    expect(levels(site)).toEqual(['error dead-fragment', 'warning broken-link', 'error grumble-warning'])
    const boxes = (await site.page()).querySelectorAll('.ls-diagnostic')
    expect(boxes.map((box) => box.textContent)).toEqual([expect.stringContaining('error: not so good')])
  },
)

test.each([
  [
    { 'dead-fragmnet': 'off' },
    { message: expect.stringContaining('unknown code'), hint: 'did you mean "dead-fragment"?' },
  ],
  [{ 'dead-link': 'warn' }, { hint: 'it takes "off", "warning" or "error"' }],
  [{ 'dead-link': { '**': false } }, { message: 'option "diagnostics.dead-link.**" cannot be false' }],
])('%j is refused', async (diagnostics, problem) => {
  await expect(open(diagnostics)).rejects.toMatchObject(problem)
})

test('many of one kind are summed up, and do not hide another kind', async () => {
  const links = Array.from({ length: 5 }, (_, at) => `[a](#gone-${at})`).join('\n')
  const { engine } = await openSite({
    'docs/a.md': links,
    'docs/b.md': `${links}\n\n::: literalinclud a\n:::`,
  })
  const printed = (verbose) =>
    listDiagnostics(engine.project, engine.diagnostics, verbose).map(({ text }) => text.split('\n')[0])
  expect(printed(false)).toEqual([
    ...[1, 2, 3].map((line) => expect.stringMatching(`^a.md:${line}: warning: .* \\[dead-fragment\\]$`)),
    'b.md:7: warning: unknown directive "literalinclud" [unknown-directive]',
    'warning: 7 more in 2 files [dead-fragment]',
  ])
  expect(printed(true)).toHaveLength(11)
})
