import { PROG, type Command, type Parameter } from '../../model.ts'
import { bracketed, dashed, otherCases, words } from '../text.ts'
import type { Library, ReadContext } from './library.ts'
import { finish, settled, type Reading } from './reading.ts'
import { showValue, showValues } from '../show-value.ts'

type Lazy<T> = T | Promise<T> | (() => T | Promise<T>)

interface Argument {
  type?: 'positional' | 'boolean' | 'string' | 'enum'
  description?: string
  negativeDescription?: string
  valueHint?: string
  alias?: string | string[]
  default?: unknown
  required?: boolean
  options?: string[]
}

interface Definition {
  meta?: Lazy<{ name?: string; description?: string; hidden?: boolean; alias?: string | string[] }>
  args?: Lazy<Record<string, Argument>>
  subCommands?: Lazy<Record<string, Lazy<Definition>>>
  default?: Lazy<string>
}

/** A lazy subcommand may hand back a new copy of its own parent for ever. */
const DEEPEST = 12

const resolve = <T>(lazy: Lazy<T>): Reading<T> =>
  settled(typeof lazy === 'function' ? (lazy as () => T)() : lazy)

function readArgument(name: string, argument: Argument): Parameter {
  const required = argument.required !== false && argument.default === undefined
  return {
    names: [name, name.toUpperCase()],
    value: bracketed(name.toUpperCase(), required),
    help: argument.description,
    default: showValue(argument.default),
    required,
  }
}

function readOption(name: string, argument: Argument, context: ReadContext): Parameter[] {
  const { type, description, negativeDescription, valueHint } = argument
  const aliases = [argument.alias ?? []].flat()
  const takesValue = type === 'string' || type === 'enum' || valueHint
  const option: Parameter = {
    names: [...aliases.map(dashed), `--${name}`],
    otherNames: otherCases([`--${name}`]),
    value: takesValue ? `<${valueHint ?? name}>` : undefined,
    help: description,
    choices: type === 'enum' ? showValues(argument.options) : undefined,
    default: showValue(argument.default),
    required: argument.required === true && argument.default === undefined,
  }
  const isNegatable = type === 'boolean' && (argument.default === true || negativeDescription)
  if (!isNegatable || /^no[-A-Z]/.test(name)) return [option]

  const names = [...aliases, name].map((word) => `--no-${word}`)
  // Before 0.2, the help of a flag that is on by default lists only the way to turn it off.
  if (context.versionOf('citty')?.startsWith('0.1.'))
    return argument.default === true ? [{ names, help: description }] : [option]
  return [option, { names, help: negativeDescription }]
}

function* readCommand(lineage: Definition[], call: string, context: ReadContext): Reading<Command> {
  const definition = lineage.at(-1)!
  const meta = (yield* resolve(definition.meta)) ?? {}
  const declared = Object.entries((yield* resolve(definition.args)) ?? {})
  const positionals = declared
    .filter(([, { type }]) => type === 'positional')
    .map(([name, argument]) => readArgument(name, argument))
  const options = declared
    .filter(([, { type }]) => type !== 'positional')
    .flatMap(([name, argument]) => readOption(name, argument, context))

  // One definition under several keys is one command with aliases.
  const allNames: string[] = []
  const keysOf = new Map<Definition, string[]>()
  for (const [name, lazy] of Object.entries((yield* resolve(definition.subCommands)) ?? {})) {
    const child = yield* resolve(lazy)
    allNames.push(name, ...[(yield* resolve(child.meta))?.alias ?? []].flat())
    if (lineage.includes(child) || lineage.length > DEEPEST || (yield* resolve(child.meta))?.hidden) continue
    keysOf.set(child, [...(keysOf.get(child) ?? []), name])
  }

  const commands: Command[] = []
  const defaultName = yield* resolve(definition.default)
  for (const [child, keys] of keysOf) {
    const ownName = (yield* resolve(child.meta))?.name
    const name = keys.find((key) => key === ownName) ?? keys[0]!
    const command = yield* readCommand([...lineage, child], `${call} ${name}`, context)
    const aliases = [...new Set([...keys, ...command.aliases!])].filter((alias) => alias !== name)
    commands.push({ ...command, name, aliases, isDefault: [name, ...aliases].includes(defaultName!) })
  }

  const usage = words(
    call,
    options.length > 0 && '[OPTIONS]',
    ...options.filter(({ required }) => required).map(({ names, value }) => words(names.at(-1), value)),
    ...positionals.map(({ value }) => value),
    commands.length > 0 && '<COMMAND>',
  )
  return {
    name: meta.name || context.name,
    aliases: [meta.alias ?? []].flat(),
    description: meta.description,
    usage: [usage],
    arguments: positionals,
    options,
    commands,
    // citty takes any option.
    parsing: { refusesUnknownCommands: allNames.length > 0 && positionals.length === 0, hidden: allNames },
  }
}

export const cittyLibrary: Library<Definition> = {
  name: 'citty',
  // A definition is a plain object, and each of its fields is optional.
  recognises: (value) =>
    typeof value === 'object' &&
    ['meta', 'args', 'subCommands'].some(
      (field) => Object(value[field]) === value[field] && !Array.isArray(value[field]),
    ),
  read: (definition, context) => finish(readCommand([definition], PROG, context)),
}
