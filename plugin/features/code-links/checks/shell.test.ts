import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { pythonWithClick } from '../../../testing/python.ts'
import { openSite } from '../../../testing/site.ts'
import { projectWith } from '../../cli/fixtures/reading.ts'
import { fence } from '../fixtures/library.ts'
import { shellMistakes } from './shell-fence.ts'

const python = pythonWithClick()

const COMMANDER = `import { program, Option, Argument } from 'commander'
program.name('kiln').option('-v, --verbose').option('-C, --cwd <dir>')
program.command('fire').alias('f').argument('<piece>').option('--color').option('-t, --tag <tags...>').option('-q')
  .addOption(new Option('-g, --glaze <kind>').choices(['ash', 'salt']))
  .addOption(new Option('--cone <n>').choices(['4', '6']).argParser(Number))
  .addOption(new Option('--covert <word>').hideHelp()).action(() => {})
program.command('cool').addArgument(new Argument('<pace>').choices(['slow', 'fast'])).action(() => {})
program.command('run').allowUnknownOption().allowExcessArguments().action(() => {})
program.command('secret', { hidden: true }).option('--any').action(() => {})
program.parse()`

/** Each program has `fire PIECE --glaze ash|salt`. The lines are those that it is asked about besides. */
const PROGRAMS: [name: string, file: string, source: string, lines: string[]][] = [
  [
    'commander',
    'kiln.mjs',
    COMMANDER,
    [
      'fire mug --covert x',
      'secret --any',
      'run --any',
      'help fire',
      'fire mug --gla ash',
      'fire mug --cone 5',
      'cool slwo',
      'fire mug -vx',
    ],
  ],
  [
    'strict yargs',
    'kiln.mjs',
    `import yargs from 'yargs'
    yargs(process.argv.slice(2)).scriptName('kiln').strict().option('covert', { hidden: true })
      .command('fire <piece>', 'Fires.', (y) => y.option('glaze', { choices: ['ash', 'salt'] }).option('dry-run', { type: 'boolean' })
        .option('clay', { choices: ['red'], coerce: () => 'red' }))
      .command('secret', false).parse()`,
    [
      'fire mug --covert',
      '--glaze ash fire mug',
      'fire mug --dryRun --no-dry-run',
      'fire mug --clay any',
      'secret',
      'help',
    ],
  ],
  [
    'lenient yargs',
    'kiln.mjs',
    `import yargs from 'yargs'
    yargs(process.argv.slice(2)).scriptName('kiln').command('fire <piece>', 'Fires.', { glaze: { choices: ['ash', 'salt'] } }).parse()`,
    [],
  ],
  [
    'cac with a default command',
    'kiln.mjs',
    `import cac from 'cac'
    const cli = cac('kiln').help()
    cli.command('fire <piece>').option('--glaze <kind>').option('--env.* <v>').option('--dry-run').action(() => {})
    cli.command('[...files]').option('--all').action(() => {})
    cli.command('run').allowUnknownOptions().action(() => {})
    cli.parse()`,
    ['fire mug --env.A 1 --dryRun', 'run --any', 'a.txt --all', 'a.txt --al'],
  ],
  [
    'sade',
    'kiln.mjs',
    `import sade from 'sade'
    sade('kiln').command('fire <piece>').option('--glaze', '', 'ash').action(() => {})
      .command('fire up').option('--fast').action(() => {}).command('shelf add').action(() => {})
      .parse(process.argv)`,
    ['fire up --fast', 'shelf add'],
  ],
  [
    'citty',
    'kiln.mjs',
    `import { runMain } from 'citty'
    runMain({ meta: { name: 'kiln' }, subCommands: { secret: { meta: { hidden: true }, run() {} },
      fire: { args: { piece: { type: 'positional' }, glaze: { type: 'enum', options: ['ash', 'salt'] } }, run() {} } } })`,
    ['secret'],
  ],
  [
    'util.parseArgs',
    'kiln.mjs',
    `import { parseArgs } from 'node:util'
    parseArgs({ allowPositionals: true, options: { glaze: { type: 'string' }, covert: { type: 'boolean', hidden: true } } })`,
    ['--covert'],
  ],
  ...['parse_args', 'parse_known_args'].flatMap((method): typeof PROGRAMS => [
    [
      `argparse's ${method}`,
      'kiln.py',
      `import argparse
p = argparse.ArgumentParser(prog="kiln")
fire = p.add_subparsers().add_parser("fire", help="Fires.")
fire.add_argument("piece")
fire.add_argument("--glaze", choices=["ash", "salt"])
fire.add_argument("--clay", choices=["red"], type=lambda _: "red")
fire.add_argument("--covert", action="store_true", help=argparse.SUPPRESS)
p.${method}()`,
      ['fire mug --gla ash --cov', 'fire mug --clay any'],
    ],
    [
      `npm argparse's ${method}`,
      'kiln.mjs',
      `import { ArgumentParser } from 'argparse'
      const p = new ArgumentParser({ prog: 'kiln' })
      const fire = p.add_subparsers().add_parser('fire', { help: 'Fires.' })
      fire.add_argument('piece')
      fire.add_argument('--glaze', { choices: ['ash', 'salt'] })
      p.${method}()`,
      [],
    ],
  ]),
  [
    'click',
    'kiln.py',
    `import click
kiln = click.Group("kiln")
@kiln.command()
@click.argument("piece")
@click.option("--glaze", type=click.Choice(["ash", "salt"], case_sensitive=False))
@click.option("--covert", is_flag=True, hidden=True)
def fire(**_): pass
@kiln.command(context_settings={"ignore_unknown_options": True, "allow_extra_args": True})
def run(): pass
@kiln.command(hidden=True)
def secret(): pass
kiln()`,
    ['fire mug --covert --glaze Ash', 'run --any', 'secret', 'fire mug --gla ash'],
  ],
]

