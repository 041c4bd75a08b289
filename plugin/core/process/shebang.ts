import path from 'node:path'
import { split } from 'shlex'
import { readText } from '../project/text-file.ts'

/** What a `#!` line says. */
export interface Shebang {
  /** The interpreter and its arguments, without `env`. */
  words: string[]
  /** The variables that `env` sets, and those that it unsets as `undefined`. */
  env: Record<string, string | undefined>
}

/** Reads the arguments of `env`, such as `-S A=1 node --expose-gc`. */
function readEnvArguments(text: string): Shebang {
  const words = split(text.replace(/^(?:-[iv]*S|--split-string=?)/, ''))
  const env: Shebang['env'] = {}
  while (/^-|^\w+=/.test(words[0] ?? '')) {
    const word = words.shift()!
    const [, name, value] = /^(\w+)=(.*)$/.exec(word) ?? /^(?:-u|--unset=)(\w+)$/.exec(word) ?? []
    if (name) env[name] = value
    else if (word === '-u' || word === '--unset') env[words.shift() ?? ''] = undefined
  }
  return { words, env }
}

export function readShebang(file: string): Shebang | undefined {
  try {
    const [, program, rest = ''] = /^#![ \t]*(\S+)[ \t]*(.*)/.exec(readText(file)) ?? []
    if (!program) return undefined
    if (path.posix.basename(program) === 'env') return readEnvArguments(rest)
    return { words: [program, ...(rest.match(/\S+/g) ?? [])], env: {} }
  } catch {
    // It is missing, or it is no text.
    return undefined
  }
}
