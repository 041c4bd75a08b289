// The members of an object type, as entries under the alias, constant, function or member that has the type.
import { ts } from 'ts-morph'
import type { ApiSymbol, Inheritance, Mention } from '../render/api/model.ts'
import { isMapped, uninstantiated } from './checker-facts.ts'
import { expansionOf } from './expansion.ts'
import { objectBranches, type Branch } from './object-shape.ts'
import { importerName } from './print-code.ts'
import { readComment } from './read-comment.ts'
import { hasComment, mentionMember, readMember } from './read-members.ts'
import { isAlias, type Reader } from './reader.ts'
import { isUnexported } from './unexported.ts'
import {
  declarationOf,
  exportedAliasOf,
  holderOf,
  isInside,
  isRetyped,
  namesOf,
  standingOf,
} from './standing.ts'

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

/** A declaration's key is for the entry that links to it should lead to, which may be under another owner. */
function ownsKey(reader: Reader, declaration: ts.Node | undefined): boolean {
  if (!declaration || !reader.declarationKey(declaration)) return false
  if (isInside(declaration, expansionOf(reader).home)) return true
  const statement = ts.findAncestor(declaration, (it) => ts.isStatement(it) || ts.isVariableDeclaration(it))
  return !!statement && (isUnexported(reader, statement) || !reader.exportedAs(statement))
}

const hasArguments = (type: ts.Type): boolean =>
  (type.isIntersection() ? type.types : [type]).some(
    (part) => !!(part.aliasTypeArguments ?? (part as ts.TypeReference).target?.localTypeParameters)?.length,
  )

/** The declaration of the type that has an entry and is all of this branch. */
function documentedName(
  reader: Reader,
  { as, declarations }: ObjectUse,
  branch: Branch,
): ts.Node | undefined {
  if (as === 'interface' || (as === 'alias' && !branch.group && hasArguments(branch.type))) return undefined
  const isOther = (node: ts.Node | undefined): boolean =>
    standingOf(reader, node) === 'here' && (as === 'member' || !declarations.includes(node!))
  const named = namesOf(reader, branch.type, branch.written).map(declarationOf)
  // The entry of `type Boxed<T> = { [K in keyof T]: … }` cannot list the members of `Boxed<State>`.
  const isOpen = as === 'value' && branch.type.aliasTypeArguments && branch.properties.some(isMapped)
  const found = isOpen ? undefined : named.find(isOther)
  const isWrittenHere = as !== 'result' && isInside(branch.type.symbol?.declarations?.[0], declarations)
  return (
    found ??
    (as === 'alias' || isWrittenHere ? undefined : declarationOf(exportedAliasOf(reader, branch.type)))
  )
}

function isWorthListing(reader: Reader, { as, declarations }: ObjectUse, branches: Branch[]): boolean {
  const properties = branches.flatMap((branch) => branch.properties)
  if (properties.some((it) => hasComment(reader, it))) {
    const { depth, budget } = expansionOf(reader)
    const isInPlace = properties.every((it) => isInside(it.declarations?.[0], declarations))
    return as !== 'member' || isInPlace || (depth < DEEPEST && properties.length <= budget)
  }
  // A signature spells out what a method returns.
  if (as === 'member' || (as === 'result' && expansionOf(reader).depth > 0)) return false
  const isDeclared = ({ flags, declarations: [node] = [] }: ts.Symbol): boolean =>
    !!(flags & ts.SymbolFlags.Method) || (as !== 'value' && !!node)
  return properties.length <= MOST_UNCOMMENTED || properties.some(isDeclared)
}

