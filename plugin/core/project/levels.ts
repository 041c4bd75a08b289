// The `diagnostics` option.
import picomatch from 'picomatch'
import { CODES, directiveCode, type DiagnosticCode } from './codes.ts'
import type { DiagnosticLevel } from './options.ts'
import { isInside, relativePath } from './paths.ts'
import { Problem, didYouMean, type Diagnostic } from './problem.ts'
import type { Project } from './project.ts'

export const codeOf = ({ code, severity }: Diagnostic): DiagnosticCode => code ?? `other-${severity}`

/** A glob may start where messages start the file's path, and need not climb out of the root with `../`. */
function namesOf({ root, srcDir }: Project, file: string): string[] {
  const fromRoot = relativePath(root, file)
  const fromDocs = isInside(srcDir, file) && file.endsWith('.md') ? [relativePath(srcDir, file)] : []
  return [...fromDocs, fromRoot, fromRoot.replace(/^(\.\.\/)+/, '')]
}

function levelOf(project: Project, diagnostic: Diagnostic): DiagnosticLevel | undefined {
  const { diagnostics: levels = {} } = project.options
  const code = codeOf(diagnostic)
  const setting = Object.hasOwn(levels, code) ? levels[code] : undefined
  if (typeof setting !== 'object') return setting
  const names = namesOf(project, diagnostic.file)
  return Object.entries(setting).findLast(([glob]) =>
    names.some((name) => picomatch.isMatch(name, glob, { dot: true })),
  )?.[1]
}

/** The diagnostic with its code and at the level that the site asks for, or nothing if it is turned off. */
export function atSiteLevel(project: Project, diagnostic: Diagnostic): Diagnostic[] {
  const severity = levelOf(project, diagnostic) ?? diagnostic.severity
  return severity === 'off' ? [] : [{ ...diagnostic, code: codeOf(diagnostic), severity }]
}

/** Throws if the option names a code that no diagnostic can have. */
export function checkLevels({ options }: Pick<Project, 'options'>, directives: Iterable<string>): void {
  const known = [
    ...Object.keys(CODES),
    ...[...directives].flatMap((name) => [directiveCode(name, 'error'), directiveCode(name, 'warning')]),
  ]
  const unknown = Object.keys(options.diagnostics ?? {}).find((code) => !known.includes(code))
  if (unknown === undefined) return
  throw new Problem(
    `option "diagnostics" names an unknown code, "${unknown}"`,
    didYouMean(unknown, known) ?? 'a code is the word in brackets at the end of a message',
  )
}
