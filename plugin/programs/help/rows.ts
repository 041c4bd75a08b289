// A row of a help text is a term, then after a gap or on the next lines its description.
import type { Parameter } from '../../render/program-model.ts'
import { dedent, indentOf, isBlank } from '../../syntax/lines.ts'
import { unwrap } from '../text.ts'
import { takeFacts } from './facts.ts'

const FLAG = /^(?:--(?:\[no-?\])?[\p{L}\p{N}](?:[\p{L}\p{N}_*-]|\.(?!\.))*|-[\p{L}\p{N}?@#][\p{L}\p{N}_-]*)/u
/** A value name that could not be the first word of a description. */
const PLAIN_VALUE = /^(?:[[<{]|\.\.\.|[A-Z][A-Z\d_]+(?![a-z'])|[A-Z](?=,|$))/

/** A line's text before its first gap, and after it. A gap after a comma only lines up spellings. */
export function splitRow(line: string): [term: string, description: string] {
  const text = line.trim()
  const gap = /(?<![\s,])\s{2,}|(?<=,)\s{2,}(?![\s-])/.exec(text)
  return gap ? [text.slice(0, gap.index), text.slice(gap.index + gap[0].length)] : [text, '']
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
  const words = wordsOf(term.replace(/(?<=\w)[,|/](?=-)/g, ', '))
  const names: string[] = []
  const values: string[][] = []
  let expectsFlag = true
  let index = 0
  for (; index < words.length; index++) {
    const word = words[index]!.replace(/,$/, '')
    const flag = FLAG.exec(word)?.[0]
    const attached = word.slice(flag?.length)
    const isLast = index === words.length - 1 || words[index]!.endsWith(',')
    if (flag && /^(?:$|[=[<]|\.\.\.)/.test(attached) && (expectsFlag || afterGap)) {
      names.push(...(flag.includes('[') ? [flag.replace(/\[.*\]/, ''), flag.replace(/[[\]]/g, '')] : [flag]))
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
    repeatable: value.includes('...'),
    description: [...words.slice(index), afterGap].join(' ').trim(),
  }
}

/** How many brackets of a `[default: …` are open after a line, given those that were before it. */
function openBrackets(line: string, before: number): number {
  const note = before > 0 ? line : (/\[default:.*/.exec(line)?.[0] ?? '')
  return Math.max(0, before + note.split('[').length - note.split(']').length)
}

/** The index after the last line of the row that starts at `start`. */
export function rowEnd(lines: string[], start: number): number {
  const first = lines[start]!
  const indent = indentOf(first)
  // A long option with no short one stands further in, under the long ones of its neighbours.
  const flagColumn = indent + (/^\s*-[^-]/.test(first) ? 4 : 0)
  const description = splitRow(first)[1]
  const column = description ? first.trimEnd().length - description.length : flagColumn + 1
  let end = start + 1
  let open = openBrackets(first, 0)
  for (let index = end; index < lines.length; index++) {
    const line = lines[index]!
    if (isBlank(line)) continue
    const depth = indentOf(line)
    const isOption = depth < column && optionHead(line) && (depth <= flagColumn || splitRow(line)[1])
    // yargs pushes its notes to the right margin, and a long one wraps to the left of the row itself.
    const inNote = index === end && open > 0
    if (!inNote && (depth <= indent || isOption || (index > end && depth < column))) break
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
      (indentOf(line) < indentOf(rest[0]!) && !isBlank(line) && /^\s*\[/.test(line)) ||
      /^\s*\[(?:default:|choices:|boolean]|string]|number]|array]|required])/.test(line),
  )
  const [text, pushed] = notes < 0 ? [rest, []] : [rest.slice(0, notes), rest.slice(notes)]
  const lines = [first, ...dedent(text), ...pushed.map((line) => line.trim())]
  return takeFacts(unwrap(lines.join('\n').replace(/(?<=\S) {2,}(?=\[)/g, ' ')))
}

export function readOption({ description, ...head }: OptionHead, rest: string[]): Parameter {
  const { aliases = [], ...facts } = describeRow(description, rest)
  return { ...head, ...facts, names: [...head.names, ...aliases.map((name) => name.replace(/^(?!-)/, '--'))] }
}

export function readArgument(line: string, rest: string[]): Parameter | undefined {
  const [term, description] = splitRow(line)
  const [first = '', ...others] = /^[\w-]+(?:, [\w-]+)+$/.test(term) ? term.split(', ') : [term]
  const name = /^[[<]?(?:\.\.\.)?([^\s[\]<>]+?)(?:\.\.\.)?[\]>]?(?:\.\.\.)?$/.exec(first)?.[1]
  if (!name) return undefined
  const { aliases = [], ...facts } = describeRow(description, rest)
  const traits = { required: term.startsWith('<'), repeatable: term.includes('...') }
  return { names: [name, ...others, ...aliases], value: term, ...traits, ...facts }
}
