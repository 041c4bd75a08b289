// What `::: changes` shows.
import {
  codeBlock,
  heading,
  inlineCode,
  item,
  label,
  link,
  list,
  node,
  paragraph,
  toNodes,
} from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import type { DirectiveCall } from '../../core/directives/directive.ts'
import { curate, parseCuratedBody, type Term } from '../../core/directives/terms.ts'
import { slug } from '../../core/links/ids.ts'
import { digest } from '../../core/project/digest.ts'
import { Problem, didYouMean } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import { compilerSettings } from '../../languages/typescript/workspace.ts'
import { compareRelease, surveySite } from './compare-release.ts'
import { VERDICTS, VERDICT_TITLES, diffOf, sentenceOf, type Change, type Comparison } from './model.ts'
import { findRevision, openRelease } from './release.ts'

type Call = DirectiveCall<{ 'no-compatible'?: true }>

/** Thrown so that the cache does not keep it: what mends a gap, such as an install, is no file that is watched. */
class Incomplete extends Error {
  readonly comparison: Comparison

  constructor(comparison: Comparison) {
    super('the comparison has gaps')
    this.comparison = comparison
  }
}

async function comparisonWith(work: Work, ref: string): Promise<Comparison> {
  const { project } = work
  const revision = await findRevision(project.root, ref)
  const shown = await surveySite(work)
  const { programs, commands } = project.options
  const key = ['changes', revision.commit, digest([[...shown], programs, commands]), compilerSettings(work)]
  try {
    return await work.cached(key, async (own) => {
      const release = await openRelease(project, revision)
      const comparison = await compareRelease(own, release, shown).finally(release.close)
      if (comparison.gaps.length > 0) throw new Incomplete(comparison)
      return comparison
    })
  } catch (error) {
    if (error instanceof Incomplete) return error.comparison
    throw error
  }
}

/** A term is a name in full, after its module and a colon if that is needed, or in parts that are nested. */
function matchTerms(call: Call, terms: Term[], changes: Change[]): Map<Change, Term[]> {
  const matched = new Map<Change, Term[]>()
  for (const term of terms) {
    const written = [' ', '.'].map((separator) => term.names.join(separator))
    const named = changes.filter(({ name, module, alsoIn = [] }) =>
      [name, ...[module, ...alsoIn].map((it) => `${it}:${name}`)].some((it) => written.includes(it)),
    )
    for (const change of named) matched.set(change, [...(matched.get(change) ?? []), term])
    const holdsOthers = terms.some(
      ({ names }) => names.length > term.names.length && term.names.every((name, at) => names[at] === name),
    )
    if (named.length > 0 || (holdsOthers && toNodes(term.content).length === 0)) continue
    const hint = didYouMean(
      written[0]!,
      changes.map(({ name }) => name),
    )
    call.error(
      new Problem(
        `"${written[0]}" has not changed since ${call.argument}`,
        hint ?? 'a term is the full name of a change that is listed; put other text above the first term',
        term.at,
      ),
    )
  }
  return matched
}

const CODE_SPAN = /(`+) ?(.*?[^`]) ?\1(?!`)/

/** The split gives text, the backticks, the code, text, and so on. */
const withCode = (text: string): Content =>
  text.split(CODE_SPAN).map((part, index) => [part, undefined, inlineCode(part)][index % 3])

function changeItem(change: Change, terms: Term[], showsModule: boolean): Content {
  const { name, kind, module, alsoIn = [], how } = change
  const title = how === 'removed' ? inlineCode(name) : link({ object: change }, inlineCode(name))
  const modules = showsModule && module && kind !== 'module' && ` (${[module, ...alsoIn].join(', ')})`
  const diff = how === 'changed' && change.verdict !== 'compatible' && diffOf(change)
  const head = [change.static && 'static ', label(kind), ' ', title, modules]
  const isReplaced = terms.some(({ mode }) => mode === 'replace')
  return item(
    paragraph(head, !isReplaced && [': ', withCode(sentenceOf(change))]),
    curate(diff && codeBlock({ text: diff, language: 'diff' }), terms),
  )
}

export async function upgradeGuide(call: Call): Promise<Content> {
  const ref = call.argument
  const { intro, terms } = parseCuratedBody(call)
  const { changes, gaps } = await comparisonWith(call, ref)
  for (const { place, message } of gaps) {
    const hint = 'install what that release needs, or name the source in a way that fits both releases'
    call.warn(
      new Problem(`what ${place} documents was not compared with ${ref}: ${message}`, hint).withCode(
        'changes-gap',
      ),
    )
  }
  const curated = matchTerms(call, terms, changes)
  const termsOf = (change: Change): Term[] => curated.get(change) ?? []
  const listed = changes.filter(
    (change) =>
      !termsOf(change).some(({ mode }) => mode === 'skip') &&
      (curated.has(change) ||
        !(change.partOf || (call.options['no-compatible'] && change.verdict === 'compatible'))),
  )
  const showsModule = new Set(changes.flatMap(({ module }) => module ?? [])).size > 1
  const sections = VERDICTS.map((verdict) => {
    const own = listed.filter((change) => change.verdict === verdict)
    const title = VERDICT_TITLES[verdict]
    return (
      own.length > 0 && [
        heading(0, slug(`${title} since ${ref}`), label(title)),
        list(own.map((change) => changeItem(change, termsOf(change), showsModule))),
      ]
    )
  })
  const places = [...new Set(gaps.map(({ place }) => place))]
  const gapNotice =
    gaps.length > 0 &&
    node(
      'notice',
      { tone: 'warning', title: label('Not compared') },
      list(places.map((it) => item(inlineCode(it)))),
    )
  const isEmpty = listed.length === 0 && gaps.length === 0
  return [intro, gapNotice, isEmpty ? paragraph(label('No changes to list.')) : sections]
}
