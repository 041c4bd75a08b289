import { realpathSync } from 'node:fs'
import path from 'node:path'
import type { Option } from 'commander'
import { PROG, type Command, type Parameter } from '../../model.ts'
import { bracketed, paragraphs, splitFlags, usageForms, words } from '../text.ts'
import {
  addedText,
  argumentsOf,
  helpOf,
  isExecutable,
  parsingOf,
  visibleCommands,
  visibleOptions,
} from './commander-state.ts'
import type { Argument, Parser } from './commander-state.ts'
import { flattened, formatted, mentions, withoutUnlisted } from './hidden.ts'
import { hasMethods, parserClass, type Library, type ReadContext } from './library.ts'
import { showValue, showValues } from '../show-value.ts'

const groupTitle = (heading: string | undefined, standard: string): string | undefined =>
  heading && heading !== standard ? heading.replace(/:\s*$/, '') : undefined

/** Whether a value is in each of the texts that are known: a parameter's row, and the whole help. */
function isPrinted(value: unknown, texts: (string | undefined)[]): boolean {
  const forms = [formatted(() => String(JSON.stringify(value))), formatted(() => String(value))]
  return texts.every((text) => text === undefined || forms.some((form) => form && mentions(text, form)))
}

/** What the help adds to a description: `(choices: "a", "b", default: "a")`, unless the program changes that. */
const addedTo = (description = '', row: string | undefined): string | undefined =>
  row?.replace(flattened(description), '')

/** A parser that collects values is given those so far. One that splits `a,b` is not. */
const takesPrevious = (parse: unknown): boolean =>
  typeof parse === 'function' && (parse.length > 1 || /^[^(=]*\([^)]*,/.test(String(parse)))

function shared(declared: Argument | Option, added?: string, help?: string): Omit<Parameter, 'names'> {
  const { argChoices, defaultValue, defaultValueDescription } = declared
  const besideChoices = added?.replace(
    argChoices?.map((choice) => JSON.stringify(choice)).join(', ') ?? '',
    '',
  )
  const showsDefault = isPrinted(defaultValueDescription || defaultValue, [besideChoices, help])
  return {
    help: declared.description,
    choices: argChoices?.every((choice) => isPrinted(choice, [added, help]))
      ? showValues(argChoices)
      : undefined,
    // `choices` sets the function that checks them, and `argParser` replaces it.
    takesOtherValues: argChoices && !String(declared.parseArg).includes('Allowed choices') ? true : undefined,
    default: showsDefault ? defaultValueDescription || showValue(defaultValue) : undefined,
    repeatable: declared.variadic || (Array.isArray(defaultValue) && takesPrevious(declared.parseArg)),
  }
}

function readArgument(argument: Argument): Parameter {
  const { name, required, variadic, description, row } = argument
  return {
    names: [name],
    value: bracketed(name, required, variadic),
    required,
    ...shared(argument, addedTo(description, row)),
  }
}

function readOption(option: Option, command: Parser, wholeHelp?: string): Parameter {
  const { names, value } = splitFlags(option.flags)
  const helper = helpOf(command)
  const added = addedTo(option.description, helper && formatted(() => helper.optionDescription(option)))
  const help = names.some((name) => mentions(wholeHelp ?? '', name)) ? wholeHelp : undefined
  return {
    names,
    value,
    ...shared(option, added, help),
    // The default of `--no-x` is that of `x`, and would read as its opposite.
    ...(option.long?.startsWith('--no-') && { default: undefined }),
    preset:
      option.optional && isPrinted(option.presetArg, [added, help]) ? showValue(option.presetArg) : undefined,
    env: option.envVar && isPrinted(option.envVar, [added, help]) ? [option.envVar] : undefined,
    // A default is enough for `requiredOption`.
    required: option.mandatory && option.defaultValue === undefined,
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
  // First, since making the help adds a `help` command.
  const children = visibleCommands(command)
  const before = addedText(command, ['beforeAllHelp', 'beforeHelp'])
  const epilog = addedText(command, ['--help', 'afterHelp', 'afterAllHelp'])
  const help = formatted(() => [before, command.helpInformation(), epilog].join('\n'))
  const read: Command = {
    name: command._name || context.name,
    aliases: command._aliases ?? (command._alias ? [command._alias] : []),
    summary: command._summary,
    description: paragraphs(before, command._description),
    usage: usageForms(words(call, command.usage())),
    arguments: argumentsOf(command).map(readArgument),
    // The options of a separate program are its own business.
    options: isExecutable(command)
      ? []
      : visibleOptions(command).map((option) => readOption(option, command, help)),
    commands: children.map((child) => ({
      ...readCommand(child, `${call} ${child._name}`, context),
      isDefault: child._name === (command._defaultCommandName ?? command.defaultExecutable),
      group: groupTitle(child._helpGroupHeading, 'Commands:'),
      executables: isExecutable(child) ? executablesOf(child, command, context) : undefined,
    })),
    epilog,
    parsing: parsingOf(command),
  }
  return withoutUnlisted(read, help)
}

export const commanderLibrary: Library<Parser> = {
  name: 'commander',
  ...parserClass('Command'),
  parseMethods: ['parse', 'parseAsync', 'help'],
  recognises: (value) => hasMethods(value, 'helpInformation', 'option') && Array.isArray(value.commands),
  bareOptions(parser) {
    const options = visibleOptions(parser).map((option) => readOption(option, parser))
    return parser.commands.length === 0 && !parser._actionHandler ? options : undefined
  },
  read: (parser, context) => readCommand(parser, PROG, context),
}
