// An output folder may hold other files too. A list of what was written, with digests, tells them apart.
import { lstatSync, mkdirSync, readFileSync, readdirSync, rmSync, rmdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { digest } from '../../core/project/digest.ts'
import { isFile, isInside } from '../../core/project/paths.ts'
import { Problem, listOf } from '../../core/project/problem.ts'
import { readText } from '../../core/project/text-file.ts'

const LIST = '.lockstep-files.json'
const FORMAT = 1

/** Git may change line ends, and that is no edit. */
const digestOf = (content: string | Uint8Array): string =>
  digest(Buffer.from(content).toString('latin1').replaceAll('\r\n', '\n'))

function parseList(text: string): { format?: unknown; files?: unknown } {
  try {
    return Object(JSON.parse(text))
  } catch {
    return {}
  }
}

/** Path from `out` → digest. */
function readList(out: string): Map<string, string> {
  const file = path.join(out, LIST)
  if (!isFile(file)) return new Map()
  const { format, files } = parseList(readText(file))
  const refuse = (message: string): never => {
    throw new Problem(message, 'empty the folder, or name another', { file, line: 1 })
  }
  if (typeof format === 'number' && format > FORMAT) refuse('a later Lockstep wrote this list of files')
  const entries = Object.entries<string>(Object(files))
  if (!files || typeof files !== 'object' || entries.some(([, known]) => typeof known !== 'string'))
    refuse('this list of written files is damaged')
  return new Map(entries.filter(([name]) => isInside(out, path.join(out, name))))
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
      `${listOf(foreign.slice(0, 5), 'and')} in the output folder would be overwritten, but Lockstep did not write ${foreign.length > 1 ? 'them, or they were' : 'it, or it was'} edited since`,
      'move or delete what is there, or name another folder',
    )
  }
  for (const [name, known] of earlier)
    if (!files.has(name) && isFile(path.join(out, name)) && holds(name, known))
      removeWithFolders(out, path.join(out, name))
  for (const [name, content] of files) {
    mkdirSync(path.dirname(path.join(out, name)), { recursive: true })
    writeFileSync(path.join(out, name), content)
  }
  mkdirSync(out, { recursive: true })
  writeFileSync(
    path.join(out, LIST),
    `${JSON.stringify({ format: FORMAT, files: Object.fromEntries(digests) }, null, 2)}\n`,
  )
}
