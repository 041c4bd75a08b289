import { PROG, type Command, type Parameter } from '../../render/program-model.ts'
import { paragraphs, splitFlags, usageForms, words } from '../text.ts'
import { hasMethods, parserClass, type Library } from './library.ts'
import { showValue } from './show-value.ts'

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
  name: string
  rawName: string
  description: string
  aliasNames: string[]
  args: { value: string; required: boolean; variadic: boolean }[]
  options: Option[]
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

function readOption({ rawName, description, negated, config }: Option): Parameter {
  return {
    ...splitFlags(rawName),
    help: description,
    // cac gives `--no-x` the default of `x`, which would read as its opposite.
    default: negated ? undefined : showValue(config.default),
    repeatable: Array.isArray(config.type),
  }
}

/** The sections that the program's help callback adds to those of cac. */
function addedSections(command: Declared, global: Declared): string[] {
  const { helpCallback } = global
  let added: Section[] = []
  if (!helpCallback) return []
  global.helpCallback = (sections) => {
    const standard = [...sections]
    added = (helpCallback(sections) || sections).filter(
      (section) =>
        !standard.some(({ title, body }) => (title ? title === section.title : body === section.body)),
    )
  }
  command.outputHelp()
  global.helpCallback = helpCallback
  return added.map(({ title, body }) => (title ? `${title}:\n${body}` : body))
}

function readCommand(command: Declared): Command {
  const examples = command.examples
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
    options: command.options.map(readOption),
    commands: [],
    epilog: examples.length > 0 ? ['Examples:', ...examples].join('\n') : undefined,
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
    const global = readCommand(globalCommand)
    const named = commands.filter((command) => command.name).map(readCommand)
    // The command with no name is the program itself.
    const nameless = commands.find((command) => !command.name)
    const own = nameless && readCommand(nameless)
    const aliased = (own?.aliases ?? []).map((alias) => words(PROG, alias, nameless!.rawName))
    const hasOwnUsage = named.length > 0 || globalCommand.usageText !== STANDARD_USAGE
    return {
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
      epilog: paragraphs(
        own?.epilog,
        global.epilog,
        ...addedSections(nameless ?? globalCommand, globalCommand),
      ),
    }
  },
}
