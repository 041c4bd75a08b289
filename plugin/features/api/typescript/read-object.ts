// The members of an object type, as entries under the alias, constant, function or member that has the type.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol, Inheritance, Mention } from '../model.ts'
import { isMapped, uninstantiated } from './checker-facts.ts'
import { expansionOf } from './expansion.ts'
import { objectBranches, type Branch } from './object-shape.ts'
import { importerName } from './print-code.ts'
import { readComment } from './read-comment.ts'
import { hasComment, mentionMember, readMember } from './read-members.ts'
import { hasModifier, isAlias, type Reader } from './reader.ts'
import { isUnexported } from './unexported.ts'
import {
  declarationOf,
  exportedAliasOf,
  holderOf,
  isInside,
  isRetyped,
  whereDocumented,
} from './where-documented.ts'
import type { DocumentedIn } from './where-documented.ts'

/** A longer list with no comment in it is data, or is a dependency's to explain. */
const MOST_UNCOMMENTED = 100
const MOST_FROM_DEPENDENCIES = 30
/** Levels of members under members, unless their types are written out in place. */
const DEEPEST = 3

export interface ObjectUse {
  /**
   * An `alias` lists what its type works out to, and an `interface` does so even for a type with an entry.
   * A `value` links to the members of such a type. A `result` leaves them to the link in its signature, and so
   * does a `member`, which also lists nothing that has no comments.
   */
  as: 'alias' | 'interface' | 'value' | 'result' | 'member'
  type: ts.Type
  written?: ts.TypeNode | undefined
  /** The declarations of the owner. */
  declarations: readonly ts.Node[]
}

export type Members = Pick<ApiSymbol, 'members' | 'inherited'>

/** The key that a member of `owner` has, whether or not it is declared there. */
export const keyUnder = (owner: Pick<Mention, 'keys'>, name: string): string[] =>
  owner.keys.slice(0, 1).map((key) => `${key}.${name}`)

/** Whether links to a declaration should lead to a member of this export. If not, another entry has its key. */
function ownsKey(reader: Reader, declaration: ts.Node | undefined, isStandIn: boolean): boolean {
  if (!declaration || !reader.declarationKey(declaration)) return false
  if (isStandIn || isInside(declaration, expansionOf(reader).home)) return true
  const statement = ts.findAncestor(declaration, (it) => ts.isStatement(it) || ts.isVariableDeclaration(it))
  return !!statement && !reader.exportedAs(statement) && isUnexported(reader, statement)
}

/** Whether an alias fills in type parameters, as opposed to handing its own on or leaving the defaults. */
function fillsIn({ checker }: Reader, { type, written }: Branch): boolean {
  const argumentsOf = (part: ts.Type): readonly ts.Type[] =>
    (part as ts.TypeReference).target?.localTypeParameters
      ? checker.getTypeArguments(part as ts.TypeReference)
      : (part.aliasTypeArguments ?? [])
  const reference = written && ts.isTypeReferenceNode(written) ? written : undefined
  const given = reference
    ? (reference.typeArguments ?? []).map((it) => checker.getTypeFromTypeNode(it))
    : (type.isIntersection() ? type.types : [type]).flatMap(argumentsOf)
  return given.some((it) => !it.isTypeParameter())
}

/** The declaration of the type that has an entry and is all of this branch. */
function documentedName(reader: Reader, use: ObjectUse, branch: Branch): ts.Node | undefined {
  const { as, declarations } = use
  const { type, names, properties } = branch
  const isOneType = as === 'alias' && !use.type.isUnion()
  if (as === 'interface' || (isOneType && fillsIn(reader, branch))) return undefined
  // The entry of `type Boxed<T> = { [K in keyof T]: … }` cannot list the members of `Boxed<State>`.
  const isOpen = as === 'value' && type.aliasTypeArguments && properties.some(isMapped)
  const found = names.find((it) => !declarations.includes(it) && whereDocumented(reader, it) === 'here')
  if (found && !isOpen) return found
  const isWrittenHere = as !== 'result' && isInside(type.symbol?.declarations?.[0], declarations)
  return as === 'alias' || isWrittenHere ? undefined : declarationOf(exportedAliasOf(reader, type))
}

/** Whether the members would stand under another member, and not under an export. */
const isNested = (reader: Reader): boolean => expansionOf(reader).above.length > 0

function isWorthListing(reader: Reader, { as, declarations }: ObjectUse, branches: Branch[]): boolean {
  const properties = branches.flatMap((branch) => branch.properties)
  const isCommented = (): boolean => properties.some((it) => hasComment(reader, it))
  if (isNested(reader)) {
    const { above, budget } = expansionOf(reader)
    // Under `step` of `Fluent<T>`, the members of `Fluent<T[]>` would only repeat those above. So would those of
    // `Omit<Fluent<T>, 'step'>`, which stand beside it.
    const isRepeated = (node: ts.Node): boolean =>
      above.some((it) => it === node || (as === 'result' && it?.parent === node.parent))
    if (properties.some(({ declarations: [node] = [] }) => node && isRepeated(node))) return false
    const depth = above.length
    const isInPlace = properties.some((it) => isInside(it.declarations?.[0], declarations))
    // A class is no bag of options, and nobody makes one by hand.
    const isClass = branches.some(({ type }) => type.symbol?.flags & ts.SymbolFlags.Class)
    const isWithinBounds = depth < DEEPEST && properties.length <= budget && (!isClass || depth === 1)
    return ((isInPlace && as === 'member') || isWithinBounds) && isCommented()
  }
  const isDeclared = ({ flags, declarations: [node] = [] }: ts.Symbol): boolean =>
    !!(flags & ts.SymbolFlags.Method) || (as !== 'value' && !!node)
  return properties.length <= MOST_UNCOMMENTED || properties.some(isDeclared) || isCommented()
}

