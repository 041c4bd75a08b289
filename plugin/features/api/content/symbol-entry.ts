import { anchor, entry, field, inlineCode, label, link, node, usedIn } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { objectId } from '../../../core/links/ids.ts'
import { colouredAmong, linkedType, signatureBlock, upTo, withPrefix } from './code.ts'
import { description, fields, notices, proseRenderer, type Say } from './docs.ts'
import { documentedElsewhere } from './documented-elsewhere.ts'
import type { ApiSignature, ApiSymbol, CallDocs } from '../model.ts'
import { isDeprecated } from '../objects.ts'
import { groupTitle } from './parameter-list.ts'
import { relations } from './relations.ts'
import { commentsOf, firstSentence } from '../summary.ts'
import type { ApiView } from './view.ts'

/** A longer run of overloads starts folded. */
const MOST_OVERLOADS = 3

const isMember = ({ kind }: ApiSymbol): boolean =>
  ['method', 'property', 'constructor', 'event'].includes(kind)

const isDescribed = ({ comment, returns, parameters }: ApiSignature): boolean =>
  !!(comment.body ?? comment.remarks ?? comment.examples ?? returns) ||
  parameters.some((row) => row.description && !row.isProperty)

function declaration(view: ApiView, symbol: ApiSymbol, members: ApiSymbol[]): Content {
  const { code, headLength, modifiers } = symbol
  if (!code) return undefined
  // The entries below spell out an object type, so its declaration need not, and must not give away what is hidden.
  const isShort = code.text.length <= 120 && symbol.members.every((it) => !it.hidden || members.includes(it))
  const literal = !isShort && members.length > 0 ? /(?<=[=:] )\{.*\}$/.exec(code.text) : null
  const isSpelledOut = literal && !/\} [&|] |[{;] (?:new )?[(<[]/.test(literal[0].replace(/: \{.*?\}/g, ''))
  const shown = isSpelledOut ? upTo(code, literal.index, '{ … }') : code
  const cut = !view.showInheritance && headLength ? upTo(shown, headLength) : shown
  return signatureBlock(withPrefix(modifiers, cut), view.module.syntax, isMember(symbol))
}

/**
 * Each signature is followed by its own comment. Neighbours that have none share the implementation's,
 * which is given in full once and by its first sentence after that.
 */
function overloads(
  view: ApiView,
  symbol: ApiSymbol,
  say: Say,
  explain: (docs: CallDocs) => Content,
): Content {
  const runs: ApiSignature[][] = []
  for (const signature of symbol.signatures) {
    const last = runs.at(-1)
    if (last && !isDescribed(last[0]!) && !isDescribed(signature)) last.push(signature)
    else runs.push([signature])
  }
  const common = symbol.code ? undefined : symbol.comment.body
  const firstGap = runs.find(([first]) => !isDescribed(first!))
  const modifiers = symbol.code ? [] : symbol.modifiers
  const coloured = colouredAmong(symbol.signatures)

  const shown = runs.map((run) => {
    const [first] = run as [ApiSignature]
    const blocks = run.map((signature) => [
      signatureBlock(
        withPrefix(modifiers, signature.code),
        view.module.syntax,
        symbol.kind !== 'function',
        coloured.includes(signature),
      ),
      notices(signature.comment, say),
    ])
    const more = [label('More overloads'), ` (${run.length - 2})`]
    const needsSummary = common && run !== firstGap && !first.comment.body
    const isCovered = run === firstGap && symbol.parameters.some((row) => row.description)
    return [
      run.length > MOST_OVERLOADS
        ? [blocks.slice(0, 2), node('folded', { title: more }, blocks.slice(2))]
        : blocks,
      needsSummary && say(firstSentence(common)),
      run === firstGap && !symbol.code && explain(symbol),
      run.map((it, index) => explain(isCovered || index > 0 ? { ...it, parameters: [] } : it)),
    ]
  })
  const isRepeated = symbol.signatures.some(({ comment }) => comment.body?.text === common?.text)
  const rest = {
    comment: { ...symbol.comment, body: isRepeated ? undefined : common },
    parameters: [],
    typeParameters: [],
  }
  // A reader should not have to pass many special cases to learn what the function is for.
  const needsLead = common && runs[0] !== firstGap && symbol.signatures.length > MOST_OVERLOADS && !isRepeated
  return [needsLead && say(firstSentence(common)), shown, !firstGap && !symbol.code && explain(rest)]
}

function aliasNote({ module }: ApiView, { aliasOf, kind }: ApiSymbol): Content {
  const name = aliasOf || module.name
  const object = { name, kind: aliasOf ? kind : 'module', module: module.name, language: module.language }
  return node('paragraph', { role: 'alias' }, label('Alias of'), ' ', link({ object }, inlineCode(name)))
}

/** The members that are in no group, and then each group under its title. */
function memberEntries(view: ApiView, members: ApiSymbol[], depth: number, say: Say): Content {
  const groups = new Map<string, ApiSymbol[]>([['', []]])
  for (const member of members.toSorted((a, b) => (a.group?.number ?? 0) - (b.group?.number ?? 0))) {
    const key = member.group ? `${member.group.title} ${member.group.number}` : ''
    groups.set(key, [...(groups.get(key) ?? []), member])
  }
  return [...groups.values()].map((own) => {
    const entries = own.map((member) => symbolEntry(view, member, depth))
    const group = own[0]?.group
    return group ? node('group', { title: groupTitle(group) }, say(group.description), entries) : entries
  })
}

export function symbolEntry(view: ApiView, symbol: ApiSymbol, depth: number): Content {
  const object = view.objectOf(symbol)
  const members = view.membersOf(symbol)
  const scope = { module: view.module.name, name: symbol.name }
  const say = proseRenderer(view, symbol.name)
  const { before, replacement, after } = view.curated(symbol)
  const explain = (docs: CallDocs): Content => [
    !replacement && description(docs.comment, say),
    fields(docs, say, scope),
  ]
  for (const flaw of commentsOf(symbol).flatMap(({ flaws = [] }) => flaws)) view.report(flaw)

  // The author's text goes under a lone signature, and above several.
  const opening = [before, replacement]
  const [only] = !symbol.code && symbol.signatures.length === 1 ? symbol.signatures : []
  const own = only
    ? [
        signatureBlock(withPrefix(symbol.modifiers, only.code), view.module.syntax, isMember(symbol)),
        notices({ ...only.comment, ...symbol.comment }, say),
        opening,
        explain({ ...only, comment: { ...symbol.comment, ...only.comment } }),
      ]
    : [
        declaration(view, symbol, members),
        symbol.resolved && field('Resolves to', linkedType(symbol.resolved)),
        symbol.typeOnly && node('paragraph', { role: 'badges' }, node('badge', {}, label('Type only'))),
        symbol.aliasOf !== undefined && aliasNote(view, symbol),
        notices(symbol.comment, say),
        opening,
        (symbol.code || symbol.signatures.length === 0) && explain(symbol),
        symbol.signatures.length > 0 && overloads(view, symbol, say, explain),
      ]
  const body = node(
    'symbolDocs',
    {},
    symbol.declaredKind && anchor(objectId({ ...object, kind: symbol.declaredKind })),
    view.anchorsOf(symbol).map(anchor),
    !object.noIndex && symbol.anchors?.map(anchor),
    view.sourceLink(symbol, object),
    own,
    after,
    relations(view, symbol),
    usedIn(object),
    memberEntries(view, members, depth + 1, say),
  )
  const instead = documentedElsewhere(view, symbol, object)

  const isNested = depth > 0 && (isMember(symbol) || symbol.kind === 'member')
  const isDefault = symbol.name === 'default' && symbol.declaredName && !symbol.aliasOf
  const name = isNested ? symbol.shortName : isDefault ? `${symbol.declaredName} (default)` : symbol.name
  const title = isDeprecated(symbol) ? node('struck', {}, name) : name
  const kind = symbol.static
    ? `static ${symbol.kind}`
    : isNested && symbol.kind === 'constructor'
      ? false
      : symbol.typeOnly
        ? 'type'
        : symbol.kind
  return entry(
    { object, depth, title, kind: object.term ?? kind },
    instead ? node('replaceable', { instead }, body) : body,
  )
}
