// `--pages symbol`: a page for each symbol, where typedoc-plugin-markdown has it.
import type { Work } from '../../../core/project/work.ts'
import type { ApiSymbol } from '../model.ts'
import { categoriesOf } from '../selection.ts'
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
import { PAGE_KINDS, inPageOrder, moduleNames, type PageKind } from './typedoc-paths.ts'
import { typedocRouter, type Routed } from './typedoc-routers.ts'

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

const moduleList = (file: string, modules: Listed[]): string =>
  modules.map((module) => `- ${linkFrom(file, module.title, module.file)}`).join('\n')

export function symbolPages(
  work: Work,
  folder: string,
  modules: ReferenceModule[],
  settings: TypedocSettings,
): PlannedPage[] {
  const names = moduleNames(work, modules, settings)
  const hasModules = names[0]!.length > 0
  const files = modules.map(({ file }) => file)
  const router = typedocRouter(work, settings, files, names)
  const anchors = `:typedoc-anchors: ${guarded(settings.anchorPrefix ?? '')}`.trim()
  const internal = settings.excludeInternal === false && ':internal-members:'
  const planned: PlannedPage[] = []
  /** The declarations that have a page, so that search finds one that several modules export once. */
  const seen = new Set<string>()

  // To TypeDoc, `export * as name` of another entry point is a link, and no namespace.
  const moduleKeys = new Set(modules.flatMap(({ model }) => model.keys))
  const hasNamespaces = (module: ReferenceModule, symbols: ApiSymbol[]): boolean =>
    inPageOrder(symbols.filter(module.shows), settings).some(
      ([{ keys }, kind]) => kind === 'namespace' && !keys.some((key) => moduleKeys.has(key)),
    )

  /** The options that show what has no page of its own, such as `declare global`. */
  function restOptions(
    module: ReferenceModule,
    symbols: ApiSymbol[],
    pages: SymbolPage[],
  ): (string | false)[] {
    const paged = new Set(
      pages.flatMap(({ symbol, kind }) => (kind !== 'namespace' || symbol.kind === kind ? symbol : [])),
    )
    const rest = new Set(symbols.flatMap((it) => (module.shows(it) && !paged.has(it) ? it.name : [])))
    return rest.size > 0
      ? [`:members: ${guarded([...rest].join(', '))}`, anchors, internal]
      : [':no-members:']
  }

  function addSymbols(
    module: ReferenceModule,
    scope: Pick<Routed, 'module' | 'names'>,
    symbols: ApiSymbol[],
    trail: Listed[],
  ): SymbolPage[] {
    const own = inPageOrder(symbols.filter(module.shows), settings).filter(([, kind]) => router.hasPage(kind))
    return own.map(([symbol, kind]) => {
      const { name, shortName, declaredName, keys, aliasOf } = symbol
      const inner = { ...scope, names: [...scope.names, shortName] }
      const [category] = categoriesOf(symbol)
      const file = router.fileOf({
        ...inner,
        kind,
        category,
        hasNamespaces: hasNamespaces(module, symbol.members),
      })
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
        const options = [':heading-level: 1', ':inherited-members:', anchors, internal]
        planned.push({ file, content: pageText(frontMatter, crumbs, directive(opening, ...options)) })
        return { symbol, kind, file, title }
      }
      const below = addSymbols(module, inner, symbol.members, [...trail, { title, file }])
      const shown = inPageOrder(symbol.members.filter(module.shows), settings)
      const members = [...new Set(shown.map(([{ name }]) => name))]
      const rest = restOptions(module, symbol.members, below)
      const content = pageText(
        frontMatter,
        crumbs,
        symbol.kind === 'namespace'
          ? directive(opening, ':heading-level: 1', ':inherited-members:', ...new Set([...rest, anchors]))
          : `# ${guarded(name)}`,
        members.length > 0 &&
          listDirective(`autosummary ${guarded(moduleName)}`, [':inherited-members:'], members),
        ...sidebarLists(file, below),
      )
      planned.push({ file, content })
      return { symbol, kind, file, title }
    })
  }

  function exportList(module: ReferenceModule, file: string, hasAnchors = true): string {
    const opening = `autosummary ${guarded(nameOn(work.project, folder, file, module))}`
    const excluded = exclusionOption(module, module.model.members)
    return directive(opening, ':inherited-members:', hasAnchors && ':typedoc-anchors:', internal, excluded)
  }

  // A package with several modules has a page of its own, unless its entry module takes that.
  const packages = [...new Set(names.flatMap((parts) => (parts.length > 1 ? parts[0]! : [])))]
    .filter((name) => !names.some((parts) => parts[0] === name && parts[1] === settings.entryModule))
    .map((name) => ({
      name,
      file: router.fileOf({ kind: 'module', module: [name], names: [], hasNamespaces: true }),
    }))
  const listed = modules.map((module, at) => {
    const { members, comment } = module.model
    const scope = { module: names[at]!, names: [] }
    const category = comment.categories?.[0]
    const file = router.fileOf({
      ...scope,
      kind: 'module',
      category,
      hasNamespaces: hasNamespaces(module, members),
    })
    const title = /\.[cm]?[jt]sx?$/.test(module.name)
      ? names[at]!.join('/') || settings.name || 'API'
      : module.name
    return { module, title, file, pages: addSymbols(module, scope, members, [{ title, file }]) }
  })
  for (const { module, title, file, pages } of listed) {
    const opening = `automodule ${guarded(nameOn(work.project, folder, file, module))}`
    const rest = restOptions(module, module.model.members, pages)
    // The entry module has the top page, and so lists the others.
    const others = file === router.top ? listed.filter((it) => it.file !== file) : []
    const content = pageText(
      {},
      `# ${guarded(title)}`,
      directive(opening, ':inherited-members:', ...rest),
      (pages.length > 0 || rest.length === 1) && exportList(module, file, rest.length === 1),
      ...sidebarLists(file, pages),
      others.length > 0 && toctree(file, others, ':caption: Modules', ':maxdepth: 1'),
    )
    planned.push({ file, content })
  }

  if (!listed.some(({ file }) => file === router.top)) planned.push(topIndex(router.top, listed))
  for (const { name, file } of packages) {
    const own = listed.filter((_, at) => names[at]![0] === name)
    planned.push({ file, content: pageText({ search: false }, `# ${guarded(name)}`, moduleList(file, own)) })
  }
  if (router.list && listed[0]!.file !== router.list) {
    const file = router.list
    const list = hasModules ? moduleList(file, listed) : exportList(modules[0]!, file)
    const title = hasModules ? 'Modules' : `${guarded(listed[0]!.title)}: exports`
    planned.push({ file, content: pageText({ search: false }, `# ${title}`, list) })
  }
  return planned
}
