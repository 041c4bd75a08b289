// Reads the output of a process that ran examples back into what each step did.
import { plainOutput } from '../../core/terminal/terminal.ts'
import type { Event, ExampleFailure, StepLine } from './protocol.ts'

/** What a step did. */
export interface StepResult {
  failures: ExampleFailure[]
  output: string
  echo?: { text: string; raw?: string; thrown: boolean }
  /** It starts a scope that passed in a thread. */
  passed?: boolean
}

export interface Journal {
  outcomes: StepResult[]
  /** The files that were imported. */
  used: string[]
  importFailed?: boolean
  last?: StepLine
  end?: 'timeout' | 'done'
}

export function readJournal(output: string, mark: string, stepCount: number): Journal {
  const outcomes = Array.from({ length: stepCount }, (): StepResult => ({ failures: [], output: '' }))
  const journal: Journal = { outcomes, used: [] }
  let printing: StepResult | undefined
  for (const part of output.split(mark).slice(1)) {
    const lineEnd = part.indexOf('\n')
    if (lineEnd < 0) break
    const event = JSON.parse(part.slice(0, lineEnd)) as Event
    if (event.type === 'printing') printing = outcomes[event.step ?? -1]
    else if (event.type === 'at') journal.last = event
    else if (event.type === 'fault') outcomes[event.step]!.failures.push(event.fault)
    else if (event.type === 'echo') outcomes[event.step]!.echo = event
    else if (event.type === 'passed') outcomes[event.step]!.passed = true
    else if (event.type === 'used') journal.used.push(event.file)
    else if (event.type === 'import failed') journal.importFailed = true
    else journal.end = event.type
    if (printing) printing.output += part.slice(lineEnd + 1)
  }
  for (const outcome of outcomes) outcome.output = plainOutput(outcome.output)
  return journal
}
