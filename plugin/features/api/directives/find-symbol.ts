// From `MODULE:Name`, `Name` or `Class.member` to the symbols that it means.
import { loadModule, modulesExporting } from '../typescript/load.ts'
import {
  ownModules,
  projectModules,
  resolveModule,
  type Module,
} from '../../../languages/typescript/modules.ts'
import { Problem, didYouMean, listOf } from '../../../core/project/problem.ts'
import { allSymbols, type ApiModule, type ApiSymbol } from '../model.ts'
import { originalOf, renamed } from '../objects.ts'
import type { ApiCall } from './options.ts'

export interface Found {
  module: ApiModule
  /** More than one where a name is, say, both a constant and a type. */
  symbols: ApiSymbol[]
}

const namedOnPage = (): Map<string, Module> => new Map()

/** Loads a module, and lets the page's later directives name its exports alone. */
export function openModule(call: ApiCall, name: string): Promise<ApiModule> {
  const module = resolveModule(call, name, call.at.file)
  call.shared(namedOnPage).set(module.file, module)
  return loadModule(call, module, call.options['inherited-members'])
}

/** An alias as the symbol that it stands for, under its own name. */
export function inFull(module: ApiModule, symbol: ApiSymbol): ApiSymbol {
  const original = originalOf(module, symbol)
  if (!original || original === symbol) return symbol
  return { ...renamed(original, symbol), comment: { ...original.comment, ...symbol.comment } }
}

function symbolsNamed(module: ApiModule, symbols: ApiSymbol[], name: string): ApiSymbol[] {
  const exact = symbols.filter((symbol) => symbol.name === name).map((symbol) => inFull(module, symbol))
  if (exact.length > 0) return exact
  const owners = symbols.filter((symbol) => symbol.block || name.startsWith(`${symbol.name}.`))
  return owners.flatMap((owner) => symbolsNamed(module, inFull(module, owner).members, name))
}

function search(module: ApiModule, written: string): ApiSymbol[] {
  const name = written
    .replace(/\.prototype\./, '.')
    .replace(/(?<=[^.])#/, '.')
    .replace(/\(\)$/, '')
  const own = module.members.find((symbol) => symbol.name === 'default')?.declaredName
  const asDefault = own && `${name}.`.startsWith(`${own}.`) ? [`default${name.slice(own.length)}`] : []
  const found = [name, ...asDefault]
    .map((it) => symbolsNamed(module, module.members, it))
    .find((it) => it.length > 0)
  const instance = found?.filter((symbol) => !symbol.static)
  return (name !== written && instance?.length ? instance : found) ?? []
}

function notFound(name: string, modules: ApiModule[], more: string[], where: string): Problem {
  const symbols = modules.flatMap((module) => allSymbols(module.members)).filter(({ hidden }) => !hidden)
  const names = [...symbols.map((symbol) => symbol.name), ...more]
  const deeper = [...new Set(names.filter((candidate) => candidate.endsWith(`.${name}`)))].slice(0, 3)
  const inherited = symbols
    .filter((symbol) => name.startsWith(`${symbol.name}.`))
    .flatMap((symbol) => symbol.inherited ?? [])
    .find(({ members }) => members.some((member) => name.endsWith(`.${member.name}`)))
  const hint = inherited
    ? `it is inherited from "${inherited.base.name}": name it there, or add :inherited-members:`
    : deeper.length > 0
      ? `did you mean ${listOf(deeper)}?`
      : didYouMean(name, names)
  return new Problem(
    `no symbol "${name}" in ${where}`,
    hint ?? 'name an export, as MODULE:Name or MODULE:Class.member',
  )
}

export async function findSymbol(call: ApiCall, target: string, moduleName?: string): Promise<Found> {
  const colon = target.lastIndexOf(':')
  const name = target.slice(colon + 1).trim()
  const given = colon > 0 ? target.slice(0, colon).trim() : moduleName
  if (given) {
    const module = await openModule(call, given)
    const symbols = search(module, name)
    if (symbols.length === 0) throw notFound(name, [module], [], `"${module.name}"`)
    return { module, symbols }
  }

  const own = [...projectModules(call)].map(([key, file]): [string, Module] => [file, { name: key, file }])
  // A page's choice counts for more than the packages of a workspace around the site.
  const preferred = ownModules(call).size === 0 ? [...call.shared(namedOnPage)] : []
  const known = [...preferred, ...own, ...call.shared(namedOnPage)]
  const candidates = known
    .filter(([file], at) => known.findIndex(([it]) => it === file) === at)
    .map(([, it]) => it)
  if (candidates.length === 0) {
    const hint = `write FILE:${name}, or name the entry point in package.json or in the "modules" option`
    throw new Problem(`no module to look for "${name}" in`, hint)
  }
  const { found, allNames } =
    candidates.length > 1
      ? await modulesExporting(call, candidates, name.split(/[.#]/)[0]!)
      : { found: candidates, allNames: [] }
  const modules = await Promise.all(
    found.map((it) => loadModule(call, it, call.options['inherited-members'])),
  )
  const everywhere = modules
    .map((module) => ({ module, symbols: search(module, name) }))
    .filter((it) => it.symbols[0])
  const onPage = everywhere.filter(({ module }) => preferred.some(([, it]) => it.name === module.name))
  const matches = onPage.length > 0 ? onPage : everywhere
  if (matches.length === 1) return matches[0]!
  if (matches.length === 0)
    throw notFound(
      name,
      modules,
      allNames,
      candidates.length > 1 ? "the project's modules" : `"${candidates[0]!.name}"`,
    )
  throw new Problem(
    `"${name}" is ambiguous`,
    `write ${listOf(matches.map(({ module }) => `${module.name}:${name}`))}`,
  )
}
