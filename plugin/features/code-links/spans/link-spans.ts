import type { CodeLink, Snippet } from '../../../core/content/code.ts'
import type { Reference } from '../../../core/links/objects.ts'
import type { CodeSpan } from '../../../core/links/outline.ts'
import type { SiteIndex } from '../../../core/links/site-index.ts'
import type { SpanReader } from '../linker.ts'
import { linkers } from '../linkers.ts'
import { pageEvidence } from './evidence.ts'

/** A name that "was renamed" meant something else than it does now. */
const isPast = ({ text, sentence }: CodeSpan): boolean =>
  /^ (?:was|has been) (?:renamed|removed|replaced)/.test(sentence.split(`\`${text}\``)[1] ?? '')

/** Where the code spans of the site's prose lead, given the links in its fences. */
export function linkSpans(index: SiteIndex, codeLinks: Map<Snippet, CodeLink[]>): Map<CodeSpan, Reference> {
  const links = new Map<CodeSpan, Reference>()
  const readers = new Map<string, SpanReader[]>()
  for (const page of index.pages.filter(({ spans }) => spans.length > 0)) {
    const site = index.view(page)
    if (site.entries().length === 0) break
    if (!readers.has(page.locale))
      readers.set(
        page.locale,
        linkers.flatMap((linker) => linker.spanReader?.(site) ?? []),
      )
    const evidence = pageEvidence(page, site, codeLinks)
    // What one span is found to mean is evidence for the others, so those that are left get a second turn.
    for (const span of [...evidence.spans, ...evidence.spans]) {
      for (const read of readers.get(page.locale)!) {
        const entry = !links.has(span) && read(span, evidence)
        if (!entry || (isPast(span) && !entry.object.deprecated)) continue
        const { name, kind, module, static: isStatic } = entry.object
        links.set(span, { object: { name, kind, module, static: isStatic } })
        evidence.entries.add(entry)
      }
    }
  }
  return links
}
