import path from 'node:path'
import { findUp, isFile } from '../project/paths.ts'
import { Problem } from '../project/problem.ts'
import { detectEncoding, readBytes } from '../project/text-file.ts'
import type { Work } from '../project/work.ts'
import { projectTsconfig } from './bins.ts'
import { watchWithImports } from './imports.ts'
import { isTypeScript } from './node-command.ts'

/** What the loader prints for a file that it cannot read. */
export const LOADER_FAILURE = /Error parsing: |Transform failed/

/**
 * For a child that failed to run `files`: throws if the cause may be how one of them was saved. The compiler reads
 * UTF-16 and byte-order marks, but the loader that stands in for it fails on them without saying so.
 */
export function refuseUnloadable(work: Work, files: string[]): void {
  const sources = watchWithImports(work, files).filter((file) => isTypeScript(file) && isFile(file))
  if (sources.length === 0) return
  const manifests = sources.flatMap((file) => findUp('package.json', path.dirname(file)) ?? [])
  for (const file of new Set([...sources, ...manifests, projectTsconfig(work.project)?.path ?? []].flat())) {
    work.watch(file)
    const bytes = readBytes(file, Infinity)
    const isMarked = manifests.includes(file) && bytes.toString('utf8', 0, 3) === '\ufeff'
    if (!isMarked && !detectEncoding(bytes).startsWith('utf-16')) continue
    throw new Problem(
      `this file is saved ${isMarked ? 'with a byte-order mark' : 'in UTF-16'}, so its TypeScript cannot be run from source`,
      'save it as UTF-8 with no byte-order mark',
      { file, line: 1 },
    )
  }
}
