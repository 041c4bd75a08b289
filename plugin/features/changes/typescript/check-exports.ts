// Has the checker compare the TypeScript and JavaScript modules that both releases have.
import { groupBy } from '../../../core/group-by.ts'
import type { Work } from '../../../core/project/work.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { compile } from '../../../languages/typescript/workspace.ts'
import { goesBySignature, type CheckedChange, type CheckedExports } from '../compare-objects.ts'
import { breaking, type ComparedObject } from '../model.ts'
import { parentFinder, importKey } from '../pair-objects.ts'
import { jointProgram } from './joint-program.ts'
import { judgeType, judgeValue, type ExportChanges } from './judge-export.ts'
import type { Both } from './judge-members.ts'
import { targetOf, type Releases } from './releases.ts'
import { findRoles } from './roles.ts'

/** One release. */
export interface Side {
  work: Work
  /** Import name → source file. */
  files: Map<string, string>
  objects: ComparedObject[]
}

const TYPE_KINDS = ['class', 'interface', 'type', 'enum']
const EXPORT_KINDS = [...TYPE_KINDS, 'function', 'variable', 'namespace']
const MEMBER_KINDS = ['constructor', 'property', 'method', 'member']

/** The symbol that an importer gets by a dotted name, before its aliases are followed. */
function findExport(
  checker: ts.TypeChecker,
  file: ts.SourceFile | undefined,
  name: string,
): ts.Symbol | undefined {
  // A CommonJS file has a symbol, which the checker does not give.
  const module = file && (checker.getSymbolAtLocation(file) ?? (file as { symbol?: ts.Symbol }).symbol)
  const assigned = module?.exports?.get(ts.InternalSymbolName.ExportEquals)
  return name.split('.').reduce<ts.Symbol | undefined>((holder, part) => {
    const target = holder && targetOf(checker, holder)
    if (!target) return undefined
    const found =
      target.flags & ts.SymbolFlags.Module ? checker.tryGetMemberInModuleExports(part, target) : undefined
    if (found || holder !== module || !assigned) return found
    // `export = serve` is documented under the name of what it exports.
    const main = targetOf(checker, assigned)
    return (main.name === part ? undefined : checker.getTypeOfSymbol(main).getProperty(part)) ?? assigned
  }, module)
}

function isTypeOnly(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): boolean {
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return false
  const isMarked = symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)
  return isMarked || isTypeOnly(checker, checker.getImmediateAliasedSymbol(symbol))
}

export async function checkExports(before: Side, after: Side): Promise<CheckedExports> {
  const modules = [...before.files.keys()].filter((name) => after.files.has(name))
  const compiled = ({ work, files }: Side) =>
    compile(work, { files: modules.map((name) => files.get(name)!) })
  const [earlier, later] = [await compiled(before), await compiled(after)]
  const program = jointProgram(earlier, later)
  const checker = program.getTypeChecker()
  const isOwnFile = (file: string): boolean => before.work.project.owns(file) || after.work.project.owns(file)
  const releases: Releases = {
    checker,
    isOwn: (symbol) => !!symbol?.declarations?.every((node) => isOwnFile(node.getSourceFile().fileName)),
    isLibrary: (symbol) => !!symbol?.declarations?.some(later.isLibrary),
    exported: new Map(),
    wordings: new Map(),
  }

  const isExport = (object: ComparedObject): boolean =>
    goesBySignature(object) && EXPORT_KINDS.includes(object.kind) && modules.includes(object.module!)
  const current = groupBy(after.objects.filter(isExport), importKey)
  const pairs = before.objects.filter(isExport).flatMap((object) => {
    const namesakes = current.get(importKey(object)) ?? []
    const heir = namesakes.find(({ kind }) => kind === object.kind) ?? namesakes[0]
    const old = findExport(checker, earlier.sourceFile(before.files.get(object.module!)!), object.name)
    const now = heir && findExport(checker, later.sourceFile(after.files.get(object.module!)!), object.name)
    if (!old || !now) return []
    const symbols: Both<ts.Symbol> = { old: targetOf(checker, old), now: targetOf(checker, now) }
    if (!symbols.old.declarations || !symbols.now.declarations) return []
    return { object, heir, symbols, losesValue: isTypeOnly(checker, now) && !isTypeOnly(checker, old) }
  })
  for (const [index, { symbols }] of pairs.entries()) {
    const number = releases.exported.get(symbols.old) ?? releases.exported.get(symbols.now) ?? index
    for (const symbol of [symbols.old, symbols.now]) releases.exported.set(symbol, number)
  }

  const oldExports = before.objects.filter(isExport).flatMap(({ module, name }) => {
    const symbol = findExport(checker, earlier.sourceFile(before.files.get(module!)!), name)
    return symbol ? targetOf(checker, symbol) : []
  })
  const roles = findRoles(releases, [...new Set(oldExports)])
  const judge = (kind: string, symbols: Both<ts.Symbol>): ExportChanges => {
    if (symbols.old === symbols.now || kind === 'namespace') return { findings: [], members: [] }
    const role = roles.get(symbols.old) ?? { isSupplied: true, isReceived: true }
    const isType = TYPE_KINDS.includes(kind) && symbols.old.flags & ts.SymbolFlags.Type
    return isType ? judgeType(releases, symbols, role) : judgeValue(releases, symbols)
  }
  const changes = pairs.flatMap(({ object, heir, symbols, losesValue }): CheckedChange[] => {
    const { findings, members } = judge(object.kind, symbols)
    if (losesValue && symbols.old.flags & ts.SymbolFlags.Value)
      findings.push(breaking('it is now only a type'))
    return [
      ...(findings.length > 0 ? [{ object: heir, how: 'changed' as const, findings }] : []),
      ...members.map(({ how, findings, name, ...member }) => ({
        object: { ...member, name: `${object.name}.${name}`, module: object.module },
        how,
        findings,
      })),
    ]
  })

  const covered = new Set(pairs.flatMap(({ object, heir }) => [object, heir]))
  for (const { objects } of [before, after]) {
    const parentOf = parentFinder(objects)
    const isCovered = (object: ComparedObject | undefined): boolean =>
      !!object &&
      (covered.has(object) ||
        (MEMBER_KINDS.includes(object.kind) && goesBySignature(object) && isCovered(parentOf(object))))
    for (const object of objects.filter(isCovered)) covered.add(object)
  }
  return { covers: (object) => covered.has(object), changes }
}
