// The part of fit-types.ts for objects and lists.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { fitCalls } from './fit-calls.ts'
import type { Fitting } from './fitting.ts'
import { at, inside, type Misfit, type Step } from './misfit.ts'
import { areCounterparts, isHidden, membersOf } from './releases.ts'
import { hasObjectFlag, isOptional, namesOf, typeArgumentsOf } from './type-parts.ts'

/** More would not be read. */
const MOST_MISFITS = 5

/** Calls and index signatures: all of an object type but its named members. */
export function fitUnnamed(
  fitting: Fitting,
  source: ts.Type,
  target: ts.Type,
  isSupplied: boolean,
): Misfit[] {
  const { checker, fit } = fitting
  const own = checker.getIndexInfosOfType(source)
  const wanted = checker.getIndexInfosOfType(target)
  const indexes = wanted.flatMap(({ keyType, type }) => {
    const step: Step = { to: 'property', name: `[${checker.typeToString(keyType)}]` }
    const index = own.find((it) => it.keyType === keyType || it.keyType.flags & ts.TypeFlags.String)
    if (index) return inside(step, fit(index.type, type, isSupplied))
    if (!isSupplied) return at(step, 'gone', false)
    const members = checker.getPropertiesOfType(source).map((member) => checker.getTypeOfSymbol(member))
    return inside(step, members.flatMap((member) => fit(member.getNonNullableType(), type, true)).slice(0, 1))
  })
  const isClosed = isSupplied && own.length > 0 && wanted.length === 0 && !fitting.isLibrary(target.symbol)
  return [
    ...fitCalls(fitting, source, target, isSupplied, ts.SignatureKind.Call),
    ...fitCalls(fitting, source, target, isSupplied, ts.SignatureKind.Construct),
    ...indexes,
    ...(isClosed && checker.getPropertiesOfType(target).length > 0
      ? at({ to: 'property', name: `[${checker.typeToString(own[0]!.keyType)}]` }, 'gone', true)
      : []),
  ]
}

/** Whether users write values of this type as literals, in which a property too many is an error. */
function isWrittenOut({ checker, isLibrary }: Fitting, type: ts.Type): boolean {
  const isInstance =
    type.symbol?.flags & ts.SymbolFlags.Class ||
    (isLibrary(type.symbol) && !hasObjectFlag(type, ts.ObjectFlags.Mapped))
  const hasMethods = checker
    .getPropertiesOfType(type)
    .some((it) => it.flags & ts.SymbolFlags.Method && !isOptional(it))
  return !isInstance && !hasMethods && type.getCallSignatures().length === 0
}

function fitMembers(fitting: Fitting, source: ts.Type, target: ts.Type, isSupplied: boolean): Misfit[] {
  const { checker } = fitting
  const [own, wanted] = [membersOf(checker, source), membersOf(checker, target)]
  const found: Misfit[] = []
  const shared: [Step, ts.Symbol, ts.Symbol][] = []
  for (const [name, member] of wanted) {
    if (isHidden(member)) continue
    const step: Step = { to: 'property', name }
    const had = own.get(name) ?? checker.getPropertyOfType(source, name)
    if (!had && !isSupplied) found.push(...at(step, 'gone', false))
    else if (!isOptional(member) && (!had || isOptional(had))) found.push(...at(step, 'required', isSupplied))
    else if (had) shared.push([step, had, member])
  }
  const isOpen = wanted.size === 0 || checker.getIndexInfosOfType(target).length > 0
  for (const [name, member] of isSupplied && !isOpen && isWrittenOut(fitting, source) ? own : [])
    if (!wanted.has(name) && !isHidden(member)) found.push(...at({ to: 'property', name }, 'gone', true))
  // Types with so little in common are different types.
  if (found.length > MOST_MISFITS || (found.length > 1 && shared.length === 0))
    return fitting.misfit('type', source, target, isSupplied)
  for (const [step, had, member] of shared) {
    if (found.length >= MOST_MISFITS) break
    found.push(
      ...inside(step, fitting.fit(checker.getTypeOfSymbol(had), checker.getTypeOfSymbol(member), isSupplied)),
    )
  }
  return found
}

