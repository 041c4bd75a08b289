// Applies a directive's options to the members of what it documents.
import { append } from '../../../core/group-by.ts'
import { Problem, didYouMean, listOf } from '../../../core/project/problem.ts'
import { COMPONENT } from '../../../languages/vue/names.ts'
import { API_KINDS, allSymbols, type ApiModule, type ApiSymbol } from '../model.ts'
import { originalOf } from '../objects.ts'
import { inFull } from '../reader.ts'
import { categoriesOf, inRange, isVisible, ordered } from '../selection.ts'
import { subjectsOf } from '../pages/subjects.ts'
import { isCommented } from '../summary.ts'
import type { ApiCall } from './options.ts'

/** A module, whose name is empty, or a symbol. */
export interface Subject {
  name: string
  members: ApiSymbol[]
}

/** A symbol's name from the subject down. */
const nameWithin = (subject: Subject, { name }: ApiSymbol): string =>
  name.startsWith(`${subject.name}.`) ? name.slice(subject.name.length + 1) : name

type MemberFinder = (name: string) => ApiSymbol[]

/** Every page of a module asks about the same members. */
const finders = new WeakMap<ApiSymbol[], MemberFinder>()

/** Gives the members that a name in an option or a term means: from the subject down, in full, or else at any depth. */
export function memberFinder(subject: Subject): MemberFinder {
  if (subject.name) return createFinder(subject)
  if (!finders.has(subject.members)) finders.set(subject.members, createFinder(subject))
  return finders.get(subject.members)!
}

function createFinder(subject: Subject): MemberFinder {
  const spellings: ((symbol: ApiSymbol) => (string | undefined)[])[] = [
    (symbol) => [nameWithin(subject, symbol)],
    ({ name, declaredName }) => (name === 'default' ? [name, declaredName] : [name]),
    ({ shortName }) => [shortName],
  ]
  // A page may name hundreds of the thousands of members of a module.
  const tables: Map<string | undefined, ApiSymbol[]>[] = []
  function table(index: number): (typeof tables)[number] {
    if (tables[index]) return tables[index]
    const byName: (typeof tables)[number] = new Map()
    for (const symbol of allSymbols(subject.members))
      for (const name of new Set(spellings[index]!(symbol))) append(byName, name, symbol)
    return (tables[index] = byName)
  }
  return (name) => table(0).get(name) ?? table(1).get(name) ?? table(2).get(name) ?? []
}

export function noMember(module: ApiModule, subject: Subject, name: string, at: Problem['at']): Problem {
  const names = allSymbols(subject.members).flatMap((it) => (it.hidden ? [] : nameWithin(subject, it)))
  const hint =
    didYouMean(name, names) ??
    (names.length > 0 ? `it has ${listOf(names.slice(0, 8), 'and')}` : 'it has none')
  return new Problem(`no member "${name}" in "${subject.name || module.name}"`, hint, at)
}

const KINDS = [...API_KINDS, COMPONENT]

function checkRules(call: ApiCall, members: ApiSymbol[]): void {
  const { kinds = [], names = [], category = [] } = call.options
  for (const kind of kinds.filter((it) => !KINDS.some((known) => known === it.toLowerCase()))) {
    const hint = didYouMean(kind, KINDS) ?? `the kinds are ${listOf(KINDS, 'and')}`
    throw new Problem(`unknown kind "${kind}"`, hint, call.optionAt('kinds'))
  }
  for (const range of names) {
    const [from = '', to = '', ...more] = range
      .toLowerCase()
      .split('-')
      .map((end) => end.trim())
    if (more.length === 0 && (from || to) && (!to || from.slice(0, to.length) <= to)) continue
    const hint = 'write a range in the order of the alphabet, such as a-f, or -f and g- for open ends'
    throw new Problem(`"${range}" is not a range of names`, hint, call.optionAt('names'))
  }
  const categories = members.flatMap((it) => (it.block ? it.members : it)).flatMap(categoriesOf)
  for (const name of category.filter(
    (it) => !categories.some((known) => known.toLowerCase() === it.toLowerCase()),
  )) {
    const hint = didYouMean(name, categories) ?? `add "@category ${name}" to a comment`
    call.warn(
      new Problem(`nothing has the category "${name}"`, hint, call.optionAt('category')).withCode(
        'unmatched-selection',
      ),
    )
  }
}

