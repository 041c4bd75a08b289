import { diffLines } from 'diff'
import type { ExampleFailure } from './protocol.ts'

const MAX_LINES = 60
const MAX_WIDTH = 1000
/** Unchanged lines that are kept on each side of a change. */
const CONTEXT = 3

const clip = (line: string): string => (line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)} […]` : line)

function difference(expected: string, actual: string): string[] {
  if (!(expected + actual).includes('\n'))
    return [`- expected: ${expected || '(nothing)'}`, `+ actual:   ${actual || '(nothing)'}`]

  const [before, after] = [expected, actual].map((text) => text && `${text}\n`) as [string, string]
  const changes = diffLines(before, after, { maxEditLength: 1000 }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ]
  const lines = changes.flatMap(({ value, added, removed }) => {
    const sign = added ? '+' : removed ? '-' : ' '
    const signed = value
      .split('\n')
      .slice(0, -1)
      .map((line) => `${sign} ${line}`)
    const isLong = sign === ' ' && signed.length > 2 * CONTEXT + 1
    return isLong ? [...signed.slice(0, CONTEXT), '  […]', ...signed.slice(-CONTEXT)] : signed
  })
  const rest = lines.length > MAX_LINES ? [`[… ${lines.length - MAX_LINES} more lines]`] : []
  return ['- expected', '+ actual', '', ...lines.slice(0, MAX_LINES), ...rest]
}

/** A failure's message, with what was expected and what happened as a diff. */
export function describeFailure({ message, expected, actual }: ExampleFailure): string {
  const [first = '', ...more] = message.split('\n').slice(0, MAX_LINES)
  const diff = expected === undefined || actual === undefined ? [] : difference(expected, actual)
  return [clip(first), ...[...more, ...diff].map((line) => `  ${clip(line)}`.trimEnd())].join('\n')
}
