// Whether a value of one release's type can stand for the other release's. The checker's own answer will not do:
// to it, the two releases of a class are unrelated, a method may accept less, and an option may vanish.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../../languages/typescript/type-facts.ts'
import { fitObjects } from './fit-objects.ts'
import type { Fitting } from './fitting.ts'
import { isCertain, type Misfit } from './misfit.ts'
import { areCounterparts, isUnchanged, type Releases } from './releases.ts'
import { hasObjectFlag, isDeferred, isObjectLike, isUnresolved, namesOf } from './type-parts.ts'

const MOST_DEPTH = 24
const MOST_STEPS = 20_000

const print = ({ checker }: Releases, type: ts.Type): string =>
  checker.typeToString(
    type,
    undefined,
    ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType |
      ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
  )

const isAny = (type: ts.Type): boolean => !!(type.flags & ts.TypeFlags.Any)

function areSame(fitting: Fitting, these: readonly ts.Type[], those: readonly ts.Type[]): boolean {
  const isSame = (a: ts.Type, b: ts.Type): boolean =>
    fitting.fit(a, b, true).length === 0 && fitting.fit(b, a, true).length === 0
  // A type parameter that only one release has is left at its default.
  return these.slice(0, those.length).every((type, index) => isSame(type, those[index]!))
}

function isSameName(fitting: Fitting, source: ts.Type, target: ts.Type): boolean {
  return namesOf(fitting.checker, source).some((a) =>
    namesOf(fitting.checker, target).some(
      (b) =>
        areCounterparts(fitting, a.symbol, b.symbol) && areSame(fitting, a.typeArguments, b.typeArguments),
    ),
  )
}

/** Types that wait for their type arguments can be told to be the same, and no more. */
function isSameDeferred(fitting: Fitting, source: ts.Type, target: ts.Type): boolean {
  if (source.flags !== target.flags) return false
  const partsOf = (type: ts.Type): ts.Type[] => {
    const {
      objectType,
      indexType,
      type: operand,
      types = [],
    } = type as Partial<ts.IndexedAccessType & ts.IndexType & ts.TemplateLiteralType>
    return [objectType, indexType, operand, ...types].filter((part) => part !== undefined)
  }
  const writtenAs = (type: ts.Type): ts.Node | undefined =>
    (type as Partial<ts.ConditionalType>).root?.node ?? (type as { declaration?: ts.Node }).declaration
  const [a, b] = [writtenAs(source), writtenAs(target)]
  if (a && b)
    return (a === b || isUnchanged(fitting, [a], [b])) && print(fitting, source) === print(fitting, target)
  const texts = [source, target].map((type) => String((type as Partial<ts.TemplateLiteralType>).texts))
  return (
    source.symbol === target.symbol &&
    texts[0] === texts[1] &&
    areSame(fitting, partsOf(source), partsOf(target))
  )
}

function fitEachBranch(
  fitting: Fitting,
  source: ts.UnionType,
  target: ts.Type,
  isSupplied: boolean,
): Misfit[] {
  const found = source.types.flatMap((branch) => fitting.fit(branch, target, isSupplied))
  const lost = found.filter(({ problem, path }) => problem === 'type' && path.length === 0)
  if (lost.length === 0) return found
  const text = lost.map((misfit) => misfit.source).join(' | ')
  const joined = {
    ...lost[0]!,
    source: text.replace(/\bfalse \| true\b/, 'boolean'),
    whole: print(fitting, source),
  }
  return [joined, ...found.filter((misfit) => !lost.includes(misfit))]
}

function fitSomeBranch(
  fitting: Fitting,
  source: ts.Type,
  target: ts.UnionType,
  isSupplied: boolean,
): Misfit[] {
  if (target.types.some((branch) => branch === source || isSameName(fitting, source, branch))) return []
  const attempts: Misfit[][] = []
  for (const branch of target.types) {
    attempts.push(fitting.fit(source, branch, isSupplied))
    if (attempts.at(-1)!.length === 0) return []
  }
  if (!attempts.every(isCertain)) return fitting.misfit('unclear', source, target, isSupplied)
  // Where one branch alone is of the same sort, its misfits tell more than the whole type does.
  const near = attempts.filter((misfits) => misfits.every(({ path }) => path.length > 0))
  return near.length === 1 && isObjectLike(source)
    ? near[0]!
    : fitting.misfit('type', source, target, isSupplied)
}

function isSameEnumMember(fitting: Fitting, { symbol: a }: ts.Type, { symbol: b }: ts.Type): boolean {
  const enumOf = (member: ts.Symbol): ts.Symbol | undefined => (member as { parent?: ts.Symbol }).parent
  return (
    a.name === b.name &&
    (enumOf(a)?.name === enumOf(b)?.name || areCounterparts(fitting, enumOf(a), enumOf(b)))
  )
}

