// What the checker knows of a member and does not tell through its public methods.
import { ts } from '../../../languages/typescript/ts-morph.cjs'

interface Links {
  checkFlags?: number
  target?: ts.Symbol
  syntheticOrigin?: ts.Symbol
}

/** The compiler's `CheckFlags`. */
const INSTANTIATED = 1
const SYNTHETIC = 2 | 4
const READONLY = 8
const MAPPED = 1 << 18

const linksOf = (symbol: ts.Symbol): Links => (symbol as { links?: Links }).links ?? {}
const has = (symbol: ts.Symbol, flags: number): boolean => ((linksOf(symbol).checkFlags ?? 0) & flags) !== 0

/** A member as it was before type parameters, or `this`, were given arguments. */
export const uninstantiated = (symbol: ts.Symbol): ts.Symbol =>
  (has(symbol, INSTANTIATED) && linksOf(symbol).target) || symbol

/** Whether a mapped type made the member. It has the declarations of its model, and a type of its own. */
export const isMapped = (symbol: ts.Symbol): boolean => has(uninstantiated(symbol), MAPPED)

/** The member that a mapped type made this one from, if it renamed the key and so dropped the declarations. */
export function originOf(symbol: ts.Symbol): ts.Symbol {
  const origin = !symbol.declarations?.length && linksOf(uninstantiated(symbol)).syntheticOrigin
  return origin ? originOf(origin) : symbol
}

/** Whether a mapped type, an intersection or a spread made the member, so that its declaration may mislead. */
export function isRemade(symbol: ts.Symbol): boolean {
  const original = uninstantiated(symbol)
  return has(original, MAPPED | SYNTHETIC) || !original.valueDeclaration
}

export function isReadonly(symbol: ts.Symbol): boolean {
  const { flags, valueDeclaration } = symbol
  if (has(symbol, READONLY)) return true
  if (isRemade(symbol)) return false
  if (flags & ts.SymbolFlags.Accessor) return !(flags & ts.SymbolFlags.SetAccessor)
  return (ts.getCombinedModifierFlags(valueDeclaration!) & ts.ModifierFlags.Readonly) !== 0
}

/** How a signature came from its declaration, if not directly: by type arguments, or as one of a union's. */
export function derivationOf(signature: ts.Signature): 'instantiated' | 'combined' | undefined {
  const { target, compositeSignatures } = signature as {
    target?: ts.Signature
    compositeSignatures?: unknown
  }
  if (compositeSignatures) return 'combined'
  return target && (derivationOf(target) ?? 'instantiated')
}

/** Whether the keys of a mapped type wait for a type argument, as those of `Partial<T>` do. */
export function hasOpenKeys(type: ts.Type): boolean {
  if (!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return false
  // This makes the checker work the keys out.
  type.getProperties()
  const { constraintType } = type as { constraintType?: ts.Type }
  const isOpen = (key: ts.Type): boolean =>
    key.isUnionOrIntersection()
      ? key.types.some(isOpen)
      : (key.flags & (ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index)) !== 0
  return !!constraintType && isOpen(constraintType)
}
