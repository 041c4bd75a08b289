import { spawnSync } from 'node:child_process'
import { existsSync, renameSync, rmSync } from 'node:fs'
import path from 'node:path'

const VENV = path.resolve(import.meta.dirname, '../../node_modules/.cache/lockstep-click-typer')
const SYSTEM_PYTHONS = ['python3', 'python', '/usr/bin/python3']

const pythonIn = (venv: string): string =>
  path.join(venv, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python')

const succeeds = (program: string, ...args: string[]): boolean =>
  spawnSync(program, args, { stdio: 'ignore', timeout: 200_000 }).status === 0

const hasLibraries = (python: string): boolean =>
  succeeds(python, '-c', 'import click, typer; click.Context, typer.Typer')

/** Whether its click is 8.2 or later. */
export const hasCurrentClick = (python: string): boolean =>
  succeeds(python, '-c', 'import click; click.Choice.normalize_choice')

function installByPip(): boolean {
  // Test files run side by side, so each installs in a folder of its own, and the first to finish wins.
  const own = `${VENV}-${process.pid}`
  try {
    const isInstalled =
      !existsSync(VENV) &&
      SYSTEM_PYTHONS.some((python) => succeeds(python, '-m', 'venv', own)) &&
      succeeds(pythonIn(own), '-m', 'pip', 'install', '--retries=0', '--timeout=10', 'click', 'typer')
    if (isInstalled) renameSync(own, VENV)
  } catch (error) {
    if (!existsSync(VENV)) throw error
  } finally {
    rmSync(own, { recursive: true, force: true })
  }
  return hasLibraries(pythonIn(VENV))
}

function installByApt(): boolean {
  if (process.getuid?.() !== 0) return false
  succeeds('apt-get', 'update')
  const flags = ['--yes', '--no-install-recommends', '--option=DPkg::Lock::Timeout=100']
  return succeeds('apt-get', 'install', ...flags, 'python3-click', 'python3-typer')
}

/** A Python that can import click and typer, which are installed if no Python has them. */
export function pythonWithClick(): string {
  const find = (): string | undefined => [...SYSTEM_PYTHONS, pythonIn(VENV)].find(hasLibraries)
  const python = find() ?? (installByPip() || installByApt() ? find() : undefined)
  if (python) return python
  throw new Error(
    'The tests need Python 3 with click and typer. Run "python3 -m pip install click typer", or on Debian "apt-get install python3-click python3-typer".',
  )
}

/**
 * That Python, and those in `LOCKSTEP_PYTHONS`, which is a list like `PATH`. If all of them have an old click, pip is
 * asked for a current one.
 */
export function pythonsWithClick(): string[] {
  const named = (process.env.LOCKSTEP_PYTHONS ?? '').split(path.delimiter).filter(Boolean)
  const lacking = named.find((python) => !hasLibraries(python))
  if (lacking) throw new Error(`LOCKSTEP_PYTHONS names "${lacking}", which cannot import click and typer.`)
  const pythons = [pythonWithClick(), ...named]
  if (!pythons.some(hasCurrentClick) && installByPip()) pythons.push(pythonIn(VENV))
  return [...new Set(pythons)]
}
