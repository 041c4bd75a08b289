import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import type { DocObject } from '../../core/links/objects.ts'
import { fence, linksIn } from './fixtures/library.ts'
import { commandTable, shellLinks } from './shell.ts'

const named = (kind: string, names: string[], takesValue?: boolean): DocObject => ({
  kind,
  name: names[0],
  aliases: names.slice(1).map((name) => ({ name })),
  takesValue,
})

const table = commandTable(
  [
    named('command', ['tool']),
    named('option', ['tool --verbose', 'tool -v']),
    named('option', ['tool --cwd', 'tool -C'], true),
    named('command', ['tool install', 'tool i']),
    named('argument', ['tool install name']),
    named('option', ['tool install --force', 'tool install -f']),
    named('command', ['tool remote']),
    named('command', ['tool remote add']),
    named('option', ['tool remote add --force']),
    named('command', ['other sync']),
    named('command', ['python -m pkg']),
    named('option', ['python -m pkg --fast']),
  ].map((object) => ({ object })),
)

const marked = (text: string): string =>
  shellLinks(text, table).reduceRight(
    (result, { start, end }) => `${result.slice(0, start)}«${text.slice(start, end)}»${result.slice(end)}`,
    text,
  )

test.each([
  '«tool» «install» left-pad «--force» --unknown',
  '«tool» «-v» «i» «-f» «--verbose» «--no-force»',
  '«tool» «--cwd» install «install» «--cwd»=install',
  '«tool» «install» «-v»«f» «-f»«C» install «-C»dir -vx',
  '«tool» «install» -- --force',
  '«tool» «install» remote "--force" \'a | tool\' # tool --force',
  '«tool» unknown install --force',
  '«tool» «install» <name> «--force»',
  '«tool» «install» \\\n  «--force» \\\n  «-v»\n--force',
  'cat tool | «tool» «-v» && «tool»; echo tool || («tool» «i»)',
  'echo $(«tool» «-v») tool `«tool» «i»`',
  '«tool» «-C» $(pwd) «install» > tool 2>&1 «-f»',
  'A=1 B="x y" sudo -u tool env C=$D «tool» «-v»',
  'npx -y «tool»@latest «i»\npnpm exec «tool»\nyarn «tool»\nnpm exec -- «tool»\nnpx -p tool else',
  'uv run --with tool «tool»\npython3 -m «tool» «-v»\n./bin/«tool»\nnpx @scope/«tool»',
  '«tool» [«-v»] «install» <name> [«--force»] [«--cwd» <dir>]',
  'pnpm --filter app exec «tool» «i»\ndeno run -A npm:«tool»@2 «i»',
  'C:\\app> .\\«tool».exe «i»\ntool 1.0',
  'npm install tool\npnpm add tool --force\ntoolbox install\ngit remote add',
  "$ «tool» «install» \\\n>   «--force»\ntool install is done, isn't it\n$ «tool» «-v»",
  '(venv) me@box:~/app$ «tool» «-v»\ntool 1.0',
  '> «tool» «-v»\ntool 1.0',
  "cat <<'END' | «tool»\ntool install\nEND\n«tool» «i»",
  'if «tool» «-v»; then «tool» «i»; fi',
  'other «sync»\npython -m «pkg» «--fast»',
])('%j', (expected) => {
  expect(marked(expected.replace(/[«»]/g, ''))).toBe(expected)
})

test('an option belongs to the nearest command that has it', () => {
  const targets = shellLinks('tool remote add --force -v', table).map(({ to }) => to.object.name)
  expect(targets).toEqual([
    'tool',
    'tool remote',
    'tool remote add',
    'tool remote add --force',
    'tool --verbose',
  ])
})

test('any text gives links that lie within it and do not overlap', () => {
  const piece = fc.constantFrom(
    ...'tool,i,-vf,-C,--force,npx, , ,\n,\\,",\',$,(,),`,<,<<,>,|,#,=,é'.split(','),
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
      const text = pieces.join('')
      const edges = [0, ...shellLinks(text, table).flatMap(({ start, end }) => [start, end]), text.length]
      expect(edges).toEqual(edges.toSorted((a, b) => a - b))
    }),
    { seed: 5, numRuns: 2000 },
  )
})

test('fences and prompts link, and count as uses', async () => {
  const site = await openSite({
    'package.json': '{ "name": "tool", "type": "module", "bin": "cli.js" }',
    'cli.js': `#!/usr/bin/env node
import { program } from 'commander'
program.name('tool').command('install').option('-f, --force').action(() => console.log('tool install'))
program.parse()`,
    'docs/cli.md': '::: autoprogram tool\n:::',
    'docs/index.md': [
      '## Fence',
      fence('$ npx tool install -f\ntool install', 'console'),
      fence('tool install', 'sh no-links'),
      '## Prompt\n::: command-output tool install --force\n:::',
    ].join('\n'),
  })
  const command = ['tool → tool', 'install → tool install']
  expect(await linksIn(site, 'index.md')).toEqual([
    [...command, '-f → tool install --force'],
    [],
    [...command, '--force → tool install --force'],
  ])
  expect(site.objects().find(({ name }) => name === 'tool install --force').usedIn).toEqual([
    '#fence',
    '#prompt',
  ])
})

test("a default command's options link where the command is left out", async () => {
  const site = await openSite({
    'cli.js': `import { program } from 'commander'
program.name('tool').option('-v, --verbose')
program.command('serve', { isDefault: true }).option('-p, --port <n>').option('-v, --visit')
program.parse()`,
    'docs/cli.md': '::: autoprogram cli.js\n:::',
    'docs/index.md': `{@link cli:tool --port}\n\n${fence('tool -p 80 -v', 'sh')}`,
  })
  expect(await linksIn(site, 'index.md')).toEqual([
    ['tool → tool', '-p → tool serve --port', '-v → tool --verbose'],
  ])
  expect(site.diagnostics).toEqual([])
})
