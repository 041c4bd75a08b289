// A row of a help text is a term, then after a gap or on the next lines its description.
import type { Parameter } from '../../render/program-model.ts'
import { dedent, indentOf, isBlank } from '../../syntax/lines.ts'
import { unwrap } from '../text.ts'
import { takeFacts } from './facts.ts'

const FLAG =
  /^(?:--(?:\[no-?\]|\(no-\))?[\p{L}\p{N}](?:[\p{L}\p{N}_*-]|\.(?!\.))*|-[\p{L}\p{N}?@#][\p{L}\p{N}_-]*|-\.(?!\.))/u
/** What may follow a flag with no space: `=FILE`, `[=N]`, `<dir>`, `:K=V`, `,<options>`. */
const ATTACHED = /^(?:$|[=[<]|[:,]\S|\.\.\.)/
/** A mark in place of a gap, after a few words: `-c cmd : run`, `--ext ...... look for`, `list - show all`. */
const MARK = /(?<=^\S+(?: \S+){0,3}) (?:[=:]|\.{4,}) (?=\S)|(?<=^\S+(?:, \S+){0,3}) - (?=\S)/
const MARK_AFTER_GAP = /^[=:-] +(?=\S)/
/** How a note of yargs starts. */
const NOTE = /^\s*\[(?:default:|choices:|boolean]|string]|number]|array]|count]|required])/
/** A value name that could not be the first word of a description. */
const PLAIN_VALUE = /^(?:[[<{]|\.\.\.|[A-Z][A-Z\d_]+(?![a-z'])|[A-Z](?=,|$))/

const LONGEST_TERM = 80

/** A line's text before its first gap, and after it. A gap after a comma only lines up spellings. */
export function splitRow(line: string): [term: string, description: string] {
  const text = line.trim()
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

export interface OptionHead extends Pick<Parameter, 'names' | 'value' | 'repeatable'> {
  description: string
}

/** Reads the first line of `-s W H, --size W H`, `-o, --out=FILE`, `--name string` or `-v, --verbose...`. */
export function optionHead(line: string): OptionHead | undefined {
  const [term, afterGap] = splitRow(line)
  const words = wordsOf(term.replace(/(?<=\w)[,|/](?=-)|(?<=^-\w) (?=--\w)/g, ', '))
  const names: string[] = []
  const values: string[][] = []
  let expectsFlag = true
  let index = 0
  for (; index < words.length; index++) {
    const word = words[index]!.replace(/,$/, '')
    const flag = FLAG.exec(word)?.[0]
    const attached = word.slice(flag?.length)
    const isLast = index === words.length - 1 || words[index]!.endsWith(',')
    if (flag && ATTACHED.test(attached) && (expectsFlag || afterGap)) {
      names.push(...new Set([flag.replace(/[[(].*[\])]/, ''), flag.replace(/[[\]()]/g, '')]))
      values.push(attached ? [attached] : [])
    } else if (index === 0) return undefined
    else if (/^(?:[|/]|or)$/.test(word) && FLAG.test(words[index + 1] ?? '')) {
      expectsFlag = true
      continue
    } else if (
      PLAIN_VALUE.test(word) ||
      (isLast && values.at(-1)!.length === 0) ||
      (afterGap && words.length < 6)
    )
      values.at(-1)!.push(word)
    else break
    expectsFlag = words[index]!.endsWith(',')
  }
  // Each spelling usually repeats one value. Where they differ, all are shown.
  const written = values.map((value) => value.join(' ')).filter(Boolean)
  const bare = (value: string): string => value.replace(/[=[\]]/g, '')
  const value = [...new Map(written.map((text) => [bare(text), text])).values()].join(' | ')
  return {
    names,
    value: value && value !== '...' ? value : undefined,
    // In `--format=...` the dots are the value.
    repeatable: /(?<!=)\.\.\./.test(value),
    description: [...words.slice(index), afterGap].join(' ').trim(),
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

/** The index after the last line of the row that starts at `start`. */
export function rowEnd(lines: string[], start: number): number {
  const first = lines[start]!
  const indent = indentOf(first)
  // A long option with no short one stands further in, under the long ones of its neighbours.
  const flagColumn = indent + (/^\s*-[^-]/.test(first) ? 4 : 0)
  const column = descriptionColumn(first) ?? flagColumn + 1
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
    const isOption = depth < column && optionHead(line) && (depth <= flagColumn || splitRow(line)[1])
    // Terms may be aligned at their ends.
    const isAligned = depth < column && descriptionColumn(line) === column
    // yargs pushes its notes to the right margin, and a long one wraps to the left of the row itself.
    const inNote = index === end && (open > 0 || NOTE.test(line))
    if (!inNote && (depth <= indent || isOption || isAligned || (index > end && depth < column))) break
    open = openBrackets(line, open)
    end = index + 1
  }
  return end
}

/** A row's description, from the rest of its first line and the lines after that. */
export function describeRow(first: string, rest: string[]): ReturnType<typeof takeFacts> {
  // Notes that were pushed to the right margin are no part of the description's layout.
  const notes = rest.findIndex(
    (line) =>
      (indentOf(line) < indentOf(rest[0]!) && !isBlank(line) && /^\s*\[/.test(line)) || NOTE.test(line),
  )
  const [text, pushed] = notes < 0 ? [rest, []] : [rest.slice(0, notes), rest.slice(notes)]
  const lines = [first, ...dedent(text), ...pushed.map((line) => line.trim())]
  return takeFacts(
    unwrap(
      lines
        .join('\n')
        .replace(/^\n= /, '')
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
