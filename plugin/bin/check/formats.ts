// The three ways to print a report.
import { relativePath } from '../../core/project/paths.ts'
import type { ObjectIdentity } from '../../core/links/objects.ts'
import { listDiagnostics, placeOf, tally } from '../../engine/diagnostics.ts'
import type { Change, Changes } from './changes.ts'
import type { Report } from './check-site.ts'
import type { Coverage } from './coverage.ts'

const nameOf = ({ kind, name, module }: ObjectIdentity): string =>
  `${kind} ${name}${module && kind !== 'module' ? ` (${module})` : ''}`

const list = (title: string, items: string[]): string[] =>
  items.length === 0
    ? []
    : [[`${title} (${items.length}):`, ...items.map((item) => item.replace(/^/gm, '  '))].join('\n')]

function coverageText({ total, documented, percent, notShown, noComment, notUsed }: Coverage): string[] {
  return [
    ...list('Shown on no page', notShown.map(nameOf)),
    ...list('With no comment', noComment.map(nameOf)),
    ...list('Used in no guide', notUsed.map(nameOf)),
    `Coverage: ${percent}% (${documented} of ${total} exports are shown with a comment)`,
  ]
}

function changeText(change: Change): string {
  const { before, after, usedIn } = change
  return [
    nameOf(change),
    before?.replace(/^/gm, '  - '),
    after?.replace(/^/gm, '  + '),
    ...usedIn.map(({ url, title }) => `  used in ${url}${title ? ` (${title})` : ''}`),
  ]
    .filter(Boolean)
    .join('\n')
}

function changesText({ added, changed, removed }: Changes): string[] {
  const lists = [
    ...list('Added', added.map(changeText)),
    ...list('Changed', changed.map(changeText)),
    ...list('Removed', removed.map(changeText)),
  ]
  return lists.length > 0 ? lists : ['Nothing was added, changed or removed.']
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
  const { coverage, changes, pages, diagnostics } = report
  return [
    ...updatesText(report),
    ...(changes ? changesText(changes) : []),
    ...(coverage ? coverageText(coverage) : []),
    `${pages} ${pages === 1 ? 'page' : 'pages'} checked: ${tally(diagnostics)}`,
  ]
}

function text(report: Report, verbose?: boolean): string {
  const { project, diagnostics, shortfall } = report
  const found = listDiagnostics(project, diagnostics, verbose)
    .map(({ text }) => text)
    .join('\n')
  return [found, ...summaryOf(report), shortfall && `error: ${shortfall}`].filter(Boolean).join('\n\n')
}

function json({ ok, pages, diagnostics, coverage, shortfall, changes, updates }: Report): string {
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
      changes,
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
  const { diagnostics, changes, shortfall } = report
  const toReview = (['changed', 'removed'] as const).flatMap((how) =>
    (changes?.[how] ?? []).flatMap((change) =>
      change.usedIn.map(({ url, file }) =>
        annotation('notice', `${url} uses ${nameOf(change)}, which was ${how}`, file),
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
    ...(shortfall ? [annotation('error', shortfall)] : []),
    ...summaryOf(report),
  ].join('\n')
}

export const FORMATS = { text, json, github }
