// yargs has no tree of commands, only one state that each command's builder changes. This reads that state.
import { PROG, type Parameter, type Parsing } from '../../model.ts'
import { dashed, otherCases, paragraphs } from '../text.ts'
import { showValue, showValues } from '../show-value.ts'

export interface Handler {
  original: string
  description?: string | false
  builder: Record<string, unknown> | ((yargs: Yargs, helpOrVersionSet: boolean) => unknown)
  deprecated?: boolean | string
  demanded: { cmd: string[]; variadic: boolean }[]
  optional: Handler['demanded']
}

type KeyList = 'array' | 'boolean' | 'count' | 'hiddenOptions' | 'local' | 'normalize' | 'number' | 'string'

export interface Yargs {
  $0: string
  customScriptName: boolean
  parsed: unknown
  option(key: string, declaration: unknown): void
  getOptions(): Record<KeyList, string[]> & {
    key: Record<string, boolean>
    alias: Record<string, string[]>
    default: Record<string, unknown>
    defaultDescription: Record<string, string>
    choices: Record<string, unknown[]>
    narg: Record<string, number>
    config: Record<string, unknown>
    envPrefix?: string
    /** Before version 17. */
    coerce?: Record<string, unknown>
  }
  getStrict(): boolean
  getStrictCommands?(): boolean
  getStrictOptions?(): boolean
  getGroups(): Record<string, string[]>
  getDemandedOptions(): Record<string, unknown>
  getDemandedCommands(): Record<string, unknown>
  getDeprecatedOptions(): Record<string, boolean | string | undefined>
  wrap(columns: null): Yargs
  /** Since version 17. Before it, these are methods of the instance. */
  getInternalMethods?(): Internals
}

type Listing = [call: string, description: string, isDefault: boolean, aliases: string[]]

interface Internals {
  reset(aliases: Record<string, string[]>): void
  getParserConfiguration?(): Record<string, boolean>
  getUsageConfiguration?(): Record<string, boolean>
  getContext(): { fullCommands: string[] }
  getCommandInstance(): {
    getCommandHandlers(): Record<string, Handler>
    /** With their aliases. */
    getCommands(): string[]
    hasDefaultCommand(): boolean
    globalMiddleware?: { getMiddleware(): { option?: string; applyBeforeValidation?: boolean }[] }
  }
  getUsageInstance(): {
    getCommands(): Listing[]
    getDescriptions(): Record<string, string | undefined>
    getUsage(): [text: string, description: string][]
    getUsageDisabled(): boolean
    getPositionalGroupName(): string
    example(command: string): void
    clearCachedHelpMessage?(): void
    help(): string
  }
}

export const internalsOf = (yargs: Yargs): Internals =>
  yargs.getInternalMethods?.() ?? (yargs as unknown as Internals)

/** What `parserConfiguration` has set. */
export const parserSettings = (yargs: Yargs): Record<string, boolean> =>
  internalsOf(yargs).getParserConfiguration?.() ?? {}

/** What changes the parsed values before they are checked. That of `coerce` names its option. */
const earlyMiddleware = (yargs: Yargs): { option?: string }[] =>
  internalsOf(yargs)
    .getCommandInstance()
    .globalMiddleware?.getMiddleware()
    .filter(({ applyBeforeValidation }) => applyBeforeValidation) ?? []

export function parsingOf(yargs: Yargs, takesArguments: boolean): Parsing {
  const { key, alias, default: defaults } = yargs.getOptions()
  const commands = internalsOf(yargs).getCommandInstance()
  const settings = parserSettings(yargs)
  const descriptions = internalsOf(yargs).getUsageInstance().getDescriptions()
  const keys = [...[key, alias, defaults, descriptions].flatMap(Object.keys), ...Object.values(alias).flat()]
  const options = [...new Set(keys)].map(dashed)
  const passesOn =
    settings['unknown-options-as-args'] ||
    settings['halt-at-non-option'] ||
    earlyMiddleware(yargs).some(({ option }) => !option)
  const isGroup = commands.getCommands().length > 0 && !commands.hasDefaultCommand() && !takesArguments
  return {
    refusesUnknownOptions: Boolean(yargs.getStrict() || yargs.getStrictOptions?.()) && !passesOn,
    refusesUnknownCommands: Boolean(yargs.getStrict() || yargs.getStrictCommands?.()) && isGroup,
    // yargs answers `help` as it does `--help`.
    hidden: [
      ...options,
      ...(otherCases(options) ?? []),
      ...commands.getCommands(),
      'help',
      '--get-yargs-completions',
    ],
  }
}

/** An option or a positional, which yargs keeps alike. */
export interface Declared {
  keys: string[]
  isPositional: boolean
  parameter: Parameter
}

export const withProg = (text: string): string => text.replaceAll('$0', PROG)

/** What marks yargs's own texts, such as the help of `--help`, for translation. */
const BUILT_IN = '__yargsString__:'

