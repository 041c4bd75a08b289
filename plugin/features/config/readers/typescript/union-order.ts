// The checker orders a union by when it first met each member, so an edit elsewhere could shuffle an option's values.
import { ts } from '../../../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../../../languages/typescript/type-facts.ts'

const aliased = (symbol: ts.Symbol | undefined): ts.TypeNode | undefined =>
  symbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type

/** An enum's members keep the order of its declaration. */
const placeInEnum = ({ flags, symbol }: ts.Type): number =>
  flags & ts.TypeFlags.EnumLiteral ? (symbol.valueDeclaration?.pos ?? 0) : 0

/** The members of a type in the order of `node`, which spells it. Those that it does not spell follow, by name. */
export function inWrittenOrder(checker: ts.TypeChecker, type: ts.Type, node?: ts.TypeNode): ts.Type[] {
  if (!type.isUnion()) return [type]
  const seen = new Set<ts.Node>()
  const byName = (types: readonly ts.Type[]): readonly ts.Type[] =>
    types.length < 2
      ? types
      : types
          .map((each) => ({ each, name: checker.typeToString(each), place: placeInEnum(each) }))
          .sort((a, b) => a.place - b.place || a.name.localeCompare(b.name, 'en', { numeric: true }))
          .map(({ each }) => each)

  function written(node: ts.TypeNode | undefined): ts.Type[] {
    if (!node || seen.has(node)) return []
    seen.add(node)
    if (ts.isUnionTypeNode(node)) return node.types.flatMap(written)
    if (ts.isParenthesizedTypeNode(node)) return written(node.type)
    const stated = checker.getTypeFromTypeNode(node)
    return [...(stated.isUnion() ? written(aliased(stated.aliasSymbol)) : []), ...byName(branchesOf(stated))]
  }

  const members = new Set(type.types)
  const placed = written(node ?? aliased(type.aliasSymbol)).filter((each) => members.delete(each))
  return [...placed, ...byName([...members])]
}
