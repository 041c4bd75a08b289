import type { Work } from '../project/work.ts'
import type { InventoryLookup } from './site-index.ts'

/** Prefix → a lookup in that site's inventory, for those of the configured prefixes that a link uses. */
export async function loadInventories(
  work: Work,
  prefixes: Set<string>,
): Promise<Map<string, InventoryLookup>> {
  void [work, prefixes]
  return new Map()
}
