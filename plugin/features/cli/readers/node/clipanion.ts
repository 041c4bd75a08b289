import { PROG, type Command, type Parameter } from '../../model.ts'
import { bracketed, examplesOf, paragraphs, programName, unwrap, words } from '../text.ts'
import { hasMethods, parserClass, type Library } from './library.ts'
import { showValue } from '../show-value.ts'

interface Option {
  names: string[]
  description?: string
  arity: number
  hidden?: boolean
  required?: boolean
  allowBinding?: boolean
}

/** What `Option.String` and its like return. */
interface Spec {
  definition(builder: object, key: string): void
  transformer(builder: object, key: string, state: object, context: object): unknown
}

interface Registration {
  specs: Map<string, Spec>
  builder: { paths: string[][]; arity: { proxy: boolean }; usage(): { usage: string } }
}

interface CommandClass {
  usage?: { category?: string; description?: string; details?: string; examples?: [string, string][] }
}

interface Parser {
  binaryName: string
  binaryLabel?: string
  registrations: Map<CommandClass, Registration>
}

/** A command class, with each way to name it. The empty name is the program's. */
interface Declared extends Omit<Command, 'name'> {
  names: string[]
  isDocumented: boolean
}

/** An option keeps its default, variable and kind to itself, but shows them in what it makes of an input. */
function readOption(option: Option, valueFor: (given: object[], env?: object) => unknown): Parameter {
  const { names, arity, description, required } = option
  const env: string[] = []
  const initial = valueFor([], new Proxy({}, { get: (_, name) => void env.push(String(name)) }))
  // Only a list or a counter makes something else of a value.
  const value = Symbol()
  const takesText = arity === 0 && option.allowBinding !== false
  return {
    names,
    value: takesText
      ? '[=#0]'
      : words(...Array.from({ length: arity }, (_, index) => `#${index}`)) || undefined,
    help: description && flowing(description),
    default: arity === 0 && !initial ? undefined : showValue(initial),
    env: env.length > 0 ? env : undefined,
    required,
    repeatable: valueFor([{ name: names[0], value }]) !== value,
  }
}

/** clipanion joins the lines of a paragraph, which are indented as the source is. */
const flowing = (text: string): string => unwrap(text.replace(/^\s*\n|\s+$/g, ''))

function readParameters({
  specs,
  builder,
}: Registration): Pick<Command, 'arguments' | 'options' | 'parsing'> {
  const positionals: Parameter[] = []
  const options: Parameter[] = []
  const hidden = ['-h', '--help']
  for (const [key, spec] of specs) {
    function valueFor(given: object[], env = {}): unknown {
      try {
        return spec.transformer(builder, key, { options: given, positionals: [] }, { env })
      } catch {
        return undefined
      }
    }
    const addArgument = (name: string, required: boolean, repeatable?: boolean): void =>
      void positionals.push({
        names: [name],
        value: bracketed(name, required, repeatable),
        required,
        repeatable,
      })
    const addRest = ({ name = key, required = 0 }): void => addArgument(name, required > 0, true)
    const listener = {
      addOption(option: Option) {
        const negated = option.arity === 0 ? option.names.map((name) => name.replace(/^--/, '--no-')) : []
        hidden.push(...option.names, ...negated)
        if (!option.hidden) options.push(readOption(option, valueFor))
      },
      addPositional: ({ name = key, required = true }) => addArgument(name, required),
      addRest,
      addProxy: addRest,
    }
    spec.definition(listener, key)
  }
  return { arguments: positionals, options, parsing: { refusesUnknownOptions: !builder.arity.proxy, hidden } }
}

function readClass({ usage }: CommandClass, registration: Registration, { binaryName }: Parser): Declared {
  const { builder } = registration
  const { category, description, details, examples = [] } = usage ?? {}
  const names = (builder.paths.length > 0 ? builder.paths : [[]]).map((path) => path.join(' '))
  const summary = description && flowing(description)
  return {
    names,
    isDocumented: usage !== undefined,
    summary,
    description: paragraphs(summary, details && flowing(details)),
    group: category?.trim(),
    usage: [PROG + builder.usage().usage.slice(binaryName.length)],
    ...readParameters(registration),
    commands: [],
    epilog: examplesOf(
      examples.map(([label, call]) => `${flowing(label)}\n  $ ${call.replaceAll('$0', PROG)}`),
    ),
  }
}

