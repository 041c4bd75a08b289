// Starts a reference whose pages follow the code: an entry in `.vitepress/apidoc.json`, and its first pages.
import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { expandGlob } from '../core/project/dependencies.ts'
import { relativePath } from '../core/project/paths.ts'
import { Problem } from '../core/project/problem.ts'
import type { Work } from '../core/project/work.ts'
import { inTheWay, planFolders } from '../features/api/pages/generate-pages.ts'
import {
  readSettings,
  settingsFile,
  settingsText,
  type ReferenceSettings,
} from '../features/api/pages/settings.ts'
import { writePages } from '../features/api/pages/write-pages.ts'
import { projectModules, type Module } from '../languages/typescript/modules.ts'
import { isCode } from '../languages/typescript/package-entries.ts'

/** A path or a glob as the settings hold it. It starts at their file, so it does not depend on the `root` option. */
export const settingsPath = ({ project }: Work, file: string): string =>
  relativePath(path.dirname(settingsFile(project.siteRoot)), file).replace(/^(?!\.\.\/)/, './')

export const settingsName = (work: Work, { name, file }: Module): string =>
  isCode(name) && !projectModules(work).has(name) && work.project.owns(file) ? settingsPath(work, file) : name

export const pagesUnder = (folder: string): string[] => expandGlob({ folder, patterns: ['**/*.md'] })

export const sidebarLine = (folder: string): string => `apiSidebar('${path.posix.join('/', folder, '/')}')`

/** Returns what to tell the author. */
export async function startReference(
  work: Work,
  folder: string,
  settings: ReferenceSettings,
  { force, dryRun }: { force?: boolean; dryRun?: boolean },
): Promise<string[]> {
  const { siteRoot, srcDir } = work.project
  const shown = (file: string): string => relativePath(process.cwd(), file)
  const file = settingsFile(siteRoot)
  const before = readSettings(file)
  const all = { ...before, [folder]: settings }
  const isSame = settingsText(all) === settingsText(before)
  if (folder in before && !isSame && !force)
    throw new Problem(
      `${shown(file)} has other settings for "${folder}"`,
      'edit them, or add --force to replace them',
    )

  const folders = await planFolders(work, all)
  const own = [...(await planFolders(work, { [folder]: settings }))]
  if (dryRun)
    return [file, ...own.flatMap(([, pages]) => [...pages.keys()])].map(
      (each) => `would write ${shown(each)}`,
    )

  if (!isSame) writeFileSync(file, settingsText(all))
  const { foreign } = writePages(srcDir, folders, [...new Set([...folders.keys()].flatMap(pagesUnder))])
  return [
    `${isSame ? 'kept' : 'wrote'} ${shown(file)}, which is the file to commit`,
    ...own.map(
      ([each, pages]) => `${shown(each)} has ${pages.size} pages, which follow the code and stay out of git`,
    ),
    ...inTheWay(srcDir, foreign).map(({ message, hint }) => `${message}: ${hint}`),
    `to list them in a sidebar of your own: ${sidebarLine(folder)}`,
  ]
}
