// The HTML of reference entries and their parts. Sites style these class names, so they stay.
import { label, link } from '../../core/content/build.ts'
import type { CodeNode, Content, HeadingNode, Node, NodeOf } from '../../core/content/nodes.ts'
import { textOf, valueGap } from '../../core/content/walk.ts'
import { sectionTitle, type Section } from '../../core/links/site-view.ts'
import { breakable } from './breakable.ts'
import type { LaidOutCode } from './code.ts'
import { classes, h, separated, unsearchable, type Element, type Markup } from './elements.ts'

/** What stands in a heading. The outline leaves out the word for an object's kind. */
export function headingWords({ defines, kind, children }: HeadingNode): Content {
  if (!defines) return children
  return [
    kind && unsearchable(h('span', 'ls-kind ignore-header', label(kind), ' ')),
    h('span', 'ls-name', breakable(children)),
  ]
}

function signatureBox(code: Node | undefined, className?: string, hiddenUpTo?: number): Element {
  const laidOut: LaidOutCode = { ...(code as CodeNode), hangs: true, hiddenUpTo }
  return unsearchable(
    h('pre', { class: classes('shiki ls-code ls-signature', className) }, h('code', {}, laidOut)),
  )
}

/** A member's signature goes on from its heading, so that names line up. Its modifiers follow it. */
function signature({ name, children }: NodeOf<'signature'>): Content {
  if (!name) return signatureBox(children[0])
  const modifiers = textOf(children).slice(0, name.start).trim()
  return [
    signatureBox(children[0], 'ls-inline', name.end),
    modifiers && unsearchable(h('span', 'ls-modifiers', modifiers)),
  ]
}

function longSignature({ title, children }: NodeOf<'longSignature'>): Content {
  const whole = h(
    'details',
    'ls-folded',
    h('summary', {}, label('Full signature')),
    signatureBox(children[0]),
  )
  return unsearchable(h('div', 'ls-long-signature', signatureBox(title[0], 'ls-short'), whole))
}

function group({ isOfParameters, isOverload, title, children }: NodeOf<'group'>): Content {
  const head = h('div', 'ls-group-title', title)
  const attributes = { class: classes('ls-group', isOverload && 'ls-overload') }
  return h(isOfParameters ? 'dd' : 'div', attributes, isOverload ? unsearchable(head) : head, children)
}

function field({ isInherited, title, children }: NodeOf<'field'>): Content {
  const parts = [unsearchable(h('div', 'ls-label', title)), h('div', 'ls-field-body', children)]
  return isInherited ? unsearchable(h('div', 'ls-field ls-inherited', parts)) : h('div', 'ls-field', parts)
}

function parameter({
  name,
  title: type,
  default: initial,
  optional,
  children,
}: NodeOf<'parameter'>): Content {
  const remark = initial ? [label('default'), ' ', h('code', {}, initial)] : optional && label('optional')
  const head = [
    h('code', 'ls-parameter', name),
    type.length > 0 && [' ', type],
    remark && [' ', h('span', 'ls-note', remark)],
  ]
  return [h('dt', {}, head), h('dd', {}, children)]
}

const trait = (word: string): Content => [
  ' ',
  h('span', { class: 'ls-trait', 'data-trait': word }, label(word)),
]

function option({ defines, id, flags, value, traits, children }: NodeOf<'option'>): Content {
  const spelling = [
    separated(flags.map((flag) => h('span', 'ls-flag', flag))),
    value && [flags.length > 0 && valueGap(value), h('span', 'ls-value', value)],
  ]
  const permalink: Element = { ...h('a', 'ls-permalink'), permalinkTo: id }
  return h(
    'div',
    { class: 'ls-item', 'data-kind': defines.kind, 'data-name': defines.name, id },
    h(
      'dt',
      {},
      h('code', {}, spelling),
      traits.length > 0 && unsearchable(h('span', {}, traits.map(trait))),
      ' ',
      permalink,
    ),
    h('dd', {}, children),
  )
}

/** The colon is for those who get the text alone, as search does. */
function facts({ facts: all }: NodeOf<'facts'>): Content {
  const items = all.map((fact) => {
    const values = separated(fact.values.map((value) => h('code', {}, value || '""')))
    return h(
      'li',
      {},
      h('span', 'ls-fact', label(fact.label), h('span', { hidden: true }, ':')),
      ' ',
      values,
      ' ',
    )
  })
  return h('ul', 'ls-facts', items)
}

const USES_SHOWN = 5

/** The theme's panel of guides takes the titles from the data attributes. */
function use(section: Section): Content {
  const { page, heading, url } = section
  const titles = {
    'data-page': page.title,
    'data-heading': heading?.title === page.title ? undefined : heading?.title,
  }
  return h('li', titles, link({ url }, sectionTitle(section)))
}

function usedIn({ sections }: NodeOf<'usedIn'>): Content {
  const items = sections.map(use)
  const shown = items.length > USES_SHOWN + 1 ? USES_SHOWN : items.length
  const rest = items.slice(shown)
  const more =
    rest.length > 0 &&
    h('li', {}, h('details', {}, h('summary', {}, `${rest.length} `, label('more')), h('ul', {}, rest)))
  const list = h('ul', {}, items.slice(0, shown), more)
  return unsearchable(h('div', 'ls-used-in', h('span', 'ls-label', label('Used in')), list))
}

export const entryMarkup = {
  reference: ({ children }) => h('div', 'ls-reference', children),
  moduleIntro: ({ id, children }) => h('div', { class: 'ls-module ls-api', id }, children),
  // The theme's filter finds entries by these attributes.
  entry: ({ object, isMember, children }) =>
    h(
      'div',
      {
        class: classes('ls-entry', isMember && 'ls-member'),
        'data-kind': object.kind,
        'data-name': object.name,
      },
      children,
    ),
  symbolDocs: ({ children }) => h('div', 'ls-api', children),
  sourceLink: ({ children }) => unsearchable(h('div', 'ls-source', children)),
  badge: ({ kind, children }) => h('span', { class: classes('ls-badge', kind && `ls-${kind}`) }, children),
  deprecation: ({ isPlain, children }) =>
    isPlain
      ? h('p', {}, h('strong', {}, label('Deprecated'), ':'), ' ', children)
      : h('div', 'ls-deprecation', h('strong', {}, label('Deprecated')), ' ', children),
  thrown: ({ title, children }) => h('div', 'ls-thrown', title.length > 0 && [title, ' '], children),
  mentions: ({ children }) => unsearchable(h('span', 'ls-mentions', children)),
  parameters: ({ children }) => h('dl', 'ls-parameters', children),
  options: ({ children }) => h('dl', 'ls-options', children),
  traits: ({ traits }) => h('p', {}, traits.map(trait)),
  group,
  signature,
  longSignature,
  field,
  parameter,
  option,
  facts,
  usedIn,
} satisfies Partial<Markup>
