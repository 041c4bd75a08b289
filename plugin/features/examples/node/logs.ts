// Gives each claim what its code prints, at once or later, and says whether that is what it claims.
import { format, stripVTControlCharacters } from 'node:util'
import { matchesOutput, matchesValue } from '../compare.ts'
import type { Expectation, StepLine } from '../protocol.ts'
import { contentOf, isLiteral, isString } from '../value-text.ts'
import { currentPlace, enter } from './pending-work.ts'
import { showPlain, showValue } from './show-value.ts'

/** One call of `console.log`, or one write. */
export interface Logged {
  text: string
  /** Its arguments in full, in the forms that an author may write them in. The first is the one to show. */
  forms: string[]
}

interface Listening extends StepLine {
  writes?: string[]
  outer?: Listening
}

/** What was printed while no claim listened. */
let unclaimed: string[] = []

for (const stream of [process.stdout, process.stderr]) {
  stream.write = new Proxy(stream.write, {
    apply(write, self, given: [string | Uint8Array]) {
      const text = stripVTControlCharacters(Buffer.from(given[0]).toString())
      let place: Listening | undefined = currentPlace()
      if (!isListening()) unclaimed.push(text)
      for (; place?.writes; place = place.outer) place.writes.push(text)
      return Reflect.apply(write, self, given) as boolean
    },
  })
}

/** Whether a claim is about what is printed now. */
export const isListening = (): boolean => (currentPlace() as Listening).writes !== undefined

export function takeUnclaimed(): string {
  const text = unclaimed.join('')
  unclaimed = []
  return text
}

/** Until the returned function is called, `writes` gets what is printed, by the work that starts meanwhile too. */
export function listen(writes: string[]): () => void {
  const outer = currentPlace()
  const inner: Listening = { ...outer, writes, outer }
  enter(inner)
  return () => enter(outer)
}

export function loggedBy(values: unknown[]): Logged {
  const text = stripVTControlCharacters(format(...values))
  const isFormat = typeof values[0] === 'string' && values.length > 1 && values[0].includes('%')
  const all = (show: (value: unknown) => string): string => values.map((value) => show(value)).join(' ')
  const inFull = isFormat ? text : all((value) => (typeof value === 'string' ? value : showPlain(value)))
  const quoted = [all(showPlain), all(showValue)]
  return { text, forms: [stripVTControlCharacters(inFull), ...quoted] }
}

export const written = (text: string): Logged => ({ text, forms: [text.trimEnd()] })

function matchesOne(claim: string, { text, forms }: Logged, isLabelled = false): boolean {
  if (matchesOutput(claim, text) || matchesOutput(claim.trim(), text.trim())) return true
  if (isLabelled && isString(claim) && isLiteral(claim) && matchesOutput(contentOf(claim), text)) return true
  const [inFull = '', ...quoted] = forms
  // In plain text, white space and quotes count.
  const isValue = /[\]}]$/.test(inFull) && quoted[0] !== showValue(inFull)
  return (
    matchesOutput(claim, inFull) ||
    [...(isValue ? [inFull] : []), ...quoted].some((form) => matchesValue(claim, form))
  )
}

/** Whether the lines of a claim are the calls in turn, each in any of its forms. */
function matchesInTurn(lines: string[], calls: Logged[], isLabelled?: boolean): boolean {
  let reached = [0]
  for (const call of calls) {
    const ends = lines.map((_, index) => index + 1)
    const endsAt = (end: number): boolean =>
      reached.some((start) => start < end && matchesOne(lines.slice(start, end).join('\n'), call, isLabelled))
    reached = ends.filter(endsAt)
  }
  return reached.includes(lines.length)
}

export const allOf = (calls: Logged[]): Logged => ({
  text: calls.map(({ text }) => text).join('\n'),
  forms: [calls.map(({ forms }) => forms[0]).join('\n')],
})

/** A claim gives all that was logged, in lines or in a list. In a loop, it may give what every round logs. */
export function matchesLogged(
  { text, value, more = [], isLabelled }: Expectation,
  calls: Logged[],
  rounds: number,
): boolean {
  const longer = more.map((_, index) => [text, ...more.slice(0, index + 1)].join('\n'))
  return [text, ...longer, ...(value === undefined ? [] : [value])].some(
    (claim) =>
      matchesOne(claim, allOf(calls), isLabelled) ||
      (calls.length === rounds && calls.every((call) => matchesOne(claim, call, isLabelled))) ||
      matchesInTurn(claim.split('\n'), calls, isLabelled) ||
      (calls.length > 1 && matchesInTurn(claim.split(/,? (?:and )?then |, /), calls, isLabelled)),
  )
}
