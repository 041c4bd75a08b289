// What a computed type comes to, such as the names in `(typeof SIZES)[number]`.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../../languages/typescript/type-facts.ts'
import type { Code } from '../model.ts'
import { plain, printNode, printType, toCode } from './print-code.ts'
import { isAlias, type Reader } from './reader.ts'
import { declarationOf, referredType, whereDocumented } from './where-documented.ts'

/** Whether a reader cannot tell the type from its spelling, or by following its links. */
function isComputed(reader: Reader, node: ts.TypeNode): boolean {
  if (ts.isUnionTypeNode(node)) return node.types.some((part) => isComputed(reader, part))
  if (ts.isParenthesizedTypeNode(node)) return isComputed(reader, node.type)
  if (ts.isArrayTypeNode(node)) return isComputed(reader, node.elementType)
  if (ts.isTypeOperatorNode(node)) return node.operator === ts.SyntaxKind.KeyOfKeyword
  if (ts.isIndexedAccessTypeNode(node) || ts.isConditionalTypeNode(node)) return true
  if (ts.isTemplateLiteralTypeNode(node) || ts.isTypeQueryNode(node)) return true
  const declaration = declarationOf(referredType(reader, node))
  if (!declaration || !isAlias(declaration)) return false
  return (
    !!(node as ts.TypeReferenceNode).typeArguments ||
    ['nowhere', 'elsewhere'].includes(whereDocumented(reader, declaration))
  )
}

const ABSENT = ts.TypeFlags.Null | ts.TypeFlags.Undefined
const UNTOLD = ts.TypeFlags.Any | ts.TypeFlags.Instantiable | ts.TypeFlags.UniqueESSymbol

/** Nothing for an object type, whose members are listed, and for a type that waits for an argument. */
export function resolvedType(
  reader: Reader,
  written: ts.TypeNode | undefined,
  actual: () => ts.Type,
  optional = false,
): Code | undefined {
  if (!written || !isComputed(reader, written)) return undefined
  const { checker } = reader
  const type = actual()
  const isUntold = (part: ts.Type): boolean =>
    part.isIntersection() ||
    !!(part.flags & UNTOLD && !(part.flags & ts.TypeFlags.TemplateLiteral)) ||
    (!!(part.flags & ts.TypeFlags.Object) &&
      !checker.isArrayType(part) &&
      !checker.isTupleType(part) &&
      (part.getCallSignatures().length !== 1 || part.getProperties().length > 0))
  if (branchesOf(type).some(isUntold)) return undefined
  const text = type.isUnion()
    ? printBranches(reader, type, written, optional)
    : printType(reader, type, { isOpened: true, asWritten: true })
  return plain(text).replaceAll('"', "'") === plain(printNode(reader, written)).replaceAll('"', "'")
    ? undefined
    : toCode(text)
}

const MOST_BRANCHES = 50
const DEEPEST_ALIAS = 3

/** The values that the parts of a written type hold, in the order of the source. A union has lost that order. */
function valuesIn(reader: Reader, node: ts.Node, within: ts.Node[] = []): unknown[] {
  const { checker } = reader
  const valueOf = (type: ts.Type): unknown => (type.isLiteral() ? type.value : undefined)
  if (ts.isLiteralTypeNode(node)) return [valueOf(checker.getTypeFromTypeNode(node))]
  const values: unknown[] = []
  if (within.length > DEEPEST_ALIAS) return values
  const declaration = declarationOf(referredType(reader, node))
  if (declaration && ts.isTypeAliasDeclaration(declaration) && !within.includes(declaration))
    values.push(...valuesIn(reader, declaration.type, [...within, declaration]))
  else if (ts.isTypeQueryNode(node) || declaration) {
    const type = checker.getTypeFromTypeNode(node as ts.TypeNode)
    const properties = type.getProperties().filter((it) => !it.declarations?.some(reader.isLibrary))
    values.push(
      ...properties.map((it) => valueOf(checker.getTypeOfSymbol(it))),
      ...properties.map(({ name }) => name),
    )
  }
  node.forEachChild((child) => void values.push(...valuesIn(reader, child, within)))
  return values
}

/** The checker would print `keyof Options` as it is, and literals in the order in which it met them. */
function printBranches(reader: Reader, { types }: ts.UnionType, written: ts.Node, optional: boolean): string {
  const order = valuesIn(reader, written)
  const rank = (type: ts.Type): number =>
    type.isLiteral() ? order.indexOf(type.value) : order.length + Number((type.flags & ABSENT) !== 0)
  const all = types
    .filter(({ flags }) => !optional || !(flags & ts.TypeFlags.Undefined))
    .sort((a, b) => rank(a) - rank(b))
  const isBoolean = ({ flags }: ts.Type): boolean => (flags & ts.TypeFlags.BooleanLiteral) !== 0
  const shown = all.slice(0, MOST_BRANCHES).map((type) => {
    if (isBoolean(type) && all.filter(isBoolean).length === 2) return 'boolean'
    const text = printType(reader, type, { asWritten: true })
    return type.getCallSignatures().length > 0 && !type.aliasSymbol && all.length > 1 ? `(${text})` : text
  })
  const more = all.length > shown.length ? [`… ${all.length - shown.length} more`] : []
  return [...new Set(shown), ...more].join(' | ')
}
