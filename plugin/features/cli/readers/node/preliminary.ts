// Some programs parse twice: first only to pick out an option such as `--config`, then with the real parser.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { isFile } from '../../../../core/project/paths.ts'
import type { Library } from './library.ts'
import { packageOf } from './package-source.ts'

const PARSE_CALL = /(?<!\b(?:JSON|process|path|url|URL|Date))\.(?:parse(?:Sync|Async)?\(|argv\b)/g

/** The file that called the library, whose own frames lie between it and the host's. */
export function callerOf(library: Library): string | undefined {
  const { prepareStackTrace } = Error
  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName() ?? '')
  const names = new Error().stack as unknown as string[]
  Error.prepareStackTrace = prepareStackTrace
  const own = packageOf(fileURLToPath(import.meta.url))
  return names
    .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
    .find((file) => isFile(file) && packageOf(file) !== own && packageOf(file).name !== library.name)
}

/** Whether a parser that is about to parse has no handler and no `--help`, and another is likely to follow. */
export function isPreliminary(parser: unknown, library: Library): boolean {
  const options = library.bareOptions?.(parser as never)
  if (!options || options.some(({ names }) => names.includes('--help'))) return false
  if (options.length === 0) return true
  const caller = callerOf(library)
  return caller !== undefined && (readFileSync(caller, 'utf8').match(PARSE_CALL)?.length ?? 0) > 1
}
