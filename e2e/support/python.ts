import { spawnSync } from 'node:child_process'
import path from 'node:path'

const VENV = path.resolve(import.meta.dirname, '../../node_modules/.cache/lockstep-python')
const VENV_PYTHON = path.join(VENV, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python')
const SYSTEM_PYTHONS = ['python3', 'python', '/usr/bin/python3']

const succeeds = (program: string, ...args: string[]): boolean =>
  spawnSync(program, args, { stdio: 'ignore', timeout: 100_000 }).status === 0

const withClick = (): string | undefined =>
  [VENV_PYTHON, ...SYSTEM_PYTHONS].find((python) => succeeds(python, '-c', 'import click; click.Context'))

const installByPip = (): boolean =>
  SYSTEM_PYTHONS.some((python) => succeeds(python, '-m', 'venv', VENV)) &&
  succeeds(VENV_PYTHON, '-m', 'pip', 'install', '--retries=0', '--timeout=10', 'click')

const installByApt = (): boolean =>
  process.getuid?.() === 0 &&
  succeeds('apt-get', 'update') &&
  succeeds('apt-get', 'install', '--yes', '--no-install-recommends', 'python3-click')

/** A Python that can import click, which is installed if no Python has it. */
export function pythonWithClick(): string {
  const python = withClick() ?? (installByPip() || installByApt() ? withClick() : undefined)
  if (python) return python
  throw new Error(
    'The tests need Python 3 with click. Run "python3 -m pip install click", or on Debian "apt-get install python3-click".',
  )
}
