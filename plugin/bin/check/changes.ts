import { compareIndexes, indexFile, type IndexFile, type IndexedObject } from '../../core/links/index-file.ts'
import { sectionTitle } from '../../core/links/site-view.ts'
import type { SiteView } from '../../core/links/site-view.ts'

/** A guide section. One whose page is gone has only its URL. */
export interface Use {
  url: string
  title?: string
  /** The absolute path of its page. */
  file?: string
}

export interface Change extends Pick<IndexedObject, 'name' | 'kind' | 'module'> {
  before?: string
  after?: string
  usedIn: Use[]
}

export type Changes = Record<'added' | 'changed' | 'removed', Change[]>

function useAt(url: string, site: SiteView): Use {
  const [address, id] = url.split('#')
  const page = site.pages.find((candidate) => candidate.url === address)
  const heading = page?.headings.find((candidate) => candidate.id === id)
  return page ? { url, title: sectionTitle({ page, heading, url }), file: page.file } : { url }
}

/** No guide can link to what was removed, so its sections are those that used it before. */
export function listChanges(earlier: IndexFile, site: SiteView): Changes {
  function change(before: IndexedObject | undefined, after: IndexedObject | undefined): Change {
    const { name, kind, module, usedIn } = (after ?? before)!
    const signatures = { before: before?.signature, after: after?.signature }
    return { name, kind, module, ...signatures, usedIn: usedIn.map((url) => useAt(url, site)) }
  }
  const { added, changed, removed } = compareIndexes(earlier, indexFile(site))
  return {
    added: added.map((object) => change(undefined, object)),
    changed: changed.map(({ before, after }) => change(before, after)),
    removed: removed.map((object) => change(object, undefined)),
  }
}
