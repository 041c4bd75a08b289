import { didYouMean, listOf, nearest } from '../project/problem.ts'
import type { LinkMeaning } from './objects.ts'
import type { Entry, Unresolved } from './site-view.ts'
import { declaredSpellings, parseLinkTarget } from './link-target.ts'
import { CLI_KINDS, type EntryTable, type Named } from './entries.ts'

type Scope = { module?: string; name?: string }

/** When one name in one module is several things, such as a constant and its type, the first of these wins. */
const KIND_ORDER = [
  'class',
  'function',
  'enum',
  'variable',
  'prop',
  'method',
  'property',
  'interface',
  'type',
  'namespace',
  'event',
]

/** `py:Chain` and `js:Chain` tell apart a name that two languages have. */
export const LANGUAGE_PREFIXES = new Map([
  ['py', 'python'],
  ['js', undefined],
  ['ts', undefined],
])

const languageTables = new WeakMap<EntryTable, Map<string | undefined, EntryTable>>()

/** The table with the symbols of one language alone. */
function inLanguage(table: EntryTable, language: string | undefined): EntryTable {
  const tables = languageTables.get(table) ?? languageTables.set(table, new Map()).get(table)!
  if (!tables.has(language)) {
    const symbols = [...table.symbols].flatMap(([name, all]): [string, Named[]][] => {
      const own = all.filter(({ entry }) => entry.object.language === language)
      return own.length > 0 ? [[name, own]] : []
    })
    tables.set(language, { ...table, symbols: new Map(symbols) })
  }
  return tables.get(language)!
}

function rank({ entry: { object }, alias }: Named, wantsInstance: boolean): number {
  const kind = KIND_ORDER.indexOf(object.kind)
  return (
    (alias ? 100 : 0) +
    (kind < 0 ? KIND_ORDER.length : kind) +
    (Boolean(object.static) === wantsInstance ? 20 : 0)
  )
}

const sameDeclaration = (a: Entry, b: Entry): boolean =>
  a === b ||
  Boolean(a.object.declarations?.some((declaration) => b.object.declarations?.includes(declaration)))

function choose(target: string, found: Named[], wantsInstance: boolean): Entry | Unresolved {
  // A package often exports something under its own name, and that is what such a link means.
  const symbols = found.filter(({ entry }) => entry.object.kind !== 'module')
  const [best, ...others] = (symbols.length > 0 ? symbols : found).toSorted(
    (a, b) => rank(a, wantsInstance) - rank(b, wantsInstance),
  ) as [Named, ...Named[]]
  const rivals = others.filter(
    ({ entry, module }) =>
      !sameDeclaration(entry, best.entry) &&
      (module === undefined ||
        entry.object.language !== best.entry.object.language ||
        !found.some((named) => named.entry === best.entry && named.module === module)),
  )
  if (rivals.length === 0) return best.entry
  const objects = [best, ...rivals].map(({ entry }) => entry.object)
  const isMixed = objects.some(({ language }) => language !== best.entry.object.language)
  const names = objects.map(({ language, module, kind, name }) => {
    const prefix =
      isMixed && module ? [...LANGUAGE_PREFIXES].find(([, it]) => it === language)?.[0] : undefined
    return [prefix, kind === 'module' && prefix ? undefined : (module ?? kind), name]
      .filter(Boolean)
      .join(':')
  })
  return { problem: `link target "${target}" is ambiguous`, hint: `write ${listOf([...new Set(names)])}` }
}

/** `Chain.next` in the scope `ns.Chain` may mean `ns.Chain.Chain.next`, `ns.Chain.next` or itself. */
function namesInScope(name: string, scope: Scope | undefined): string[] {
  const parts = scope?.name?.split('.') ?? []
  return [...parts.map((_, index) => [...parts.slice(0, parts.length - index), name].join('.')), name]
}

