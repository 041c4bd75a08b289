// The members of a class, an interface or an object, each with a verdict of its own.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { breaking, code, compatible, unknown, type Change, type Finding } from '../model.ts'
import type { Fitting } from './fitting.ts'
import { gain, harm, type Misfit } from './misfit.ts'
import { hasModifier, isHidden, isUnchanged, membersOf, type Releases } from './releases.ts'
import type { Role } from './roles.ts'
import { isOptional } from './type-parts.ts'

export interface MemberChange {
  name: string
  kind: string
  static?: boolean
  how: Change['how']
  findings: Finding[]
}

/** One thing in its two releases. */
export interface Both<T> {
  old: T
  now: T
}

type Fit<T> = (source: T, target: T, isSupplied: boolean) => Misfit[]

/** What users of `old` lose with `now`, or else what they gain. */
export function judgeFit<T>(fit: Fit<T>, { old, now }: Both<T>, { isSupplied, isReceived }: Role): Finding[] {
  const misfits = (from: T, to: T): Misfit[] => [
    ...(isSupplied ? fit(from, to, true) : []),
    ...(isReceived ? fit(to, from, false) : []),
  ]
  const harms = misfits(old, now)
  return harms.length > 0 ? harms.map(harm) : misfits(now, old).map(gain)
}

export const RECEIVED: Role = { isSupplied: false, isReceived: true }
export const SUPPLIED: Role = { isSupplied: true, isReceived: false }

export interface Owner extends Role {
  symbols: Both<ts.Symbol>
  types: Both<ts.Type>
  /** A comparison in which the owner's type parameters are paired. */
  start(): Fitting
}

