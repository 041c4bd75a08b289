// The verdict on an object from what it says of itself. `Contract` gives the rules.
import type {
  CallContract,
  Contract,
  DefaultContract,
  ParameterContract,
  ValueContract,
} from '../../core/links/contract.ts'
import { breaking, code, codeList, compatible, unknown, verdictOf, type Finding } from './model.ts'
import { notHeld, unformatted } from './written-types.ts'

type Flow = Contract['flow']

const missingFrom = (others: string[] = [], items: string[] = []): string[] =>
  items.filter((item) => !others.includes(item))

/** A value can now be fewer things, or more. Whom that harms depends on who supplies it. */
function judgeRange(flow: Flow, change: 'fewer' | 'more', reason: string): Finding {
  const harmed = change === 'fewer' ? 'in' : 'out'
  if (flow) return flow === harmed ? breaking(reason) : compatible(reason)
  return unknown(`${reason}, which breaks code that ${harmed === 'in' ? 'supplies' : 'reads'} it`)
}

function judgeValues(flow: Flow, subject: string, lost: string[], gained: string[]): Finding[] {
  const [fewer, more] =
    flow === 'in' ? ['no longer accepts', 'now accepts'] : ['can no longer be', 'may now be']
  return [
    ...(lost.length > 0 ? [judgeRange(flow, 'fewer', `${subject} ${fewer} ${codeList(lost)}`)] : []),
    ...(gained.length > 0 ? [judgeRange(flow, 'more', `${subject} ${more} ${codeList(gained)}`)] : []),
  ]
}

function judgeType(flow: Flow, subject: string, before?: string, after?: string): Finding[] {
  if (before === undefined && after === undefined) return []
  if (before === undefined) return [unknown(`${subject} now has the type ${code(after!)}`)]
  if (after === undefined) return [unknown(`${subject} no longer has the type ${code(before)}`)]
  const [lost, gained] = [notHeld(before, after), notHeld(after, before)]
  const harmful = flow === 'in' ? [lost] : flow === 'out' ? [gained] : [lost, gained]
  if (harmful.some(({ members, isCertain }) => members.length > 0 && !isCertain))
    return [unknown(`${subject} was ${code(before)} and is now ${code(after)}`)]
  const isReplaced = !flow && lost.members.length > 0 && gained.members.length > 0
  if (isReplaced) return [breaking(`${subject} was ${code(before)} and is now ${code(after)}`)]
  return judgeValues(flow, subject, lost.members, gained.members)
}

function judgeChoices(flow: Flow, subject: string, before?: string[], after?: string[]): Finding[] {
  if (before && after)
    return judgeValues(flow, subject, missingFrom(after, before), missingFrom(before, after))
  if (after) return [judgeRange(flow, 'fewer', `${subject} is now limited to ${codeList(after)}`)]
  return before ? [judgeRange(flow, 'more', `${subject} is no longer limited to ${codeList(before)}`)] : []
}

function judgeDefault(subject: string, before: ValueContract, after: ValueContract): Finding[] {
  const [old, now] = [before, after].map((it: DefaultContract) => it.default ?? it.defaultExpression)
  if (before.required || after.required || old === now) return []
  if (old === undefined)
    return [unknown(`${subject} now has the default ${code(now!)}, and stated none before`)]
  if (now === undefined) return [unknown(`${subject} no longer states the default ${code(old)}`)]
  if (unformatted(old) === unformatted(now)) return []
  const judge = before.default !== undefined && after.default !== undefined ? breaking : unknown
  return [judge(`${subject} now defaults to ${code(now)}, not ${code(old)}`)]
}

function judgeValue(flow: Flow, subject: string, before: ValueContract, after: ValueContract): Finding[] {
  const required = flow === 'out' ? 'is now always there' : 'is now required'
  const optional = flow === 'out' ? 'may now be missing' : 'is now optional'
  return [
    ...(after.required && !before.required ? [judgeRange(flow, 'fewer', `${subject} ${required}`)] : []),
    ...(before.required && !after.required ? [judgeRange(flow, 'more', `${subject} ${optional}`)] : []),
    ...judgeType(flow, subject, before.type, after.type),
    ...judgeChoices(flow, subject, before.choices, after.choices),
    ...judgeDefault(subject, before, after),
  ]
}

const positional = ({ parameters }: CallContract): ParameterContract[] =>
  parameters.filter(({ keyword }) => keyword !== 'only')

/** The parameter that now gets what callers gave for `old`. */
function successor(old: ParameterContract, before: CallContract, after: CallContract) {
  if (old.keyword !== 'only')
    return positional(after)[positional(before).indexOf(old)] ?? positional(after).find(({ rest }) => rest)
  const named = after.parameters.find(({ name, keyword }) => keyword && name === old.name)
  return named ?? after.parameters.find(({ rest, keyword }) => rest && keyword === 'only')
}

