// The npm port of Python's argparse. Its first version has the same members as the later ones, in camel case.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { PROG, type Command, type Group, type Parameter, type Parsing } from '../../model.ts'
import { paragraphs, unwrap, usageForms } from '../text.ts'
import { formatted, mentions, namedIn } from './hidden.ts'
import { hasMethods, parserClass, type Library, type Members } from './library.ts'
import { callerOf } from './preliminary.ts'
import { showValue, showValues } from '../show-value.ts'

const SUPPRESS = '==SUPPRESS=='

const keyOf = (object: Members, name: string): string =>
  name in object ? name : name.replace(/(?<=[a-z])_(.)/g, (_, letter: string) => letter.toUpperCase())
const get = <T = Members[]>(object: Members, name: string): T => object[keyOf(object, name)] as T
const call = <T = string>(object: Members, name: string, ...parameters: unknown[]): T =>
  get<(...parameters: unknown[]) => T>(object, name).apply(object, parameters)

const unsuppressed = <T>(value: T): T | undefined =>
  value === SUPPRESS || value === null ? undefined : value
const defaultOf = (action: Members): unknown => unsuppressed(action.default ?? action.defaultValue)
const subparsersOf = (action: Members): Record<string, Members> | undefined => get(action, '_name_parser_map')

function choicesOf({ choices }: Members): string[] | undefined {
  if (!choices) return undefined
  if (choices instanceof Map) return showValues(choices.keys())
  return showValues(Symbol.iterator in Object(choices) ? (choices as unknown[]) : Object.keys(choices))
}

/** A help text with its `%(name)s` filled in, and joined up unless the parser's `method` keeps its lines. */
function textOf(parser: Members, text: unknown, method: string, action?: Members): string | undefined {
  if (typeof text !== 'string' || text === SUPPRESS) return undefined
  const values: Members = {
    ...action,
    prog: parser.prog,
    ...(action && { default: defaultOf(action), choices: choicesOf(action)?.join(', ') }),
  }
  const expanded = text.replace(/%%|%\((\w+)\)[-#0 +\d.]*[a-z]/g, (written, name?: string) => {
    if (name === undefined) return '%'
    if (written.endsWith('.0s')) return ''
    return name in values ? (showValue(values[name]) ?? 'none') : written
  })
  const kept = call<string | string[]>(call<Members>(parser, '_get_formatter'), method, 'a\nb', 80, '')
  return [kept].flat().join('\n').trim().includes('\n') ? expanded : unwrap(expanded.replace(/^ +/gm, ''))
}

/** `%(default).0s` prints nothing, and a formatter that adds defaults may pass some over. */
function hidesDefault(parser: Members, action: Members): boolean {
  if (typeof action.help !== 'string') return false
  if (action.help.includes('%(default).0s')) return true
  const formatter = call<Members>(parser, '_get_formatter')
  const addsDefault = (owner: Members): boolean =>
    get<(action: Members) => string>(owner, '_get_help_string').call(formatter, action).includes('%(default')
  let base = formatter as Members | null
  while (
    base &&
    !(Object.hasOwn(base, 'constructor') && base.constructor.name === 'ArgumentDefaultsHelpFormatter')
  )
    base = Object.getPrototypeOf(base) as Members | null
  return base !== null && addsDefault(base) && !addsDefault(formatter)
}

const positionalsOf = (parser: Members): Members[] =>
  get(parser, '_actions').filter((action) => get(action, 'option_strings').length === 0)

/** A `type` may turn any word into a choice. After an argument of several words, places cannot be counted. */
function takesOtherValues(parser: Members, action: Members): boolean {
  const positionals = positionalsOf(parser)
  const isUncounted = positionals.some(({ nargs, help }) => typeof nargs === 'number' || help === SUPPRESS)
  return typeof action.type === 'function' || (positionals.includes(action) && isUncounted)
}

function parsingOf(parser: Members): Parsing {
  const positionals = positionalsOf(parser)
  return {
    refusesUnknownOptions: !get(parser, '_actions').some(({ nargs }) => nargs === '...'),
    refusesUnknownCommands: positionals.length > 0 && positionals.every(subparsersOf),
    hidden: [get(parser, '_option_string_actions'), ...positionals.map(subparsersOf)].flatMap((names) =>
      Object.keys(names ?? {}),
    ),
    abbreviations: parser.allow_abbrev !== false,
  }
}

function acceptUnknownOptions({ parsing, commands }: Omit<Command, 'name'>): void {
  parsing!.refusesUnknownOptions = false
  commands.forEach(acceptUnknownOptions)
}

function readParameter(parser: Members, action: Members, group: string | undefined): Parameter {
  const flags = get<string[]>(action, 'option_strings')
  const dest = action.dest as string
  const format = (placeholder: string): string =>
    call(call<Members>(parser, '_get_formatter'), '_format_args', action, placeholder)
  const name = typeof action.metavar === 'string' ? action.metavar : dest
  const takesRest = action.nargs === '...'
  const help = textOf(parser, action.help, '_split_lines', action)
  const choices = choicesOf(action)
  // A `metavar` takes the place of the choices in the help.
  const showsChoices =
    !action.metavar || choices?.every((choice) => mentions(`${action.metavar} ${help}`, choice))
  return {
    ...(flags.length > 0
      ? { names: flags, value: action.nargs === 0 ? undefined : format(dest.toUpperCase()) }
      : { names: [name, dest], value: Array.isArray(action.metavar) ? action.metavar.join(' ') : name }),
    help,
    choices: showsChoices ? choices : undefined,
    takesOtherValues: (choices && takesOtherValues(parser, action)) || undefined,
    default: hidesDefault(parser, action) ? undefined : showValue(defaultOf(action)),
    preset: flags.length > 0 && action.nargs === '?' ? showValue(action.const ?? action.constant) : undefined,
    required: Boolean(action.required) && (flags.length > 0 || !(takesRest || action.nargs === '*')),
    repeatable:
      takesRest || /^[*+]$/.test(String(action.nargs)) || /Append|Count|Extend/.test(action.constructor.name),
    deprecated: Boolean(action.deprecated),
    group,
  }
}

