import { spawnSync } from 'node:child_process'
import { existsSync, renameSync, rmSync } from 'node:fs'
import path from 'node:path'

const CACHE = path.resolve(import.meta.dirname, '../../node_modules/.cache')
const SYSTEM_PYTHONS = ['python3', 'python', '/usr/bin/python3']
const CLICK = ['click', 'typer']

const venvFor = (libraries: string[]): string => path.join(CACHE, ['lockstep', ...libraries].join('-'))

const pythonIn = (venv: string): string =>
  path.join(venv, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python')

const succeeds = (program: string, ...args: string[]): boolean =>
  spawnSync(program, args, { stdio: 'ignore', timeout: 200_000 }).status === 0

/** A folder that only shares a library's name imports too, but has no file. */
const hasLibraries = (python: string, libraries = CLICK): boolean =>
  succeeds(python, '-c', libraries.map((name) => `import ${name}; assert ${name}.__file__`).join('; '))

/** Whether its click is 8.2 or later. */
export const hasCurrentClick = (python: string): boolean =>
  succeeds(python, '-c', 'import click; click.Choice.normalize_choice')

function installByPip(libraries: string[]): boolean {
  const venv = venvFor(libraries)
  // Test files run side by side, so each installs in a folder of its own, and the first to finish wins.
  const own = `${venv}-${process.pid}`
  try {
    const isInstalled =
      !existsSync(venv) &&
      SYSTEM_PYTHONS.some((python) => succeeds(python, '-m', 'venv', own)) &&
      succeeds(pythonIn(own), '-m', 'pip', 'install', '--retries=0', '--timeout=10', ...libraries)
    if (isInstalled) renameSync(own, venv)
  } catch (error) {
    if (!existsSync(venv)) throw error
  } finally {
    rmSync(own, { recursive: true, force: true })
  }
  return hasLibraries(pythonIn(venv), libraries)
}

function installByApt(packages: string[]): boolean {
  if (process.getuid?.() !== 0) return false
  succeeds('apt-get', 'update')
  const flags = ['--yes', '--no-install-recommends', '--option=DPkg::Lock::Timeout=100']
  return succeeds('apt-get', 'install', ...flags, ...packages)
}

/** A Python that can import the libraries, which are installed if no Python has them. */
export function pythonWith(...libraries: string[]): string {
  const packages = libraries.map((name) => `python3-${name}`)
  const find = (): string | undefined =>
    [...SYSTEM_PYTHONS, pythonIn(venvFor(libraries))].find((python) => hasLibraries(python, libraries))
  const python = find() ?? (installByPip(libraries) || installByApt(packages) ? find() : undefined)
  if (python) return python
  throw new Error(
    `The tests need Python 3 with ${libraries.join(' and ')}. Run "python3 -m pip install ${libraries.join(' ')}", or on Debian "apt-get install ${packages.join(' ')}".`,
  )
}

export const pythonWithClick = (): string => pythonWith(...CLICK)

/**
 * That Python, and those in `LOCKSTEP_PYTHONS`, which is a list like `PATH`. If all of them have an old click, pip is
 * asked for a current one.
 */
export function pythonsWithClick(): string[] {
  const named = (process.env.LOCKSTEP_PYTHONS ?? '').split(path.delimiter).filter(Boolean)
  const lacking = named.find((python) => !hasLibraries(python))
  if (lacking) throw new Error(`LOCKSTEP_PYTHONS names "${lacking}", which cannot import click and typer.`)
  const pythons = [pythonWithClick(), ...named]
  if (!pythons.some(hasCurrentClick) && installByPip(CLICK)) pythons.push(pythonIn(venvFor(CLICK)))
  if (!pythons.some(hasCurrentClick))
    console.warn('No Python here has click 8.2, so its tests do not run. Name one in LOCKSTEP_PYTHONS.')
  return [...new Set(pythons)]
}
