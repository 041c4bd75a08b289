// Where commands and interpreters are on this machine.
import { realpathSync } from 'node:fs'
import path from 'node:path'
import { ancestors, isFile } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { readText } from '../../core/project/text-file.ts'
import { projectBins } from '../../core/process/bins.ts'
import { childEnvironment, pathVariable } from '../../core/process/environment.ts'
import { tryPyproject } from './pyproject.ts'

const isWindows = process.platform === 'win32'
const venvBins = ({ root }: Project): string => path.join(root, '.venv', isWindows ? 'Scripts' : 'bin')

/** An executable in the project's `.venv` or on the search path. */
export function findOnPath(project: Project, name: string): string | undefined {
  const env = childEnvironment(project)
  const endings = isWindows ? (env.PATHEXT ?? '.EXE;.CMD').split(';') : ['']
  return [venvBins(project), ...(env[pathVariable(env)] ?? '').split(path.delimiter)]
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => path.resolve(folder, name + ending)))
    .find(isFile)
}

/** The script behind an entry of `node_modules/.bin`: a link, or under pnpm and on Windows a shell script. */
function scriptBehind(entry: string): string {
  const real = realpathSync(entry)
  if (path.dirname(real) !== realpathSync(path.dirname(entry))) return real
  const relative = /"\$basedir\/(\.\.\/[^"]+)"\s+"\$@"/.exec(readText(real))?.[1]
  const script = relative && path.resolve(entry, '..', relative)
  return script && isFile(script) ? realpathSync(script) : real
}

/** The file of one of the project's own commands, or of a dependency's. */
export function findBin(project: Project, name: string): string | undefined {
  const installed = ancestors(project.root)
    .map((folder) => path.join(folder, 'node_modules', '.bin', name))
    .find(isFile)
  return projectBins(project).get(name) ?? (installed && scriptBehind(installed))
}

/** The project's Python, or the `Problem` that there is none. */
export function findPython(project: Project): string | Problem {
  const chosen = project.options.programs?.python
  if (chosen === undefined) {
    return (
      ['python', 'python.exe'].map((name) => path.join(venvBins(project), name)).find(isFile) ??
      findOnPath(project, 'python3') ??
      findOnPath(project, 'python') ??
      new Problem(
        'there is no Python: the project has no .venv, and neither "python3" nor "python" is on PATH',
        'install Python 3, or name it in the option "programs.python"',
      )
    )
  }
  const file = /[\\/]/.test(chosen) ? path.resolve(project.root, chosen) : findOnPath(project, chosen)
  if (file && isFile(file)) return file
  return new Problem(
    `there is no Python at "${chosen}"`,
    'set the option "programs.python" to a program on PATH, or to a path from the project root',
  )
}

/** The folders that Python's module path starts with. */
export function pythonFolders({ root, options }: Project): string[] {
  const folders = ['.', 'src', options.programs?.pythonPath ?? [], tryPyproject(root)?.folders ?? []].flat()
  return [...new Set(folders.map((folder) => path.resolve(root, folder)))]
}

/** The environment that a program is read in. */
export function programEnvironment(project: Project, { isBare = false } = {}): NodeJS.ProcessEnv {
  const env = childEnvironment(project, false, { isBare })
  const folders = pythonFolders(project)
  return { ...env, PYTHONPATH: [...folders, env.PYTHONPATH].filter(Boolean).join(path.delimiter) }
}
