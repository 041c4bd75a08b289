// Takes hidden members out of a type that the checker has spelled out, whose syntax has no comments to go by.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { originOf } from './checker-facts.ts'
import { readComment } from './read-comment.ts'
import type { Reader } from './reader.ts'

/** The checker makes new types on demand, without end. A printed type is cut long before this. */
const MOST_TYPES = 200

const isUnnamed = (type: ts.Type): boolean =>
  !type.aliasSymbol &&
  !!((type as ts.ObjectType).objectFlags & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped))

/** The types that show inside this one when it is printed. */
function partsOf({ checker }: Reader, type: ts.Type, isOpened: boolean): readonly ts.Type[] {
  if (type.aliasSymbol && !isOpened) return type.aliasTypeArguments ?? []
  if (type.isUnionOrIntersection()) return type.types
  if (!(type.flags & ts.TypeFlags.Object)) return []
  if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference)
    return checker.getTypeArguments(type as ts.TypeReference)
  if (!isUnnamed(type) && !type.aliasSymbol) return []
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()]
  const symbols = [...type.getProperties(), ...signatures.flatMap(({ parameters }) => parameters)]
  return [...symbols.map((it) => checker.getTypeOfSymbol(it)), ...signatures.map((it) => it.getReturnType())]
}

const nameOf = ({ name }: ts.TypeElement): string | undefined =>
  name && 'text' in name ? name.text : undefined

const sameNames = (properties: ts.Symbol[], names: string[]): boolean =>
  properties.length === new Set(names).size && properties.every(({ name }) => names.includes(name))

export const isHiddenProperty = (reader: Reader, property: ts.Symbol): boolean =>
  !!originOf(property).declarations?.every((it) => readComment(reader, it).hidden)

/** `node` is what the checker made of `type`. An object in it is known by the names of its members. */
export function withoutHidden(reader: Reader, node: ts.TypeNode, type: ts.Type): ts.TypeNode {
  let types: Set<ts.Type> | undefined
  function objectFor({ members }: ts.TypeLiteralNode): ts.Type | undefined {
    const written = members.flatMap((it) => nameOf(it) ?? [])
    // The checker puts `... 5 more ...` in place of most members of a long object.
    const names = written.filter((name) => !name.startsWith('...'))
    const isCut = names.length < written.length
    for (const found of (types ??= new Set([type]))) {
      if (types.size < MOST_TYPES) for (const part of partsOf(reader, found, found === type)) types.add(part)
      const properties = found.flags & ts.TypeFlags.Object ? found.getProperties() : []
      const named = properties.filter(({ name }) => !name.startsWith('__@'))
      const isIt = isCut ? names.every((name) => found.getProperty(name)) : sameNames(named, names)
      if (isIt && named.some((it) => isHiddenProperty(reader, it))) return found
    }
    return undefined
  }
  function visit(child: ts.Node): ts.Node {
    const visited = ts.visitEachChild(child, visit, undefined)
    const object = ts.isTypeLiteralNode(visited) && objectFor(visited)
    if (!object) return visited
    const isShown = (member: ts.TypeElement): boolean => {
      const property = object.getProperty(nameOf(member) ?? '')
      return !property || !isHiddenProperty(reader, property)
    }
    return ts.factory.createTypeLiteralNode(visited.members.filter(isShown))
  }
  return visit(node) as ts.TypeNode
}
