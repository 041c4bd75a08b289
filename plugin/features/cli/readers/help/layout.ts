// The parts of a help text that are no rows: its usage, its headings and its prose.
import { trimBlock } from '../../trim-block.ts'
import { indentOf, isBlank } from '../../../../core/directives/lines.ts'
import { paragraphs, unwrap, usageForms } from '../text.ts'
import { optionHead, splitRow } from './rows.ts'

/** Text is wrapped near 80 columns, so a line that ends well before was ended on purpose. */
const FULL_LINE = 68
const USAGE_LABEL = /^\s*(?:[Uu]sage:|USAGE:?(?=\s|$)|Usage$|SYNOPSIS$)/

/** With no colour, the first citty puts its usage and its terms in backticks. */
const unticked = (text: string): string =>
  /^USAGE `/m.test(text) ? text.replace(/(?<=^(?:USAGE)? +)`([^`\n]+)`(?= {2}|$)/gm, ' $1 ') : text

/** A line of nothing but spellings that ends in a comma, up to the next of them. */
const WRAPPED_SPELLINGS = /^(?=( +)-)( +(?:-[^\s,]+(?: [<[A-Z][^\s,]*)?, ?){1,8})\n\1(?=-)/gm

export const linesOf = (text: string): string[] =>
  unticked(text)
    .replace(WRAPPED_SPELLINGS, '$2 ')
    .split('\n')
    .map((line) =>
      line
        .split('\t')
        .reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part)
        .trimEnd(),
    )

export const prose = (lines: string[]): string | undefined =>
  paragraphs(trimBlock(unwrap(lines.join('\n'), FULL_LINE)).replace(/\n{3,}/g, '\n\n'))

const CALL = /^[\w@][^\s:]*(?: [a-z][\w:-]*){0,4}( [[<](?:\S| (?! ))*)?$/

/** The end of a paragraph of nothing but calls with no indentation, if one starts there. */
function callsEnd(lines: string[], start: number): number | undefined {
  let end = start
  while (CALL.test(lines[end] ?? '')) end++
  return end > start && isBlank(lines[end] ?? '') ? end : undefined
}

/** The lines from `start` up to `end` are the usage. */
interface Usage {
  start: number
  end: number
  forms: string[]
}

function labelledUsage(lines: string[]): Usage | undefined {
  const start = lines.findIndex((line) => USAGE_LABEL.test(line))
  if (start < 0) return undefined

  const first = lines[start]!.replace(USAGE_LABEL, (label) => ' '.repeat(label.length))
  let end = (isBlank(first) && callsEnd(lines, start + 1)) || start + 1
  if (isBlank(first) && isBlank(lines[end] ?? 'end') && /^\s+[^\s-]/.test(lines[end + 1] ?? '')) end++
  function continues(line: string, next = ''): boolean {
    if (indentOf(line) <= indentOf(lines[start]!) || line.endsWith(':')) return false
    const head = optionHead(line)
    if (!head) return true
    if (splitRow(line)[1]) return false
    // Options may follow with no heading. Unlike the rest of a call, they come with a description.
    const isDescribed =
      /^\p{L}/u.test(head.description) || (indentOf(next) > indentOf(line) && /^\s*\p{L}/u.test(next))
    return indentOf(line) >= 'usage: '.length || (!isDescribed && (indentOf(line) > 2 || /[[|]/.test(line)))
  }
  while (end < lines.length && continues(lines[end]!, lines[end + 1])) end++
  const forms = usageForms([first, ...lines.slice(start + 1, end)].join('\n'))
  return forms.length > 0 ? { start, end, forms } : undefined
}

/** yargs, among others, starts with its usage and no label. */
export function findUsage(lines: string[]): Usage | undefined {
  // Brackets that hold no address, or the types of yargs, tell a call from a few words.
  const isCall =
    /^[a-z@].* [[<](?![^>]*[@/][^>]*>$)/.test(lines[0]!) ||
    lines.some((line) => / \[boolean\](?: \[|$)/.test(line))
  const end = isCall && callsEnd(lines, 0)
  return labelledUsage(lines) ?? (end ? { start: 0, end, forms: lines.slice(0, end) } : undefined)
}

/** Headings that need no mark. sade and meow indent them, with the rest of their help. */
const USUAL_TITLE =
  /^\s*(?:[A-Z]\w+ )?(?:[Cc]ommands|[Oo]ptions|Flags|Arguments|Examples?|Description|Aliases)$/

/** The title of the heading at `index`, if that line is one. */
export function titleOf(lines: string[], index: number): string | undefined {
  const line = lines[index]!
  const next = lines.slice(index + 1, index + 3).find((candidate) => !isBlank(candidate))
  if (isBlank(line) || next === undefined) return undefined
  if (USUAL_TITLE.test(line) && !lines[index - 1] && indentOf(line) <= 4 && indentOf(next) > indentOf(line))
    return line.trim()
  if (indentOf(line) > 2) return undefined
  const ruled = /^[━─=]{2,} (\p{L}.*?) [━─=]{2,}$/u.exec(line)?.[1]
  if (ruled) return ruled
  // Further in, capitals with text right beside them are a term.
  const isApart = indentOf(line) < 2 || (lines[index - 1] === '' && lines[index + 1] === '')
  const isMarked = line.endsWith(':') || (isApart && /^\s*[A-Z][A-Z &-]{2,}$/.test(line))
  // With no mark, only a few words between a blank line and an option are a heading.
  const isHeading = isMarked
    ? indentOf(next) > indentOf(line) || optionHead(next)
    : /^[A-Z]\w*(?: \S+){0,3}(?<!\.)$/.test(line) && lines[index - 1] === '' && optionHead(lines[index + 1]!)
  return (isHeading && line.trim().replace(/:$/, '')) || undefined
}
