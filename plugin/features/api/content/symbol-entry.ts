import { anchor, entry, field, inlineCode, label, link, node, usedIn } from '../../../core/content/build.ts'
import { linkedType } from '../../../core/content/entry-parts.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { objectId } from '../../../core/links/ids.ts'
import { readableId } from '../../../core/links/readable-id.ts'
import { signatureBlock, upTo, withPrefix } from './code.ts'
import { description, fields, notices, proseRenderer, type Say } from './docs.ts'
import { documentedElsewhere } from './documented-elsewhere.ts'
import { MEMBER_KINDS, type ApiSymbol, type Code } from '../model.ts'
import { isDeprecated } from '../objects.ts'
import { takeLead } from './lead.ts'
import { overloads, type Explainer } from './overloads.ts'
import { groupTitle } from './parameter-list.ts'
import { placeAnchors } from './place-anchors.ts'
import { relations } from './relations.ts'
import { commentsOf } from '../summary.ts'
import type { ApiView } from './view.ts'

const isMember = ({ kind }: ApiSymbol): boolean => MEMBER_KINDS.includes(kind)

/** Shown as a row, whose signature goes on from its name. */
const isRow = (symbol: ApiSymbol): boolean => isMember(symbol) || symbol.kind === 'member'

const ownSignature = (view: ApiView, symbol: ApiSymbol, code: Code): Content =>
  signatureBlock(withPrefix(symbol.modifiers, code), view.module.syntax, {
    isMember: isMember(symbol),
    continues: isRow(symbol) ? symbol.shortName : undefined,
  })

function declaration(view: ApiView, symbol: ApiSymbol, members: ApiSymbol[]): Content {
  const { code, headLength, modifiers } = symbol
  if (!code) return undefined
  // The entries below spell out an object type, so its declaration need not, and must not give away what is hidden.
  const isShort = code.text.length <= 120 && symbol.members.every((it) => !it.hidden || members.includes(it))
  const literal = !isShort && members.length > 0 ? /(?<=[=:] )\{.*\}$/.exec(code.text) : null
  const isSpelledOut = literal && !/\} [&|] |[{;] (?:new )?[(<[]/.test(literal[0].replace(/: \{.*?\}/g, ''))
  const shown = isSpelledOut ? upTo(code, literal.index, '{ … }') : code
  const cut = !view.showInheritance && headLength ? upTo(shown, headLength) : shown
  const isInHeading =
    modifiers.length === 0 && !symbol.typeOnly && cut.text === `${symbol.kind} ${symbol.shortName}`
  return !isInHeading && ownSignature(view, symbol, cut)
}

function aliasNote({ module }: ApiView, { aliasOf, kind }: ApiSymbol): Content {
  const name = aliasOf || module.name
  const object = { name, kind: aliasOf ? kind : 'module', module: module.name, language: module.language }
  return node('paragraph', { role: 'alias' }, label('Alias of'), ' ', link({ object }, inlineCode(name)))
}

const incompleteNotice = (): Content =>
  node(
    'notice',
    { tone: 'warning', title: label('Incomplete') },
    node(
      'paragraph',
      {},
      label(
        'This component could not be read in full. It may have props, events or slots that are not shown.',
      ),
    ),
  )

/** The members that are in no group, and then each group under its title. */
function memberEntries(view: ApiView, members: ApiSymbol[], depth: number, say: Say): Content {
  const groups = new Map<string, ApiSymbol[]>([['', []]])
  const rank = ({ group }: ApiSymbol): number => group?.number ?? group?.rank ?? 0
  for (const member of members.toSorted((a, b) => rank(a) - rank(b))) {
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
  const explainer: Explainer = {
    say,
    lead: (prose) => !replacement && say(prose),
    explain: (docs) => [!replacement && description(docs.comment, say), fields(docs, say, scope)],
  }
  const warnings = commentsOf(symbol).flatMap(({ warnings = [] }) => warnings)
  for (const warning of warnings) view.report(warning)

  const [only] = !symbol.code && symbol.signatures.length === 1 ? symbol.signatures : []
  const hasOverloads = !only && symbol.signatures.length > 0
  const [lead, comment] = takeLead({ ...symbol.comment, ...only?.comment })
  // The overloads of a function take in its comment.
  const isExplainedHere = symbol.code || !hasOverloads
  const signature = [
    only ? ownSignature(view, symbol, only.code) : declaration(view, symbol, members),
    symbol.resolved && field('Resolves to', linkedType(symbol.resolved)),
  ]
  const opening = [
    !only && symbol.typeOnly && node('paragraph', { role: 'badges' }, node('badge', {}, label('Type only'))),
    symbol.aliasOf !== undefined && aliasNote(view, symbol),
    warnings.some(({ code }) => code === 'unreadable-component') && incompleteNotice(),
    notices({ ...only?.comment, ...symbol.comment }, say),
    before,
    replacement,
    isExplainedHere && explainer.lead(lead),
  ]
  const own = [
    isRow(symbol) ? [signature, opening] : [opening, signature],
    isExplainedHere && explainer.explain({ ...(only ?? symbol), comment }),
    hasOverloads && overloads(symbol, view.module.syntax, explainer),
  ]
  const anchors = view
    .anchorsOf(symbol)
    .filter(({ id }) => id !== objectId(object) && id !== readableId(object))
  const body = node(
    'symbolDocs',
    {},
    symbol.declaredKind && anchor(objectId({ ...object, kind: symbol.declaredKind })),
    placeAnchors(anchors, own),
    !object.noIndex && symbol.anchors?.map(anchor),
    view.sourceLink(symbol, object),
    own,
    after,
    relations(view, symbol),
    usedIn(object),
    memberEntries(view, members, depth + 1, say),
  )
  const instead = documentedElsewhere(view, symbol, object)

  const isNested = depth > 0 && isRow(symbol)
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
    { object, depth, title, kind: object.term ?? kind, isMember: isRow(symbol) },
    instead ? node('replaceable', { instead }, body) : body,
  )
}
