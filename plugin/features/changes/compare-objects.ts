import type { Contract } from '../../core/links/contract.ts'
import { identityOf } from '../../core/links/objects.ts'
import { judgeContract, judgeDefaults } from './judge-contract.ts'
import {
  breaking,
  code,
  compatible,
  unknown,
  verdictOf,
  type Change,
  type ComparedObject,
  type Finding,
} from './model.ts'
import { pairObjects, parentFinder, importKey } from './pair-objects.ts'
import { signatureContract } from './signature-contract.ts'

/** What a compiler has found about one export, or one member of it. */
export interface CheckedChange {
  object: ComparedObject
  how: Change['how']
  findings: Finding[]
}

export interface CheckedExports {
  /** Whether the compiler has had the last word on this object, of either side. */
  covers(object: ComparedObject): boolean
  changes: CheckedChange[]
}

/** TypeScript is the language of a symbol that names none. */
export const isTypeScript = (object: ComparedObject): boolean =>
  object.module !== undefined && object.language === undefined

/** Whether its contract only adds to what its types say. A component's prop, for one, states all by itself. */
export const goesBySignature = (object: ComparedObject): boolean =>
  isTypeScript(object) && !object.contract?.flow && !object.contract?.calls

function contractOf(object: ComparedObject, withFacts = true): Contract {
  const facts = withFacts ? object.contract : undefined
  if (goesBySignature(object)) return { ...signatureContract(object), ...facts }
  return facts ?? { declaration: object.signature }
}

function judgeAddition(object: ComparedObject, parent: ComparedObject | undefined): Finding {
  const { required, flow } = contractOf(object)
  if (!required || flow === 'out' || parent?.kind === 'class') return compatible('it is new')
  return flow
    ? breaking('it is new and required')
    : unknown('it is new and required, which breaks code that builds what holds it')
}

/** `home` is what its parent is now. */
function judgeRemoval(
  { contract, kind }: ComparedObject,
  home: ComparedObject | undefined,
  after: ComparedObject[],
  parentOf: (object: ComparedObject) => ComparedObject | undefined,
): Finding {
  const [spelling] = contract?.spellings?.toSorted((a, b) => b.length - a.length) ?? []
  if (!home || spelling === undefined) return breaking('it was removed')
  if (home.contract?.unlisted?.includes(spelling)) return compatible('it is now hidden, and still works')
  const above = contract?.value && parentOf(home)
  const hasMoved = (now: ComparedObject): boolean =>
    now.kind === kind && !!now.contract?.spellings?.includes(spelling) && parentOf(now) === above
  // Not every parser takes a parent's option after the subcommand.
  return above && after.some(hasMoved)
    ? unknown(`only ${code(above.name)} has it now`)
    : breaking('it was removed')
}

function toChange(
  { object, how, findings }: CheckedChange,
  old?: ComparedObject,
  now?: ComparedObject,
): Change {
  const { name, kind, module, language } = object
  const signatures = { before: old?.signature, after: now?.signature }
  return { name, kind, module, language, static: object.static, how, ...verdictOf(findings), ...signatures }
}

/** A symbol that several modules export is listed once. */
function merged(changes: Change[]): Change[] {
  const distinct = new Map<string, Change>()
  for (const change of changes) {
    const key = JSON.stringify({ ...change, module: undefined })
    const first = distinct.get(key)
    if (!first) distinct.set(key, change)
    else if (change.module && change.module !== first.module) (first.alsoIn ??= []).push(change.module)
  }
  return [...distinct.values()]
}

/** Every change from `before` to `after`, judged by the compiler where `checked` covers it, else by contracts. */
export function compareObjects(
  before: ComparedObject[],
  after: ComparedObject[],
  checked?: CheckedExports,
): Change[] {
  const pairs = pairObjects(before, after)
  const kept = new Set(pairs.values())
  const [oldParent, newParent] = [parentFinder(before), parentFinder(after)]
  // An index from before there were contracts is compared by its signatures alone.
  const hasFacts = checked !== undefined || before.some(({ contract }) => contract)
  const byChecker = new Map(checked?.changes.map((change) => [identityOf(change.object), change]))
  const changes: Change[] = []

  for (const [old, now] of pairs) {
    const withFacts = goesBySignature(now) ? hasFacts : !!old.contract && !!now.contract
    const contracts = [contractOf(old, withFacts), contractOf(now, withFacts)] as const
    const found = byChecker.get(identityOf(now))
    // To the compiler, it has come or gone: as a member that was private does.
    if (found && found.how !== 'changed') continue
    byChecker.delete(identityOf(now))
    const findings = checked?.covers(old)
      ? [...(found?.findings ?? []), ...judgeDefaults(...contracts)]
      : judgeContract(...contracts)
    if (findings.length > 0) changes.push(toChange({ object: now, how: 'changed', findings }, old, now))
  }
  const [oldAt, newAt] = [before, after].map((side) => new Map(side.map((it) => [importKey(it), it])))
  for (const found of byChecker.values()) {
    const old = found.how === 'added' ? undefined : oldAt!.get(importKey(found.object))
    const now = found.how === 'removed' ? undefined : newAt!.get(importKey(found.object))
    changes.push(toChange({ ...found, object: now ?? old ?? found.object }, old, now))
  }

  for (const object of before.filter((old) => !pairs.has(old) && !checked?.covers(old))) {
    const parent = oldParent(object)
    const finding = judgeRemoval(object, parent && pairs.get(parent), after, newParent)
    const how = finding.verdict === 'breaking' ? 'removed' : 'changed'
    const change = toChange({ object, how, findings: [finding] }, object)
    changes.push({ ...change, ...(parent && !pairs.has(parent) && { partOf: parent.name }) })
  }
  for (const object of after.filter((now) => !kept.has(now) && !checked?.covers(now))) {
    const parent = newParent(object)
    const partOf = parent && !kept.has(parent) ? parent.name : undefined
    // Nobody has had to supply anything to what is itself new.
    const isFresh = partOf !== undefined || (!parent && !before.some(({ kind }) => kind === object.kind))
    const findings = [isFresh ? compatible('it is new') : judgeAddition(object, parent)]
    changes.push({
      ...toChange({ object, how: 'added', findings }, undefined, object),
      ...(partOf && { partOf }),
    })
  }
  const order = ({ module = '', name }: Change): string => `${module}\n${name}`
  return merged(changes.sort((a, b) => Number(order(a) > order(b)) - Number(order(a) < order(b))))
}
