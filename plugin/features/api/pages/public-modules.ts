import path from 'node:path'
import { projectBins } from '../../../core/process/bins.ts'
import { readManifest } from '../../../core/project/manifest.ts'
import { findUp } from '../../../core/project/paths.ts'
import type { Work } from '../../../core/project/work.ts'
import { projectModules, type Module } from '../../../languages/typescript/modules.ts'

/** What follows the package's name in an import name. */
export const subpathOf = (name: string): string => name.replace(/^(@[^/]+\/)?[^/]+\/?/, '')

export const packageOf = (file: string): string => path.dirname(findUp('package.json', file) ?? file)

/** One module for each file that users are meant to import, the main ones first. */
export function publicModules(work: Work, binFiles = [...projectBins(work.project).values()]): Module[] {
  function isPublic({ name, file }: Module): boolean {
    const home = packageOf(file)
    const isPrivateWorkspace = home !== work.project.root && readManifest(home).private
    return !isPrivateWorkspace && !/(^|\/)(_|(internals?|private)(\/|$))/.test(subpathOf(name))
  }
  return [...projectModules(work)]
    .map(([name, file]) => ({ name, file }))
    .filter(isPublic)
    .sort((a, b) => Number(subpathOf(a.name) !== '') - Number(subpathOf(b.name) !== ''))
    .filter(({ file }, at, all) => all.findIndex((other) => other.file === file) === at)
    .filter(({ name, file }) => !subpathOf(name) || !binFiles.includes(file))
}

/** A module's folder in a reference of several: its subpath in the project's own package, or else its name. */
export function folderByName(name: string, projectName: string | undefined): string {
  const short = name.startsWith(`${projectName}/`) ? subpathOf(name) : name
  return short.replace(/[^\w/-]+/g, '-').replace(/^[-/]+/, '') || 'module'
}
