// A session at Node's prompt: what was typed, and what the prompt must answer.
import { matchesError, matchesOutput, matchesValue, visible } from './compare.ts'
import type { StepResult } from './journal.ts'
import type { ExampleFailure } from './protocol.ts'
import { answerFix } from './rewrites.ts'

export interface Exchange {
  code: string
  answer: string
  /** The index of its prompt's line. */
  line: number
  /** How many lines lie between its input and the end of its answer. */
  answerLines: number
  /** The white space before its prompt. */
  indent: string
}

const PROMPT = /^(?:>>>|>)(?: |$)/
const CONTINUATION = /^(?:\.{3,}|\|)(?: |$)/

export const isTranscript = (text: string): boolean =>
  text.split('\n').some((line) => PROMPT.test(line.trim()))

export function readTranscript(text: string): Exchange[] {
  const written = text.split('\n')
  const indent = /^\s*/.exec(written.find((line) => PROMPT.test(line.trim())) ?? '')![0]
  const lines = written.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
  const starts = lines.flatMap((line, index) => (PROMPT.test(line) ? [index] : []))
  return starts.map((line, index) => {
    const [first = '', ...rest] = lines.slice(line, starts[index + 1])
    const code = [first.replace(PROMPT, '')]
    // Dots alone are an answer that matches anything, unless more code follows them.
    while (
      CONTINUATION.test(rest[0] ?? '') &&
      (rest[0]!.trim() !== '...' || CONTINUATION.test(rest[1] ?? ''))
    )
      code.push(rest.shift()!.replace(CONTINUATION, ''))
    return {
      code: code.join('\n'),
      answer: visible(rest.join('\n')),
      line,
      indent,
      answerLines: rest.findLastIndex((each) => each.trim()) + 1,
    }
  })
}

/** An answer is what was printed and then the value, which may be left out if it is `undefined`. */
export function checkAnswer(
  { code, answer, answerLines, indent }: Exchange,
  { output, echo }: StepResult,
): ExampleFailure[] {
  const { text = 'undefined', raw = text, thrown = false } = echo ?? {}
  const isSilent = text === 'undefined' && !thrown
  function matchesEcho(written: string): boolean {
    if (!thrown)
      return (isSilent && written === '') || [text, raw].some((form) => matchesValue(written, form))
    return written !== '' && matchesError(written.replace(/^(?:Uncaught|Thrown):?\s*/, ''), text)
  }
  const lines = answer.split('\n')
  for (let split = 0; split <= lines.length; split++) {
    const [printed, echoed] = [lines.slice(0, split).join('\n'), lines.slice(split).join('\n')]
    if (matchesOutput(printed, output) && matchesEcho(echoed)) return []
  }
  const shown = thrown ? `Uncaught ${text}` : isSilent && output ? '' : text
  const actual = visible(`${visible(output)}\n${shown}`)
  return [
    {
      line: 0,
      message: 'the prompt gave another answer',
      hint: 'fix the code, or write the actual answer under the prompt',
      expected: answer,
      actual,
      isMismatch: !thrown,
      fix: thrown
        ? undefined
        : answerFix(code.split('\n').length - 1, answerLines, actual.replace(/^(?=.)/gm, indent)),
    },
  ]
}
