import type { SiteView } from '../../core/links/site-view.ts'
import type { Diagnostic } from '../../core/project/problem.ts'
import { CONFIG_KIND, type ConfigNote } from './model.ts'
import { identify } from './objects.ts'
import { rootOf } from './option-tree.ts'

/** Two configs with an option of one name would share its entry, so links to one would lead to the other. */
export function nameClashes(site: SiteView): Diagnostic[] {
  const sources = new Map<string, string>()
  return site.notes<ConfigNote>(CONFIG_KIND).flatMap(({ value: note, section }) => {
    const { source } = note.config
    for (const option of rootOf(note.config).contents().options) {
      const key = `${section.page.locale} ${identify(note, option).name}`
      const first = sources.get(key) ?? source
      sources.set(key, first)
      if (first === source) continue
      return {
        severity: 'warning',
        file: note.at.file,
        line: note.at.line,
        code: 'config-name-clash',
        message: `"${option.name}" is also an option of ${first}, so links cannot tell them apart`,
        hint: 'give this config a :name: of its own',
      } as const
    }
    return []
  })
}
