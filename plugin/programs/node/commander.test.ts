import { expect, test } from 'vitest'
import { ACTION, option, projectWith, spellings, subcommands } from '../fixtures/reading.ts'

const CLI = `
import { Command, Option } from 'commander'
const act = ${ACTION}
export const program = new Command('pkg').description('Manage packages.').hook('preAction', act).action(act)
  .option('--no-color', 'plain output')
  .option('--cwd <dir>', 'where', act, process.cwd())
  .addOption(new Option('--secret').hideHelp())
  .addHelpText('before', 'Read this first.')
  .addHelpText('after', ({ command }) => '\\nExamples:\\n  $ ' + command.name() + ' install')
  .configureHelp({ sortOptions: true })
const level = new Option('-l, --level <name>', 'how loud').choices(['low', 'high']).default('low').env('PKG_LEVEL')
program.command('install').alias('i').summary('add one').description('Installs a package.')
  .argument('<names...>', 'what to add').requiredOption('--from <url>').addOption(level.helpGroup?.('Output:') ?? level)
  .action(act)
program.command('publish <tag>', 'upload it')
program.command('internal', { hidden: true })
await program.parseAsync(['node', 'pkg', 'install', 'x', '--from', 'y'])
act()
`

test.each(['commander-13', 'commander', 'commander-15'])('%s is read, and no action runs', async (alias) => {
  const project = projectWith({ 'pkg.js': CLI, 'pkg-publish.js': `(${ACTION})()` }).install(alias)
  const program = await project.read('pkg.js')
  expect(program).toMatchObject({
    name: 'pkg',
    description: 'Read this first.\n\nManage packages.',
    usage: ['pkg [options] [command]'],
    epilog: '\nExamples:\n  $ pkg install',
  })
  expect(spellings(program)).toEqual(['--no-color', '--cwd', '-h, --help'])
  expect(option(program, '--no-color')!.default).toBeUndefined()
  expect(option(program, '--cwd')).toMatchObject({ value: '<dir>', default: '.' })
  expect(subcommands(program)).toEqual(['install', 'publish'])

  const [install, publish] = program.commands
  expect(install).toMatchObject({
    aliases: ['i'],
    summary: 'add one',
    usage: ['pkg install [options] <names...>'],
  })
  expect(install.arguments).toMatchObject([{ names: ['names'], required: true, repeatable: true }])
  expect(option(install, '--from')!.required).toBe(true)
  expect(option(install, '-l')).toMatchObject({
    choices: ['low', 'high'],
    default: 'low',
    env: ['PKG_LEVEL'],
  })
  expect(option(install, '-l')!.group).toBe(alias === 'commander-13' ? undefined : 'Output')
  expect(publish).toMatchObject({ description: 'upload it', arguments: [{ names: ['tag'] }] })
  expect(project.ran()).toBe(false)
})

test('a subcommand in its own executable is read if it uses commander too', async () => {
  const project = projectWith({
    'pkg.js': CLI,
    'pkg-publish.js': `import { program } from 'commander'\nprogram.option('--dry').command('docs').action(${ACTION})\nprogram.parse()`,
  })
  const publish = (await project.read('pkg.js')).commands[1]
  expect(publish).toMatchObject({
    name: 'publish',
    summary: 'upload it',
    usage: ['pkg publish [options] [command]'],
  })
  expect(subcommands(publish)).toEqual(['docs'])
  expect(spellings(publish)).toEqual(['--dry', '-h, --help'])
  expect(project.ran()).toBe(false)
})

test('any other executable is started only where it is asked for by name', async () => {
  const project = projectWith({
    'pkg.js': CLI,
    'pkg-publish.js': `import { parseArgs } from 'node:util'\n;(${ACTION})()\nparseArgs({ options: { dry: { type: 'boolean' } } })`,
  })
  expect((await project.read('pkg.js')).commands[1]).toMatchObject({ name: 'publish', options: [] })
  expect(project.ran()).toBe(false)
  expect(spellings((await project.read('pkg.js', { path: ['publish'] })).commands[1])).toEqual(['--dry'])
})

test('the parser is taken from an ES module that is loaded by require', async () => {
  const project = projectWith({
    'old.cjs': `require('commander').program.option('-x').action(${ACTION}).parse([], { from: 'user' })`,
  }).install('commander-15')
  expect(await project.read('old.cjs')).toMatchObject({ name: 'old', options: [{ names: ['-x'] }, {}] })
  expect(project.ran()).toBe(false)
})
