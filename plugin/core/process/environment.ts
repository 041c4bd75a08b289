import path from 'node:path'
import { ancestors } from '../project/paths.ts'
import type { Project } from '../project/project.ts'
import { launchers } from './launchers.ts'
import { isMachineVariable } from './machine-variables.ts'
import { SCREEN_ROWS } from '../terminal/screen.ts'

const SAME_EVERYWHERE = {
  // LC_ALL would overrule a LANG that the site sets.
  LANG: 'C.UTF-8',
  TZ: 'UTC',
  TERM: 'xterm-256color',
  COLUMNS: '80',
  LINES: String(SCREEN_ROWS),
  // Python buffers stdout but not stderr, which would change their order.
  PYTHONUNBUFFERED: '1',
  PYTHONIOENCODING: 'utf-8',
  PYTHONDONTWRITEBYTECODE: '1',
  // The order of a set would change from run to run.
  PYTHONHASHSEED: '0',
}

/** The name under which `env` holds the search path: Windows spells it `Path`. */
export const pathVariable = (env: NodeJS.ProcessEnv, platform: string = process.platform): string =>
  (platform === 'win32' && Object.keys(env).find((name) => name.toUpperCase() === 'PATH')) || 'PATH'

/** What Node needs to start and to load packages. */
const NEEDED_BY_NODE =
  /^(?:PATH(?:EXT)?|HOME|USERPROFILE|SystemRoot|windir|ComSpec|TE?MP(?:DIR)?|NODE_(?:OPTIONS|PATH)|(?:DY)?LD_\w+|ESBUILD_BINARY_PATH)$/i

/** What chooses a Python and its packages. */
const NEEDED_BY_PYTHON =
  /^(?:PYTHON(?:PATH|HOME|USERBASE|NOUSERSITE|SAFEPATH|UTF8)|VIRTUAL_ENV|CONDA_PREFIX|PYENV_(?:ROOT|VERSION)|ASDF_\w+_VERSION|APPDATA)$/i

/**
 * The environment of every child: the package installed, in a terminal that is the same on every machine.
 * With `isBare` it inherits only what Node and Python need, for a child whose values are published.
 */
export function childEnvironment(
  project: Project,
  colour?: boolean,
  { isBare = false } = {},
): NodeJS.ProcessEnv {
  const isInherited = (name: string): boolean =>
    isBare ? NEEDED_BY_NODE.test(name) || NEEDED_BY_PYTHON.test(name) : !isMachineVariable(name)
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => isInherited(name)))
  const own = project.service(launchers).current()

  const search = pathVariable(env)
  env[search] = [
    own?.folder,
    ...ancestors(project.root).map((folder) => path.join(folder, 'node_modules', '.bin')),
    env[search],
  ]
    .filter(Boolean)
    .join(path.delimiter)

  return {
    ...env,
    ...own?.env,
    ...SAME_EVERYWHERE,
    ...(colour === true && { FORCE_COLOR: '1', CLICOLOR_FORCE: '1' }),
    ...(colour === false && { NO_COLOR: '1' }),
    ...project.options.commands?.env,
  }
}
