// What every parser library, and every `--help` text, is read into. It is plain JSON.

/**
 * Stands for the program's name in any text of the model, so that `:prog:` needs no second load.
 * Unicode reserves this code point for such use: no real text holds it.
 */
export const PROG = '\uFDD0'

/** A positional argument or an option. */
export interface Parameter {
  /** An option's spellings. For an argument its name, then others that it is known by. */
  names: string[]
  /** Spellings that the parser takes too, and the help does not show. They serve links and terms. */
  otherNames?: string[]
  /** What follows an option (`<file>`, `W H`, `=FILE`), or how an argument is written (`[files...]`). */
  value?: string
  help?: string
  choices?: string[]
  /** The parser may take a value that is not among the choices. */
  takesOtherValues?: boolean
  default?: string
  /** The value of an option that is given without one. */
  preset?: string
  env?: string[]
  required?: boolean
  repeatable?: boolean
  /** `true`, or the reason. */
  deprecated?: boolean | string
  /** The title of one of its command's groups. */
  group?: string
}

export interface Group {
  title: string
  description?: string
}

/** What a command's parser refuses, which is what shell fences are checked for. No page or file shows it. */
export interface Parsing {
  refusesUnknownOptions?: boolean
  /** A word that names no subcommand is a mistake, rather than an argument. */
  refusesUnknownCommands?: boolean
  /** The options and subcommands that it takes though its help leaves them out. Shown ones may be among them. */
  hidden?: string[]
  /** It takes the start of a long option for the whole. */
  abbreviations?: boolean
}

export interface Command {
  name: string
  aliases?: string[]
  /** The line that its parent's help lists it with. */
  summary?: string
  description?: string
  /** One unwrapped line for each way to call it. */
  usage: string[]
  arguments: Parameter[]
  options: Parameter[]
  commands: Command[]
  /** The order and descriptions of the groups that its parameters and subcommands name. */
  groups?: Group[]
  epilog?: string
  deprecated?: boolean | string
  /** It runs when no subcommand is named. */
  isDefault?: boolean
  /** The title of the group that its parent lists it under. */
  group?: string
  /** Where a subcommand that is a program of its own may be, with or without its extension. */
  executables?: string[]
  /** Without it, as for a program that is read from its help, no use of the command is checked. */
  parsing?: Parsing
}

export interface Program extends Command {
  /** Read from `--help`, whose headings are part of its text. */
  fromHelp?: boolean
}

export const findSubcommand = (command: Command, name: string): Command | undefined =>
  command.commands.find((child) => child.name === name) ??
  command.commands.find((child) => child.aliases?.includes(name))

/** The spelling that an option is named by. */
export const longestSpelling = ({ names }: Parameter): string =>
  names.reduce((longest, name) => (name.length > longest.length ? name : longest))

/** What a typed option may be declared as: `--env.A` as itself, or as `--env.*`. */
export const declaredSpellings = (typed: string): string[] => [
  ...new Set([typed, typed.replace(/(\..*)?$/s, '.*')]),
]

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
