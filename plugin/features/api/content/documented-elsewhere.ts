// A symbol that several modules export is shown in full once. Its other entries link there.
import { anchor, inlineCode, label, link, node } from '../../../core/content/build.ts'
import type { Node, NodeOf } from '../../../core/content/nodes.ts'
import { isTarget, walk } from '../../../core/content/walk.ts'
import type { DocObject } from '../../../core/links/objects.ts'
import type { SiteView } from '../../../core/links/site-view.ts'
import { MEMBER_KINDS, type ApiSymbol } from '../model.ts'
import type { ApiView } from './view.ts'

const isDeprecation = (part: Node): boolean => typeof part !== 'string' && part.type === 'deprecation'

/** The ids of the members that are left out are public URLs, and lead to what stands in their place. */
function anchorsOf(body: Node[]): Node[] {
  const anchors: Node[] = []
  walk(body, (part) => isTarget(part) && anchors.push(anchor(part.id!)))
  return anchors
}

/** What replaces the body of an entry, if the site documents the same symbol as an export of another module. */
export function documentedElsewhere(
  view: ApiView,
  symbol: ApiSymbol,
  object: DocObject,
): NodeOf<'replaceable'>['instead'] | undefined {
  const isPart = MEMBER_KINDS.includes(symbol.kind) && !symbol.addedBy
  if (!object.declarations || (object.specificity ?? 0) > 0 || object.noIndex || isPart) return undefined
  const { name: module, language } = view.module

  function homeOf(site: SiteView, { name, kind, static: isStatic }: ApiSymbol): DocObject | undefined {
    const found = site.resolve({ object: { name, kind, module, language, static: isStatic } })
    return 'entry' in found && found.entry?.object.module !== module ? found.entry?.object : undefined
  }
  // Links to a member that is shown only here must still arrive.
  const isCovered = (site: SiteView, owner: ApiSymbol): boolean =>
    view.membersOf(owner).every((it) => homeOf(site, it) && isCovered(site, it))

  return (site, body) => {
    const home = homeOf(site, symbol)
    if (!home || !isCovered(site, symbol)) return undefined
    const target = link({ object: home }, inlineCode(home.name))
    return [
      anchorsOf(body),
      node(
        'paragraph',
        { role: 'alias' },
        label('Same as'),
        ' ',
        target,
        ' ',
        label('in'),
        ' ',
        inlineCode(home.module),
      ),
      !home.deprecated && (body[0] as NodeOf<'symbolDocs'>).children.filter(isDeprecation),
    ]
  }
}
