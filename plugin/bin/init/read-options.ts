// Reads the options that a file gives TypeDoc, be it JSON or a script. Nothing is run.
import path from 'node:path'
import { readText } from '../../core/project/text-file.ts'
import { ts } from '../../languages/typescript/ts-morph.cjs'

/** Stands for a value that only running the script would tell. */
export const UNKNOWN = Symbol('unknown')

export type Options = Record<string, unknown>

const isKnownText = (value: unknown): value is string => typeof value === 'string'

function findAll<T extends ts.Node>(top: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = []
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node)
    ts.forEachChild(node, visit)
  }
  visit(top)
  return found
}

/** Works out literals, constants, and the usual ways to write a path beside the script. */
function evaluator(source: ts.SourceFile, file: string): (node: ts.Node | undefined) => unknown {
  const constants = findAll(source, ts.isVariableDeclaration)
  const open = new Set<ts.Node>()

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
    if (ts.isSpreadAssignment(property)) return Object.entries(Object(valueOf(property.expression)))
    const value = ts.isPropertyAssignment(property) ? property.initializer : property.name
    return 'text' in property.name ? [[property.name.text, valueOf(value)]] : []
  }

  function valueOf(node: ts.Node | undefined): unknown {
    if (!node || open.has(node)) return UNKNOWN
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
    const value = valueOf(constants.find(({ name }) => name.getText(source) === text)?.initializer)
    open.delete(node)
    return value
  }
  return valueOf
}

/** The options in every object of a file that has one of the `marks` as a key, the later over the earlier. */
export function readOptions(file: string, marks: string[]): Options {
  const text = readText(file)
  const code = /\.jsonc?$/.test(file) ? `(${text}\n)` : text
  const source = ts.createSourceFile('options.ts', code, ts.ScriptTarget.Latest, true)
  const valueOf = evaluator(source, file)
  const isMarked = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) &&
    node.properties.some(({ name }) => name && 'text' in name && marks.includes(name.text))
  const objects = findAll(source, ts.isObjectLiteralExpression).filter(
    (node) => isMarked(node) && !ts.findAncestor(node.parent, isMarked),
  )
  return Object.assign({}, ...objects.map(valueOf)) as Options
}