/** Compares what the types hold, whatever they are called. */
export function fitContents(
  fitting: Fitting,
  source: ts.Type,
  target: ts.Type,
  isSupplied: boolean,
): Misfit[] {
  const { checker, fit } = fitting
  const no = (problem: Misfit['problem']): Misfit[] => fitting.misfit(problem, source, target, isSupplied)
  if (isUnresolved(source) || isUnresolved(target))
    return print(fitting, source) === print(fitting, target) ? [] : no('unclear')
  // Users could do anything with an `any` that they got, and could give anything for one.
  if (isAny(target) && !isSupplied && !isAny(source))
    return no(source.flags & ts.TypeFlags.Unknown ? 'type' : 'unclear')
  if (isAny(source) && !isSupplied) return []
  if (isAny(target) || target.flags & ts.TypeFlags.Unknown || source.flags & ts.TypeFlags.Never) return []
  if (isAny(source)) return no('type')

  if (source.isUnion()) return fitEachBranch(fitting, source, target, isSupplied)
  if (source.flags & ts.TypeFlags.TypeParameter) {
    const isThis = (type: ts.Type): boolean => !!(type as { isThisType?: boolean }).isThisType
    const isTwin = (type: ts.Type): boolean =>
      type === source || !!fitting.paired.get(source)?.has(type) || (isThis(source) && isThis(type))
    if (branchesOf(target).some(isTwin)) return []
    const found = fit(source.getConstraint() ?? checker.getUnknownType(), target, isSupplied)
    // What a new type parameter stands for depends on each call.
    return found.length > 0 && !isSupplied && !fitting.paired.has(source) ? no('unclear') : found
  }
  if (target.isUnion()) return fitSomeBranch(fitting, source, target, isSupplied)
  if (target.flags & ts.TypeFlags.TypeParameter) {
    if (source.isIntersection() && source.types.some((part) => fit(part, target, isSupplied).length === 0))
      return []
    if (isDeferred(checker, source)) return no('unclear')
    if (fitting.paired.has(target)) return no('type')
    return isSupplied ? fit(source, target.getConstraint() ?? checker.getUnknownType(), true) : no('unclear')
  }

  const isPlain = (type: ts.Type): boolean =>
    isObjectLike(type) &&
    !(type.isIntersection() ? type.types : [type]).some((part) => isDeferred(checker, part))
  if (source.isIntersection() && target.isIntersection() && source.types.length === target.types.length)
    if (areSame(fitting, source.types, target.types)) return []
  if (isPlain(source) && isPlain(target)) return fitObjects(fitting, source, target, isSupplied)
  if (target.isIntersection()) {
    const found = target.types.flatMap((part) => fit(source, part, isSupplied))
    return found.length === 0 ? [] : no(isCertain(found) && !source.isIntersection() ? 'type' : 'unclear')
  }
  if (source.isIntersection() && source.types.some((part) => fit(part, target, isSupplied).length === 0))
    return []
  if (isDeferred(checker, source) && isSameDeferred(fitting, source, target)) return []
  if (source.flags & target.flags & ts.TypeFlags.EnumLike && isSameEnumMember(fitting, source, target))
    return []
  if (source.flags & target.flags & ts.TypeFlags.UniqueESSymbol && source.symbol.name === target.symbol.name)
    return []
  if (checker.isTypeAssignableTo(source, target)) return []
  const isOpen = (type: ts.Type): boolean =>
    type.isIntersection()
      ? type.types.some(isOpen)
      : !(type.flags & ts.TypeFlags.TemplateLiteral) && (isDeferred(checker, type) || type.isTypeParameter())
  const isMapped =
    hasObjectFlag(target, ts.ObjectFlags.Mapped) &&
    source.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)
  const isUnclear =
    isOpen(source) ||
    (isOpen(target) && !isMapped) ||
    source.flags & target.flags & ts.TypeFlags.TemplateLiteral
  return no(isUnclear ? 'unclear' : 'type')
}

export function startFitting(releases: Releases): Fitting {
  const idOf = (type: ts.Type): number => (type as unknown as { id: number }).id
  const fitting: Fitting = {
    ...releases,
    paired: new Map(),
    known: new Map(),
    depth: 0,
    misfit: (problem, source, target, isSupplied) => [
      { problem, isSupplied, path: [], source: print(releases, source), target: print(releases, target) },
    ],
    fit(source, target, isSupplied) {
      if (source === target) return []
      const key = `${idOf(source)} ${idOf(target)} ${isSupplied}`
      const known = fitting.known.get(key)
      if (known) return known
      if (fitting.depth > MOST_DEPTH || fitting.known.size > MOST_STEPS)
        return fitting.misfit('unclear', source, target, isSupplied)
      // A type that holds itself fits, unless something else in it does not.
      fitting.known.set(key, [])
      fitting.depth++
      const found = isSameName(fitting, source, target)
        ? []
        : fitContents(fitting, source, target, isSupplied)
      fitting.depth--
      fitting.known.set(key, found)
      return found
    },
  }
  return fitting
}
