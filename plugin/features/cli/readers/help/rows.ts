// A row of a help text is a term, then after a gap or on the next lines its description.
import type { Parameter } from '../../model.ts'
import { dedent, indentOf, isBlank } from '../../../../core/directives/lines.ts'
import { unwrap } from '../text.ts'
import { takeFacts } from './facts.ts'

const FLAG =
  /^(?:--(?:\[(?:no|[a-z]+-)\]|\(no-\))?[\p{L}\p{N}](?:[\p{L}\p{N}_*-]|\.(?=[\p{L}\p{N}*<[{]))*|-[\p{L}\p{N}?@#][\p{L}\p{N}_-]*|-\.(?!\.))/u
/** What may follow a flag with no space: `=FILE`, `[=N]`, `<dir>`, `:K=V`, `,<options>`. */
const ATTACHED = /^(?:$|[=[<]|[:,]\S|\.\.\.)/
/** A mark in place of a gap, after a few words: `-c cmd : run`, `--ext ...... look for`, `list - show all`. */
const MARK =
  /(?<=^\S+(?: \S+){0,3})(?: [=:]| \.{4,}|(?<=^-.*)=(?= [A-Z][a-z])) (?=\S)|(?<=^\S+(?:, \S+){0,3}) - (?=\S)/
const MARK_AFTER_GAP = /^[=:-] +(?=\S)/
/** How a note of yargs starts. */
const NOTE = /^\s*\[(?:default:|choices:|boolean]|string]|number]|array]|count]|required])/
/** A value name that could not be the first word of a description. */
const PLAIN_VALUE = /^(?:[[<{]|\.\.\.|[A-Z][A-Z\d_]+(?![a-z'])|[A-Z](?=,|$))/

/** A short spelling, then long ones with no commas: `-p NUM  --strip=NUM   drop that many`. */
const SPACED_SPELLINGS =
  /^-\w{1,2}(?:[<[]\S*| [A-Z<[]\S*)?(?: +--\w\S*(?: [A-Z<[][^\sa-z]\S*)?){1,3}(?= {2}|$)/
/** A term that fills its column may touch its description: `--size <size>How big`. */
const NO_GAP = /(?<=^-\S+ <[^<>]+>)(?=[A-Z][a-z]|'|\.$)/
/** What follows the first option on a line that lists several, or that spells out a call. */
const MORE_SYNTAX = /^(?:or |[[(])?--?[\p{L}\p{N}]|^[;|]/u
/** A second column of options, beside the description of the first. */
const SECOND_COLUMN = /[^\s.:] {2,}-\w{1,2} +\p{L}| -\w {3,}\p{L}/u

const LONGEST_TERM = 80

/** A line's text before its first gap, and after it. A gap after a comma only lines up spellings. */
export function splitRow(line: string): [term: string, description: string] {
  const text = line
    .trim()
    .replace(SPACED_SPELLINGS, (term) => term.replace(/,? +(?=--)/g, ', '))
    .replace(NO_GAP, '  ')
  const gap = /(?<![\s,])\s{2,}|(?<=,)\s{2,}(?![\s-])/.exec(text)
  const end = MARK.exec(text.slice(0, Math.min(gap?.index ?? Infinity, LONGEST_TERM))) ?? gap
  if (!end) return [text, '']
  return [text.slice(0, end.index), text.slice(end.index + end[0].length).replace(MARK_AFTER_GAP, '')]
}

/** Words, where a bracket with spaces in it is one. */
function wordsOf(term: string): string[] {
  const words: string[] = []
  let depth = 0
  for (const word of term.split(/\s+/)) {
    if (depth > 0) words[words.length - 1] += ` ${word}`
    else words.push(word)
    depth = Math.max(0, depth + word.split(/[[<{]/).length - word.split(/[\]>}]/).length)
  }
  return words
}

/** Parts `-o,--out`, `-o|--out`, `-o/--out` and `-o<f> --out=<f>` alike, but no value such as `<file|->`. */
const withCommas = (term: string): string =>
  term
    .replace(/(?<=^-\w(?: ?<[^<>]*>)?) (?=--\w)/, ', ')
    .replace(/<[^<>]*>|\[[^[\]]*\]|\{[^{}]*\}|((?<=[\w>\]])[,|/](?=--?[\w?]))/g, (found, separator) =>
      separator ? ', ' : found,
    )

export interface OptionHead extends Pick<Parameter, 'names' | 'value' | 'repeatable'> {
  description: string
}

/** Reads the first line of `-s W H, --size W H`, `-o, --out=FILE`, `--name string` or `-v, --verbose...`. */
export function optionHead(line: string): OptionHead | undefined {
  const [term, afterGap] = splitRow(line)
  const words = wordsOf(withCommas(term))
  const names: string[] = []
  const values: string[][] = []
  let expectsFlag = true
  let index = 0
  for (; index < words.length; index++) {
    const word = words[index]!.replace(/,$/, '')
    const flag = FLAG.exec(word)?.[0]
    const attached = word.slice(flag?.length)
    const isLast = index === words.length - 1 || words[index]!.endsWith(',')
    if (
      flag &&
      ATTACHED.test(attached) &&
      (expectsFlag || (afterGap && !/^\.{2,3}$/.test(words[index - 1]!)))
    ) {
      names.push(...new Set([flag.replace(/[[(].*[\])]/, ''), flag.replace(/[[\]()]/g, '')]))
      values.push(attached ? [attached] : [])
    } else if (index === 0) return undefined
    else if (/^(?:[|/]|or)$/.test(word) && FLAG.test(words[index + 1] ?? '')) {
      expectsFlag = true
      continue
    } else if (
      (PLAIN_VALUE.test(word) && !(word === 'A' && !isLast && values.at(-1)!.length > 0)) ||
      (isLast && values.at(-1)!.length === 0 && (afterGap || !/^-\w|[^.]\.$/.test(word))) ||
      (afterGap && words.length < 6)
    )
      values.at(-1)!.push(word)
    else break
    expectsFlag = words[index]!.endsWith(',')
  }
  const untaken = words.slice(index).join(' ')
  // Two spaces may follow the end of a sentence.
  const endsSentence = afterGap && / [a-z]+\.$/.test(term)
  if (endsSentence || MORE_SYNTAX.test(untaken) || SECOND_COLUMN.test(afterGap)) return undefined
  // Each spelling usually repeats one value. Where they differ, all are shown.
  const written = values.map((value) => value.join(' ')).filter(Boolean)
  const bare = (value: string): string => value.replace(/[=[\]]/g, '')
  const value = [...new Map(written.map((text) => [bare(text), text])).values()].join(' | ')
  return {
    names: [...new Set(names)],
    value: value && value !== '...' ? value : undefined,
    // In `--format=...` the dots are the value.
    repeatable: /(?<!=)\.\.\./.test(value),
    description: `${untaken} ${afterGap}`.trim(),
  }
}

/** How many brackets of a `[default: …` are open after a line, given those that were before it. */
function openBrackets(line: string, before: number): number {
  const note = before > 0 ? line : (/\[default:.*/.exec(line)?.[0] ?? '')
  return Math.max(0, before + note.split('[').length - note.split(']').length)
}

function descriptionColumn(line: string): number | undefined {
  const description = splitRow(line)[1]
  return description ? line.trimEnd().length - description.length : undefined
}

/** An option alone at the start of a paragraph, whose description follows with no indentation. */
function isDescribedBelow(lines: string[], start: number): boolean {
  const [before = '', first = '', next = ''] = [lines[start - 1], lines[start], lines[start + 1]]
  const isAlone = isBlank(before) && optionHead(first)?.description === ''
  return isAlone && indentOf(next) === indentOf(first) && /^\s*\p{Lu}.*[^:]$/u.test(next)
}

/** Whether a line that is indented under a row, but left of its description, is an option of its own. */
function isNextOption(first: string, line: string, flagColumn: number): boolean {
  const head = optionHead(line)
  if (!head) return false
  const beside = splitRow(line)[1]
  if (indentOf(line) > flagColumn) return beside !== '' && /\S {2}/.test(line)
  if (beside || !head.description) return true
  // With no gap it is a sentence, unless its term leaves no room for one or the row above has none either.
  const column = descriptionColumn(first)
  return column ? line.length - head.description.length >= column : Boolean(optionHead(first)?.description)
}

/** The index after the last line of the row that starts at `start`. */
export function rowEnd(lines: string[], start: number): number {
  const first = lines[start]!
  const indent = indentOf(first)
  // A long option with no short one stands further in, under the long ones of its neighbours.
  const flagColumn = indent + (/^\s*-[^-]/.test(first) ? 4 : 0)
  const beside = descriptionColumn(first)
  let column = beside ?? flagColumn + 1
  let end = start + 1
  if (isDescribedBelow(lines, start)) {
    while (!isBlank(lines[end] ?? '')) end++
    return end
  }
  let open = openBrackets(first, 0)
  for (let index = end; index < lines.length; index++) {
    const line = lines[index]!
    if (isBlank(line)) continue
    const depth = indentOf(line)
    const isTermAbove =
      index > end && indentOf(lines[index + 1] ?? '') > depth && !optionHead(line)?.description
    const isOption =
      (depth < column || (depth <= flagColumn && isTermAbove)) && isNextOption(first, line, flagColumn)
    // Terms may be aligned at their ends.
    const isAligned = depth < column && descriptionColumn(line) === column
    // yargs pushes its notes to the right margin, and a long one wraps to the left of the row itself.
    const inNote = index === end && (open > 0 || NOTE.test(line))
    if (!inNote && (depth <= indent || isOption || isAligned || (index > end && depth < column))) break
    // A description that starts on a line of its own shows there where its column is.
    if (!beside && !inNote && end === start + 1) column = Math.min(column, depth)
    open = openBrackets(line, open)
    end = index + 1
  }
  return end
}

/** A row's description, from the rest of its first line and the lines after that. */
export function describeRow(first: string, rest: string[]): ReturnType<typeof takeFacts> {
  // Notes that were pushed to the right margin are no part of the description's layout.
  const notes = rest.findIndex((line, index) => {
    // clap's are a paragraph of it.
    if (rest[index - 1] === '' && indentOf(line) === indentOf(rest[0]!)) return false
    return (indentOf(line) < indentOf(rest[0]!) && /^\s*\[/.test(line)) || NOTE.test(line)
  })
  const [text, pushed] = notes < 0 ? [rest, []] : [rest.slice(0, notes), rest.slice(notes)]
  const lines = [first, ...dedent(text), ...pushed.map((line) => line.trim())]
  return takeFacts(
    unwrap(
      lines
        .join('\n')
        .replace(/^\n= /, '')
        // sade's gap tells its note from words such as "(default mode)".
        .replace(/(?<=\S) {2}\(default (?=[^\s"].*\)$)/, ' (default: ')
        .replace(/(?<=\S) {2,}(?=\[)/g, ' '),
    ),
  )
}

export function readOption({ description, ...head }: OptionHead, rest: string[]): Parameter {
  const { aliases = [], type, ...facts } = describeRow(description, rest)
  const typed = { string: '<string>', number: '<number>', array: '<value...>' }[type ?? '']
  const repeatable = head.repeatable || type === 'array' || type === 'count'
  return {
    ...head,
    ...facts,
    value: head.value ?? typed,
    repeatable,
    names: [...head.names, ...aliases.map((name) => name.replace(/^(?!-)/, '--'))],
  }
}

export function readArgument(line: string, rest: string[]): Parameter | undefined {
  const [written, description] = splitRow(line)
  // citty writes a default as `DIR="."`.
  const [, term = written, initial] = /^(\w+)="(.*)"$/.exec(written) ?? []
  const [first = '', ...others] = /^[\w-]+(?:, [\w-]+)+$/.test(term) ? term.split(', ') : [term]
  const name = /^[[<]?(?:\.\.\.)?([^\s[\]<>]+?)(?:\.\.\.)?[\]>]?(?:\.\.\.)?$/.exec(first)?.[1]
  if (!name) return undefined
  const { aliases = [], type, ...facts } = describeRow(description, rest)
  const traits = { required: term.startsWith('<'), repeatable: term.includes('...') || type === 'array' }
  return { names: [name, ...others, ...aliases], value: term, default: initial, ...traits, ...facts }
}
