import type { Linker } from './linker.ts'
import { pythonLinker } from './python/linker.ts'
import { scriptLinker } from './script-linker.ts'
import { shellLinker } from './shell-linker.ts'

/** One for each language. Where two find something in the same words, the first wins. */
export const linkers: Linker[] = [scriptLinker, shellLinker, pythonLinker]
