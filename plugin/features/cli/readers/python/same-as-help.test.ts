import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { hasCurrentClick, pythonsWithClick } from '../../../../testing/python.ts'
import { option, projectWith, subcommands } from '../../fixtures/reading.ts'
import { HIDDEN, expectSameAsHelp, listedUnder, shownPart, type Layout } from '../../fixtures/real-help.ts'

const ARGPARSE = `
import argparse
class Discreet(argparse.ArgumentDefaultsHelpFormatter):
    def _get_help_string(self, action):
        return action.help if action.dest == "key" else super()._get_help_string(action)
    def add_argument(self, action):
        if action.dest != "covert_too": super().add_argument(action)
    def add_usage(self, usage, actions, *rest):
        super().add_usage(usage, [action for action in actions if action.dest != "covert_too"], *rest)
kiln = argparse.ArgumentParser(prog="kiln", formatter_class=Discreet)
kiln.add_argument("-c", "--cone", default=6, help="how hot")
kiln.add_argument("--fuel", choices=["gas", "wood"], default="gas", help="what burns")
kiln.add_argument("--dry", action="store_true", help="pretend")
kiln.add_argument("--key", default="covert", help="of the door")
kiln.add_argument("--pin", default="covert", help="of the lock%(default).0s")
kiln.add_argument("--mix", choices=["covert-a", "covert-b"], metavar="NAME")
kiln.add_argument("--size", choices=["s", "m"], metavar="SIZE", help="one of {%(choices)s}")
kiln.add_argument("--covert", help=argparse.SUPPRESS)
kiln.add_argument("--covert-too")
commands = kiln.add_subparsers(title="commands", metavar="COMMAND")
commands.add_parser("load", aliases=["l"], help="Load").add_argument("--shelf", default=2, help="(default: %(default)s)")
commands.add_parser("covert")
kiln.parse_args()
`

const CLICK = `
import click
class Unlisted(click.Option):
    def get_help_record(self, context): return None
class Masked(click.Option):
    def get_help_record(self, context): return super().get_help_record(context)[0], self.help
class Selective(click.Group):
    def format_commands(self, context, formatter):
        with formatter.section("Commands"): formatter.write_dl([("slowly", "")])
@click.group(context_settings={"show_default": True})
@click.option("-c", "--cone", default=6, envvar="KILN_CONE", show_envvar=True)
@click.option("--fuel", type=click.Choice(["gas", "wood"]), default="gas")
@click.option("--vent/--no-vent", default=False)
@click.option("--lid/--no-lid")
@click.option("--dry", is_flag=True)
@click.option("--key", default="covert", show_default=False, envvar="COVERT", show_envvar=False)
@click.option("--pin", default="covert", show_default="from the ring")
@click.option("--token", default="covert", envvar="COVERT", show_envvar=True, cls=Masked, help="Of the gate.")
@click.option("--mix", type=click.Choice(["covert-a", "covert-b"]), metavar="NAME")
@click.option("--covert", hidden=True)
@click.option("--covert-too", cls=Unlisted)
def kiln(**_): pass
@kiln.command(hidden=True)
def covert(): pass
@kiln.command(context_settings={"show_default": False})
@click.option("--shelf", default="covert")
@click.option("--rows", default=2, show_default=True)
@click.option("--hot", "heat", flag_value="hot", default=True, show_default=True)
@click.option("--warm", "heat", flag_value="warm")
def load(**_): pass
@kiln.group(cls=Selective)
def cool(): pass
cool.add_command(click.Command("slowly"))
cool.add_command(click.Command("covert"))
kiln()
`

const CURRENT_CLICK = `
import click, enum
Clay = enum.Enum("Clay", {"RED": "r", "BONE_CHINA": "b"})
@click.command()
@click.option("--clay", type=click.Choice(Clay, case_sensitive=False))
@click.option("--slip", type=click.Choice(Clay), default=Clay.RED, show_default=True)
@click.option("--mix", type=click.Choice(["covert-a", "covert-b"]), show_choices=False)
def kiln(**_): pass
kiln()
`

