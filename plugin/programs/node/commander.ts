import { realpathSync } from 'node:fs'
import path from 'node:path'
import type * as commander from 'commander'
import { isFile } from '../../project/paths.ts'
import { PROG, type Command, type Parameter } from '../../render/program-model.ts'
import { bracketed, paragraphs, splitFlags, usageForms, words } from '../text.ts'
import { hasMethods, parserClass, type Library, type ReadContext } from './library.ts'
import { showValue, showValues } from './show-value.ts'

/** A command with the fields that commander has no getters for. */
type Parser = commander.Command & {
  emit(event: string, context?: object): void
  _args?: commander.Argument[]
  _addImplicitHelpCommand?: boolean
  _defaultCommandName?: string
  _executableHandler?: boolean
  _executableFile?: string
  _executableDir?: string
  _helpGroupHeading?: string
}

const groupTitle = (heading: string | undefined, standard: string): string | undefined =>
  heading && heading !== standard ? heading.replace(/:\s*$/, '') : undefined

function shared(declared: commander.Argument | commander.Option): Omit<Parameter, 'names'> {
  return {
    help: declared.description,
    choices: showValues(declared.argChoices),
    default: declared.defaultValueDescription ?? showValue(declared.defaultValue),
    repeatable: declared.variadic || (Array.isArray(declared.defaultValue) && Boolean(declared.parseArg)),
  }
}

function readArgument(argument: commander.Argument): Parameter {
  const { required, variadic } = argument
  const name = argument.name()
  return { names: [name], value: bracketed(name, required, variadic), required, ...shared(argument) }
}

function readOption(option: commander.Option): Parameter {
  return {
    ...splitFlags(option.flags),
    ...shared(option),
    // The default of `--no-x` is that of `x`, and would read as its opposite.
    ...(option.negate && { default: undefined }),
    preset: option.optional ? showValue(option.presetArg) : undefined,
    env: option.envVar ? [option.envVar] : undefined,
    required: option.mandatory,
    group: groupTitle(option.helpGroupHeading, 'Options:'),
  }
}

/** What `addHelpText` adds for these events, and what listeners print for them. */
function addedText(command: Parser, events: string[]): string {
  let text = ''
  const write = (chunk: unknown): true => ((text += String(chunk)), true)
  const original = process.stdout.write
  process.stdout.write = write
  try {
    for (const event of events) command.emit(event, { error: false, command, write })
  } finally {
    process.stdout.write = original
  }
  return text.trimEnd()
}

/** Where commander looks for a subcommand that is a program of its own. */
function executableOf(child: Parser, parent: Parser, context: ReadContext): string | undefined {
  const script = realpathSync(context.file)
  const folder = path.resolve(script, '..', parent._executableDir ?? '')
  const stems = child._executableFile
    ? [child._executableFile]
    : [parent.name() || context.name, path.parse(script).name].map((prefix) => `${prefix}-${child.name()}`)
  return stems
    .flatMap((stem) =>
      ['', '.js', '.ts', '.tsx', '.mjs', '.cjs'].map((end) => path.resolve(folder, stem + end)),
    )
    .find(isFile)
}

function readCommand(command: Parser, call: string, context: ReadContext): Command {
  const help = Object.assign(command.createHelp(), { sortOptions: false, sortSubcommands: false })
  // This also applies descriptions that were given in the older way. It lists nothing if there are none.
  help.visibleArguments(command)
  // The `help` command that commander adds unasked, as it lists the others, says nothing that `--help` does not.
  const showsHelp = command._addImplicitHelpCommand
  const children = (help.visibleCommands(command) as Parser[]).filter(
    (child) => command.commands.includes(child) || showsHelp,
  )
  return {
    name: command.name() || context.name,
    aliases: command.aliases(),
    summary: command.summary?.(),
    description: paragraphs(addedText(command, ['beforeAllHelp', 'beforeHelp']), command.description()),
    usage: usageForms(words(call, command.usage())),
    arguments: (command.registeredArguments ?? command._args).map(readArgument),
    // The options of a separate program are its own business.
    options: command._executableHandler ? [] : help.visibleOptions(command).map(readOption),
    commands: children.map((child) => ({
      ...readCommand(child, `${call} ${child.name()}`, context),
      isDefault: child.name() === command._defaultCommandName,
      group: groupTitle(child._helpGroupHeading, 'Commands:'),
      executable: child._executableHandler ? executableOf(child, command, context) : undefined,
    })),
    epilog: addedText(command, ['--help', 'afterHelp', 'afterAllHelp']),
  }
}

export const commanderLibrary: Library<Parser> = {
  name: 'commander',
  ...parserClass('Command'),
  parseMethods: ['parse', 'parseAsync', 'help'],
  recognises: (value) => hasMethods(value, 'createHelp', 'parseAsync') && Array.isArray(value.commands),
  read: (parser, context) => readCommand(parser, PROG, context),
}
