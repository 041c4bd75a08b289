// The part of fit-types.ts for objects, lists and functions.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { pairTypes, type Fitting } from './fit-types.ts'
import { inside, isCertain, type Misfit, type Step } from './misfit.ts'
import { areCounterparts, isHidden, isPublicSignature, membersOf } from './releases.ts'
import { hasObjectFlag, isOptional, namesOf, parametersOf, typeArgumentsOf } from './type-parts.ts'

/** More would not be read. */
const MOST_MISFITS = 5

const at = (step: Step, problem: Misfit['problem'], isSupplied: boolean): Misfit[] => [
  { problem, isSupplied, path: [step], source: '', target: '' },
]

/** Whether the function `source` can be called as `target` is. Its arguments flow the other way. */
function fitSignature(
  fitting: Fitting,
  source: ts.Signature,
  target: ts.Signature,
  isSupplied: boolean,
): Misfit[] {
  const { checker, fit } = fitting
  const found = fitTypeParameters(fitting, target.typeParameters, source.typeParameters, !isSupplied)
  const [takes, gets] = [parametersOf(checker, source), parametersOf(checker, target)]
  for (let index = 0; index <= Math.max(takes.list.length, gets.list.length); index++) {
    const [taken, given] = [takes.list[index] ?? takes.rest, gets.list[index] ?? gets.rest]
    if (!taken && !given) break
    const step: Step = { to: 'parameter', name: (taken ?? given)!.name }
    const isShort = index < takes.least && index >= gets.least && !(isSupplied && gets.rest)
    // A callback may ignore arguments, but a caller may not give too many.
    if (!taken) found.push(...(isSupplied ? [] : at(step, 'gone', true)))
    else if (isShort && !(isSupplied && given))
      found.push(...at(step, isSupplied ? 'gone' : 'required', !isSupplied))
    else if (given) found.push(...inside(step, fit(given.type, taken.type, !isSupplied)))
  }
  if (source.thisParameter && target.thisParameter) {
    const [own, given] = [source, target].map(({ thisParameter }) => checker.getTypeOfSymbol(thisParameter!))
    found.push(...inside({ to: 'parameter', name: 'this' }, fit(given!, own!, !isSupplied)))
  }

  const [promised, actual] = [target, source].map((it) => checker.getTypePredicateOfSignature(it)?.type)
  const [result, wanted] = [source.getReturnType(), target.getReturnType()]
  if (promised && !actual) {
    const guard = `… is ${checker.typeToString(promised)}`
    const lost = { ...fitting.misfit('type', result, wanted, isSupplied)[0]!, target: guard }
    found.push(...inside({ to: 'result' }, [lost]))
  } else if (promised && actual) found.push(...inside({ to: 'result' }, fit(actual, promised, isSupplied)))
  else if (!(wanted.flags & ts.TypeFlags.Void))
    found.push(...inside({ to: 'result' }, fit(result, wanted, isSupplied)))
  return found
}

/** Pairs the type parameters of two releases, and checks that what met the `given` bounds meets the `taken`. */
export function fitTypeParameters(
  fitting: Fitting,
  given: readonly ts.Type[] = [],
  taken: readonly ts.Type[] = [],
  isSupplied: boolean,
): Misfit[] {
  pairTypes(fitting, given, taken)
  const boundOf = (type: ts.Type): ts.Type => {
    const node = type.symbol.declarations?.find(ts.isTypeParameterDeclaration)?.constraint
    const isCopy = fitting.checker.getDeclaredTypeOfSymbol(type.symbol) !== type
    const written = node && !isCopy ? fitting.checker.getTypeFromTypeNode(node) : undefined
    return written ?? type.getConstraint() ?? fitting.checker.getUnknownType()
  }
  return given.slice(0, taken.length).flatMap((type, index) => {
    const step: Step = { to: 'type parameter', name: taken[index]!.symbol.name }
    return inside(step, fitting.fit(boundOf(type), boundOf(taken[index]!), isSupplied))
  })
}

/** Each way to call `target` must have one of `source` that takes its place. */
export function fitCalls(
  fitting: Fitting,
  source: ts.Type,
  target: ts.Type,
  isSupplied: boolean,
  kind: ts.SignatureKind,
): Misfit[] {
  const callsOf = (type: ts.Type): ts.Signature[] =>
    fitting.checker.getSignaturesOfType(type, kind).filter(isPublicSignature)
  const offered = callsOf(source)
  return callsOf(target).flatMap((wanted, index) => {
    if (offered.length === 0) return fitting.misfit('type', source, target, isSupplied)
    const attempts: Misfit[][] = []
    // The overload at the same place is the likeliest, and the one to describe.
    for (const signature of new Set([offered[index] ?? offered.at(-1)!, ...offered])) {
      attempts.push(fitSignature(fitting, signature, wanted, isSupplied))
      if (attempts.at(-1)!.length === 0) return []
    }
    return attempts.find((misfits) => !isCertain(misfits)) ?? attempts.sort((a, b) => a.length - b.length)[0]!
  })
}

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
