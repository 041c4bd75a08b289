// Output as a terminal would show it: a redrawn line has its last state, and no escape is left.
import type { StyledSpan } from '../content/code.ts'
import { playOutput } from './play-output.ts'
import { PLAIN } from './ansi-style.ts'
import type { Line } from './screen-line.ts'

function trimEnd(line: Line): Line {
  const last = line.findLastIndex(({ text }) => text.trim())
  return line
    .slice(0, last + 1)
    .map((run, index) => (index < last ? run : { ...run, text: run.text.trimEnd() }))
}

/** The lines that a terminal would show, without trailing white space or trailing empty lines. */
export function terminalLines(output: string, colour = true): StyledSpan[][] {
  const lines = playOutput(output).map((line) =>
    trimEnd(line).map(({ text, style }) => ({
      text,
      ...(colour && style !== PLAIN && { ansi: style }),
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
