// What every parser library, and every `--help` text, is read into. It is plain JSON.
import type * as Public from './public-model.ts'

export type { Group, Parameter, Parsing } from './public-model.ts'

/**
 * Stands for the program's name in any text of the model, so that `:prog:` needs no second load.
 * Unicode reserves this code point for such use: no real text holds it.
 */
export const PROG = '\uFDD0'

/** Why the `--help` of a subcommand was not read, so that its own options and subcommands are missing. */
export interface Unread {
  reason: string
  hint: string
  isCrash?: boolean
}

export interface Command extends Public.Command {
  usage: string[]
  arguments: Public.Parameter[]
  options: Public.Parameter[]
  commands: Command[]
  /** Where a subcommand that is a program of its own may be, with or without its extension. */
  executables?: string[]
  unread?: Unread
}

export interface Program extends Command {
  /** Read from `--help`, whose headings are part of its text. */
  fromHelp?: boolean
  /** The titles of its groups are shown even without `:groups:`. */
  showsGroups?: boolean
  /** What release 0.1.0 called it. The ids and link targets with that name keep working. */
  formerName?: string
}

/** The kind of the notes that hold each program whose parser has been read, to check shell fences against. */
export const PROGRAM_NOTE = 'program'

export const findSubcommand = (command: Command, name: string): Command | undefined =>
  command.commands.find((child) => child.name === name) ??
  command.commands.find((child) => child.aliases?.includes(name))

/** The spelling that an option is named by. */
export const longestSpelling = ({ names }: Public.Parameter): string =>
  names.reduce((longest, name) => (name.length > longest.length ? name : longest))

/** A copy of some part of the model, with `change` applied to each of its texts. */
export function mapText<T>(model: T, change: (text: string) => string): T {
  if (typeof model === 'string') return change(model) as T
  if (typeof model !== 'object' || model === null) return model
  if (Array.isArray(model)) return model.map((item: unknown) => mapText(item, change)) as T
  const entries = Object.entries(model).filter(([, value]) => value !== undefined)
  return Object.fromEntries(
    entries.map(([key, value]) => [key, key === 'executables' ? value : mapText(value, change)]),
  ) as T
}
