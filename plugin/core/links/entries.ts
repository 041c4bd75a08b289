import { append } from '../group-by.ts'
import { identityOf, type DocObject } from './objects.ts'
import type { Entry } from './site-view.ts'
import type { PageOutline } from './outline.ts'

export const CLI_KINDS = new Set(['command', 'argument', 'option'])

/** An entry under one of the names that it answers to. */
export interface Named {
  entry: Entry
  module: string | undefined
  alias: boolean
}

/** The link target of each object, for the readers of one locale. */
export interface EntryTable {
  all: Entry[]
  byIdentity: Map<string, Entry>
  byDeclaration: Map<string, Entry>
  /** By the first of their declarations. */
  byOwnDeclaration: Map<string, Entry[]>
  symbols: Map<string, Named[]>
  commands: Map<string, Named[]>
  modules: Set<string>
}

/** How well a page suits a reader of `locale`: lower is better. */
export const localeRank = (page: { locale: string }, locale: string): number =>
  page.locale === locale ? 0 : page.locale === 'root' ? 1 : 2

/** 0 for a package's main module, and at most 1. Of dotted modules, a private one comes last. */
function depthOf({ module = '', language }: DocObject): number {
  if (language) return /(?:^|\.)_/.test(module) ? 1 : 1 - 1 / module.split('.').length
  return Number(module.replace(/^@[^/]+\//, '').includes('/'))
}

/** The export that a symbol is, or is a member of. */
const exportOf = ({ language, module, name }: DocObject): string =>
  `${language}\n${module}\n${name.split('.')[0]}`

/**
 * A symbol that two modules export is one object, and so are its members under whatever name it goes by.
 * A member that two classes share by inheritance is not.
 */
function sameInOtherModule(
  table: EntryTable,
  object: DocObject,
  homes: Map<string, DocObject>,
): Entry | undefined {
  const [declaration = ''] = object.declarations ?? []
  const home = homes.get(exportOf(object))
  const atHome = home && object.name.replace(/^[^.]*/, () => home.name)
  return table.byOwnDeclaration.get(declaration)?.find(({ object: other }) => {
    const sameName =
      other.name === object.name ||
      !(other.name + object.name).includes('.') ||
      (other.name === atHome && other.module === home?.module)
    return (
      sameName &&
      other.module !== object.module &&
      other.kind === object.kind &&
      !other.static === !object.static
    )
  })
}

/** `pages` are in order of path, which settles ties. */
export function entryTable(pages: PageOutline[], locale: string): EntryTable {
  const shown = pages.flatMap((page) =>
    page.definitions
      .filter(({ object }) => !object.noIndex)
      .map(({ object, id }): Entry => ({ object, page, id, url: `${page.url}#${id}` })),
  )
  // A symbol is at home where users import it: in the main module, unless it is deprecated there.
  const deprecated = new Set(
    shown.flatMap(({ object }) => (object.deprecated && !object.name.includes('.') ? exportOf(object) : [])),
  )
  const moduleRanks = new Map(
    shown.map(({ object }) => [object, (deprecated.has(exportOf(object)) ? 2 : 0) + depthOf(object)]),
  )
  const ranked = shown.toSorted(
    (a, b) =>
      localeRank(a.page, locale) - localeRank(b.page, locale) ||
      (b.object.specificity ?? 0) - (a.object.specificity ?? 0) ||
      moduleRanks.get(a.object)! - moduleRanks.get(b.object)!,
  )
  const table: EntryTable = {
    all: [],
    byIdentity: new Map(),
    byDeclaration: new Map(),
    byOwnDeclaration: new Map(),
    symbols: new Map(),
    commands: new Map(),
    modules: new Set(),
  }

  const homes = new Map<string, DocObject>()
  for (const candidate of ranked) {
    const { object } = candidate
    const identity = identityOf(object)
    const entry = table.byIdentity.get(identity) ?? sameInOtherModule(table, object, homes) ?? candidate
    if (entry !== candidate && !object.name.includes('.')) homes.set(exportOf(object), entry.object)
    if (entry !== candidate && !table.byIdentity.has(identity))
      (entry.alsoIn ??= []).push({ module: object.module, name: object.name })
    table.byIdentity.set(identity, entry)
    if (entry === candidate && object.declarations?.[0])
      append(table.byOwnDeclaration, object.declarations[0], entry)
    for (const declaration of object.declarations ?? []) {
      if (!table.byDeclaration.has(declaration)) table.byDeclaration.set(declaration, entry)
    }
    const names = CLI_KINDS.has(object.kind) ? table.commands : table.symbols
    for (const [index, { name, module = object.module }] of [object, ...(object.aliases ?? [])].entries()) {
      append(names, name, { entry, module, alias: index > 0 || identityOf(entry.object) !== identity })
      if (module) table.modules.add(module)
    }
  }
  table.all = shown.filter((entry) => table.byIdentity.get(identityOf(entry.object)) === entry)
  return table
}
