// A command that writes a file that it also watches would start itself for ever. The system does not say who
// wrote a file, and the author may be editing it meanwhile, so this goes by when the file changes.
import { setTimeout as pause } from 'node:timers/promises'
import { dependsOn, expandGlob, type Dependencies } from './dependencies.ts'
import { versionOf } from './paths.ts'
import type { Work } from './work.ts'

/** A file that stays as it is for this long before a run, and changes during it, is probably the command's. */
const QUIET_MS = 500
/** So many runs in a row, and it is taken to be. */
const CONFIRMATIONS = 2
const PROGRAM = /\.(?:[cm]?[jt]sx?|py|sh)$/

/** What the last run of a command line showed. */
interface History {
  succeeded: boolean
  outputs: Set<string>
  /** Files that changed while it ran, by whoever's hand, with the confirmations so far. */
  suspects: Map<string, number>
}

interface Writes {
  histories: Map<string, History>
  /** Each output's version as the last command left it. Two commands may write one file. */
  left: Map<string, string>
  runs: WeakMap<Work, { candidates: Dependencies; before: Map<string, string>; outputs: Set<string> }[]>
}

const writes = (): Writes => ({ histories: new Map(), left: new Map(), runs: new WeakMap() })

const versionsOf = (files: Iterable<string>): Map<string, string> =>
  new Map([...files].map((file) => [file, versionOf(file)]))

const snapshot = ({ files, globs }: Dependencies): Map<string, string> =>
  versionsOf([...files, ...globs.flatMap(expandGlob)])

/**
 * To be called before `work` runs the command `line`, with the files that the command may read or write.
 * The function that it gives is to be called when the command has ended.
 */
export async function trackWrites(
  work: Work,
  line: string,
  candidates: Dependencies,
): Promise<(succeeded: boolean) => void> {
  const { histories, left, runs } = work.project.service(writes)
  const last = histories.get(line)
  const beforePause = versionsOf(last?.suspects.keys() ?? [])
  if (beforePause.size > 0) await pause(QUIET_MS)
  const before = snapshot(candidates)

  return (succeeded) => {
    const after = snapshot(candidates)
    const next: History = { succeeded, outputs: new Set(), suspects: new Map() }
    for (const file of new Set([...before.keys(), ...after.keys()])) {
      const [was, is] = [before.get(file) ?? '', after.get(file) ?? '']
      if (was === is) continue
      const confirmations = beforePause.get(file) === was ? last!.suspects.get(file)! + 1 : 0
      // A command that failed never got as far as its output, so the run that mends it counts as its first.
      const isFirstRun = !last || (!last.succeeded && succeeded && !PROGRAM.test(file))
      if (isFirstRun || was === '' || last.outputs.has(file) || confirmations >= CONFIRMATIONS) {
        next.outputs.add(file)
        left.set(file, is)
      } else next.suspects.set(file, confirmations)
    }
    histories.set(line, next)
    runs.set(work, [...(runs.get(work) ?? []), { candidates, before, outputs: next.outputs }])
  }
}

/** The files that the commands of `work` wrote. */
export function writtenBy(work: Work): Set<string> {
  return new Set((work.project.service(writes).runs.get(work) ?? []).flatMap(({ outputs }) => [...outputs]))
}

/** Whether news of a change to `file` only tells of what a command of `work` did. A later edit still counts. */
export function isOwnWrite(work: Work, file: string): boolean {
  const { left, runs } = work.project.service(writes)
  return (runs.get(work) ?? []).some(({ candidates, before, outputs }) => {
    if (outputs.has(file)) return versionOf(file) === left.get(file)
    // A temporary file, which came and went.
    return !before.get(file) && versionOf(file) === '' && dependsOn(candidates, file)
  })
}