/** Several classes may share a name, and differ in what follows it. Those with no `usage` are hidden. */
function merged(name: string, shown: Declared[], all: Declared[]): Command {
  function once(parameters: Parameter[]): Parameter[] {
    const isSame = (a: Parameter, b: Parameter): boolean => a.names.join() === b.names.join()
    const isAlwaysRequired = (each: Parameter): boolean =>
      parameters.filter((other) => isSame(each, other) && other.required).length >= shown.length
    return parameters
      .filter((each, index) => parameters.findIndex((other) => isSame(each, other)) === index)
      .map((each) => ({ ...each, required: isAlwaysRequired(each) }))
  }
  const names = new Set(shown.flatMap((each) => each.names))
  const namesakes = all.filter((each) => each.names.includes(name))
  return {
    name,
    aliases: name ? [...names].filter((other) => other && other !== name) : undefined,
    isDefault: name !== '' && names.has(''),
    summary: shown[0]?.summary,
    group: shown[0]?.group,
    description: paragraphs(...shown.map(({ description }) => description)),
    usage: shown.flatMap(({ usage }) => usage),
    arguments: once(shown.flatMap((each) => each.arguments)),
    options: once(shown.flatMap(({ options }) => options)),
    commands: [],
    epilog: paragraphs(...shown.map(({ epilog }) => epilog)),
    parsing: {
      refusesUnknownOptions:
        namesakes.length > 0 && namesakes.every(({ parsing }) => parsing!.refusesUnknownOptions),
      hidden: namesakes.flatMap(({ parsing }) => parsing!.hidden!),
    },
  }
}

export const clipanionLibrary: Library<Parser> = {
  name: 'clipanion',
  prototypeIn: parserClass('Cli').prototypeIn,
  parseMethods: ['run', 'process'],
  recognises: (value) => hasMethods(value, 'register', 'runExit') && value.registrations instanceof Map,
  read(parser, context) {
    const all = [...parser.registrations].map(([owner, registration]) =>
      readClass(owner, registration, parser),
    )
    const documented = all.filter(({ isDocumented }) => isDocumented)
    // With no documented command, the help is that of the default one.
    const shown = documented.length > 0 ? documented : all.filter(({ names }) => names.includes(''))
    const nameOf = ({ names }: Declared): string => names.find(Boolean) ?? ''
    const commandNamed = (name: string): Command =>
      merged(
        name,
        shown.filter((each) => nameOf(each) === name),
        all,
      )

    const top = commandNamed('')
    const names = [...new Set(shown.map(nameOf))].filter(Boolean).sort()
    // A command such as `--version` is an option to its user.
    const [flags, commands] = [true, false].map((isFlag) =>
      names.filter((name) => name.startsWith('-') === isFlag).map(commandNamed),
    ) as [Command[], Command[]]
    const takesWords = all.some((each) => each.names.includes('') && each.arguments.length > 0)
    const allNames = all.flatMap((each) => each.names).filter(Boolean)
    return {
      ...top,
      name: programName(parser.binaryName, context),
      // Its help, which was all that could be read then, has no usage line to take a name from.
      formerName: context.name,
      group: undefined,
      description: top.description ?? parser.binaryLabel,
      usage: [...top.usage, ...(commands.length > 0 || top.usage.length === 0 ? [`${PROG} <command>`] : [])],
      options: [
        ...top.options,
        ...flags.map(({ name, aliases, summary }) => ({ names: [name, ...aliases!], help: summary })),
      ],
      commands,
      parsing: {
        // A subcommand's options may stand before its name.
        refusesUnknownOptions:
          top.parsing!.refusesUnknownOptions && allNames.every((name) => name.startsWith('-')),
        refusesUnknownCommands: !takesWords,
        hidden: [...top.parsing!.hidden!, ...allNames],
      },
    }
  },
}
