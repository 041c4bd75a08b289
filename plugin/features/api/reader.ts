// What the directives need of a language. To add one, write an ApiReader and list it in readers.ts.
import type { DirectiveCall } from '../../core/directives/directive.ts'
import type { DocObject } from '../../core/links/objects.ts'
import { Problem, didYouMean, listOf } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import { allSymbols, type ApiModule, type ApiSymbol } from './model.ts'
import { originalOf, renamed } from './objects.ts'

/** The options of a directive that change what is read, and not only what is shown. */
export interface ReadOptions {
  'inherited-members'?: true
  'imported-members'?: true
  'ignore-module-all'?: true
  mock?: string[]
}

export type ReaderCall = DirectiveCall<ReadOptions>

export interface Found {
  module: ApiModule
  /** More than one where a name is, say, both a constant and a type. */
  symbols: ApiSymbol[]
}

export interface SymbolSearch {
  /** The module to look in if the target names none. */
  moduleName?: string
  /** The modules that the page's earlier directives have named. */
  opened(): Promise<ApiModule[]>
}

/** `openModule` and `findSymbol` throw an `UnknownName` to let the next reader try. */
export interface ApiReader {
  /** What `:language:` calls it. */
  languages: string[]
  openModule(call: ReaderCall, name: string): Promise<ApiModule>
  findSymbol(call: ReaderCall, target: string, search: SymbolSearch): Promise<Found>
  /** The project's own modules, which coverage is measured on. `shown` is every object of the site. */
  ownModules(work: Work, shown: DocObject[]): Promise<ApiModule[]>
}

export class UnknownName extends Problem {
  /** Whether the project has code in the reader's language, so that the author may have meant it. */
  readonly isLikely: boolean

  constructor(message: string, hint: string | undefined, isLikely: boolean) {
    super(message, hint)
    this.isLikely = isLikely
  }
}

/** An alias as the symbol that it stands for, under its own name. */
export function inFull(module: ApiModule, symbol: ApiSymbol): ApiSymbol {
  const original = originalOf(module, symbol)
  if (!original || original === symbol) return symbol
  return { ...renamed(original, symbol), comment: { ...original.comment, ...symbol.comment } }
}

/** What `Name` or `Class.member` means in a module. */
export function symbolsNamed(module: ApiModule, name: string, symbols = module.members): ApiSymbol[] {
  const exact = symbols.filter((symbol) => symbol.name === name).map((symbol) => inFull(module, symbol))
  if (exact.length > 0) return exact
  const owners = symbols.filter((symbol) => symbol.block || name.startsWith(`${symbol.name}.`))
  return owners.flatMap((owner) => symbolsNamed(module, name, inFull(module, owner).members))
}

/** `more` are other names that the author may have meant. */
export function noSymbol(name: string, modules: ApiModule[], more: string[], where: string): Problem {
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
