// The changes in a report, as text and as Markdown.
import type { Location } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { counted } from '../../core/text/counted.ts'
import { fence } from '../../core/text/fence.ts'
import { VERDICTS, VERDICT_TITLES, code, diffOf, sentenceOf, titleOf } from '../../features/changes/model.ts'
import type { Changes, UsedChange } from './changes.ts'
import { allChanges } from './gate.ts'
import { indented, list } from './layout.ts'

const placeOf = (project: Project, { file, line }: Location): string => `${project.relative(file)}:${line}`

/** What was added or removed with the thing that it belongs to is not counted. */
const ownChanges = (changes: Changes): UsedChange[] => allChanges(changes).filter(({ partOf }) => !partOf)

function tallyOf(changes: Changes): string {
  const own = ownChanges(changes)
  if (own.length === 0) return 'Nothing was added, changed or removed.'
  const count = (verdict: string): number => own.filter((change) => change.verdict === verdict).length
  const counts = `${count('breaking')} breaking, ${count('compatible')} compatible`
  return `${counted(own.length, 'change')}: ${counts}${count('unknown') > 0 ? `, ${count('unknown')} that Lockstep cannot judge` : ''}.`
}

function examplesTally({ ref, examples }: Changes): string[] {
  if (!examples) return []
  const { passedBefore, failedBefore, failures } = examples
  if (passedBefore + failedBefore === 0) return [`${ref} has no tested examples.`]
  const others =
    failedBefore > 0 ? ` ${failedBefore} more fail with that release's own code too, and tell nothing.` : ''
  return [`Examples of ${ref}: ${passedBefore - failures.length} of ${passedBefore} still pass.${others}`]
}

function changeText(change: UsedChange): string {
  const { verdict, reasons, usedIn } = change
  const details = [
    `${VERDICT_TITLES[verdict].toLowerCase()}: ${reasons.join('; ')}`,
    diffOf(change),
    ...usedIn.map(({ url, title }) => `used in ${url}${title ? ` (${title})` : ''}`),
  ]
  return [titleOf(change), ...details.filter(Boolean).map((detail) => indented(detail))].join('\n')
}

/** As paragraphs. */
export function changesText(project: Project, changes: Changes): string[] {
  const { added, changed, removed, notCompared, examples, ref } = changes
  const failures = examples?.failures.map(
    (failure) => `${ref}:${placeOf(project, failure)}: ${failure.message}`,
  )
  return [
    ...list('Added', added.map(changeText)),
    ...list('Changed', changed.map(changeText)),
    ...list('Removed', removed.map(changeText)),
    ...list(
      'Not compared',
      notCompared.map(({ place, message }) => `${place}: ${message}`),
    ),
    ...list('Examples that now fail', failures ?? []),
    [tallyOf(changes), ...examplesTally(changes)].join('\n'),
  ]
}

const item = (line: string, block?: string | false): string =>
  `- ${line}${block ? `\n\n${indented(block)}\n` : ''}`

function changeMarkdown(change: UsedChange, showsModule: boolean): string {
  const { kind, name, module, alsoIn = [], how, verdict } = change
  const modules =
    showsModule && module && kind !== 'module' ? ` (${[module, ...alsoIn].map(code).join(', ')})` : ''
  const diff = how === 'changed' && verdict !== 'compatible' && diffOf(change)
  const sort = `${change.static ? 'static ' : ''}${/^[\p{L} -]+$/u.test(kind) ? kind : code(kind)}`
  return item(`${sort} ${code(name)}${modules}: ${sentenceOf(change)}`, diff && fence(diff, 'diff'))
}

/** As blocks, for a pull request or release notes. */
export function changesMarkdown(project: Project, changes: Changes): string[] {
  const { ref, notCompared, examples } = changes
  const own = ownChanges(changes)
  const showsModule = new Set(own.flatMap(({ module }) => module ?? [])).size > 1
  const section = (title: string, items: string[] = []): string[] =>
    items.length > 0 ? [`### ${title}`, items.join('\n').trimEnd()] : []
  const [breaking, ...milder] = VERDICTS.map((verdict) =>
    section(
      VERDICT_TITLES[verdict],
      own.filter((it) => it.verdict === verdict).map((it) => changeMarkdown(it, showsModule)),
    ),
  )
  const failures = examples?.failures.map((it) => item(code(placeOf(project, it)), fence(it.message)))
  return [
    ref ? `## Changes since ${code(ref)}` : '## Changes',
    [tallyOf(changes), ...examplesTally({ ...changes, ref: ref && code(ref) })].join(' '),
    ...breaking!,
    ...section('Examples that now fail', failures),
    ...section(
      'Not compared',
      notCompared.map(({ place, message }) => item(code(place), fence(message))),
    ),
    ...milder.flat(),
  ]
}
