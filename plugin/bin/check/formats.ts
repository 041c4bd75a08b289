// The ways to print a report.
import { relativePath } from '../../core/project/paths.ts'
import { counted } from '../../core/text/counted.ts'
import { fence } from '../../core/text/fence.ts'
import { listDiagnostics, placeOf, tally } from '../../engine/diagnostics.ts'
import { VERDICT_TITLES, titleOf as nameOf } from '../../features/changes/model.ts'
import { changesMarkdown, changesText } from './changes-report.ts'
import type { Report } from './check-site.ts'
import type { Coverage } from './coverage.ts'
import { list } from './layout.ts'

function coverageText({
  total,
  documented,
  percent,
  notShown,
  noComment,
  notUsed,
  deprecatedUses,
}: Coverage): string[] {
  return [
    ...list('Shown on no page', notShown.map(nameOf)),
    ...list('With no comment', noComment.map(nameOf)),
    ...list('Used in no guide', notUsed.map(nameOf)),
    ...list(
      'Guides that use something deprecated',
      deprecatedUses.map(({ url, uses }) => `${url}: ${uses.map(nameOf).join(', ')}`),
    ),
    `Coverage: ${percent}% (${documented} of ${total} exports are shown with a comment)`,
  ]
}

function updatesText({ project, updates }: Report): string[] {
  if (!updates) return []
  const signed = (sign: string, text: string): string => text && `\n${text.replace(/^/gm, `  ${sign} `)}`
  const items = updates.map(
    (update) => placeOf(project, update) + signed('-', update.before) + signed('+', update.after),
  )
  return items.length > 0 ? list('Updated', items) : ['Nothing was updated.']
}

/** Everything but the diagnostics, as paragraphs. */
function summaryOf(report: Report): string[] {
  const { project, coverage, changes, pages, diagnostics } = report
  return [
    ...updatesText(report),
    ...(changes ? changesText(project, changes) : []),
    ...(coverage ? coverageText(coverage) : []),
    `${counted(pages, 'page')} checked: ${tally(diagnostics)}`,
  ]
}

const failuresOf = ({ shortfall, refusal }: Report): string[] => [shortfall ?? [], refusal ?? []].flat()

function text(report: Report, verbose?: boolean): string {
  const { project, diagnostics } = report
  const found = listDiagnostics(project, diagnostics, verbose)
    .map(({ text }) => text)
    .join('\n')
  const failures = failuresOf(report).map((failure) => `error: ${failure}`)
  return [found, ...summaryOf(report), ...failures].filter(Boolean).join('\n\n')
}

/** With changes and nothing else to say, it holds those alone, and can stand as release notes. */
function markdown(report: Report, verbose?: boolean): string {
  const { project, changes, diagnostics, coverage, updates, refusal } = report
  const hasMore = !changes || diagnostics.length > 0 || coverage || updates || refusal
  return [
    ...(changes ? changesMarkdown(project, changes) : []),
    ...(hasMore ? ['## Docs check', fence(text({ ...report, changes: undefined }, verbose))] : []),
  ].join('\n\n')
}

function json({ ok, pages, diagnostics, coverage, shortfall, changes, refusal, updates }: Report): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  const counts = { pages, errors, warnings: diagnostics.length - errors }
  const listed = diagnostics.map(({ severity, code, file, line, message, hint }) => ({
    severity,
    code,
    file,
    line,
    message,
    hint,
  }))
  return JSON.stringify(
    {
      ok,
      ...counts,
      diagnostics: listed,
      coverage: coverage && { ...coverage, shortfall },
      changes: changes && { ...changes, refusal },
      updates,
    },
    (key, value: unknown) => (key === 'file' && value ? relativePath(process.cwd(), value as string) : value),
    2,
  )
}

/** A workflow command. GitHub finds a file from the root of the checkout. */
function annotation(level: string, message: string, file?: string, line?: number): string {
  const escape = (value: string, special: RegExp): string => value.replace(special, encodeURIComponent)
  const name = file && escape(relativePath(process.env.GITHUB_WORKSPACE || process.cwd(), file), /[%\r\n:,]/g)
  const place = name ? ` file=${name}${line ? `,line=${line}` : ''}` : ''
  return `::${level}${place}::${escape(message, /[%\r\n]/g)}`
}

function github(report: Report): string {
  const { diagnostics, changes } = report
  const toReview = (['changed', 'removed'] as const).flatMap((how) =>
    (changes?.[how] ?? []).flatMap((change) =>
      change.usedIn.map(({ url, file }) =>
        annotation(
          'notice',
          `${url} uses ${nameOf(change)}, which was ${how} (${VERDICT_TITLES[change.verdict].toLowerCase()}: ${change.reasons.join('; ')})`,
          file,
        ),
      ),
    ),
  )
  return [
    ...diagnostics.map(({ severity, code, message, hint, file, line }) =>
      annotation(
        severity,
        `${message}${code ? ` [${code}]` : ''}${hint ? `\nhint: ${hint}` : ''}`,
        file,
        line,
      ),
    ),
    ...toReview,
    ...failuresOf(report).map((failure) => annotation('error', failure)),
    ...summaryOf(report),
  ].join('\n')
}

export const FORMATS = { text, json, github, markdown }
