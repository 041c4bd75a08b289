// Rows for parameters, their properties, type parameters and the values of a union.
import { label, node } from '../../../core/content/build.ts'
import { linkedType } from '../../../core/content/entry-parts.ts'
import type { Content } from '../../../core/content/nodes.ts'
import type { SiteView } from '../../../core/links/site-view.ts'
import type { ApiParameter, CallDocs, MemberGroup, Prose } from '../model.ts'

/** A longer type is better read in the signature, where it is laid out. */
const LONGEST_TYPE = 60

type Say = (prose: Prose | undefined) => Content

/** The line above the members of one group: `Variant kind: 'circle'`. */
export const groupTitle = ({ title, number, code }: MemberGroup): Content => [
  label(title),
  code ? [' ', linkedType(code)] : number !== undefined && ` ${number}`,
]

/** `explain` shows what a row's comment holds besides its first text, such as `@deprecated`. */
export function parameterList(rows: ApiParameter[], say: Say, explain: (docs: CallDocs) => Content): Content {
  if (!rows.some((row) => row.description ?? row.docs ?? row.isProperty)) return undefined
  const items = rows.map((row, index): Content => {
    const { name, type, optional, default: initial, description, isProperty, docs, group, declaredBy } = row
    const title = type && (isProperty || type.text.length <= LONGEST_TYPE) && linkedType(type)
    const startsGroup = group && group.number !== rows[index - 1]?.group?.number
    const parts = [
      startsGroup &&
        node('group', { title: groupTitle(group), isOfParameters: true }, say(group.description)),
      node('parameter', { name, title, default: initial, optional }, say(description), docs && explain(docs)),
    ]
    if (!declaredBy) return parts
    // Only the whole site can tell whether the type has an entry. If so, the parameter's type links to it.
    const instead = (site: SiteView): Content =>
      !('problem' in site.resolve({ declaration: declaredBy })) && []
    return node('replaceable', { instead }, parts)
  })
  return node('parameters', {}, items)
}
