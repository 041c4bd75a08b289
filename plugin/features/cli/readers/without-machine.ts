// A program may take a default from an environment variable. The build machine's value is no reader's, and may be a secret.
import path from 'node:path'
import { childEnvironment } from '../../../core/process/environment.ts'
import { isMachineVariable } from '../../../core/process/machine-variables.ts'
import { isScript } from '../../../core/process/node-command.ts'
import { isFile } from '../../../core/project/paths.ts'
import { Problem } from '../../../core/project/problem.ts'
import type { Project } from '../../../core/project/project.ts'
import { pathRedactor } from '../../../core/project/redact-paths.ts'
import { readBytes } from '../../../core/project/text-file.ts'
import { noUsage, startWork, type Work } from '../../../core/project/work.ts'
import { mapText, type Command, type Parameter, type Program } from '../model.ts'
import type { Reach } from './help/follow-help.ts'
import { nameOf } from './start.ts'
import type { Source } from './target.ts'

type Read = (work: Work, source: Source, reach: Reach) => Promise<Program | undefined>

const SECRET_NAME = /TOKEN|SECRET|PASSW|CREDENTIAL|AUTH|KEY/i
/** A shorter value may well be part of a text by chance. */
const TELLING_LENGTH = 6

/** The machine's variables that a program gets. Those that the site sets are not the machine's. */
function inheritedBy(project: Project, isBare: boolean): string[] {
  const passed = childEnvironment(project, false, { isBare })
  const { env: own = {} } = project.options.commands ?? {}
  return Object.keys(process.env).filter(
    (name) => name in passed && !(name in own) && !isMachineVariable(name) && name !== 'PWD',
  )
}

/** Those of the variables that are kept from a program which its own files name. It has been read already. */
function namedVariables(work: Work, source: Source, read: Read): Promise<string[]> {
  return work.memo(['variables', source, read.name], async (work) => {
    const { project } = work
    const usage = noUsage()
    // Both are answered from memory. The first makes this memo watch the files that the second lists.
    for (const asker of [work, startWork(project, usage)]) await read(asker, source, { path: [], levels: 0 })
    const isCode = (file: string): boolean =>
      isScript(file) || ['', '.py', '.sh'].includes(path.extname(file))
    const texts = [...usage.dependencies.files]
      .filter((file) => isCode(file) && isFile(file))
      .map((file) => Buffer.from(readBytes(file, Infinity)).toString('latin1'))
    const given = inheritedBy(project, true)
    return inheritedBy(project, false).filter(
      (name) =>
        !given.includes(name) &&
        /^\w+$/.test(name) &&
        texts.some((text) => RegExp(`\\b${name}\\b`).test(text)),
    )
  })
}

/** Leaves out each default that holds the value of a variable, and writes `$NAME` for one in another text. */
function withoutValues(project: Project, program: Program, names: string[], named: string[]): Program {
  const redact = pathRedactor([project.root])
  const variables = names
    .map((name) => ({ name, value: redact(process.env[name]!) }))
    .map((it) => ({ ...it, isUsed: named.includes(it.name), isLong: it.value.length >= TELLING_LENGTH }))
    .sort((a, b) => b.value.length - a.value.length)
  const kept = (text: string | undefined): string | undefined =>
    variables.some(({ value, isUsed, isLong }) => (isLong ? text?.includes(value) : isUsed && text === value))
      ? undefined
      : text
  const parameter = (it: Parameter): Parameter => ({
    ...it,
    default: kept(it.default),
    preset: kept(it.preset),
  })
  const command = <T extends Command>(it: T): T => ({
    ...it,
    arguments: it.arguments.map(parameter),
    options: it.options.map(parameter),
    commands: it.commands.map(command),
  })
  // A plain word, such as a user's name, may also be the name of a command.
  const masked = variables.filter(
    ({ name, value, isUsed, isLong }) =>
      isLong && (SECRET_NAME.test(name) || (isUsed && /[^a-z-]/i.test(value))),
  )
  return mapText(command(program), (text) =>
    masked.reduce((rest, { name, value }) => rest.replaceAll(value, () => `$${name}`), text),
  )
}

/** All that can be linked to. */
const partsOf = (command: Command, above = ''): string[] => [
  `${above} ${command.name}`,
  ...[...command.arguments, ...command.options].map(
    ({ names }) => `${above} ${command.name} ${names.join()}`,
  ),
  ...command.commands.flatMap((child) => partsOf(child, `${above} ${command.name}`)),
]

const hasCrashed = ({ unread, commands }: Command): boolean => !!unread?.isCrash || commands.some(hasCrashed)

/** Reads a program without the machine's variables, unless it then fails, or lacks a command or an option. */
export async function readWithoutMachine(
  work: Work,
  source: Source,
  reach: Reach,
  read: Read,
): Promise<Program | undefined> {
  const { project } = work
  const orNothing = (error: unknown): undefined => {
    if (!(error instanceof Problem)) throw error
  }
  const bare = await read(work, source, reach).catch(orNothing)
  const shown = bare && withoutValues(project, bare, inheritedBy(project, true), [])
  if (bare && !hasCrashed(bare) && (await namedVariables(work, source, read)).length === 0) return shown

  const inheriting = { ...source, inherits: true }
  const reading = read(work, inheriting, reach)
  const full = await (bare ? reading.catch(orNothing) : reading)
  const known = new Set(bare && partsOf(bare))
  if (!full || partsOf(full).every((part) => known.has(part))) return shown
  project.log(
    `"${nameOf(project, source)}" needs environment variables of this machine, so defaults that hold their values are left out; set the variables in the option "commands.env"`,
  )
  return withoutValues(
    project,
    full,
    inheritedBy(project, false),
    await namedVariables(work, inheriting, read),
  )
}
