import { PROG, type Command, type Parameter } from '../../model.ts'
import { showValue, showValues } from '../show-value.ts'
import { dashed, examplesOf, paragraphs, words } from '../text.ts'
import { isOnlyCommand } from './manifest.ts'
import type { Argument, Deprecation, Flag, ManifestCommand, OclifProgram } from './manifest.ts'

type Config = OclifProgram['config']
type Fill = (text: string) => string

/** An id as it is typed. */
export const typedId = (id: string, { pjson }: Config): string =>
  isOnlyCommand(id) ? '' : pjson.oclif?.topicSeparator === ' ' ? id.replaceAll(':', ' ') : id

/** Fills in `<%= config.bin %>` and the like. Any other code in a template stays as it is written. */
export function filled(
  text: string | undefined,
  config: Config,
  command?: ManifestCommand,
): string | undefined {
  const scope = { config, command: command && { ...command, id: typedId(command.id, config) } }
  return text?.replace(/<%[=-]\s*([\w.]+)\s*%>/g, (tag, name: string) => {
    const value = name.split('.').reduce<unknown>((owner, key) => Object(owner)[key], scope)
    return name === 'config.bin' ? PROG : ['string', 'number'].includes(typeof value) ? String(value) : tag
  })
}

function deprecation(given: boolean | Deprecation | undefined): boolean | string | undefined {
  if (typeof given !== 'object') return given
  const { message, to, version } = given
  return (
    message ?? (words(!!version && `It will be removed in version ${version}.`, to && `Use "${to}".`) || true)
  )
}

function valueOf({ type, helpValue, options, multiple }: Flag, listsChoices = false): string | undefined {
  if (type === 'boolean') return undefined
  const standard = !options ? '<value>' : listsChoices ? options.join('|') : '<option>'
  return words(...[helpValue || standard].flat().map((value) => value + (multiple ? '...' : '')))
}

const spellingsOf = (name: string, { char, allowNo }: Flag): string[] => [
  ...(char ? [`-${char}`] : []),
  `--${name}`,
  ...(allowNo ? [`--no-${name}`] : []),
]

const otherSpellingsOf = ({ aliases = [], charAliases = [] }: Flag): string[] =>
  [...aliases, ...charAliases].map(dashed)

const defaultOf = (parameter: Flag): string | undefined =>
  parameter.noCacheDefault ? undefined : showValue(parameter.default)

function readFlag(name: string, flag: Flag, fill: Fill): Parameter {
  const value = valueOf(flag)
  return {
    names: spellingsOf(name, flag),
    otherNames: otherSpellingsOf(flag),
    value: value && `=${value}`,
    help: fill(paragraphs(flag.summary, flag.description) ?? ''),
    // A `helpValue` takes the choices out of the help.
    choices: flag.helpValue ? undefined : showValues(flag.options),
    takesOtherValues: flag.delimiter ? true : undefined,
    default: defaultOf(flag),
    env: flag.env ? [flag.env] : undefined,
    required: flag.required,
    repeatable: flag.multiple,
    deprecated: deprecation(flag.deprecated),
    group: flag.helpGroup && `${flag.helpGroup.toUpperCase()} FLAGS`,
  }
}

function readArgument(argument: Argument, { strict }: ManifestCommand, fill: Fill): Parameter {
  const { name, required } = argument
  const repeatable = argument.multiple || strict === false
  const written = name.toUpperCase() + (repeatable ? '...' : '')
  return {
    names: [...new Set([name.toUpperCase(), name])],
    value: required ? written : `[${written}]`,
    help: fill(argument.description ?? ''),
    choices: showValues(argument.options),
    default: defaultOf(argument),
    required,
    repeatable,
  }
}

/** The flags of a usage line: required ones first, and those that need or exclude each other in one bracket. */
function flagUsage(flags: [string, Flag][]): string[] {
  const parts = new Map(
    flags
      .toSorted(([, a], [, b]) => Number(!a.required) - Number(!b.required))
      .map(([name, flag]) => {
        const text = words(flag.char ? `-${flag.char}` : `--${name}`, valueOf(flag, true))
        return [name, { text, required: flag.required, isJoined: false }]
      }),
  )
  for (const [name, { dependsOn = [], exclusive = [] }] of flags) {
    const part = parts.get(name)
    for (const other of [...dependsOn, ...exclusive]) {
      const joined = parts.get(other)
      if (!part || !joined || joined === part || joined.isJoined) continue
      part.text += (exclusive.includes(other) ? ' | ' : ' ') + joined.text
      part.required ||= joined.required
      part.isJoined = parts.delete(other)
    }
  }
  return [...parts.values()].map(({ text, required, isJoined }) =>
    !required ? `[${text}]` : isJoined ? `(${text})` : text,
  )
}

/** One command, without those below it. */
export function readCommand(command: ManifestCommand, config: Config): Omit<Command, 'name' | 'commands'> {
  const fill = (text: string): string => filled(text, config, command)!
  const id = typedId(command.id, config)
  const flags = Object.entries(command.flags ?? {})
  const shown = flags.filter(([, flag]) => !flag.hidden)
  const order = ([name, { char }]: [string, Flag]): string => (char ? `0${char}` : `1${name}`)
  const sorted =
    config.pjson.oclif?.helpOptions?.flagSortOrder === 'none'
      ? shown
      : shown.toSorted((a, b) => (order(a) < order(b) ? -1 : 1))
  const positionals = Object.values(command.args ?? {})
    .filter(({ hidden }) => !hidden)
    .map((argument) => readArgument(argument, command, fill))

  const standard = words(...positionals.map(({ value }) => value), ...flagUsage(shown))
  /** A usage that is written by hand may start with the command, or after it. */
  function afterId(form: string): string {
    const start = [id, command.id].find((each) => `${form} `.startsWith(`${each} `))
    return form.slice(start?.length).trim()
  }
  const forms = command.usage ? [command.usage].flat().map((form) => afterId(fill(form))) : [standard]
  const examples = [command.examples ?? []]
    .flat()
    .map((each) => fill(typeof each === 'string' ? each : paragraphs(each.description, `  ${each.command}`)!))
  const aliases = (command.aliases ?? []).filter((alias) => alias !== command.id)
  const isOldAlias = command.deprecateAliases && command.aliases?.includes(command.id)
  const isDeprecated = isOldAlias || command.state === 'deprecated'
  return {
    summary: fill(command.summary ?? command.description ?? '').split('\n')[0],
    description: paragraphs(
      fill(paragraphs(command.summary, command.description) ?? ''),
      command.state !== 'deprecated' && command.state && `This command is in ${command.state}.`,
    ),
    usage: forms.map((form) => words(PROG, id, form)),
    arguments: positionals,
    options: sorted.map(([name, flag]) => readFlag(name, flag, fill)),
    deprecated: isDeprecated ? deprecation(command.deprecationOptions ?? true) : undefined,
    epilog: paragraphs(
      examplesOf(
        aliases.map((alias) => words(PROG, typedId(alias, config))),
        'Aliases',
      ),
      examplesOf(examples),
    ),
    parsing: {
      refusesUnknownOptions: command.strict !== false && flags.length > 0,
      hidden: flags.flatMap(([name, flag]) => [...spellingsOf(name, flag), ...otherSpellingsOf(flag)]),
    },
  }
}
