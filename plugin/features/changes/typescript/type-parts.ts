// What the checker's types are made of.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../../languages/typescript/type-facts.ts'

const NAMED = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum

export interface NamedType {
  symbol: ts.Symbol
  typeArguments: readonly ts.Type[]
}

export const hasObjectFlag = (type: ts.Type, flag: ts.ObjectFlags): boolean =>
  !!(type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & flag)

export const isOptional = (member: ts.Symbol): boolean => !!(member.flags & ts.SymbolFlags.Optional)

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!hasObjectFlag(type, ts.ObjectFlags.Reference)) return []
  const reference = type as ts.TypeReference
  // A further one stands for `this`.
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0)
}

/** The names that a type goes by: that of its alias, and that of its class, interface or enum. */
export function namesOf(checker: ts.TypeChecker, type: ts.Type): NamedType[] {
  const { aliasSymbol, aliasTypeArguments = [], symbol } = type
  const isNamed = symbol?.flags & NAMED && !(type.flags & ts.TypeFlags.TypeParameter)
  const isInstance = isNamed && !hasObjectFlag(type, ts.ObjectFlags.Anonymous)
  return [
    ...(aliasSymbol ? [{ symbol: aliasSymbol, typeArguments: aliasTypeArguments }] : []),
    ...(isInstance ? [{ symbol, typeArguments: typeArgumentsOf(checker, type) }] : []),
  ]
}

/** The type of a name that leads nowhere, such as one from a package that is not installed. */
export const isUnresolved = (type: ts.Type): boolean =>
  !!(type.flags & ts.TypeFlags.Any) &&
  ['error', 'unresolved'].includes((type as { intrinsicName?: string }).intrinsicName ?? '')

export function isObjectLike(type: ts.Type): boolean {
  return type.isIntersection() ? type.types.every(isObjectLike) : !!(type.flags & ts.TypeFlags.Object)
}

/** A type that the checker can work out only once it has the type arguments. */
export function isDeferred(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.flags & ts.TypeFlags.Instantiable) return !(type.flags & ts.TypeFlags.TypeParameter)
  if (!hasObjectFlag(type, ts.ObjectFlags.Mapped)) return false
  // This has the checker work out the keys.
  checker.getPropertiesOfType(type)
  const { constraintType } = type as { constraintType?: ts.Type }
  const isOpen = (keys: ts.Type): boolean =>
    keys.isUnionOrIntersection() ? keys.types.some(isOpen) : !!(keys.flags & ts.TypeFlags.Instantiable)
  return !!constraintType && isOpen(constraintType)
}

export interface Parameters {
  list: { name: string; type: ts.Type }[]
  /** How many must be given. */
  least: number
  rest?: { name: string; type: ts.Type }
}

/** A signature's parameters, with those of a rest tuple spelled out. */
export function parametersOf(checker: ts.TypeChecker, signature: ts.Signature): Parameters {
  const found: Parameters = { list: [], least: 0 }
  function add(name: string, type: ts.Type, isRequired: boolean): void {
    found.list.push({ name, type })
    if (isRequired && !branchesOf(type).some(({ flags }) => flags & ts.TypeFlags.Void))
      found.least = found.list.length
  }
  for (const [index, symbol] of signature.parameters.entries()) {
    const node = symbol.valueDeclaration as ts.ParameterDeclaration | undefined
    const name = symbol.name.startsWith('__') ? `#${index + 1}` : symbol.name
    const type = checker.getTypeOfSymbol(symbol)
    if (node ? !ts.isRestParameter(node) : !checker.isArrayType(type)) {
      const canBeLeftOut = !!node && checker.isOptionalParameter(node)
      const isNullable = canBeLeftOut || !!node?.initializer
      add(name, isNullable ? checker.getNullableType(type, ts.TypeFlags.Undefined) : type, !canBeLeftOut)
    } else if (checker.isTupleType(type)) {
      const { elementFlags } = (type as ts.TupleTypeReference).target
      typeArgumentsOf(checker, type).forEach((element, at) => {
        if (elementFlags[at]! & ts.ElementFlags.Variable) found.rest = { name, type: element }
        else add(`${name}[${at}]`, element, !!(elementFlags[at]! & ts.ElementFlags.Required))
      })
    } else found.rest = { name, type: checker.isArrayType(type) ? typeArgumentsOf(checker, type)[0]! : type }
  }
  return found
}
