// The lines of links under an entry: what it inherits, what extends it, and what returns it.
import { field, inlineCode, joined, label, late, link, node, note } from '../../../core/content/build.ts'
import { linkedType } from '../../../core/content/entry-parts.ts'
import type { Content } from '../../../core/content/nodes.ts'
import type { SiteView } from '../../../core/links/site-view.ts'
import type { ApiKind, ApiModule, ApiSymbol, Mention, Relations } from '../model.ts'
import type { ApiView } from './view.ts'

/** A longer list starts folded. */
const MOST_NAMES = 24
const TYPE_KINDS: ApiKind[] = ['class', 'interface', 'type', 'enum']
const RELATIONS_NOTE = 'api-relations'

type RelationsNote = Pick<ApiModule, 'name' | 'language' | 'relations'>

/** Tells the entries of every other module what this one extends and returns. */
export const shareRelations = ({ name, language, relations }: ApiModule): Content =>
  note(RELATIONS_NOTE, { name, language, relations } satisfies RelationsNote)

/** By the site's list of notes, which is the same for as long as the site is. */
const notedModules = new WeakMap<object, RelationsNote[]>()

function documentedModules(site: SiteView): RelationsNote[] {
  const notes = site.notes<RelationsNote>(RELATIONS_NOTE)
  if (!notedModules.has(notes))
    notedModules.set(notes, [
      ...new Map(notes.map(({ value }) => [`${value.language} ${value.name}`, value])).values(),
    ])
  return notedModules.get(notes)!
}

export const relatedIn = (related: Relations[keyof Relations], { keys, kind }: ApiSymbol): Mention[] =>
  TYPE_KINDS.includes(kind) ? keys.flatMap((key) => related[key] ?? []) : []

/** Those of the symbol's own module, then those of other modules that have an entry. */
function related(site: SiteView, module: ApiModule, symbol: ApiSymbol, how: keyof Relations): Mention[] {
  const own = relatedIn(module.relations[how], symbol)
  const byKey = new Map(own.map((mention) => [mention.keys[0] ?? mention.name, mention]))
  const taken = new Set(own.map(({ name }) => name))
  for (const other of documentedModules(site)) {
    if (other.name === module.name || other.language !== module.language) continue
    for (const { name, keys } of relatedIn(other.relations[how], symbol)) {
      if (!keys[0] || byKey.has(keys[0]) || 'problem' in site.resolve({ declaration: keys })) continue
      const isVague = taken.has(name) || name === 'default'
      byKey.set(keys[0], { name: isVague ? `${other.name}:${name}` : name, keys })
      taken.add(name)
    }
  }
  return [...byKey.values()]
}

function names(mentions: Mention[]): Content {
  if (mentions.length === 0) return undefined
  const links = joined(mentions.map(({ name, keys }) => link({ declaration: keys }, name)))
  const list = node('mentions', {}, links)
  return mentions.length > MOST_NAMES
    ? node('folded', { title: [label('Show all'), ` (${mentions.length})`] }, list)
    : list
}

export function relations(view: ApiView, symbol: ApiSymbol): Content {
  const { baseTypes = [], inherited = [], inheritedFrom, addedBy, kind } = symbol
  const inheritance = inherited.map(({ base, members }) => {
    const list = names(members.filter(({ name }) => view.mentions(name)))
    const words = label(kind === 'class' || kind === 'interface' ? 'Inherited from' : 'Members from')
    const title = [words, ' ', link({ declaration: base.keys }, base.name)]
    return list && node('field', { title, isInherited: true }, list)
  })
  const inbound = (site: SiteView): Content => [
    view.showInheritance &&
      field(
        kind === 'class' ? 'Subclasses' : 'Subtypes',
        names(related(site, view.module, symbol, 'subtypes')),
      ),
    field('Returned by', names(related(site, view.module, symbol, 'returnedBy'))),
  ]
  return [
    addedBy &&
      field(
        'Added by',
        link({ object: { name: addedBy, kind: 'module', module: addedBy } }, inlineCode(addedBy)),
      ),
    view.showInheritance && field('Bases', joined(baseTypes.map(linkedType))),
    inheritedFrom && field('Inherited from', names([inheritedFrom])),
    view.showInheritance && inheritance,
    TYPE_KINDS.includes(kind) && late(inbound),
  ]
}
