import { usedIn } from '../../../core/content/blocks.ts'
import {
  h,
  label,
  permalink,
  textOf,
  toNodes,
  unsearchable,
  type Content,
} from '../../../core/content/content.ts'
import type { DocObject } from '../../../core/links/objects.ts'
import type { Parameter } from '../model.ts'

const separated = (items: Content[]): Content => items.map((item, index) => [index > 0 && ', ', item])

/** An option's spellings with its value names, or an argument as it is written in a call. */
function spelling({ names, value }: Parameter, kind: string): Content {
  if (kind === 'argument') return h('span', 'ls-value', value ?? names[0])
  return [
    separated(names.map((name) => h('span', 'ls-flag', name))),
    value && [!/^\[?=|^[:,]/.test(value) && ' ', h('span', 'ls-value', value)],
  ]
}

export const trait = (word: string): Content => [
  ' ',
  h('span', { class: 'ls-trait', 'data-trait': word }, label(word)),
]

/** Labelled values, set apart from the help. Those with no values are left out. */
export function facts(list: Record<string, (string | undefined)[] | undefined>): Content {
  const items = toNodes(
    Object.entries(list).map(([name, values = []]) => {
      const codes = values.filter((value) => value !== undefined).map((value) => h('code', {}, value || '""'))
      return (
        codes.length > 0 && h('li', {}, h('span', 'ls-fact', label(name), ':'), ' ', separated(codes), ' ')
      )
    }),
  )
  return items.length > 0 && h('ul', 'ls-facts', items)
}

export const deprecationReason = (deprecated: boolean | string | undefined): Content =>
  typeof deprecated === 'string' && h('p', {}, h('strong', {}, label('Deprecated'), ':'), ' ', deprecated)

/** One argument or option, for a `dl`. `help` is its help as it is to be shown. */
export function parameterItem(parameter: Parameter, defines: DocObject, help: Content): Content {
  const written = spelling(parameter, defines.kind)
  const object = { ...defines, signature: textOf(written) }
  const traits = (['required', 'repeatable', 'deprecated'] as const).filter((name) => parameter[name])
  const item = h(
    'div',
    { class: 'ls-item', 'data-kind': object.kind, 'data-name': object.name },
    h(
      'dt',
      {},
      h('code', {}, written),
      traits.length > 0 && unsearchable(h('span', {}, traits.map(trait))),
      ' ',
      permalink(),
    ),
    h(
      'dd',
      {},
      help,
      deprecationReason(parameter.deprecated),
      facts({
        Choices: parameter.choices,
        Default: [parameter.default],
        'If given alone': [parameter.preset],
        Environment: parameter.env,
      }),
      usedIn(object),
    ),
  )
  return { ...item, defines: object }
}
