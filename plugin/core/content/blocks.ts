// The larger pieces that several directives share, so that they look and behave alike.
import type { Diagnostic } from '../project/problem.ts'
import { breakable } from '../../formats/html/breakable.ts'
import { h, label, late, link, toNodes, unsearchable } from './content.ts'
import type { Attributes, CodeNode, Content, ElementNode, HeadingNode, Node, Snippet } from './content.ts'
import type { DocObject, ObjectIdentity } from '../links/objects.ts'
import type { Section } from '../links/site-view.ts'

export type Code = Omit<CodeNode, 'type'>

/** Highlighted code with no frame, to put in a `code` element. */
export const highlighted = (code: Code): CodeNode => ({ type: 'code', ...code })

export interface Frame {
  /** The language that the frame names. */
  language?: string
  caption?: Content
  attributes?: Attributes
}

/** VitePress's own frame for code, with its copy button, around any inline content. */
export function codeFrame(content: Content, { language, caption, attributes = {} }: Frame = {}): ElementNode {
  return h(
    'div',
    { ...attributes, class: ['ls-block', attributes.class].filter(Boolean).join(' ') },
    toNodes(caption).length > 0 && h('p', 'ls-caption', caption),
    h(
      'div',
      { class: `language-${language ?? 'txt'} vp-adaptive-theme`, dir: 'ltr' },
      h('button', { title: 'Copy code', class: 'copy', 'data-copied': 'Copied' }),
      unsearchable(h('span', 'lang', language)),
      h('pre', { class: 'shiki ls-code', tabindex: 0 }, h('code', {}, content)),
    ),
  )
}

/** A block of highlighted code, with the mark and the faults of its snippet if it has one. */
export function codeBlock(code: Code, frame: Frame = {}): ElementNode {
  const block = codeFrame(highlighted(code), { language: code.language, ...frame })
  const { snippet } = code
  if (snippet)
    block.children.push(
      late(() => snippetMark(snippet)),
      { type: 'faults', snippet },
    )
  return block
}

const MARKS = { tested: 'Tested', typechecked: 'Type-checked' }

/** Tells readers that the code above it was run or checked when the site was built. */
export function snippetMark({ mark }: Snippet): Content {
  return mark && unsearchable(h('div', { class: 'ls-mark', 'data-mark': mark }, label(MARKS[mark])))
}

/** A diagnostic as the dev server shows it. `place` is its file and line. */
export function diagnosticBox({ severity, message, hint }: Diagnostic, place: string, tag = 'div'): Node {
  return unsearchable(
    h(
      tag,
      { class: `ls-diagnostic ls-${severity}`, role: 'alert' },
      h('strong', {}, `${place}: ${severity}: `),
      // Under one of the author's fences it is part of a Vue template, where only `pre` keeps white space.
      tag === 'div' && message.includes('\n') ? h('pre', {}, message) : message,
      hint && h('span', 'ls-hint', `hint: ${hint}`),
    ),
  )
}

export function heading(depth: number, id: string, ...children: Content[]): HeadingNode {
  return { type: 'heading', depth, id, children: toNodes(children) }
}

export interface EntryParts {
  object: DocObject
  /** Of its heading, below the directive's top one. */
  depth: number
  /** The object's name by default. */
  title?: Content
  /** The word before the title, which the outline leaves out; `false` for none. Its kind by default. */
  kind?: string | false
}

/** An object's heading and all that belongs to it. The theme's filter finds entries by this markup. */
export function entry(
  { object, depth, title, kind = object.kind }: EntryParts,
  ...body: Content[]
): ElementNode {
  const children = toNodes([
    kind && unsearchable(h('span', 'ls-kind ignore-header', label(kind), ' ')),
    h('span', 'ls-name', breakable(title ?? object.name)),
  ])
  return h(
    'div',
    { class: 'ls-entry', 'data-kind': object.kind, 'data-name': object.name },
    { type: 'heading', depth, children, defines: object },
    body,
  )
}

/** `Page title › Heading`, or the title alone for the top of a page. */
export function sectionTitle({ page, heading }: Section): string {
  return !heading || heading.title === page.title ? page.title : `${page.title} › ${heading.title}`
}

const USES_SHOWN = 5

/** The guide sections that use an object, with a long list folded; nothing if there are none. */
export function usedIn(object: ObjectIdentity): Node {
  return late((site) => {
    const items = site
      .usedIn(object)
      .map((section) => h('li', {}, link({ url: section.url }, sectionTitle(section))))
    const shown = items.length > USES_SHOWN + 1 ? USES_SHOWN : items.length
    const rest = items.slice(shown)
    const more =
      rest.length > 0 &&
      h('li', {}, h('details', {}, h('summary', {}, `${rest.length} `, label('more')), h('ul', {}, rest)))
    const list = h('ul', {}, items.slice(0, shown), more)
    return (
      items.length > 0 && unsearchable(h('div', 'ls-used-in', h('span', 'ls-label', label('Used in')), list))
    )
  })
}