/** Whether a member gets an entry here, a link to that of the type which declares it, or nothing. */
function placeMembers(reader: Reader, use: ObjectUse, branch: Branch): [ts.Symbol, 'entry' | DocumentedIn][] {
  const { as, declarations } = use
  const places = branch.properties.map(({ declarations: [node] = [] }) =>
    isInside(node, declarations) ? 'nowhere' : whereDocumented(reader, holderOf(node) ?? node),
  )
  const areFew = places.filter((it) => it === 'dependency').length <= MOST_FROM_DEPENDENCIES
  const isFilledIn = as === 'alias' && !use.type.isUnion() && fillsIn(reader, branch)
  return branch.properties.map((property, index) => {
    const place = places[index]!
    const isWorkedOut =
      as === 'interface' ||
      (as === 'alias' && isMapped(property)) ||
      (isFilledIn && uninstantiated(property) !== property)
    const isEntry =
      place === 'dependency'
        ? !isNested(reader) &&
          (reader.withInherited || (areFew && (isWorkedOut || !holderOf(property.declarations?.[0]))))
        : place === 'nowhere' || isWorkedOut || isRetyped(reader, property)
    return [property, isEntry ? 'entry' : place]
  })
}

export function readObject(reader: Reader, owner: ApiSymbol, use: ObjectUse): Members {
  const { as, type, written } = use
  const expansion = expansionOf(reader)
  const members: ApiSymbol[] = []
  const inherited = new Map<ts.Node, Inheritance>()
  function inheritanceFrom(base: ts.NamedDeclaration): Inheritance {
    const key = reader.declarationKey(base)
    const name = importerName(reader, base)
    if (!inherited.has(base)) inherited.set(base, { base: { name, keys: key ? [key] : [] }, members: [] })
    return inherited.get(base)!
  }
  function mention(base: ts.Node, property: ts.Symbol, { names, group }: Branch): void {
    // The signature of a function does not name the alias of what it returns.
    const isUnnamed = as === 'result' && !isNested(reader) && names.length === 0 && isAlias(base)
    const found = (as === 'alias' || as === 'value' || isUnnamed) && !group && mentionMember(reader, property)
    if (!found) return
    const from = inheritanceFrom(base as ts.NamedDeclaration)
    from.members.push({ ...found, keys: [...new Set([...keyUnder(from.base, found.name), ...found.keys])] })
  }

  const branches = objectBranches(reader, type, written).filter((branch) => {
    const isListed = expansion.types.has(branch.type) || branch.names.some((it) => expansion.shownAt.has(it))
    if (isNested(reader) && isListed) return false
    const base = documentedName(reader, use, branch)
    if (base) for (const property of branch.properties) mention(base, property, branch)
    const isSecret =
      (as === 'member' || as === 'result') && branch.names.some((it) => readComment(reader, it).hidden)
    return !base && !isSecret
  })
  const listed = isWorthListing(reader, use, branches) ? branches : []
  for (const branch of listed) markListed(reader, owner, branch)
  for (const branch of listed) {
    if (isNested(reader)) expansion.budget -= branch.properties.length
    for (const [property, place] of placeMembers(reader, use, branch)) {
      if (isNested(reader) && isPrivate(property)) continue
      const [declaration] = property.declarations ?? []
      const inFull = (): ApiSymbol => {
        const keys = ownsKey(reader, declaration, place !== 'entry')
          ? undefined
          : keyUnder(owner, property.name)
        return { ...readMember(reader, owner.name, property, keys), group: branch.group }
      }
      if (place === 'entry') members.push(inFull())
      const holder = (place === 'here' || place === 'elsewhere') && holderOf(declaration)
      if (holder) mention(holder, property, branch)
      if (holder && place === 'elsewhere') (inheritanceFrom(holder).entries ??= []).push(inFull())
    }
  }
  return { members, ...(inherited.size > 0 && { inherited: [...inherited.values()] }) }
}

const isPrivate = ({ valueDeclaration: node }: ts.Symbol): boolean =>
  !!node && hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier)

/** Later uses of the type under this export link to `owner`. A generic alias may stand for any members. */
function markListed(reader: Reader, owner: ApiSymbol, { type, names }: Branch): void {
  const { types, shownAt } = expansionOf(reader)
  types.add(type)
  for (const name of names) {
    const isWrapper =
      isAlias(name) && ts.getEffectiveTypeParameterDeclarations(name as ts.TypeAliasDeclaration).length > 0
    const isOwn = ['nowhere', 'elsewhere'].includes(whereDocumented(reader, name))
    if (owner.keys[0] && isOwn && !isWrapper && !shownAt.has(name)) shownAt.set(name, owner.keys[0])
  }
}

/** The members of both. */
export function joinMembers(first: Members, second: Members): Members {
  const inherited = [...(first.inherited ?? []), ...(second.inherited ?? [])]
  return { members: [...first.members, ...second.members], ...(inherited.length > 0 && { inherited }) }
}

/** The same members under `title`. The branches of a union stay apart. */
export function groupedAs(title: string, { members, inherited }: Members): Members {
  const grouped = (all: ApiSymbol[]): ApiSymbol[] =>
    all.map((it) => ({ ...it, group: { ...it.group, title } }))
  return {
    members: grouped(members),
    inherited: inherited?.map((it) => ({ ...it, entries: it.entries && grouped(it.entries) })),
  }
}
