import { existsSync, realpathSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { escapeRegExp } from '../text/escape-regexp.ts'
import { ancestors, isFolder, isInside, relativePath, toPosix } from './paths.ts'

type ShortForm = [path: string, short: string]

/** The other places that a program may know of: Node, its own file, and the workspace around the project. */
export function placesAround(root: string, file: string | undefined, name: string): ShortForm[] {
  const isWorkspace = (folder: string): boolean =>
    ['package.json', '.git', 'pyproject.toml'].some((mark) => existsSync(path.join(folder, mark)))
  const workspaces = ancestors(root).filter(isWorkspace)
  // At the top of the file system it would match the pattern `/node_modules/`.
  const installs = ancestors(root)
    .slice(0, -1)
    .map((folder) => path.join(folder, 'node_modules'))
    .filter(isFolder)
  const isForeign = file && ![root, ...workspaces].some((folder) => isInside(folder, file))
  return [
    ...installs.map((folder): ShortForm => [folder, './node_modules']),
    ...workspaces.map((folder): ShortForm => [folder, relativePath(root, folder)]),
    [realpathSync(root), '.'],
    [process.execPath, 'node'],
    ...(isForeign ? [[file, name] as ShortForm] : []),
  ]
}

/**
 * A function that makes text the same on every machine: with no terminal escapes, with `.` for each of the
 * working folders, with `~` for the home folder, and with the `others` in their short forms.
 */
export function pathRedactor(
  folders: string[],
  home: string = homedir(),
  others: ShortForm[] = [],
): (text: string) => string {
  const shortForms = new Map<string, string>()
  const paths: ShortForm[] = [...others, [home, '~'], ...folders.map((folder): ShortForm => [folder, '.'])]
  for (const [folder, short] of paths) {
    // The root of a file system is part of every path.
    if (!/[^\\/:]{2}/.test(folder)) continue
    const forms = [folder, toPosix(folder), JSON.stringify(folder).slice(1, -1), pathToFileURL(folder).href]
    for (const form of forms) shortForms.set(form, short)
  }
  const alternatives = [...shortForms.keys()].sort((a, b) => b.length - a.length).map(escapeRegExp)
  const pattern = new RegExp(`(?<![\\w.~-])(?:${alternatives.join('|') || '(?!)'})(?![\\w-]|\\.\\w)`, 'g')
  return (text) =>
    stripVTControlCharacters(text)
      .replace(/\r\n?/g, '\n')
      .replace(/[\0-\b\v-\x1f\x7f]/g, '')
      .replace(pattern, (found) => shortForms.get(found)!)
}
