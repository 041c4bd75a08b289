import path from 'node:path'
import { split } from 'shlex'
import type { Glob } from '../../core/project/dependencies.ts'
import { trackWrites } from '../../core/project/own-writes.ts'
import { isFile, isFolder, isInside } from '../../core/project/paths.ts'
import { Problem, messageOf } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import type { Work } from '../../core/project/work.ts'
import { projectBins, refusesLink, unbuiltBin } from '../../core/process/bins.ts'
import { childEnvironment } from '../../core/process/environment.ts'
import { watchInstalledBin, watchWithImports } from '../../core/process/imports.ts'
import { launchers } from '../../core/process/launchers.ts'
import { LOADER_FAILURE, refuseUnloadable } from '../../core/process/loadable.ts'
import { runProcess } from '../../core/process/process.ts'
import { outputEnd } from '../../core/terminal/terminal.ts'

/** A command of a page. It is also the key of its result, so it holds no absolute path. */
export interface Command {
  line: string
  shell: boolean
  /** From the project's root, or from the sandbox. */
  cwd: string
  env: Record<string, string>
  input?: string
  dropStderr: boolean
  colour?: boolean
  timeout?: number
  /** The status that it should exit with. */
  returncode: number
  /** The globs of `:inputs:`, each with the folder that it starts at, from the project's root. */
  inputs: Glob[]
}

export interface CommandResult {
  status: number
  output: string
  /** One of the project's bins that printed nothing, likely because it does not run through a link. */
  idleBin?: string
}

/** Splits by POSIX rules. */
export function splitWords(line: string): string[] {
  try {
    return split(line)
  } catch (error) {
    throw new Problem(
      `cannot split ${JSON.stringify(line)} into words: ${messageOf(error)}`,
      'close each quote',
    )
  }
}

const SHELL_WORDS = /^(?:\w+=.*|cd|export|source|set|for|if|while|\.)$/

/** The fix, where it is known, for a program that turns out not to exist. */
function fixIfMissing(project: Project, program: string, bins: Map<string, string>): string | undefined {
  const file = bins.get(program) ?? unbuiltBin(project, program)
  if (file) return `"${project.relative(file)}" does not exist; build it, or name its source in commands.bin`
  return SHELL_WORDS.test(program) ? 'only a shell knows it: add :shell:, or use :env: and :cwd:' : undefined
}

/** A script that prints its `$0` shows its name, and not the temporary folder that its link is in. */
function withBareNames(project: Project, output: string): string {
  const links = project.service(launchers).current()?.links
  return links ? output.replaceAll(links + path.sep, '') : output
}

/** Every word that may be a path, in quoted scripts and after `=` too, but not where the shell would write. */
function namedPaths({ line }: Command): string[] {
  const reading = line.replace(/>>?\s*("[^"]*"|'[^']*'|[^\s"']+)/g, ' ')
  const quoted = [...reading.matchAll(/"([^"]+)"|'([^']+)'/g)].map((match) => match[1] ?? match[2]!)
  const bare = (reading.match(/(?:\\.|[^\s"'=|&;<>()`\\])+/g) ?? []).map((word) =>
    word.replace(/\\(.)/g, '$1'),
  )
  const modules = [...reading.matchAll(/\s-m\s+([\w.]+)/g)].flatMap(([, name = '']) =>
    ['.', 'src'].flatMap((folder) =>
      ['.py', '/__main__.py'].map((end) => `${folder}/${name.replaceAll('.', '/')}${end}`),
    ),
  )
  return [...quoted, ...bare, ...modules]
}

/** Runs a command in `base`, the project's root or a sandbox, and watches the project files that it names. */
export async function runCommand(
  work: Work,
  command: Command,
  base = work.project.root,
): Promise<CommandResult> {
  const { project } = work
  const cwd = path.resolve(base, command.cwd)
  const globs = command.inputs.map((glob) => ({ ...glob, folder: path.resolve(project.root, glob.folder) }))
  for (const { folder, patterns } of globs) work.watchGlob(folder, patterns)
  if (!isFolder(cwd))
    throw new Problem(`:cwd: names no folder: "${command.cwd}"`, 'it starts at the project root')

  const bins = projectBins(project)
  const manifest = path.join(project.root, 'package.json')
  for (const word of namedPaths(command)) watchInstalledBin(work, word)
  const named = namedPaths(command)
    // A bin may read its version from the manifest.
    .flatMap((word) => (bins.has(word) ? [bins.get(word)!, manifest] : [path.resolve(cwd, word)]))
    .filter((file) => base === project.root || !isInside(base, file))
    .filter((file) => isFile(file) || /\.[a-z]\w{0,4}$/i.test(file))
    .filter((file) => [project.root, project.srcDir].some((folder) => isInside(folder, file)) || isFile(file))
  const words = command.shell ? undefined : splitWords(command.line)
  if (words && !words[0]) throw new Problem('the command names no program', 'write one before its arguments')
  const ended = await trackWrites(work, command.line, { files: new Set(named), globs })
  let succeeded = false
  try {
    const { status, output, exceeded } = await runProcess(project, {
      command: words ?? command.line,
      fixIfMissing: words && fixIfMissing(project, words[0]!, bins),
      cwd,
      env: { ...childEnvironment(project, command.colour), PWD: cwd, ...command.env },
      input: command.input,
      dropStderr: command.dropStderr,
      timeout: command.timeout,
    })
    succeeded = status === 0 && !exceeded
    const ownScripts = named.filter((file) => [...bins.values()].includes(file))
    if (status !== 0 && LOADER_FAILURE.test(output)) refuseUnloadable(work, ownScripts)
    if (!exceeded) {
      const idle = status === 0 && output === '' ? ownScripts.find(refusesLink) : undefined
      return { status, output: withBareNames(project, output), idleBin: idle && project.relative(idle) }
    }
    const isTime = exceeded.limit === 'time'
    throw new Problem(
      `"${command.line}" ${exceeded.description}, and was ended${isTime && output.trim() ? `; its output ends:\n${outputEnd(output)}` : ''}`,
      isTime ? 'allow more with :timeout: SECONDS' : 'have it print less, or raise commands.maxOutput',
    )
  } finally {
    ended(succeeded)
    watchWithImports(work, named)
  }
}
