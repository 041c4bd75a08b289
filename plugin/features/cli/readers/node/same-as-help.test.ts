import { expect, test } from 'vitest'
import { option, projectWith, subcommands } from '../../fixtures/reading.ts'
import { expectSameAsHelp, listedUnder, type Layout } from '../../fixtures/real-help.ts'

async function compared(alias: string | undefined, source: string, layout: Layout, file = 'kiln.cjs') {
  const project = projectWith({ [file]: source })
  if (alias) project.install(alias)
  const program = await project.read(file)
  await expectSameAsHelp(program, [process.execPath, file], project.root, layout)
  return program
}

const commander: Layout = {
  commands: (help) =>
    listedUnder(help, /^ *Commands:$/m, /^ {2,4}([\w-]+)/gm).filter((name) => name !== 'help'),
  default: /default: ("[^"]*"|[^,)]+)/,
  choices: /choices: ((?:"\w+"(?:, (?="))?)+)/,
  env: /env: (\w+)/,
}

test.each(['commander-13', 'commander', 'commander-15'])('%s', async (alias) => {
  const source = `
    import { Argument, Command, Help, Option } from 'commander'
    const kiln = new Command('kiln').version('1.0')
      .option('-c, --cone <n>', 'how hot', '6').option('--no-vent', 'keep it shut').option('--dry', 'pretend', false)
      .option('-v', 'say more', (_, count) => count + 1, 0)
      .addOption(new Option('--fuel <kind>', 'what burns').choices(['gas', 'wood']).default('gas').env('KILN_FUEL'))
      .addOption(new Option('--key <key>', 'of the door').default('covert', 'from the ring'))
      .addOption(new Option('--hold <min>').default('5', ''))
      .addOption(new Option('--covert').hideHelp())
    kiln.command('covert', { hidden: true })
    kiln.addCommand(new Command('covert-too'), { hidden: true })
    kiln.command('glaze').configureHelp({ optionDescription: (o) => o.description, argumentDescription: (a) => a.description })
      .addOption(new Option('--mix [name]', 'which').choices(['covert-a']).default('covert-a').preset('covert-b').env('COVERT'))
      .addArgument(new Argument('[pot]', 'which').choices(['covert-c']).default('covert-c'))
    kiln.command('load').option('--shelf <n>', 'where', '2').option('--covert')
      .configureHelp({ visibleOptions(c) { return new Help().visibleOptions(c).filter((o) => o.long !== '--covert') } })
    const cool = kiln.command('cool').option('--fan <speed>', 'how fast', 'covert').option('--covert')
    cool.command('slowly').option('--hours <n>', 'how long', '9')
    cool.command('covert')
    cool.helpInformation = () => 'Options:\\n  --fan <speed>  how fast\\n\\nCommands:\\n  slowly\\n'
    kiln.parse()`
  expect(subcommands(await compared(alias, source, commander, 'kiln.js'))).toEqual(['glaze', 'load', 'cool'])
})

test.each(['commander-2', 'commander-6'])('%s', async (alias) => {
  const source = `const kiln = require('commander').option('-c, --cone <n>', 'how hot', '6').option('--no-vent', 'shut')
    kiln.command('load').option('--shelf [n]', 'where', '2').action(() => {})
    kiln.command('covert', '', { noHelp: true })
    kiln.parse(process.argv)`
  await compared(alias, source, commander)
})

test('commander keeps the order of a help that is sorted', async () => {
  const { read } = projectWith({
    'kiln.js': `import { program } from 'commander'
      program.configureHelp({ sortSubcommands: true }).command('load').parent.command('cool').parent.parse()`,
  })
  expect(subcommands(await read('kiln.js'))).toEqual(['cool', 'load'])
})

const yargs: Layout = {
  commands: (help, path) =>
    listedUnder(help, /^Commands:$/m, new RegExp(`^ {2}${['kiln', ...path].join(' ')} ([a-z]+)`, 'gm')),
  default: /\[default: ([^\]]+)\]/,
  choices: /\[choices: ([^\]]+)\]/,
  usage: /^(.*)/,
  inherits: true,
}
const YARGS = `require('yargs/yargs')(process.argv.slice(2)).scriptName('kiln').wrap(null)`

test.each(['yargs-15', 'yargs-16', 'yargs-17', 'yargs'])('%s', async (alias) => {
  const source = `${YARGS}
    .option('cone', { alias: 'c', default: 6, describe: 'how hot' })
    .option('fuel', { choices: ['gas', 'wood'], default: 'gas' })
    .option('key', { default: 'covert', defaultDescription: 'from the ring' })
    .option('hold', { default: 5, defaultDescription: '' })
    .default('token', function fresh() { return 'covert' })
    .option('covert', { hidden: true }).option('covert-too', { alias: 'x', default: 1 }).hide('covert-too')
    .command('covert', false).command({ command: 'covert-too', describe: false, handler() {} })
    .command('shelf <command>', 'Shelves', (y) => y.command('add <pot> [more..]', 'Add', { wet: { type: 'boolean', default: true } }))
    .command(['cool [hours]', 'c'], 'Cool', (y) => y.positional('hours', { default: 9 }).option('covert-fan', { hidden: true }))
    .demandCommand().parse()`
  const { commands } = await compared(alias, source, yargs)
  expect(commands[0].usage).toEqual(['kiln shelf <command>'])
})

test.each(['yargs-17', 'yargs'])('%s, where "hide-types" hides defaults and choices', async (alias) => {
  const source = `${YARGS}.usage('$0 [options]').usageConfiguration({ 'hide-types': true })
    .option('mix', { choices: ['covert-a', 'covert-b'], default: 'covert-a' }).parse()`
  await compared(alias, source, yargs)
})

test.each(['yargs-15', 'yargs-17', 'yargs'])(
  '%s: a default command with a name gives the usage of the top',
  async (alias) => {
    const { read } = projectWith({
      'kiln.cjs': `${YARGS}.command('unload', 'Unload').command(['$0 [pots..]', 'fire'], 'Fire')
      .parserConfiguration({ 'sort-commands': true }).parse()`,
    }).install(alias)
    expect(await read('kiln.cjs')).toMatchObject({
      usage: ['kiln [pots..]'],
      commands: [{ usage: ['kiln fire [pots..]'], isDefault: true }, { usage: ['kiln unload'] }],
    })
  },
)

test.each(['cac-6', 'cac'])('%s', async (alias) => {
  const source = `import cac from 'cac'
    const kiln = cac('kiln').option('-c, --cone <n>', 'how hot', { default: 6 }).option('--covert', 'no').version('1.0')
    kiln.option('--key <key>', 'of the door', { default: 'covert' }).example('kiln covert').example((name) => name + ' covert')
    kiln.command('load <pot>', 'Load').option('--shelf [n]', 'where', { default: 'top' }).option('--env.* <v>', 'set')
    kiln.command('cool', 'Cool').option('--covert-fan', 'no')
    kiln.command('covert', 'No')
    const shown = (body) => body.replace('(default: covert)', '').split('\\n').filter((line) => !line.includes('covert'))
    kiln.help((sections) => sections.map(({ title, body }) => ({ title, body: shown(body).join('\\n') })))
    kiln.parse()`
  const layout: Layout = {
    commands: (help) => listedUnder(help, /^Commands:$/m),
    default: /\(default: (.*)\)/,
    usage: /^ {2}\$ (.*)/m,
    inherits: true,
  }
  expect(subcommands(await compared(alias, source, layout, 'kiln.js'))).toEqual(['load', 'cool'])
})

test.each(['citty-0.1', 'citty'])('%s', async (alias) => {
  // Before 0.2 there are no choices, and nothing can be hidden.
  const isCurrent = alias === 'citty'
  const source = `import { runMain } from 'citty'
    runMain({
      meta: { name: 'kiln', description: 'Fires.' },
      args: { cone: { type: 'string', alias: 'c', default: '6', options: ['covert'] }, vent: { type: 'boolean', default: true } },
      subCommands: {
        load: { meta: { name: 'load' }, args: { ${isCurrent ? `fuel: { type: 'enum', options: ['gas', 'wood'], default: 'gas' }` : ''} } },
        ${isCurrent ? 'covert: { meta: { hidden: true } }' : ''}
      },
    })`
  const layout: Layout = {
    commands: (help) => listedUnder(help, /^COMMANDS$/m, /^ +([\w-]+)/gm),
    default: isCurrent ? /\(Default: (.*)\)/ : /="(.*)"/,
    choices: /=<(\w+\|.*)>/,
  }
  await compared(alias, source, layout, 'kiln.js')
})

test('citty: one definition under two keys is a command with an alias', async () => {
  const { read } = projectWith({
    'kiln.js': `const load = { meta: { name: 'load', alias: 'put' } }, cool = { args: {} }
      export default { default: 'l', subCommands: { l: () => load, load, cool, c: cool } }`,
  })
  expect((await read('kiln.js:default')).commands).toMatchObject([
    { name: 'load', aliases: ['l', 'put'], isDefault: true },
    { name: 'cool', aliases: ['c'] },
  ])
})

test.each(['argparse-1', 'argparse-2', 'argparse'])('npm %s', async (alias) => {
  const modern = `const argparse = require('argparse')
    const kiln = new argparse.ArgumentParser({ prog: 'kiln' })
    kiln.add_argument('--cone', { default: '6', help: 'how hot (default: %(default)s)' })
    kiln.add_argument('--fuel', { choices: ['gas', 'wood'] })
    kiln.add_argument('--mix', { choices: ['covert-a', 'covert-b'], metavar: 'NAME' })
    kiln.add_argument('--covert', { help: '==SUPPRESS==' })
    const commands = kiln.add_subparsers({ title: 'commands', metavar: 'COMMAND' })
    commands.add_parser('load', { help: 'Load' }).add_argument('--shelf', { choices: ['top', 'low'] })
    commands.add_parser('covert')`
  const formatter = `
    class Discreet extends argparse.ArgumentDefaultsHelpFormatter {
      _get_help_string(action) { return action.dest === 'key' ? action.help : super._get_help_string(action) }
      add_argument(action) { if (action.dest !== 'covert') super.add_argument(action) }
    }
    const cool = commands.add_parser('cool', { help: 'Cool', formatter_class: Discreet, usage: 'kiln cool' })
    cool.add_argument('--hours', { default: '9', help: 'how long' })
    cool.add_argument('--key', { default: 'covert', help: 'of the door' })
    cool.add_argument('--covert')`
  const source =
    alias === 'argparse-1'
      ? `${modern}\nkiln.parseArgs()`
          .replace(/_([a-z])/g, (_, letter) => letter.toUpperCase())
          .replace(`default: '6'`, `defaultValue: '6'`)
          .replace('%(default)s', '%(defaultValue)s')
      : `${modern}${formatter}\nkiln.parse_args()`
  const program = await compared(alias, source, {
    commands: (help) => listedUnder(help, /^commands:$/m, /^ {4}([\w-]+)/gm),
    default: /\(default: (.*)\)/,
    choices: /\{(.*?)\}/,
  })
  expect(option(program, '--cone')!.default).toBe('6')
})

test('util.parseArgs, with a help that is made from its options', async () => {
  const source = `const options = {
      help: { type: 'boolean', short: 'h' }, cone: { type: 'string', default: '6' }, covert: { type: 'boolean', hidden: true } }
    require('node:util').parseArgs({ options })
    for (const [name, { short, default: initial, hidden }] of Object.entries(options))
      if (!hidden) console.log(' ', short ? '-' + short : '', '--' + name, '(default: ' + initial + ')')`
  await compared(undefined, source, { commands: () => [], default: /\(default: (.*)\)/ })
})
