// Rows for parameters, their properties, type parameters and the values of a union.
import { h, label, type Content, type ElementNode } from '../../../core/content/content.ts'
import { inlineCode } from './code.ts'
import type { ApiParameter, CallDocs, MemberGroup, Prose } from '../model.ts'

/** A longer type is better read in the signature, where it is laid out. */
const LONGEST_TYPE = 60

type Say = (prose: Prose | undefined) => Content

/** The line above the members of one group: `Variant kind: 'circle'`. */
export function groupTitle({ title, number, code, description }: MemberGroup, say: Say): Content {
  const words = [label(title), code ? [' ', inlineCode(code)] : number !== undefined && ` ${number}`]
  return [h('div', 'ls-group-title', words), say(description)]
}

/** `explain` shows what a row's comment holds besides its first text, such as `@deprecated`. */
export function parameterList(rows: ApiParameter[], say: Say, explain: (docs: CallDocs) => Content): Content {
  if (!rows.some((row) => row.description ?? row.docs ?? row.isProperty)) return undefined
  const items = rows.map((row, index): ElementNode[] => {
    const { name, type, optional, default: initial, description, isProperty, docs, group, declaredBy } = row
    const head = [
      h('code', 'ls-parameter', name),
      type && (isProperty || type.text.length <= LONGEST_TYPE) && [' ', inlineCode(type)],
      initial
        ? [' ', h('span', 'ls-note', label('default'), ' ', h('code', {}, initial))]
        : optional && [' ', h('span', 'ls-note', label('optional'))],
    ]
    const startsGroup = group && group.number !== rows[index - 1]?.group?.number
    const parts = [
      ...(startsGroup ? [h('dd', 'ls-group', groupTitle(group, say))] : []),
      h('dt', {}, head),
      h('dd', {}, say(description), docs && explain(docs)),
    ]
    if (!declaredBy) return parts
    // Only the whole site can tell whether the type has an entry. If so, the parameter's type links to it.
    return parts.map((part) => ({
      ...part,
      instead: (site) => ('problem' in site.resolve({ declaration: declaredBy }) ? undefined : []),
    }))
  })
  return h('dl', 'ls-parameters', items)
}
