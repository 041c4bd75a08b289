// The fragments that headings have on the pages of typedoc-plugin-markdown, so that old links still arrive.
import { anchor, field, inlineCode, label, node } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { append } from '../../../core/group-by.ts'
import type { OtherAnchor } from '../content/place-anchors.ts'
import type { ApiKind, ApiSymbol } from '../model.ts'
import { PAGE_KINDS, inPageOrder, pageKindOf } from './typedoc-paths.ts'
import { isAbstractClass, sectionsOf, titlesOf } from './typedoc-sections.ts'

/** A longer list starts folded. */
const MOST_NAMES = 24
const MEMBER_ORDER: ApiKind[] = ['member', 'constructor', 'property', 'method']
const MEMBER_GROUPS: Partial<Record<ApiKind, string[]>> = {
  constructor: ['Constructors'],
  member: ['Enumeration Members'],
  property: ['Properties'],
  method: ['Methods'],
}

const isOptional = ({ code, signatures, shortName }: ApiSymbol): boolean =>
  (code ?? signatures[0]?.code)?.text.replace(/['"]/g, '').startsWith(`${shortName}?`) ?? false

const typedocName = (name: string): string => name.replace(/^\[Symbol\./, '[')

function headingOf(member: ApiSymbol): string {
  if (member.kind === 'constructor') return 'Constructor'
  const name = typedocName(member.shortName)
  return name + (['method', 'function'].includes(member.kind) ? '()' : '') + (isOptional(member) ? '?' : '')
}

/** The headings between one member's and the next: they take names that later members may want. */
function headingsUnder(member: ApiSymbol): string[] {
  const { counted, uncounted, unsure } = sectionsOf(member)
  return [...counted, ...uncounted, ...unsure].map(({ heading }) => heading)
}

/** The site's own `slugify`, which made ids of TypeDoc's headings, and TypeDoc's `anchorPrefix`. */
export interface AnchorRules {
  slugify(heading: string): string
  prefix: string
}

type Anchors = Map<ApiSymbol, OtherAnchor[]>

interface PageAnchors {
  anchors: Anchors
  /** The first symbol to ask for an id keeps it. */
  give(symbol: ApiSymbol | undefined, ids: string[], place?: Omit<OtherAnchor, 'id'>): void
  /** The id of the next heading, which has a number if it repeats an earlier one. */
  next(heading: string): string
}

function pageAnchors(slugify: AnchorRules['slugify']): PageAnchors {
  const anchors: Anchors = new Map()
  const given = new Set<string>()
  const counted = new Set<string>()
  return {
    anchors,
    give(symbol, ids, place) {
      for (const id of ids) {
        if (!id || given.has(id)) continue
        given.add(id)
        if (symbol) append(anchors, symbol, { ...place, id })
      }
    },
    next(heading) {
      const wanted = slugify(heading)
      let id = wanted
      for (let count = 1; counted.has(id); count++) id = `${wanted}-${count}`
      counted.add(id)
      return id
    },
  }
}

const inTypedocOrder = (shown: ApiSymbol[]): ApiSymbol[] => {
  const rank = ({ kind, static: isStatic }: ApiSymbol): number =>
    MEMBER_ORDER.indexOf(kind) * 2 + Number(!!isStatic)
  return shown
    .filter(({ kind }) => MEMBER_ORDER.includes(kind))
    .sort((a, b) => rank(a) - rank(b) || a.shortName.localeCompare(b.shortName, 'en'))
}

/** The ids with no number by which links may name a symbol. TypeDoc's own links leave the number out. */
function plainIds(
  symbol: ApiSymbol,
  owner: ApiSymbol | undefined,
  { slugify, prefix }: AnchorRules,
): string[] {
  const { kind, shortName } = symbol
  const bare = shortName.replace(/[^\p{L}\p{N}_-]/gu, '').toLowerCase()
  // A row of a table has an anchor that TypeDoc names itself, and only those get the prefix.
  const own = [
    bare,
    kind === 'property' && `property-${bare}`,
    kind === 'member' && `enumeration-member-${bare}`,
  ]
  return [
    slugify(headingOf(symbol)),
    isAbstractClass(symbol) && slugify(`abstract ${shortName}`),
    // Earlier releases wrote a property that holds a function as `name()`, and a constructor as `new Name()`.
    kind === 'property' && slugify(headingOf({ ...symbol, kind: 'method' })),
    kind === 'constructor' && slugify(`new ${owner?.shortName}()`),
    kind === 'constructor' && slugify('Constructors'),
    ...own,
    ...own.map((id) => id && prefix + id),
  ].filter((id) => typeof id === 'string')
}

/** The anchors of a page that is about `symbol`, and shows these of its members. */
export function symbolAnchors(symbol: ApiSymbol, shown: ApiSymbol[], rules: AnchorRules): Anchors {
  const { slugify } = rules
  const { anchors, give, next } = pageAnchors(slugify)
  const members = inTypedocOrder(shown)
  const { counted, uncounted } = sectionsOf(symbol)
  const sections = counted.map((section) => ({ ...section, id: next(section.heading) }))
  for (const heading of new Set(uncounted.map((it) => slugify(it.heading)))) next(heading)

  // TypeDoc also lists a constructor that is not written.
  if (symbol.kind === 'class' && !members.some(({ kind }) => kind === 'constructor'))
    give(symbol, [next('Constructor'), slugify('Constructors'), `${rules.prefix}constructor`])
  for (const member of members) {
    // Each overload of a constructor had a heading.
    const headings =
      member.kind === 'constructor' && member.signatures.length > 1 ? member.signatures : [member]
    give(
      member,
      headings.map(() => next(headingOf(member))),
    )
    headingsUnder(member).forEach(next)
  }
  // `#next` means `next`, though the heading of `_next` has the same words.
  const isOdd = ({ shortName }: ApiSymbol): number => Number(/^[_$]/.test(shortName))
  for (const member of members.toSorted((a, b) => isOdd(a) - isOdd(b)))
    give(member, plainIds(member, symbol, rules))

  give(symbol, titlesOf(symbol).map(slugify))
  for (const { id, field, overload } of sections) give(symbol, [id], { field, overload })
  // The tags of a variable or an alias may follow its members, whose own tags then have the ids with no number.
  const isFirst = ['class', 'interface', 'enum'].includes(symbol.kind)
  const ofMembers = isFirst ? [] : members.flatMap(headingsUnder)
  for (const { heading, field, overload } of uncounted)
    if (!ofMembers.includes(heading)) give(symbol, [slugify(heading)], { field, overload })
  for (const member of shown) give(member, (MEMBER_GROUPS[member.kind] ?? []).map(slugify))
  if (['type', 'variable'].includes(symbol.kind)) give(shown[0], [slugify('Type Declaration')])
  return anchors
}

/** The anchors of a page that shows many symbols. Only ids with no number are sure there. */
export function moduleAnchors(
  shown: ApiSymbol[],
  membersOf: (symbol: ApiSymbol) => ApiSymbol[],
  rules: AnchorRules,
): Anchors {
  const { anchors, give } = pageAnchors(rules.slugify)
  for (const [symbol, kind] of inPageOrder(shown, {})) {
    if (kind === 'namespace') continue
    give(symbol, plainIds(symbol, undefined, rules))
    const members = inTypedocOrder(membersOf(symbol))
    if (kind === 'class' && !members.some((it) => it.kind === 'constructor')) give(symbol, ['constructor'])
    for (const member of members) give(member, plainIds(member, symbol, rules))
    give(symbol, symbol.libraryMembers?.map(typedocName).map(rules.slugify) ?? [])
  }
  for (const symbol of shown) {
    const kind = pageKindOf(symbol, {})
    if (kind) give(symbol, [rules.slugify(PAGE_KINDS[kind].group)])
  }
  return anchors
}

/** A line of the members that have no entry since they are the standard library's, each with its anchor. */
export function libraryMemberLine(
  { libraryMembers = [] }: ApiSymbol,
  taken: string[],
  slugify: (heading: string) => string,
): Content {
  const headings = [...libraryMembers.map(typedocName), 'Properties', 'Methods']
  const ids = new Set(headings.map(slugify).filter((id) => id && !taken.includes(id)))
  const names = libraryMembers.map((name, at) => [at > 0 && ', ', inlineCode(name)])
  const list = node('mentions', {}, names)
  const shown =
    names.length > MOST_NAMES
      ? node('folded', { title: [label('Show all'), ` (${names.length})`] }, list)
      : list
  return names.length > 0 && field('Built in', [[...ids].map(anchor), shown])
}
