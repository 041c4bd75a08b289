// GitHub names a heading by its words, and knows none of the site's ids. So files are written twice: the first
// pass learns each heading's anchor and which ids are linked to, and the second uses them.
import GithubSlugger from 'github-slugger'
import type { MarkdownContext } from './writer.ts'

export interface FileAnchors {
  /** Starts a pass over the file. */
  start(): MarkdownContext['target']
  /** The fragment that leads to one of the site's ids in this file. */
  fragmentOf(id: string): string
}

export function fileAnchors(): FileAnchors {
  const ofHeadings = new Map<string, string>()
  const linked = new Set<string>()
  return {
    start() {
      const slugger = new GithubSlugger()
      return (id, heading) => {
        if (heading !== undefined) ofHeadings.set(id, slugger.slug(heading))
        return heading === undefined && linked.has(id) ? `<a id="${id}"></a>` : ''
      }
    },
    fragmentOf(id) {
      linked.add(id)
      return ofHeadings.get(id) ?? id
    },
  }
}
