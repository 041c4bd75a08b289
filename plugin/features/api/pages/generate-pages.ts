// From `.vitepress/apidoc.json` to pages on disk.
import path from 'node:path'
import { relativePath } from '../../../core/project/paths.ts'
import { Problem, diagnose, type Diagnostic } from '../../../core/project/problem.ts'
import type { Work } from '../../../core/project/work.ts'
import { referenceModules } from './reference-modules.ts'
import { lineOf, readSettings, settingsFile, type ApidocSettings } from './settings.ts'
import { subjectPages } from './subject-pages.ts'
import { symbolPages } from './symbol-pages.ts'
import { writePages } from './write-pages.ts'

/** Absolute folder → absolute file → Markdown. Nothing is written. */
export async function planFolders(
  work: Work,
  all: ApidocSettings,
): Promise<Map<string, Map<string, string>>> {
  const folders = new Map<string, Map<string, string>>()
  const taken = new Set<string>()
  for (const [name, settings] of Object.entries(all)) {
    const modules = await referenceModules(work, settings)
    for (const folder of ['', ...(settings.locales ?? [])].map((locale) => path.join(locale, name))) {
      const pages =
        settings.pages === 'symbol'
          ? symbolPages(work, folder, modules, settings.typedoc ?? {})
          : subjectPages(work, folder, modules)
      const absolute = path.resolve(work.project.srcDir, folder)
      if (folders.has(absolute))
        throw new Problem(`two references are in the folder "${folder}"`, 'give each a folder of its own')
      const files = new Map(pages.map(({ file, content }) => [path.join(absolute, file), content]))
      for (const file of files.keys()) {
        const page = relativePath(work.project.srcDir, file)
        if (taken.has(page))
          throw new Problem(`two references have the page "${page}"`, 'move one out of the other')
        taken.add(page)
      }
      folders.set(absolute, files)
    }
  }
  return folders
}

/** One warning for all the pages that keep generated ones from being written. */
export function inTheWay(srcDir: string, foreign: string[]): Diagnostic[] {
  const [file] = foreign
  if (!file) return []
  const others = foreign.length > 1 ? `, and so are ${foreign.length - 1} more` : ''
  const message = `${relativePath(srcDir, file)} is in the place of an API page${others}`
  const hint = 'such a page does not follow the code; delete what TypeDoc wrote, and Lockstep writes its own'
  return [{ severity: 'warning', code: 'page-in-the-way', file, line: 1, message, hint }]
}

/** Brings the generated pages up to date. If they cannot be planned, those on disk stay. */
export async function generatePages(
  work: Work,
  existing: string[],
): Promise<{ changed: string[]; diagnostics: Diagnostic[] }> {
  const { siteRoot, srcDir } = work.project
  const file = settingsFile(siteRoot)
  try {
    const folders = await planFolders(work, readSettings(file))
    for (const pages of folders.values()) for (const page of pages.keys()) work.watch(page)
    const { changed, foreign } = writePages(srcDir, folders, existing)
    return { changed, diagnostics: inTheWay(srcDir, foreign) }
  } catch (error) {
    return {
      changed: [],
      diagnostics: [{ code: 'apidoc', ...diagnose(error, { file, line: lineOf(file, 'pages') }) }],
    }
  }
}
