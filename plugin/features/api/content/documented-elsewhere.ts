// A symbol that several modules export is shown in full once. Its other entries link there.
import { h, label, link, type ElementNode, type Node } from '../../../core/content/content.ts'
import type { DocObject } from '../../../core/links/objects.ts'
import type { SiteView } from '../../../core/links/site-view.ts'
import { walk } from '../../../core/content/walk.ts'
import type { ApiSymbol } from '../model.ts'
import type { ApiView } from './view.ts'

const MEMBER_KINDS = ['method', 'property', 'constructor', 'event']

const isDeprecation = (node: Node): boolean =>
  typeof node !== 'string' && node.type === 'element' && node.attributes.class === 'ls-deprecation'

/** The ids of the members that are left out are public URLs, and lead to what stands in their place. */
function anchorsOf(body: Node[]): Node[] {
  const anchors: Node[] = []
  walk(body, (node) => {
    const id = node.type === 'heading' ? node.id : node.type === 'element' && node.attributes.id
    if (id) anchors.push(h('span', { class: 'ls-other-id', id }))
  })
  return anchors
}

/** What replaces the body of an entry, if the site documents the same symbol as an export of another module. */
export function documentedElsewhere(
  view: ApiView,
  symbol: ApiSymbol,
  object: DocObject,
): ElementNode['instead'] {
  const isPart = MEMBER_KINDS.includes(symbol.kind) && !symbol.addedBy
  if (!object.declarations || (object.specificity ?? 0) > 0 || object.noIndex || isPart) return undefined
  const { name: module } = view.module

  function homeOf(site: SiteView, { name, kind, static: isStatic }: ApiSymbol): DocObject | undefined {
    const found = site.resolve({ object: { name, kind, module, static: isStatic } })
    return 'entry' in found && found.entry?.object.module !== module ? found.entry?.object : undefined
  }
  // Links to a member that is shown only here must still arrive.
  const isCovered = (site: SiteView, owner: ApiSymbol): boolean =>
    view.membersOf(owner).every((it) => homeOf(site, it) && isCovered(site, it))

  return (site, body) => {
    const home = homeOf(site, symbol)
    if (!home || !isCovered(site, symbol)) return undefined
    const target = link({ object: home }, h('code', {}, home.name))
    return [
      anchorsOf(body),
      h('p', 'ls-alias', label('Same as'), ' ', target, ' ', label('in'), ' ', h('code', {}, home.module)),
      !home.deprecated && body.filter(isDeprecation),
    ]
  }
}
