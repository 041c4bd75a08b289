// What a script calls to check its `// =>` and `// throws` comments, each by its index.
import { format } from 'node:util'
import { matchesError, matchesOutput, matchesValue } from '../compare.ts'
import type { Expectation } from '../protocol.ts'
import { STOP, fail, hasFailed, missingNameHint } from './faults.ts'
import { showThrown, showValue } from './show-value.ts'

export interface Checks {
  gave<T>(index: number, value: T): T
  /** Stands in for `console.log`, whose own value says nothing. */
  logger(index: number): (...values: unknown[]) => void
  threw(index: number, thrown: unknown): void
  returned(index: number): void
  /** Reports the expectations that were never checked. */
  finish(): void
}

const HINT = 'mend the code, or write the actual result in the comment'

export function createChecks(step: number, expectations: Expectation[]): Checks {
  const unchecked = new Set(expectations)
  function take(index: number): Expectation {
    unchecked.delete(expectations[index]!)
    return expectations[index]!
  }
  const differs = ({ line, text }: Expectation, message: string, actual: string, hint = HINT): void =>
    fail({ step, line }, { message, hint, expected: text, actual })

  return {
    gave(index, value) {
      const expected = take(index)
      if (matchesValue(expected.text, showValue(value))) return value
      const hint = value instanceof Promise ? 'await the promise to compare its value' : HINT
      differs(
        expected,
        'the example gave another value',
        showValue(value, expected.text.includes('\n')),
        hint,
      )
      return value
    },
    logger:
      (index) =>
      (...values) => {
        const expected = take(index)
        console.log(...values)
        const [printed, shown] = [format(...values), values.map((value) => showValue(value)).join(' ')]
        if (!matchesOutput(expected.text, printed) && !matchesValue(expected.text, shown))
          differs(
            expected,
            'the example logged another value',
            typeof values[0] === 'string' ? printed : shown,
          )
      },
    threw(index, thrown) {
      if (thrown === STOP) throw thrown
      const expected = take(index)
      const actual = showThrown(thrown)
      if (expected.kind === 'value')
        return differs(
          expected,
          'the example threw instead of giving a value',
          actual,
          missingNameHint(thrown),
        )
      if (![actual, showThrown(thrown, 'name')].some((form) => matchesError(expected.text, form)))
        differs(expected, 'the example threw another error', actual, missingNameHint(thrown))
    },
    returned(index) {
      const expected = take(index)
      const hint = 'mend the code or the comment; a promise must be awaited to throw'
      differs(
        { ...expected, text: expected.text || 'an error' },
        'the example did not throw',
        'no error',
        hint,
      )
    },
    finish() {
      for (const { line } of hasFailed(step) ? [] : unchecked) {
        const hint = 'make the example run this line, or make the comment plain prose'
        fail({ step, line }, { message: 'the example never reached this expectation', hint })
      }
    },
  }
}
