// Prints a type as its author wrote it where that means what the checker says, and else as the checker does.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isRemade, uninstantiated } from './checker-facts.ts'
import { INFERRED, LONGEST_INFERRED, printMade, printNode } from './print-code.ts'
import { printType, shorten } from './print-code.ts'
import type { Reader } from './reader.ts'
import { annotationOf, isSameType, some } from '../../../languages/typescript/type-facts.ts'

const isJsDocSyntax = ({ kind }: ts.Node): boolean =>
  kind >= ts.SyntaxKind.FirstJSDocNode && kind <= ts.SyntaxKind.LastJSDocNode

export interface Typed {
  /** What the author wrote, if anything. */
  written: ts.TypeNode | undefined
  actual(): ts.Type
  optional?: boolean
  /** Set where type parameters may have been given arguments: those that have not. */
  open?: readonly ts.Type[] | undefined
  /** Set where the type may have been changed in any way, as by a mapped type. */
  isRemade?: boolean
}

/** Whether `written` names a type parameter from outside itself that is not among `open`. */
const namesFilledIn = (reader: Reader, written: ts.Node, open: readonly ts.Type[]): boolean =>
  some(written, (node) => {
    const symbol = ts.isTypeReferenceNode(node)
      ? reader.checker.getSymbolAtLocation(node.typeName)
      : undefined
    if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeParameter)) return false
    if (open.some((type) => type.symbol === symbol)) return false
    return !ts.findAncestor(symbol.declarations?.[0], (above) => above === written)
  })

/** What the author wrote, if it still means what the checker says. */
export function stillWritten(reader: Reader, typed: Typed): ts.TypeNode | undefined {
  const { written, actual, optional, open } = typed
  if (!written || some(written, isJsDocSyntax)) return undefined
  if (!typed.isRemade && !(open && namesFilledIn(reader, written, open))) return written
  // The checker takes a predicate for a boolean.
  if (ts.isTypePredicateNode(written)) return undefined
  return isSameType(reader.checker.getTypeFromTypeNode(written), actual(), optional) ? written : undefined
}

/** A type as its author wrote it, unless only the checker knows it. */
export function printTyped(reader: Reader, typed: Typed): string {
  const written = stillWritten(reader, typed)
  return written
    ? printNode(reader, written)
    : printType(reader, typed.actual(), { optional: typed.optional })
}

/** What is known of the type of a property. A method's annotation is not its type, so it has none. */
export function typedMember({ checker }: Reader, symbol: ts.Symbol): Typed {
  const declarations = (symbol.declarations ?? []).filter(
    (node) => !ts.isFunctionLike(node) || ts.isAccessor(node),
  )
  const getter = declarations.find(ts.isGetAccessor)
  const accepted = declarations.find(ts.isSetAccessor)?.parameters[0]
  return {
    written: [...(getter ? [getter] : declarations), ...(accepted ? [accepted] : [])]
      .map(annotationOf)
      .find(Boolean),
    actual: () => checker.getTypeOfSymbol(symbol),
    optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
    open: uninstantiated(symbol) === symbol ? undefined : [],
    isRemade: isRemade(symbol),
  }
}

export const printMemberType = (reader: Reader, symbol: ts.Symbol): string =>
  printTyped(reader, typedMember(reader, symbol))

function printTypeParameter(reader: Reader, parameter: ts.TypeParameterDeclaration): string {
  // JSDoc writes the constraint before the name, outside the parameter's own syntax.
  const tagged = !parameter.constraint && ts.getEffectiveConstraintOfTypeParameter(parameter)
  const constraint = tagged && ts.isJSDocTypeExpression(tagged) ? tagged.type : tagged
  if (!constraint) return printNode(reader, parameter)
  const fallback = parameter.default ? ` = ${printNode(reader, parameter.default)}` : ''
  return `${parameter.name.text} extends ${printNode(reader, constraint)}${fallback}`
}

const angled = (printed: string[]): string => (printed.length > 0 ? `<${printed.join(', ')}>` : '')

export function printTypeParameters(reader: Reader, declaration: ts.Node): string {
  const list = ts.getEffectiveTypeParameterDeclarations(declaration as ts.DeclarationWithTypeParameters)
  return angled(list.map((parameter) => printTypeParameter(reader, parameter)))
}

/** The type parameters that a signature has left once those of its owner have arguments. */
export function printOpenParameters(reader: Reader, open: readonly ts.TypeParameter[]): string {
  const printed = open.map((type) => {
    const written = type.symbol.declarations?.find(ts.isTypeParameterDeclaration)
    const parts = written ? [written, ts.getEffectiveConstraintOfTypeParameter(written) ?? written] : []
    if (written && !parts.some((part) => namesFilledIn(reader, part, open)))
      return printTypeParameter(reader, written)
    const made = reader.checker.typeParameterToDeclaration(
      type,
      undefined,
      INFERRED | ts.NodeBuilderFlags.UseSingleQuotesForStringLiteralType,
    )
    return made ? shorten(printMade(reader, made), LONGEST_INFERRED) : type.symbol.name
  })
  return angled(printed)
}
