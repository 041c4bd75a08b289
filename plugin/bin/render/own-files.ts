// An output folder may hold other files too. A list of what was written, with digests, tells them apart.
import { lstatSync, mkdirSync, readFileSync, readdirSync, rmSync, rmdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { digest } from '../../core/project/digest.ts'
import { isFile, isInside } from '../../core/project/paths.ts'
import { Problem, listOf } from '../../core/project/problem.ts'
import { readText } from '../../core/project/text-file.ts'

const LIST = '.lockstep-files.json'

/** Git may change line ends, and that is no edit. */
const digestOf = (content: string | Uint8Array): string =>
  digest(Buffer.from(content).toString('latin1').replaceAll('\r\n', '\n'))

function readList(out: string): Map<string, unknown> {
  const file = path.join(out, LIST)
  if (!isFile(file)) return new Map()
  try {
    const entries = Object.entries((JSON.parse(readText(file)) as { files: object }).files)
    return new Map(entries.filter(([name]) => isInside(out, path.resolve(out, name))))
  } catch {
    throw new Problem('this list of written files is damaged', 'empty the folder, or name another', {
      file,
      line: 1,
    })
  }
}

function removeWithFolders(out: string, file: string): void {
  rmSync(file)
  for (
    let folder = path.dirname(file);
    folder !== out && readdirSync(folder).length === 0;
    folder = path.dirname(folder)
  )
    rmdirSync(folder)
}

/** Writes all of `files` or none, and deletes what an earlier run wrote and this one does not. */
export function writeOwnFiles(out: string, files: Map<string, string | Uint8Array>): void {
  if (isFile(out)) throw new Problem(`"${path.basename(out)}" is a file`, 'name a folder')
  const earlier = readList(out)
  const statsOf = (name: string) => lstatSync(path.join(out, name), { throwIfNoEntry: false })
  const holds = (name: string, wanted: unknown): boolean =>
    Boolean(statsOf(name)?.isFile()) && digestOf(readFileSync(path.join(out, name))) === wanted

  const digests = new Map([...files].map(([name, content]) => [name, digestOf(content)]))
  const foreign = [...digests.keys()].filter(
    (name) => statsOf(name) && !holds(name, earlier.get(name)) && !holds(name, digests.get(name)),
  )
  if (foreign.length > 0) {
    throw new Problem(
      `${listOf(foreign.slice(0, 5), 'and')} in the output folder would be overwritten, and ${foreign.length > 1 ? 'are' : 'is'} not as Lockstep wrote`,
      'move or delete what is there, or name another folder',
    )
  }
  for (const [name, known] of earlier)
    if (!files.has(name) && holds(name, known)) removeWithFolders(out, path.join(out, name))
  for (const [name, content] of files) {
    mkdirSync(path.dirname(path.join(out, name)), { recursive: true })
    writeFileSync(path.join(out, name), content)
  }
  mkdirSync(out, { recursive: true })
  writeFileSync(
    path.join(out, LIST),
    `${JSON.stringify({ format: 1, files: Object.fromEntries(digests) }, null, 2)}\n`,
  )
}
