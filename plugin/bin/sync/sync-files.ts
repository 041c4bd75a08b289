import { realpathSync, writeFileSync } from 'node:fs'
import { createPatch } from 'diff'
import { normalName } from '../../core/directives/directive.ts'
import { isFile, relativePath } from '../../core/project/paths.ts'
import { Problem, diagnose, didYouMean, withHint, type Diagnostic } from '../../core/project/problem.ts'
import { decodeText, readBytes } from '../../core/project/text-file.ts'
import { diagnosticKey, fails, formatDiagnostic } from '../../engine/diagnostics.ts'
import { builtInDirectives } from '../../features/index.ts'
import { asPage, markedParts, type MarkedPart } from '../../languages/markdown/marked-regions.ts'
import { openFiles, type OpenedFiles } from '../../vitepress/markdown/open-files.ts'
import { fillRegions } from './fill-regions.ts'
import { writeRegions } from './write-regions.ts'

export interface SyncOptions {
  check?: boolean
  docs?: string
  siteUrl?: string
  strict?: boolean
}

const nameOf = (file: string): string => relativePath(process.cwd(), file)

/** Files are named from the current folder, as they were in the call. */
const print = (diagnostic: Diagnostic): void =>
  console.error(formatDiagnostic({ root: process.cwd(), srcDir: process.cwd() }, diagnostic))

/** What is wrong in one file, or in the comments that it shows. The site's own faults are for `check`. */
function diagnosticsOf({ site, pages }: OpenedFiles, file: string, parts: MarkedPart[]): Diagnostic[] {
  const unknown = parts.flatMap((part) => {
    const name = part.type === 'region' && part.directive[0]!.split(/\s/, 1)[0]!
    if (!name || site.isDirective(normalName(name))) return []
    const hint =
      didYouMean(
        name,
        builtInDirectives.map((directive) => directive.name),
      ) ?? 'start with its name, with no ":::"'
    return diagnose(new Problem(`unknown directive "${name}"`, hint), { file, line: part.line + 1 })
  })
  const onPage = new Set(site.views.get(pages.get(file)!.path)!.diagnostics.map(diagnosticKey))
  const isRepeat = ({ line }: Diagnostic): boolean => unknown.some((found) => found.line === line)
  return [
    ...unknown,
    ...site.diagnostics.filter((found) =>
      found.file === file ? !isRepeat(found) : onPage.has(diagnosticKey(found)),
    ),
  ]
}

/** Says whether all is well. A file with an error is left as it was, and the others are still done. */
export async function syncFiles(names: string[], options: SyncOptions): Promise<boolean> {
  const missing = names.find((name) => !isFile(name))
  if (missing) throw new Problem(`no file "${missing}"`, 'name the Markdown files to fill')
  let isWell = true
  function attempt(file: string, task: () => boolean | void): void {
    try {
      if (task() === false) isWell = false
    } catch (error) {
      print(diagnose(error, { file, line: 1 }))
      isWell = false
    }
  }

  const originals = new Map<string, Buffer>()
  const files = new Map<string, MarkedPart[]>()
  for (const file of new Set(names.map((name) => realpathSync(name)))) {
    attempt(file, () => {
      originals.set(file, readBytes(file))
      files.set(file, markedParts(decodeText(originals.get(file)!), file))
    })
  }
  if (files.size === 0) return isWell

  const opened = await openFiles(
    new Map([...files].map(([file, parts]) => [file, asPage(parts)])),
    options.docs,
  )
  try {
    await opened.site.update()
    const siteUrl = options.siteUrl?.replace(/\/*$/, '/') ?? opened.siteUrl
    for (const [file, regions] of writeRegions(opened, files, siteUrl)) {
      const diagnostics = diagnosticsOf(opened, file, files.get(file)!)
      diagnostics.forEach(print)
      // Output that a failed command printed is no more to be written than an error.
      const hasFailed =
        fails(diagnostics, options.strict || opened.site.project.options.strict) ||
        diagnostics.some(({ code }) => code === 'unexpected-exit-status')
      const before = originals.get(file)!
      attempt(
        file,
        () => !hasFailed && writeOrCompare(file, before, fillRegions(file, before, regions), options),
      )
    }
  } finally {
    opened.close()
  }
  return isWell
}

/** Writes the new bytes, or with `check` says how they differ. Says whether the file is then up to date. */
function writeOrCompare(file: string, before: Buffer, after: Buffer, { check }: SyncOptions): boolean {
  const name = nameOf(file)
  if (before.equals(after)) console.log(`${name} is up to date`)
  else if (check) {
    console.log(
      createPatch(name, decodeText(before), decodeText(after))
        .replace(/^[^]*?(?=^---)/m, '')
        .trimEnd(),
    )
    console.error(withHint(`${name} is stale`, `run "lockstep sync ${name}"`))
    return false
  } else {
    if (!readBytes(file).equals(before))
      throw new Problem('this file was changed while its directives ran', 'run sync again')
    writeFileSync(file, after)
    console.log(`Updated ${name}`)
  }
  return true
}
