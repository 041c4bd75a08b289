import { expect, test } from 'vitest'
import { openSite } from '../../../../testing/site.ts'
import { CLIPANION_KILN } from '../../fixtures/kilns.ts'
import { ACTION, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'
import { expectSameAsHelp, type Layout } from '../../fixtures/real-help.ts'
import { mapText } from '../../model.ts'

const layout: Layout = {
  commands: (help, path) =>
    path.length > 0 ? [] : [...help.matchAll(/^ {2}kiln ([a-z ]+?)(?: [[<]|$)/gm)].map((match) => match[1]),
}

test.each(['clipanion-3', 'clipanion'])('%s is read as its help shows it', async (alias) => {
  const project = projectWith({ 'cli.cjs': CLIPANION_KILN }).install(alias)
  const program = await project.read('cli.cjs')
  expect(program.commands[0]).toMatchObject({
    name: 'load',
    aliases: ['put'],
    group: 'Firing',
    description: 'Load a pot\n\nDry it first.\n\nThen wait.',
    usage: ['kiln load [-c,--cone #0] <--glaze #0> [--size #0 #1] [-v] [--vent] <pot> ...'],
    arguments: [{ value: '<pot>' }, { value: '[more...]', repeatable: true }],
    options: [
      { names: ['-c', '--cone'], default: '6', env: ['KILN_CONE'], repeatable: false },
      { required: true, repeatable: true },
      { value: '#0 #1', repeatable: false },
      { repeatable: true },
      { default: 'true', repeatable: false },
    ],
    epilog: 'Examples:\n  A jug\n    $ kiln load jug',
    parsing: { refusesUnknownOptions: true, hidden: expect.arrayContaining(['--covert', '--no-vent']) },
  })
  expect(program.parsing).toMatchObject({
    refusesUnknownCommands: true,
    hidden: expect.arrayContaining(['covert', '--version']),
  })

  // Its help prints no defaults.
  const printed = mapText(program, String)
  for (const option of printed.commands.flatMap(({ options }) => options)) delete option.default
  await expectSameAsHelp(printed, [process.execPath, 'cli.cjs'], project.root, layout)
})

test('a default command is the program, and does not run', async () => {
  const project = projectWith({
    'fire.js': `import { Command, Option, runExit } from 'clipanion'
      runExit(class extends Command {
        inspect = Option.String('--inspect', { tolerateBoolean: true })
        rest = Option.Proxy()
        execute = ${ACTION}
      }, ['a'])`,
  })
  expect(await project.read('fire.js')).toMatchObject({
    name: 'fire',
    usage: ['fire [--inspect] ...'],
    options: [{ names: ['--inspect'], value: '[=#0]' }],
    parsing: { refusesUnknownOptions: false, refusesUnknownCommands: false },
  })
  expect(project.ran()).toBe(false)
})

test('classes with one path are one command, and a path that is a flag is an option', async () => {
  const program = await projectWith({
    'cli.js': `import { Cli, Command, Option } from 'clipanion'
      class List extends Command { static paths = [['run']]; static usage = { description: 'List' }; json = Option.Boolean('--json') }
      class Run extends Command { static paths = [['run']]; static usage = { description: 'Run' }; script = Option.String() }
      class About extends Command { static paths = [['--about']]; static usage = { description: 'Who made it' } }
      export const cli = Cli.from([List, Run, About], { binaryName: 'task' })`,
  }).read('cli.js:cli')
  expect([subcommands(program), spellings(program)]).toEqual([['run'], ['--about']])
  expect(program.commands[0]).toMatchObject({
    usage: ['task run [--json]', 'task run <script>'],
    arguments: [{ names: ['script'], required: false }],
  })
})

test('the ids and links that release 0.1.0 made from the name of the file still work', async () => {
  const site = await openSite({
    'clip2.cjs': `const { Cli, Command, Option } = require('clipanion')
      class Go extends Command { static usage = { description: 'Go' }; dry = Option.Boolean('-d,--dry-run', { description: 'Dry' }) }
      Cli.from([Go], { binaryName: 'solo' }).runExit(process.argv.slice(2))`,
    'docs/index.md': '::: autoprogram clip2.cjs\n:groups:\n:::\n',
    'docs/guide.md': '{@link cli:clip2} {@link cli:clip2 -d} [x](./index.md#option-clip2-dry-run-5ji5)',
  })
  expect(site.diagnostics).toEqual([])
  const ids = (await site.page()).querySelectorAll('[id]').map(({ id }) => id)
  expect(ids).toEqual(
    expect.arrayContaining([
      'command-solo',
      'command-clip2',
      'group-clip2-options',
      'option-clip2-dry-run-5ji5',
    ]),
  )
  const links = (await site.page('guide.md')).querySelectorAll('a').map((it) => it.getAttribute('href'))
  expect(links.slice(0, 2).map((href) => href.split('#')[1])).toEqual([
    'command-solo',
    'option-dry-run-of-solo',
  ])
})
