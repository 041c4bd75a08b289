// From the name that an author writes to the things that it may mean, in the order that they are tried.
import path from 'node:path'
import { projectModules } from '../../../languages/typescript/modules.ts'
import { binsOf, readManifest } from '../../../core/project/manifest.ts'
import { ancestors, isFile, isFolder } from '../../../core/project/paths.ts'
import { Problem, didYouMean } from '../../../core/project/problem.ts'
import type { Project } from '../../../core/project/project.ts'
import { sourceOf } from '../../../core/project/source-of.ts'
import type { Work } from '../../../core/project/work.ts'
import { interpreterOf, projectBins, projectTsconfig, unbuiltBin } from '../../../core/process/bins.ts'
import { isScript } from '../../../core/process/node-command.ts'
import { findBin, findOnPath, findPython } from '../../../languages/python/find-program.ts'

/** A program as a directive names it. */
export interface Target {
  /** A file, a module or a command. */
  name: string
  /** Where `name` leads if it is a file. */
  path: string
  expression?: string
  passParser?: boolean
  language?: 'js' | 'python'
  /** The folder that it starts in, if the author has chosen one. */
  cwd?: string
}

/** One thing that a target may mean. A module may turn out not to exist. */
export interface Source extends Pick<Target, 'expression' | 'passParser' | 'cwd'> {
  language: 'js' | 'python' | 'other'
  file?: string
  module?: string
  python?: string
  /** The program's name, if its parser has none. */
  name: string
  /** It starts with the machine's environment variables, which are otherwise kept from it. */
  inherits?: boolean
}

/** The two parts of `FILE:EXPR`. The colon of a Windows drive parts nothing. */
export function splitTarget(written: string): Pick<Target, 'name' | 'expression'> {
  const colon = written.indexOf(':', /^[a-z]:[\\/]/i.test(written) ? 2 : 0)
  if (colon < 0) return { name: written }
  const [name, expression] = [written.slice(0, colon).trim(), written.slice(colon + 1).trim()]
  if (name && expression) return { name, expression }
  throw new Problem(
    `"${written}" has nothing ${name ? 'after' : 'before'} its colon`,
    'write FILE:EXPR, such as src/cli.ts:program, or a file or a command alone',
  )
}

function languageOf(file: string): Source['language'] {
  if (isScript(file)) return 'js'
  if (/\.pyw?$/.test(file)) return 'python'
  const interpreter = path.basename(interpreterOf(file)?.[0] ?? '')
  if (/^(node|nodejs|tsx|ts-node)\b/.test(interpreter)) return 'js'
  return /^(python|pypy|uv$)/.test(interpreter) ? 'python' : 'other'
}

function pythonOf(project: Project): string {
  const python = findPython(project)
  if (python instanceof Problem) throw python
  return python
}

function fileSource(project: Project, file: string, target: Target, command?: string): Source {
  const language = target.language ?? languageOf(file)
  const bin = [...projectBins(project)].find(([, binFile]) => binFile === file)?.[0]
  const name = command ?? bin ?? (language === 'js' ? path.parse(file).name : path.basename(file))
  const source = { language, file, name, expression: target.expression, passParser: target.passParser }
  if (language === 'other' && target.expression) {
    throw new Problem(
      `cannot tell the language of "${target.name}"`,
      'add :language: js or :language: python, or give the file a #! line',
    )
  }
  if (language !== 'python') return source
  // An installed script names the Python that has its packages.
  const own = command && interpreterOf(file)?.[0]
  return { ...source, python: own && path.isAbsolute(own) && isFile(own) ? own : pythonOf(project) }
}

/** The package of a specifier such as `@scope/pkg/cli`. */
const packageName = (specifier: string): string => /^(@[^/]+\/)?[^/]*/.exec(specifier)![0]

const installed = ({ root }: Project, specifier: string): string[] =>
  /^[@\w]/.test(specifier)
    ? ancestors(root).map((folder) => path.join(folder, 'node_modules', specifier))
    : []

