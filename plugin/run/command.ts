import { statSync } from 'node:fs'
import path from 'node:path'
import { split } from 'shlex'
import { isFile, isFolder, isInside } from '../project/paths.ts'
import { Problem, messageOf } from '../project/problem.ts'
import type { Work } from '../project/work.ts'
import { projectBins } from './bins.ts'
import { childEnvironment } from './environment.ts'
import { watchWithImports } from './imports.ts'
import { runProcess } from './process.ts'
import { outputEnd } from './terminal.ts'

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
  /** The globs of `:inputs:`, each with the folder that it starts at, from the project's root. */
  inputs: { folder: string; pattern: string }[]
}

export interface CommandResult {
  status: number
  output: string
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

const editTime = (file: string): number | undefined => (isFile(file) ? statSync(file).mtimeMs : undefined)

/**
 * Command line → the files that it wrote when it first ran. Watching those would run it again for ever.
 * A later run cannot tell, since the author may be editing a file while it runs.
 */
const writtenFiles = (): Map<string, string[]> => new Map()

/** Runs a command in `base`, the project's root or a sandbox, and watches the project files that it names. */
export async function runCommand(
  work: Work,
  command: Command,
  base = work.project.root,
): Promise<CommandResult> {
  const { project } = work
  const cwd = path.resolve(base, command.cwd)
  for (const { folder, pattern } of command.inputs)
    work.watchGlob(path.resolve(project.root, folder), [pattern])
  if (!isFolder(cwd))
    throw new Problem(`:cwd: names no folder: "${command.cwd}"`, 'it starts at the project root')

  const bins = projectBins(project)
  const named = namedPaths(command)
    .map((word) => bins.get(word) ?? path.resolve(cwd, word))
    .filter((file) => base === project.root || !isInside(base, file))
    .filter((file) => isFile(file) || /\.[a-z]\w{0,4}$/i.test(file))
    .filter((file) => [project.root, project.srcDir].some((folder) => isInside(folder, file)) || isFile(file))
  const timesBefore = named.map(editTime)
  try {
    const { status, output, exceeded } = await runProcess(project, {
      command: command.shell ? command.line : splitWords(command.line),
      cwd,
      env: { ...childEnvironment(project, command.colour), PWD: cwd, ...command.env },
      input: command.input,
      dropStderr: command.dropStderr,
      timeout: command.timeout,
    })
    if (!exceeded) return { status, output }
    const isTime = exceeded.limit === 'time'
    throw new Problem(
      `"${command.line}" ${exceeded.description}, and was ended${isTime && output.trim() ? `; its output ends:\n${outputEnd(output)}` : ''}`,
      isTime ? 'allow more with :timeout: SECONDS' : 'have it print less, or raise commands.maxOutput',
    )
  } finally {
    const written = project.service(writtenFiles)
    if (!written.has(command.line))
      written.set(
        command.line,
        named.filter((file, index) => editTime(file) !== timesBefore[index]),
      )
    watchWithImports(
      work,
      named.filter((file) => !written.get(command.line)!.includes(file)),
    )
  }
}