const check = (text: string, program, language = 'sh') =>
  shellMistakes({ text, language }, [program], '@acme')

test.each(PROGRAMS)('a line is called wrong just where %s refuses it', async (_, file, source, more) => {
  const project = projectWith({ [file]: source }, { programs: { python } })
  const program = await project.read(file)
  const lines = ['fire mug --glaze ash', 'fier mug', 'fire mug --glase ash', 'fire mug --glaze tin', ...more]
  const run = (line: string) =>
    spawnSync(file.endsWith('.py') ? python : process.execPath, [file, ...line.split(' ')], {
      cwd: project.root,
    })
  const refused = lines.filter((line) => run(line).status !== 0)
  expect(refused).not.toContain(lines[0])
  expect(lines.filter((line) => check(`kiln ${line}`, program).length > 0)).toEqual(refused)
})

describe('in a fence', () => {
  const RIGHT = [
    'kiln <command> --any',
    'kiln [command] [options]',
    'kiln COMMAND --any',
    'kiln $STEP --any',
    'kiln command --any',
    'kiln your-command',
    'kiln ...',
    'kiln fire <piece> [--glaze <kind>] [-v|-q] --option value --<name>',
    'kiln fire mug --glaze $GLAZE --glaze "$GLAZE" --glaze=%GLAZE% --glaze {ash,salt} --glaze KIND --glaze kind',
    'kiln fire mug --glaze $(pick) --glaze "ash"',
    'kiln fire mug -- --any',
    'kiln fire mug --no-color -5 -',
    'kiln -C fier fire mug --cwd --odd -vqgash',
    'kiln f mug --tag a b c',
    'kiln cool $PACE extra',
    'npx kiln@1 fier\nnpx @other/kiln fier\nnpx -p kiln@1 kiln fier\npnpm run kiln fier',
    'echo kiln fier # kiln fier\nother --any | kiln fire mug',
    'kiln v1.2.0\nkiln 1.2.0',
    '$ kiln fire mug\nkiln is hot',
    "$ kiln fier\nerror: unknown command 'fier'",
  ]
  const WRONG = [
    ['kiln fier mug --any', '"kiln" has no command "fier"', 'did you mean "fire"?'],
    ['$ npx @acme/kiln@latest -v fier', '"kiln" has no command "fier"', 'did you mean "fire"?'],
    ['kiln -C . bake', '"kiln" has no command "bake"', 'its commands are "fire", "cool" and "run"'],
    [
      'A=b@c kiln fire <piece> [--glase <kind>]',
      '"kiln fire" has no option "--glase"',
      'did you mean "--glaze"?',
    ],
    ['kiln cool slow --glaze=ash', '"kiln cool" has no option "--glaze"', 'it is an option of "kiln fire"'],
    ['kiln fire mug --coverd', '"kiln fire" has no option "--coverd"', expect.not.stringContaining('covert')],
    ['kiln fire mug -vz', '"kiln fire" has no option "-z"', '"kiln fire --help" lists its options'],
    [
      'kiln f mug -g "slat"',
      '"-g" of "kiln fire" cannot be "slat"',
      'did you mean "salt"? the choices are "ash" and "salt"',
    ],
    [
      'kiln fire mug --glaze=tin',
      '"--glaze" of "kiln fire" cannot be "tin"',
      'the choices are "ash" and "salt"',
    ],
    ['kiln cool -v never', '"pace" of "kiln cool" cannot be "never"', 'the choices are "slow" and "fast"'],
  ]

  test('only what is certainly wrong is reported, with the nearest name', async () => {
    const program = await projectWith({ 'kiln.mjs': COMMANDER }).read('kiln.mjs')
    expect(RIGHT.filter((text) => check(text, program).length > 0)).toEqual([])
    expect(check('kiln is hot', program, 'console')).toEqual([])
    for (const [text, message, hint] of WRONG)
      expect(check(text, program), text).toMatchObject([{ message, hint }])
  })

  test('a warning is at its line, unless the fence, the page or a mark opts out', async () => {
    const wrong = fence('kiln fier', 'sh')
    const site = await openSite({
      'kiln.mjs': COMMANDER,
      'docs/cli.md':
        '::: autoprogram kiln.mjs\n:::\n\n::: autoprogram kiln.mjs\n:from-help:\n:prog: oven\n:::',
      'docs/index.md': fence(
        'kiln fire mug \\\n  --glase ash\noven fier\nkiln fier # [!code --]',
        'sh no-links',
      ),
      'docs/fence.md':
        fence('kiln fier', 'sh no-check') + fence('# [!code --:2]\nkiln fier\nkiln fier', 'sh'),
      'docs/page.md': `---\ncheckFences: false\n---\n${wrong}`,
    })
    expect(site.diagnostics).toMatchObject([{ file: 'docs/index.md', line: 4, severity: 'warning' }])
    expect(site.codes).toEqual(['unknown-flag'])
    expect((await site.html('cli.md')) + JSON.stringify(site.objects())).not.toMatch(/covert|secret/)

    await site.edit({ 'kiln.mjs': COMMANDER.replace('--glaze', '--glase') })
    expect(site.diagnostics).toEqual([])
  })
})
