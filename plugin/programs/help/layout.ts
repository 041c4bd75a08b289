// The parts of a help text that are no rows: its usage, its headings and its prose.
import { trimBlock } from '../../render/program-text.ts'
import { indentOf, isBlank } from '../../syntax/lines.ts'
import { paragraphs, unwrap, usageForms } from '../text.ts'
import { optionHead, splitRow } from './rows.ts'

/** Text is wrapped near 80 columns, so a line that ends well before was ended on purpose. */
const FULL_LINE = 68
const USAGE_LABEL = /^\s*(?:[Uu]sage:|USAGE:?(?=\s|$)|Usage$)/

export const linesOf = (text: string): string[] =>
  text.split('\n').map((line) =>
    line
      .split('\t')
      .reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part)
      .trimEnd(),
  )

export const prose = (lines: string[]): string | undefined =>
  paragraphs(trimBlock(unwrap(lines.join('\n'), FULL_LINE)).replace(/\n{3,}/g, '\n\n'))

/** yargs starts with its usage and no label. Its types tell its help from one that starts with a sentence. */
const startsWithCall = (lines: string[]): boolean =>
  /^[\w@][^\s:]*(?: [a-z][\w:-]*){0,4}(?: [[<].*)?$/.test(lines[0]!) &&
  isBlank(lines[1] ?? '') &&
  lines.some((line) => / \[boolean\](?: \[|$)/.test(line))

/** The lines from `start` up to `end` are the usage. */
export function findUsage(lines: string[]): { start: number; end: number; forms: string[] } | undefined {
  const start = lines.findIndex((line) => USAGE_LABEL.test(line))
  if (start < 0) return startsWithCall(lines) ? { start: 0, end: 1, forms: [lines[0]!] } : undefined

  const first = lines[start]!.replace(USAGE_LABEL, (label) => ' '.repeat(label.length))
  let end = start + 1
  if (isBlank(first) && isBlank(lines[end] ?? 'end') && /^\s+[^\s-]/.test(lines[end + 1] ?? '')) end++
  const continues = (line: string): boolean =>
    indentOf(line) > indentOf(lines[start]!) &&
    !line.endsWith(':') &&
    !(optionHead(line) && (splitRow(line)[1] || indentOf(line) < 'usage: '.length))
  while (end < lines.length && continues(lines[end]!)) end++
  return { start, end, forms: usageForms([first, ...lines.slice(start + 1, end)].join('\n')) }
}

/** The title of the heading at `index`, if that line is one. */
export function titleOf(lines: string[], index: number): string | undefined {
  const line = lines[index]!
  const next = lines.slice(index + 1, index + 3).find((candidate) => !isBlank(candidate))
  if (isBlank(line) || indentOf(line) > 2 || next === undefined) return undefined
  const isMarked = line.endsWith(':') || /^\s?[A-Z][A-Z &-]{2,}$/.test(line)
  // With no mark, only a few words between a blank line and an option are a heading.
  const isHeading = isMarked
    ? indentOf(next) > indentOf(line) || optionHead(next)
    : /^[A-Z]\w*(?: \S+){0,3}(?<!\.)$/.test(line) && lines[index - 1] === '' && optionHead(lines[index + 1]!)
  return (isHeading && line.trim().replace(/:$/, '')) || undefined
}
