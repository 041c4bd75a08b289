// The model of a program as sites and JSON files write it. It is a promise: fields may be added, and none may
// change. program.schema.json says the same for JSON.

/** A positional argument or an option. */
export interface Parameter {
  /** An option's spellings, such as `['-o', '--out']`. For an argument its name, then others that it is known by. */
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
  /** The environment variables that set it. */
  env?: string[]
  required?: boolean
  repeatable?: boolean
  /** `true`, or the reason. */
  deprecated?: boolean | string
  /** The title of one of its command's groups. */
  group?: string
}

/** A heading over some of a command's parameters or subcommands. */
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

/** A program or one of its subcommands. */
export interface Command {
  /** Its own name, without those of its parents. */
  name: string
  aliases?: string[]
  /** The line that its parent's help lists it with. */
  summary?: string
  description?: string
  /** One unwrapped line for each way to call it, from the program's name on. */
  usage?: string[]
  arguments?: Parameter[]
  options?: Parameter[]
  commands?: Command[]
  /** The order and descriptions of the groups that its parameters and subcommands name. */
  groups?: Group[]
  /** Text that follows the options. */
  epilog?: string
  /** `true`, or the reason. */
  deprecated?: boolean | string
  /** It runs when no subcommand is named. */
  isDefault?: boolean
  /** The title of the group that its parent lists it under. */
  group?: string
  /** Without it, as for a program that is read from its help, no use of the command is checked. */
  parsing?: Parsing
}

/** A command-line program: the command at the top. */
export type Program = Command
