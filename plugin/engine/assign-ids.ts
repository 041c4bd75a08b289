import { anchor } from '../core/content/build.ts'
import type { Node, Target } from '../core/content/nodes.ts'
import { isTarget } from '../core/content/walk.ts'
import { append } from '../core/group-by.ts'
import { claimId, objectId } from '../core/links/ids.ts'
import { identityOf } from '../core/links/objects.ts'
import { readableId } from '../core/links/readable-id.ts'
import { walkDocument, type Document } from './document.ts'

/** Swaps each id with a mark for a readable one that is free. The first stays as an anchor, since it is a public URL. */
function preferReadableIds(nodes: Target[], taken: Set<string>): void {
  const wanting = new Map<string, Target[]>()
  for (const node of nodes) {
    const id = node.defines && readableId(node.defines)
    if (id && !taken.has(id)) append(wanting, id, node)
  }
  for (const [id, entries] of wanting) {
    // Whichever of two objects got it, a link that was made for one could lead to the other.
    if (new Set(entries.map(({ defines }) => identityOf(defines!))).size > 1) continue
    for (const node of entries as (Target & { children: Node[] })[]) {
      node.children = [anchor(node.id!), ...node.children]
      node.id = claimId(id, taken)
    }
  }
}

/** Gives an id to each generated heading and object of a page, and returns all the ids that its directives use. */
export function assignIds(document: Document): Set<string> {
  const nodes: Target[] = []
  walkDocument(document, (node) => (node.type === 'heading' || isTarget(node)) && nodes.push(node))

  // When an object is shown twice, the entry that links lead to gets the id, and the other a number.
  const rank = ({ defines }: Target): number =>
    !defines ? -2e9 : defines.noIndex ? -1e9 : (defines.specificity ?? 0)
  const taken = new Set<string>()
  const owners = new Map<string, string>()
  for (const node of nodes.sort((a, b) => rank(b) - rank(a))) {
    let wanted = node.id || 'section'
    if (node.defines) {
      const identity = identityOf(node.defines)
      wanted = objectId(node.defines)
      // Two packages on one page may export the same name.
      if ((owners.get(wanted) ?? identity) !== identity) wanted = objectId(node.defines, true)
      owners.set(wanted, identity)
    }
    node.id = claimId(wanted, taken)
  }
  preferReadableIds(nodes, taken)
  return taken
}