function readDeclared(yargs: Yargs, keys: string[]): Declared {
  const options = yargs.getOptions()
  const usage = internalsOf(yargs).getUsageInstance()
  const isIn = (list: string[]): boolean => keys.some((key) => list.includes(key))
  const from = <T>(table: Record<string, T>): T | undefined =>
    keys
      .map((key) => (Object.hasOwn(table, key) ? table[key] : undefined))
      .find((value) => value !== undefined)

  const help = from(usage.getDescriptions())
  const initial = from(options.default)
  const choices = from(options.choices)
  const count = from(options.narg)
  const type = (['boolean', 'count', 'number', 'string'] as const).find((name) => isIn(options[name]))
  const isFlag =
    type === 'boolean' || type === 'count' || count === 0 || (!type && typeof initial === 'boolean')
  const isList = isIn(options.array)
  const showsValue =
    type ||
    isList ||
    isIn(options.normalize) ||
    (choices ?? initial ?? count ?? from(options.config)) !== undefined
  const value = count
    ? Array(count)
        .fill(`<${type ?? 'value'}>`)
        .join(' ')
    : `<${type ?? 'value'}${isList ? '...' : ''}>`

  const longest = keys.reduce((best, key) => (key.length > best.length ? key : best))
  const variable = [options.envPrefix?.replace(/_$/, ''), longest.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_')]
  const isBuiltIn = help?.startsWith(BUILT_IN)
  const group = Object.entries(yargs.getGroups()).find(([, members]) => isIn(members))?.[0]
  const isPositional = group === usage.getPositionalGroupName()
  // Despite its name, this takes choices and defaults out of the help too.
  const hidesFacts = internalsOf(yargs).getUsageConfiguration?.()['hide-types']
  const described = from(options.defaultDescription)?.replace(/^\(default\)$/, '(computed)')
  const names = keys.toSorted((a, b) => Number(a.length > 1) - Number(b.length > 1)).map(dashed)
  const expands = parserSettings(yargs)['camel-case-expansion'] !== false
  const coerced = [
    ...Object.keys(options.coerce ?? {}),
    ...earlyMiddleware(yargs).map(({ option }) => option!),
  ]
  const deprecations = yargs.getDeprecatedOptions()
  return {
    keys,
    isPositional,
    parameter: {
      names,
      otherNames: expands ? otherCases(names) : undefined,
      value: !isFlag && showsValue ? value : undefined,
      help: help && withProg(help.replace(BUILT_IN, '')),
      choices: hidesFacts ? undefined : showValues(choices),
      takesOtherValues: (choices && isIn(coerced)) || undefined,
      default: hidesFacts ? undefined : described || showValue(initial),
      env:
        options.envPrefix === undefined || isBuiltIn
          ? undefined
          : [variable.filter(Boolean).join('_').replaceAll('.', '__').toUpperCase()],
      required: isIn(Object.keys(yargs.getDemandedOptions())),
      repeatable: isList || type === 'count',
      deprecated: from(deprecations) ?? isIn(Object.keys(deprecations)),
      group: isPositional || group === 'Options:' ? undefined : group?.replace(/:\s*$/, ''),
    },
  }
}

/** All that `--help` would list now, inherited options included, in the order declared. */
export function declaredIn(yargs: Yargs): Declared[] {
  const options = yargs.getOptions()
  const descriptions = internalsOf(yargs).getUsageInstance().getDescriptions()
  const grouped = Object.values(yargs.getGroups()).flat()
  const listed = [descriptions, yargs.getDemandedOptions(), options.default].flatMap(Object.keys)
  const families = Object.entries(options.alias).map(([key, aliases]) => [key, ...aliases])
  const seen = new Set(['_'])
  return [...Object.keys(options.key), ...listed].flatMap((key) => {
    if (seen.has(key) || !(listed.includes(key) || grouped.includes(key))) return []
    const keys = new Set([key])
    for (const known of keys)
      for (const alias of families.filter((family) => family.includes(known)).flat()) keys.add(alias)
    for (const alias of keys) seen.add(alias)
    return options.hiddenOptions.some((hidden) => keys.has(hidden)) ? [] : readDeclared(yargs, [...keys])
  })
}

const LAST_EXAMPLE = '\uFDD1'

/** Examples and epilogs have no getters, so they are cut from the help, at a mark put after the last example. */
export function closingText(yargs: Yargs): string | undefined {
  const usage = internalsOf(yargs).getUsageInstance()
  yargs.parsed = { newAliases: {}, aliases: {}, argv: {} }
  yargs.wrap(null)
  usage.example(LAST_EXAMPLE)
  usage.clearCachedHelpMessage?.()
  const [before = '', epilog] = usage.help().split(LAST_EXAMPLE)
  const lines = before.trimEnd().split('\n')
  const examples = lines.slice(lines.findLastIndex((line) => /^\S/.test(line)))
  return paragraphs(examples.length > 1 && examples.join('\n'), epilog?.replace(/^\s*\n/, ''))
}
