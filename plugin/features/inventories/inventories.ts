import path from 'node:path'
import { withoutCredentials, withoutUserInfo } from '../../core/project/credentials.ts'
import { noDependencies } from '../../core/project/dependencies.ts'
import { diskCache } from '../../core/project/disk-cache.ts'
import type { InventoryOptions } from '../../core/project/options.ts'
import { isFile } from '../../core/project/paths.ts'
import { Problem, diagnose, messageOf, type Diagnostic, type Location } from '../../core/project/problem.ts'
import { resolvePath, type Project } from '../../core/project/project.ts'
import { readBytes } from '../../core/project/text-file.ts'
import type { Work } from '../../core/project/work.ts'
import type { Destination, Unresolved } from '../../core/links/site-view.ts'
import { PYTHON } from '../../languages/python/keys.ts'
import { download } from './download.ts'
import { lookUp, tryLookUp } from './look-up.ts'
import { MAX_INVENTORY_BYTES, readInventory, type Inventory } from './read.ts'
import { INVENTORY_FILE } from './write.ts'
import type { FeaturePage } from '../../core/feature.ts'
import type { InventoryLookup } from '../../core/links/site-index.ts'

function fromFile(work: Work, name: string): Inventory {
  const file = resolvePath(work.project, path.join(work.project.root, 'package.json'), name)
  work.watch(file)
  if (!isFile(file))
    throw new Problem('there is no such file', 'the path in "file" starts at the project root')
  return readInventory(readBytes(file, MAX_INVENTORY_BYTES))
}

/** An inventory, and the folder that its addresses start at. */
interface Found {
  inventory: Inventory
  base: string
  /** Why the cached copy stands in for what the server sent. */
  warning?: Problem
}

/** The last good download. */
interface StoredCopy {
  base64: string
  base: string
}

/** mkdocstrings names a site by its inventory, and Sphinx by its folder. A query is for the download alone. */
const baseOf = (url: string): string =>
  withoutCredentials(url)
    .replace(/[?#].*/s, '')
    .replace(/(\/objects\.inv|\/+)$/, '')

/** The inventory's address with the credentials and the query that `url` has. */
function requestFor(url: string): string {
  const host = url.length - withoutUserInfo(url).replace(/^\w+:\/\//, '').length
  const [, folder = '', query = ''] = /^([^?#]*)(\?[^#]*)?/.exec(url.slice(host))!
  return `${url.slice(0, host)}${baseOf(folder)}/${INVENTORY_FILE}${query}`
}

/** Each run fetches afresh, so that a link that the other site dropped is found. The last good copy is for outages. */
async function fromWeb(project: Project, prefix: string, url: string): Promise<Found | Unresolved> {
  const address = `${baseOf(url)}/${INVENTORY_FILE}`
  const [cache, key] = [project.service(diskCache), ['inventory', address]]
  function cachedCopy(): Found | undefined {
    const copy = cache.read(key)?.value as StoredCopy | undefined
    return copy && { inventory: readInventory(Buffer.from(copy.base64, 'base64')), base: copy.base }
  }
  const hint = `check "inventories.${prefix}.url", or keep a copy in the project and name it in "file"`

  const fetched = await download(requestFor(url))
  if ('failure' in fetched) {
    const problem = `cannot fetch the inventory "${prefix}" from ${address}: ${fetched.failure}`
    const copy = cachedCopy()
    if (copy) project.log(`${problem}; using the cached copy`)
    return copy ?? { problem, hint, excused: true }
  }

  const { bytes, movedTo } = fetched
  let inventory: Inventory
  try {
    inventory = readInventory(bytes)
  } catch (error) {
    // A server that is down, or wants a login, may answer with a page and status 200.
    const copy = cachedCopy()
    if (!copy) throw error
    const problem = `cannot read the inventory "${prefix}" (${address}): ${messageOf(error)}; using the cached copy`
    return { ...copy, warning: new Problem(problem, hint).withCode('inventory-unavailable') }
  }
  // A redirect to a file of another name says nothing of where the pages are.
  const base = baseOf(movedTo && new URL(movedTo).pathname.endsWith(`/${INVENTORY_FILE}`) ? movedTo : url)
  if (base !== baseOf(url)) project.log(`the inventory "${prefix}" has moved, so its links start at ${base}/`)
  cache.write(key, { base64: bytes.toString('base64'), base } satisfies StoredCopy, noDependencies())
  return { inventory, base }
}

interface Loaded {
  lookup: InventoryLookup
  warning?: Problem
}

async function load(work: Work, prefix: string, { url, file }: InventoryOptions): Promise<Loaded> {
  try {
    const found: Found | Unresolved = file
      ? { inventory: fromFile(work, file), base: baseOf(url) }
      : await fromWeb(work.project, prefix, url)
    if ('problem' in found) return { lookup: () => found }
    const { inventory, base, warning } = found
    const known = new Map<string, Destination | Unresolved>()
    const lookup: InventoryLookup = (name, isTrial) => {
      const key = isTrial ? `\n${name}` : name
      if (!known.has(key))
        known.set(key, isTrial ? tryLookUp(inventory, base, name) : lookUp(inventory, prefix, base, name))
      return known.get(key)!
    }
    return { lookup, warning }
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    const place = file ?? `${baseOf(url)}/${INVENTORY_FILE}`
    const problem = `cannot read the inventory "${prefix}" (${place}): ${error.message}`
    return { lookup: () => ({ problem, hint: error.hint }) }
  }
}

/** Where a page first uses a prefix. For a link in a comment, that is the top of the page. */
function firstUse({ outline, links }: FeaturePage, prefix: string): Location {
  const link = links.find(({ to }) => 'target' in to && to.target.startsWith(`${prefix}:`))
  return link?.report ?? { file: outline.file, line: 1 }
}

/** Python's annotations and roles name no site, so every inventory is searched for them, as in Sphinx. */
const showsPython = ({ outline }: FeaturePage): boolean =>
  outline.definitions.some(({ object }) => object.language === PYTHON)

/** Prefix → a lookup in that site's inventory, for those of the configured prefixes that a link may use. */
export async function loadInventories(
  work: Work,
  pages: FeaturePage[],
): Promise<{ lookups: Map<string, InventoryLookup>; diagnostics: Diagnostic[] }> {
  const loading = Object.entries(work.project.options.inventories ?? {}).map(async ([prefix, options]) => {
    const page = pages.find(({ outline }) => outline.prefixes.has(prefix)) ?? pages.find(showsPython)
    if (!page) return []
    const { lookup, warning } = await work.memo(['inventory', prefix], (own) => load(own, prefix, options))
    return { prefix, lookup, warning: warning && diagnose(warning, firstUse(page, prefix), 'warning') }
  })
  const used = (await Promise.all(loading)).flat()
  return {
    lookups: new Map(used.map(({ prefix, lookup }) => [prefix, lookup])),
    diagnostics: used.flatMap(({ warning }) => warning ?? []),
  }
}
