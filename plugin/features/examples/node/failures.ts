// Reports what went wrong, at the line of the example that caused it.
import { SourceMap } from 'node:module'
import { Problem } from '../../../core/project/problem.ts'
import type { ExampleFailure, StepLine } from '../protocol.ts'
import { allSteps, send } from './channel.ts'
import { isError, showThrown } from './show-value.ts'

/** Thrown to stop an example whose failure has been reported. */
export const STOP = Symbol('the example has failed')

/** A value can be far longer than anybody would read. */
const MAX_LENGTH = 20_000

const THREW_HINT = 'fix the code, or say that it is meant with "// throws"'

export const GLOBAL_HINT =
  'if the source needs this global, set it in "vite.define", or in a file that the option "doctest.setup" names'

const reported = new Set<string>()
const failed = new Set<number>()

/** Whether a step has crashed. A wrong claim does not stop it. */
export const hasFailed = (step: number): boolean => failed.has(step)
export const scriptName = (step: number): string => `lockstep-example-${step}`

/** A line in a loop is reported once. */
export function fail({ step, line }: StepLine, failure: Omit<ExampleFailure, 'line'>): void {
  const key = `${step}:${line}:${Boolean(failure.isWarning)}`
  if (reported.has(key)) return
  reported.add(key)
  if (!failure.isWarning && !failure.isMismatch) failed.add(step)
  const [message, actual] = [failure.message.slice(0, MAX_LENGTH), failure.actual?.slice(0, MAX_LENGTH)]
  const fix = actual === failure.actual ? failure.fix : undefined
  send({ type: 'fault', step, fault: { ...failure, line, message, actual, fix } })
}

/** The lines of examples in an error's stack, innermost first. */
function placesIn(thrown: unknown): StepLine[] {
  const frames = String(isError(thrown) && thrown.stack).matchAll(/lockstep-example-(\d+):(\d+):(\d+)/g)
  return [...frames].flatMap(([, step, line, column]) => {
    const script = allSteps.find(({ index }) => index === Number(step))?.script
    const entry = script && new SourceMap(script.map).findEntry(Number(line) - 1, Number(column) - 1)
    return entry && 'originalLine' in entry ? [{ step: Number(step), line: entry.originalLine }] : []
  })
}

let loadFailure: string | undefined

/** A module whose exports need no import did not load. That is a failure only in the examples that use them. */
export function noteLoadFailure(name: string, thrown: unknown): void {
  const fix = thrown instanceof ReferenceError ? `; ${GLOBAL_HINT}` : ''
  loadFailure ??= `"${name}" does not load, so its exports are missing: ${showThrown(thrown)}${fix}`
}

/** The hint for what was thrown, if that is for a name that is not there. */
export function missingNameHint(thrown: unknown): string | undefined {
  if (!(thrown instanceof ReferenceError)) return undefined
  if (loadFailure) return loadFailure
  if (!isFromExample(thrown)) return GLOBAL_HINT
  return failed.size > 0
    ? 'import or declare it; an earlier example failed, perhaps before it declared this name'
    : 'import or declare it here, in an earlier example of this scope, or in a "testsetup"'
}

/** Whether the example's own line threw, and no function that it called. */
export const isFromExample = (thrown: Error): boolean =>
  /lockstep-example-\d/.test(/^ +at .*/m.exec(String(thrown.stack))?.[0] ?? '')

/** The line of the running example that an error came from. */
export const lineThatThrew = (thrown: unknown, running: StepLine): StepLine =>
  placesIn(thrown).find(({ step }) => step === running.step) ?? placesIn(thrown)[0] ?? running

/** `late` says that nothing was waiting for the work that threw. */
export function failWith(thrown: unknown, running: StepLine, late = false): void {
  if (thrown === STOP) return
  const places = placesIn(thrown)
  const place = places.find(({ step }) => step === running.step) ?? (late ? places[0] : undefined) ?? running
  if (thrown instanceof Problem) return fail(place, { message: thrown.message, hint: thrown.hint! })
  fail(
    place,
    late
      ? {
          message: `work that the example started threw ${showThrown(thrown)}`,
          hint: 'await that work, or handle its error',
        }
      : { message: `the example threw ${showThrown(thrown)}`, hint: missingNameHint(thrown) ?? THREW_HINT },
  )
}
