// Makes content. `node` makes any node that has children; the rest are short forms of the common ones.
import type { DocObject, ObjectIdentity, Origin, Reference } from '../links/objects.ts'
import type { SiteView } from '../links/site-view.ts'
import { guideExamples } from './guide-examples.ts'
import type { ShownCode } from './code.ts'
import type { CodeNode, CommentContext, Content, LinkNode, MarkdownNode, Node, NodeOf } from './nodes.ts'

export function toNodes(content: Content): Node[] {
  const nodes: Node[] = []
  // Every node is built through this, and `flat` is several times slower.
  const add = (item: Content): void => {
    if (Array.isArray(item)) for (const inner of item as Content[]) add(inner)
    else if (item) nodes.push(item as Node)
  }
  add(content)
  return nodes
}

type ParentType = Extract<Node, { children: Node[] }>['type']
type Fields<Of> = Omit<Of, 'type' | 'title' | 'children'> &
  (Of extends { title: Node[] } ? { title: Content } : unknown)

export function node<Type extends ParentType>(
  type: Type,
  fields: Fields<NodeOf<Type>>,
  ...children: Content[]
): NodeOf<Type> {
  const made: Record<string, unknown> = { type, ...fields, children: toNodes(children) }
  if ('title' in made) made.title = toNodes(made.title as Content)
  return made as unknown as NodeOf<Type>
}

export const label = (text: string): Node => ({ type: 'label', text })
export const link = (to: Reference, ...children: Content[]): LinkNode => node('link', { to }, children)
export const inlineCode = (...children: Content[]): Node => node('inlineCode', {}, children)
export const paragraph = (...children: Content[]): Node => node('paragraph', {}, children)
export const rubric = (...children: Content[]): Node => node('paragraph', { role: 'rubric' }, children)
export const item = (...children: Content[]): Node => node('item', { title: [] }, children)
export const anchor = (id: string): Node => ({ type: 'anchor', id })
export const note = (kind: string, value: unknown): Node => ({ type: 'note', kind, value })
export const code = (shown: ShownCode): CodeNode => ({ type: 'code', ...shown })

export const late = (build: (site: SiteView) => Content, hasHeadings?: boolean): Node => ({
  type: 'late',
  build,
  hasHeadings,
})

export const heading = (depth: number, id: string, ...children: Content[]): Node =>
  node('heading', { depth, id }, children)

/** Nothing if there are no items. */
export function list(items: Content, role?: NodeOf<'list'>['role']): Content {
  const made = node('list', { role }, items)
  return made.children.length > 0 && made
}

/** Items with a separator between them. */
export const joined = (items: Content[], separator = ', '): Content =>
  items.map((each, index) => [index > 0 && separator, each])

export const row = (cells: Content[], fields: Fields<NodeOf<'row'>> = {}): Node =>
  node(
    'row',
    fields,
    cells.map((cell) => node('cell', {}, cell)),
  )

/** Nothing if it has no content, so that no label stands alone. */
export function field(name: string, ...content: Content[]): Content {
  const made = node('field', { title: label(name) }, content)
  return made.children.length > 0 && made
}

/** Labelled values. Those with no values are left out. */
export function facts(values: Record<string, (string | undefined)[] | undefined>): Content {
  const shown = Object.entries(values)
    .map(([name, own = []]) => ({ label: name, values: own.filter((value) => value !== undefined) }))
    .filter((fact) => fact.values.length > 0)
  return shown.length > 0 && { type: 'facts', facts: shown }
}

/** A block of highlighted code, with what testing found if it has a snippet. */
export const codeBlock = (shown: ShownCode, frame: Partial<Fields<NodeOf<'codeBlock'>>> = {}): Node =>
  node('codeBlock', { title: [], ...frame }, code(shown))

/** Safe Markdown from a comment or a help text whose first line is at `at`. */
export function comment(text: string, at: Origin, context: CommentContext = {}): MarkdownNode {
  return { type: 'markdown', text, origin: (index) => ({ ...at, line: at.line + index }), comment: context }
}

export interface EntryParts {
  object: DocObject
  /** Of its heading, below the directive's top one. */
  depth: number
  /** The object's name by default. */
  title?: Content
  /** The word before the title; `false` for none. Its kind by default. */
  kind?: string | false
  /** One of many small parts of something, such as a property or a setting. */
  isMember?: boolean
}

export function entry(
  { object, depth, title, kind = object.kind, isMember }: EntryParts,
  ...body: Content[]
): Node {
  const head = node('heading', { depth, defines: object, kind: kind || undefined }, title ?? object.name)
  return node('entry', { object, isMember }, head, body)
}

/** The guides that use an object, after examples from their code; nothing if there are none. */
export const usedIn = (object: ObjectIdentity): Node =>
  late((site) => {
    const guides = site.guidesTo(object)
    const sections = guides.map(({ section }) => section)
    return sections.length > 0 && [guideExamples(site, object, guides), { type: 'usedIn', sections }]
  })
