// What directives return: a tree that says what each thing is, in which every string is text. Each format in
// `formats/` decides how a node looks.
import type { DocObject, LinkMeaning, Origin, Reference } from '../links/objects.ts'
import type { Section, SiteView } from '../links/site-view.ts'
import type { Diagnostic, Location } from '../project/problem.ts'
import type { ShownCode, Snippet } from './code.ts'

/** `title` and `children` are the only fields that hold nodes. */
export interface WithChildren<Type> {
  type: Type
  children: Node[]
}
export interface WithTitle<Type> extends WithChildren<Type> {
  title: Node[]
}
type Parent<Type, Fields = unknown> = WithChildren<Type> & Fields
type Titled<Type, Fields = unknown> = WithTitle<Type> & Fields

/** Something that a URL's fragment can name. Ids are made unique, and objects get theirs, before rendering. */
export interface Target {
  id?: string
  defines?: DocObject
}

export interface CommentContext {
  /** Where short link targets are looked up first. */
  scope?: Snippet['scope']
  /** By link target, what the code around the comment says that it means. */
  links?: Record<string, LinkMeaning>
  /** Its fences are `@example`s. */
  example?: boolean
  /** HTML and directives in it stay text, as they must in a program's help. */
  markdownOnly?: boolean
}

export interface MarkdownNode {
  type: 'markdown'
  text: string
  /** Where the line with this index in `text` was written. */
  origin: (index: number) => Origin
  /** Text within a line, such as a table cell, rather than blocks. */
  inline?: boolean
  /** Read as a comment, which turns into other nodes. Otherwise it is page Markdown, which stays as written. */
  comment?: CommentContext
}

export type Attributes = Record<string, string | number | boolean | undefined>

/** Markup that a comment's author wrote, in Markdown or in HTML, named by its HTML tag. No feature makes one. */
export interface ElementNode extends WithChildren<'element'> {
  tag: string
  attributes: Attributes
}

/** With no children it shows the target's own title. It is plain text when its target is not documented. */
export interface LinkNode extends WithChildren<'link'> {
  to: Reference
  /** The target is a file beside the pages, which the site's router cannot open. */
  isFile?: boolean
  /** Where to report a target that cannot be found. */
  report?: Location & { severity: Diagnostic['severity'] }
}

export interface HeadingNode extends WithChildren<'heading'>, Target {
  /** 0 for the directive's top heading, 1 for those under it. Once the page is resolved, 0 is its `#` level. */
  depth: number
  /** The word before an object's name, such as `function`. It is no part of the title. */
  kind?: string
}

export type CodeNode = { type: 'code' } & ShownCode

export type Tone = 'info' | 'tip' | 'warning' | 'danger' | 'note' | 'important' | 'caution' | 'details'

export interface TableNode extends WithTitle<'table'> {
  /** What its rows are: documented objects, or the author's data. */
  role: 'symbols' | 'commands' | 'data' | 'dataFile'
  /** Percentages. */
  widths?: number[]
  /** Rows of plain text, after those in `children`. A file may have a million cells, which need no nodes. */
  textRows?: string[][]
}

type Prose =
  | MarkdownNode
  | ElementNode
  | LinkNode
  | HeadingNode
  | TableNode
  /** A word of Lockstep's own, which a site can translate. */
  | { type: 'label'; text: string }
  /** `isType` for a type in running text. */
  | Parent<'inlineCode', { isType?: boolean }>
  /** The name of something deprecated. */
  | Parent<'struck'>
  /** A link to an id of the same page. */
  | Parent<'jump', { to: string }>
  /** An id with nothing to see, such as an older one that must stay alive. */
  | ({ type: 'anchor' } & Target)
  /** A `rubric` is a heading outside the outline. `lines`, `usage` and `asWritten` keep their line breaks. */
  | Parent<
      'paragraph',
      { role?: 'rubric' | 'caption' | 'alias' | 'badges' | 'lines' | 'usage' | 'asWritten' }
    >
  /** Text that is laid out with spaces. */
  | { type: 'verbatim'; text: string }
  /** Holds `item`s. `names` and `subcommands` are short enough to share a line. */
  | Parent<'list', { role?: 'names' | 'subcommands' | 'commandSummaries' | 'todos' }>
  /** With a title, its children explain that. `name` is for a line of an index, which readers can filter. */
  | Titled<'item', { name?: string }>
  | Parent<'row', { isHeader?: boolean; about?: Pick<DocObject, 'name' | 'kind'> }>
  | Parent<'cell'>
  /** A box. `directive` names the one that made it. */
  | Titled<'notice', { tone: Tone; directive?: string } & Target>
  /** Shown on request. */
  | Titled<'folded', { role?: 'guideExamples'; isOpen?: boolean }>
  /** Blocks that belong together. `letters` are the jumps at the top of an index. */
  | Parent<'section', { role?: 'toctree' | 'contents' | 'genindex' | 'modindex' | 'letters' }>

