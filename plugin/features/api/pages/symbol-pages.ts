// `--pages symbol`: a page for each symbol, where typedoc-plugin-markdown has it.
import type { Work } from '../../../core/project/work.ts'
import type { ApiSymbol } from '../model.ts'
import { exclusionOption, nameOn, topIndex } from './index-pages.ts'
import {
  directive,
  guarded,
  linkFrom,
  listDirective,
  pageText,
  toctree,
  type PlannedPage,
} from './page-text.ts'
import type { ReferenceModule } from './reference-modules.ts'
import type { TypedocSettings } from './settings.ts'
import {
  PAGE_KINDS,
  moduleNames,
  pageKindOf,
  typedocPaths,
  type PageKind,
  type Scope,
} from './typedoc-paths.ts'

const DIRECTIVES: Record<string, string> = {
  namespace: 'autonamespace',
  enum: 'autoenum',
  class: 'autoclass',
  interface: 'autointerface',
  type: 'autotype',
  variable: 'autodata',
  function: 'autofunction',
}

/** What a reader looks for first comes first. */
const SIDEBAR_ORDER: PageKind[] = ['class', 'function', 'variable', 'enum', 'interface', 'type', 'namespace']

interface Listed {
  title: string
  file: string
}

interface SymbolPage extends Listed {
  symbol: ApiSymbol
  kind: PageKind
}

/** The symbols that get a page. A class or a function that is also a namespace gets two. */
function pageSymbols(symbols: ApiSymbol[], settings: TypedocSettings): [ApiSymbol, PageKind][] {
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

function sidebarLists(file: string, pages: SymbolPage[]): string[] {
  return SIDEBAR_ORDER.flatMap((kind) => {
    const own = pages.filter(
      ({ symbol, ...page }) => (page.kind === 'namespace' ? page : symbol).kind === kind,
    )
    const items = own.toSorted(
      (a, b) =>
        Number(a.title.startsWith('_')) - Number(b.title.startsWith('_')) ||
        a.title.localeCompare(b.title, 'en'),
    )
    return items.length > 0 ? toctree(file, items, `:caption: ${PAGE_KINDS[kind].title}`, ':hidden:') : []
  })
}

export function symbolPages(
  work: Work,
  folder: string,
  modules: ReferenceModule[],
  settings: TypedocSettings,
): PlannedPage[] {
  const names = moduleNames(work, modules, settings)
  const hasModules = names[0] !== ''
  const paths = typedocPaths(work, settings, hasModules)
  const internal = settings.excludeInternal === false && ':internal-members:'
  const planned: PlannedPage[] = []
  /** The declarations that have a page, so that search finds one that several modules export once. */
  const seen = new Set<string>()

  function addSymbols(
    module: ReferenceModule,
    scope: Scope,
    symbols: ApiSymbol[],
    trail: Listed[],
  ): SymbolPage[] {
    return pageSymbols(symbols.filter(module.shows), settings).map(([symbol, kind]) => {
      const { name, shortName, declaredName, keys, aliasOf } = symbol
      const file = paths.ofSymbol(scope, kind, shortName)
      const title = (shortName === 'default' && declaredName) || shortName
      const moduleName = nameOn(work.project, folder, file, module)
      const opening = `${DIRECTIVES[symbol.kind]} ${guarded(`${moduleName}:${name}`)}`
      const key = `${kind} ${keys[0] ?? file}`
      const frontMatter = {
        title:
          guarded(name.replace(/^default$/, title)) + (hasModules ? ` · ${guarded(trail[0]!.title)}` : ''),
        search: seen.has(key) || aliasOf !== undefined ? false : undefined,
      }
      seen.add(key)
      const crumbs = trail.map((above) => linkFrom(file, above.title, above.file)).join(' › ')

      if (kind !== 'namespace') {
        const options = [':heading-level: 1', ':inherited-members:', ':typedoc-anchors:', internal]
        planned.push({ file, content: pageText(frontMatter, crumbs, directive(opening, ...options)) })
        return { symbol, kind, file, title }
      }
      const inner = { ...scope, namespaces: [...scope.namespaces, shortName] }
      const below = addSymbols(module, inner, symbol.members, [...trail, { title, file }])
      const members = [...new Set(below.map((page) => page.symbol.name))]
      const content = pageText(
        frontMatter,
        crumbs,
        symbol.kind === 'namespace'
          ? directive(opening, ':heading-level: 1', ':inherited-members:', ':no-members:')
          : `# ${guarded(name)}`,
        members.length > 0 &&
          listDirective(`autosummary ${guarded(moduleName)}`, [':inherited-members:'], members),
        ...sidebarLists(file, below),
      )
      planned.push({ file, content })
      return { symbol, kind, file, title }
    })
  }

  function exportList(module: ReferenceModule, file: string): string {
    const opening = `autosummary ${guarded(nameOn(work.project, folder, file, module))}`
    return directive(opening, ':inherited-members:', internal, exclusionOption(module, module.model.members))
  }

  const listed = modules.map((module, at) => {
    const file = hasModules ? paths.ofModule(names[at]!) : paths.top
    const title = /\.[cm]?[jt]sx?$/.test(module.name) ? names[at] || settings.name || 'API' : module.name
    const { members } = module.model
    const pages = addSymbols(module, { module: names[at]!, namespaces: [] }, members, [{ title, file }])
    // What has no page of its own, such as `declare global`.
    const rest = members.filter((it) => module.shows(it) && !pages.some(({ symbol }) => symbol === it))
    const restOption = `:members: ${guarded([...new Set(rest.map(({ name }) => name))].join(', '))}`
    const opening = `automodule ${guarded(nameOn(work.project, folder, file, module))}`
    const content = pageText(
      {},
      `# ${guarded(title)}`,
      directive(opening, ':inherited-members:', rest.length > 0 ? restOption : ':no-members:'),
      exportList(module, file),
      ...sidebarLists(file, pages),
    )
    planned.push({ file, content })
    return { title, file }
  })

  if (hasModules) planned.push(topIndex(paths.top, listed))
  if (paths.list) {
    const file = paths.list
    const list = hasModules
      ? listed.map((module) => `- ${linkFrom(file, module.title, module.file)}`).join('\n')
      : exportList(modules[0]!, file)
    const title = hasModules ? 'Modules' : `${guarded(listed[0]!.title)}: exports`
    planned.push({ file, content: pageText({ search: false }, `# ${title}`, list) })
  }
  return planned
}
