import { expect, test } from 'vitest'
import type { Command } from '../../model.ts'
import { option, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'

const FROM_HELP = { fromHelp: true }
const tree = ({ commands }: Command, above = ''): string[] =>
  commands.flatMap((child) => [above + child.name, ...tree(child, `${above}${child.name} `)])

test('sade', async () => {
  const program = await projectWith({
    'oven.cjs': `const oven = require('sade')('oven')
oven.command('heat <degrees>').describe('Heat it').option('--fan', 'Which fan', 'rear').example('heat 200')
oven.command('clean').describe('Clean it')
oven.parse(process.argv)`,
  }).read('oven.cjs', FROM_HELP)
  expect(subcommands(program)).toEqual(['heat', 'clean'])
  const [heat] = program.commands
  expect(heat).toMatchObject({
    summary: 'Heat it',
    description: 'Heat it',
    usage: ['oven heat <degrees> [options]'],
  })
  expect(option(heat, '--fan')).toMatchObject({ help: 'Which fan', default: 'rear' })
  expect(JSON.stringify(program)).not.toMatch(/Options|Commands|Description/)
})

test('meow', async () => {
  const program = await projectWith({
    'oven.mjs': `import meow from 'meow'
meow(\`
  Usage
    $ oven <dish>

  Commands
    heat   Heat it
    clean  Clean it

  Options
    --fan, -f  Use the fan

  Examples
    $ oven pie
    --fan is on
\`, { importMeta: import.meta, description: 'Bakes.' })`,
  }).read('oven.mjs', FROM_HELP)
  expect([subcommands(program), spellings(program)]).toEqual([['heat', 'clean'], ['--fan, -f']])
  expect(program.description).toBe('Bakes.')
  expect(program.epilog).toMatch(/^Examples\n/)
})

test.each([
  [' ', ['shed', 'shed tidy', 'plant', 'plant beans']],
  [':', ['shed', 'shed:tidy', 'plant', 'plant:beans']],
])('oclif, with %j between topics', async (topicSeparator, commands) => {
  const command = (description: string): string => `const { Command, Flags } = require('@oclif/core')
module.exports = class extends Command {
  static description = '${description}'
  static flags = {
    pace: Flags.string({ summary: 'How fast', description: 'At length.', options: ['slow', 'fast'], default: 'slow' }),
    who: Flags.string({ description: 'Who does it', required: true }),
  }
  async run() {}
}`
  const oclif = {
    bin: 'plot',
    commands: './commands',
    topicSeparator,
    topics: { shed: { description: 'Shed jobs' } },
  }
  const program = await projectWith({
    'package.json': JSON.stringify({ name: 'plot', version: '1.0.0', oclif }),
    'run.js': "require('@oclif/core').execute({ dir: __filename })",
    'commands/shed/tidy.js': command('Tidy it'),
    'commands/plant/index.js': command('Plant a bed'),
    'commands/plant/beans.js': command('Plant beans'),
  }).read('run.js', FROM_HELP)
  expect(tree(program).sort()).toEqual(commands.sort())
  const beans = program.commands
    .flatMap((it) => [it, ...it.commands])
    .find(({ name }) => name.endsWith('beans'))
  expect(beans.options).toMatchObject([
    { names: ['--pace'], help: 'How fast', default: 'slow', choices: ['slow', 'fast'] },
    { names: ['--who'], help: 'Who does it', required: true },
  ])
})

test.each([{}, FROM_HELP])('stderr is shown only if it holds the help, with %j', async (request) => {
  const help = JSON.stringify('Counts.\n\nUsage: count [options]\n\nOptions:\n  --odd  Only odd ones')
  const project = projectWith({
    'warns.cjs': `process.emitWarning('old'); console.error('no config'); console.log(${help})`,
    'stderr.cjs': `console.log('count 1.0'); console.error(${help})`,
  })
  const warns = await project.read('warns.cjs', request)
  expect([warns.description, warns.epilog, spellings(warns)]).toEqual(['Counts.', undefined, ['--odd']])
  expect(spellings(await project.read('stderr.cjs', request))).toEqual(['--odd'])
})
