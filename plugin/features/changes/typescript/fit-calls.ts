// The part of fit-types.ts for functions.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../../languages/typescript/type-facts.ts'
import { pairTypes, type Fitting } from './fitting.ts'
import { at, inside, isCertain, type Misfit, type Step } from './misfit.ts'
import { isPublicSignature } from './releases.ts'
import { parametersOf } from './type-parts.ts'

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

/** Whether overloads share out the arguments of one signature, so that only some calls may fail. */
function isSplit(
  fitting: Fitting,
  overloads: ts.Signature[],
  whole: ts.Signature,
  isSupplied: boolean,
): boolean {
  const { list, least } = parametersOf(fitting.checker, whole)
  const others = overloads.map((overload) => parametersOf(fitting.checker, overload))
  const isTaken = (type: ts.Type, index: number): boolean =>
    others.some((other) => {
      const taken = other.list[index] ?? other.rest
      return taken && fitting.fit(type, taken.type, !isSupplied).length === 0
    })
  return (
    others.some((other) => other.least <= least) &&
    list.every(({ type }, index) => branchesOf(type).every((branch) => isTaken(branch, index)))
  )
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
  const calls = callsOf(target)
  return calls.flatMap((wanted, index): Misfit[] => {
    if (offered.length === 0) return fitting.misfit('type', source, target, isSupplied)
    const attempts: Misfit[][] = []
    // The overload at the same place is the likeliest, and the one to describe.
    for (const signature of new Set([offered[index] ?? offered.at(-1)!, ...offered])) {
      attempts.push(fitSignature(fitting, signature, wanted, isSupplied))
      if (attempts.at(-1)!.length === 0) return []
    }
    const unclear = attempts.find((misfits) => !isCertain(misfits))
    if (unclear) return unclear
    const print = (signature: ts.Signature): string => fitting.checker.signatureToString(signature)
    const whole = { isSupplied, path: [], source: offered.map(print).join('; '), target: print(wanted) }
    if (offered.length < calls.length) return [{ ...whole, problem: 'overload' }]
    if (
      offered.length > calls.length &&
      isSplit(fitting, offered, wanted, isSupplied) &&
      attempts.some((misfits) => misfits.every(({ path }) => path[0]?.to === 'parameter'))
    )
      return [{ ...whole, problem: 'split' }]
    return attempts.sort((a, b) => a.length - b.length)[0]!
  })
}
