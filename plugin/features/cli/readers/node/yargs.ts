import { PROG, type Command, type Parameter } from '../../model.ts'
import { bracketed, paragraphs, usageForms, words } from '../text.ts'
import { hasMethods, type Library } from './library.ts'
import { finish, type Reading } from './reading.ts'
import { closingText, declaredIn, internalsOf, parserSettings, parsingOf, withProg } from './yargs-state.ts'
import type { Declared, Handler, Yargs } from './yargs-state.ts'

/** A builder may declare its own command again. */
const DEEPEST = 12

/** Does a reading, and then puts the whole state back, as `parse` does. */
function* undone<T>(yargs: Yargs, reading: Reading<T>): Reading<T> {
  let result: T | undefined
  if (yargs.getInternalMethods) {
    // The methods are keyed by symbols that yargs keeps to itself.
    const prototype = Object.getPrototypeOf(yargs) as Record<symbol, () => void>
    const keys = Object.getOwnPropertySymbols(prototype)
    const call = (name: string): void => prototype[keys.find((key) => key.description === name)!]!.call(yargs)
    call('freeze')
    result = yield* reading
    call('unfreeze')
  } else {
    // Here only `parse` can reach them, so the reading takes the place of what it does in between.
    const older = yargs as Yargs & { parse(args: string[]): void; _parseArgs(): void }
    const { _parseArgs } = older
    older._parseArgs = () => {
      older._parseArgs = _parseArgs
      result = finish(reading) as T
    }
    older.parse([])
  }
  return result!
}

function readArguments(declared: Declared[], handler: Handler | undefined): Parameter[] {
  const asArgument = ({ keys, parameter }: Declared): Parameter => ({
    ...parameter,
    names: keys,
    value: keys[0],
    otherNames: undefined,
    env: undefined,
    default: parameter.default === '[]' ? undefined : parameter.default,
  })
  if (!handler) return declared.filter(({ isPositional }) => isPositional).map(asArgument)
  return [...handler.demanded, ...handler.optional].map((positional) => {
    const { cmd: names, variadic } = positional
    const required = handler.demanded.includes(positional)
    const details = declared.find(({ keys }) => keys.includes(names[0]!))
    const value = bracketed(names.join('|'), required, variadic)
    return { ...(details && asArgument(details)), names, value, required, repeatable: variadic }
  })
}

/** The `<name> [urls..]` of `add <name> [urls..]`. */
const declaredArguments = ({ original }: Handler): string => original.trim().split(/\s+/).slice(1).join(' ')

