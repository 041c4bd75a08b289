import { distance } from 'fastest-levenshtein'
import { listOf, nearest } from '../../project/problem.ts'
import type { Destination, Unresolved } from '../../render/site-view.ts'
import type { Inventory, InventoryItem } from './read.ts'
import { optionName } from './write.ts'

/** The roles that Sphinx's authors write, and the types that an inventory lists for them. */
const SHORT_ROLES = new Map([
  ['func', ['function']],
  ['meth', ['method', 'classmethod', 'staticmethod']],
  ['attr', ['attribute', 'property']],
  ['class', ['exception']],
  ['exc', ['exception', 'class']],
  ['mod', ['module']],
  ['const', ['data']],
  ['ref', ['label']],
  ['option', ['cmdoption']],
])

function hasRole(item: InventoryItem, written: string): boolean {
  const [, domain, role = ''] = /^(?:([^:]+):)?(.*)$/.exec(written)!
  const [, itemDomain, type = ''] = /^([^:]+):(.*)$/.exec(item.role)!
  if (domain && domain !== itemDomain) return false
  return role === 'obj' || role === 'any' || [role, ...(SHORT_ROLES.get(role) ?? [])].includes(type)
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

/** Names may hold colons too, so `a:b:c` is tried whole, then with the role `a`, then with the role `a:b`. */
function readings(target: string): { role: string; name: string }[] {
  const parts = target.split(':')
  return parts
    .slice(0, 3)
    .map((_, at) => ({ role: parts.slice(0, at).join(':'), name: parts.slice(at).join(':') }))
}

function hintFor(inventory: Inventory, prefix: string, target: string): string {
  const underOtherRoles = readings(target).flatMap(({ name }) => itemsNamed(inventory, name))
  const [, role, name = ''] = /^(?:([a-z]+(?::[a-z]+)?):(?!:))?(.*)$/s.exec(target)!
  const reach = Math.max(2, Math.floor(name.length / 3))
  const close: string[] = []
  for (const item of underOtherRoles.length > 0 ? [] : inventory.items()) {
    const isClose = Math.abs(item.name.length - name.length) <= reach && distance(item.name, name) <= reach
    if ((isClose || item.name.endsWith(`.${name}`)) && (!role || hasRole(item, role))) close.push(item.name)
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
  const address = scheme ? path : `${url.replace(/\/+$/, '')}/${path.replace(/^\/+/, '')}`
  return { url: address, external: true, title: label ?? name }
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
    const found = find(inventory, name).filter((item) => !role || hasRole(item, role))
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