/** The exports that `:subject:` names, in their order. */
function symbolsAbout(call: ApiCall, module: ApiModule, owner: Subject): ApiSymbol[] | undefined {
  const wanted = call.options.subject
  if (wanted === undefined) return undefined
  const at = call.optionAt('subject')
  const subjects = subjectsOf(module, owner)
  const found = subjects.find(({ id }) => id === wanted)
  // An alias is copied for each directive, so its members are told by name.
  const same = ({ name, kind }: ApiSymbol): ApiSymbol[] =>
    owner.members.filter((it) => it.name === name && it.kind === kind)
  if (found) return [...new Set(found.symbols.flatMap(same))]
  const ids = subjects.map(({ id }) => id)
  const hint = didYouMean(wanted, ids) ?? `it has ${listOf(ids.slice(0, 12), 'and') || 'none'}`
  throw new Problem(`no subject "${wanted}" in "${owner.name || module.name}"`, hint, at)
}

/** Whether the options show only a part of the members, by a rule. */
export const isSlice = ({ options }: ApiCall): boolean =>
  !!(options.kinds ?? options.names ?? options.category ?? options.subject)

/** Returns what gives the members to show under the subject (`isTop`) and under each of those. */
export function selectMembers(
  call: ApiCall,
  module: ApiModule,
  subject: Subject,
  skipped: ApiSymbol[] = [],
): (members: ApiSymbol[], isTop: boolean) => ApiSymbol[] {
  const { options } = call
  const { kinds, names, category } = options
  checkRules(call, subject.members)
  const membersNamed = memberFinder(subject)
  const about = symbolsAbout(call, module, subject)
  const wanted =
    typeof options.members === 'string' ? options.members.split(/\s*,\s*/).filter(Boolean) : undefined
  const picked = wanted?.flatMap((name) => {
    const found = membersNamed(name)
    if (found.length === 0) throw noMember(module, subject, name, call.optionAt('members'))
    return found
  })
  const excluded = new Set(skipped)
  const isInherited = (name: string): boolean =>
    allSymbols([subject as ApiSymbol]).some(({ inherited }) =>
      inherited?.some(({ members }) => members.some((member) => member.name === name)),
    )
  for (const name of options['exclude-members'] ?? []) {
    const found = membersNamed(name)
    for (const symbol of found) excluded.add(symbol)
    if (found.length === 0 && !isInherited(name))
      call.warn(
        noMember(module, subject, name, call.optionAt('exclude-members')).withCode('unmatched-selection'),
      )
  }

  const hasText = (symbol: ApiSymbol): boolean =>
    isCommented(originalOf(module, symbol) ?? symbol) ||
    symbol.members.some((it) => !it.hidden && hasText(it))
  const specials = options['special-members']
  const showsSpecial = ({ shortName }: ApiSymbol): boolean =>
    typeof specials === 'string' ? specials.split(/\s*,\s*/).includes(shortName) : !!specials
  const isShown = (symbol: ApiSymbol): boolean =>
    !excluded.has(symbol) &&
    (picked?.includes(symbol) ||
      ((isVisible(symbol, options['internal-members']) ||
        (symbol.isSpecial ? showsSpecial(symbol) : !!options['private-members'])) &&
        (!options['no-undoc-members'] || hasText(symbol))))
  const meetsRules = (symbol: ApiSymbol): boolean =>
    (!kinds || kinds.some((kind) => [symbol.kind, symbol.facts?.term].includes(kind.toLowerCase()))) &&
    (!names || names.some((range) => inRange(symbol.shortName, range))) &&
    (!category ||
      categoriesOf(originalOf(module, symbol) ?? symbol).some((own) =>
        category.some((name) => name.toLowerCase() === own.toLowerCase()),
      ))
  // The members of a block such as `declare global` are chosen as the module's own are.
  const inBlocks = new Set(subject.members.flatMap((it) => (it.block ? it.members : [])))
  const fitsRules = (symbol: ApiSymbol): boolean =>
    symbol.block && isSlice(call)
      ? symbol.members.some((it) => isShown(it) && meetsRules(it))
      : meetsRules(symbol)
  const leadsToPick = (symbol: ApiSymbol): boolean => allSymbols([symbol]).some((it) => picked!.includes(it))

  return (members, isTop) => {
    if (options['no-members']) return []
    const isPicking = picked && (isTop || members.some(leadsToPick))
    const isAbout = isTop && about
    const shown = (isAbout ? about : members).filter(
      (it) =>
        isShown(it) && (!(isTop || inBlocks.has(it)) || fitsRules(it)) && (!isPicking || leadsToPick(it)),
    )
    // An alias must not point to an entry that this directive leaves out by name.
    const isOrphan = (symbol: ApiSymbol): boolean => {
      const original = originalOf(module, symbol)
      return (
        !!original &&
        original !== symbol &&
        (excluded.has(original) || (!!picked && !picked.includes(original)))
      )
    }
    const whole = shown.map((it) => (isOrphan(it) && it.kind !== 'namespace' ? inFull(module, it) : it))
    return ordered(whole, options['member-order'] ?? (isAbout ? 'bysource' : 'groupwise'))
  }
}