/** Parts a module or a kind from the name after it. TSDoc writes `module#Name`, TypeDoc `module!Name`, Sphinx `module.Name`. */
function splitQualifier(table: EntryTable, target: string): [qualifier: string | undefined, rest: string] {
  const splits = [...target.matchAll(/(?<=.)[:!#.](?=.)/g)].reverse().map(({ 0: separator, index }) => {
    return { separator, before: target.slice(0, index), after: target.slice(index + 1) }
  })
  const prefixed = splits.filter(({ separator }) => separator === ':' || separator === '!')
  const split =
    prefixed.findLast(({ after }) => table.symbols.has(after) || table.commands.has(after)) ??
    prefixed[0] ??
    splits.find(
      ({ separator, before, after }) =>
        table.modules.has(before) && (separator === '#' || table.symbols.has(after.replace(/\(\)$/, ''))),
    )
  return split ? [split.before, split.after] : [undefined, target]
}

/** `cli:tool build --watch` for `--watch`, and `cli:tool build` for `build`. An option may be misspelt. */
function commandTargets(table: EntryTable, written: string): string[] {
  const known = [...table.commands.keys()]
  const endingIn = (words: string): string[] => known.filter((it) => ` ${it}`.endsWith(` ${words}`))
  const found = endingIn(written.replace(/=.*/, ''))
  const lastWords =
    found.length === 0 && written.startsWith('-') ? known.map((it) => it.split(' ').at(-1)!) : []
  return [...found, ...nearest(written, lastWords).flatMap(endingIn)].slice(0, 4).map((it) => `cli:${it}`)
}

function hintFor(table: EntryTable, name: string): string {
  if (/^\.{0,2}\/(?!\/)|\.(md|html)$/.test(name)) return `a page is written "doc:${name}"`
  const names = [...table.symbols.keys()]
  const elsewhere = (table.symbols.get(name) ?? []).map(
    ({ entry, module }) => `${module ?? entry.object.kind}:${name}`,
  )
  const members = names.filter((known) => known.endsWith(`.${name}`))
  const commands = commandTargets(table, name)
  const near = [...new Set([...elsewhere, ...commands, ...members, ...nearest(name, names)])].slice(0, 4)
  if (near.length > 0) return `did you mean ${listOf(near)}?`
  if (name.startsWith('-'))
    return `an option is written "cli:PROGRAM ${name}", and a page must show it with autoprogram`
  const asPage = name.includes('/') ? `; a page is written "doc:${name}"` : ''
  return `a page must show it, with automodule or the like${asPage}`
}

const hints = new WeakMap<EntryTable, Map<string, string>>()

/** Many comments may link to one missing name, and each hint compares it with every known one. */
function rememberedHint(table: EntryTable, name: string): string {
  const known = hints.get(table) ?? hints.set(table, new Map()).get(table)!
  return known.get(name) ?? known.set(name, hintFor(table, name)).get(name)!
}

/** Finds `Name`, `Class.member`, `Class#member`, `module:Name` or `kind:Name`. */
function findByName(table: EntryTable, target: string, scope?: Scope): Entry | Unresolved | undefined {
  const exact = table.symbols.get(target)
  if (exact && !scope) return choose(target, exact, false)

  const [qualifier, rest] = exact ? [undefined, target] : splitQualifier(table, target)
  if (qualifier && CLI_KINDS.has(qualifier) && !table.modules.has(qualifier)) return findCommand(table, rest)
  const written = table.symbols.has(rest)
    ? rest
    : rest.replace(/\(.*\)$/, '').replace(/(?<=.)(?:<.*>|\[\])+/, '')
  const name = table.symbols.has(rest)
    ? rest
    : written.replace(/\.prototype\.|(?<!\.)#/g, '.').replace(/^(this)?\.(?![./])/, '')
  const wantsInstance = /#|\.prototype\./.test(written)
  const fits = ({ entry, module }: Named): boolean =>
    !qualifier ||
    (table.modules.has(qualifier)
      ? module === qualifier
      : [entry.object.kind, `${module}:${entry.object.kind}`].includes(qualifier))

  for (const candidate of namesInScope(name, qualifier ? undefined : scope)) {
    const found = (table.symbols.get(candidate) ?? []).filter(fits)
    const local = found.filter(({ module }) => module !== undefined && module === scope?.module)
    if (found.length > 0) return choose(target, local.length > 0 ? local : found, wantsInstance)
  }
  return undefined
}

/** The same, for a target as TSDoc, TypeDoc or JSDoc write it: `(blend:2)`, `Id:type`, `Store['patch']`. */
function findInAnyForm(table: EntryTable, target: string, scope?: Scope): Entry | Unresolved | undefined {
  const { name, kind } = parseLinkTarget(target)
  const forms = new Set([target, ...(kind ? [`${kind}:${name}`] : []), name])
  for (const form of forms) {
    const found = findByName(table, form, scope)
    if (found) return found
  }
  // The colon in `Hooks."page:done"` parts no prefix from a name.
  const exact = table.symbols.get(name.replace('#', '.'))
  return exact && choose(target, exact, name.includes('#'))
}

/** Finds a symbol by its name, and in a comment by what the compiler takes that name to mean. */
export function findSymbol(
  table: EntryTable,
  target: string,
  scope?: Scope,
  meaning?: LinkMeaning,
): Entry | Unresolved {
  const [, prefix = '', rest = ''] = /^(\w+):(.+)$/s.exec(target) ?? []
  if (LANGUAGE_PREFIXES.has(prefix) && !table.modules.has(prefix) && !table.symbols.has(target))
    return findSymbol(inLanguage(table, LANGUAGE_PREFIXES.get(prefix)), rest, scope, meaning)
  const named = findInAnyForm(meaning ? inLanguage(table, meaning.language) : table, target, scope)
  if (!meaning) {
    const name = parseLinkTarget(splitQualifier(table, target)[1])
      .name.replace(/\(.*\)$/, '')
      .replace(/(?<!\.)#/, '.')
    return named ?? { problem: `unknown link target "${target}"`, hint: rememberedHint(table, name) }
  }
  const { declarations, isFallback } = meaning
  if (named && !('problem' in named)) {
    const own = named.object.declarations
    // An alias has no declarations of its own.
    if (isFallback || (own ? own.some((key) => declarations.includes(key)) : declarations.length > 0))
      return named
  }
  const declared = declarations.map((key) => table.byDeclaration.get(key)).find(Boolean)
  return declared ?? { problem: `"${target}" has no entry` }
}

/** Finds `tool install` or `tool install --force`, which may also be an option of `tool`. */
export function findCommand(table: EntryTable, name: string): Entry | Unresolved {
  const words = name.trim().split(/\s+/)
  const option = words.at(-1)!.startsWith('-') ? words.pop()!.replace(/=.*/, '') : undefined
  const lookUp = (parts: string[]): Entry | undefined =>
    table.commands.get(parts.join(' '))?.toSorted((a, b) => Number(a.alias) - Number(b.alias))[0]?.entry

  const command = lookUp(words)
  const path = command?.object.name.split(' ') ?? words
  const owners = command ? path.map((_, index) => path.slice(0, path.length - index)) : [path]
  const found = option
    ? owners
        .flatMap((owner) => declaredSpellings(option).map((spelling) => lookUp([...owner, spelling])))
        .find(Boolean)
    : command
  if (found) return found
  const inFull = commandTargets(table, name)
  const known = [...table.commands.keys()].map((other) => `cli:${other}`)
  const hint = inFull.length > 0 ? `did you mean ${listOf(inFull)}?` : didYouMean(`cli:${name}`, known)
  return {
    problem: `unknown link target "cli:${name}"`,
    hint: hint ?? 'a page must show it with autoprogram; a label needs a "|" before it',
  }
}
