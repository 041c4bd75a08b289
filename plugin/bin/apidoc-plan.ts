// Plans the pages of a module's reference. They select by rules that cover every possible export.
import { loadModule } from '../features/api/typescript/load.ts'
import type { Module } from '../languages/typescript/modules.ts'
import type { Work } from '../core/project/work.ts'
import type { ApiKind, ApiSymbol } from '../features/api/model.ts'
import { byName, sortKey } from '../features/api/selection.ts'
import { sizeEstimator, type Weigh } from './apidoc-weight.ts'

export interface PlannedPage {
  /** From the output folder. */
  file: string
  content: string
}

/** Of the megabyte that a page may have, this leaves room for the theme and for new exports. */
const BUDGET = 750_000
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
  directive: string[]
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
const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
/** Backticks keep a formatter and the Markdown parser away from `_` and `*`. */
const guarded = (text: string): string => (/[^\w@/:., -]|_/.test(text) ? `\`${text}\`` : text)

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
  const share = total(sorted, weigh) / Math.ceil(total(sorted, weigh) / BUDGET)
  let weight = 0
  const cuts = sorted.slice(1).flatMap((symbol, index) => {
    weight += weigh(sorted[index]!)
    const cut = boundary(sortKey(sorted[index]!.shortName), sortKey(symbol.shortName))
    // A cut after fewer letters makes a plainer rule, and is worth a page that is less even.
    return cut
      ? { ...cut, at: index + 1, weight, cost: Math.abs(weight / share - 1) + cut.from.length / 5 }
      : []
  })
  const fitting = cuts.filter((cut) => cut.weight <= BUDGET).sort((a, b) => a.cost - b.cost)
  const cut = total(sorted, weigh) > BUDGET ? (fitting[0] ?? cuts[0]) : undefined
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

/** The pages for the exports of a module, or for the members of `owner`. */
function pagesOf(module: string, weigh: Weigh, members: ApiSymbol[], owner?: ApiSymbol): Page[] {
  const opening = owner
    ? `::: autodoc ${guarded(`${module}:${owner.name}`)}`
    : `::: automodule ${guarded(module)}`
  // Rules choose among the members of a block such as `declare global`, and not the block.
  const visible = members
    .flatMap((it) => (it.block && !it.hidden ? it.members : it))
    .filter(({ hidden }) => !hidden)
  // No range of names parts `pipe` from `pipeAsync`, so a symbol that fills half a page gets its own.
  const isHuge = (symbol: ApiSymbol): boolean =>
    weigh(symbol) > (symbol.kind === 'namespace' ? ONE_PAGE : symbol.members.length > 0 ? BUDGET : BUDGET / 2)
  const apart = [...new Set(visible.filter(isHuge).map(({ name }) => name))].sort()
  const rest = visible.filter(({ name }) => !apart.includes(name))
  const excluded = (kinds?: ApiKind[]): string[] => {
    const names = visible.filter((it) => apart.includes(it.name) && (!kinds || kinds.includes(it.kind)))
    const list = [...new Set(names.map(({ shortName }) => shortName))].join(', ')
    return list ? [`:exclude-members: ${guarded(list)}`] : []
  }

  const canGroup = !owner || owner.kind === 'namespace'
  const isGrouped = canGroup && total(rest, weigh) > (owner ? BUDGET : ONE_PAGE)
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
        directive: [opening, ...rules.flatMap((rule) => rule || []), ...excluded(group?.kinds), ':::'],
      }
    })
  })
  const deeper = apart.flatMap((name) => {
    const facets = visible.filter((symbol) => symbol.name === name)
    return pagesOf(
      module,
      weigh,
      facets.flatMap((facet) => facet.members),
      facets.find(isHuge),
    )
  })
  return [...pages, ...deeper]
}

/** The pages that document a module, with `index.md` first. `name` is how they refer to it. Nothing is written. */
export async function planApiPages(
  work: Work,
  module: Module,
  name: string = module.name,
): Promise<PlannedPage[]> {
  const model = await loadModule(work, module)
  const { members } = model
  const taken = new Set(['index'])
  const pages = pagesOf(name, sizeEstimator(model), members).map(({ slug, title, directive, isNested }) => {
    let unique = slug
    for (let count = 2; taken.has(unique); count++) unique = `${slug}-${count}`
    taken.add(unique)
    const settings = isNested ? '---\noutline: [2, 3]\n---\n\n' : ''
    return { file: `${unique}.md`, content: `${settings}# ${title}\n\n${directive.join('\n')}\n` }
  })
  const index = [
    `# ${guarded(module.name)}\n`,
    `::: automodule ${guarded(name)}\n:no-members:\n:::\n`,
    `::: toctree\n:maxdepth: 1\n\n\`\`\`\n${pages.map(({ file }) => `./${file}`).join('\n')}\n\`\`\`\n\n:::\n`,
    ...(members.length <= 300 ? [`::: autosummary ${guarded(name)}\n:::\n`] : []),
  ]
  return [{ file: 'index.md', content: index.join('\n') }, ...pages]
}