function readSubcommands(parser: Members, action: Members, rootProg: string, help?: string): Command[] {
  const byName = Object.entries(subparsersOf(action)!)
  const namesOf = (child: Members): string[] =>
    byName.filter(([, other]) => other === child).map(([word]) => word)
  const listings = get(action, '_choices_actions')
  // With no list, a name in the rest of the help is only a word, such as the "show" in the help of `--help`.
  const naming = listings.length === 0 && typeof action.metavar === 'string' ? action.metavar : help
  const visible = namedIn(naming, [...new Set(byName.map(([, child]) => child))], namesOf).flatMap(
    (child) => {
      const [name = '', ...aliases] = namesOf(child)
      const listing = listings.find(({ dest }) => dest === name)
      // Under a `metavar`, the help lists only those that were given a `help`.
      const isUnlisted =
        listings.length > 0 &&
        !listing &&
        typeof action.metavar === 'string' &&
        !mentions(action.metavar, name)
      if (isUnlisted || listing?.help === SUPPRESS) return []
      const prog = child.prog as string
      // argparse would put the whole of a hand-written usage text before the name.
      child.prog =
        !parser.usage && prog.startsWith(`${rootProg} `)
          ? PROG + prog.slice(rootProg.length)
          : `${parser.prog} ${name}`
      return {
        ...readParser(child, rootProg),
        name,
        aliases,
        summary: textOf(parser, listing?.help, '_split_lines', listing),
        deprecated: (action._deprecated as Set<string> | undefined)?.has(name),
      }
    },
  )
  // argparse would name the hidden ones in the usage line.
  action.choices = visible.flatMap(({ name, aliases }) => [name, ...aliases])
  return visible
}

function readParser(parser: Members, rootProg: string): Omit<Command, 'name'> {
  // A formatter or a parser of the program's own may leave options out.
  const help = formatted(() => call(parser, 'format_help'))
  const flagsOf = (action: Members): string[] => get(action, 'option_strings')
  const options = get(parser, '_actions').filter((action) => flagsOf(action).length > 0)
  const listed = namedIn(help, options, flagsOf)
  for (const action of options) if (!listed.includes(action)) action.help = SUPPRESS

  const command = { arguments: [] as Parameter[], options: [] as Parameter[], commands: [] as Command[] }
  const groups: Group[] = []
  const titles = new Map<Members, string>()
  const standard = [parser._positionals, parser._optionals]
  for (const group of get(parser, '_action_groups').filter((group) => !standard.includes(group))) {
    const title = unsuppressed(group.title as string | undefined)
    const actions = get(group, '_group_actions')
    if (!title || (actions.length > 0 && actions.every(({ help }) => help === SUPPRESS))) continue
    groups.push({ title, description: textOf(parser, group.description, '_fill_text') })
    for (const action of actions) titles.set(action, title)
  }

  for (const action of get(parser, '_actions').filter(({ help }) => help !== SUPPRESS)) {
    const group = titles.get(action) ?? (subparsersOf(action) && action.help ? 'Commands' : undefined)
    if (subparsersOf(action)) {
      command.commands.push(
        ...readSubcommands(parser, action, rootProg, help).map((child) => ({ ...child, group })),
      )
      const own = groups.find(({ title }) => title === group)
      const description = paragraphs(own?.description, textOf(parser, action.help, '_split_lines', action))
      if (own) own.description = description
      else if (group) groups.push({ title: group, description })
    } else {
      const list = flagsOf(action).length > 0 ? command.options : command.arguments
      list.push(readParameter(parser, action, group))
    }
  }

  const formatter = Object.assign(call<Members>(parser, '_get_formatter'), { _width: Infinity })
  call(formatter, 'add_usage', parser.usage, parser._actions, get(parser, '_mutually_exclusive_groups'), '')
  return {
    ...command,
    groups,
    description: textOf(parser, parser.description, '_fill_text'),
    usage: usageForms(call(formatter, 'format_help')),
    epilog: textOf(parser, parser.epilog, '_fill_text'),
    parsing: parsingOf(parser),
  }
}

export const argparseLibrary: Library<Members> = {
  name: 'argparse',
  ...parserClass('ArgumentParser', (prog) => ({ prog })),
  parseMethods: [
    'parse_args',
    'parse_known_args',
    'parse_known_intermixed_args',
    '_parse_known_args',
    'parseKnownArgs',
  ],
  recognises: (value) => hasMethods(value, keyOf(value, 'format_usage')) && Array.isArray(value._actions),
  read(parser, context) {
    const prog = parser.prog as string
    parser.prog = PROG
    const program = readParser(parser, prog)
    const sources = [context.file, callerOf(argparseLibrary)].map(
      (file) => file && readFileSync(file, 'utf8'),
    )
    if (sources.some((source) => source && /\.parse_?known/i.test(source))) acceptUnknownOptions(program)
    return {
      ...program,
      name: prog === path.basename(process.argv[1]!) ? context.name : prog,
    }
  },
}