/** The text of `.usage()` is free: the lines that call the program are its usage, and the rest describes it. */
function writtenUsage(yargs: Yargs, name: string): { forms: string[]; prose?: string } {
  const texts = internalsOf(yargs).getUsageInstance().getUsage()
  const forms: string[] = []
  const prose: string[] = []
  let inUsage = false
  for (const line of withProg(texts.map(([text]) => text).join('\n')).split('\n')) {
    const first = line.replace(/^\s*(\$ )?/, '').split(' ')[0]
    const isCall = first === PROG || (first === name && /[[<]/.test(line))
    inUsage = isCall || /^\s*usage:/i.test(line) || (inUsage && /^\s+\S/.test(line))
    ;(inUsage ? forms : prose).push(line)
  }
  return { forms: usageForms(forms.join('\n')), prose: prose.join('\n') }
}

/** Runs a command's builder, never its handler, and reads the state that it leaves. */
function* readHandler(yargs: Yargs, path: string[], handler: Handler): Reading<Command> {
  const internals = internalsOf(yargs)
  const { fullCommands } = internals.getContext()
  const { alias, local } = yargs.getOptions()
  internals.reset(alias)
  // These lists are shared with the parent's state, where a builder's additions would reach its siblings.
  const options = yargs.getOptions()
  Object.assign(options, { local: [...local], alias: structuredClone(options.alias) })
  for (const [key, choices] of Object.entries(options.choices)) options.choices[key] = [...choices]
  fullCommands.push(handler.original)

  const inherited = declaredIn(yargs)
  const { builder } = handler
  if (typeof builder !== 'function')
    for (const [key, declaration] of Object.entries(builder)) yargs.option(key, declaration)
  // Before version 17, yargs waits for no builder.
  else if (yargs.getInternalMethods) yield builder(yargs, true)
  else builder(yargs, true)
  const command = yield* readState(yargs, path, inherited, handler)

  fullCommands.pop()
  return command
}

function* readState(
  yargs: Yargs,
  path: string[],
  inherited: Declared[],
  handler?: Handler,
): Reading<Command> {
  const essence = ({ parameter }: Declared): string =>
    JSON.stringify({ ...parameter, group: undefined, env: undefined })
  const known = new Set(inherited.map(essence))
  const declared = declaredIn(yargs)
  const positionals = readArguments(declared, handler)
  const isArgument = ({ keys, isPositional }: Declared): boolean =>
    (isPositional && !handler) || positionals.some(({ names }) => keys.includes(names[0]!))
  const options = declared.filter((item) => !known.has(essence(item)) && !isArgument(item))
  const { forms, prose } = writtenUsage(yargs, path[0]!)
  const isUsageHidden = internalsOf(yargs).getUsageInstance().getUsageDisabled()
  const epilog = closingText(yargs)
  const parsing = parsingOf(yargs, positionals.length > 0)
  const needsCommand = '_' in yargs.getDemandedCommands()

  const handlers = internalsOf(yargs).getCommandInstance().getCommandHandlers()
  const listings = internalsOf(yargs).getUsageInstance().getCommands()
  const commands: Command[] = []
  let own: Command | undefined
  /** How the default command is called without its name. */
  let implied: string[] = []
  for (const [name, child] of path.length > DEEPEST ? [] : Object.entries(handlers)) {
    // The default command with no name of its own is this command itself.
    if (name === '$0')
      own = child === handler ? undefined : yield* undone(yargs, readHandler(yargs, path, child))
    else if (child.description !== false) {
      const [, , isDefault, aliases] = listings.findLast(([call]) => call === child.original) ?? []
      const command = yield* undone(yargs, readHandler(yargs, [...path, name], child))
      if (isDefault) implied = [words(PROG, ...path.slice(1), declaredArguments(child))]
      commands.push({ ...command, aliases, isDefault, deprecated: child.deprecated })
    }
  }

  if (parserSettings(yargs)['sort-commands']) commands.sort((a, b) => a.name.localeCompare(b.name))

  const defaults = own?.usage ?? implied
  let generated: string[]
  if (handler) generated = [words(PROG, ...path.slice(1), declaredArguments(handler))]
  else if (defaults.length > 0) generated = defaults
  else if (commands.length > 0) generated = [words(PROG, needsCommand ? '<command>' : '[command]')]
  // Here the help has no usage line.
  else generated = [words(PROG, ...positionals.map(({ value }) => value), '[options]')]
  return {
    name: path.at(-1)!,
    description: paragraphs(handler?.description && withProg(handler.description), prose, own?.description),
    usage: isUsageHidden
      ? []
      : [...new Set([...(forms.length > 0 ? forms : generated), ...(own?.usage ?? [])])],
    arguments: [...positionals, ...(own?.arguments ?? [])],
    options: [...options.map(({ parameter }) => parameter), ...(own?.options ?? [])],
    commands: [...commands, ...(own?.commands ?? [])],
    epilog: paragraphs(epilog, own?.epilog),
    parsing: { ...(own?.parsing ?? parsing), hidden: [...parsing.hidden!, ...(own?.parsing?.hidden ?? [])] },
  }
}

type Factory = (args: string[]) => Yargs

export const yargsLibrary: Library<Yargs> = {
  name: 'yargs',
  parseMethods: ['parse'],
  prototypeIn(exports, file) {
    // The CommonJS build does not export the class, and `require` of the ES module gives only its factory.
    const factory = exports.Yargs ?? (file.endsWith('index.mjs') && (exports.default ?? exports))
    const instance = typeof factory === 'function' ? (factory as Factory)([]) : undefined
    return instance?.getInternalMethods && (Object.getPrototypeOf(instance) as object)
  },
  create: (exports) => (exports.default as Factory)([]),
  recognises: (value) => hasMethods(value, 'getDeprecatedOptions', 'getOptions'),
  bareOptions(yargs) {
    const handlers = internalsOf(yargs).getCommandInstance().getCommandHandlers()
    return Object.keys(handlers).length > 0 ? undefined : declaredIn(yargs).map(({ parameter }) => parameter)
  },
  read(parser, context) {
    // What `require('yargs')` gives is a function that forwards to an instance, which any setter returns.
    const yargs = parser.wrap(null)
    const name = yargs.customScriptName && yargs.$0 ? yargs.$0 : context.name
    Object.assign(yargs, { $0: PROG, customScriptName: true })
    return finish(readState(yargs, [name], []))
  },
}
