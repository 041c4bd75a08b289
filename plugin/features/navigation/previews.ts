import type { DocObject } from '../../core/links/objects.ts'
import type { PageOutline } from '../../core/links/outline.ts'

/** What the theme shows of an object when a link to it is hovered. All of it is plain text. */
export interface Preview extends Pick<DocObject, 'name' | 'kind' | 'module' | 'summary' | 'deprecated'> {
  signatures: string[]
  /** How many overloads are left out. */
  more?: number
}

/** By id. */
export type Previews = Record<string, Preview>

const MOST_OVERLOADS = 3
const MOST_CHARACTERS = 280

const shortened = (text: string): string =>
  text.length > MOST_CHARACTERS ? `${[...text].slice(0, MOST_CHARACTERS).join('')}…` : text

function previewOf({ name, aliases, kind, module, summary, deprecated, signature }: DocObject): Preview {
  const overloads = signature ? signature.split('\n') : []
  return {
    // A default export is better known by its declared name, which is an alias.
    name: (/^default(\.|$)/.test(name) && aliases?.[0]?.name) || name,
    kind,
    module,
    summary: summary && shortened(summary),
    deprecated: deprecated || undefined,
    signatures: overloads.slice(0, MOST_OVERLOADS).map(shortened),
    more: overloads.slice(MOST_OVERLOADS).length || undefined,
  }
}

/** The file lies beside its page, so the theme finds it from a link alone, under any base. */
export const previewsFile = ({ route }: PageOutline): string => route.replace(/\.md$/, '.previews.json')

export function previewsOf({ definitions }: PageOutline): Previews {
  const targets = definitions.filter(({ object }) => !object.noIndex)
  return Object.fromEntries(targets.map(({ id, object }) => [id, previewOf(object)]))
}
