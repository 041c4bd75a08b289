import type { Location } from '../project/problem.ts'
import type { Snippet } from '../content/code.ts'
import type { DocObject, Reference } from './objects.ts'
import type { Heading, IndexedPage } from './site-view.ts'

/** Something on a page, with the last of the author's headings above it, and whether an entry holds it. */
export type InSection<T> = T & { heading: Heading | undefined; inEntry: boolean }

/** An ordinary Markdown link. */
export interface PlainLink {
  href: string
  /** The same as VitePress has rewritten it, without the site's base. */
  target: string
  /** Whether VitePress looks for its page in a build. */
  isChecked: boolean
  at: Location
}

/** Code in the author's prose. Two that are equal in this mean the same. */
export interface CodeSpan {
  text: string
  /** The sentence that holds it. */
  sentence: string
}

/** All that the index needs to know of a page. */
export interface PageOutline extends IndexedPage {
  definitions: { object: DocObject; id: string }[]
  /** The author's `{@link}`s. */
  references: InSection<{ to: Reference }>[]
  /** Those that may become links. */
  spans: InSection<{ span: CodeSpan }>[]
  /** A command that has run has its `output`. */
  snippets: InSection<{ snippet: Snippet; output?: string }>[]
  /** False if its front matter turns the check off. */
  checkFences: boolean
  notes: InSection<{ kind: string; value: unknown }>[]
  /** The prefixes of all its link targets, those in comments too. */
  prefixes: Set<string>
  /** Every id that a fragment may name. */
  anchors: Set<string>
  /** Its plain links into the site, and those to localhost. */
  plainLinks: PlainLink[]
}

/** The note that makes a `:name:` a target of `ref:`. */
export const NAME_NOTE = 'name'
export interface NamedTarget {
  id: string
  title: string
}

export const namedTargets = ({ notes }: PageOutline): NamedTarget[] =>
  notes.filter(({ kind }) => kind === NAME_NOTE).map(({ value }) => value as NamedTarget)
