// The verdict on one export that both releases have.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { breaking, code, compatible, unknown, type Finding } from '../model.ts'
import { fitCalls, fitTypeParameters } from './fit-calls.ts'
import { fitUnnamed } from './fit-objects.ts'
import { fitContents, startFitting } from './fit-types.ts'
import { pairTypes, type Fitting } from './fitting.ts'
import { RECEIVED, SUPPLIED, judgeFit, judgeMembers, type Both, type MemberChange } from './judge-members.ts'
import { hasModifier, isPublicSignature, isUnchanged, type Releases } from './releases.ts'
import type { Role } from './roles.ts'
import { hasObjectFlag, isDeferred, isObjectLike } from './type-parts.ts'

export interface ExportChanges {
  findings: Finding[]
  members: MemberChange[]
}

const each = <T, U>({ old, now }: Both<T>, change: (item: T) => U): Both<U> => ({
  old: change(old),
  now: change(now),
})

function typeParametersOf({ checker }: Releases, symbol: ts.Symbol): ts.Type[] {
  const node = symbol.declarations?.find(
    (it) =>
      ts.isClassLike(it) ||
      ts.isInterfaceDeclaration(it) ||
      ts.isTypeAliasDeclaration(it) ||
      ts.isJSDocTypedefTag(it),
  )
  const list = node ? ts.getEffectiveTypeParameterDeclarations(node as ts.ClassDeclaration) : []
  return list.map((parameter) => checker.getTypeAtLocation(parameter))
}

function judgeTypeParameters(fitting: Fitting, parameters: Both<ts.Type[]>): Finding[] {
  const { old, now } = parameters
  const named = (type: ts.Type): string => `type parameter ${code(type.symbol.name)}`
  const defaults = now.flatMap((type, index): Finding | [] => {
    const [was, is] = [old[index]?.getDefault(), type.getDefault()]
    if (!is) return was || !old[index] ? breaking(`${named(type)} is now required`) : []
    if (!was) return compatible(`${named(type)} ${old[index] ? 'is now optional' : 'is new'}`)
    const isSame = fitting.fit(was, is, true).length + fitting.fit(is, was, true).length === 0
    return isSame ? [] : unknown(`${named(type)} now defaults to ${code(fitting.checker.typeToString(is))}`)
  })
  return [
    ...old.slice(now.length).map((type) => breaking(`${named(type)} was removed`)),
    ...defaults,
    ...judgeFit((a, b, isSupplied) => fitTypeParameters(fitting, a, b, isSupplied), parameters, SUPPLIED),
  ]
}

function judgeEnum({ checker }: Releases, symbols: Both<ts.Symbol>): MemberChange[] {
  const { old, now } = each(symbols, ({ declarations = [] }) => {
    const members = declarations.filter(ts.isEnumDeclaration).flatMap((node) => [...node.members])
    return new Map(
      members.map((it) => [checker.getSymbolAtLocation(it.name)!.name, checker.getConstantValue(it)]),
    )
  })
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((name): MemberChange | [] => {
    const member = { name, kind: 'member' }
    if (!now.has(name)) return { ...member, how: 'removed', findings: [breaking('it was removed')] }
    if (!old.has(name)) return { ...member, how: 'added', findings: [compatible('it is new')] }
    const [was, is] = [old, now].map((values) => code(JSON.stringify(values.get(name)) ?? 'computed'))
    return old.get(name) === now.get(name)
      ? []
      : { ...member, how: 'changed', findings: [breaking(`its value is now ${is}, not ${was}`)] }
  })
}

function judgeClassSide(releases: Releases, symbols: Both<ts.Symbol>, start: () => Fitting): ExportChanges {
  const types = each(symbols, (symbol) => releases.checker.getTypeOfSymbol(symbol))
  const fitting = start()
  const isOpen = ({ declaration }: ts.Signature): boolean =>
    !declaration || !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Protected)
  const isPublic = each(types, (type) =>
    type.getConstructSignatures().some((it) => isPublicSignature(it) && isOpen(it)),
  )
  const fit = (a: ts.Type, b: ts.Type, isSupplied: boolean) =>
    // A change to the instances is reported at their members.
    fitCalls(fitting, a, b, isSupplied, ts.SignatureKind.Construct).filter(
      ({ path }) => path[0]?.to !== 'result' && path[0]?.to !== 'type parameter',
    )
  const construction =
    isPublic.old === isPublic.now
      ? judgeFit(fit, types, RECEIVED)
      : [isPublic.old ? breaking('it is no longer public') : compatible('it is now public')]
  const isAbstract = each(symbols, (symbol) => hasModifier(symbol, ts.ModifierFlags.Abstract))
  const statics = judgeMembers(releases, { ...RECEIVED, symbols, types, start })
  return {
    findings: isAbstract.now && !isAbstract.old ? [breaking('it is now abstract')] : [],
    members: [
      ...(construction.length > 0
        ? [{ name: 'constructor', kind: 'constructor', how: 'changed' as const, findings: construction }]
        : []),
      ...statics.map((member) => ({ ...member, static: true })),
    ],
  }
}

