// Sorts a module's exports by what they are about: their category, or else their source file.
import { posix } from 'node:path'
import { groupBy } from '../../../core/group-by.ts'
import { claimId, slug } from '../../../core/links/ids.ts'
import { allSymbols, type ApiModule, type ApiSymbol } from '../model.ts'
import { originalOf } from '../objects.ts'
import { byName, categoriesOf, ordered } from '../selection.ts'
import { capital } from './page-text.ts'
import { sizeEstimator } from './size-estimator.ts'

export interface Subject {
  title: string
  /** Its page's name, and what `:subject:` takes. */
  id: string
  symbols: ApiSymbol[]
  /** It is one namespace that is too long for a page, and so has subjects of its own. */
  isDivided?: boolean
}

/** In bytes of HTML: about two screens, ten and fifteen. */
const SMALL = 15_000
const LARGE = 150_000
const TOO_LARGE = 220_000
const OTHERS = 'Other exports'

/** Names of files and folders that say nothing of what is in them. */
const VAGUE = /^(?:\.*|index|main|mod|src|source|lib|dist|internals?|node_modules|v\d+|.*\.d)$/i

const isType = ({ kind }: ApiSymbol): boolean => kind === 'interface' || kind === 'type'
const words = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])|[-_.]+/g, ' ').trim()
const titleOf = (name: string): string => capital(words(name).toLowerCase())

/** The declarations that a symbol's signatures and members name. */
const namedBy = (symbol: ApiSymbol): string[] =>
  allSymbols([symbol])
    .flatMap(({ code, signatures }) => [code, ...signatures.map((it) => it.code)])
    .flatMap((code) => code?.links.flatMap(({ keys }) => keys) ?? [])

/** Each symbol → the one that it is shown with: the class that it is named after, or the only user of a type. */
function leadersOf(module: ApiModule, symbols: ApiSymbol[]): Map<ApiSymbol, ApiSymbol> {
  const follows = new Map<ApiSymbol, ApiSymbol>()
  const leaderOf = (symbol: ApiSymbol): ApiSymbol =>
    follows.has(symbol) ? leaderOf(follows.get(symbol)!) : symbol
  function follow(symbol: ApiSymbol, other: ApiSymbol | undefined): void {
    if (!other || follows.has(symbol) || leaderOf(other) === symbol) return
    if (categoriesOf(symbol).length === 0) follows.set(symbol, other)
  }
  const classes = symbols.filter(({ kind }) => kind === 'class').sort((a, b) => b.name.length - a.name.length)
  const users = new Map<string, Set<ApiSymbol>>()
  for (const symbol of symbols) {
    for (const key of namedBy(symbol)) users.set(key, (users.get(key) ?? new Set()).add(symbol))
    const original = originalOf(module, symbol)
    follow(symbol, original && symbols.includes(original) ? original : undefined)
    follow(
      symbol,
      symbols.find((it) => it.name === symbol.name && !isType(it)),
    )
    const bases = symbol.kind === 'class' ? (symbol.bases ?? []) : []
    follow(
      symbol,
      classes.find(
        ({ shortName }) => symbol.name.endsWith(shortName) && bases.some(({ name }) => name === shortName),
      ),
    )
    if (symbol.kind !== 'class')
      follow(
        symbol,
        classes.find(({ name }) => words(symbol.name).startsWith(`${words(name)} `)),
      )
  }
  // A type that moves may leave another with one user.
  for (let before = -1; before !== follows.size;) {
    before = follows.size
    for (const type of symbols.filter(isType)) {
      const leaders = new Set(type.keys.flatMap((key) => [...(users.get(key) ?? [])]).map(leaderOf))
      leaders.delete(type)
      if (leaders.size === 1) follow(type, [...leaders][0])
    }
  }
  return new Map(symbols.map((symbol) => [symbol, leaderOf(symbol)]))
}

/** A symbol and those that follow it. They are parted only if they are too much for one page. */
interface Family {
  leader: ApiSymbol
  symbols: ApiSymbol[]
  weight: number
}

const weightOf = (families: Family[]): number => families.reduce((sum, { weight }) => sum + weight, 0)
const isMajor = ({ leader }: Family): boolean => leader.kind === 'class' || leader.kind === 'namespace'

const isLoneNamespace = ({ leader, symbols }: Family): boolean =>
  leader.kind === 'namespace' && !leader.block && symbols.length === 1

function nameOfPlace(place: string): string {
  const parts = place.replace(/(\.d)?\.\w+$/, '').split('/')
  const name = parts.findLast((part) => !VAGUE.test(part))
  return name ? titleOf(name) : OTHERS
}

