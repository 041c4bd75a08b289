// What calling something gives: the object that a function returns, and the instance that a constant makes.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol } from '../model.ts'
import { derivationOf } from './checker-facts.ts'
import { readConstructor } from './read-members.ts'
import { groupedAs, joinMembers, keyUnder, readObject, type Members } from './read-object.ts'
import { writtenReturn } from './read-signature.ts'
import type { Reader } from './reader.ts'
import { holderOf, isInside, mayHideMembers, whereDocumented } from './where-documented.ts'

function awaited({ checker, isLibrary }: Reader, type: ts.Type): ts.Type {
  const isPromise = type.symbol?.name === 'Promise' && type.symbol.declarations?.some(isLibrary)
  return (isPromise && checker.getTypeArguments(type as ts.TypeReference)[0]) || type
}

/** The members of what `signatures` return, where that has no entry. Overloads must agree on it. */
export function readResult(
  reader: Reader,
  owner: ApiSymbol,
  signatures: readonly ts.Signature[],
  declarations: readonly ts.Node[],
): Members {
  const candidates = signatures.filter((it) => derivationOf(it) || mayHideMembers(reader, writtenReturn(it)))
  const types = new Set(candidates.map((it) => awaited(reader, it.getReturnType())))
  const results = [...types].map((type) => {
    const signature = candidates.find((it) => it.getReturnType() === type)
    const written = signature && !derivationOf(signature) ? writtenReturn(signature) : undefined
    // What a mixin adds is on the instances of the class that it returns.
    const mixin = (type.isIntersection() ? type.types : [type]).find(
      (it) => it.symbol?.valueDeclaration && ts.isClassExpression(it.symbol.valueDeclaration),
    )
    const made = mixin?.getConstructSignatures()[0]?.getReturnType()
    return readObject(reader, owner, { as: 'result', type: made ?? type, written, declarations })
  })
  const listed = results.filter(({ members, inherited }) => members.length > 0 || inherited)
  if (listed.length <= 1) return groupedAs('Returned object', listed[0] ?? { members: [] })
  // Each overload's object is a group of its own, numbered as the signatures above it are ordered.
  const numbered = listed.map((result) => {
    const type = [...types][results.indexOf(result)]
    const number = signatures.findIndex((it) => awaited(reader, it.getReturnType()) === type) + 1
    const group = { title: 'Returned by overload', number }
    return { members: result.members.map((member) => ({ ...member, group })) }
  })
  return numbered.reduce<Members>(joinMembers, { members: [] })
}

/** The constructor of a constant that can be called with `new`, and the members of what it makes. */
export function readConstructible(
  reader: Reader,
  owner: ApiSymbol,
  type: ts.Type,
  declarations: readonly ts.Node[],
): Members {
  const signatures = type.getConstructSignatures()
  const nodes = signatures.flatMap(({ declaration }) => declaration ?? [])
  const holder = holderOf(nodes[0]) ?? nodes[0] ?? type.symbol?.valueDeclaration
  const isShown =
    owner.kind === 'class' ||
    isInside(holder, declarations) ||
    ['nowhere', 'elsewhere'].includes(whereDocumented(reader, holder))
  if (signatures.length === 0 || !isShown) return { members: [] }
  const constructor = readConstructor(reader, owner.name, signatures, nodes)
  const as = owner.kind === 'class' ? 'interface' : 'value'
  const instance = { as, type: signatures.at(-1)!.getReturnType(), declarations } as const
  return joinMembers(
    { members: [{ ...constructor, keys: keyUnder(owner, 'constructor') }] },
    groupedAs('Instance members', readObject(reader, owner, instance)),
  )
}
