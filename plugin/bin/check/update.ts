// `lockstep check --update`: writes the actual results in place of the claims that do not hold.
import { readFileSync, realpathSync, writeFileSync } from 'node:fs'
import type { ExampleDiagnostic, Rewrite } from '../../features/examples/rewrites.ts'
import { groupBy } from '../../core/group-by.ts'
import { Problem, messageOf, type Diagnostic, type Location } from '../../core/project/problem.ts'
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
  /** What the file should hold now. */
  bytes: Buffer
  written: Written[]
}

function rewritesByFile({ diagnostics }: Site): Rewrite[][] {
  const rewrites = (diagnostics as ExampleDiagnostic[]).flatMap(({ rewrite }) => rewrite ?? [])
  // Two paths may lead to one file.
  return [...groupBy(rewrites, ({ file }) => realpathSync(file)).values()]
}

/** Applies `rewrites` to the original, unless the file has been edited since it held `bytes`. */
function write({ file, original, bytes: before }: FileUpdate, rewrites: Rewrite[]): FileUpdate {
  const { bytes, written } = rewriteFile(original, rewrites)
  if (!before.equals(readFileSync(file)))
    throw new Problem('it was changed while its examples ran', 'check the results in it, and run this again')
  if (!bytes.equals(before)) writeFileSync(file, bytes)
  return { file, original, bytes, written }
}

/**
 * Leaves the site up to date. What was written is tested in turn, and taken back if it fails: a random number does,
 * and so does a result that differs between two pages that include it.
 */
export async function updateClaims(site: Site): Promise<Updated> {
  const diagnostics: Diagnostic[] = []
  function attempt({ file, line }: Location, task: () => FileUpdate): FileUpdate[] {
    try {
      return [task()]
    } catch (error) {
      const message = `cannot update this file: ${messageOf(error)}`
      const hint = error instanceof Problem ? error.hint : 'check its permissions'
      diagnostics.push({ severity: 'error', code: 'update-failed', file, line, message, hint })
      return []
    }
  }

  const files = rewritesByFile(site).flatMap((rewrites) =>
    attempt(rewrites[0]!, () => {
      const { file } = rewrites[0]!
      const original = readFileSync(file)
      return write({ file, original, bytes: original, written: [] }, rewrites)
    }),
  )
  await site.update(files.map(({ file }) => file))

  const takenBack: string[] = []
  const kept = files.flatMap((update) => {
    const { file, written } = update
    const errors = site.diagnostics.filter(
      (found) => found.file === file && (found.severity === 'error' || found.code === 'failed-example'),
    )
    const holding = written.filter(
      ({ line, lastLine }) => !errors.some((error) => error.line >= line && error.line <= lastLine),
    )
    if (holding.length === written.length) return update
    takenBack.push(file)
    const rewrites = holding.map(({ rewrite }) => rewrite)
    return attempt(written[0]!.rewrite, () => write(update, rewrites))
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
