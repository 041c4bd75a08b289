// `--fail-on`.
import { counted } from '../../core/text/counted.ts'
import type { Changes, UsedChange } from './changes.ts'

/** Each takes in those before it. */
export const GATES = ['removed', 'breaking', 'changed'] as const

export type Gate = (typeof GATES)[number]

export const allChanges = ({ removed, changed, added }: Changes): UsedChange[] => [
  ...removed,
  ...changed,
  ...added,
]

/** Why the changes do not pass a gate, if they do not. */
export function gateFailure(changes: Changes, gate: Gate): string | undefined {
  const stopped = allChanges(changes).filter(
    ({ how, verdict, partOf }) =>
      !partOf &&
      (how === 'removed' ||
        (gate !== 'removed' && verdict === 'breaking') ||
        (gate === 'changed' && (how === 'changed' || verdict === 'unknown'))),
  )
  const examples = gate === 'removed' ? 0 : (changes.examples?.failures.length ?? 0)
  const noun = { removed: 'removal', breaking: 'breaking change', changed: 'change' }[gate]
  const causes = [
    stopped.length > 0 && counted(stopped.length, noun),
    examples > 0 && counted(examples, 'failing example'),
  ]
  return causes.some(Boolean) ? `--fail-on ${gate} found ${causes.filter(Boolean).join(' and ')}` : undefined
}