/** An export as a type: a class's instances, an interface, an alias or an enum. */
export function judgeType(releases: Releases, symbols: Both<ts.Symbol>, usedAs: Role): ExportChanges {
  const { checker } = releases
  if (!(symbols.now.flags & ts.SymbolFlags.Type))
    return { findings: [breaking('it is no longer a type')], members: [] }
  if (isUnchanged(releases, symbols.old.declarations, symbols.now.declarations))
    return { findings: [], members: [] }
  const isBoth = (flag: ts.SymbolFlags): boolean => !!(symbols.old.flags & flag && symbols.now.flags & flag)
  if (isBoth(ts.SymbolFlags.Enum)) return { findings: [], members: judgeEnum(releases, symbols) }

  const parameters = each(symbols, (symbol) => typeParametersOf(releases, symbol))
  function start(): Fitting {
    const fitting = startFitting(releases)
    pairTypes(fitting, parameters.old, parameters.now)
    return fitting
  }
  const fitting = start()
  const role = symbols.old.flags & ts.SymbolFlags.Class ? RECEIVED : usedAs
  const types = each(symbols, (symbol) => checker.getDeclaredTypeOfSymbol(symbol))
  const hasMembers = (type: ts.Type, symbol: ts.Symbol): boolean =>
    isObjectLike(type) &&
    !(type.isIntersection() ? type.types : [type]).some((part) => isDeferred(checker, part)) &&
    (type.symbol === symbol || !hasObjectFlag(type, ts.ObjectFlags.Reference) || releases.isOwn(type.symbol))
  const isObject = hasMembers(types.old, symbols.old) && hasMembers(types.now, symbols.now)
  const compare = isObject ? fitUnnamed : fitContents
  const findings = [
    ...judgeTypeParameters(fitting, parameters),
    ...judgeFit((a, b, isSupplied) => (a === b ? [] : compare(fitting, a, b, isSupplied)), types, role),
  ]
  const members = isObject ? judgeMembers(releases, { ...role, symbols, types, start }) : []
  const isValue = symbols.old.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum)
  const side = isBoth(ts.SymbolFlags.Class)
    ? judgeClassSide(releases, symbols, start)
    : isValue
      ? judgeValue(releases, symbols)
      : undefined
  return {
    findings: [...findings, ...(side?.findings ?? [])],
    members: [...members, ...(side?.members ?? [])],
  }
}

/** An export as a value: a function or a variable. */
export function judgeValue(releases: Releases, symbols: Both<ts.Symbol>): ExportChanges {
  const { checker } = releases
  const only = (...findings: Finding[]): ExportChanges => ({ findings, members: [] })
  if (!(symbols.now.flags & ts.SymbolFlags.Value)) return only(breaking('it is now only a type'))
  if (isUnchanged(releases, symbols.old.declarations, symbols.now.declarations)) return only()
  const types = each(symbols, (symbol) => checker.getTypeOfSymbol(symbol))
  const isConstant = ({ flags }: ts.Type): boolean =>
    !!(flags & ts.TypeFlags.Literal && !(flags & ts.TypeFlags.EnumLike))
  if (isConstant(types.old) && isConstant(types.now) && types.old.flags === types.now.flags) {
    const { old, now } = each(types, (type) => code(checker.typeToString(type)))
    // What is printed may be cut short.
    const values = each(types, (type) => JSON.stringify((type as Partial<ts.LiteralType>).value))
    return old === now && values.old === values.now
      ? only()
      : only(unknown(`its value is now ${now}, not ${old}`))
  }
  const start = (): Fitting => startFitting(releases)
  const fitting = start()
  const isLiteral = (type: ts.Type): boolean =>
    hasObjectFlag(type, ts.ObjectFlags.Anonymous) && !type.aliasSymbol
  if (!isLiteral(types.old) || !isLiteral(types.now)) return only(...judgeFit(fitting.fit, types, RECEIVED))
  return {
    findings: judgeFit((a, b, isSupplied) => fitUnnamed(fitting, a, b, isSupplied), types, RECEIVED),
    members: judgeMembers(releases, { ...RECEIVED, symbols, types, start }),
  }
}
