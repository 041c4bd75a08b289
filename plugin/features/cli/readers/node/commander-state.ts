// What a command of commander holds, in the same shape for each version since the second.
import type * as commander from 'commander'
import type { Parsing } from '../../model.ts'
import { splitFlags } from '../text.ts'
import { formatted } from './hidden.ts'

/** Before version 8, an argument is a plain object. */
type PlainArgument = Pick<commander.Argument, 'required' | 'variadic'> & { name: string; description?: never }

/** A command with its fields. Before version 7 the value of an option may replace a getter such as `name`. */
export type Parser = commander.Command & {
  emit(event: string, context?: object): void
  listenerCount(event: string): number
  _name: string
  _description?: string
  _summary?: string
  _alias?: string
  _aliases?: string[]
  _args?: (commander.Argument | PlainArgument)[]
  _argsDescription?: Record<string, string>
  _actionHandler?: unknown
  _addImplicitHelpCommand?: boolean
  _allowUnknownOption?: boolean
  _passThroughOptions?: boolean
  _lifeCycleHooks?: Record<string, unknown>
  _helpOption?: commander.Option | null
  _helpCommand?: Parser
  _helpCommandName?: string
  _defaultCommandName?: string
  defaultExecutable?: string
  _execs?: Set<string> | Record<string, boolean>
  _executableHandler?: boolean
  _executableFile?: string
  _executableDir?: string
  _hasHelpOption?: boolean
  _helpFlags?: string
  _helpDescription?: string
  _helpGroupHeading?: string
  _hidden?: boolean
  _noHelp?: boolean
}

export type Argument = Omit<commander.Argument, 'name'> & {
  name: string
  /** What the help says of it, if the program has a say in that. */
  row?: string
}

/** Help is an object of its own since version 7. */
export const helpOf = (command: Parser): commander.Help | undefined =>
  typeof command.createHelp === 'function' ? command.createHelp() : undefined

export function argumentsOf(command: Parser): Argument[] {
  const declared: readonly (commander.Argument | PlainArgument)[] =
    command.registeredArguments ?? command._args
  const help = helpOf(command)
  const listed = help?.argumentDescription && help.visibleArguments(command)
  return declared.map((argument) => {
    const name = typeof argument.name === 'function' ? argument.name() : argument.name
    const description = argument.description || command._argsDescription?.[name]
    if (!listed) return { ...argument, name, description }
    // Without a description, commander itself lists no argument.
    if (description && !listed.includes(argument as commander.Argument))
      return { ...argument, name, description: '', row: '' }
    return {
      ...argument,
      name,
      description,
      row: formatted(() => help.argumentDescription(argument as commander.Argument)),
    }
  }) as Argument[]
}

export function visibleOptions(command: Parser): commander.Option[] {
  const listed = helpOf(command)?.visibleOptions(command)
  if (listed) return listed
  const { options, _helpFlags = '-h, --help', _helpDescription = 'output usage information' } = command
  const flags = _helpFlags.split(/[\s,|]+/).filter((flag) => !options.some((option) => is(option, flag)))
  const hasHelp = command._hasHelpOption !== false && flags.length > 0
  const help = { flags: flags.join(', '), description: _helpDescription } as commander.Option
  return hasHelp ? [...options, help] : [...options]
}

const is = ({ short, long }: commander.Option, flag: string): boolean => flag === short || flag === long

/** Without the `help` command that commander adds unasked, which says nothing that `--help` does not. */
export function visibleCommands(command: Parser): Parser[] {
  const children = command.commands as Parser[]
  // Listing them sets this too.
  const isAskedFor = command._addImplicitHelpCommand
  const listed = helpOf(command)?.visibleCommands(command) as Parser[] | undefined
  return (
    listed?.filter((child) => children.includes(child) || isAskedFor) ??
    children.filter((child) => !child._hidden && !child._noHelp)
  )
}

/** Whether a subcommand is a program of its own. */
export function isExecutable(command: Parser): boolean {
  const names = (command.parent as Parser | null | undefined)?._execs
  return Boolean(
    command._executableHandler ?? (names instanceof Set ? names.has(command._name) : names?.[command._name]),
  )
}

export function parsingOf(command: Parser): Parsing | undefined {
  const parent = command.parent as Parser | null | undefined
  // Such a hook may declare the subcommand's options only when it is called.
  if (isExecutable(command) || parent?._lifeCycleHooks?.preSubcommand) return undefined
  const children = command.commands as Parser[]
  const hasFallback = command.listenerCount('command:*') > 0 || children.some(({ _name }) => _name === '*')
  const takesWords = command._actionHandler || command._defaultCommandName || argumentsOf(command).length > 0
  const helpFlags = command._helpOption?.flags ?? command._helpFlags ?? '-h, --help'
  // Before version 5, commander lets most mistakes pass in a program that has subcommands.
  const isStrict = '_parseCommand' in command || (!parent && children.length === 0)
  return {
    refusesUnknownOptions:
      isStrict && !hasFallback && !command._allowUnknownOption && !command._passThroughOptions,
    refusesUnknownCommands: isStrict && children.length > 0 && !hasFallback && !takesWords,
    hidden: [
      ...[helpFlags, ...command.options.map(({ flags }) => flags)].flatMap(
        (flags) => splitFlags(flags).names,
      ),
      ...children.flatMap(({ _name, _alias, _aliases = _alias ? [_alias] : [] }) => [_name, ..._aliases]),
      ...(children.length > 0 ? [command._helpCommand?._name ?? command._helpCommandName ?? 'help'] : []),
    ],
  }
}

/** What `addHelpText` adds for these events, and what listeners print for them. */
export function addedText(command: Parser, events: string[]): string {
  let text = ''
  const write = (chunk: unknown): true => ((text += String(chunk)), true)
  const ended = Symbol('a listener has ended the program')
  const [{ exit }, { write: print }] = [process, process.stdout]
  process.stdout.write = write
  process.exit = () => {
    throw ended
  }
  try {
    for (const event of events) command.emit(event, { error: false, command, write })
  } catch (thrown) {
    if (thrown !== ended) throw thrown
  } finally {
    process.stdout.write = print
    process.exit = exit
  }
  return text.trimEnd()
}