const TYPER = `
import enum, typer
class Fuel(str, enum.Enum):
    GAS = "gas"
    WOOD = "wood"
Mix = enum.Enum("Mix", {"A": "covert-a", "B": "covert-b"}, type=str)
kiln = typer.Typer(add_completion=False)
@kiln.command()
def load(
    pot: str = typer.Argument("covert", show_default=False, envvar="COVERT", show_envvar=False),
    cone: int = typer.Option(6, envvar="KILN_CONE"),
    fuel: Fuel = typer.Option("gas"),
    vent: bool = True,
    key: str = typer.Option("covert", show_default=False, envvar="COVERT", show_envvar=False),
    pin: str = typer.Option("covert", show_default="from the ring"),
    mix: Mix = typer.Option(None, metavar="NAME", show_default=False),
    covert: bool = typer.Option(False, hidden=True),
): pass
@kiln.command(hidden=True)
def covert(): pass
kiln.add_typer(typer.Typer(), name="covert-too", hidden=True)
kiln()
`

const MARKUP = `
import typer
kiln = typer.Typer(add_completion=False, rich_markup_mode=MODE)
@kiln.command(epilog="[i]Mind[/i] the door.")
def fire(cone: int = typer.Option(6, help="In [bold]cones[/bold] \\\\[Orton]")):
    "Fire a [red]load[/red]."
kiln()
`

const click: Layout = {
  commands: (help) => listedUnder(help.replace(/^╰.*/gm, ''), /^Commands:$|^╭─ Commands.*/m),
  default: /default: ([^;\]]+)/,
  choices: /[[<]([\w-]+(?:\|[\w-]+)+)[\]>]/,
  env: /env var: (\w+)/,
}

describe.each(pythonsWithClick())('%s', (python) => {
  const projectOf = (source: string) => projectWith({ 'kiln.py': source }, { programs: { python } })

  async function compared(source: string, layout: Layout) {
    const { read, root } = projectOf(source)
    const program = await read('kiln.py')
    await expectSameAsHelp(program, [python, 'kiln.py'], root, layout)
    return program
  }

  test('argparse', async () => {
    const program = await compared(ARGPARSE, {
      commands: (help) => listedUnder(help, /^commands:$/m, /^ {4}([\w-]+)/gm),
      default: /\(default: (.*)\)/,
      choices: /\{(.*?)\}/,
    })
    expect(subcommands(program)).toEqual(['load'])
  })

  test.each([
    ['COMMAND', ['show', 'load']],
    ['{load}', ['load']],
  ])('argparse: with no list of subcommands, the metavar %s shows %j', async (metavar, shown) => {
    const { read } = projectOf(`
import argparse
kiln = argparse.ArgumentParser()
commands = kiln.add_subparsers(metavar="${metavar}")
commands.add_parser("show")
commands.add_parser("load")`)
    expect(subcommands(await read('kiln.py:kiln'))).toEqual(shown)
  })

  test('click: an option whose help needs a callback to have run is still shown', async () => {
    const { read } = projectOf(`
import click
class Configured(click.Option):
    def get_default(self, context, **_): return context.obj["cone"]
click.Command("kiln", params=[Configured(["--cone"])])()`)
    expect(option(await read('kiln.py'), '--cone')).toBeDefined()
  })

  test('click', async () => {
    const program = await compared(CLICK, click)
    expect(option(program.commands[0], '--hot')!.default).toBe('hot')
  })

  test('click: the call may switch defaults off', async () => {
    const source = `import click\nclick.Command("kiln", params=[click.Option(["--key"], default="covert")])(show_default=False)`
    expect(shownPart(await projectOf(source).read('kiln.py'))).not.toMatch(HIDDEN)
  })

  test.runIf(hasCurrentClick(python))('click 8.2 and later: the choices of an enumeration', async () => {
    expect(option(await compared(CURRENT_CLICK, click), '--clay')!.choices).toEqual(['red', 'bone_china'])
  })

  test('typer', async () => {
    expect(subcommands(await compared(TYPER, click))).toEqual(['load'])
  })

  test.each(['"rich"', 'None'])('typer: markup in the mode %s is read as its help reads it', async (mode) => {
    const { read, root } = projectOf(MARKUP.replace('MODE', mode))
    const program = await read('kiln.py')
    const env = { ...process.env, COLUMNS: '200', NO_COLOR: '1' }
    const help = execFileSync(python, ['kiln.py', '--help'], { cwd: root, env, encoding: 'utf8' })
    expect([program.description, option(program, '--cone')!.help, program.epilog]).toEqual(
      help.includes('[red]')
        ? ['Fire a [red]load[/red].', 'In [bold]cones[/bold] \\[Orton]', '[i]Mind[/i] the door.']
        : ['Fire a load.', 'In cones [Orton]', 'Mind the door.'],
    )
  })
})
