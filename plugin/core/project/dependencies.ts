import path from 'node:path'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import { ancestors, editTime, isFile, isInside, relativePath } from './paths.ts'

/** Patterns that start at an absolute folder, which is kept apart since its name may look like a pattern. */
export interface Glob {
  folder: string
  patterns: string[]
}

/** The files that a result was made from. A file or folder that does not exist counts too: it may appear. */
export interface Dependencies {
  files: Set<string>
  globs: Glob[]
}

export const noDependencies = (): Dependencies => ({ files: new Set(), globs: [] })

const LOCKFILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb']

/** Stands for every installed package, for work that cannot tell which of them it used. */
export function lockfilesAbove(folder: string): string[] {
  return ancestors(folder)
    .filter((above) => isFile(path.join(above, 'package.json')))
    .flatMap((above) => LOCKFILES.map((name) => path.join(above, name)))
}

export function addDependencies(target: Dependencies, source: Dependencies): void {
  for (const file of source.files) target.files.add(file)
  target.globs.push(...source.globs.filter((glob) => !target.globs.includes(glob)))
}

export function expandGlob({ folder, patterns }: Glob): string[] {
  const ignore = patterns.some((pattern) => pattern.includes('node_modules')) ? [] : ['**/node_modules/**']
  return globSync(patterns, { cwd: folder, absolute: true, dot: true, ignore: [...ignore, '**/.git/**'] })
    .map((file) => path.normalize(file))
    .sort()
}

const excludes = (pattern: string): boolean => pattern.startsWith('!')

/** The folders that hold everything a glob can match. */
export function globFolders({ folder, patterns }: Glob): string[] {
  return patterns
    .filter((pattern) => !excludes(pattern))
    .map((pattern) => path.resolve(folder, picomatch.scan(pattern).base))
}

function matchesGlob({ folder, patterns }: Glob, file: string): boolean {
  const matches = (pattern: string): boolean =>
    isInside(path.resolve(folder, pattern), file) ||
    picomatch.isMatch(relativePath(folder, file), pattern, { dot: true })
  const [wanted, unwanted] = [patterns.filter((pattern) => !excludes(pattern)), patterns.filter(excludes)]
  return wanted.some(matches) && !unwanted.some((pattern) => matches(pattern.slice(1)))
}

export function dependsOn({ files, globs }: Dependencies, file: string): boolean {
  return ancestors(file).some((name) => files.has(name)) || globs.some((glob) => matchesGlob(glob, file))
}

/** Whether any of the files was written after `time`, so that a result may come from its earlier content. */
export function editedSince({ files, globs }: Dependencies, time: number): boolean {
  const now = Date.now() + 1
  const isEdited = (file: string): boolean => {
    const edited = editTime(file) ?? 0
    return edited > time && edited <= now
  }
  return [...files].some(isEdited) || globs.some((glob) => expandGlob(glob).some(isEdited))
}
