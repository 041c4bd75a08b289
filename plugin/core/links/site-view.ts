import type { CodeLink, Snippet, TestResult } from '../content/code.ts'
import type { Diagnostic } from '../project/problem.ts'
import type { DocObject, ObjectIdentity, Reference } from './objects.ts'
import type { CodeSpan } from './outline.ts'

/** A page of the site. */
export interface PageInfo {
  /** Its source, from the docs source folder: `guide/start.md`. */
  path: string
  /** The absolute path of that source. */
  file: string
  /** Its path after rewrites. */
  route: string
  /** Its URL from the site's root: `guide/start.html`. */
  url: string
  /** The key of its locale: `root` unless the site has others. */
  locale: string
}

export interface Heading {
  level: number
  id: string
  title: string
  /** Written by a directive rather than by the author. */
  generated: boolean
}

export interface IndexedPage extends PageInfo {
  title: string
  headings: Heading[]
}

/** A page, or the part of it under one of the author's headings. */
export interface Section {
  page: IndexedPage
  heading?: Heading
  /** From the site's root, with the heading's fragment. */
  url: string
}

export function sectionOf(page: IndexedPage, heading: Heading | undefined): Section {
  return { page, heading, url: heading ? `${page.url}#${heading.id}` : page.url }
}

/** `Page title › Heading`, or the title alone for the top of a page. */
export function sectionTitle({ page, heading }: Section): string {
  return !heading || heading.title === page.title ? page.title : `${page.title} › ${heading.title}`
}

/** A name in a guide's code. */
export interface CodeUse {
  snippet: Snippet
  link: CodeLink
  mark: TestResult['mark']
  /** What the snippet printed, if it is a command that has run. */
  output: string | undefined
  /** False if its fence or its page opts out of the check of fences. */
  isChecked: boolean
}

/** One place where a guide names an object: with `{@link}`, in a fence or in a code span. */
export interface Use {
  by: 'link' | 'code' | 'span'
  section: Section
  code?: CodeUse
}

/** A page that uses an object. */
export interface Guide {
  /** The one that is most about the object. */
  section: Section
  /** Those of the best section first. */
  uses: Use[]
}

/** Where an object is documented. */
export interface Entry {
  object: DocObject
  /** The other modules that export the object, each with its name there. */
  alsoIn?: Pick<DocObject, 'module' | 'name'>[]
  page: IndexedPage
  id: string
  /** From the site's root, with the fragment. */
  url: string
}

/** Where a link leads. */
export interface Destination {
  /** From the site's root, unless `external`. */
  url: string
  external?: boolean
  /** The label that a link to a page or a heading has by default. */
  title?: string
  entry?: Entry
}

export interface Unresolved {
  problem: string
  hint?: string
  /** The author is not at fault, as when another site cannot be reached, so it is only a warning. */
  excused?: boolean
}

/** The indexed site, as seen from one page: in that page's locale. */
export interface SiteView {
  page: IndexedPage
  /** Every page of every locale, by path. */
  pages: IndexedPage[]
  /** The link target of each documented object. */
  entries(): Entry[]
  resolve(reference: Reference): Destination | Unresolved
  /** The names in a snippet's code that link. */
  linksIn(snippet: Snippet): CodeLink[]
  /** Where a code span of the page's prose leads, if anywhere. */
  linkOf(span: CodeSpan): Reference | undefined
  /** The guide sections that link to an object or use it in code, in the order of the site. */
  usedIn(object: ObjectIdentity): Section[]
  /** The same by page, with the guide that teaches the object first. */
  guidesTo(object: ObjectIdentity): Guide[]
  /** The values of the `note` nodes of one kind, on every page of every locale, in order. */
  notes<T>(kind: string): { value: T; section: Section }[]
  report(diagnostic: Diagnostic): void
}
