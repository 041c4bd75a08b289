// The fragments that members have on the pages of typedoc-plugin-markdown, so that old links still arrive.
import { anchor, field, inlineCode, label, node } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import type { ApiKind, ApiSymbol, CallDocs } from '../model.ts'

/** A longer list starts folded. */
const MOST_NAMES = 24
const MEMBER_ORDER: ApiKind[] = ['member', 'constructor', 'property', 'method']

const isOptional = ({ code, signatures, shortName }: ApiSymbol): boolean =>
  (code ?? signatures[0]?.code)?.text.replace(/['"]/g, '').startsWith(`${shortName}?`) ?? false

function headingOf(member: ApiSymbol): string {
  if (member.kind === 'constructor') return 'Constructor'
  const name = member.shortName.replace(/^\[Symbol\./, '[')
  return name + (member.kind === 'method' ? '()' : '') + (isOptional(member) ? '?' : '')
}

/** The headings between one member's and the next: they take names that later members may want. */
function headingsUnder({ comment, parameters, typeParameters }: CallDocs, isCall: boolean): string[] {
  const rows = [...typeParameters, ...parameters.filter(({ name }) => !name.includes('.', 3))]
  return [
    ...rows.map(({ name }) => name.replace(/^\.\.\./, '')),
    ...(isCall && parameters.length > 0 ? ['Parameters'] : []),
    ...(comment.examples?.length === 1 ? ['Example'] : []),
    ...(comment.deprecated ? ['Deprecated'] : []),
  ]
}

/**
 * Member of `symbol` → its anchors. `slugify` is the site's own, which made them from TypeDoc's headings. A heading
 * that repeats an earlier one, such as a parameter's, got a number; TypeDoc's own links leave that out.
 */
export function typedocAnchors(
  symbol: ApiSymbol,
  shown: ApiSymbol[],
  slugify: (heading: string) => string,
): Map<ApiSymbol, string[]> {
  const taken = new Set<string>()
  function claim(heading: string): string {
    const wanted = slugify(heading)
    let id = wanted
    for (let count = 1; taken.has(id); count++) id = `${wanted}-${count}`
    taken.add(id)
    return id
  }
  function passOver(each: ApiSymbol): void {
    const calls = each.signatures.flatMap((signature) => headingsUnder(signature, true))
    for (const heading of calls.length > 0 ? calls : headingsUnder(each, false)) claim(heading)
  }

  const rank = ({ kind, static: isStatic }: ApiSymbol): number =>
    MEMBER_ORDER.indexOf(kind) * 2 + Number(!!isStatic)
  const members = shown
    .filter(({ kind }) => MEMBER_ORDER.includes(kind))
    .sort((a, b) => rank(a) - rank(b) || a.shortName.localeCompare(b.shortName, 'en'))
  passOver(symbol)
  const anchors = new Map<ApiSymbol, string[]>()
  // TypeDoc also lists a constructor that is not written.
  if (symbol.kind === 'class' && !members.some(({ kind }) => kind === 'constructor'))
    anchors.set(symbol, [claim('Constructor')])
  for (const member of members) {
    // Each overload of a constructor had a heading.
    const headings =
      member.kind === 'constructor' && member.signatures.length > 1 ? member.signatures : [member]
    anchors.set(
      member,
      headings.map(() => claim(headingOf(member))),
    )
    passOver(member)
  }

  const given = new Set([...anchors.values()].flat())
  for (const member of members) {
    const { kind, shortName } = member
    const bare = shortName.replace(/[^\p{L}\p{N}_-]/gu, '').toLowerCase()
    const others = [
      slugify(headingOf(member)),
      // Earlier releases wrote a property that holds a function as `name()`, and a constructor as `new Name()`.
      kind === 'property' && slugify(headingOf({ ...member, kind: 'method' })),
      kind === 'constructor' && slugify(`new ${symbol.shortName}()`),
      kind === 'constructor' && slugify('Constructors'),
      // A row of a table has an anchor that TypeDoc names itself.
      bare,
      kind === 'property' && `property-${bare}`,
      kind === 'member' && `enumeration-member-${bare}`,
    ]
    for (const id of others) {
      if (!id || given.has(id)) continue
      given.add(id)
      anchors.get(member)!.push(id)
    }
  }
  return anchors
}

/** A line of the members that have no entry since they are the standard library's, each with its anchor. */
export function libraryMemberLine(
  { libraryMembers = [] }: ApiSymbol,
  taken: string[],
  slugify: (heading: string) => string,
): Content {
  const ids = new Set(libraryMembers.map(slugify).filter((id) => id && !taken.includes(id)))
  const names = libraryMembers.map((name, at) => [at > 0 && ', ', inlineCode(name)])
  const list = node('mentions', {}, names)
  const shown =
    names.length > MOST_NAMES
      ? node('folded', { title: [label('Show all'), ` (${names.length})`] }, list)
      : list
  return names.length > 0 && field('Built in', [[...ids].map(anchor), shown])
}
