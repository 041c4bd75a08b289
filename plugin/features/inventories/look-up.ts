import { distance } from 'fastest-levenshtein'
import { withoutCredentials } from '../../core/project/credentials.ts'
import { listOf, nearest } from '../../core/project/problem.ts'
import type { Destination, Unresolved } from '../../core/links/site-view.ts'
import type { Inventory, InventoryItem } from './read.ts'
import { optionName } from './write.ts'

/** The roles that Sphinx's authors write, and the other types that each finds in an inventory, likeliest first. */
const ROLE_TYPES = new Map([
  ['func', ['function']],
  ['meth', ['method', 'classmethod', 'staticmethod', 'property']],
  ['attr', ['attribute', 'property', 'py:method']],
  ['class', ['exception', 'py:type', 'templateParam']],
  ['exc', ['exception', 'class']],
  ['mod', ['module']],
  ['const', ['data']],
  ['ref', ['label']],
  ['numref', ['label']],
  ['keyword', ['label']],
  ['option', ['cmdoption']],
  ['dir', ['directive', 'directive:option']],
  ['var', ['member', 'functionParam', 'templateParam']],
  ['member', ['var', 'functionParam', 'templateParam']],
  ['data', ['c:member', 'c:var', 'c:functionParam']],
  ['struct', ['cpp:class']],
  ['type', ['struct', 'union', 'enum', 'cpp:class', 'c:function', 'cpp:function', 'templateParam']],
])

/** How well an item fits a role as it is written: 0 is best, and -1 is not at all. */
function roleRank(item: InventoryItem, written: string): number {
  const [, domain, role = ''] = /^(?:([^:]+):)?(.*)$/.exec(written)!
  const [, itemDomain, type = ''] = /^([^:]+):(.*)$/.exec(item.role)!
  if (domain && domain !== itemDomain) return -1
  if (['', 'obj', 'any', 'identifier'].includes(role)) return 0
  return [role, ...(ROLE_TYPES.get(role) ?? [])].findIndex((it) => it === type || it === item.role)
}

function withRole(items: InventoryItem[], role: string): InventoryItem[] {
  const best = Math.min(...items.map((item) => roleRank(item, role)).filter((rank) => rank >= 0))
  return items.filter((item) => roleRank(item, role) === best)
}

function itemsNamed(inventory: Inventory, name: string): InventoryItem[] {
  return [
    ...inventory.named(name.replace(/(?<=\w)\(\)$/, '')),
    ...(name.includes(' -') ? inventory.named(optionName(name)) : []),
  ]
}

/** Sphinx ignores the case of labels and terms. This reads every line, so it is the last resort. */
function itemsInAnyCase(inventory: Inventory, name: string): InventoryItem[] {
  const folded = name.toLowerCase()
  const found = new Map<string, InventoryItem>()
  for (const item of inventory.items())
    if (/^std:(label|term)$/.test(item.role) && item.name.toLowerCase() === folded) found.set(item.role, item)
  return [...found.values()]
}

/** Names may hold colons too, so `a:b:c` is tried whole, then with the role `a`, then with `a:b`, and so on. */
function readings(target: string): { role: string; name: string }[] {
  const parts = target.split(':')
  return parts
    .slice(0, 4)
    .map((_, at) => ({ role: parts.slice(0, at).join(':'), name: parts.slice(at).join(':') }))
}

function hintFor(inventory: Inventory, prefix: string, target: string): string {
  const underOtherRoles = readings(target).flatMap(({ name }) => itemsNamed(inventory, name))
  const [, role, name = ''] = /^(?:([a-z]+(?::[a-z]+)?):(?!:))?(.*)$/s.exec(target)!
  const reach = Math.max(2, Math.floor(name.length / 3))
  const close: string[] = []
  for (const item of underOtherRoles.length > 0 ? [] : inventory.items()) {
    const isClose = Math.abs(item.name.length - name.length) <= reach && distance(item.name, name) <= reach
    if ((isClose || item.name.endsWith(`.${name}`)) && roleRank(item, role ?? '') >= 0) close.push(item.name)
    if (close.length === 1000) break
  }
  const qualified = close.filter((other) => other.endsWith(`.${name}`))
  const near = [
    ...underOtherRoles.map((item) => `${item.role}:${item.name}`),
    ...[...qualified, ...nearest(name, close)].map((other) => (role ? `${role}:${other}` : other)),
  ]
  return near.length > 0
    ? `did you mean ${listOf([...new Set(near)].slice(0, 3).map((other) => `${prefix}:${other}`))}?`
    : `write the full name as that site does, such as "${prefix}:package.Class" or "${prefix}:doc:folder/page"`
}

/** An inventory is not trusted: its URI is a web address, or else a path under the configured `url`. */
function destinationOf({ name, uri, label }: InventoryItem, url: string): Destination | Unresolved {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(uri.replace(/[\0- ]/g, ''))?.[1]
  const path = uri.replace(/[\0- \\]/g, encodeURIComponent)
  if (scheme && !/^https?:\/\//i.test(uri)) {
    const problem = `the inventory gives "${name}" an address that is not a web page's`
    return { problem, hint: 'link to it by its URL', excused: true }
  }
  const address = scheme ? withoutCredentials(path) : `${url.replace(/\/+$/, '')}/${path.replace(/^\/+/, '')}`
  return { url: address, external: true, title: label ?? name }
}

/** Finds `domain:role:name` as it is written, and gives no hint. */
export function tryLookUp(inventory: Inventory, url: string, target: string): Destination | Unresolved {
  const [domain, role, name = ''] = target.split(':')
  const [item] = withRole(inventory.named(name), `${domain}:${role}`)
  return item ? destinationOf(item, url) : { problem: `unknown link target "${target}"` }
}

/** Finds `name`, `role:name` or `domain:role:name` in the inventory of the site at `url`. */
export function lookUp(
  inventory: Inventory,
  prefix: string,
  url: string,
  target: string,
): Destination | Unresolved {
  const attempts = [itemsNamed, itemsInAnyCase].flatMap((find) =>
    readings(target).map((reading) => ({ ...reading, find })),
  )
  for (const { role, name, find } of attempts) {
    const found = withRole(find(inventory, name), role)
    // An object often shares its name with the page or the label that documents it.
    const objects = found.filter((item) => !/^std:(doc|label|term)$/.test(item.role))
    const best = objects.length > 0 ? objects : found
    if (best.length === 0) continue
    if (best.every(({ uri }) => uri === best[0]!.uri)) return destinationOf(best[0]!, url)
    const choices = new Set(best.slice(0, 5).map((item) => `${prefix}:${item.role}:${item.name}`))
    return {
      problem: `link target "${prefix}:${target}" is ambiguous`,
      hint: `write ${listOf([...choices])}`,
    }
  }
  return { problem: `unknown link target "${prefix}:${target}"`, hint: hintFor(inventory, prefix, target) }
}
