// What a doc comment says, once parsed.

import type { LinkMeaning } from '../../core/links/objects.ts'
import type { DiagnosticCode } from '../../core/project/codes.ts'
import type { ApiParameter } from './model.ts'

export interface Place {
  file: string
  line: number
}

/** Markdown from a comment, and where it starts. */
export interface Prose extends Place {
  text: string
  /** What the code around the comment says that each link target means. */
  links?: Record<string, LinkMeaning>
  /** Where the text comes from another place, as an included file does: from each line index on. */
  origins?: (Place & { index: number })[]
  /** The author wrote it as a summary, so it is not cut to its first sentence. */
  isSummary?: boolean
}

export interface CommentWarning extends Place {
  message: string
  hint: string
  code?: DiagnosticCode
  /** The entry is wrong for it, and not only its comment. */
  isError?: boolean
}

export interface ApiComment {
  /** From `@summary`. */
  summary?: Prose
  body?: Prose
  remarks?: Prose
  examples?: { title?: Prose; body: Prose }[]
  throws?: { type?: string; description: Prose }[]
  see?: Prose[]
  deprecated?: Prose
  since?: string
  defaultValue?: Prose
  /** `alpha`, `beta` or `experimental`. */
  stability?: string[]
  categories?: string[]
  /** What `@property` says of members that have no declaration to hold a comment. */
  properties?: ApiParameter[]
  /** The members of a union that have comments. */
  values?: ApiParameter[]
  /** Tags with no meaning to Lockstep, such as `@author`. */
  others?: { tag: string; description: Prose }[]
  /** It is hidden by `@internal` alone. A module is so by any hiding tag, and its exports do not count for coverage. */
  isInternal?: boolean
  warnings?: CommentWarning[]
}

/** Where the line with this index in the text was written. */
export function placeOfLine({ file, line, origins }: Prose, index: number): Place {
  const from = origins?.findLast((origin) => origin.index <= index) ?? { file, line, index: 0 }
  return { file: from.file, line: from.line + index - from.index }
}
