import { backticks } from '../../../../core/text/fence.ts'

/** A line of a docstring, or of the Markdown made from it, with its number in the source file. */
export interface Line {
  text: string
  number: number
}

export const isBlank = (line: Line | undefined): boolean => !line?.text.trim()
export const indentOf = ({ text }: Line): number => text.length - text.trimStart().length
export const textOf = (lines: Line[]): string => lines.map(({ text }) => text).join('\n')

export function trimLines(lines: Line[]): Line[] {
  const first = lines.findIndex((line) => !isBlank(line))
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1)
}

export function dedent(lines: Line[]): Line[] {
  const margin = lines.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))),
    Infinity,
  )
  return lines.map((line) => ({ ...line, text: line.text.slice(margin) }))
}

/** Text that starts after a marker such as `:param x:`, and goes on in the indented lines below. */
export const hanging = (first: Line, text: string, rest: Line[]): Line[] =>
  trimLines([{ ...first, text: text.trim() }, ...dedent(rest)])

/** As `inspect.cleandoc` leaves them. */
export function docstringLines(text: string, number: number): Line[] {
  const [first, ...rest] = text.split(/\r\n?|\n/).map((line, index) => ({
    // Click marks a paragraph with `\b` and the end of its help with `\f`.
    text: line
      .replace(/[^\t]*\t/gy, (run) => run.slice(0, -1).padEnd(Math.ceil(run.length / 8) * 8))
      .replace(/[\0-\x1f]/g, '')
      .trimEnd(),
    number: number + index,
  }))
  const lines = hanging(first!, first!.text, rest)
  // A directive on the line of the quotes leaves nothing to measure the indentation of its body by.
  const isFlat =
    /^\s*\.\. \S+::/.test(first!.text) &&
    /^(?!:(?:\w+ [^:]+|returns?|rtype):)[^\s.]/.test(lines[1]?.text ?? '')
  return isFlat ? prefixed(lines, '', '   ') : lines
}

/** The index after the lines from `start` on that are indented or blank, less any blank ones at the end. */
export function indentedEnd(lines: Line[], start: number): number {
  let end = start
  for (let at = start; at < lines.length && (isBlank(lines[at]) || indentOf(lines[at]!) > 0); at++)
    if (!isBlank(lines[at])) end = at + 1
  return end
}

/** The index of the first blank line from `start` on. */
export function paragraphEnd(lines: Line[], start: number): number {
  let end = start
  while (!isBlank(lines[end])) end++
  return end
}

/** By kind of block, the line after which nothing closes one. Many that are never closed would each search to the end. */
const unclosedFrom = new WeakMap<Line[], Map<string, number>>()

/** The index after the first line below `start` that closes a block of this kind. */
export function endAtCloser(
  lines: Line[],
  start: number,
  kind: string,
  closes: (at: number) => boolean,
): number | undefined {
  const unclosed = unclosedFrom.get(lines) ?? unclosedFrom.set(lines, new Map()).get(lines)!
  if (start >= (unclosed.get(kind) ?? Infinity)) return undefined
  for (let at = start + 1; at < lines.length; at++) if (closes(at)) return at + 1
  unclosed.set(kind, start)
  return undefined
}

/** The index after the Markdown fence that opens at `start`, if one does and it is closed. */
export function fenceEnd(lines: Line[], start: number): number | undefined {
  const marker = /^\s*(`{3,}(?=[^`]*$)|~{3,}(?=\w))/.exec(lines[start]!.text)?.[1]
  if (!marker) return undefined
  const closer = new RegExp(`^\\s*${marker}+$`)
  return endAtCloser(lines, start, marker, (at) => closer.test(lines[at]!.text))
}

/** Whether Markdown starts with a paragraph, before which other words can be put. */
export const opensParagraph = ([first]: Line[]): boolean =>
  !!first && !/^(?:[-*>|#]|\d+\.) |^```/.test(first.text)

/** `first` goes before the first line, and `rest` before the others. */
export const prefixed = (lines: Line[], first: string, rest = first): Line[] =>
  lines.map((line, index) => ({ ...line, text: ((index === 0 ? first : rest) + line.text).trimEnd() }))

/** Blocks with a blank line between them. */
export const joinBlocks = (blocks: Line[][]): Line[] =>
  blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index === 0 ? block : [{ text: '', number: block[0]!.number - 1 }, ...block]))

export function fence(code: Line[], info: string): Line[] {
  if (code.length === 0) return []
  const marker = backticks(textOf(code), 3)
  return [
    { text: marker + info, number: code[0]!.number - 1 },
    ...code,
    { text: marker, number: code.at(-1)!.number + 1 },
  ]
}
