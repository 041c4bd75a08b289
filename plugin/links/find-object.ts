import { didYouMean, listOf, nearest } from '../project/problem.ts'
import type { Entry, Unresolved } from '../render/site-view.ts'
import type { EntryTable, Named } from './entries.ts'

type Scope = { module?: string; name?: string }

/** When one name in one module is several things, such as a constant and its type, the first of these wins. */
const KIND_ORDER = [
  'class',
  'function',
  'enum',
  'variable',
  'method',
  'property',
  'interface',
  'type',
  'namespace',
]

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
      (module === undefined || !found.some((named) => named.entry === best.entry && named.module === module)),
  )
  if (rivals.length === 0) return best.entry
  const names = [best, ...rivals].map(
    ({ entry: { object } }) => `${object.module ?? object.kind}:${object.name}`,
  )
  return { problem: `link target "${target}" is ambiguous`, hint: `write ${listOf([...new Set(names)])}` }
}

/** `Chain.next` in the scope `ns.Chain` may mean `ns.Chain.Chain.next`, `ns.Chain.next` or itself. */
function namesInScope(name: string, scope: Scope | undefined): string[] {
  const parts = scope?.name?.split('.') ?? []
  return [...parts.map((_, index) => [...parts.slice(0, parts.length - index), name].join('.')), name]
}

/** Finds `Name`, `Class.member`, `Class#member`, `module:Name` or `kind:Name`. */
export function findSymbol(table: EntryTable, target: string, scope?: Scope): Entry | Unresolved {
  const exact = table.symbols.get(target)
  if (exact && !scope) return choose(target, exact, false)

  // TSDoc writes `module#Name` and TypeDoc `module!Name`.
  const [, before = '', separator, after = ''] =
    /^(.+)([:!])(.+)$/.exec(target) ?? /^(.+?)(#)(.+)$/.exec(target) ?? []
  const qualifier = separator && (separator !== '#' || table.modules.has(before)) ? before : undefined
  const written = (qualifier ? after : target).replace(/\(.*\)$/, '')
  const name = written.replace(/\.prototype\.|#/g, '.').replace(/^(this)?\./, '')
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
  if (exact) return choose(target, exact, false)

  const names = [...table.symbols.keys()]
  const elsewhere = (table.symbols.get(name) ?? []).map(
    ({ entry, module }) => `${module ?? entry.object.kind}:${name}`,
  )
  const members = names.filter((known) => known.endsWith(`.${name}`))
  const commands = table.commands.has(name) ? [`cli:${name}`] : []
  const near = [...new Set([...elsewhere, ...commands, ...members, ...nearest(name, names)])].slice(0, 4)
  return {
    problem: `unknown link target "${target}"`,
    hint:
      near.length > 0 ? `did you mean ${listOf(near)}?` : 'a page must show it, with automodule or the like',
  }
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
  const found = option ? owners.map((owner) => lookUp([...owner, option])).find(Boolean) : command
  if (found) return found
  const hint = didYouMean(
    `cli:${name}`,
    [...table.commands.keys()].map((other) => `cli:${other}`),
  )
  return {
    problem: `unknown link target "cli:${name}"`,
    hint: hint ?? 'a page must show it with autoprogram; a label needs a "|" before it',
  }
}
