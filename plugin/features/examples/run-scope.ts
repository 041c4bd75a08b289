// Runs one scope in a process of its own. A step that ends the process is left out of another run.
import { projectModules } from '../../languages/typescript/modules.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import { refuseUnloadable } from '../../core/process/loadable.ts'
import type { ProcessResult } from '../../core/process/process.ts'
import { outputEnd } from '../../core/terminal/terminal.ts'
import type { Journal, StepResult } from './journal.ts'
import type { CompiledStep, ExampleFailure, ScopeRun } from './protocol.ts'
import { compileSteps, runSteps, secondsForStep } from './run-steps.ts'

/** What Python's faulthandler prints as it ends the process. */
const PYTHON_TIMEOUT = /Timeout \([\d:.]+\)!\nThread /

function whyEnded(
  { status, exceeded }: ProcessResult,
  journal: Journal,
  seconds: number,
): Omit<ExampleFailure, 'line'> {
  if (exceeded?.limit === 'output')
    return {
      message: `the example ${exceeded.description}`,
      hint: 'print less, or raise the option "commands.maxOutput"',
    }
  const printed = journal.outcomes[journal.last!.step]!.output
  if (exceeded || journal.end === 'timeout' || PYTHON_TIMEOUT.test(printed))
    return {
      message: `the example did not end within ${seconds} s`,
      hint: 'make it end, or raise the option "doctest.timeout"',
    }
  return {
    message: `the example ended its process with status ${status}${printed && `:\n${outputEnd(printed)}`}`,
    hint: 'an example must run to its end; show a program that exits with command-output',
  }
}

/** The outcome of each step. */
export async function runScope(work: Work, { steps, ambient }: ScopeRun): Promise<StepResult[]> {
  const leftOut = new Map<number, StepResult>()
  const compiled: CompiledStep[] = []
  for (const [index, step] of (await compileSteps(work, steps)).entries()) {
    if ('index' in step) compiled.push(step)
    else leftOut.set(index, { failures: [step], output: '' })
  }

  for (;;) {
    const remaining = compiled.filter(({ index }) => !leftOut.has(index))
    if (remaining.length === 0) return steps.map((_, index) => leftOut.get(index)!)
    const { result, journal } = await runSteps(work, [{ ambient, steps: remaining }], steps.length)
    const { outcomes, last, end, used, importFailed } = journal
    if (!last || (importFailed && outcomes.some(({ failures }) => failures.length > 0)))
      refuseUnloadable(work, last ? used : [...projectModules(work).values()])
    if (end === 'done' && !result.exceeded)
      return outcomes.map((outcome, index) => leftOut.get(index) ?? outcome)
    if (!last) throw new Problem(`examples cannot start:\n${outputEnd(result.output)}`, 'fix what it reports')
    const failure = { line: last.line, ...whyEnded(result, journal, secondsForStep(work.project)) }
    leftOut.set(last.step, { failures: [...outcomes[last.step]!.failures, failure], output: '' })
  }
}
