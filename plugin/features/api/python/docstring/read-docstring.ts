// A docstring in any style, as the parts that a TypeScript comment has.
import { codeSpan } from '../../../../core/text/fence.ts'
import type { ApiComment, ApiParameter, Code, Prose } from '../../model.ts'
import type { RawDoc } from '../protocol.ts'
import { nameLink, typeCode, type Context } from './context.ts'
import { ALERTS, DIRECTIVE, alert, directive, versionNote } from './directives.ts'
import { escapeText, inline } from './inline.ts'
import {
  docstringLines,
  fence,
  indentOf,
  isBlank,
  joinBlocks,
  opensParagraph,
  prefixed,
  textOf,
  type Line,
} from './lines.ts'
import { fromMarkdown, isMarkdown } from './markdown.ts'
import { SUBSTITUTION, URL_TARGET, fromRest } from './rest.ts'
import { splitSections, type Item, type DocstringSection } from './sections.ts'

export interface Docstring {
  comment: ApiComment
  parameters: ApiParameter[]
  typeParameters: ApiParameter[]
  attributes: ApiParameter[]
  returns?: Prose
  /** From `:meta private:` and `:meta public:`. */
  isPrivate?: boolean
  /** It was written for another function, whose parameters may differ. */
  isInherited?: boolean
}

export interface DocstringSetting extends Pick<Context, 'scopes' | 'isTested'> {
  /** From the project's root. */
  file: string
  /** The annotation of the result, which a type in the docstring need not repeat. */
  returnType?: string
}

const MOST_CHARACTERS = 100_000
const MOST_LEVELS = 50

/** Its message is the limit that a docstring has passed. */
class PastLimit extends Error {}

function openContext(doc: RawDoc, lines: Line[], { scopes, isTested }: DocstringSetting): Context {
  const joined = textOf(lines)
    .replace(/^( *\.\. _.*:)\n +(?=http)/gm, '$1 ')
    .split('\n')
  const defined = (pattern: RegExp): [string, string][] =>
    joined.flatMap((text) => {
      const [, name, value = ''] = pattern.exec(text.trim()) ?? []
      return name ? [[name, value] as [string, string]] : []
    })
  let level = 0
  const context: Context = {
    doc,
    scopes,
    isTested,
    isMarkdown: isMarkdown(lines, doc.format),
    urls: new Map(defined(URL_TARGET).map(([name, url]) => [name.toLowerCase(), url])),
    substitutions: new Map(defined(SUBSTITUTION)),
    links: {},
    convert(own) {
      if (++level > MOST_LEVELS) throw new PastLimit(`${MOST_LEVELS} levels of blocks`)
      const markdown = (context.isMarkdown ? fromMarkdown : fromRest)(context, own)
      level--
      return markdown
    },
  }
  return context
}

/** A type within a sentence. */
function typeText(context: Context, { text, links }: Code): string {
  const [only] = links
  if (links.length === 0) return codeSpan(text)
  const link = ({ start, end, keys }: Code['links'][number]): string => {
    const target = `${text.slice(start, end)}#${Object.keys(context.links).length}`
    context.links[target] = { declarations: keys }
    return `{@${only!.end - only!.start === text.length ? 'linkcode' : 'linkplain'} ${target} | ${text.slice(start, end)}}`
  }
  const pieces = links.map(
    (each, at) => escapeText(text.slice(links[at - 1]?.end ?? 0, each.start)) + link(each),
  )
  return pieces.join('') + escapeText(text.slice(links.at(-1)!.end))
}

/** What is returned or yielded. reST gives the type and the text of one result in two fields. */
function results(context: Context, items: Item[], annotation: string | undefined, number: number): Line[] {
  const [typed, described] = [items.filter(({ type }) => type), items.filter(({ lines }) => lines.length > 0)]
  const isPair = items.length === 2 && typed.length === 1 && described.length === 1
  const rows = (isPair ? [{ type: typed[0]!.type, lines: described[0]!.lines }] : items).map(
    ({ name, type, lines }: Item) => {
      const code = type ? typeCode(context, type) : undefined
      const head = [
        name && `**${escapeText(name)}**`,
        code && code.text !== annotation && typeText(context, code),
      ]
      const lead = head.filter(Boolean).join(' ')
      const text = context.convert(lines)
      if (!lead) return text
      return opensParagraph(text)
        ? prefixed(text, `${lead} – `, '')
        : joinBlocks([[{ text: lead, number }], text])
    },
  )
  return rows.length > 1 ? rows.flatMap((row) => prefixed(row, '- ', '  ')) : rows.flat()
}

