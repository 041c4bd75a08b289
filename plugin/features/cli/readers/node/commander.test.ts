import { expect, test } from 'vitest'
import { ACTION, option, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'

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
  expect(spellings(program)).toEqual(['--cwd', '-h, --help', '--no-color'])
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

test('it keeps the arguments that only its parent declares', async () => {
  const project = projectWith({
    'pkg.js': `import { program } from 'commander'
      program.command('get [what]', 'Fetch').command('put [what]', 'Send').parse()`,
    'pkg-get.js': `import { program } from 'commander'\nprogram.option('--dry').parse()`,
    'pkg-put.js': `import { program } from 'commander'\nprogram.argument('<file>').parse()`,
  })
  expect((await project.read('pkg.js')).commands).toMatchObject([
    { usage: ['pkg get [options] [what]'], arguments: [{ names: ['what'], required: false }] },
    { usage: ['pkg put [options] <file>'], arguments: [{ names: ['file'] }] },
  ])
})

test('one with another parser is read too, by way of an import, as source, or among the bins', async () => {
  const project = projectWith({
    'package.json': '{ "type": "module", "bin": { "pkg-far": "tools/far.py" } }',
    'pkg.js': `import { program } from 'commander'
      program.command('near', 'a', { executableFile: 'near.js' }).command('far', 'b').parse()`,
    'near.ts': `import { parse } from './parse.js'\nparse({ options: { dry: { type: 'boolean' } } })\n;(${ACTION})()`,
    'parse.js': `export { parseArgs as parse } from 'node:util'`,
    'tools/far.py': 'import argparse\nargparse.ArgumentParser().parse_args()',
  })
  const { commands } = await project.read('pkg.js')
  expect(commands.map(spellings)).toEqual([['--dry'], ['-h, --help']])
  expect(commands[1].usage).toEqual(['pkg far [-h]'])
  expect(project.ran()).toBe(false)
})

test('one with no known parser is started only where it is asked for by name', async () => {
  const project = projectWith({
    'pkg.js': CLI,
    'pkg-publish.js': `(${ACTION})()\nconsole.log('Usage: publish\\n\\n  --dry  pretend')`,
  })
  expect((await project.read('pkg.js')).commands[1]).toMatchObject({ name: 'publish', options: [] })
  expect(project.ran()).toBe(false)
  expect(spellings((await project.read('pkg.js', { path: ['publish'] })).commands[1])).toEqual(['--dry'])
})

test.each(['commander-2', 'commander-6'])('%s is read, though a help listener exits', async (alias) => {
  const project = projectWith({
    'old.cjs': `const program = require('commander')
      program.option('--user <name>', 'who', 'nobody').option('--no-color')
        .on('--help', () => { console.log('More.'); process.exit(1) })
      program.command('add <file> [more...]').alias('a').description('Adds.', { file: 'what' }).action(${ACTION})
      program.command('internal', { noHelp: true })
      program.command('apart', 'on its own', { isDefault: true })
      program.parse(['node', 'old', 'add', 'x'])`,
    'old-apart.js': `import commander from 'commander'\ncommander.option('--own').parse(process.argv)`,
  }).install(alias)
  const program = await project.read('old.cjs')
  expect(program).toMatchObject({ name: 'old', epilog: 'More.', options: [{ default: 'nobody' }, {}, {}] })
  expect(spellings(program)).toEqual(['--user', '--no-color', '-h, --help'])
  expect(option(program, '--no-color')!.default).toBeUndefined()
  expect(program.commands).toMatchObject([
    {
      aliases: ['a'],
      usage: ['old add [options] <file> [more...]'],
      arguments: [{ names: ['file'], help: 'what', required: true }, { repeatable: true }],
    },
    { name: 'apart', isDefault: true, options: [{ names: ['--own'] }, {}] },
  ])
  expect(project.ran()).toBe(false)
})

test('a parser with no --help is passed over only if its file parses again', async () => {
  const early = `import { Command } from 'commander'
    new Command('early').helpOption(false).allowUnknownOption().allowExcessArguments().option('--config <file>').parse()\n`
  const project = projectWith({
    'twice.js': `${early}new Command('real').action(${ACTION}).parse()`,
    'once.js': `${early};(${ACTION})(JSON.parse('1'))`,
  })
  const programs = await Promise.all([project.read('twice.js'), project.read('once.js')])
  expect(programs.map(({ name }) => name)).toEqual(['real', 'early'])
  expect(project.ran()).toBe(false)
})

test('the parser is taken from an ES module that is loaded by require', async () => {
  const project = projectWith({
    'old.cjs': `require('commander').program.option('-x').action(${ACTION}).parse([], { from: 'user' })`,
  }).install('commander-15')
  expect(await project.read('old.cjs')).toMatchObject({ name: 'old', options: [{ names: ['-x'] }, {}] })
  expect(project.ran()).toBe(false)
})

test('a default makes a mandatory option optional, and only a parser that takes the last value repeats', async () => {
  const program = await projectWith({
    'cli.js': `import { Command } from 'commander'
      export const program = new Command().helpOption(false)
        .requiredOption('--needed <x>')
        .requiredOption('--filled <x>', '', 'a')
        .option('--split <x>', '', (list) => list.split(','), [])
        .option('--bare <x>', '', list => list.split(',', 2), [])
        .option('--collect <x>', '', (one, all) => [...all, one], [])
        .option('--gather <x>', '', (one, all = []) => [...all, one], [])`,
  }).read('cli.js:program')
  const having = (trait) => program.options.filter((it) => it[trait]).map(({ names }) => names[0])
  expect(having('required')).toEqual(['--needed'])
  expect(having('repeatable')).toEqual(['--collect', '--gather'])
})
