import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, type Document, type Node } from 'yaml'
import type { Scalar } from '../model.ts'
import { MOST_LEVELS, SyntaxFault, tooDeep, type Pair, type Value } from './tree.ts'

/** Aliases of aliases can make a few lines stand for any number of values. */
const MOST_VALUES = 1_000_000

function treeOf(document: Document): Value {
  let count = 0

  function pairsOf(key: unknown, item: unknown, level: number): Pair[] {
    if (!isScalar(key)) return []
    const [start, end] = key.range!
    const value = read(item, start, level)
    if (key.source === '<<' && key.type === 'PLAIN') {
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
      const pairs = node.items.flatMap(({ key, value }) => pairsOf(key, value, level + 1))
      return { is: 'object', start, pairs }
    }
    // A guide often has only a comment under a key. A tag such as `!ENV` gives a value of its own making.
    const isGiven =
      isScalar(node) && !node.tag?.startsWith('!') && (node.value !== null || node.source !== '')
    return isGiven ? { is: 'scalar', start, value: node.value as Scalar } : { is: 'other', start }
  }

  return read(document.contents, 0, 0)
}

/** One tree for each document. */
export function parseYaml(text: string): Value[] {
  return parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false }).map((document) => {
    const [error] = document.errors
    if (error)
      throw error.code === 'RESOURCE_EXHAUSTION' ? tooDeep(0) : new SyntaxFault(error.message, error.pos[0])
    return treeOf(document)
  })
}
