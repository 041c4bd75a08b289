import type { Content } from '../../../core/content/nodes.ts'
import type { DocObject, Origin } from '../../../core/links/objects.ts'
import type { ApiModule, ApiSymbol, CommentWarning, Place } from '../model.ts'
import type { OtherAnchor } from './place-anchors.ts'

/** What one directive decides about the entries that it shows. */
export interface ApiView {
  module: ApiModule
  showInheritance: boolean
  originOf(place: Place): Origin
  /** The members to show under a symbol, in order. */
  membersOf(symbol: ApiSymbol): ApiSymbol[]
  /** Whether a member that is inherited is to be named. */
  mentions(name: string): boolean
  /** A symbol's object, with this directive's rank among those that show it. */
  objectOf(symbol: ApiSymbol): DocObject
  /** What the page's author puts around, or in place of, a symbol's own text. */
  curated(symbol: ApiSymbol): { before: Content; replacement?: Content; after: Content }
  /** Ids that other tools gave the symbol and its sections. */
  anchorsOf(symbol: ApiSymbol): OtherAnchor[]
  sourceLink(symbol: ApiSymbol, object: DocObject): Content
  report(warning: CommentWarning): void
}
