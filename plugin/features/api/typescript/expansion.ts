// Keeps track of the types that are spelled out under one export, so that none is spelled out without end.
import type { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Reader } from './reader.ts'

export interface Expansion {
  /** The declarations of the export. */
  home: readonly ts.Node[]
  /** The types whose members have been listed. */
  types: Set<ts.Type>
  /** For a named type with no entry, the key of the entry that lists its members. Its name links there. */
  shownAt: Map<ts.Node, string>
  /** The declarations of the members that lie above those that are being read, one for each level. */
  above: (ts.Node | undefined)[]
  /** How many more members may be listed under other members. */
  budget: number
}

const MOST_NESTED_MEMBERS = 300

const expansions = new WeakMap<Reader, Expansion>()

export function startExpansion(reader: Reader, home: readonly ts.Node[]): void {
  expansions.set(reader, {
    home,
    types: new Set(),
    shownAt: new Map(),
    above: [],
    budget: MOST_NESTED_MEMBERS,
  })
}

export function expansionOf(reader: Reader): Expansion {
  if (!expansions.has(reader)) startExpansion(reader, [])
  return expansions.get(reader)!
}
