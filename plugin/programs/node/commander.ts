import { realpathSync } from 'node:fs'
import path from 'node:path'
import type { Option } from 'commander'
import { PROG, type Command, type Parameter } from '../../render/program-model.ts'
import { bracketed, paragraphs, splitFlags, usageForms, words } from '../text.ts'
import { addedText, argumentsOf, isExecutable, visibleCommands, visibleOptions } from './commander-state.ts'
import type { Argument, Parser } from './commander-state.ts'
import { hasMethods, parserClass, type Library, type ReadContext } from './library.ts'
import { showValue, showValues } from './show-value.ts'

const groupTitle = (heading: string | undefined, standard: string): string | undefined =>
  heading && heading !== standard ? heading.replace(/:\s*$/, '') : undefined

function shared(declared: Argument | Option): Omit<Parameter, 'names'> {
  return {
    help: declared.description,
    choices: showValues(declared.argChoices),
    default: declared.defaultValueDescription ?? showValue(declared.defaultValue),
    repeatable: declared.variadic || (Array.isArray(declared.defaultValue) && Boolean(declared.parseArg)),
  }
}

function readArgument(argument: Argument): Parameter {
  const { name, required, variadic } = argument
  return { names: [name], value: bracketed(name, required, variadic), required, ...shared(argument) }
}

function readOption(option: Option): Parameter {
  return {
    ...splitFlags(option.flags),
    ...shared(option),
    // The default of `--no-x` is that of `x`, and would read as its opposite.
    ...(option.long?.startsWith('--no-') && { default: undefined }),
    preset: option.optional ? showValue(option.presetArg) : undefined,
    env: option.envVar ? [option.envVar] : undefined,
    required: option.mandatory,
    group: groupTitle(option.helpGroupHeading, 'Options:'),
  }
}

/** Where commander looks for a subcommand that is a program of its own. */
function executablesOf(child: Parser, parent: Parser, context: ReadContext): string[] {
  const script = realpathSync(context.file)
  const folder = path.resolve(script, '..', parent._executableDir ?? '')
  const stems = child._executableFile
    ? [child._executableFile]
    : [parent._name || context.name, path.parse(script).name].map((prefix) => `${prefix}-${child._name}`)
  return stems.map((stem) => path.resolve(folder, stem))
}

function readCommand(command: Parser, call: string, context: ReadContext): Command {
  return {
    name: command._name || context.name,
    aliases: command._aliases ?? (command._alias ? [command._alias] : []),
    summary: command._summary,
    description: paragraphs(addedText(command, ['beforeAllHelp', 'beforeHelp']), command._description),
    usage: usageForms(words(call, command.usage())),
    arguments: argumentsOf(command).map(readArgument),
    // The options of a separate program are its own business.
    options: isExecutable(command) ? [] : visibleOptions(command).map(readOption),
    commands: visibleCommands(command).map((child) => ({
      ...readCommand(child, `${call} ${child._name}`, context),
      isDefault: child._name === (command._defaultCommandName ?? command.defaultExecutable),
      group: groupTitle(child._helpGroupHeading, 'Commands:'),
      executables: isExecutable(child) ? executablesOf(child, command, context) : undefined,
    })),
    epilog: addedText(command, ['--help', 'afterHelp', 'afterAllHelp']),
  }
}

export const commanderLibrary: Library<Parser> = {
  name: 'commander',
  ...parserClass('Command'),
  parseMethods: ['parse', 'parseAsync', 'help'],
  recognises: (value) => hasMethods(value, 'helpInformation', 'option') && Array.isArray(value.commands),
  bareOptions(parser) {
    const options = visibleOptions(parser).map(readOption)
    return parser.commands.length === 0 && !parser._actionHandler ? options : undefined
  },
  read: (parser, context) => readCommand(parser, PROG, context),
}
