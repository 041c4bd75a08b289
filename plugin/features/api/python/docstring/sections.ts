// Splits a docstring into its text and its sections, whether they are reST's fields, Google's, NumPy's or headings.
import { DIRECTIVE } from './directives.ts'
import {
  dedent,
  fenceEnd,
  hanging,
  indentOf,
  indentedEnd,
  isBlank,
  paragraphEnd,
  trimLines,
} from './lines.ts'
import type { Line } from './lines.ts'
import { FIELD, RULE } from './rest.ts'

/** A row of a section: a parameter, an attribute, a result or an exception. */
export interface Item {
  name?: string
  type?: string
  lines: Line[]
}

const TITLES = {
  parameters:
    /^(?:args|arguments|param(?:eter)?s|other (?:param(?:eter)?s|args|arguments)|keyword (?:args|arguments|parameters)|kwargs)$/,
  typeParameters: /^type (?:param(?:eter)?s|args|arguments)$/,
  attributes: /^attributes$/,
  returns: /^returns?$/,
  yields: /^yields?$/,
  raises: /^(?:raises?|throws)$/,
  examples: /^examples?$/,
  see: /^see also$/,
  deprecated: /^deprecated$/,
  alert: /^(?:note|hint|tip|important|attention|warnings?|caution|danger|error)$/,
  titled: /^(?:notes|references|todo|usage|methods|warns|receives?)$/,
}

type SectionKind = keyof typeof TITLES | 'text' | 'field' | 'directive'

export interface DocstringSection {
  kind: SectionKind
  title: string
  lines: Line[]
  items: Item[]
}

const kindOf = (title: string): SectionKind | undefined =>
  (Object.keys(TITLES) as (keyof typeof TITLES)[]).find((kind) => TITLES[kind].test(title.toLowerCase()))

const FIELD_KINDS: [RegExp, SectionKind][] = [
  [/^(?:param(?:eter)?|arg(?:ument)?|key(?:word)?|kwarg|kwparam|type|kwtype)$/, 'parameters'],
  [/^(?:[ic]?var|vartype)$/, 'attributes'],
  [/^(?:returns?|rtype)$/, 'returns'],
  [/^(?:yields?|ytype)$/, 'yields'],
  [/^(?:raises?|except(?:ion)?)$/, 'raises'],
]

function fieldSection(title: string, lines: Line[]): DocstringSection {
  const [word = '', ...words] = title.trim().split(/\s+/)
  const kind = FIELD_KINDS.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1]
  const isNamed = kind === 'parameters' || kind === 'attributes'
  if (!kind || (isNamed && words.length === 0)) return { kind: 'field', title, lines, items: [] }
  const name = isNamed ? words.pop() : undefined
  const item = word.endsWith('type')
    ? { name, type: lines.map(({ text }) => text).join(' '), lines: [] }
    : { name, type: words.join(' ') || undefined, lines }
  return { kind, title, lines, items: [item] }
}

/** Each line at the margin, with the lines that are indented under it. */
function entries(lines: Line[]): [Line, Line[]][] {
  const found: [Line, Line[]][] = []
  for (const line of lines) {
    if (found.length > 0 && (isBlank(line) || indentOf(line) > 0)) found.at(-1)![1].push(line)
    else found.push([line, []])
  }
  return found
}

const NAMES = String.raw`[\\*\x60]*[\p{L}_][\p{L}\p{N}_.]*[*\x60]*(?:, *[\\*]*[\p{L}\p{N}_]+)*`
const GOOGLE_ITEM = new RegExp(
  String.raw`^(?:[-*] +)?(${NAMES})(?: *\((.*?)\))? *(?::(?!:|//)| --? )(.*)$`,
  'u',
)
const NUMPY_ITEM = new RegExp(String.raw`^(${NAMES})(?: *:(?: +(.*))?)?$`, 'u')
/** A pair of brackets with others inside. A pattern that could end at any of them would take exponential time. */
const nested = (open: string, close: string, levels = 8): string =>
  `\\${open}(?:[^\\${open}\\${close}]${levels > 1 ? `|${nested(open, close, levels - 1)}` : ''})*\\${close}`
/** A type has no space outside its brackets, except around `|`, `or` and `of`. */
const TYPE = String.raw`(?:(?::[\w:]+:)?\x60+[^\x60]+\x60+|[\w.~]+(?:${nested('[', ']')}|${nested('(', ')')})?)`
const GOOGLE_TYPED = new RegExp(
  String.raw`^(?:[-*] +)?(${TYPE}(?:(?: ?\| ?| or | of |, )${TYPE})*) ?:(?: +(.*))?$`,
)

