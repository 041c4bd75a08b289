import type { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Misfit } from './misfit.ts'
import type { Releases } from './releases.ts'

/** The comparison of one export or member. */
export interface Fitting extends Releases {
  /** Type parameters that stand at the same place in the two releases. */
  paired: Map<ts.Type, Set<ts.Type>>
  known: Map<string, Misfit[]>
  depth: number
  /** With `isSupplied`, `source` is what users give. Else it is what they get. No misfit means that it fits. */
  fit(source: ts.Type, target: ts.Type, isSupplied: boolean): Misfit[]
  misfit(problem: Misfit['problem'], source: ts.Type, target: ts.Type, isSupplied: boolean): Misfit[]
}

export function pairTypes(
  { paired }: Fitting,
  these: readonly ts.Type[] = [],
  those: readonly ts.Type[] = [],
): void {
  const pair = (a: ts.Type, b: ts.Type): unknown => paired.set(a, (paired.get(a) ?? new Set()).add(b))
  for (const [index, type] of these.slice(0, those.length).entries()) {
    pair(type, those[index]!)
    pair(those[index]!, type)
  }
}
