// What `lockstep check --update` may write in place of a claim that does not hold.
import type { Diagnostic } from '../../core/project/problem.ts'
import { readText } from '../../core/project/text-file.ts'
import { snippetLine, type Snippet } from '../../core/content/code.ts'
import type { ExampleFailure } from './protocol.ts'

/** Replaces text in some lines of a file. They are as an example has them: the file may put ` * ` before each. */
export interface Rewrite {
  file: string
  /** The first of `lines`, counted from 1. */
  line: number
  lines: string[]
  /** Where the text starts and ends, counted back from the ends of the first and the last line. */
  fromEnd: number
  lastFromEnd: number
  text: string
}

export interface ExampleDiagnostic extends Diagnostic {
  rewrite?: Rewrite
}

/** A stack is a crash that was printed. The rest would end the fence or the directive, or be read by VitePress. */
const UNWRITABLE =
  /^\s+at .*:\d+:\d+\)?$|^Traceback \(most recent|^\s*(?:```|~~~|:::)|<!--\s*@include|\[!code /m

export function rewriteOf(snippet: Snippet, fix: NonNullable<ExampleFailure['fix']>): Rewrite | undefined {
  const { fromEnd, lastFromEnd, text } = fix
  const { file, line } = snippetLine(snippet, fix.line)
  if (UNWRITABLE.test(text) || (!file.endsWith('.md') && snippet.place !== 'excerpt' && text.includes('*/')))
    return undefined
  if (!snippet.text.trim()) return fillEmptyOutput(file, line, text)
  const lines = snippet.text.split('\n').slice(fix.line, fix.lastLine + 1)
  const isOnePiece = lines.every((_, index) => {
    const origin = snippetLine(snippet, fix.line + index)
    return origin.trusted && origin.file === file && origin.line === line + index
  })
  return isOnePiece ? { file, line, lines, fromEnd, lastFromEnd, text } : undefined
}

/** An empty `testoutput` has no line to replace, so the text goes after its options, or into its empty fence. */
function fillEmptyOutput(file: string, opening: number, output: string): Rewrite | undefined {
  const lines = readText(file)
    .split('\n')
    .slice(opening - 1)
  const bare = lines.map((line) => line.replace(/^[\s*>]*/, ''))
  if (!/^:::+\s*testoutput/i.test(bare[0] ?? '')) return undefined
  const next = bare.findIndex((line, index) => index > 0 && /^(?:```|~~~|:::)/.test(line))
  if (next < 0) return undefined
  const hasFence = !bare[next]!.startsWith(':')
  const anchor = hasFence ? next : bare.slice(0, next).findLastIndex(Boolean)
  const text = hasFence ? `\n${output}` : `\n\n\`\`\`\n${output}\n\`\`\``
  return { file, line: opening + anchor, lines: [bare[anchor]!], fromEnd: 0, lastFromEnd: 0, text }
}

/** Replaces all of a `testoutput`. */
export function outputFix(expected: string, text: string): ExampleFailure['fix'] {
  const lines = expected.split('\n')
  const line = Math.max(
    0,
    lines.findIndex((each) => each.trim()),
  )
  const lastLine = Math.max(
    0,
    lines.findLastIndex((each) => each.trim()),
  )
  return { line, fromEnd: lines[line]!.length, lastLine, lastFromEnd: 0, text }
}

/** Replaces the lines of an answer, which come after the input's last line. */
export function answerFix(lastInput: number, lineCount: number, answer: string): ExampleFailure['fix'] {
  return {
    line: lastInput,
    fromEnd: 0,
    lastLine: lastInput + lineCount,
    lastFromEnd: 0,
    text: answer && `\n${answer}`,
  }
}

/** The same for a failure that Python's doctest found, unless the prompt raised or was meant to. */
export function pythonAnswerFix(
  transcript: string,
  { line, expected, actual }: ExampleFailure,
): ExampleFailure['fix'] {
  if (expected === undefined || actual === undefined) return undefined
  const lines = transcript.split('\n').slice(line)
  const indent = /^\s*/.exec(lines[0]!)![0]
  const endOf = (from: number, isPart: (text: string) => boolean): number =>
    [...lines, ''].findIndex((text, index) => index >= from && !isPart(text.trim()))
  const inputEnd = endOf(1, (text) => /^\.\.\.(?: |$)/.test(text))
  const answerEnd = endOf(inputEnd, (text) => text !== '' && !text.startsWith('>>>'))
  if (`${lines[inputEnd]}${actual}`.includes('Traceback (')) return undefined
  const answer =
    actual &&
    actual
      .split('\n')
      .map((text) => indent + (text.trim() ? text : '<BLANKLINE>'))
      .join('\n')
  return answerFix(line + inputEnd - 1, answerEnd - inputEnd, answer)
}
