// `lockstep check --update`: writes the actual results in place of the claims that do not hold.
import { readFileSync, realpathSync, writeFileSync } from 'node:fs'
import type { ExampleDiagnostic, Rewrite } from '../../features/examples/rewrites.ts'
import { messageOf, type Diagnostic, type Location } from '../../core/project/problem.ts'
import type { Site } from '../../vitepress/open-site.ts'
import { replacedText, rewriteFile, type Written } from './rewrite-file.ts'

export interface Update extends Location {
  before: string
  after: string
}

export interface Updated {
  updates: Update[]
  /** Why a file could not be written. */
  diagnostics: Diagnostic[]
}

interface FileUpdate {
  file: string
  original: Buffer
  written: Written[]
}

function rewritesByFile({ diagnostics }: Site): Rewrite[][] {
  const files = new Map<string, Rewrite[]>()
  for (const { rewrite } of diagnostics as ExampleDiagnostic[]) {
    if (!rewrite) continue
    // Two paths may lead to one file.
    const file = realpathSync(rewrite.file)
    files.set(file, [...(files.get(file) ?? []), rewrite])
  }
  return [...files.values()]
}

function write(file: string, original: Buffer, rewrites: Rewrite[]): FileUpdate {
  const { bytes, written } = rewriteFile(original, rewrites)
  if (!bytes.equals(readFileSync(file))) writeFileSync(file, bytes)
  return { file, original, written }
}

/**
 * Leaves the site up to date. What was written is tested in turn, and taken back if it fails: a random number does,
 * and so does a result that differs between two pages that include it.
 */
export async function updateClaims(site: Site): Promise<Updated> {
  const diagnostics: Diagnostic[] = []
  const files = rewritesByFile(site).flatMap((rewrites) => {
    const { file, line } = rewrites[0]!
    try {
      return write(file, readFileSync(file), rewrites)
    } catch (error) {
      const message = `cannot update this file: ${messageOf(error)}`
      diagnostics.push({
        severity: 'error',
        code: 'update-failed',
        file,
        line,
        message,
        hint: 'check its permissions',
      })
      return []
    }
  })
  await site.update(files.map(({ file }) => file))

  const takenBack: string[] = []
  const kept = files.map((update) => {
    const { file, original, written } = update
    const errors = site.diagnostics.filter(
      (found) => found.file === file && (found.severity === 'error' || found.code === 'failed-example'),
    )
    const holding = written.filter(
      ({ line, lastLine }) => !errors.some((error) => error.line >= line && error.line <= lastLine),
    )
    if (holding.length === written.length) return update
    takenBack.push(file)
    return write(
      file,
      original,
      holding.map(({ rewrite }) => rewrite),
    )
  })
  await site.update(takenBack)

  const updates = kept.flatMap(({ file, written }) =>
    written.map(({ rewrite, line }) => {
      const [before, after] = [replacedText(rewrite), rewrite.text].map((text) => text.replace(/^\n+/, ''))
      return { file, line, before: before!, after: after! }
    }),
  )
  return { updates, diagnostics }
}
