// What a script calls to check the claims in its comments, each by its index.
import { types } from 'node:util'
import { Problem } from '../../../core/project/problem.ts'
import { matchesError, matchesValue } from '../compare.ts'
import type { Expectation, ExampleFailure } from '../protocol.ts'
import { STOP, fail, failWith, hasFailed, isFromExample, missingNameHint } from './failures.ts'
import { allOf, listen, loggedBy, matchesLogged, takeUnclaimed, written, type Logged } from './logs.ts'
import { formsOf, isError, showPlain, showThrown } from './show-value.ts'

export interface Checks {
  /** The code of a claim starts. Gives `index` back. */
  begin(index: number): number
  gave<T>(index: number, value?: T): T | undefined
  /** Stands in for `console` in the code that these claims are about. */
  console(indexes: number[], real: Console): Console
  threw(index: number, thrown: unknown): void
  returned(index: number): void
  /** Checks what was logged, and reports the claims that were never checked. */
  finish(): void
}

/** What the code of one claim has done so far. */
interface Seen {
  /** How often it ran to its end. */
  rounds: number
  /** What its own `console.log` calls got. */
  calls: Logged[]
  /** All that it printed, through any function. */
  writes: string[]
  /** What the example printed before it, since the claim before. */
  earlier: string
  /** Set if it gave a value that the claim does not match, and what it logs may yet do. */
  reportValue?: () => void
  isSettled?: boolean
  stop?: () => void
}

const HINT = 'fix the code, or write the actual result in the comment'
const PROSE_HINT = 'if the comment is a claim, fix it or the code; if it is prose, reword it'
/** A longer value is written on several lines. */
const MAX_WIDTH = 100

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'

/** Nobody writes down a promise, a timer or a subscription, so a claim after one may be about what is logged. */
const isHandle = (value: unknown): boolean =>
  value === undefined ||
  typeof value === 'function' ||
  (typeof value === 'object' && value !== null && !Array.isArray(value) && value.constructor !== Object)

/** A misspelt name throws too. Only a claim that says so is about that. */
function isTypo(thrown: unknown, { text }: Expectation): boolean {
  if (thrown instanceof ReferenceError)
    return thrown.message.endsWith(' is not defined') && !/ReferenceError|defined/.test(text)
  const isMissing = thrown instanceof TypeError && / is not a (?:function|constructor)$/.test(thrown.message)
  return isMissing && isFromExample(thrown) && !/ not a /.test(text)
}

