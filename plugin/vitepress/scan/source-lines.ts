// Text that remembers the file and line that each of its lines came from.
import type { Origin } from '../../core/links/objects.ts'

export interface Line {
  text: string
  origin: Origin
}

export const textOf = (lines: Line[]): string => lines.map(({ text }) => text).join('\n')

export const linesOf = (text: string, file: string, trusted: boolean): Line[] =>
  text.split(/\r\n?|\n/).map((line, index) => ({ text: line, origin: { file, line: index + 1, trusted } }))

/** A line that two sources share belongs to the one that is `preferred`, unless that adds no text to it. */
function joined(left: Line, right: Line, preferred: 'left' | 'right'): Line {
  const [first, second] = preferred === 'left' ? [left, right] : [right, left]
  const { origin } = first.text.trim() || !second.text.trim() ? first : second
  // It is as trusted as the lesser.
  const trusted = left.origin.trusted && right.origin.trusted
  return { text: left.text + right.text, origin: { ...origin, trusted } }
}

/** Like `String.replace`. `replacement` also gets the line on which the match starts, and may decline. */
export function replaceInLines(
  lines: Line[],
  pattern: RegExp,
  replacement: (match: RegExpExecArray, from: Origin) => Line[] | undefined,
): Line[] {
  const text = textOf(lines)
  const result: Line[] = []
  let offset = 0
  let lineIndex = 0
  function append([first, ...rest]: Line[], preferred: 'left' | 'right' = 'left'): void {
    if (first) result.push(result.length > 0 ? joined(result.pop()!, first, preferred) : first)
    for (const line of rest) result.push(line)
  }
  function takeUpTo(end: number): Line[] {
    const taken = text
      .slice(offset, end)
      .split('\n')
      .map((part, index) => ({ text: part, origin: lines[lineIndex + index]!.origin }))
    offset = end
    lineIndex += taken.length - 1
    return taken
  }

  if (lines.length === 0) return lines
  for (const match of text.matchAll(pattern)) {
    append(takeUpTo(match.index))
    const { origin } = lines[lineIndex]!
    const matched = takeUpTo(match.index + match[0].length)
    append(replacement(match, origin) ?? matched, 'right')
  }
  append(takeUpTo(text.length))
  return result
}