const isReadonly = (member: ts.Symbol): boolean =>
  hasModifier(member, ts.ModifierFlags.Readonly) ||
  (member.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor

const declaredBy = (member: ts.Symbol): ts.Symbol | undefined =>
  (member.declarations?.[0]?.parent as { symbol?: ts.Symbol } | undefined)?.symbol

/** Whether a member comes from an exported base, at which its changes are reported. */
function isInherited(
  { checker, exported }: Releases,
  member: ts.Symbol,
  owner: ts.Symbol,
  other: ts.Type,
): boolean {
  const base = declaredBy(member)
  if (!base || base === owner || !exported.has(base)) return false
  const hasBase = (type: ts.Type): boolean =>
    exported.get(type.symbol) === exported.get(base) ||
    (type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
      ? (checker.getDeclaredTypeOfSymbol(type.symbol).getBaseTypes() ?? [])
      : type.isIntersection()
        ? type.types
        : []
    ).some(hasBase)
  return hasBase(other)
}

function judgeModifiers({ old, now }: Both<ts.Symbol>, { isReceived }: Role): Finding[] {
  const became = (flag: ts.ModifierFlags): boolean => hasModifier(now, flag) && !hasModifier(old, flag)
  return [
    became(ts.ModifierFlags.Protected) && breaking('it is now protected'),
    became(ts.ModifierFlags.Abstract) && breaking('it is now abstract, so subclasses must implement it'),
    isReadonly(now) && !isReadonly(old) && (isReceived ? breaking : compatible)('it is now read-only'),
    isReadonly(old) && !isReadonly(now) && compatible('it is no longer read-only'),
  ].filter((finding) => finding !== false)
}

function judgeKept(
  releases: Releases,
  owner: Owner,
  members: Both<ts.Symbol>,
  isHandedOut: boolean,
): Finding[] {
  const { checker } = releases
  const { old, now } = members
  const isDirect = declaredBy(old) === owner.symbols.old && declaredBy(now) === owner.symbols.now
  if (isDirect && isUnchanged(releases, old.declarations, now.declarations)) return []
  const types = { old: checker.getTypeOfSymbol(old), now: checker.getTypeOfSymbol(now) }
  const { fit } = owner.start()
  function judge(role: Role): Finding[] {
    if (isOptional(old) === isOptional(now)) return judgeFit(fit, types, role)
    const [verdict, reason] = isOptional(now)
      ? [role.isReceived ? breaking : compatible, 'it is now optional']
      : [
          role.isSupplied ? breaking : compatible,
          role.isSupplied ? 'it is now required' : 'it is now always there',
        ]
    // That it may be left out is said, so `undefined` need not be.
    const rest = judgeFit(fit, types, role).filter(
      (found) => !/^it .*(?:be|accepts) `undefined`|^it is now/.test(found.reason),
    )
    return [verdict(reason), ...rest]
  }

  const isClass = !!(owner.symbols.old.flags & ts.SymbolFlags.Class)
  const isAbstract = hasModifier(old, ts.ModifierFlags.Abstract)
  // An option is for users to set. That the package also hands it back, in a resolved config, matters to few.
  const isOption = owner.isSupplied && isOptional(old) && !isHandedOut
  const role = isAbstract
    ? { ...owner, isSupplied: true }
    : isHandedOut
      ? RECEIVED
      : isOption
        ? SUPPLIED
        : owner
  const findings = [...judgeModifiers(members, owner), ...judge(role)]
  const isAssigned = isClass && !isReadonly(old) && types.old.getCallSignatures().length === 0
  const doubts = (other: Role, whom: string): Finding[] =>
    judge(other)
      .filter(({ verdict }) => verdict === 'breaking')
      .map(({ reason }) => unknown(`${reason}, which breaks code that ${whom}`))
  if (isAssigned) return [...findings, ...doubts(SUPPLIED, 'assigns to it')]
  if (isOption && owner.isReceived) return [...findings, ...doubts(RECEIVED, 'reads it')]
  const isImplemented = isHandedOut && owner.isSupplied
  return [
    ...findings,
    ...(isImplemented ? doubts(SUPPLIED, `implements ${code(owner.symbols.now.name)} itself`) : []),
  ]
}

function judgeAdded(owner: Owner, member: ts.Symbol, isHandedOut: boolean): Finding {
  if (hasModifier(member, ts.ModifierFlags.Abstract))
    return breaking('it is new and abstract, so subclasses must implement it')
  if (isOptional(member) || !owner.isSupplied) return compatible('it is new')
  if (!isHandedOut) return breaking('it is new and required')
  return unknown(
    `it is new and required, which breaks code that implements ${code(owner.symbols.now.name)} itself`,
  )
}

export function judgeMembers(releases: Releases, owner: Owner): MemberChange[] {
  const { checker } = releases
  const { symbols, types } = owner
  const shown = (type: ts.Type): Map<string, ts.Symbol> =>
    new Map(
      [...membersOf(checker, type)].filter(
        ([, it]) => !isHidden(it) && !(it.flags & (ts.SymbolFlags.Prototype | ts.SymbolFlags.ModuleMember)),
      ),
    )
  const [before, after] = [shown(types.old), shown(types.now)]
  const isCallable = (member: ts.Symbol): boolean =>
    checker.getTypeOfSymbol(member).getCallSignatures().length > 0
  // An object with methods that the package makes is mostly passed back to it, and seldom made by users.
  const isHandedOut = owner.isReceived && [...before.values()].some((it) => !isOptional(it) && isCallable(it))
  const changes: MemberChange[] = []
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const [old, now] = [before.get(name), after.get(name)]
    const isOldBase = !old || isInherited(releases, old, symbols.old, types.now)
    if (
      isOldBase &&
      (!now || isInherited(releases, now, symbols.now, types.old)) &&
      !(old && now && isRetyped(releases, owner, { old, now }))
    )
      continue
    const kind = (now ?? old)!.flags & ts.SymbolFlags.Method ? 'method' : 'property'
    if (!now) {
      const reason = membersOf(checker, types.now).has(name) ? 'it is no longer public' : 'it was removed'
      changes.push({ name, kind, how: 'removed', findings: [breaking(reason)] })
    } else if (!old)
      changes.push({ name, kind, how: 'added', findings: [judgeAdded(owner, now, isHandedOut)] })
    else
      changes.push({
        name,
        kind,
        how: 'changed',
        findings: judgeKept(releases, owner, { old, now }, isHandedOut),
      })
  }
  return changes.filter(({ findings }) => findings.length > 0)
}

/** Whether an inherited member differs though its base's declaration does not: the base has other type arguments. */
function isRetyped(releases: Releases, { symbols }: Owner, { old, now }: Both<ts.Symbol>): boolean {
  const basesOf = ({ declarations = [] }: ts.Symbol): ts.Node[] =>
    declarations.flatMap((node): readonly ts.Node[] =>
      ts.isTypeAliasDeclaration(node) ? [node.type] : ((node as ts.ClassDeclaration).heritageClauses ?? []),
    )
  return (
    !isUnchanged(releases, basesOf(symbols.old), basesOf(symbols.now)) &&
    isUnchanged(releases, old.declarations, now.declarations)
  )
}
