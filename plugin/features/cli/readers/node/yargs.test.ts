import { expect, test } from 'vitest'
import { ACTION, option, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'

const BUILD = `
const act = ${ACTION}
const cli = yargs([]).scriptName('ship').usage('Usage: $0 <command>\\n\\nShips things.').env('SHIP')
  .middleware(act).check(act)
  .option('verbose', { alias: 'v', type: 'count', describe: 'say more, as in $0 -vv' })
  .option('here', { type: 'boolean', global: false })
  .option('secret', { hidden: true })
  .command('$0 [file]', 'Ships one file.', (y) => y.positional('file', { describe: 'the file' }).option('fast', { type: 'boolean' }), act)
  .command(['remote', 'r'], 'manage remotes', async (y) => {
    await new Promise((resolve) => setTimeout(resolve, 5))
    return y.option('here', { type: 'string', describe: 'a new meaning' })
      .command('add <name> [urls..]', 'add one', { mode: { choices: ['a', 'b'], demandOption: true, coerce: act, group: 'Tuning:' } }, act)
      .epilog('More in $0 remote --help')
  }, act)
  .command({ command: 'old', describe: 'do not', deprecated: 'use remote', handler: act })
  .command('internal', false, {}, act)
  .example('$0 a.txt', 'ship it')
cli.parse(['remote', 'add', 'x', '--mode', 'a'])
act()
`

test.each([
  ['yargs-15', 'cli.cjs'],
  ['yargs-16', 'cli.mjs'],
  ['yargs-17', 'cli.mjs'],
  ['yargs-17', 'cli.cjs'],
  ['yargs', 'cli.mjs'],
  ['yargs', 'cli.cjs'],
])('%s is read from %s, and no handler runs', async (alias, file) => {
  const load = file.endsWith('.cjs') ? `const yargs = require('yargs')` : `import yargs from 'yargs'`
  // Before version 17, yargs waits for no builder.
  const build = /1[56]/.test(alias) ? BUILD.replace(/async|await .*/g, '') : BUILD
  const project = projectWith({ [file]: load + build }).install(alias)
  const program = await project.read(file)
  expect(program).toMatchObject({
    name: 'ship',
    description: expect.stringMatching(/Ships things.\s+Ships one file./),
    usage: ['ship <command>', 'ship [file]'],
    arguments: [{ names: ['file'], help: 'the file', required: false }],
    epilog: expect.stringMatching(/^Examples:\n {2}ship a.txt +ship it$/),
  })
  expect(spellings(program)).toEqual(['--help', '--version', '-v, --verbose', '--here', '--fast'])
  expect(option(program, '-v')).toMatchObject({
    help: 'say more, as in ship -vv',
    env: ['SHIP_VERBOSE'],
    repeatable: true,
  })
  expect(subcommands(program)).toEqual(['remote', 'old'])

  const [remote, old] = program.commands
  expect(remote).toMatchObject({ aliases: ['r'], epilog: 'More in ship remote --help' })
  expect(remote.options).toMatchObject([{ names: ['--here'], value: '<string>' }])
  expect(remote.commands).toMatchObject([
    {
      usage: ['ship remote add <name> [urls..]'],
      arguments: [
        { names: ['name'], required: true },
        { names: ['urls'], repeatable: true },
      ],
      options: [{ names: ['--mode'], choices: ['a', 'b'], required: true, group: 'Tuning' }],
    },
  ])
  expect(old).toMatchObject({ deprecated: 'use remote', options: [] })
  expect(project.ran()).toBe(false)
})

test.each(['yargs-16', 'yargs-17', 'yargs'])(
  '%s: commandDir, a first look at the arguments, and a builder that parses',
  async (alias) => {
    const project = projectWith({
      'package.json': '{}',
      'cli.js': `require('yargs/yargs')(process.argv.slice(2)).help(false).version(false).argv
      module.exports = require('yargs/yargs')([]).commandDir('commands')`,
      'commands/serve.js': `module.exports = { command: ['serve', '$0'], describe: 'serve it', handler: ${ACTION},
      builder: (y) => y.option('port', { default: 80 }).argv }`,
    }).install(alias)
    expect((await project.read('cli.js:default')).commands).toMatchObject([
      { name: 'serve', isDefault: true, options: [{ names: ['--port'], default: '80' }] },
    ])
    expect(project.ran()).toBe(false)
  },
)
