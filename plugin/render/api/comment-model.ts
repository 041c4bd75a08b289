// What a doc comment says, once parsed.

import type { ApiParameter } from './model'

export interface Place {
  file: string
  line: number
}

/** Markdown from a comment, and where it starts. */
export interface Prose extends Place {
  text: string
}

export interface Flaw extends Place {
  message: string
  hint: string
}

export interface ApiComment {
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
  flaws?: Flaw[]
}
