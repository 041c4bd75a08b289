import type { Target } from '../core/content/nodes.ts'
import { isTarget } from '../core/content/walk.ts'
import { claimId, objectId } from '../core/links/ids.ts'
import { identityOf } from '../core/links/objects.ts'
import { walkDocument, type Document } from './document.ts'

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
  return taken
}
