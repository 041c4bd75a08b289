// Line-level facts about Markdown that the directive and term grammars share.

export const isBlank = (line: string): boolean => line.trim() === ''

/** The column of a line's first character, with tab stops every four. */
export function indentOf(line: string): number {
  let column = 0
  for (const character of line) {
    if (character === ' ') column++
    else if (character === '\t') column += 4 - (column % 4)
    else break
  }
  return column
}

/** Lines with the indentation that they all share removed. */
export function dedent(lines: string[]): string[] {
  const shared = lines.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))),
    Infinity,
  )
  return lines.map((line) => {
    if (isBlank(line)) return ''
    let [cut, column] = [0, 0]
    while (column < shared) column += line[cut++] === '\t' ? 4 - (column % 4) : 1
    return ' '.repeat(column - shared) + line.slice(cut)
  })
}

const LIST_MARKERS = /^(?:(?:[-+*]|\d{1,9}[.)])[ \t]+)+/

/** A line without its indentation and list markers. */
const blockStart = (line: string): string => line.trim().replace(LIST_MARKERS, '')

/** The line with this index, or `undefined` past the end. */
export type LineAt = (index: number) => string | undefined

/** If a code fence or an HTML comment opens at `start` and closes, the index of its last line. */
export function literalEnd(lineAt: LineAt, start: number): number | undefined {
  const opening = blockStart(lineAt(start) ?? '')
  const fence = /^(?:`{3,}(?=[^`]*$)|~{3,})/.exec(opening)?.[0]
  if (!fence && !opening.startsWith('<!--')) return undefined

  const deepest = lineAt(start)!.indexOf(opening) * (lineAt(start)!.startsWith('\t') ? 4 : 1) + 3
  const closes = (line: string): boolean =>
    fence
      ? indentOf(line) <= deepest && line.trim().startsWith(fence) && /^(`+|~+)$/.test(line.trim())
      : line.includes('-->')
  for (let index = fence ? start + 1 : start, line; (line = lineAt(index)) !== undefined; index++) {
    if (closes(line)) return index
  }
  return undefined
}

export interface Opening {
  colons: number
  name: string
  rest: string
}

/** Reads `::: name rest`. */
export function parseOpening(line: string): Opening | undefined {
  const match = /^(:{3,})\s*([^\s:]\S*)/.exec(line)
  return match
    ? { colons: match[1]!.length, name: match[2]!, rest: line.slice(match[0].length).trim() }
    : undefined
}

/**
 * The index of the line that closes the directive or container that opens at `start`. A closer belongs to the
 * innermost block that opened with as many colons, else to the innermost that opened with fewer.
 */
export function closingLine(lineAt: LineAt, start: number): number | undefined {
  const open = [parseOpening(blockStart(lineAt(start)!))!.colons]
  for (let index = start + 1, line; (line = lineAt(index)) !== undefined; index++) {
    const text = blockStart(line)
    if (/^:{3,}$/.test(text)) {
      const same = open.lastIndexOf(text.length)
      const closed = same >= 0 ? same : open.findLastIndex((colons) => colons < text.length)
      if (closed === 0) return index
      if (closed > 0) open.length = closed
    } else {
      const opening = parseOpening(text)
      if (opening) open.push(opening.colons)
      else index = literalEnd(lineAt, index) ?? index
    }
  }
  return undefined
}

/** All that lists and quotes put before the text of a line. */
export const LINE_PREFIX = /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))*/
