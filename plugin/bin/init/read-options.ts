// Reads the options that a file gives TypeDoc, be it JSON or a script. Nothing is run.
import path from 'node:path'
import { Problem } from '../../core/project/problem.ts'
import { decodeText, readBytes } from '../../core/project/text-file.ts'
import { ts } from '../../languages/typescript/ts-morph.cjs'

/** Stands for a value that only running the script would tell. */
const UNKNOWN = Symbol('unknown')

const MOST_BYTES = 1024 * 1024
const MOST_DEPTH = 200
/** A few constants that each use the next twice would take for ever. */
const MOST_VALUES = 100_000

/** A value that cannot be worked out is a symbol. The key `...` has one if such a value is spread in. */
export type Options = Record<string, unknown>

const isKnownText = (value: unknown): value is string => typeof value === 'string'

function findAll<T extends ts.Node>(top: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = []
  const visit = (node: ts.Node, depth: number): void => {
    if (depth > MOST_DEPTH) throw new RangeError()
    if (test(node)) found.push(node)
    ts.forEachChild(node, (child) => visit(child, depth + 1))
  }
  visit(top, 0)
  return found
}

/** Works out literals, constants, and the usual ways to write a path beside the script. */
function evaluator(source: ts.SourceFile, file: string): (node: ts.Node | undefined) => unknown {
  const declarations = findAll(source, ts.isVariableDeclaration).reverse()
  const constants = new Map(declarations.map(({ name, initializer }) => [name.getText(source), initializer]))
  const open = new Set<ts.Node>()
  let count = 0

  function call(name: string, args: unknown[]): unknown {
    if (/^(?:defineConfig|fileURLToPath)$/.test(name)) return args[0]
    if (name === 'cwd') return '.'
    if (!args.every(isKnownText)) return UNKNOWN
    if (name === 'dirname') return path.dirname(args[0] ?? '.')
    if (name === 'URL') return path.resolve(path.dirname(args[1] ?? file), args.length > 1 ? args[0]! : file)
    if (name !== 'join' && name !== 'resolve') return UNKNOWN
    return path.join(...args.slice(name === 'join' ? 0 : Math.max(0, args.findLastIndex(path.isAbsolute))))
  }

  function fields(property: ts.ObjectLiteralElementLike): [string, unknown][] {
    if (ts.isSpreadAssignment(property)) {
      const spread = valueOf(property.expression)
      return spread === UNKNOWN
        ? [['...', UNKNOWN]]
        : typeof spread === 'object'
          ? Object.entries(spread!)
          : []
    }
    const value = ts.isPropertyAssignment(property) ? property.initializer : property.name
    return 'text' in property.name ? [[property.name.text, valueOf(value)]] : []
  }

  function valueOf(node: ts.Node | undefined): unknown {
    if (!node || open.has(node)) return UNKNOWN
    if (++count > MOST_VALUES || open.size > MOST_DEPTH) throw new RangeError()
    const text = node.getText(source)
    if (text === 'true' || text === 'false') return text === 'true'
    if (text === '__dirname' || text === 'import.meta.dirname') return path.dirname(file)
    if (['__filename', 'import.meta.filename', 'import.meta.url'].includes(text)) return file
    if (ts.isStringLiteralLike(node)) return node.text
    if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node))
      return valueOf(node.expression)
    if (ts.isObjectLiteralExpression(node)) return Object.fromEntries(node.properties.flatMap(fields))
    if (ts.isArrayLiteralExpression(node))
      return node.elements.flatMap((it) => (ts.isSpreadElement(it) ? valueOf(it.expression) : [valueOf(it)]))
    if (ts.isPropertyAccessExpression(node) && node.name.text === 'pathname') return valueOf(node.expression)
    if (ts.isTemplateExpression(node)) {
      const parts = node.templateSpans.flatMap((span) => [valueOf(span.expression), span.literal.text])
      return parts.every(isKnownText) ? node.head.text + parts.join('') : UNKNOWN
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node))
      return call(node.expression.getText(source).replace(/^.*\./s, ''), (node.arguments ?? []).map(valueOf))
    if (!ts.isIdentifier(node)) return UNKNOWN
    open.add(node)
    const value = valueOf(constants.get(text))
    open.delete(node)
    return value
  }
  return valueOf
}

function parse(file: string): ts.SourceFile {
  const text = decodeText(readBytes(file, MOST_BYTES))
  const code = /\.jsonc?$/.test(file) ? `(${text}\n)` : text
  const source = ts.createSourceFile('options.ts', code, ts.ScriptTarget.Latest, true)
  const [error] = (source as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics
  if (!error) return source
  const line = Math.min(source.getLineAndCharacterOfPosition(error.start).line + 1, text.split('\n').length)
  const cause = ts.flattenDiagnosticMessageText(error.messageText, ' ')
  throw new Problem(`cannot read TypeDoc's options: ${cause}`, 'fix the syntax', { file, line })
}

function markedOptions(source: ts.SourceFile, file: string, marks: string[]): Options {
  const valueOf = evaluator(source, file)
  const isMarked = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) &&
    node.properties.some(({ name }) => name && 'text' in name && marks.includes(name.text))
  const objects = findAll(source, ts.isObjectLiteralExpression).filter(
    (node) => isMarked(node) && !ts.findAncestor(node.parent, isMarked),
  )
  return Object.assign({}, ...objects.map(valueOf)) as Options
}

/** The options in every object of a file that has one of the `marks` as a key, the later over the earlier. */
export function readOptions(file: string, marks: string[]): Options {
  try {
    return markedOptions(parse(file), file, marks)
  } catch (error) {
    // The parser has no limit of its own, and overflows the stack.
    if (!(error instanceof RangeError)) throw error
    throw new Problem(
      `this file is nested more than ${MOST_DEPTH} deep, or has more than ${MOST_VALUES} values`,
      "write TypeDoc's options in a plain typedoc.json",
      { file, line: 1 },
    )
  }
}
