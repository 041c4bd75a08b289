// Where typedoc-plugin-markdown puts each page. bin/typedoc-urls.test.ts holds this against the real thing.
import path from 'node:path'
import { readManifest } from '../../../core/project/manifest.ts'
import { ancestors, isFile, isInside, relativePath } from '../../../core/project/paths.ts'
import { resolvePath } from '../../../core/project/project.ts'
import { readText } from '../../../core/project/text-file.ts'
import type { Work } from '../../../core/project/work.ts'
import type { Module } from '../../../languages/typescript/modules.ts'
import type { ApiKind, ApiSymbol } from '../model.ts'
import { packageOf } from './public-modules.ts'
import { settingsFile, type TypedocSettings } from './settings.ts'

/** In TypeDoc's order, which decides who gets a file name that two symbols want. */
export const PAGE_KINDS = {
  namespace: { folder: 'namespaces', word: 'Namespace', title: 'Namespaces' },
  enum: { folder: 'enumerations', word: 'Enumeration', title: 'Enums' },
  class: { folder: 'classes', word: 'Class', title: 'Classes' },
  interface: { folder: 'interfaces', word: 'Interface', title: 'Interfaces' },
  type: { folder: 'type-aliases', word: 'TypeAlias', title: 'Types' },
  variable: { folder: 'variables', word: 'Variable', title: 'Variables' },
  function: { folder: 'functions', word: 'Function', title: 'Functions' },
} satisfies Partial<Record<ApiKind, object>>

export type PageKind = keyof typeof PAGE_KINDS

const isBefore28 = ({ version = '' }: TypedocSettings): boolean => Number(/^0\.(\d+)/.exec(version)?.[1]) < 28

/** The kind that TypeDoc takes a symbol for, if that gets a page. */
export function pageKindOf({ kind, isComputed }: ApiSymbol, settings: TypedocSettings): PageKind | undefined {
  if (isComputed && !(kind === 'function' && isBefore28(settings))) return 'variable'
  return Object.hasOwn(PAGE_KINDS, kind) ? (kind as PageKind) : undefined
}

function commonFolder(files: string[]): string {
  return ancestors(path.dirname(files[0]!)).find((it) => files.every((file) => isInside(it, file))) ?? ''
}

/** The name that `@module` gives a file, or else its path from `base`. */
function moduleName(file: string, base: string): string {
  const opening = /^(?:#!.*)?(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/.exec(readText(file))![0]
  const tagged = /(?:^|[\s*])@module[ \t]+([^\s*][^\r\n*]*)/.exec(opening)?.[1]?.trim()
  return tagged ?? relativePath(base, file).replace(/(\/index)?(\.d)?\.[cm]?[jt]sx?$/, '')
}

/** TypeDoc's name for each module. It is empty for a lone one, whose pages lie at the top. */
export function moduleNames({ project }: Work, modules: Module[], settings: TypedocSettings): string[] {
  const files = modules.map(({ file }) => file)
  const packages = files.map(packageOf)
  const spansPackages = new Set(packages).size > 1
  if (spansPackages && settings.entryPointStrategy !== 'resolve') {
    return files.map((file, at) => {
      const siblings = files.filter((_, other) => packages[other] === packages[at])
      const name = readManifest(packages[at]!).name ?? path.basename(packages[at]!)
      return siblings.length > 1 ? `${name}/${moduleName(file, commonFolder(siblings))}` : name
    })
  }
  if (files.length === 1 && !settings.alwaysCreateEntryPointModule) return ['']
  const { basePath } = settings
  const base = basePath ? resolvePath(project, settingsFile(project.siteRoot), basePath) : commonFolder(files)
  return files.map((file) => moduleName(file, base))
}

/** Brackets would make a dynamic route of the page, and the rest cannot be in a URL or a file's name. */
const safe = (name: string): string =>
  name
    .replace(/[#?\\"*|:[\]%]/g, '')
    .replace(/[<> ]/g, '-')
    .split('/')
    .filter((part) => part !== '.' && part !== '..')
    .join('/')

const fileName = (name: string): string => safe(name).replace(/^_+|_+$/g, '') || safe(name) || '_'
const stem = (name: string): string => safe(name).replace(/\.mdx?$/, '')

/** Where a symbol is: its module by TypeDoc's name, then the namespaces around it. */
export interface Scope {
  module: string
  namespaces: string[]
}

/** Each call takes a file name, so the order of the calls matters where two differ only in case. */
export interface TypedocPaths {
  top: string
  /** Where TypeDoc lists the exports, if a README has the top page. */
  list?: string
  ofModule(name: string): string
  ofSymbol(scope: Scope, kind: PageKind, name: string): string
}

export function typedocPaths(
  { project }: Work,
  settings: TypedocSettings,
  hasModules: boolean,
): TypedocPaths {
  const { flattenOutputFiles, excludeScopesInPaths, readme } = settings
  const entry = stem(settings.entryFileName ?? 'index')
  const taken = new Set<string>()
  function claim(wanted: string): string {
    const name = excludeScopesInPaths
      ? wanted.replace(flattenOutputFiles ? /^@[^.]*\./ : /^@[^/]*\//, '')
      : wanted
    let free = name
    for (let count = 1; taken.has(free.toLowerCase()); count++) free = `${name}-${count}`
    taken.add(free.toLowerCase())
    return `${free}.md`
  }
  const flat = (parts: string[]): string => safe(parts.filter(Boolean).join('.').replaceAll('/', '.'))

  function folderOf({ module, namespaces }: Scope): string {
    const projectName = settings.name ?? readManifest(project.root).name ?? 'Documentation'
    // Since 0.28, the namespaces of a lone module lie under the project's name, or under its scope.
    const isUnderProject = namespaces.length > 0 && !isBefore28(settings)
    const top = module
      ? fileName(module)
      : isUnderProject
        ? fileName(projectName).replace(/\/[^/]+$/, '')
        : ''
    return path.posix.join(top, ...namespaces.flatMap((name) => ['namespaces', fileName(name)]))
  }

  const hasReadme = readme ? readme !== 'none' : isFile(path.join(project.root, 'README.md'))
  const listName =
    settings.entryPointStrategy === 'packages' ? 'packages' : hasModules ? 'modules' : 'globals'
  return {
    top: claim(entry),
    list: hasReadme ? claim(stem(settings.modulesFileName ?? listName)) : undefined,
    ofModule: (name) => claim(flattenOutputFiles ? flat([name]) : `${fileName(name)}/${entry}`),
    ofSymbol(scope, kind, name) {
      const { folder, word } = PAGE_KINDS[kind]
      if (flattenOutputFiles) return claim(flat([scope.module, ...scope.namespaces, word, name]))
      if (kind !== 'namespace') return claim(path.posix.join(folderOf(scope), folder, fileName(name)))
      return claim(`${folderOf({ ...scope, namespaces: [...scope.namespaces, name] })}/${entry}`)
    },
  }
}
