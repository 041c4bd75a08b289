// What directives return: a tree in which every string is text. Only html.ts turns it into markup.
import type { Diagnostic, Location } from '../project/problem.ts'
import type { DocObject, LinkMeaning, Origin, Reference } from '../links/objects.ts'
import type { SiteView } from '../links/site-view.ts'

export type Attributes = Record<string, string | number | boolean | undefined>

export interface ElementNode {
  type: 'element'
  tag: string
  attributes: Attributes
  children: Node[]
  /** The object whose id this element gets. */
  defines?: DocObject
  /** Left out of local search. */
  unsearchable?: boolean
  /** Each of its children is a piece of its own, so that a hot update replaces only those that changed. */
  divided?: boolean
  /** Once the site is indexed, what to show in its place, if anything. Ignored if it holds page Markdown. */
  instead?: (site: SiteView, children: Node[]) => Content | undefined
}

export interface HeadingNode {
  type: 'heading'
  /** 0 for the directive's top heading, 1 for those under it. */
  depth: number
  children: Node[]
  /** The object whose id this heading gets. */
  defines?: DocObject
  /** The id of a heading that defines nothing. A repeat on the page gets a number. */
  id?: string
}

export interface MarkdownNode {
  type: 'markdown'
  text: string
  /** Where the line with this index in `text` was written. */
  origin: (index: number) => Origin
  /** Text within a line, such as a table cell, rather than blocks. */
  inline?: boolean
  /** Read as a comment: safe Markdown with no Vue, where flaws are warnings. Otherwise it is page Markdown. */
  comment?: CommentContext
}

export interface CommentContext {
  /** Where short link targets are looked up first. */
  scope?: { module?: string; name?: string }
  /** By link target, what the code around the comment says that it means. */
  links?: Record<string, LinkMeaning>
  /** Its fences are `@example`s. */
  example?: boolean
  /** HTML and directives in it stay text, as they must in a program's help. */
  markdownOnly?: boolean
}

export interface LinkNode {
  type: 'link'
  to: Reference
  /** Empty to use the target's own title. */
  children: Node[]
  attributes?: Attributes
  /** Where to report a target that cannot be found. Without it, such a link is silently text. */
  report?: Location & { severity: Diagnostic['severity'] }
}

/** A stretch of code that links. Offsets count UTF-16 units from the start of the code. */
export interface CodeLink {
  start: number
  end: number
  to: Reference
}

/** A stretch of text with its own look. */
export interface StyledSpan {
  text: string
  class?: string
  style?: string
}

/** A fence, or code shown like one. Later stages link and test it, and leave their results on it. */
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
  scope?: CommentContext['scope']
  links: CodeLink[]
  /** Set when the code was run or type-checked with no fault. */
  mark?: 'tested' | 'typechecked'
  /** Reported with the page, and shown under the code in the dev server. */
  diagnostics: Diagnostic[]
}

/** The file and line of a snippet's line, counted from 0. */
export function snippetLine({ at, origins }: Pick<Snippet, 'at' | 'origins'>, index: number): Origin {
  return origins?.[index] ?? { ...at, line: at.line + index }
}

/** Highlighted code with no frame of its own. `codeBlock` adds the frame. */
export interface CodeNode {
  type: 'code'
  text: string
  /** A Shiki language. */
  language?: string
  /** Code that Shiki reads first and that is not shown, such as `class _ {` before a method. */
  context?: string
  /** In place of a language: `text` in pieces that are already styled. */
  spans?: StyledSpan[]
  links?: CodeLink[]
  /** Wraps each line in a `span.line` with these attributes; the first line has index 0. */
  lineAttributes?: (index: number) => Attributes
  /** Links that later stages find in this snippet are laid over the code. */
  snippet?: Snippet
}

export type Node =
  | string
  | ElementNode
  | HeadingNode
  | MarkdownNode
  | LinkNode
  | CodeNode
  /** A word of Lockstep's own, which a site can translate. */
  | { type: 'label'; text: string }
  /** A link to the nearest enclosing element that defines an object. */
  | { type: 'permalink' }
  /** Shows nothing, and is listed site-wide by `SiteView.notes`. */
  | { type: 'note'; kind: string; value: unknown }
  /** Built once the whole site is indexed. It can hold no Markdown and define no object. */
  | { type: 'late'; build: (site: SiteView) => Content }
  /** The diagnostics of a snippet, which only the dev server shows. */
  | { type: 'faults'; snippet: Pick<Snippet, 'diagnostics'> }
  /** Filled in once every directive of the page has run; see `DirectiveCall.later`. */
  | { type: 'deferred'; children: Node[] }

/** Nodes in any nesting of arrays, with the gaps that conditions leave. */
export type Content = Node | false | null | undefined | readonly Content[]

export function toNodes(content: Content): Node[] {
  const nodes: Node[] = []
  // Every element is built through this, and `flat` is several times slower.
  const add = (item: Content): void => {
    if (Array.isArray(item)) for (const inner of item as Content[]) add(inner)
    else if (item) nodes.push(item as Node)
  }
  add(content)
  return nodes
}

/** An element. A string in place of the attributes is its class. */
export function h(tag: string, attributes: Attributes | string = {}, ...children: Content[]): ElementNode {
  return {
    type: 'element',
    tag,
    attributes: typeof attributes === 'string' ? { class: attributes } : attributes,
    children: toNodes(children),
  }
}

/** A link that is plain text when its target is not documented. */
export const link = (to: Reference, ...children: Content[]): LinkNode => ({
  type: 'link',
  to,
  children: toNodes(children),
})

export const label = (text: string): Node => ({ type: 'label', text })
export const permalink = (): Node => ({ type: 'permalink' })
export const note = (kind: string, value: unknown): Node => ({ type: 'note', kind, value })
export const late = (build: (site: SiteView) => Content): Node => ({ type: 'late', build })
export const unsearchable = (element: ElementNode): ElementNode => ({ ...element, unsearchable: true })

/** Safe Markdown from a comment or a help text whose first line is at `at`. */
export function comment(text: string, at: Origin, context: CommentContext = {}): MarkdownNode {
  return { type: 'markdown', text, origin: (index) => ({ ...at, line: at.line + index }), comment: context }
}

/** The words of some content, with no markup. */
export function textOf(content: Content): string {
  return toNodes(content)
    .map((node) => {
      if (typeof node === 'string') return node
      if ('children' in node) return textOf(node.children)
      return 'text' in node ? node.text : ''
    })
    .join('')
}

/** A heading's title, without the word for its kind. */
export const titleOf = ({ children }: HeadingNode): string =>
  textOf(children.filter((child) => typeof child === 'string' || !('unsearchable' in child))).trim()
