import { groupBy } from '../core/group-by.ts'
import { codeOf } from '../core/project/levels.ts'
import { isInside, relativePath } from '../core/project/paths.ts'
import { withHint, type Diagnostic, type Location } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import { counted } from '../core/text/counted.ts'

type Folders = Pick<Project, 'srcDir' | 'root'>

/** A page is named from the docs source folder, and any other file from the project's root. */
export function placeOf({ srcDir, root }: Folders, { file, line }: Location): string {
  return `${relativePath(isInside(srcDir, file) && file.endsWith('.md') ? srcDir : root, file)}:${line}`
}

export function formatDiagnostic(project: Folders, diagnostic: Diagnostic): string {
  const { severity, hint } = diagnostic
  const message = diagnostic.message.replace(/$/m, () => ` [${codeOf(diagnostic)}]`)
  return withHint(`${placeOf(project, diagnostic)}: ${severity}: ${message}`, hint)
}

/** The same for two reports of one fault. */
export const diagnosticKey = ({ file, line, message }: Diagnostic): string => [file, line, message].join('\n')

/** Each diagnostic once, though a comment or an included file may be on many pages, by file and line. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const byText = new Map(diagnostics.map((found) => [diagnosticKey(found), found]))
  return [...byText.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1))
}

/** More than this many of one code are summed up. An error must be mended, so more of those are listed. */
const MOST_LISTED = { warning: 5, error: 20 }
const LISTED_BEFORE_SUM = { warning: 3, error: 10 }
const SUM_HINT = '--verbose lists them all, and the option "diagnostics" turns a code off'

export interface PrintedDiagnostic extends Pick<Diagnostic, 'severity'> {
  text: string
}

/** What to print: the first few of each kind, then a line for the rest of it. `verbose` lists all. */
export function listDiagnostics(project: Project, all: Diagnostic[], verbose = false): PrintedDiagnostic[] {
  const kinds = groupBy(all, (found) => `${found.severity} ${codeOf(found)}`)
  const rests = [...kinds.values()]
    .filter((kind) => !verbose && kind.length > MOST_LISTED[kind[0]!.severity])
    .map((kind) => kind.slice(LISTED_BEFORE_SUM[kind[0]!.severity]))
  const summed = new Set(rests.flat())
  const listed = all
    .filter((found) => !summed.has(found))
    .map((found) => ({ severity: found.severity, text: formatDiagnostic(project, found) }))
  const sums = rests.map((rest) => {
    const { severity } = rest[0]!
    const files = counted(new Set(rest.map(({ file }) => file)).size, 'file')
    const hint = rest === rests.at(-1) ? `\n  hint: ${SUM_HINT}` : ''
    return { severity, text: `${severity}: ${rest.length} more in ${files} [${codeOf(rest[0]!)}]${hint}` }
  })
  return [...listed, ...sums]
}

/** Such as `2 errors, 1 warning`. */
export function tally(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`
}

export const fails = (diagnostics: Diagnostic[], strict = false): boolean =>
  diagnostics.some(({ severity }) => strict || severity === 'error')
