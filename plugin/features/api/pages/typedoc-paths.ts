// What TypeDoc calls each module and each kind of symbol, from which its routers make paths.
import path from 'node:path'
import { readManifest } from '../../../core/project/manifest.ts'
import { ancestors, isInside, relativePath } from '../../../core/project/paths.ts'
import { resolvePath } from '../../../core/project/project.ts'
import { readText } from '../../../core/project/text-file.ts'
import type { Work } from '../../../core/project/work.ts'
import type { Module } from '../../../languages/typescript/modules.ts'
import type { ApiKind, ApiSymbol } from '../model.ts'
import { packageOf } from './public-modules.ts'
import { settingsFile, type TypedocSettings } from './settings.ts'

/** In TypeDoc's order, which decides who gets a file name that two symbols want. */
export const PAGE_KINDS = {
  namespace: { folder: 'namespaces', word: 'Namespace', group: 'Namespaces', title: 'Namespaces' },
  enum: { folder: 'enumerations', word: 'Enumeration', group: 'Enumerations', title: 'Enums' },
  class: { folder: 'classes', word: 'Class', group: 'Classes', title: 'Classes' },
  interface: { folder: 'interfaces', word: 'Interface', group: 'Interfaces', title: 'Interfaces' },
  type: { folder: 'type-aliases', word: 'TypeAlias', group: 'Type Aliases', title: 'Types' },
  variable: { folder: 'variables', word: 'Variable', group: 'Variables', title: 'Variables' },
  function: { folder: 'functions', word: 'Function', group: 'Functions', title: 'Functions' },
} satisfies Partial<Record<ApiKind, object>>

export type PageKind = keyof typeof PAGE_KINDS

export const isBefore28 = ({ version = '' }: TypedocSettings): boolean =>
  Number(/^0\.(\d+)/.exec(version)?.[1]) < 28

/** The kind that TypeDoc takes a symbol for, if that gets a page. */
export function pageKindOf({ kind, isComputed }: ApiSymbol, settings: TypedocSettings): PageKind | undefined {
  if (isComputed && !(kind === 'function' && isBefore28(settings))) return 'variable'
  return Object.hasOwn(PAGE_KINDS, kind) ? (kind as PageKind) : undefined
}

/** Each symbol with the kind of its page. A class or a function that is also a namespace has two. */
export function inPageOrder(symbols: ApiSymbol[], settings: TypedocSettings): [ApiSymbol, PageKind][] {
  const order = Object.keys(PAGE_KINDS)
  return symbols
    .flatMap((symbol): [ApiSymbol, PageKind][] => {
      const kind = symbol.block ? undefined : pageKindOf(symbol, settings)
      if (!kind) return []
      const hasExports = symbol.members.some((member) => pageKindOf(member, settings))
      return (hasExports && kind !== 'namespace' ? [kind, 'namespace' as const] : [kind]).map((it) => [
        symbol,
        it,
      ])
    })
    .sort(
      ([a, kindOfA], [b, kindOfB]) =>
        order.indexOf(kindOfA) - order.indexOf(kindOfB) || a.shortName.localeCompare(b.shortName, 'en'),
    )
}

export function commonFolder(files: string[]): string {
  return ancestors(path.dirname(files[0]!)).find((it) => files.every((file) => isInside(it, file))) ?? ''
}

/** The name that `@module` gives a file, or else its path from `base`. */
function moduleName(file: string, base: string): string {
  const opening = /^(?:#!.*)?(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/.exec(readText(file))![0]
  const tagged = /(?:^|[\s*])@module[ \t]+([^\s*][^\r\n*]*)/.exec(opening)?.[1]?.trim()
  return tagged ?? relativePath(base, file).replace(/(\/index)?(\.d)?\.[cm]?[jt]sx?$/, '')
}

/** TypeDoc's name for each module, after that of its package if that has several. A lone one has none. */
export function moduleNames({ project }: Work, modules: Module[], settings: TypedocSettings): string[][] {
  const files = modules.map(({ file }) => file)
  const packages = files.map(packageOf)
  const spansPackages = new Set(packages).size > 1
  if (spansPackages && settings.entryPointStrategy !== 'resolve') {
    return files.map((file, at) => {
      const siblings = files.filter((_, other) => packages[other] === packages[at])
      const name = readManifest(packages[at]!).name ?? path.basename(packages[at]!)
      return siblings.length > 1 ? [name, moduleName(file, commonFolder(siblings))] : [name]
    })
  }
  if (files.length === 1 && !settings.alwaysCreateEntryPointModule) return [[]]
  const { basePath } = settings
  const base = basePath ? resolvePath(project, settingsFile(project.siteRoot), basePath) : commonFolder(files)
  return files.map((file) => [moduleName(file, base)])
}
