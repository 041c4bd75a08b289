import { append } from '../../core/group-by.ts'
import type { ObjectIdentity } from '../../core/links/objects.ts'
import type { SiteView } from '../../core/links/site-view.ts'
import type { Coverage } from './coverage.ts'

/** Only code that is checked counts: prose, or a migration guide, may be saying that a thing is deprecated. */
export function deprecatedUses(site: SiteView): Coverage['deprecatedUses'] {
  const uses = new Map<string, ObjectIdentity[]>()
  const files = new Map<string, string>()
  for (const { object } of site.entries().filter((entry) => entry.object.deprecated)) {
    const { name, kind, module } = object
    const inCode = site.guidesTo(object).flatMap((guide) => guide.uses.filter(({ code }) => code?.isChecked))
    for (const { section } of inCode) files.set(section.url, section.page.file)
    for (const url of new Set(inCode.map(({ section }) => section.url)))
      append(uses, url, { name, kind, module })
  }
  return [...uses.keys()].sort().map((url) => ({ url, file: files.get(url)!, uses: uses.get(url)! }))
}
