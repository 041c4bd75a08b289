// How Vue spells the names of components and their parts. Nothing here loads a compiler.
import path from 'node:path'

/** The `term` of a component's object. Its kind is that of its declaration, which is a part of its URL. */
export const COMPONENT = 'component'

export const isVueFile = (file: string): boolean => file.endsWith('.vue')

/** `max-value` → `maxValue`. */
export const camelize = (name: string): string =>
  name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())

/** `tone-dial` → `ToneDial`. */
export const pascalize = (name: string): string => camelize(name).replace(/^./, (it) => it.toUpperCase())

/** `maxValue` → `max-value`. */
export const hyphenate = (name: string): string => name.replace(/\B[A-Z]/g, '-$&').toLowerCase()

/** `Dial` for `Dial.vue`, `dial.vue`, `Dial.client.vue` and `dial/index.vue`. */
export function componentName(file: string): string {
  const [stem = ''] = path.basename(file).split('.')
  const name = stem === 'index' ? path.basename(path.dirname(file)) : stem
  return pascalize(name.replace(/[^\p{ID_Continue}$]+/gu, '-')).replaceAll('-', '') || 'Component'
}

export type PartKind = 'prop' | 'event' | 'slot'

/** The declaration keys of a prop, an event or a slot in either spelling, from those of its component. */
export function partKeys(componentKeys: string[], kind: PartKind, name: string): string[] {
  const spellings = [...new Set([name, camelize(name)])]
  return componentKeys.flatMap((key) => spellings.map((spelling) => `${key}.${kind} ${spelling}`))
}
