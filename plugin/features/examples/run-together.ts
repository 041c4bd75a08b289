// Starting a process and compiling a library take far longer than a comment's example does. So many comments are
// first tried in threads of one process. Only a pass counts there, since a thread cannot do all that a process can.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { digest } from '../../core/project/digest.ts'
import type { Work } from '../../core/project/work.ts'
import type { StepResult } from './journal.ts'
import type { ScopeRun, Step } from './protocol.ts'
import { compileSteps, runSteps } from './run-steps.ts'

/** Fewer scopes than this each get a process at once. */
const FEWEST = 4

/** A thread gives back no output, and its `process` has no working folder, signals or time zone of its own. */
const suitsThread = ({ language, form, printing, text }: Step): boolean =>
  language !== 'python' &&
  form === 'code' &&
  !printing &&
  !/\bprocess\b(?!\.env\.(?!TZ))|worker_threads|node:test/.test(text)

/** For each scope, whether it passed. */
async function runTogether(work: Work, scopes: ScopeRun[]): Promise<boolean[]> {
  const compiled = await compileSteps(
    work,
    scopes.flatMap(({ steps }) => steps),
  )
  const stepCount = compiled.length
  const runs = scopes.map(({ ambient, steps }) => {
    const own = compiled.splice(0, steps.length).filter((step) => 'index' in step)
    return own.length === steps.length ? { ambient, steps: own } : undefined
  })
  const whole = runs.filter((run) => run !== undefined)
  if (whole.length < 2) return []
  const { journal } = await runSteps(work, whole, stepCount)
  return runs.map((run) => Boolean(run && journal.outcomes[run.steps[0]!.index]!.passed))
}

/** Gives a scope's outcomes if it passed among those that were offered in the same turn of the event loop. */
export type ExampleBatch = (work: Work, scope: ScopeRun) => Promise<StepResult[] | undefined>

export function startBatch(): ExampleBatch {
  const offered: ScopeRun[] = []
  let key: unknown
  return async (work, scope) => {
    if (!scope.steps.every(suitsThread)) return undefined
    const position = offered.push(scope) - 1
    await nextTurn()
    if (offered.length < FEWEST) return undefined
    const passed = await work.memo((key ??= ['examples together', digest(offered)]), (own) =>
      runTogether(own, offered),
    )
    return passed[position] ? scope.steps.map(() => ({ failures: [], output: '' })) : undefined
  }
}
