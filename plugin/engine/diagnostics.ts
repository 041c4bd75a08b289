import { isInside, relativePath } from '../core/project/paths.ts'
import type { Diagnostic, Location } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'

/** A page is named from the docs source folder, and any other file from the project's root. */
export function placeOf({ srcDir, root }: Project, { file, line }: Location): string {
  return `${relativePath(isInside(srcDir, file) && file.endsWith('.md') ? srcDir : root, file)}:${line}`
}

export function formatDiagnostic(project: Project, diagnostic: Diagnostic): string {
  const { severity, message, hint } = diagnostic
  return `${placeOf(project, diagnostic)}: ${severity}: ${message}${hint ? `\n  hint: ${hint}` : ''}`
}

/** Each diagnostic once, though a comment or an included file may be on many pages, by file and line. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const byText = new Map(
    diagnostics.map((found) => [[found.file, found.line, found.message].join('\n'), found]),
  )
  return [...byText.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1))
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** Such as `2 errors, 1 warning`. */
export function tally(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`
}

export const fails = (diagnostics: Diagnostic[], strict = false): boolean =>
  diagnostics.some(({ severity }) => strict || severity === 'error')
