// Starting a process and loading a library take far longer than a comment's example does. So many comments are
// first tried in one process. Only a pass counts there, since one might fail by what another has left behind.
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Work } from '../project/work.ts'
import type { Outcome } from './journal.ts'
import type { ScopeRun } from './protocol.ts'
import { compileSteps, runSteps } from './run-steps.ts'

/** Fewer scopes than this each get a process at once. */
const FEWEST = 9
const MOST_IN_PROCESS = 100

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
  if (whole.length === 0) return []
  const { result, journal } = await runSteps(work, whole, stepCount)
  if (journal.end !== 'done' || result.exceeded) return []
  return runs.map((run) =>
    Boolean(run?.steps.every(({ index }) => journal.outcomes[index]!.faults.length === 0)),
  )
}

/** Gives a scope's outcomes if it passed among those that were offered in the same turn of the event loop. */
export type Gathering = (work: Work, scope: ScopeRun) => Promise<Outcome[] | undefined>

export function startGathering(): Gathering {
  const offered: ScopeRun[] = []
  return async (work, scope) => {
    // What these print is compared or shown, so nothing else may have touched it.
    if (
      scope.steps.some(({ language, form, printing }) => language === 'python' || form !== 'code' || printing)
    )
      return undefined
    const position = offered.push(scope) - 1
    await nextTurn()
    if (offered.length < FEWEST) return undefined
    const start = position - (position % MOST_IN_PROCESS)
    const group = offered.slice(start, start + MOST_IN_PROCESS)
    const passed = await work.memo(['examples together', group], (own) => runTogether(own, group))
    return passed[position - start] ? scope.steps.map(() => ({ faults: [], output: '' })) : undefined
  }
}
