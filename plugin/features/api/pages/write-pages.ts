// Keeps generated pages on disk, where search and other plugins read them, and out of git.
import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, rmSync, rmdirSync, statSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { ancestors, isFile, isInside, relativePath } from '../../../core/project/paths.ts'
import { Problem, messageOf } from '../../../core/project/problem.ts'
import { MAX_FILE_BYTES, readBytes } from '../../../core/project/text-file.ts'

const MARK = /^# Lockstep wrote this page \((\w+)\).*$/m
const IGNORE_HEADING = '# Lockstep writes these pages from .vitepress/apidoc.json.'

/** Of the words alone, so that a formatter does not make a page the author's. */
const checksum = (text: string): string =>
  createHash('sha256')
    .update(text.replace(MARK, '').replace(/[\s'"\\\ufeff]/g, ''))
    .digest('hex')
    .slice(0, 8)

/** `page` is its path from the docs source folder. */
function marked(content: string, page: string): string {
  // A page with no history in git has no date to show, and asking git for each is slow.
  const text = content.replace('---\n', '---\nlastUpdated: false\n')
  const withMark = (line: string): string => text.replace('---\n', () => `---\n${line}\n`)
  const mark = `# Lockstep wrote this page (${checksum(withMark('# Lockstep wrote this page (0)'))}) at ${page}. Once you edit it, it is yours and stays as it is.`
  return withMark(mark)
}

/** For a copy of the page, of which the mark says nothing true. */
export const withoutMark = (text: string): string => text.replace(RegExp(`${MARK.source}\\n`, 'm'), '')

const isUnedited = (text: string): boolean => MARK.test(text) && MARK.exec(text)![1] === checksum(text)

/** Lockstep writes no file past the limit, so such a file is the author's, and is not read. */
function textOf(file: string): string | undefined {
  if (!isFile(file)) return undefined
  return statSync(file).size > MAX_FILE_BYTES ? '' : readBytes(file).toString()
}

/** Whether Lockstep wrote a page, and nobody has edited it since. */
export const isGenerated = (file: string): boolean => isUnedited(textOf(file) ?? '')

/** A copy that the author has put elsewhere is theirs. */
function isGeneratedInPlace(file: string, srcDir: string): boolean {
  const text = textOf(file) ?? ''
  return isUnedited(text) && MARK.exec(text)![0].includes(`) at ${relativePath(srcDir, file)}. `)
}

export interface Written {
  /** Pages that were written or removed. */
  changed: string[]
  /** Pages in the way that have no directive, and so do not follow the code. */
  foreign: string[]
}

function write(file: string, text: string): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true })
    writeFileSync(file, text)
  } catch (error) {
    throw new Problem(`cannot write an API page: ${messageOf(error)}`, 'the docs folder has to be writable')
  }
}

/** Takes the folders that this leaves empty with it, and their lists for git. */
function remove(file: string, srcDir: string): void {
  rmSync(file, { force: true })
  for (const folder of ancestors(path.dirname(file)).filter((it) => it !== srcDir && isInside(srcDir, it))) {
    const names = readdirSync(folder)
    const list = path.join(folder, '.gitignore')
    if (names.length === 1 && textOf(list)?.startsWith(IGNORE_HEADING)) rmSync(list)
    else if (names.length > 0) return
    rmdirSync(folder)
  }
}

function ignoreInGit(folder: string, files: string[]): void {
  const list = path.join(folder, '.gitignore')
  const patterns = [list, ...files].map(
    (file) => `/${relativePath(folder, file).replace(/[*?[\\]/g, '\\$&')}`,
  )
  const text = `${[IGNORE_HEADING, ...patterns.sort()].join('\n')}\n`
  const before = textOf(list)
  if (before !== text && (before?.startsWith(IGNORE_HEADING) ?? true)) write(list, text)
}

/**
 * Writes `folders` (absolute folder → absolute file → Markdown), and removes the generated pages among `existing`
 * that are not in them. A file that Lockstep did not write, or that was edited since, is never touched.
 */
export function writePages(
  srcDir: string,
  folders: Map<string, Map<string, string>>,
  existing: string[],
): Written {
  const written: Written = { changed: [], foreign: [] }
  const wanted = new Set([...folders.values()].flatMap((pages) => [...pages.keys()]))
  // First, since to some file systems a name in another case is the same name.
  for (const file of existing.filter((it) => !wanted.has(it) && isGeneratedInPlace(it, srcDir))) {
    remove(file, srcDir)
    written.changed.push(file)
  }
  for (const [folder, pages] of folders) {
    const generated: string[] = []
    for (const [file, content] of pages) {
      const [before, text] = [textOf(file), marked(content, relativePath(srcDir, file))]
      if (before !== undefined && before !== text && !isUnedited(before)) {
        if (!MARK.test(before) && !/^:::+ *(?:auto|toctree)/m.test(before)) written.foreign.push(file)
        continue
      }
      generated.push(file)
      if (before === text) continue
      write(file, text)
      written.changed.push(file)
    }
    ignoreInGit(folder, generated)
  }
  return written
}
