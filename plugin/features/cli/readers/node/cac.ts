import { getEventListeners } from 'node:events'
import { PROG, type Command, type Parameter, type Parsing } from '../../model.ts'
import { otherCases, paragraphs, splitFlags, usageForms, words } from '../text.ts'
import { flattened, withoutUnlisted } from './hidden.ts'
import { hasMethods, parserClass, type Library } from './library.ts'
import { showValue } from '../show-value.ts'

interface Option {
  rawName: string
  description: string
  negated: boolean
  config: { default?: unknown; type?: unknown }
}

interface Section {
  title?: string
  body: string
}

interface Declared {
  cli: Parser
  name: string
  rawName: string
  description: string
  aliasNames: string[]
  args: { value: string; required: boolean; variadic: boolean }[]
  options: Option[]
  config: { allowUnknownOptions?: boolean }
  commandAction?: unknown
  usageText?: string
  examples: (string | ((name: string) => string))[]
  helpCallback?: (sections: Section[]) => Section[] | void
  outputHelp(): void
}

interface Parser {
  name: string
  commands: Declared[]
  globalCommand: Declared
}

const STANDARD_USAGE = '<command> [options]'

/** A command's help, after the program's callback has changed it. */
interface ChangedHelp {
  /** Flattened. */
  text: string
  /** The sections that cac does not write. */
  added: string[]
}

/** Whether the callback has left this part of the help in. */
const keeps = (help: ChangedHelp | undefined, part: string): boolean =>
  !help || help.text.includes(flattened(part))

function readOption({ rawName, description, negated, config }: Option, help?: ChangedHelp): Parameter {
  const { names, value } = splitFlags(rawName)
  const isMasked = keeps(help, rawName) && !keeps(help, `default: ${String(config.default)}`)
  return {
    names,
    value,
    otherNames: otherCases(names),
    help: description,
    // cac gives `--no-x` the default of `x`, which would read as its opposite.
    default: negated || isMasked ? undefined : showValue(config.default),
    repeatable: Array.isArray(config.type),
  }
}

function changedHelp(command: Declared, global: Declared): ChangedHelp | undefined {
  const { helpCallback } = global
  if (!helpCallback) return undefined
  const textOf = ({ title, body }: Section): string => (title ? `${title}:\n${body}` : body)
  let help: ChangedHelp | undefined
  global.helpCallback = (sections) => {
    const standard = [...sections]
    const shown = helpCallback(sections) || sections
    const added = shown.filter(
      (section) =>
        !standard.some(({ title, body }) => (title ? title === section.title : body === section.body)),
    )
    help = { text: flattened(shown.map(textOf).join('\n')), added: added.map(textOf) }
  }
  command.outputHelp()
  global.helpCallback = helpCallback
  return help
}

/** cac checks the options only of a command that has an action. */
function parsingOf(command: Declared): Parsing {
  const options = [...command.options, ...command.cli.globalCommand.options]
  const names = options.flatMap(({ rawName }) => splitFlags(rawName).names)
  return {
    refusesUnknownOptions: Boolean(command.commandAction) && !command.config.allowUnknownOptions,
    hidden: [...names, ...(otherCases(names) ?? [])],
  }
}

/** With no default command and no listener, a word that names no command runs nothing. */
function programParsing(cli: Parser, nameless: Declared | undefined): Parsing {
  const { commands, globalCommand } = cli
  const { refusesUnknownOptions, hidden = [] } = parsingOf(nameless ?? globalCommand)
  const needsCommand =
    commands.length > 0 &&
    commands.every(
      ({ name, aliasNames, commandAction }) => name && commandAction && !aliasNames.includes('!'),
    ) &&
    globalCommand.usageText === STANDARD_USAGE
  return {
    refusesUnknownOptions,
    refusesUnknownCommands: needsCommand && getEventListeners(cli as never, 'command:*').length === 0,
    hidden: [...hidden, ...commands.flatMap(({ name, aliasNames }) => [name, ...aliasNames]).filter(Boolean)],
  }
}

function readCommand(command: Declared, help: ChangedHelp | undefined): Command {
  const examples = command.examples
    .filter((example) => keeps(help, typeof example === 'function' ? example(command.cli.name) : example))
    .flatMap((example) => (typeof example === 'function' ? example(PROG) : example).split('\n'))
    .map((line) => `  ${line}`)
  return {
    name: command.name,
    aliases: command.aliasNames.filter((alias) => alias !== '!'),
    isDefault: command.aliasNames.includes('!'),
    description: command.description,
    usage: usageForms(words(PROG, command.usageText ?? command.rawName)),
    arguments: command.args.map(({ value: name, required, variadic }) => {
      const inner = variadic ? `...${name}` : name
      return { names: [name], value: required ? `<${inner}>` : `[${inner}]`, required, repeatable: variadic }
    }),
    options: command.options.map((option) => readOption(option, help)),
    commands: [],
    epilog: examples.length > 0 ? ['Examples:', ...examples].join('\n') : undefined,
    parsing: parsingOf(command),
  }
}

export const cacLibrary: Library<Parser> = {
  name: 'cac',
  ...parserClass('CAC'),
  parseMethods: ['parse'],
  // A chain such as `cac().command('x').option('-y')` ends in a command, which knows its parser.
  recognises: (value) =>
    hasMethods(value, 'outputHelp', 'option') && 'globalCommand' in ((value.cli as object) ?? value),
  read(given, context) {
    const { name, commands, globalCommand } = (given as { cli?: Parser }).cli ?? given
    // The command with no name is the program itself.
    const nameless = commands.find((command) => !command.name)
    const help = changedHelp(nameless ?? globalCommand, globalCommand)
    const own = nameless && readCommand(nameless, help)
    // With such a command, the help has its examples in place of the global ones.
    const global = readCommand(globalCommand, nameless ? changedHelp(globalCommand, globalCommand) : help)
    const named = commands
      .filter((command) => command.name)
      .map((command) => {
        const ownHelp = changedHelp(command, globalCommand)
        const read = readCommand(command, ownHelp)
        // Its help lists the global options too, which shows that it lists options at all.
        const { options } = withoutUnlisted(
          { ...read, options: [...read.options, ...global.options] },
          ownHelp?.text,
        )
        return { ...read, options: options.filter((option) => read.options.includes(option)) }
      })
    const aliased = (own?.aliases ?? []).map((alias) => words(PROG, alias, nameless!.rawName))
    const hasOwnUsage = named.length > 0 || globalCommand.usageText !== STANDARD_USAGE
    const program: Command = {
      name: name || context.name,
      description: own?.description,
      usage: [
        ...(own?.usage ?? []),
        ...aliased,
        ...(hasOwnUsage ? global.usage : own ? [] : [`${PROG} [options]`]),
      ],
      arguments: own?.arguments ?? [],
      options: [...(own?.options ?? []), ...global.options],
      commands: named,
      epilog: paragraphs(own?.epilog, global.epilog, ...(help?.added ?? [])),
      parsing: programParsing(globalCommand.cli, nameless),
    }
    return withoutUnlisted(program, help?.text)
  },
}
