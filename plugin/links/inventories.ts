import path from 'node:path'
import { noDependencies } from '../project/dependencies.ts'
import { diskCache } from '../project/disk-cache.ts'
import type { InventoryOptions } from '../project/options.ts'
import { isFile } from '../project/paths.ts'
import { Problem } from '../project/problem.ts'
import { resolvePath, type Project } from '../project/project.ts'
import { readBytes } from '../project/text-file.ts'
import type { Work } from '../project/work.ts'
import type { Destination, Unresolved } from '../render/site-view.ts'
import { download } from './inventory/download.ts'
import { lookUp } from './inventory/look-up.ts'
import { MAX_INVENTORY_BYTES, readInventory, type Inventory } from './inventory/read.ts'
import { INVENTORY_FILE } from './inventory/write.ts'
import type { InventoryLookup } from './site-index.ts'

function fromFile(work: Work, name: string): Inventory {
  const file = resolvePath(work.project, path.join(work.project.root, 'package.json'), name)
  work.watch(file)
  if (!isFile(file))
    throw new Problem('there is no such file', 'the path in "file" starts at the project root')
  return readInventory(readBytes(file, MAX_INVENTORY_BYTES))
}

/** Each run fetches afresh, so that a link that the other site dropped is found. The last good copy is for outages. */
async function fromWeb(project: Project, prefix: string, address: string): Promise<Inventory | Unresolved> {
  const [cache, key] = [project.service(diskCache), ['inventory', address]]
  const fetched = await download(address)
  if (!('failure' in fetched)) {
    const inventory = readInventory(fetched)
    cache.write(key, fetched.toString('base64'), noDependencies())
    return inventory
  }
  const problem = `cannot fetch the inventory "${prefix}" from ${address}: ${fetched.failure}`
  const stored = cache.read(key)?.value
  if (typeof stored !== 'string') {
    const hint = `check "inventories.${prefix}.url", or keep a copy in the project and name it in "file"`
    return { problem, hint, excused: true }
  }
  project.log(`${problem}; using the cached copy`)
  return readInventory(Buffer.from(stored, 'base64'))
}

async function load(work: Work, prefix: string, options: InventoryOptions): Promise<InventoryLookup> {
  const { file } = options
  // mkdocstrings names a site by its inventory, and Sphinx by its folder.
  const url = options.url.replace(/(\/objects\.inv|\/+)$/, '')
  const address = `${url}/${INVENTORY_FILE}`
  try {
    const inventory = file ? fromFile(work, file) : await fromWeb(work.project, prefix, address)
    if ('problem' in inventory) return () => inventory
    const known = new Map<string, Destination | Unresolved>()
    return (name) => known.get(name) ?? known.set(name, lookUp(inventory, prefix, url, name)).get(name)!
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    const problem = `cannot read the inventory "${prefix}" (${file ?? address}): ${error.message}`
    return () => ({ problem, hint: error.hint })
  }
}

/** Prefix → a lookup in that site's inventory, for those of the configured prefixes that a link uses. */
export async function loadInventories(
  work: Work,
  prefixes: Set<string>,
): Promise<Map<string, InventoryLookup>> {
  const used = Object.entries(work.project.options.inventories ?? {}).filter(([prefix]) =>
    prefixes.has(prefix),
  )
  const lookups = used.map(async ([prefix, options]) => {
    const lookup = await work.memo(['inventory', prefix], (own) => load(own, prefix, options))
    return [prefix, lookup] as const
  })
  return new Map(await Promise.all(lookups))
}
