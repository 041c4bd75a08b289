import type { CodeLink, Snippet } from '../../core/content/code.ts'
import type { CodeSpan } from '../../core/links/outline.ts'
import type { Entry, SiteView } from '../../core/links/site-view.ts'
import type { Work } from '../../core/project/work.ts'
import type { PageEvidence } from './spans/evidence.ts'

/** Something in a fence that is certainly wrong. */
export interface Mistake {
  /** The offset of the word at fault. */
  start: number
  code: 'unknown-command' | 'unknown-flag' | 'unknown-choice' | 'unknown-export'
  message: string
  hint: string
}

export interface Findings {
  snippet: Snippet
  links: CodeLink[]
  mistakes?: Mistake[]
}

/** The entry that a code span in prose means, if that is beyond doubt. */
export type SpanReader = (span: CodeSpan, page: PageEvidence) => Entry | undefined

/** Finds documented things in the code of one language. Opt-outs are not its concern. */
export interface Linker {
  /** The languages of the fences that it reads. */
  languages: { has(language: string): boolean }
  /** `pages` holds the snippets of each page, in every language. `isWanted` tells those whose findings matter. */
  readFences(
    work: Work,
    pages: Snippet[][],
    site: SiteView,
    isWanted: (snippet: Snippet) => boolean,
  ): Findings[] | Promise<Findings[]>
  /** Made once for each locale. */
  spanReader?(site: SiteView): SpanReader
}
