// The regions of a Markdown file that `lockstep sync` fills, and what else in it matters to them.
import MarkdownIt from 'markdown-it'
import { LINE_PREFIX, dedent } from '../../core/directives/lines.ts'
import { Problem } from '../../core/project/problem.ts'
import { fence } from '../../core/text/fence.ts'

/** Lines are counted from 0. */
export interface Region {
  type: 'region'
  /** The first line of the opening marker. */
  line: number
  /** What lists and quotes put before that marker. */
  prefix: string
  /** The directive's opening line without its colons, then its options and body. */
  directive: string[]
  /** The first line after the opening marker. */
  start: number
  /** The line of the closing marker. */
  end: number
}

export type MarkedPart =
  | Region
  | { type: 'heading'; line: number; level: number; text: string }
  | { type: 'fence' | 'frontMatter'; line: number; text: string }

const OPENING = new RegExp(`${LINE_PREFIX.source}(?=<!--\\s*lockstep:)`)
const CLOSING = new RegExp(`${LINE_PREFIX.source}<!--\\s*/lockstep\\s*-->\\s*$`)
const ANY_MARKER = /<!--\s*(?:lockstep:|\/lockstep\s*-->)/
const ALONE = 'put each marker on a line of its own'

/** The parser drops in silence what lies twice as deep. */
const MOST_DEPTH = 50

const parser = new MarkdownIt({ html: true })

/** The first line of each top-level block. */
export const blockStarts = (text: string): number[] =>
  parser.parse(text, {}).flatMap(({ level, map }) => (level === 0 && map ? map[0] : []))

/** In order. Throws a `Problem` at a marker that is out of place. */
export function markedParts(text: string, file: string): MarkedPart[] {
  const lines = text.split('\n')
  const refuse = (message: string, hint: string, index: number): Problem =>
    new Problem(message, hint, { file, line: index + 1 })
  const tokens = parser.parse(text, {})
  const byLine = new Map<number, MarkedPart>()
  const literal = new Set<number>()
  let line = 0
  tokens.forEach((token, index) => {
    line = token.map?.[0] ?? line
    if (token.level > MOST_DEPTH)
      throw refuse(`lists and quotes are nested more than ${MOST_DEPTH} deep`, 'flatten them', line)
    if (token.type === 'fence' || token.type === 'code_block')
      for (let at = line; at < token.map![1]; at++) literal.add(at)
    if (token.type === 'fence')
      byLine.set(line, { type: 'fence', line, text: fence(token.content.replace(/\n$/, ''), token.info) })
    if (token.type === 'heading_open')
      byLine.set(line, {
        type: 'heading',
        line,
        level: Number(token.tag.slice(1)),
        text: tokens[index + 1]!.content,
      })
    if (token.children?.some(({ type, content }) => type === 'html_inline' && ANY_MARKER.test(content)))
      throw refuse(
        'a marker stands in the middle of a line',
        ALONE,
        line + token.content.slice(0, token.content.search(ANY_MARKER)).split('\n').length - 1,
      )
  })

  function find(from: number, test: (text: string, index: number) => boolean): number {
    for (let index = from; index < lines.length; index++) if (test(lines[index]!, index)) return index
    return -1
  }

  function regionAt(first: number, prefix: string): Region {
    const last = find(first, (each) => each.includes('-->'))
    if (last < 0)
      throw refuse(
        'this marker has no "-->"',
        'end it with "-->", and the region with "<!-- /lockstep -->"',
        first,
      )
    if (!/^(?:(?!-->).)*-->\s*$/.test(lines[last]!))
      throw refuse('something follows the "-->" of this marker', `${ALONE}, and no "-->" inside it`, last)
    const end = find(
      last + 1,
      (each, index) => !literal.has(index) && (CLOSING.test(each) || OPENING.test(each)),
    )
    if (end < 0 || !CLOSING.test(lines[end]!))
      throw refuse('this region is never closed', 'add "<!-- /lockstep -->" below it', first)
    // Such a fence runs on into the next region, and the author's text between the two would be replaced.
    const fenced = lines.slice(last + 1, end).filter((each) => CLOSING.test(each) || OPENING.test(each))
    if (CLOSING.test(fenced[0] ?? '') && fenced.some((each) => OPENING.test(each)))
      throw refuse('a fence in this region is never closed', 'delete what is between its two markers', first)
    const quotes = new RegExp(`^(?:\\s*>){0,${prefix.split('>').length - 1}}`)
    const written = lines
      .slice(first, last + 1)
      .map((each, index) => (index === 0 ? each.slice(prefix.length) : each.replace(quotes, '')))
    const [opening = '', ...rest] = written
      .join('\n')
      .replace(/^<!--\s*lockstep:|\s*-->\s*$/g, '')
      .split('\n')
    if (!opening.trim())
      throw refuse(
        'this marker names no directive',
        'write one after "lockstep:", such as "command-output my-tool --help"',
        first,
      )
    return {
      type: 'region',
      line: first,
      prefix,
      directive: [opening.trim(), ...dedent(rest)],
      start: last + 1,
      end,
    }
  }

  const frontMatter = /^---\n[^]*?\n---$/m.exec(text)
  const optsOut = frontMatter?.index === 0 && /^checkFences: *false\b/m.test(frontMatter[0])
  const parts: MarkedPart[] = optsOut
    ? [{ type: 'frontMatter', line: 0, text: '---\ncheckFences: false\n---' }]
    : []
  for (let index = optsOut ? frontMatter[0].split('\n').length : 0; index < lines.length; index++) {
    const prefix = literal.has(index) ? undefined : OPENING.exec(lines[index]!)?.[0]
    const part = prefix === undefined ? byLine.get(index) : regionAt(index, prefix)
    if (part) parts.push(part)
    if (part?.type === 'region') index = part.end
    else if (!literal.has(index) && CLOSING.test(lines[index]!))
      throw refuse(
        'this marker closes no region',
        'add "<!-- lockstep: DIRECTIVE -->" above it, or delete it',
        index,
      )
  }
  return parts
}

/** A page that holds these parts alone, each at its own line. The rest of the file is not Lockstep's to read. */
export function asPage(parts: MarkedPart[]): string {
  const lines: string[] = []
  for (const part of parts) {
    while (lines.length < part.line) lines.push('')
    if (part.type === 'heading') lines.push(`${'#'.repeat(part.level)} Section`)
    else if (part.type !== 'region') lines.push(...part.text.split('\n'))
    // With more colons than any directive in its body.
    else lines.push(`:::::::: ${part.directive[0]}`, ...part.directive.slice(1), '::::::::')
  }
  return lines.join('\n')
}
