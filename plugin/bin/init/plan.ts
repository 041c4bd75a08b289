import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { relativePath } from '../../core/project/paths.ts'
import { Problem, messageOf } from '../../core/project/problem.ts'
import { counted } from '../../core/text/counted.ts'
import { writePages } from '../../features/api/pages/write-pages.ts'

/** What `init` is going to do. Nothing is written until all of it is known. */
export interface Plan {
  /** Absolute path → content. A file that is already there is left alone. */
  create: Map<string, string>
  update: Map<string, string>
  /** The API pages that follow the code: absolute folder → absolute file → Markdown. */
  generate?: Map<string, Map<string, string>>
  /** What the author has to do, or should know. */
  notes: string[]
}

export const emptyPlan = (): Plan => ({ create: new Map(), update: new Map(), notes: [] })

/** A file's text with its byte-order mark and line ends, to be edited; `undefined` if UTF-8 would not keep it. */
export function editableText(file: string): string | undefined {
  const bytes = readFileSync(file)
  const text = bytes.toString('utf8')
  return Buffer.from(text).equals(bytes) && !text.includes('\0') ? text : undefined
}

/** Carries out the plan, and returns a line about each file. */
export function applyPlan({ create, update, generate }: Plan, root: string, srcDir: string): string[] {
  const done: string[] = []
  for (const [file, content] of [...create, ...update]) {
    const name = relativePath(root, file)
    try {
      if (create.has(file) && lstatSync(file, { throwIfNoEntry: false })) continue
      mkdirSync(path.dirname(file), { recursive: true })
      writeFileSync(file, content)
    } catch (error) {
      throw new Problem(
        `cannot write "${name}": ${messageOf(error)}`,
        'fix that, then run "lockstep init" again',
      )
    }
    done.push(`${create.has(file) ? 'created' : 'updated'} ${name}`)
  }
  for (const [folder, pages] of generate ?? []) {
    const { changed } = writePages(srcDir, new Map([[folder, pages]]), [])
    const waiting = pages.size - changed.length
    const name = relativePath(root, folder)
    if (changed.length > 0)
      done.push(
        `created ${counted(changed.length, 'page')} in ${name}, where pages follow the code and stay out of git`,
      )
    if (waiting > 0)
      done.push(
        `kept ${counted(waiting, 'page')} in ${name}; once they are gone, Lockstep writes its own there`,
      )
  }
  return done
}
