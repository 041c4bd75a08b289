import { pythonReader } from './python/reader.ts'
import type { ApiReader } from './reader.ts'
import { typeScriptReader } from './typescript/api-reader.ts'

/** The languages of the API reference. A name is tried with each in turn. */
export const readers: ApiReader[] = [typeScriptReader, pythonReader]
