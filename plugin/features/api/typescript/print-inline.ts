// Types that are spelled out where they are named: those tagged `@inline`, and classes that have no name.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { plain, printNode, printType, referredBy } from './print-code.ts'
import { printMemberType } from './print-written.ts'
import { isHiddenMember } from './read-members.ts'
import { targetOf, type Reader } from './reader.ts'
import { isTagged } from './shape-tags.ts'
import { annotationOf } from '../../../languages/typescript/type-facts.ts'

const lastName = ({ typeName }: ts.TypeReferenceNode): ts.Identifier =>
  ts.isIdentifier(typeName) ? typeName : typeName.right

/** A type that names itself is spelled out once. */
const inlining = new Set<ts.Node>()

/** What a reference stands for, if the comment of its type says `@inline`. */
export function inlined(reader: Reader, node: ts.TypeReferenceNode): string | undefined {
  const symbol = referredBy(reader, lastName(node))
  const declaration =
    symbol && targetOf(reader, symbol).declarations?.find((it) => isTagged(reader, it, 'inline'))
  if (!declaration || inlining.has(declaration)) return undefined
  inlining.add(declaration)
  try {
    const written = annotationOf(declaration)
    const type = node.parent ? reader.checker.getTypeFromTypeNode(node) : undefined
    let text = written && !node.typeArguments ? printNode(reader, written) : undefined
    if (ts.isInterfaceDeclaration(declaration)) text = type && printInterface(reader, type)
    else text ??= type && printType(reader, type, { isOpened: true })
    const isTight =
      !node.parent ||
      [
        ts.isArrayTypeNode,
        ts.isIntersectionTypeNode,
        ts.isUnionTypeNode,
        ts.isTypeOperatorNode,
        ts.isIndexedAccessTypeNode,
        ts.isConditionalTypeNode,
      ].some((is) => is(node.parent))
    const isSimple = !written || ts.isTypeLiteralNode(written) || !plain(text ?? '').includes(' ')
    const isJoined = written && node.parent?.kind === written.kind && ts.isUnionTypeNode(written)
    return text && isTight && !isSimple && !isJoined ? `(${text})` : text
  } finally {
    inlining.delete(declaration)
  }
}

/** An interface as an object type, unless it has more than properties. */
function printInterface(reader: Reader, type: ts.Type): string | undefined {
  const others = [
    type.getCallSignatures(),
    type.getConstructSignatures(),
    reader.checker.getIndexInfosOfType(type),
  ]
  if (others.flat().length > 0) return undefined
  const members = type
    .getProperties()
    .filter((it) => !isHiddenMember(reader, it))
    .map(
      (it) =>
        `${reader.checker.symbolToString(it)}${it.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${printMemberType(reader, it)}`,
    )
  return `{ ${members.join('; ')} }`
}

/** The members of a class that the checker calls `(Anonymous class)`, such as a mixin's. */
export function anonymousClass(reader: Reader, node: ts.TypeReferenceNode): string | undefined {
  const symbol = lastName(node).text === '(Anonymous class)' ? referredBy(reader, lastName(node)) : undefined
  const declaration = symbol?.valueDeclaration
  if (!declaration) return undefined
  if (inlining.has(declaration)) return '{ … }'
  inlining.add(declaration)
  try {
    return printInterface(reader, reader.checker.getDeclaredTypeOfSymbol(symbol)) ?? '{ … }'
  } finally {
    inlining.delete(declaration)
  }
}