/** Groups by file. A file that is too small for a page joins the other small ones of its folder, and so upwards. */
function byPlace(families: Family[], total: number): [string, Family[]][] {
  const fileOf = ({ leader }: Family): string => leader.source?.file ?? ''
  const files = families.map(fileOf).filter((file) => !/^\.\.\/|node_modules\//.test(file))
  let top = posix.dirname(files[0] ?? '')
  while (top !== '.' && !files.every((file) => file.startsWith(`${top}/`))) top = posix.dirname(top)
  const open = groupBy(families, (family) =>
    files.includes(fileOf(family)) ? posix.relative(top, fileOf(family)) || '.' : '.',
  )
  const depthOf = (place: string): number => (place === '.' ? 0 : place.split('/').length)
  const done: [string, Family[]][] = []
  while (open.size > 0) {
    const [place, group] = [...open].reduce((a, b) => (depthOf(b[0]) > depthOf(a[0]) ? b : a))
    open.delete(place)
    const major = group.filter(isMajor)
    const isWorthAPage =
      weightOf(group) >= SMALL && (group.length > 1 || major.length > 0 || !isCrowded(place))
    if (isWorthAPage || place === '.') {
      const [main] = group.length === 1 ? group : major.length === 1 && /\.\w+$/.test(place) ? major : []
      const name = place === '.' ? undefined : (main?.leader.declaredName ?? main?.leader.shortName)
      done.push([name ?? (place === '.' && group.length === total ? 'Exports' : nameOfPlace(place)), group])
    } else open.set(posix.dirname(place), [...(open.get(posix.dirname(place)) ?? []), ...group])
  }
  return done

  /** A folder with a file for each of many functions is one subject, however long their comments are. */
  function isCrowded(place: string): boolean {
    const folder = posix.dirname(posix.join(top, place))
    return new Set(files.filter((file) => posix.dirname(file) === folder)).size > 8
  }
}

/** Parts a subject that is too long to scan: its largest families get pages, and the rest go by the alphabet. */
function split(
  title: string,
  families: Family[],
  weigh: (symbol: ApiSymbol) => number,
): [string, Family[]][] {
  if (weightOf(families) <= TOO_LARGE) return [[title, families]]
  if (families.length === 1) {
    const [{ leader, symbols }] = families as [Family]
    const alone = (symbol: ApiSymbol): Family => ({
      leader: symbol,
      symbols: [symbol],
      weight: weigh(symbol),
    })
    const own = symbols.filter(({ name }) => name === leader.name)
    const rest = symbols.filter((symbol) => !own.includes(symbol)).map(alone)
    if (weightOf(rest) < LARGE / 2) return [[title, families]]
    return [[title, own.map(alone)], ...split(`Types for ${title}`, rest, weigh)]
  }
  const large = families.filter(({ weight }) => weight > LARGE / 2)
  const rest = families.filter((it) => !large.includes(it)).sort((a, b) => byName(a.leader, b.leader))
  const count = Math.ceil(weightOf(rest) / LARGE)
  let before = 0
  const ranges = groupBy(
    rest,
    ({ weight }) => `${Math.floor((((before += weight) - weight) / weightOf(rest)) * count)}`,
  )
  const span = (range: Family[]): string =>
    `${title}: ${range[0]!.leader.shortName} to ${range.at(-1)!.leader.shortName}`
  // Those are called after what they hold.
  const isFewOthers = (range: Family[]): boolean => title === OTHERS && range.length <= 3
  return [
    ...large.flatMap((family) => split(family.leader.shortName, [family], weigh)),
    ...[...ranges.values()].map((range): [string, Family[]] => [
      count > 1 && !isFewOthers(range) ? span(range) : title,
      range,
    ]),
  ]
}

/** What no file or folder names is called after its largest functions and classes. */
function titleFrom(families: Family[]): string {
  const names = families
    .toSorted((a, b) => Number(isType(a.leader)) - Number(isType(b.leader)) || b.weight - a.weight)
    .map(({ leader }) => leader.declaredName ?? leader.shortName)
  const shown = names.length > 3 ? [...names.slice(0, 2), 'more'] : names
  return shown.join(', ').replace(/, (?=[^,]*$)/, ' and ')
}

function findSubjects(module: ApiModule, members: ApiSymbol[]): Subject[] {
  const weigh = sizeEstimator(module)
  const visible = members.filter(({ hidden }) => !hidden)
  const leaders = leadersOf(module, visible)
  const families = ordered([...new Set(leaders.values())], 'groupwise').map((leader): Family => {
    const others = visible.filter((symbol) => symbol !== leader && leaders.get(symbol) === leader)
    const symbols = [leader, ...ordered(others, 'groupwise')]
    return { leader, symbols, weight: symbols.reduce((sum, symbol) => sum + weigh(symbol), 0) }
  })
  const categories = groupBy(families, ({ leader }) => categoriesOf(leader)[0]?.toLowerCase() ?? '')
  const named = [...categories].flatMap(([key, group]): [string, Family[]][] =>
    key ? [[capital(categoriesOf(group[0]!.leader)[0]!), group]] : byPlace(group, families.length),
  )
  const taken = new Set(['index'])
  // Two files of one name, such as `types.ts`, are one subject.
  return [...groupBy(named, ([title]) => title.toLowerCase()).values()]
    .map(
      (same) => [same[0]![0], families.filter((it) => same.some(([, group]) => group.includes(it)))] as const,
    )
    .sort(([a], [b]) => Number(a === OTHERS) - Number(b === OTHERS) || a.localeCompare(b, 'en'))
    .flatMap(([title, group]) => split(title, group, weigh))
    .map(([title, group]) => ({
      title: title === OTHERS ? titleFrom(group) : title,
      isDivided: weightOf(group) > TOO_LARGE && group.length === 1 && isLoneNamespace(group[0]!),
      id: claimId(slug(words(title.replace(/(?<=: \S+) to \S+$/, ''))).replace(/^_/, '') || 'page', taken),
      symbols: group.flatMap(({ symbols }) => symbols),
    }))
}

const known = new WeakMap<ApiModule, Map<string, Subject[]>>()

/** Every export of the module, or of a namespace in it, is in exactly one, unless it is hidden. */
export function subjectsOf(module: ApiModule, owner?: Pick<ApiSymbol, 'name' | 'members'>): Subject[] {
  const { name, members } = owner ?? { name: '', members: module.members }
  if (!known.has(module)) known.set(module, new Map())
  const byOwner = known.get(module)!
  if (!byOwner.has(name)) byOwner.set(name, findSubjects(module, members))
  return byOwner.get(name)!
}
