// The parser says whether the text is TOML and what each token means, but not where anything is.
import { TomlError, parse } from 'smol-toml'
import type { Scalar } from '../model.ts'
import { MOST_LEVELS, SyntaxFault, tooDeep, type Pair, type Value } from './tree.ts'

const GAP = /(?:\s|#.*)*/y
const KEY = /"(?:\\.|[^"\\])*"|'[^']*'|[\w-]+/y
const SCALAR = /"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[^,\]}#\n]+/y

type Table = Extract<Value, { is: 'object' }>
type Name = Omit<Pair, 'value'>

const newTable = (start: number): Table => ({ is: 'object', start, pairs: [] })

function checkSyntax(text: string): void {
  try {
    parse(text)
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const before = text.split('\n').slice(0, error.line - 1)
    const offset = before.reduce((sum, line) => sum + line.length + 1, error.column - 1)
    throw new SyntaxFault(error.message.split('\n')[0]!.replace(/^Invalid TOML document: /, ''), offset)
  }
}

/** Each header and each dotted key makes pairs of its own, so that every mention of a name has its place. */
export function parseToml(text: string): Value[] {
  checkSyntax(text)
  let at = 0
  function take(pattern: RegExp): string {
    pattern.lastIndex = at
    const [found = ''] = pattern.exec(text) ?? []
    if (!found && pattern !== GAP) throw new SyntaxFault('this cannot be read', at)
    at += found.length
    return found
  }
  function skip(word: string): boolean {
    take(GAP)
    const isNext = text.startsWith(word, at)
    if (isNext) at += word.length
    return isNext
  }

  function readNames(): Name[] {
    const names: Name[] = []
    do {
      take(GAP)
      const [start, written] = [at, take(KEY)]
      const quote = /^["']/.test(written) ? 1 : 0
      const key = quote ? (parse(`a = ${written}`).a as string) : written
      if (names.push({ key, start: start + quote, end: at - quote }) > MOST_LEVELS) throw tooDeep(start)
    } while (skip('.'))
    return names
  }

  function readPair(table: Table, level: number): void {
    const names = readNames()
    skip('=')
    let value = readValue(level + names.length)
    for (const name of names.slice(1).reverse())
      value = { ...newTable(name.start), pairs: [{ ...name, value }] }
    table.pairs.push({ ...names[0]!, value })
  }

  function readValue(level: number): Value {
    take(GAP)
    const start = at
    if (level > MOST_LEVELS) throw tooDeep(start)
    if (skip('[')) {
      const items: Value[] = []
      for (; !skip(']'); skip(',')) items.push(readValue(level + 1))
      return { is: 'array', start, items }
    }
    if (skip('{')) {
      const table = newTable(start)
      for (; !skip('}'); skip(',')) readPair(table, level)
      return table
    }
    const value = parse(`a = ${take(SCALAR)}`).a
    return typeof value === 'object'
      ? { is: 'other', start }
      : { is: 'scalar', start, value: value as Scalar }
  }

  const root = newTable(0)
  /** The paths of the `[[arrays]]` so far. A later header goes on in the last item of one. */
  const arrays = new Set<string>()
  let table = root
  for (take(GAP); at < text.length; take(GAP)) {
    if (!skip('[')) {
      readPair(table, 0)
      continue
    }
    const isArray = skip('[')
    const names = readNames()
    skip(isArray ? ']]' : ']')
    const pathTo = (index: number): string => JSON.stringify(names.slice(0, index + 1).map(({ key }) => key))
    if (isArray) arrays.add(pathTo(names.length - 1))
    table = root
    for (const [index, name] of names.entries()) {
      const inner = newTable(name.start)
      const value: Value = arrays.has(pathTo(index))
        ? { is: 'array', start: name.start, items: [inner] }
        : inner
      table.pairs.push({ ...name, value })
      table = inner
    }
  }
  return [root]
}
