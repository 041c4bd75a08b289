import type { Contract } from '../../core/links/contract.ts'
import { identityOf } from '../../core/links/objects.ts'
import type { ComparedObject } from './model.ts'

/** Leaves the kind out: a function that becomes a constant is still what its users import. */
export const importKey = (object: ComparedObject): string => identityOf({ ...object, kind: '' })

/** Finds what an object belongs to: `Chain` for `Chain.next`, `tool add` for `tool add --force`, else its module. */
export function parentFinder(
  objects: ComparedObject[],
): (object: ComparedObject) => ComparedObject | undefined {
  const byKey = new Map(objects.map((object) => [importKey(object), object]))
  const modules = new Map(objects.filter(({ kind }) => kind === 'module').map((it) => [it.name, it]))
  return (object) => {
    if (object.kind === 'module') return undefined
    const prefixes = [...object.name.matchAll(/[. []/g)].map(({ index }) => object.name.slice(0, index))
    const found = prefixes.map((name) => byKey.get(importKey({ ...object, name, static: undefined })))
    return found.findLast(Boolean) ?? modules.get(object.module ?? '')
  }
}

function takesPlaceOf(old: Contract, now: Contract = {}): boolean {
  if (now.position !== undefined) return old.position === now.position
  return !!old.spellings?.some((spelling) => now.spellings?.includes(spelling))
}

/** Each earlier object that still exists, with what it is now. */
export function pairObjects(
  before: ComparedObject[],
  after: ComparedObject[],
): Map<ComparedObject, ComparedObject> {
  const pairs = new Map<ComparedObject, ComparedObject>()
  const free = new Set(after)
  function pair(old: ComparedObject, now: ComparedObject | undefined): void {
    if (now && !pairs.has(old) && free.delete(now)) pairs.set(old, now)
  }
  const byIdentity = new Map(after.map((object) => [identityOf(object), object]))
  for (const old of before) pair(old, byIdentity.get(identityOf(old)))
  const exports = new Map(
    [...free].filter(({ module }) => module).map((object) => [importKey(object), object]),
  )
  for (const old of before) pair(old, exports.get(importKey(old)))

  // What is left may have been renamed. Parents come first, so that their children can follow them.
  const [oldParent, newParent] = [parentFinder(before), parentFinder(after)]
  const left = before.filter((old) => !pairs.has(old))
  for (const old of left.sort((a, b) => a.name.length - b.name.length)) {
    const parent = oldParent(old)
    const home = parent && pairs.get(parent)
    const heirs = [...free].filter(
      (now) => home && now.contract && now.kind === old.kind && newParent(now) === home,
    )
    if (heirs.length === 0) continue
    // An index from before there were contracts still has the name and the order.
    const contract = old.contract ?? {
      spellings: [old.name.slice(parent!.name.length + 1)],
      position: before.filter((it) => it.kind === old.kind && oldParent(it) === parent).indexOf(old),
    }
    pair(
      old,
      heirs.find((now) => takesPlaceOf(contract, now.contract)),
    )
  }
  return pairs
}