function fitLists(fitting: Fitting, source: ts.Type, target: ts.Type, isSupplied: boolean): Misfit[] {
  const { checker } = fitting
  const [own, wanted] = [typeArgumentsOf(checker, source), typeArgumentsOf(checker, target)]
  const [from, to] = [source, target].map((type) =>
    checker.isTupleType(type) ? (type as ts.TupleTypeReference).target : undefined,
  )
  const isFrozen = !checker.getPropertyOfType(source, 'push') && !!checker.getPropertyOfType(target, 'push')
  const mostOf = (tuple: ts.TupleType): number =>
    tuple.combinedFlags & ts.ElementFlags.Variable ? Infinity : tuple.fixedLength
  const isOtherLength =
    to &&
    (!from ||
      from.minLength < to.minLength ||
      (isSupplied && mostOf(from) > mostOf(to)) ||
      (!isSupplied && mostOf(from) < mostOf(to)))
  if (isFrozen || isOtherLength) return fitting.misfit('type', source, target, isSupplied)
  const items = to && mostOf(to) < own.length ? own.slice(0, wanted.length) : own
  return inside(
    { to: 'item' },
    items.flatMap((item, index) => fitting.fit(item, wanted[index] ?? wanted.at(-1)!, isSupplied)),
  )
}

function extendsCounterpart(fitting: Fitting, type: ts.Type, base: ts.Type): boolean {
  const declared = hasObjectFlag(type, ts.ObjectFlags.Reference) ? (type as ts.TypeReference).target : type
  return (declared.getBaseTypes() ?? []).some(
    (parent) =>
      areCounterparts(fitting, parent.symbol, base.symbol) || extendsCounterpart(fitting, parent, base),
  )
}

export function fitObjects(
  fitting: Fitting,
  source: ts.Type,
  target: ts.Type,
  isSupplied: boolean,
): Misfit[] {
  const { checker, isLibrary } = fitting
  const isList = (type: ts.Type): boolean => checker.isArrayType(type) || checker.isTupleType(type)
  if (isList(source) && isList(target)) return fitLists(fitting, source, target, isSupplied)
  if (isList(target))
    return checker.isTypeAssignableTo(source, target)
      ? []
      : fitting.misfit('type', source, target, isSupplied)

  const [own, wanted] = [typeArgumentsOf(checker, source), typeArgumentsOf(checker, target)]
  const isBuiltIn = (type: ts.Type): boolean =>
    namesOf(checker, type).some(({ symbol }) => symbol === type.symbol && isLibrary(symbol))
  if (isBuiltIn(source) && isBuiltIn(target)) {
    // The standard library's containers hand out what they hold: an array is an `Iterable`, a `Promise` a `PromiseLike`.
    const members = membersOf(checker, source)
    const isShort = [...membersOf(checker, target)].some(
      ([name, it]) => !isOptional(it) && !members.has(name),
    )
    if (isShort) return fitting.misfit('type', source, target, isSupplied)
    const isMapToList = /Map$/.test(source.symbol.name) !== /Map$/.test(target.symbol.name)
    if (own.length === 0 || isMapToList)
      return checker.isTypeAssignableTo(source, target)
        ? []
        : fitting.misfit('unclear', source, target, isSupplied)
    const items = own
      .slice(0, wanted.length)
      .flatMap((item, index) => fitting.fit(item, wanted[index]!, isSupplied))
    const isPromise = /^Promise/.test(target.symbol.name)
    if (isPromise && !isSupplied && wanted[0]!.flags & ts.TypeFlags.Void) return []
    return isPromise ? items : inside({ to: 'item' }, items)
  }
  if (isBuiltIn(target) && checker.isTypeAssignableTo(source, target)) return []
  if (wanted.length === 0 && target.isClassOrInterface() && extendsCounterpart(fitting, source, target))
    return []
  const members = fitMembers(fitting, source, target, isSupplied)
  const isOther = members.some(({ path }) => path.length === 0)
  return isOther
    ? members
    : [...fitUnnamed(fitting, source, target, isSupplied), ...members].slice(0, MOST_MISFITS)
}