export function createChecks(step: number, expectations: Expectation[]): Checks {
  const seen = expectations.map((): Seen => ({ rounds: 0, calls: [], writes: [], earlier: '' }))
  takeUnclaimed()

  function report({ line, tentative }: Expectation, failure: Omit<ExampleFailure, 'line'>): void {
    fail(
      { step, line },
      tentative ? { ...failure, hint: PROSE_HINT, isWarning: true, fix: undefined } : failure,
    )
  }
  function differs(claim: Expectation, message: string, actual: string, hint = HINT): void {
    report(claim, { message, hint, expected: claim.text || (claim.slot ? '' : 'an error'), actual })
  }
  function mismatch(
    claim: Expectation,
    message: string,
    actual: string,
    toWrite?: string,
    hint = HINT,
  ): void {
    const { slot, text: expected } = claim
    const text = toWrite?.replaceAll('\n', `\n${slot?.lineStart}`).replace(/ +$/gm, '')
    report(claim, {
      message,
      hint,
      expected,
      actual,
      isMismatch: true,
      fix: slot && text ? { ...slot, text } : undefined,
    })
  }
  function end(index: number): Seen {
    const state = seen[index]!
    state.stop?.()
    state.stop = undefined
    state.rounds++
    return state
  }

  /** Nothing if the claim holds, else a function that says that it does not. */
  function compareValue(claim: Expectation, value: unknown): (() => void) | undefined {
    const { text, isLabelled, kind } = claim
    const forms = formsOf(value)
    if ([text, claim.value ?? text].some((wanted) => forms.some((form) => matchesValue(wanted, form))))
      return undefined
    if ((isLabelled || claim.tentative) && value === text) return undefined
    const isPromise = types.isPromise(value)
    const shown = showPlain(value, text.includes('\n') || forms[0]!.length > MAX_WIDTH)
    const hint = isPromise ? 'await the promise to compare its value' : HINT
    const isWritable = !isPromise && !(kind === 'output' && value === undefined)
    // The remark after a value stays.
    const remark = claim.value && text.startsWith(claim.value) ? text.slice(claim.value.length) : ''
    return () =>
      mismatch(claim, 'the example gave another value', shown, isWritable ? shown + remark : undefined, hint)
  }

  function checkThrown(claim: Expectation, thrown: unknown): void {
    if (thrown === STOP || thrown instanceof Problem) return failWith(thrown, { step, line: claim.line })
    const forms = [showThrown(thrown), showThrown(thrown, 'name')]
    const [actual, hint] = [forms[0]!, missingNameHint(thrown)]
    const isFailure = claim.kind === 'throws' || claim.kind === 'rejects'
    // `// => TypeError: message` is a way to write that it throws.
    const namesError = isFailure || (isError(thrown) && /^\w*(?:Error|Exception)\b/.test(claim.text))
    const firm = { ...claim, tentative: false }
    if (!namesError) differs(firm, 'the example threw instead of giving a value', actual, hint)
    else if (!forms.some((form) => matchesError(claim.text, form)))
      differs(firm, 'the example threw another error', actual, hint)
    else if (isTypo(thrown, claim)) {
      const message = `the example threw only because a name is missing: ${actual}`
      const fix = 'fix the name; if this error is meant, write its message in the comment'
      // Calling a method that a value lacks may be the very TypeError that is meant.
      fail({ step, line: claim.line }, { message, hint: hint ?? fix, isWarning: claim.text === 'TypeError' })
    }
  }

  function checkPromise(claim: Expectation, state: Seen, value: unknown): void {
    const resolved = (result: unknown): void =>
      claim.kind === 'rejects'
        ? differs(claim, 'the example did not reject', showPlain(result))
        : compareValue(claim, result)?.()
    if (!isThenable(value)) return resolved(value)
    state.isSettled = false
    void Promise.resolve(value)
      .then(resolved, (thrown: unknown) => checkThrown(claim, thrown))
      .then(() => (state.isSettled = true))
  }

  function checkLogged(claim: Expectation, { calls, writes, earlier, rounds, reportValue }: Seen): void {
    const printed = writes.join('')
    const mayBeIndirect = claim.kind === 'output' || claim.isLabelled
    const own = calls.length > 0 ? calls : printed && mayBeIndirect ? [written(printed)] : []
    // Under the last of several lines that print, a claim may give the output of them all.
    const wider = mayBeIndirect
      ? [printed, earlier + printed].filter(Boolean).map((text) => [written(text)])
      : []
    const candidates = [own, ...wider].filter((logged) => logged.length > 0)
    if (candidates.some((logged) => matchesLogged(claim, logged, rounds))) return
    const isWider =
      earlier &&
      mayBeIndirect &&
      (own.length === 0 || (claim.text.includes('\n') && !allOf(own).text.trimEnd().includes('\n')))
    const logged = isWider ? [written(earlier + printed)] : own
    if (logged.length === 0) return reportValue?.()
    const isSteady = logged.length === rounds && logged.every(({ text }) => text === logged[0]!.text)
    const shown = allOf(isSteady ? logged.slice(0, 1) : logged).forms[0]!
    mismatch(claim, 'the example logged another value', shown, shown)
  }

  return {
    begin(index) {
      const state = seen[index]!
      const earlier = expectations[index]!.kind === 'output' ? takeUnclaimed() : ''
      state.earlier ||= earlier
      state.stop = listen(state.writes)
      return index
    },
    gave(index, value) {
      const [claim, state] = [expectations[index]!, end(index)]
      if (claim.kind === 'resolves' || claim.kind === 'rejects') checkPromise(claim, state, value)
      else if (claim.kind === 'output' && value === undefined)
        state.reportValue = () => mismatch(claim, 'the example logged nothing', '')
      else if (claim.kind === 'output' && state.writes.length > 0) state.reportValue = () => undefined
      else if (claim.kind === 'output' || isHandle(value)) state.reportValue ??= compareValue(claim, value)
      else compareValue(claim, value)?.()
      return value
    },
    console: (indexes, real) =>
      new Proxy(real, {
        get:
          (_, method: 'log') =>
          (...values: unknown[]) => {
            const logged = loggedBy(values)
            for (const index of indexes) seen[index]!.calls.push(logged)
            real[method](...values)
          },
      }),
    threw(index, thrown) {
      end(index)
      if (thrown === STOP || thrown instanceof Problem) throw thrown
      checkThrown(expectations[index]!, thrown)
    },
    returned(index) {
      end(index)
      const hint = 'fix the code or the comment; a promise must be awaited to throw'
      const verb = expectations[index]!.kind === 'rejects' ? 'reject' : 'throw'
      differs(expectations[index]!, `the example did not ${verb}`, 'no error', hint)
    },
    finish() {
      const hasCrashed = hasFailed(step)
      for (const [index, claim] of expectations.entries()) {
        const state = seen[index]!
        if (state.reportValue || (state.rounds === 0 && state.calls.length > 0)) checkLogged(claim, state)
        else if (hasCrashed) continue
        else if (state.isSettled === false)
          report(claim, { message: 'the promise never settles', hint: 'fix the code or the comment' })
        else if (state.rounds === 0) {
          const hint = 'make the example run this line, or make the comment plain prose'
          report(claim, { message: 'the example never reached this expectation', hint })
        }
      }
    },
  }
}
