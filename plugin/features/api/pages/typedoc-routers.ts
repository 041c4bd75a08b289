// Where typedoc-plugin-markdown puts each page. bin/typedoc-urls.test.ts holds this against the real thing.
import path from 'node:path'
import { readManifest } from '../../../core/project/manifest.ts'
import { isFile } from '../../../core/project/paths.ts'
import type { Work } from '../../../core/project/work.ts'
import { packageOf } from './public-modules.ts'
import type { TypedocSettings } from './settings.ts'
import { PAGE_KINDS, commonFolder, isBefore28, type PageKind } from './typedoc-paths.ts'

const READMES = ['README.md', 'readme.md', 'Readme.md']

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

/** A module, a namespace or a symbol that has a page. */
export interface Routed {
  kind: PageKind | 'module'
  /** TypeDoc's names of the module, as `moduleNames` gives them. */
  module: string[]
  /** The namespaces around a symbol, and then its own name. */
  names: string[]
  /** Whether it holds a namespace. */
  hasNamespaces: boolean
  /** Its first `@category` or `@group`. */
  category?: string
}

/** The routers that the Markdown plugin adds. */
function pluginPath(page: Routed, settings: TypedocSettings, entry: string, projectName: string): string {
  const { kind, module, names } = page
  const { router, entryModule, flattenOutputFiles, excludeScopesInPaths } = settings
  const isEntry = entryModule !== undefined && module.at(-1) === entryModule
  const isOneFile = router === 'module' && !page.hasNamespaces
  const [namespaces, name] = [names.slice(0, -1), names.at(-1)!]

  function nested(): string {
    if (kind === 'module' && isEntry) return `${fileName(module[0]!)}/${entry}`
    const own = module.map(fileName).join('/')
    if (kind === 'module') return isOneFile ? own : `${own}/${entry}`
    const around = kind === 'namespace' ? names : namespaces
    // Since 0.28, the namespaces of a lone module lie under the project's name, or under its scope.
    const above = isBefore28(settings) ? '' : fileName(projectName).replace(/\/[^/]+$/, '')
    const isMoved = isEntry && router !== 'module' && !isBefore28(settings)
    const beside = module.length > 1 ? fileName(module[0]!) : entry
    const top = around.length === 0 ? own : isMoved ? beside : own || above
    const folder = path.posix.join(top, ...around.flatMap((it) => ['namespaces', fileName(it)]))
    if (kind === 'namespace') return isOneFile ? folder : `${folder}/${entry}`
    return path.posix.join(folder, PAGE_KINDS[kind].folder, fileName(name))
  }
  if (!flattenOutputFiles) return excludeScopesInPaths ? nested().replace(/^@[^/]*\//, '') : nested()
  const parts = kind === 'module' ? module : [...module, ...namespaces, PAGE_KINDS[kind].word, name]
  const flat = safe(parts.join('.').replaceAll('/', '.'))
  return excludeScopesInPaths ? flat.replace(/^@[^.]*\./, '') : flat
}

const CORE_FOLDERS: Partial<Record<Routed['kind'], string>> = {
  module: 'modules',
  namespace: 'modules',
  enum: 'enums',
  type: 'types',
}

const normalized = (name: string): string =>
  name.replace(/[^\w()+,.\u00a0-\uffff-]/g, '_').replace(/^\.\.?$/, '_')
const folders = (name: string): string => name.split('/').map(normalized).join('/')

/** TypeDoc's own routers. */
function corePath({ kind, module, names, category }: Routed, router: string): string {
  const parts = [...module, ...names]
  if (router.startsWith('structure')) return parts.map(folders).join('/')
  const { folder = '', group = 'Modules' } = kind === 'module' ? {} : PAGE_KINDS[kind]
  const above = { group: category ?? group, category: category ?? 'Other' }[router]
  return `${folders(above ?? CORE_FOLDERS[kind] ?? folder)}/${parts.map(normalized).join('.')}`
}

export interface TypedocRouter {
  top: string
  /** Where TypeDoc lists the exports, if a README has the top page. */
  list?: string
  /** Whether a kind of symbol has a page to itself, or is on that of its module. */
  hasPage(kind: PageKind): boolean
  /** Each call takes a file name, so the order of the calls matters where two differ only in case. */
  fileOf(page: Routed): string
}

/** `files` are the entry points, and `names` TypeDoc's names for them. */
export function typedocRouter(
  { project }: Work,
  settings: TypedocSettings,
  files: string[],
  names: string[][],
): TypedocRouter {
  const { router = 'member', readme, entryModule, membersWithOwnFile } = settings
  const isCore = router !== 'member' && router !== 'module'
  const entry = stem(settings.entryFileName ?? 'index')
  const taken = new Set<string>()
  function claim(name: string, end = ''): string {
    let free = name
    for (let count = 1; taken.has(free.toLowerCase()); count++) free = `${name}-${count}`
    taken.add(free.toLowerCase())
    return `${free}${end}.md`
  }

  // TypeDoc takes the name and the README of the package that holds the entry points, which may not be the site's.
  const home = packageOf(path.join(commonFolder(files), 'index.ts'))
  const projectName = settings.name ?? readManifest(home).name ?? 'Documentation'
  const hasReadme = readme
    ? readme !== 'none'
    : [home, project.root].some((it) => READMES.some((name) => isFile(path.join(it, name))))
  const isTop = (module: string[]): boolean =>
    module.length === 0 || (!isCore && module.length === 1 && module[0] === entryModule)
  const hasModules = names[0]!.length > 0
  const ownList = settings.entryPointStrategy === 'packages' ? 'packages' : hasModules ? 'modules' : 'globals'
  const listName = stem(settings.modulesFileName ?? (isCore ? 'modules' : ownList))
  const top = claim(entry)
  // Beside an entry module, it is the README that gets the second page.
  const list = hasReadme ? claim(hasModules && names.some(isTop) ? entry : listName) : undefined
  const hasPage = (kind: PageKind): boolean =>
    isCore ||
    kind === 'namespace' ||
    (router === 'member' &&
      (membersWithOwnFile?.includes(kind === 'enum' ? 'Enum' : PAGE_KINDS[kind].word) ?? true))
  // What has no page of its own is where TypeDoc lists the exports.
  const isOnList = !hasModules && !(Object.keys(PAGE_KINDS) as PageKind[]).every(hasPage)
  return {
    top,
    list,
    hasPage,
    fileOf(page) {
      if (page.kind === 'module' && isTop(page.module)) return isOnList && list ? list : top
      if (isCore) return claim(corePath(page, router), router.endsWith('-dir') ? `/${entry}` : '')
      return claim(pluginPath(page, settings, entry, projectName))
    },
  }
}
