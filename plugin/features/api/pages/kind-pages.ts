// `--pages kind`: a few pages for each module, to be committed. They select by rules that cover every possible export.
import path from 'node:path'
import { claimId } from '../../../core/links/ids.ts'
import { readManifest } from '../../../core/project/manifest.ts'
import { relativePath } from '../../../core/project/paths.ts'
import { loadModule } from '../typescript/load.ts'
import type { Module } from '../../../languages/typescript/modules.ts'
import type { Work } from '../../../core/project/work.ts'
import type { ApiKind, ApiModule, ApiSymbol } from '../model.ts'
import { byName, sortKey } from '../selection.ts'
import { capital, directive, guarded, pageText, toctree, type PlannedPage } from './page-text.ts'
import { topIndex } from './index-pages.ts'
import { folderByName } from './public-modules.ts'
import { sizeEstimator, type Weigh } from './size-estimator.ts'

/** Of the megabyte that a page may have, this leaves room for the theme and for new exports. */
export const PAGE_BUDGET = 750_000
/** A module this small reads best as one page. */
const ONE_PAGE = 250_000

interface Group {
  title: string
  kinds: ApiKind[]
}

const GROUPS: Group[] = [
  { title: 'classes', kinds: ['class'] },
  { title: 'functions', kinds: ['function'] },
  { title: 'constants', kinds: ['variable', 'enum', 'event'] },
  { title: 'types', kinds: ['interface', 'type'] },
  { title: 'namespaces', kinds: ['namespace'] },
]

interface Page {
  slug: string
  title: string
  lines: string[]
  /** Whether its entries lie one heading down, under their namespace or class. */
  isNested: boolean
}

const total = (symbols: ApiSymbol[], weigh: Weigh): number =>
  symbols.reduce((sum, symbol) => sum + weigh(symbol), 0)
const slugOf = (text: string): string =>
  text
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-') ?? 'page'

/** Where to end one range and start the next so that no name falls between, if two neighbours allow it. */
function boundary(before: string, after: string): { to: string; from: string } | undefined {
  let length = 1
  while (length < after.length && before.startsWith(after.slice(0, length))) length++
  const from = after.slice(0, length)
  if (before.startsWith(from) || !/^[a-z\d_]*[b-z1-9]$/.test(from)) return undefined
  return { from, to: from.slice(0, -1) + String.fromCharCode(from.charCodeAt(length - 1) - 1) }
}

interface Range {
  from: string
  to: string
  /** Its first and last letters, or names where letters would not tell it from its neighbours. */
  title: string
}

/** Ranges for `:names:` of about equal weight, which leave no gap and are open at both ends. */
function rangesOf(symbols: ApiSymbol[], weigh: Weigh, from = ''): Range[] {
  const sorted = symbols.toSorted(byName)
  const share = total(sorted, weigh) / Math.ceil(total(sorted, weigh) / PAGE_BUDGET)
  let weight = 0
  const cuts = sorted.slice(1).flatMap((symbol, index) => {
    weight += weigh(sorted[index]!)
    const cut = boundary(sortKey(sorted[index]!.shortName), sortKey(symbol.shortName))
    // A cut after fewer letters makes a plainer rule, and is worth a page that is less even.
    return cut
      ? { ...cut, at: index + 1, weight, cost: Math.abs(weight / share - 1) + cut.from.length / 5 }
      : []
  })
  const fitting = cuts.filter((cut) => cut.weight <= PAGE_BUDGET).sort((a, b) => a.cost - b.cost)
  const cut = total(sorted, weigh) > PAGE_BUDGET ? (fitting[0] ?? cuts[0]) : undefined
  const to = cut?.to ?? ''
  const [first, last] = [sorted[0]?.shortName, sorted[(cut?.at ?? sorted.length) - 1]?.shortName]
  const title =
    from.length < 2 && to.length < 2
      ? [...new Set([from || 'a', to || 'z'])].join('–').toUpperCase()
      : `${guarded(first!)} to ${guarded(last!)}`
  return [{ from, to, title }, ...(cut ? rangesOf(sorted.slice(cut.at), weigh, cut.from) : [])]
}

/** The groups that have members. The kinds of the others go with the last, in case they come to have some. */
function groupsOf(symbols: ApiSymbol[]): Group[] {
  const isUsed = ({ kinds }: Group): boolean => symbols.some(({ kind }) => kinds.includes(kind))
  const used = GROUPS.filter(isUsed)
  const spare = GROUPS.filter((group) => !isUsed(group)).flatMap(({ kinds }) => kinds)
  return used.map((group) =>
    group === used.at(-1) ? { ...group, kinds: [...group.kinds, ...spare] } : group,
  )
}

