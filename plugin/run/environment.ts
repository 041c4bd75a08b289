import path from 'node:path'
import { ancestors } from '../project/paths.ts'
import type { Project } from '../project/project.ts'
import { launchers } from './bins.ts'

const COLOUR_VARIABLES = ['FORCE_COLOR', 'CLICOLOR_FORCE', 'NO_COLOR']

/** The name under which `env` holds the search path: Windows spells it `Path`. */
export const pathVariable = (env: NodeJS.ProcessEnv, platform: string = process.platform): string =>
  (platform === 'win32' && Object.keys(env).find((name) => name.toUpperCase() === 'PATH')) || 'PATH'

/** The environment of every child: as under `npm run`, in a terminal that is the same on every machine. */
export function childEnvironment(project: Project, colour?: boolean): NodeJS.ProcessEnv {
  const env = { ...process.env }
  // VitePress sets NODE_ENV for itself, and colour settings belong to the terminal that runs the build.
  // Either would make the dev server and a build, or two machines, show different output.
  for (const name of ['NODE_ENV', ...COLOUR_VARIABLES]) delete env[name]

  const search = pathVariable(env)
  env[search] = [
    project.service(launchers).folder(),
    ...ancestors(project.root).map((folder) => path.join(folder, 'node_modules', '.bin')),
    env[search],
  ]
    .filter(Boolean)
    .join(path.delimiter)

  return {
    ...env,
    COLUMNS: '80',
    // Python buffers stdout but not stderr, which would change their order.
    PYTHONUNBUFFERED: '1',
    PYTHONIOENCODING: 'utf-8',
    PYTHONDONTWRITEBYTECODE: '1',
    ...(colour === true && { FORCE_COLOR: '1', CLICOLOR_FORCE: '1', TERM: 'xterm-256color' }),
    ...(colour === false && { NO_COLOR: '1' }),
    ...project.options.commands?.env,
  }
}