function isPackage(project: Project, specifier: string): boolean {
  const name = packageName(specifier)
  return (
    specifier.startsWith('#') ||
    readManifest(project.root).name === name ||
    installed(project, name).some(isFolder)
  )
}

/** What runs when a package is named with no expression: the file of it that is named, or its only bin. */
function packageScript(project: Project, specifier: string): { file: string; command?: string } | undefined {
  const file = installed(project, specifier).find(isFile)
  if (file) return { file }
  const folder = installed(project, specifier).find(isFolder)
  const [only, ...others] = Object.entries(folder ? binsOf(readManifest(folder)) : {})
  return only && others.length === 0 ? { file: path.resolve(folder!, only[1]), command: only[0] } : undefined
}

const isPythonName = (name: string): boolean => /^[\p{L}_][\p{L}\p{N}_-]*(\.[\p{L}\p{N}_-]+)*$/u.test(name)
const looksLikeFile = (name: string): boolean => isScript(name) || /\.(py|json)$|^\.|^@\//.test(name)

/** Lazily, so that a Python is looked for only when nothing before it fits. */
export function* sourcesOf(work: Work, target: Target): Generator<Source> {
  const { project } = work
  const { name, expression, passParser, language } = target
  work.watch(target.path)
  work.watch('package.json')
  const mapped = expression && language !== 'python' ? projectModules(work).get(name) : undefined
  // The project's own package is read from its source, so that it need not be built.
  const file = [target.path, sourceOf(target.path, projectTsconfig(project)), mapped].find(
    (candidate) => candidate && isFile(candidate) && !/\.d\.[cm]?ts$/.test(candidate),
  )
  if (file) return yield fileSource(project, file, target)

  const isCommand = !expression && !/[\\/]/.test(name)
  const bin = isCommand && language !== 'python' ? findBin(project, name) : undefined
  if (bin) {
    work.watch(bin)
    if (isFile(bin)) return yield fileSource(project, bin, target, name)
    throw notBuilt(project, name, bin)
  }
  const module = { module: name, expression, passParser }
  if (language !== 'python' && isPackage(project, name)) {
    if (expression) yield { ...module, language: 'js', name: path.basename(packageName(name)) }
    const script = expression ? undefined : packageScript(project, name)
    if (script) return yield fileSource(project, script.file, target, script.command)
  }

  const python = language !== 'js' && isPythonName(name) ? findPython(project) : undefined
  if (typeof python === 'string') yield { ...module, language: 'python', name, python }
  const onPath = isCommand && findOnPath(project, name)
  if (onPath) yield fileSource(project, onPath, { ...target, language: undefined }, name)
  else if (python instanceof Problem && !looksLikeFile(name)) {
    throw new Problem(`cannot find "${name}", and if it is a Python module, ${python.message}`, python.hint)
  }
}

const notBuilt = (project: Project, name: string, bin: string): Problem =>
  new Problem(
    `the command "${name}" is "${project.relative(bin)}", which does not exist`,
    'build the project first, or name its source file in the option "commands.bin"',
  )

/** The error for a target none of whose sources exists. */
export function notFound(project: Project, { name, expression, language }: Target): Problem {
  if (looksLikeFile(name) || (name.includes('/') && !name.startsWith('@'))) {
    return new Problem(
      `no file "${name}"`,
      'paths start at the project root; "./" starts at this file and "@/" at the docs folder',
    )
  }
  const bin = unbuiltBin(project, name)
  if (bin) return notBuilt(project, name, bin)
  const kinds = [
    'file',
    language !== 'python' && (expression ? 'npm package' : 'bin'),
    language !== 'js' && 'Python module',
    !expression && 'program on PATH',
  ].filter(Boolean)
  return new Problem(
    `no ${kinds.slice(0, -1).join(', ')} or ${kinds.at(-1)} is named "${name}"`,
    didYouMean(name, projectBins(project).keys()) ??
      (/\s/.test(name)
        ? 'name the program alone, and a subcommand with :path:'
        : 'check its spelling and that it is installed; the option "programs.pythonPath" adds folders for Python'),
  )
}