export function readObject(reader: Reader, owner: ApiSymbol, use: ObjectUse): Members {
  const { as, type, written, declarations } = use
  const expansion = expansionOf(reader)
  const isBelow = as === 'member' || (as === 'result' && expansion.depth > 0)
  if (isBelow && expansion.depth >= DEEPEST && !isInside(type.symbol?.declarations?.[0], declarations))
    return { members: [] }
  const branches = objectBranches(reader, type, written).filter(
    (branch) => !isBelow || !expansion.types.has(branch.type),
  )
  if (!isWorthListing(reader, use, branches)) return { members: [] }

  const members: ApiSymbol[] = []
  const inherited = new Map<ts.Node, Inheritance>()
  function inheritanceFrom(base: ts.NamedDeclaration): Inheritance {
    const key = reader.declarationKey(base)
    const name = importerName(reader, base)
    if (!inherited.has(base)) inherited.set(base, { base: { name, keys: key ? [key] : [] }, members: [] })
    return inherited.get(base)!
  }
  function mention(base: ts.Node, property: ts.Symbol, branch: Branch): void {
    // The signature of a function does not name the alias of what it returns.
    const isUnnamed =
      as === 'result' &&
      !isBelow &&
      namesOf(reader, branch.type, branch.written).length === 0 &&
      isAlias(base)
    const found =
      (as === 'alias' || as === 'value' || isUnnamed) && !branch.group && mentionMember(reader, property)
    if (!found) return
    const from = inheritanceFrom(base as ts.NamedDeclaration)
    from.members.push({ ...found, keys: [...new Set([...keyUnder(from.base, found.name), ...found.keys])] })
  }

  const listed = branches.filter((branch) => {
    const base = documentedName(reader, use, branch)
    if (base) for (const property of branch.properties) mention(base, property, branch)
    const names = namesOf(reader, branch.type, branch.written)
    const isSecret = as === 'member' || as === 'result'
    if (base || (isSecret && names.some((it) => readComment(reader, declarationOf(it)!).hidden))) return false
    expansion.types.add(branch.type)
    for (const name of names)
      if (
        owner.keys[0] &&
        !expansion.shownAt.has(name) &&
        standingOf(reader, declarationOf(name)) !== 'library'
      )
        if (standingOf(reader, declarationOf(name)) !== 'dependency')
          expansion.shownAt.set(name, owner.keys[0])
    return true
  })

  for (const branch of listed) {
    const { properties, group } = branch
    const standings = properties.map(({ declarations: [node] = [] }) =>
      standingOf(reader, holderOf(node) ?? node),
    )
    const areFew = standings.filter((it) => it === 'dependency').length <= MOST_FROM_DEPENDENCIES
    if (isBelow) expansion.budget -= properties.length

    for (const [index, property] of properties.entries()) {
      const [declaration] = property.declarations ?? []
      const holder = holderOf(declaration)
      const isOwn = isInside(declaration, declarations)
      const standing = isOwn ? 'nowhere' : standings[index]
      const isWorkedOut =
        as === 'interface' ||
        (as === 'alias' &&
          (isMapped(property) || (uninstantiated(property) !== property && hasArguments(branch.type))))
      const inFull = (): ApiSymbol => {
        const keys = ownsKey(reader, declaration) ? undefined : keyUnder(owner, property.name)
        return { ...readMember(reader, owner.name, property, keys), ...(group && { group }) }
      }
      if (standing === 'dependency') {
        const isWanted = reader.withInherited ? !isBelow : areFew && !isBelow && (isWorkedOut || !holder)
        if (isWanted) members.push(inFull())
      } else if (standing === 'nowhere' || isWorkedOut || isRetyped(reader, property)) members.push(inFull())
      else if (holder) {
        mention(holder, property, branch)
        if (standing === 'elsewhere') (inheritanceFrom(holder).entries ??= []).push(inFull())
      }
    }
  }
  return { members, ...(inherited.size > 0 && { inherited: [...inherited.values()] }) }
}

/** The members of both. */
export function joinMembers(first: Members, second: Members): Members {
  const inherited = [...(first.inherited ?? []), ...(second.inherited ?? [])]
  return { members: [...first.members, ...second.members], ...(inherited.length > 0 && { inherited }) }
}

/** The same members, with those that are not yet in a group under `title`. */
export function groupedAs(title: string, { members, inherited }: Members): Members {
  const grouped = (all: ApiSymbol[]): ApiSymbol[] =>
    all.map((it) => ({ ...it, group: { ...it.group, title, number: it.group?.number } }))
  return {
    members: grouped(members),
    inherited: inherited?.map((it) => ({ ...it, entries: it.entries && grouped(it.entries) })),
  }
}
