import { argparseLibrary } from './argparse.ts'
import { cacLibrary } from './cac.ts'
import { cittyLibrary } from './citty.ts'
import { clipanionLibrary } from './clipanion.ts'
import { commanderLibrary } from './commander.ts'
import type { Library, Members } from './library.ts'
import { oclifLibrary } from './oclif.ts'
import { parseArgsLibrary } from './parse-args.ts'
import { sadeLibrary } from './sade.ts'
import { yargsLibrary } from './yargs.ts'

/** Those whose parsers are plain objects come last, since they are the least sure of what they recognise. */
export const libraries: Library[] = [
  argparseLibrary,
  commanderLibrary,
  yargsLibrary,
  cacLibrary,
  sadeLibrary,
  clipanionLibrary,
  oclifLibrary,
  cittyLibrary,
  parseArgsLibrary,
]

export const libraryOf = (value: unknown): Library | undefined =>
  Object(value) === value ? libraries.find((library) => library.recognises(value as Members)) : undefined
