// Code in a page: as it is shown, and as it is linked and tested.
import type { Origin, Reference } from '../links/objects.ts'
import type { Diagnostic } from '../project/problem.ts'
import type { AnsiStyle } from '../terminal/ansi-style.ts'

/** A stretch of code that links. Offsets count UTF-16 units from the start of the code. */
export interface CodeLink {
  start: number
  end: number
  to: Reference
}

/** A stretch of text that no grammar colours: a part of a usage line, or of a program's output. */
export interface StyledSpan {
  text: string
  role?: 'program' | 'flag' | 'value'
  ansi?: AnsiStyle
}

/** A fence, or code shown like one, which later stages link and test. */
export interface Snippet {
  text: string
  language: string
  /** The words after the language, such as `doctest` or `no-links`. */
  flags: string[]
  /** Where its first line of code is. */
  at: Origin
  /** Where each line is, if an include or a region may have moved some. Read it with `snippetLine`. */
  origins?: Origin[]
  /** For a fence in a page, the line that opens it and holds its flags. */
  opening?: Origin
  /** Its place among the page's snippets and directives. */
  order: number
  /**
   * `page` snippets share their names with the page's others. An `example` is an `@example`, a `comment` any
   * other fence in a comment. An `excerpt` is cut from the file at `at`, whose names it has.
   */
  place: 'page' | 'comment' | 'example' | 'excerpt'
  /** For a comment's fence, the symbol that it is about. */
  scope?: { module?: string; name?: string }
}

/** A longer fence is shown, but nothing in it is linked or checked. */
export const LONGEST_READ_FENCE = 300_000

/** The file and line of a snippet's line, counted from 0. */
export function snippetLine({ at, origins }: Pick<Snippet, 'at' | 'origins'>, index: number): Origin {
  return origins?.[index] ?? { ...at, line: at.line + index }
}

/** The label of each mark that tested code gets. */
export const MARK_LABELS = { tested: 'Tested', typechecked: 'Type-checked' }

export interface TestResult {
  /** Set when the code was run or type-checked with no fault. */
  mark?: keyof typeof MARK_LABELS
  /** Reported with the page, and shown under the code in the dev server. */
  diagnostics: Diagnostic[]
}

export type TestResults = Map<Snippet, TestResult>

export interface ShownCode {
  text: string
  /** A Shiki language. */
  language?: string
  /** Code that Shiki reads first and that is not shown, such as `class _ {` before a method. */
  context?: string
  /** In place of a language: `text` in pieces that are already styled. */
  spans?: StyledSpan[]
  links?: CodeLink[]
  /** Stretches to draw the eye to. They are not shown as links. */
  marked?: CodeLink[]
  /** The lines to draw the eye to, counted from 0. */
  emphasized?: number[]
  /** Each line is a link target, such as `#L12`. */
  hasLineIds?: boolean
  /** The links that later stages find in this snippet are laid over the code. */
  snippet?: Snippet
}