/** The pages for the exports of a module, or for the members of `owner`. Those in `elsewhere` have other pages. */
function pagesOf(
  module: string,
  weigh: Weigh,
  members: ApiSymbol[],
  owner?: ApiSymbol,
  elsewhere: string[] = [],
): Page[] {
  const opening = owner
    ? `::: autodoc ${guarded(`${module}:${owner.name}`)}`
    : `::: automodule ${guarded(module)}`
  // Rules choose among the members of a block such as `declare global`, and not the block.
  const visible = members
    .flatMap((it) => (it.block && !it.hidden ? it.members : it))
    .filter(({ hidden }) => !hidden)
  // No range of names parts `pipe` from `pipeAsync`, so a symbol that fills half a page gets its own.
  const isHuge = (symbol: ApiSymbol): boolean =>
    weigh(symbol) >
    (symbol.kind === 'namespace' ? ONE_PAGE : symbol.members.length > 0 ? PAGE_BUDGET : PAGE_BUDGET / 2)
  const huge = visible.filter(isHuge).map(({ name }) => name)
  const apart = [...new Set([...huge, ...elsewhere])].sort()
  const rest = visible.filter(({ name }) => !apart.includes(name))
  const excluded = (kinds?: ApiKind[]): string[] => {
    const names = visible.filter((it) => apart.includes(it.name) && (!kinds || kinds.includes(it.kind)))
    const list = [...new Set(names.map(({ shortName }) => shortName))].join(', ')
    return list ? [`:exclude-members: ${guarded(list)}`] : []
  }

  const canGroup = !owner || owner.kind === 'namespace'
  const isGrouped = canGroup && total(rest, weigh) > (owner ? PAGE_BUDGET : ONE_PAGE)
  const pages = (isGrouped ? groupsOf(rest) : [undefined]).flatMap((group) => {
    const ranges = rangesOf(
      rest.filter(({ kind }) => !group || group.kinds.includes(kind)),
      weigh,
    )
    const words = [owner?.name, group?.title].filter(Boolean).join(' ') || 'exports'
    return ranges.map(({ from, to, title }): Page => {
      const span = ranges.length > 1 ? ` ${title}` : ''
      // With no rule at all, the page would repeat the module's comment from the index.
      const kinds = group?.kinds ?? (owner ? undefined : GROUPS.flatMap((it) => it.kinds))
      const rules = [kinds && `:kinds: ${kinds.join(', ')}`, span && `:names: ${guarded(`${from}-${to}`)}`]
      return {
        isNested: !!owner,
        slug: slugOf(span ? `${words} ${from || 'a'}` : words),
        title: (owner ? words.replace(owner.name, guarded) : capital(words)) + span,
        lines: [opening, ...rules.flatMap((rule) => rule || []), ...excluded(group?.kinds), ':::'],
      }
    })
  })
  const deeper = apart.flatMap((name) => {
    if (elsewhere.includes(name)) return []
    const namesakes = visible.filter((symbol) => symbol.name === name)
    return pagesOf(
      module,
      weigh,
      namesakes.flatMap((namesake) => namesake.members),
      namesakes.find(isHuge),
    )
  })
  return [...pages, ...deeper]
}

/** The pages of one module, with `index.md` first. */
export function splitModule(model: ApiModule, name = model.name, elsewhere: string[] = []): PlannedPage[] {
  const taken = new Set(['index'])
  const pages = pagesOf(name, sizeEstimator(model), model.members, undefined, elsewhere).map(
    ({ slug, title, lines, isNested }) => ({
      file: `${claimId(slug, taken)}.md`,
      title: title.replaceAll('`', ''),
      content: pageText(
        { outline: isNested ? [2, 3] : undefined },
        `# ${guarded(model.name)}: ${title}`,
        lines.join('\n'),
      ),
    }),
  )
  const index = pageText(
    {},
    `# ${guarded(model.name)}`,
    directive(`automodule ${guarded(name)}`, ':no-members:'),
    toctree('index.md', pages, ':maxdepth: 1'),
    model.members.length <= 300 && directive(`autosummary ${guarded(name)}`),
  )
  return [{ file: 'index.md', content: index }, ...pages]
}

/** The exports of a module that have pages outside the reference. */
type Elsewhere = (model: ApiModule) => string[]

async function modulePages(
  work: Work,
  module: Module,
  folder: string,
  elsewhere?: Elsewhere,
): Promise<PlannedPage[]> {
  // In a page, `../` starts at the page and not at the project's root.
  const name = module.name.startsWith('../') ? relativePath(folder, module.file) : module.name
  const model = await loadModule(work, module)
  return splitModule(model, name, elsewhere?.(model))
}

/** The pages for `modules` in the absolute `folder`, with `index.md` first. Nothing is written. */
export async function planApiPages(
  work: Work,
  modules: Module[],
  folder: string,
  elsewhere?: Elsewhere,
): Promise<PlannedPage[]> {
  if (modules.length === 1) return modulePages(work, modules[0]!, folder, elsewhere)
  const projectName = readManifest(work.project.root).name
  const taken = new Set<string>()
  const planned: PlannedPage[] = []
  const listed: { title: string; file: string }[] = []
  for (const module of modules) {
    const below = claimId(folderByName(module.name, projectName), taken)
    for (const { file, content } of await modulePages(work, module, path.join(folder, below), elsewhere))
      planned.push({ file: `${below}/${file}`, content })
    listed.push({ title: module.name, file: `${below}/index.md` })
  }
  return [topIndex('index.md', listed), ...planned]
}
