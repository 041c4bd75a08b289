// A part of the benchmark: some contenders, and the rows that compare them.
import type { Major } from './install.ts'
import { inTurn, type Sample } from './measure.ts'
import type { Result } from './targets.ts'

export interface Bench {
  /** The folder in which this checkout is installed. */
  home: string
  major: Major
  /** The same for the checkout that `--against` names. */
  other?: string
}

/** Sets its site up, which is not measured, and returns what is. */
export type Contender = () => Promise<() => Promise<Sample>>

export interface Row {
  work: string
  /** The contenders that it needs, whose medians `value` gets in this order. */
  of: string[]
  value(...samples: Sample[]): number
  /** The most that the value should be. */
  target?: number
}

export interface Part {
  contenders: Record<string, Contender>
  rows: Record<string, Row>
  /** Says what the contenders that ran have written, and throws if they cannot be compared. */
  after?(samples: Record<string, Sample>): void
}

export const timeRatio = (a: Sample, b: Sample) => a.seconds / b.seconds
export const memoryRatio = (a: Sample, b: Sample) => a.megabytes / b.megabytes
export const peakGigabytes = ({ megabytes }: Sample) => megabytes / 1024

/** Runs only the contenders that these rows need. With no rounds, it only sets them up. */
export async function runPart({ contenders, after }: Part, rows: Row[], rounds: number): Promise<Result[]> {
  const runs: Record<string, () => Promise<Sample>> = {}
  for (const [name, setUp] of Object.entries(contenders))
    if (rows.some(({ of }) => of.includes(name))) runs[name] = await setUp()
  if (rounds === 0) return []
  const samples = await inTurn(rounds, runs)
  after?.(samples)
  return rows.map(({ work, of, value, target }) => {
    const taken = of.map((name) => samples[name])
    return { work, target, value: value(...taken), bound: taken.some(({ bound }) => bound) }
  })
}
