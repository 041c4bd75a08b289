import {
  Composer,
  Lexer,
  Parser,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type CST,
  type Document,
  type Node,
} from 'yaml'
import type { Scalar } from '../model.ts'
import { MOST_LEVELS, SyntaxFault, scalar, tooDeep, type Pair, type Value } from './tree.ts'

/** Aliases of aliases can make a few lines stand for any number of values. */
const MOST_VALUES = 1_000_000

const isMergeKey = (key: unknown): boolean => isScalar(key) && key.source === '<<' && key.type === 'PLAIN'

function treeOf(document: Document): Value {
  let count = 0

  function pairsOf(key: unknown, item: unknown, level: number): Pair[] {
    if (!isScalar(key)) return []
    const [start, end] = key.range!
    const value = read(item, start, level)
    if (isMergeKey(key)) {
      const merged = value.is === 'array' ? value.items : [value]
      return merged.flatMap((each) => (each.is === 'object' ? each.pairs : []))
    }
    const quote = key.type?.startsWith('QUOTE') ? 1 : 0
    return [{ key: key.source ?? String(key.value), start: start + quote, end: end - quote, value }]
  }

  function read(node: unknown, near: number, level: number): Value {
    const start = (node as Node | null)?.range?.[0] ?? near
    if (level > MOST_LEVELS) throw tooDeep(start)
    count += isAlias(node) ? 1000 : 1
    if (count > MOST_VALUES) throw new SyntaxFault('it holds too many values or aliases', start)
    if (isAlias(node)) {
      const target = node.resolve(document)
      if (!target) throw new SyntaxFault(`there is no anchor "${node.source}"`, start)
      return { ...read(target, start, level + 1), start }
    }
    if (isSeq(node)) return { is: 'array', start, items: node.items.map((it) => read(it, start, level + 1)) }
    if (isMap(node)) {
      const entries = node.items.map(({ key, value }) => ({
        isMerged: isMergeKey(key),
        pairs: pairsOf(key, value, level + 1),
      }))
      // A map's own key beats one that `<<` brings, wherever it stands. Of those, the first wins.
      const taken = new Set(
        entries.flatMap(({ isMerged, pairs }) => (isMerged ? [] : pairs.map(({ key }) => key))),
      )
      const pairs = entries.flatMap(({ isMerged, pairs }) =>
        isMerged ? pairs.filter(({ key }) => !taken.has(key) && taken.add(key)) : pairs,
      )
      return { is: 'object', start, pairs }
    }
    // A guide often has only a comment under a key. A tag such as `!ENV` gives a value of its own making.
    const isGiven =
      isScalar(node) && !node.tag?.startsWith('!') && (node.value !== null || node.source !== '')
    return isGiven ? scalar(start, node.value as Scalar, node.source ?? '') : { is: 'other', start }
  }

  return read(document.contents, 0, 0)
}

/** Depth is checked here, since a stack that overflows inside the library can abort the whole process. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme)
    if (parser.stack.length > MOST_LEVELS) throw tooDeep(parser.offset)
  }
  yield* parser.end()
}

/** One tree for each document. */
export function parseYaml(text: string): Value[] {
  return Array.from(new Composer({ uniqueKeys: false }).compose(tokensOf(text)), (document) => {
    const [error] = document.errors
    if (error) throw new SyntaxFault(error.message, error.pos[0])
    return treeOf(document)
  })
}
