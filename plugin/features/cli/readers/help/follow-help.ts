import { outputEnd } from '../../../../core/terminal/terminal.ts'
import { PROG, findSubcommand, type Command, type Program, type Unread } from '../../model.ts'
import type { StartResult } from '../start.ts'
import type { Source } from '../target.ts'
import { programName } from '../text.ts'
import { emptyCommand } from './command-rows.ts'
import { parseHelp } from './parse-help.ts'

/** The part of a program that a directive shows. */
export interface Reach {
  /** The subcommand that it starts at. */
  path: string[]
  /** How many levels, counting that subcommand's. */
  levels: number
}

/** Bounds for a program that answers every name with a list of further ones. */
const MOST_LEVELS = 5
const MOST_COMMANDS = 400

const STACK_TRACE = /^ {2,8}at .*:\d+:\d+\)?$|^Traceback \(most recent call last\)/m

/** Some programs end with a failure after their help, since they know no such option. Others crash with status 0. */
export const isHelp = ({ status, output }: StartResult): boolean =>
  output.trim() !== '' && ((status === 0 && !STACK_TRACE.test(output)) || /^\s*usage\b/im.test(output))

/** Whether stdout alone holds the help, and not just a banner above one on stderr. */
export function isWholeHelp(stdout: StartResult): boolean {
  if (!isHelp(stdout)) return false
  const { usage, options, commands } = parseHelp(stdout.output)
  return usage.length + options.length + commands.length > 0
}

/** What a usage line calls the program, which may be a path or start with an interpreter. */
const calledIn = (form = ''): string | undefined =>
  /^(?:\S*python[\d.]*(?:\.exe)? (?:-m )?(?=\w)|node (?=\S+\.[cm]?js\b)|npx )?[^\s[<{(-][^\s[]*/.exec(
    form,
  )?.[0]

/** Makes the usage lines follow `:prog:`. */
function withProgInUsage<T extends Pick<Command, 'usage' | 'commands'>>(
  command: T,
  called: string | undefined,
): T {
  const usage = command.usage.map((form) =>
    called && calledIn(form) === called ? PROG + form.slice(called.length) : form,
  )
  return { ...command, usage, commands: command.commands.map((child) => withProgInUsage(child, called)) }
}

export function programOfHelp(text: string, source: Source): Program {
  const command = parseHelp(text)
  const called = calledIn(command.usage[0])
  return { ...withProgInUsage(command, called), name: programName(called, source), fromHelp: true }
}

const pastLimit = (limit: string): Unread => ({
  reason: `:from-help: reads at most ${limit}`,
  hint: 'show fewer with :maxdepth:, and the rest in directives of their own with :path:',
})

const crashed = (output: string): Unread => ({
  reason: `its --help crashed:\n${outputEnd(output)}`,
  hint: 'fix the program, or leave the subcommand out with a "@skip" term',
  isCrash: true,
})

/** Fills in the subcommands within reach from their own help, a level at a time. */
export async function followHelp(
  program: Program,
  helpOf: (names: string[]) => Promise<StartResult>,
  { path: start, levels }: Reach,
  log: (message: string) => void,
): Promise<Program> {
  interface Visit {
    command: Command
    names: string[]
    /** How far below the program the page shows it. */
    level: number
    /** The help of the commands above it. */
    above: string[]
    parent?: Command
  }

  /** A help need not list every subcommand. One that is asked for by name exists if its own usage names it. */
  async function addUnlisted(parent: Command, names: string[]): Promise<void> {
    const outcome = await helpOf(names)
    const name = names.at(-1)!
    if (isHelp(outcome) && parseHelp(outcome.output).usage[0]?.split(' ').includes(name))
      parent.commands.push(emptyCommand(name))
  }

  async function open({ command, names, level, above, parent }: Visit): Promise<Visit[]> {
    const outcome = await helpOf(names)
    if (!isHelp(outcome)) {
      const call = [program.name, ...names, '--help'].join(' ')
      // A subcommand with no options may well refuse `--help`, and its page is then right.
      if (STACK_TRACE.test(outcome.output)) command.unread = crashed(outcome.output)
      else log(`"${call}" ended with status ${outcome.status} and gave no help, so only its summary is shown`)
      return []
    }
    // A program may answer with its parent's help, which says nothing of this command.
    if (above.includes(outcome.output)) return []
    if (names.length > 0) {
      const parsed = parseHelp(outcome.output)
      const own = withProgInUsage(parsed, calledIn(parsed.usage[0]))
      Object.assign(command, own, {
        usage: own.usage.length > 0 ? own.usage : command.usage,
        // Some programs start every help with their name and version.
        description: own.description === program.description ? undefined : own.description,
      })
    }
    const wanted = start[names.length]
    if (wanted !== undefined && !findSubcommand(command, wanted))
      await addUnlisted(command, [...names, wanted])
    const children = command.commands.filter((child) =>
      wanted === undefined ? child.name !== 'help' : child === findSubcommand(command, wanted),
    )
    // oclif's topic `barn` lists `barn:sweep`, which is typed in its place and not after it.
    const isBeside = ({ name }: Command): boolean => name.startsWith(`${command.name}:`)
    const movesUp = parent && names.length > start.length
    if (movesUp) {
      const beside = command.commands.filter(
        (child) => isBeside(child) && !findSubcommand(parent, child.name),
      )
      parent.commands.splice(parent.commands.indexOf(command) + 1, 0, ...beside)
      command.commands = command.commands.filter((child) => !isBeside(child))
    }
    return children.map((child) => ({
      command: child,
      names: [...(isBeside(child) ? names.slice(0, -1) : names), child.name],
      level: movesUp && isBeside(child) ? level : level + 1,
      above: [...above, outcome.output],
      parent: isBeside(child) ? parent : command,
    }))
  }

  let visits: Visit[] = [{ command: program, names: [], level: 0, above: [] }]
  let budget = MOST_COMMANDS
  while (visits.length > 0) {
    const opening: Promise<Visit[]>[] = []
    for (const visit of visits.filter(({ level }) => level < start.length + levels)) {
      if (visit.level >= start.length + MOST_LEVELS) visit.command.unread = pastLimit(`${MOST_LEVELS} levels`)
      else if (budget-- <= 0) visit.command.unread = pastLimit(`${MOST_COMMANDS} commands`)
      else opening.push(open(visit))
    }
    visits = (await Promise.all(opening)).flat()
  }
  return program
}