type CodeBlocks =
  /** Highlighted code, within one of the nodes below. */
  | CodeNode
  /** Its title is a caption, and its child the `code`. */
  | Titled<'codeBlock', { role?: 'usage' | 'output' }>
  /** A command and what it printed. `userClass` is the author's `:class:`. */
  | Titled<'terminal', { language?: string; userClass?: string } & Target>
  /** In a terminal, what is not the command, and so is not copied with it. */
  | Parent<'terminalText', { role: 'prompt' | 'output' }>
  /** What testing found in a snippet. A `codeBlock` shows that by itself. If the code `isHidden`, it gets no mark. */
  | { type: 'testResult'; snippet: Snippet; isHidden?: boolean }
  /** Only the dev server shows these. */
  | { type: 'diagnostics'; diagnostics: Diagnostic[] }
  /** A source file as a page of its own. `entries` has what is documented, by line. */
  | Parent<
      'sourcePage',
      { file: string; toRoot: string; entries: Map<number, { name: string; url: string }> }
    >

type ReferenceParts =
  /** The entries of one directive. If `divided`, a hot update replaces only those that changed. */
  | Parent<'reference', { divided?: boolean }>
  | Parent<'moduleIntro', Target>
  /** An object's heading, and then all that belongs to it. One that `isMember`, such as a property, takes less room. */
  | Parent<'entry', { object: DocObject; isMember?: boolean }>
  /** All that an API entry has under its heading. */
  | Parent<'symbolDocs'>
  | Parent<'sourceLink'>
  /** Its child is the `code`. Straight after a member's heading, `name` is where the code repeats that. */
  | Parent<'signature', { name?: { start: number; end: number } }>
  /** Its title is a short form of the `code` that is its child. */
  | Titled<'longSignature'>
  | Parent<'badge', { kind?: 'unstable' | 'since' }>
  /** With its reason, which is a comment's unless it `isPlain` text. */
  | Parent<'deprecation', { isPlain?: boolean }>
  /** A labelled part, such as "Returns". */
  | Titled<'field', { isInherited?: boolean }>
  /** One thing that a function throws, with its type as the title. */
  | Titled<'thrown'>
  /** Links to symbols, with commas between. */
  | Parent<'mentions'>
  /** Members that belong together, such as those of one branch of a union, or one overload with its comment. */
  | Titled<'group', { isOfParameters?: boolean; isOverload?: boolean }>
  | Parent<'parameters'>
  /** Its title is its type. */
  | Titled<'parameter', { name: string; default?: string; optional?: boolean }>
  | Parent<'options'>
  /** An option or an argument of a command: its spellings, then the name of its value. */
  | Parent<'option', { flags: string[]; value?: string; traits: string[]; defines: DocObject } & Target>
  /** Words such as `deprecated`. */
  | { type: 'traits'; traits: string[] }
  | { type: 'facts'; facts: { label: string; values: string[] }[] }
  | { type: 'usedIn'; sections: Section[] }

/** Nodes that need the whole site. `expander` gives what stands in their place. */
export type LateNode =
  /** It can hold no Markdown and define no object. If it `hasHeadings`, their ids can be linked to. */
  | { type: 'late'; build: (site: SiteView) => Content; hasHeadings?: boolean }
  /** Shows its children, unless `instead` gives something else. The author's Markdown is never replaced. */
  | Parent<'replaceable', { instead: (site: SiteView, children: Node[]) => Content }>

export type Node =
  | string
  | Prose
  | CodeBlocks
  | ReferenceParts
  | LateNode
  /** Shows nothing, and is listed site-wide by `SiteView.notes`. */
  | { type: 'note'; kind: string; value: unknown }
  /** Filled in while the page is resolved; see `DirectiveCall.later`. */
  | Parent<'deferred'>

export type NodeOf<Type extends string> = Extract<Node, { type: Type }>

/** Nodes in any nesting of arrays, with the gaps that conditions leave. */
export type Content = Node | false | null | undefined | readonly Content[]
