// Plays output as a terminal would, so that a redrawn line shows its last state and no escape is left.
import type { StyledSpan } from '../render/content.ts'
import { PLAIN, applyRendition, lookOf, type Rendition } from './rendition.ts'

/** A line as runs of text. It is only taken apart into characters when the cursor goes back into it. */
type Line = { text: string; rendition: Rendition }[]

const PIECES = new RegExp(
  [
    String.raw`(?:\x1b\[|\x9b)([0-?]*)[ -/]*([@-~])?`, // a control sequence: parameters and final letter
    String.raw`\x1b[\]PX^_][^\x07\x1b\n]*(?:\x07|\x1b\\)?`, // a title, a hyperlink or another string
    String.raw`\x1b[ -/]*[0-~]?`, // any other escape
    String.raw`([\x00-\x08\x0a-\x1f\x7f-\x9f])`, // a control character
    String.raw`([^\x00-\x08\x0a-\x1f\x7f-\x9f]+)`, // text
  ].join('|'),
  'g',
)

/** How far a single escape may move the cursor past the text, which bounds the memory that it can claim. */
const MAX_COLUMN = 200

const widthOf = (line: Line): number => line.reduce((width, run) => width + run.text.length, 0)

function sliceLine(line: Line, from: number, to = Infinity): Line {
  let column = 0
  return line.flatMap(({ text, rendition }) => {
    const kept = text.slice(Math.max(0, from - column), Math.max(0, to - column))
    column += text.length
    return kept ? [{ text: kept, rendition }] : []
  })
}

function play(output: string): Line[] {
  const lines: Line[] = [[]]
  let row = 0
  let column = 0
  /** The width of the current line, kept so that appending to a long one stays cheap. */
  let width = 0
  let rendition = PLAIN

  function setLine(line: Line): void {
    lines[row] = line
    width = widthOf(line)
  }
  function moveToRow(target: number): void {
    row = Math.min(Math.max(0, target), lines.length)
    setLine(lines[row] ?? [])
  }
  function write(text: string, look = rendition): void {
    const line = lines[row]!
    if (column < width) {
      setLine([
        ...sliceLine(line, 0, column),
        { text, rendition: look },
        ...sliceLine(line, column + text.length),
      ])
    } else {
      if (column > width) line.push({ text: ' '.repeat(column - width), rendition: PLAIN })
      if (line.at(-1)?.rendition === look) line.at(-1)!.text += text
      else line.push({ text, rendition: look })
      width = column + text.length
    }
    column += text.length
  }
  function control(parameters: string, action: string): void {
    const [first = 0, second = 0] = parameters.split(';').map((value) => Number(value) || 0)
    const count = first || 1
    const within = (target: number): number => Math.max(0, Math.min(target, Math.max(width, MAX_COLUMN)))
    if (action === 'm' && /^[\d;:]*$/.test(parameters)) rendition = applyRendition(rendition, parameters)
    else if (action === 'A' || action === 'F') moveToRow(row - count)
    else if (action === 'B' || action === 'E') moveToRow(row + count)
    else if (action === 'C') column = within(column + count)
    else if (action === 'D') column = within(column - count)
    else if (action === 'G') column = within(count - 1)
    else if (action === 'H') column = within(second - 1)
    else if (action === 'K' && first === 1) {
      setLine([{ text: ' '.repeat(column), rendition: PLAIN }, ...sliceLine(lines[row]!, column)])
    } else if (action === 'K') setLine(first === 0 ? sliceLine(lines[row]!, 0, column) : [])
    else if (action === 'J' && first === 0) {
      setLine(sliceLine(lines[row]!, 0, column))
      lines.length = row + 1
    }
    if (action === 'E' || action === 'F') column = 0
  }

  /** A line that is drawn again from its start replaces the old one whole, even if it is shorter. */
  let redrawing = false
  for (const [, parameters = '', action, character, text] of output.matchAll(PIECES)) {
    if (text) {
      if (redrawing && column === 0) setLine([])
      redrawing = false
      write(text)
    } else if (action) control(parameters, action)
    else if (character === '\b') column = Math.max(0, column - 1)
    else if (character === '\r' || character === '\n') {
      if (character === '\n') moveToRow(row + 1)
      redrawing = character === '\r'
      column = 0
    }
  }
  return lines
}

/** The lines that a terminal would show, without trailing white space or trailing empty lines. */
export function terminalLines(output: string, colour = true): StyledSpan[][] {
  const lines = play(output).map((line) =>
    sliceLine(
      line,
      0,
      line
        .map((run) => run.text)
        .join('')
        .trimEnd().length,
    ).map(({ text, rendition }) => ({
      text,
      ...(colour && lookOf(rendition)),
    })),
  )
  return lines.slice(0, lines.findLastIndex((line) => line.length > 0) + 1)
}

/** Output as plain text. */
export function plainOutput(output: string): string {
  return terminalLines(output, false)
    .map((line) => line.map((span) => span.text).join(''))
    .join('\n')
}

const STACK = /^ +at .*[\d)](?:\n +at .*[\d)])+(?=(?: \{)?$)/gm

/** A stack would push its own message out of a quote, so one frame stands for it: the project's, if it has one. */
function oneFrame(stack: string): string {
  const frames = stack.split('\n')
  return frames.find((frame) => /:\d/.test(frame) && !/\bnode:|node_modules/.test(frame)) ?? frames[0]!
}

/** The last lines of some output, indented to be quoted in a diagnostic. */
export function outputEnd(output: string, lineCount = 8): string {
  const lines = plainOutput(output.slice(-4000)).replace(STACK, oneFrame).split('\n').slice(-lineCount)
  return lines.map((line) => `    ${line.slice(0, 300)}`.trimEnd()).join('\n')
}
