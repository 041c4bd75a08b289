// `console.assert` and `node:test` only print that they have failed, so the example would pass.
import { createRequire } from 'node:module'
import type * as NodeTest from 'node:test'
import { format } from 'node:util'
import { allSteps } from './channel.ts'
import { fail, hasFailed, isFromExample, lineThatThrew } from './failures.ts'
import { isListening } from './logs.ts'
import { currentPlace } from './pending-work.ts'
import { showThrown } from './show-value.ts'

const HINT = 'fix the code or the assertion'

/** An example whose output is shown or compared may fail an assertion on purpose. */
function isOutputUsed(): boolean {
  const step = allSteps.find(({ index }) => index === currentPlace().step)!
  return step.printing || step.form === 'prompt' || isListening()
}

export function watchConsoleAssert(): void {
  const { assert } = console
  console.assert = function watched(value?: unknown, ...message: string[]): void {
    assert(value, ...message)
    if (value || isOutputUsed()) return
    const call = new Error()
    Error.captureStackTrace(call, watched)
    if (!isFromExample(call)) return
    const detail = message.length > 0 ? `: ${format(...message)}` : ''
    fail(lineThatThrew(call, currentPlace()), { message: `console.assert failed${detail}`, hint: HINT })
  }
}

/** Returns a function to call once all tests have ended. */
export function watchNodeTest(): () => void {
  const user = allSteps.find(({ text, printing }) => /['"]node:test['"]/.test(text) && !printing)
  if (!user) return () => {}
  const start = { step: user.index, line: 0 }
  const { afterEach } = createRequire(import.meta.url)('node:test') as typeof NodeTest
  afterEach((context) => {
    const { name, error } = context as { name: string; error?: Error }
    if (!error) return
    const cause = error.cause ?? error
    const message = `the test "${name}" of node:test failed: ${showThrown(cause)}`
    fail(lineThatThrew(cause, start), { message, hint: HINT })
  })
  return () => {
    // A suite or a hook that throws shows only in the exit code.
    if (process.exitCode && !allSteps.some(({ index }) => hasFailed(index)))
      fail(start, { message: 'a suite or a hook of node:test failed', hint: HINT })
  }
}