/** NumPy's `name, other : why`. Anything else is one piece of prose. */
function seeAlso(context: Context, lines: Line[]): Line[][] {
  const ROW = /^((?:(?::[\w:]+:)?`?[\w.~]+`?(?:, *|,?$| *(?=:)))+)(?::(?: +(.*))?)?$/
  const starts = lines.filter((line) => !isBlank(line) && indentOf(line) === 0)
  if (starts[0] !== lines[0] || !starts.every(({ text }) => text.length < 200 && ROW.test(text)))
    return [context.convert(lines)]
  return starts.map((start, index) => {
    const [, names = '', text = ''] = ROW.exec(start.text)!
    const rest = lines.slice(lines.indexOf(start) + 1, starts[index + 1] && lines.indexOf(starts[index + 1]!))
    const links = names
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean)
      .map((name) => (name.includes('`') ? inline(context, name) : nameLink(context, name, name)))
    const why = inline(context, [text, ...rest.map((line) => line.text.trim())].join(' ').trim())
    return [{ ...start, text: links.join(', ') + (why && ` – ${why}`) }]
  })
}

const compareVersions = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true })

function readSections(doc: RawDoc, lines: Line[], setting: DocstringSetting): Docstring {
  if (doc.text.length > MOST_CHARACTERS) throw new PastLimit(`${MOST_CHARACTERS} characters`)
  const { file } = setting
  const context = openContext(doc, lines, setting)
  const sections = splitSections(lines)
  const result: Docstring = {
    isInherited: doc.isInherited,
    comment: {},
    parameters: [],
    typeParameters: [],
    attributes: [],
  }
  const { comment } = result
  const body: Line[][] = []
  const history: Line[][] = []

  function prose(markdown: Line[]): Prose | undefined {
    if (markdown.length === 0) return undefined
    const origins = markdown.flatMap(({ number }, index) =>
      index > 0 && number !== markdown[index - 1]!.number + 1 ? [{ file, line: number, index }] : [],
    )
    const text = textOf(markdown)
    const links = Object.entries(context.links).filter(([target]) => text.includes(` ${target}`))
    return {
      text,
      file,
      line: markdown[0]!.number,
      ...(origins.length > 0 && { origins }),
      ...(links.length > 0 && { links: Object.fromEntries(links) }),
    }
  }
  const say = (own: Line[]): Prose | undefined => prose(context.convert(own))
  const empty: Prose = { text: '', file, line: doc.line }

  function addRows(rows: ApiParameter[], { name: names = '', type, lines: own }: Item): void {
    const optional = /(?:^|, *)optional\b/
    const bare = type?.replace(optional, '').replace(/^, */, '')
    for (const written of names.split(',')) {
      const name = written.replace(/[\\`\s]/g, '').replace(/^\*\*(.+)\*\*$/, '$1')
      const known = rows.find((row) => row.name === name && !(row.description && own.length > 0))
      const row = known ?? rows[rows.push({ name }) - 1]!
      if (bare) row.type = typeCode(context, bare)
      if (type && optional.test(type)) row.optional = true
      row.description ??= say(own)
    }
  }

  // With others beside it, or with text, a `versionadded` tells of one change and does not date the whole.
  const hasOneAddition = doc.text.match(/\.\. versionadded::(?= *\S+ *(?:\n\s*\n|\s*$))/g)?.length === 1
  const [earliest] = Array.from(
    doc.text.matchAll(/\.\. version\w+:: *(\S+)/g),
    ([, version]) => version!,
  ).sort(compareVersions)

  /** Whether a directive was taken as a notice on the whole object. */
  function takeNotice([first, ...rest]: Line[]): boolean {
    const [, name, argument = ''] = DIRECTIVE.exec(first!.text)!
    const { version, body: text } = versionNote(first!, argument, rest)
    if (
      name === 'versionadded' &&
      version === earliest &&
      text.length === 0 &&
      hasOneAddition &&
      !comment.since
    ) {
      comment.since = version
      return true
    }
    const isOfPart = /\b(?:param(?:eter)?|argument|keyword|option|passing)s?\b/i.test(
      textOf(text).split(/\.\s/)[0]!,
    )
    if (name !== 'deprecated' || isOfPart || comment.deprecated) return false
    const since = version ? [{ ...first!, text: `Since version ${escapeText(version)}.` }] : []
    comment.deprecated = prose([...since, ...context.convert(text)]) ?? empty
    return true
  }

  function addSection({ kind, title, lines: own, items }: DocstringSection): void {
    const addField = (text: Line[]): void =>
      void (comment.others ??= []).push({ tag: title, description: prose(text) ?? { ...empty, text: '–' } })
    if (kind === 'parameters' || kind === 'typeParameters' || kind === 'attributes')
      for (const item of items) addRows(result[kind], item)
    else if (kind === 'raises')
      for (const { type, lines: why } of items) {
        const lead = type && typeText(context, typeCode(context, type))
        const text = context.convert(why)
        const shown = !lead
          ? text
          : text[0]
            ? prefixed(text, `${lead} – `, '')
            : [{ text: lead, number: doc.line }]
        ;(comment.throws ??= []).push({ description: prose(shown) ?? empty })
      }
    else if (kind === 'examples') (comment.examples ??= []).push({ body: say(own) ?? empty })
    else if (kind === 'see')
      (comment.see ??= []).push(...seeAlso(context, own).flatMap((row) => prose(row) ?? []))
    else if (kind === 'deprecated' && !comment.deprecated) comment.deprecated = say(own) ?? empty
    else if (kind === 'alert')
      body.push(alert(ALERTS[title.toLowerCase().replace(/s$/, '')]!, context.convert(own)))
    else if (kind === 'titled' || kind === 'deprecated')
      body.push([{ text: `#### ${title}`, number: own[0]?.number ?? doc.line }], context.convert(own))
    else if (kind === 'text') body.push(context.convert(own))
    else if (kind === 'directive') {
      // Notes on versions that are written below the parameters stay there, since there may be many.
      const isHistory = result.parameters.length > 0 && /^\.\. +(?:version|deprecated)/.test(own[0]!.text)
      ;(isHistory ? history : body).push(takeNotice(own) ? [] : directive(context, own))
    } else if (kind === 'field' && /^meta (?:private|public)$/.test(title))
      result.isPrivate = title.endsWith('private')
    else if (kind === 'field' && own.length === 0)
      body.push([{ text: `#### ${escapeText(title)}`, number: doc.line }])
    else if (kind === 'field') addField(context.convert(own))
  }

  for (const section of sections) addSection(section)
  const resultsOf = (kind: string, annotation?: string): Prose | undefined => {
    const items = sections.flatMap((section) => (section.kind === kind ? section.items : []))
    return prose(results(context, items, annotation, doc.line))
  }
  const yields = resultsOf('yields')
  if (yields) (comment.others ??= []).unshift({ tag: 'yields', description: yields })
  const changes = prose(joinBlocks(history))
  if (changes) (comment.others ??= []).push({ tag: 'history', description: changes })
  comment.body = prose(joinBlocks(body))
  return { ...result, returns: resultsOf('returns', setting.returnType) }
}

/** One that is past a limit is shown as it is written, with a warning. */
export function readDocstring(doc: RawDoc, setting: DocstringSetting): Docstring {
  const lines = docstringLines(doc.text, doc.line)
  try {
    return readSections(doc, lines, setting)
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error
    const at = { file: setting.file, line: doc.line }
    const message = `this docstring has more than ${error.message}, so it is shown as plain text`
    const warnings = [{ ...at, message, hint: 'move some of it to a page of the docs' }]
    const body = { ...at, text: textOf(fence(lines, 'text')) }
    return { comment: { body, warnings }, parameters: [], typeParameters: [], attributes: [] }
  }
}