function judgeCall(before: CallContract, after: CallContract): Finding[] {
  const successors = before.parameters.map((old) => successor(old, before, after))
  const kept = before.parameters.flatMap((old, index) => {
    const now = successors[index]
    const subject = `parameter ${code(old.name)}`
    const namesake = after.parameters.find(({ name, keyword }) => keyword && name === old.name)
    if (namesake && namesake !== now) return breaking(`${subject} can no longer be given in its old place`)
    if (!now) return breaking(`${subject} was removed`)
    if (old.rest && !now.rest) return breaking(`${subject} no longer takes any number of values`)
    if (old.keyword && !old.rest && !namesake)
      return breaking(`${subject} can no longer be given by that name`)
    return judgeValue('in', `parameter ${code(now.name)}`, old, now)
  })
  const added = after.parameters
    .filter((now) => !successors.includes(now))
    .map(({ name, required }) =>
      required
        ? breaking(`parameter ${code(name)} is new and required`)
        : compatible(`parameter ${code(name)} is new and optional`),
    )
  const hadResult = !/^(?:void|None)$/.test(before.returns ?? '')
  const result = judgeType('out', 'the result', before.returns, after.returns)
  return [...kept, ...added, ...(hadResult ? result : result.map(({ reason }) => compatible(reason)))]
}

function judgeCalls(before: CallContract[] = [], after: CallContract[] = []): Finding[] {
  if (before.length > 0 && after.length === 0) return [breaking('it can no longer be called')]
  if (before.length === 1 && after.length === 1) return judgeCall(before[0]!, after[0]!)
  const kept = before.flatMap((old, index) => {
    const attempts = after.map((now) => judgeCall(old, now)).sort((a, b) => a.length - b.length)
    const best = (verdict: string) => attempts.find((found) => verdictOf(found).verdict === verdict)
    return (
      best('compatible') ??
      best('unknown') ??
      breaking(`no overload takes the place of overload ${index + 1}`)
    )
  })
  return after.length > before.length ? [...kept, compatible('it has a new overload')] : kept
}

function judgeNames(what: string, before?: string[], after?: string[]): Finding[] {
  const [lost, gained] = [missingFrom(after, before), missingFrom(before, after)]
  return [
    ...(lost.length > 0 ? [breaking(`it can no longer be ${what} ${codeList(lost)}`)] : []),
    ...(gained.length > 0 ? [compatible(`it can now be ${what} ${codeList(gained)}`)] : []),
  ]
}

const VALUE_WORDS = { none: 'takes no value', optional: 'may take a value', required: 'needs a value' }

function judgeUsage(before: Contract, after: Contract): Finding[] {
  const ability = (had: boolean | undefined, has: boolean | undefined, words: string): Finding[] =>
    !had === !has ? [] : [has ? compatible(`it now ${words}`) : breaking(`it no longer ${words}`)]
  const [was, is] = [before.value, after.value]
  // A flag that may now take a value can swallow the argument that follows it.
  const judgeNewValue = is !== 'optional' ? breaking : was === 'none' ? unknown : compatible
  return [
    ...judgeNames('written', before.spellings, after.spellings),
    ...judgeNames('set by', before.variables, after.variables),
    ...ability(before.repeatable, after.repeatable, 'takes several values'),
    ...ability(before.isDefault, after.isDefault, 'runs by default'),
    ...(was && is && was !== is ? [judgeNewValue(`it now ${VALUE_WORDS[is]}`)] : []),
    ...(before.position === after.position ? [] : [breaking('it has moved to another position')]),
  ]
}

const judgeOptionDefaults = (before: Contract, after: Contract): Finding[] =>
  Object.entries(before.optionDefaults ?? {}).flatMap(([name, old]) => {
    const now = after.optionDefaults?.[name]
    return now ? judgeDefault(`option ${code(name)}`, old, now) : []
  })

/** What a compiler does not see: the defaults that both sides state. */
export function judgeDefaults(before: Contract, after: Contract): Finding[] {
  const states = (value?: ValueContract): boolean =>
    (value?.default ?? value?.defaultExpression) !== undefined
  const both = (subject: string, old: ValueContract, now?: ValueContract): Finding[] =>
    states(old) && states(now) ? judgeDefault(subject, old, now!) : []
  const calls = before.calls?.length === after.calls?.length ? (before.calls ?? []) : []
  const parameters = calls.flatMap((call, overload) =>
    after.calls![overload]!.parameters.flatMap((now, index) =>
      both(`parameter ${code(now.name)}`, call.parameters[index] ?? {}, now),
    ),
  )
  return [...both('it', before, after), ...parameters, ...judgeOptionDefaults(before, after)]
}

export function judgeContract(before: Contract, after: Contract): Finding[] {
  const isRedeclared = unformatted(before.declaration ?? '') !== unformatted(after.declaration ?? '')
  return [
    ...judgeValue(before.flow === after.flow ? after.flow : undefined, 'it', before, after),
    ...judgeCalls(before.calls, after.calls),
    ...judgeUsage(before, after),
    ...judgeOptionDefaults(before, after),
    ...(isRedeclared ? [unknown('its declaration has changed')] : []),
  ]
}
