// Links the tags of documented components in `vue` fences, and their props, events and slots.
import type { CodeLink, Snippet } from '../../core/content/code.ts'
import type { SiteView } from '../../core/links/site-view.ts'
import { COMPONENT, camelize, partKeys, pascalize } from '../../languages/vue/names.ts'
import type { Findings } from './linker.ts'

const isVue = ({ language }: Snippet): boolean => language === 'vue' || language === 'vue-html'

const keysOf = ({ to }: CodeLink): string[] => ('declaration' in to ? [to.declaration].flat() : [])

/** The declarations of each component by its name, unless two have the name. */
function componentsByName(site: SiteView): Map<string, string[] | undefined> {
  const byName = new Map<string, string[] | undefined>()
  for (const { object } of site.entries()) {
    const { term, declarations = [], aliases = [] } = object
    if (term !== COMPONENT || declarations.length === 0) continue
    for (const { name } of [object, ...aliases]) {
      const isRival = byName.has(name) && byName.get(name)?.[0] !== declarations[0]
      byName.set(name, isRival ? undefined : declarations)
    }
  }
  return byName
}

/** `found` is what the checker has linked, which tells what the names that a fence imports stand for. */
export async function componentLinks(
  snippets: Snippet[],
  site: SiteView,
  found: Findings[],
): Promise<Findings[]> {
  const fences = snippets.filter(isVue)
  const byName = fences.length > 0 ? componentsByName(site) : undefined
  if (!byName?.size) return []
  const { vueTags } = await import('./vue-tags.ts')
  const checked = new Map(found.map(({ snippet, links }) => [snippet, links]))

  return fences.map((snippet) => {
    const { text } = snippet
    const known = checked.get(snippet) ?? []
    const { tags, scripts } = vueTags(text)
    const inScripts = new Set(
      scripts.flatMap(({ start, end }) => text.slice(start, end).match(/[\w$]+/g) ?? []),
    )
    const isInScript = ({ start }: CodeLink): boolean =>
      scripts.some((it) => it.start < start && start < it.end)

    function componentOf(tag: string, end: number): string[] {
      const direct = known.find((link) => link.end === end)
      if (direct) return keysOf(direct)
      const spellings = [camelize(tag), pascalize(tag)]
      const imported = known.find(
        (link) => isInScript(link) && spellings.includes(text.slice(link.start, link.end)),
      )
      if (imported) return keysOf(imported)
      // A name that the script has is the script's. Any other is taken for a component that the app registers.
      return inScripts.has(pascalize(tag).split('.')[0]!) ? [] : (byName!.get(pascalize(tag)) ?? [])
    }

    const links = tags.flatMap(({ name, places, parts }): CodeLink[] => {
      const resolved = site.resolve({ declaration: componentOf(name, places[0]!.end) })
      const object = 'entry' in resolved ? resolved.entry?.object : undefined
      if (object?.term !== COMPONENT) return []
      const declaration = object.declarations!
      return [
        ...places.map((place) => ({ ...place, to: { declaration } })),
        ...parts.map(({ kind, name, ...place }) => ({
          ...place,
          to: { declaration: partKeys(declaration, kind, name) },
        })),
      ]
    })
    return { snippet, links }
  })
}
