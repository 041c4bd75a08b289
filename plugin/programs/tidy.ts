import { homedir } from 'node:os'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { toPosix } from '../project/paths.ts'

/**
 * A function that makes text the same on every machine: with no terminal escapes, with `.` for each of the
 * working folders, and with `~` for the home folder.
 */
export function tidier(folders: string[], home: string = homedir()): (text: string) => string {
  const shortForms = new Map<string, string>()
  for (const [folder, short] of [[home, '~'], ...folders.map((folder) => [folder, '.'])] as [
    string,
    string,
  ][]) {
    // The root of a file system is part of every path.
    if (!/[^\\/:]{2}/.test(folder)) continue
    const forms = [folder, toPosix(folder), JSON.stringify(folder).slice(1, -1), pathToFileURL(folder).href]
    for (const form of forms) shortForms.set(form, short)
  }
  const alternatives = [...shortForms.keys()]
    .sort((a, b) => b.length - a.length)
    .map((form) => form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  const pattern = new RegExp(`(?<![\\w.~-])(?:${alternatives.join('|') || '(?!)'})(?![\\w-]|\\.\\w)`, 'g')
  return (text) =>
    stripVTControlCharacters(text)
      .replace(/\r\n?/g, '\n')
      .replace(/[\0-\b\v-\x1f\x7f]/g, '')
      .replace(pattern, (found) => shortForms.get(found)!)
}
