import { existsSync, statSync, type Stats } from 'node:fs'
import path from 'node:path'

/** A path with forward slashes, as URLs, globs and Vite's module ids need. */
export function toPosix(file: string, separator: string = path.sep): string {
  return separator === '/' ? file : file.split(separator).join('/')
}

/** The usual case, asked for each file of a large program, which needs none of the work of `path.relative`. */
const isPlainlyUnder = (folder: string, file: string): boolean =>
  folder !== '' && file.startsWith(folder + path.sep) && !file.includes(`${path.sep}.`, folder.length)

export function relativePath(from: string, file: string): string {
  if (isPlainlyUnder(from, file)) return toPosix(file.slice(from.length + 1))
  return toPosix(path.relative(from, file))
}

export function isInside(folder: string, file: string): boolean {
  if (isPlainlyUnder(folder, file)) return true
  const relative = path.relative(folder, file)
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative)
}

/** The folder of the installed package that holds a file, if one does. */
export const packageFolder = (file: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0]

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false })
  } catch {
    // A name that is too long, or that passes through a file, names nothing.
    return undefined
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false

/** When a file was last written, if it is one. */
export function editTime(file: string): number | undefined {
  const stats = statOf(file)
  return stats?.isFile() ? stats.mtimeMs : undefined
}

/** Differs after each write to a file, and is empty if nothing is there. */
export function versionOf(file: string): string {
  const stats = statOf(file)
  if (!stats) return ''
  return stats.isFile() ? `${stats.ino} ${stats.mtimeMs} ${stats.size}` : 'folder'
}

/** `folder` and each folder above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestors(parent)]
}

/** The nearest `name` in `folder` or above it. */
export function findUp(name: string, folder: string): string | undefined {
  return ancestors(folder)
    .map((candidate) => path.join(candidate, name))
    .find((candidate) => existsSync(candidate))
}
