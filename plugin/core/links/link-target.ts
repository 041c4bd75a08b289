// The ways in which TSDoc, TypeDoc and JSDoc name a symbol, brought to one: `Jar#size`, `Jar.make`, `lib#blend`.

export interface LinkTarget {
  /** With no selectors, quotes or brackets. */
  name: string
  /** The kind that a selector asks for, as in `(Id:type)`. */
  kind?: string
  /** The overload that a selector asks for, counted from 0. */
  overload?: number
}

const KINDS = 'class|interface|type|enum|namespace|function|variable|var'
const OTHER_MEANINGS = 'constructor|new|member|event|call|index|complex|getter|setter|instance|static'
/** TypeDoc's `blend:0`, `blend:function(1)` and `blend:LABEL`. */
const MEANING = new RegExp(`:(${KINDS}|${OTHER_MEANINGS}|[A-Z_][A-Z\\d_]*|\\d+|(?=\\())(?:\\((\\d+)\\))?$`)
/** TSDoc's `(blend:2)` and `Jar.(size:instance)`. */
const SELECTED = /(^|[.#!])\(("[^"]*"|[^():]+):(\w+)\)/g

export function parseLinkTarget(written: string): LinkTarget {
  const found: Omit<LinkTarget, 'name'> = {}
  function select(name: string, selector: string): string {
    if (new RegExp(`^(?:${KINDS})$`).test(selector)) found.kind = selector === 'var' ? 'variable' : selector
    return selector === 'constructor' || selector === 'new' ? `${name}.constructor` : name
  }
  const name = written
    .replace(SELECTED, (whole, before: string, part: string, selector: string, at: number) => {
      if (/^\d+$/.test(selector)) found.overload = Number(selector) - 1
      if (at + whole.length < written.length) return before + part
      return select((selector === 'instance' && before === '.' ? '#' : before) + part, selector)
    })
    .replace(MEANING, (_, selector: string, index?: string) => {
      if (index ?? /^\d+$/.test(selector)) found.overload = Number(index ?? selector)
      return select('', selector)
    })
    .replace(/^(?:module:|external:|!)|(?<=^|[#.~])event:|!$/g, '')
    .replace(/\[(["'])(.*?)\1\]/g, '.$2')
    .replace(/"([^"]*)"|~/g, (_, quoted?: string) => quoted ?? '.')
  return { name, ...found }
}

/** Whether a target can only be one of those forms. `errors:404` and `lib:MAX` may be a prefix and a name. */
export const hasSelectorSyntax = (target: string): boolean =>
  /\([^()]*:\w+\)|:\w*\(\d+\)$|["'~]|^!|!$|[#.]event:/.test(target)

export const isUrl = (target: string): boolean => /^(https?:\/\/|mailto:)/i.test(target)

/** What a typed option may be declared as: `--env.A` as itself, or as `--env.*`. */
export const declaredSpellings = (typed: string): string[] => [
  ...new Set([typed, typed.replace(/(\..*)?$/s, '.*')]),
]

/** A `{@link}` as it is written. */
export interface InlineLink {
  target: string
  label?: string
  style: 'link' | 'linkcode' | 'linkplain'
  /** How many lines into its paragraph it starts. */
  line: number
  /** It stands in the text of another link, where it can only be a label. */
  nested: boolean
}
