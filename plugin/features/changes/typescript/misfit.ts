// Why a value of one type cannot stand for another, and how to say that.
import { breaking, code, compatible, unknown, type Finding } from '../model.ts'

/** From a type to one inside it. */
export type Step =
  { to: 'parameter' | 'property' | 'type parameter'; name: string } | { to: 'result' | 'item' }

export interface Misfit {
  /** `required` and `gone` are about what the last step leads to. */
  problem: 'type' | 'required' | 'gone' | 'overload' | 'split' | 'unclear'
  /** Whether users supply the value, and do not receive it. */
  isSupplied: boolean
  path: Step[]
  /** The part of the value's type that does not fit, and the type that it has to fit. */
  source: string
  target: string
  /** The union that `source` is a part of. */
  whole?: string
}

export const isCertain = (misfits: Misfit[]): boolean =>
  misfits.some(({ problem }) => problem !== 'unclear' && problem !== 'split')

export const at = (step: Step, problem: Misfit['problem'], isSupplied: boolean): Misfit[] => [
  { problem, isSupplied, path: [step], source: '', target: '' },
]

export const inside = (step: Step, misfits: Misfit[]): Misfit[] =>
  misfits.map((misfit) => ({ ...misfit, path: [step, ...misfit.path] }))

function subjectOf(path: Step[]): string {
  const last = path.at(-1)
  if (!last) return 'it'
  const above =
    last.to === 'property' ? path.findLastIndex(({ to }) => to !== 'property') + 1 : path.length - 1
  const name = path.slice(above).flatMap((step) => ('name' in step ? step.name : []))
  const own =
    name.length > 0 ? `${last.to} ${code(name.join('.'))}` : last.to === 'item' ? 'an item' : 'the result'
  return above > 0 ? `${own} of ${subjectOf(path.slice(0, above))}` : own
}

const LONGEST_PART = 60

/** A misfit of the old release's users with the new release. */
export function harm({ problem, isSupplied, path, source, target, whole }: Misfit): Finding {
  const subject = subjectOf(path)
  const [was, is] = isSupplied ? [source, target] : [target, source]
  if (problem === 'unclear') {
    return unknown(
      was === is
        ? `${subject} is ${code(is)}, which rests on a type that has changed`
        : `${subject} was ${code(was)} and is now ${code(is)}`,
    )
  }
  if (problem === 'split')
    return unknown(`${subject} is now split into overloads, which may not take every mix of arguments`)
  if (problem === 'gone') return breaking(`${subject} was removed`)
  if (problem === 'overload')
    return breaking(
      `${subject} ${isSupplied ? 'must now have' : 'no longer has'} the overload ${code(target)}`,
    )
  if (problem === 'required')
    return breaking(`${subject} ${isSupplied ? 'is now required' : 'may now be missing'}`)
  if (source === target)
    return breaking(`${subject} is a ${code(source)} that is not compatible with the earlier one`)
  // An alias has the same name in both releases.
  const other = whole === target ? '' : `: it ${isSupplied ? 'takes' : 'was'} ${code(target)}`
  return breaking(`${subject} ${isSupplied ? 'no longer accepts' : 'may now be'} ${code(source)}${other}`)
}

/** A misfit of the new release's users with the old release: something that they have gained. */
export function gain({ problem, isSupplied, path, source, target, whole }: Misfit): Finding {
  const subject = subjectOf(path)
  const [was, is] = isSupplied ? [target, source] : [source, target]
  if (problem === 'unclear') return compatible(`${subject} was ${code(was)} and is now ${code(is)}`)
  if (problem === 'split') return compatible(`${subject} has one signature in place of several`)
  if (problem === 'gone') return compatible(`${subject} is new`)
  if (problem === 'overload')
    return compatible(`${subject} ${isSupplied ? 'no longer needs' : 'now has'} the overload ${code(target)}`)
  if (problem === 'required')
    return compatible(`${subject} ${isSupplied ? 'is no longer required' : 'is now always there'}`)
  if (!isSupplied)
    return compatible(
      whole === target ? `${subject} can no longer be ${code(source)}` : `${subject} is now ${code(target)}`,
    )
  const isLong = source.length > LONGEST_PART && whole !== undefined && whole !== target
  return compatible(`${subject} now accepts ${isLong ? `any ${code(whole)}` : code(source)}`)
}
