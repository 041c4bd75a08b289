import { expect, test } from 'vitest'
import { pythonWithClick } from '../../../../testing/python.ts'
import { PYTHON_ACTION, option, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'
import { shownPart } from '../../fixtures/real-help.ts'

const options = { programs: { python: pythonWithClick() } }

const ARGPARSE = `
import argparse, os, sys
class Act(argparse.Action):
    def __call__(self, *args): ${PYTHON_ACTION}
parser = argparse.ArgumentParser(prog="img", formatter_class=argparse.RawDescriptionHelpFormatter,
    description="%(prog)s is 100%% fast:\\n\\n  a   one\\n  b   two", epilog="See %(prog)s --help.")
parser.add_argument("--size", nargs=2, metavar=("W", "H"), action=Act)
parser.add_argument("--box", nargs=2, metavar="N", default=0.5, help="""%(default).2f by default, 5%% off,
                    for %(prog)s""")
parser.add_argument("--dir", default=os.getcwd())
parser.add_argument("--cache", default=os.path.expanduser("~/.cache"), choices={"c", "b", "a"})
parser.add_argument("--key", default=len)
parser.add_argument("--thing", default=object())
parser.add_argument("--out", default=sys.stdout)
parser.add_argument("--quiet", action="store_true", default=argparse.SUPPRESS)
parser.add_argument_group("Secrets", "None of this.").add_argument("--secret", help=argparse.SUPPRESS)
commands = parser.add_subparsers(title="verbs")
crop = commands.add_parser("crop", aliases=["c"], help="cut it", description="Crops with %(prog)s.")
crop.add_argument("files", nargs="+", metavar="FILE")
crop.add_subparsers().add_parser("deep")
commands.add_parser("internal", help=argparse.SUPPRESS)
try:
    parser.parse_args(["--size", "1", "2"])
finally:
    ${PYTHON_ACTION}
`

test.each(['img.py', 'img.py:parser', 'img', 'img:parser'])(
  'argparse is read as %s, and nothing runs',
  async (target) => {
    const project = projectWith({ 'img.py': ARGPARSE }, options)
    const program = await project.read(target)
    expect(program).toMatchObject({
      name: 'img',
      description: 'img is 100% fast:\n\n  a   one\n  b   two',
      epilog: 'See img --help.',
      groups: [{ title: 'verbs' }],
    })
    expect(
      program.options.slice(1).map(({ names, value, default: initial }) => [names[0], value, initial]),
    ).toEqual([
      ['--size', 'W H', undefined],
      ['--box', 'N N', '0.5'],
      ['--dir', 'DIR', '.'],
      ['--cache', '{a,b,c}', '~/.cache'],
      ['--key', 'KEY', 'len'],
      ['--thing', 'THING', 'object'],
      ['--out', 'OUT', 'stdout'],
      ['--quiet', undefined, undefined],
    ])
    expect(option(program, '--box')!.help).toBe('0.50 by default, 5% off, for img')
    expect(program.commands).toMatchObject([
      {
        aliases: ['c'],
        summary: 'cut it',
        description: 'Crops with img crop.',
        arguments: [{ names: ['FILE', 'files'], required: true, repeatable: true }],
        commands: [{ name: 'deep', usage: ['img crop FILE [FILE ...] deep [-h]'] }],
      },
    ])
    expect(shownPart(program)).not.toMatch(/secret|internal|SUPPRESS/i)
    expect(project.ran()).toBe(false)
  },
)

test('click is read with lazy subcommands and automatic variables, and no callback runs', async () => {
  const project = projectWith(
    {
      'src/tool/__init__.py': '',
      'src/tool/__main__.py': `
import click, importlib
def act(*args, **kwargs): ${PYTHON_ACTION}
class Lazy(click.Group):
    def list_commands(self, context): return ["sync", *self.commands]
    def get_command(self, context, name):
        return self.commands.get(name) or importlib.import_module("tool.sync").sync
@click.group(cls=Lazy)
@click.option("--color/--no-color", default=True, callback=act, is_eager=True)
@click.option("--token", envvar="TOKEN", default=act)
@click.option("--secret", hidden=True)
def main(**_):
    """Keeps things
    in step.

    \\b
    one
    two
    \\f
    :param token: not for users
    """
    act()
main.add_command(click.Command("internal", hidden=True))
main(["sync", "x"], auto_envvar_prefix="TOOL")
`,
      'src/tool/sync.py': `
import click
@click.command(deprecated=True)
@click.argument("paths", nargs=-1, required=True)
@click.option("--mode", "-m", type=click.Choice(["fast", "safe"]), multiple=True, help="How.")
@click.option("--jobs", type=click.IntRange(1, 8), help="At once.", cls=type("Paneled", (click.Option,), {"rich_help_panel": "Speed"}))
def sync(**_): ${PYTHON_ACTION}
`,
    },
    options,
  )
  const program = await project.read('tool')
  expect(program).toMatchObject({ name: 'tool', description: 'Keeps things in step.\n\none\ntwo' })
  expect(spellings(program)).toEqual(['--color, --no-color', '--token', '--help'])
  expect(option(program, '--color')).toMatchObject({ default: '--color', env: ['TOOL_COLOR'] })
  expect(option(program, '--token')).toMatchObject({ default: 'act', env: ['TOKEN'] })
  expect(program.commands).toMatchObject([
    {
      name: 'sync',
      deprecated: true,
      usage: ['tool sync [OPTIONS] PATHS...'],
      options: [
        { names: ['-m', '--mode'], choices: ['fast', 'safe'], env: ['TOOL_SYNC_MODE'], repeatable: true },
        { help: 'At once. [1<=x<=8]', group: 'Speed' },
        {},
      ],
    },
  ])
  expect(project.ran()).toBe(false)
})

test('factories, filled parsers, packages, extra folders and scripts with no extension', async () => {
  const factories = `
import argparse
from .names import FLAG
def fill(parser): parser.add_argument(FLAG)
def make(prog="made"):
    parser = argparse.ArgumentParser(prog=prog)
    fill(parser)
    return parser
def parsing():
    make().parse_args()
    ${PYTHON_ACTION}
`
  const project = projectWith(
    {
      'lib/pkg/__init__.py': '',
      'lib/pkg/names.py': 'FLAG = "--flag"',
      'lib/pkg/cli.py': factories,
      'bin/tool': '#!/usr/bin/env python3\nfrom pkg.cli import make\nparser = make("tool")',
    },
    { programs: { ...options.programs, pythonPath: 'lib' } },
  )
  const programs = await Promise.all([
    project.read('pkg.cli:make(prog="a:b")'),
    project.read('lib/pkg/cli.py:make'),
    project.read('pkg.cli:parsing()'),
    project.read('pkg.cli:fill', { passParser: true }),
    project.read('bin/tool:parser'),
  ])
  expect(programs.map(({ name }) => name)).toEqual(['a:b', 'made', 'made', 'pkg.cli', 'tool'])
  for (const program of programs) expect(spellings(program)).toEqual(['-h, --help', '--flag'])
  expect(project.ran()).toBe(false)
})

test('a parser that only picks out --config is not taken for the real one', async () => {
  const project = projectWith({
    'two.py': `
import argparse
early = argparse.ArgumentParser(add_help=False)
early.add_argument("--config")
early.parse_known_args()
parser = argparse.ArgumentParser(parents=[early])
parser.add_subparsers().add_parser("run")
parser.parse_args()
`,
  })
  const program = await project.read('two.py')
  expect([program.name, subcommands(program)]).toEqual(['two.py', ['run']])
})

test('a Python that is too old is named as the cause', async () => {
  const { read } = projectWith({
    'sitecustomize.py': 'import sys\nsys.version_info = (2, 7, 18)',
    'cli.py': '',
  })
  await expect(read('cli.py')).rejects.toThrow('only with Python 3.6 or later, and this is Python 2.7')
})