/** Nothing if the lines are not laid out as items. */
function itemsOf(kind: SectionKind, lines: Line[], isNumpy: boolean): Item[] | undefined {
  if (!isNumpy && (kind === 'returns' || kind === 'yields')) {
    const [, type, text = ''] = GOOGLE_TYPED.exec(lines[0]!.text) ?? []
    const isList = lines.slice(1).some((line) => GOOGLE_TYPED.test(line.text))
    return [type && !isList ? { type, lines: hanging(lines[0]!, text, lines.slice(1)) } : { lines }]
  }
  const items: Item[] = []
  for (const [first, rest] of entries(lines)) {
    const under = trimLines(dedent(rest))
    if (kind === 'returns' || kind === 'yields' || kind === 'raises') {
      const [, type, text = ''] = GOOGLE_TYPED.exec(first.text) ?? []
      const [, name, named] = (isNumpy && /^([\w, ]+?) +: +(.*)$/.exec(first.text)) || []
      if (named) items.push({ name, type: named, lines: under })
      else if (type) items.push({ type, lines: hanging(first, text, rest) })
      else if (kind === 'raises' && /^[\w.]*[A-Z]\w*(?:Error|Exception)$/.test(first.text))
        items.push({ type: first.text, lines: under })
      else if (isNumpy && (under.length > 0 || !/ \w+ \w+ /.test(first.text)))
        items.push({ type: first.text, lines: under })
      else if (items.length > 0) items.at(-1)!.lines.push(first, ...rest)
      else items.push({ lines: [first, ...rest] })
      continue
    }
    const [, name, type, text] = (isNumpy ? NUMPY_ITEM : GOOGLE_ITEM).exec(first.text) ?? []
    if (name) items.push({ name, type, lines: isNumpy ? under : hanging(first, text!, rest) })
    else if (items.length > 0)
      items.at(-1)!.lines.push(...(isNumpy ? [{ ...first, text: '' }] : []), first, ...rest)
    else return undefined
  }
  return items
}

const ITEM_KINDS = /^(?:parameters|typeParameters|attributes|returns|yields|raises)$/

function titledSection(title: string, kind: SectionKind, lines: Line[], isNumpy: boolean): DocstringSection {
  const hasItems = ITEM_KINDS.test(kind) && lines.length > 0
  const items = hasItems ? itemsOf(kind, lines, isNumpy) : []
  return { kind: items ? kind : 'titled', title, lines, items: items ?? [] }
}

function sectionAt(lines: Line[], at: number): [DocstringSection, number] | undefined {
  const line = lines[at]!
  if (isBlank(line) || indentOf(line) > 0) return undefined
  const under = indentedEnd(lines, at + 1)
  if (DIRECTIVE.test(line.text))
    return [{ kind: 'directive', title: '', lines: lines.slice(at, under), items: [] }, under]

  const [, field, value = ''] = FIELD.exec(line.text) ?? []
  if (field) {
    // On a docstring's first line, a field has lost the indentation of the lines that go on with it.
    let end = under
    while (at === 0 && !isBlank(lines[end]) && !FIELD.test(lines[end]!.text)) end++
    // `:Example:` is a heading by custom, for what follows it at the margin.
    const isExample = /^examples?$/i.test(field)
    if (isExample && !value && end === at + 1)
      while (end < lines.length && !FIELD.test(lines[end]!.text) && !DIRECTIVE.test(lines[end]!.text)) end++
    const rest = lines.slice(at + 1, end)
    if (isExample) return [titledSection(field, 'examples', hanging(line, value, rest), false), end]
    const isLiteral = value.endsWith('::') && isBlank(rest[0])
    return [
      fieldSection(field, isLiteral ? [{ ...line, text: value }, ...rest] : hanging(line, value, rest)),
      end,
    ]
  }

  const isTitle = (index: number): boolean =>
    !isBlank(lines[index]) &&
    RULE.test(lines[index + 1]?.text ?? '') &&
    !lines[index + 1]!.text.startsWith('`')
  const underlined = isTitle(at) && kindOf(line.text.replace(/:$/, ''))
  if (underlined) {
    let end = at + 2
    // A directive at the margin is about the whole object, and not about the last item.
    const directive = ITEM_KINDS.test(underlined) ? DIRECTIVE : /^\.\. (?:version\w+|deprecated|index)::/
    const ends = (index: number): boolean => isTitle(index) || directive.test(lines[index]!.text)
    while (end < lines.length && !ends(end)) end = fenceEnd(lines, end) ?? end + 1
    return [
      titledSection(
        line.text.replace(/:$/, ''),
        underlined,
        trimLines(dedent(lines.slice(at + 2, end))),
        true,
      ),
      end,
    ]
  }

  const heading = /^#{1,6} +(\w[\w ]*?):?$/.exec(line.text)?.[1]
  const headed = heading && kindOf(heading)
  if (headed) {
    let end = at + 1
    while (end < lines.length && !/^#{1,6} /.test(lines[end]!.text)) end = fenceEnd(lines, end) ?? end + 1
    return [titledSection(heading, headed, trimLines(dedent(lines.slice(at + 1, end))), false), end]
  }

  const title = /^(\w[\w ]*):$/.exec(line.text)?.[1]
  const kind = title && kindOf(title)
  if (!kind) return undefined
  const isUnindented = under === at + 1 && (at === 0 || /^(?:>>> |```)/.test(lines[at + 1]?.text ?? ''))
  const end = isUnindented && lines[at + 1] ? (fenceEnd(lines, at + 1) ?? paragraphEnd(lines, at + 1)) : under
  if (end === at + 1) return undefined
  return [titledSection(title, kind, trimLines(dedent(lines.slice(at + 1, end))), false), end]
}

export function splitSections(lines: Line[]): DocstringSection[] {
  const sections: DocstringSection[] = []
  for (let at = 0; at < lines.length;) {
    const found = sectionAt(lines, at)
    // What a transcript prints may look like anything.
    const isPrompt = lines[at]!.text.startsWith('>>> ')
    const end = found?.[1] ?? fenceEnd(lines, at) ?? (isPrompt ? paragraphEnd(lines, at) : at + 1)
    if (found) sections.push(found[0])
    else if (sections.at(-1)?.kind === 'text') sections.at(-1)!.lines.push(...lines.slice(at, end))
    else sections.push({ kind: 'text', title: '', lines: lines.slice(at, end), items: [] })
    at = end
  }
  return sections
}
