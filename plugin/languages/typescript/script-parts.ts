// Finds declarations and tests in JavaScript and TypeScript. It loads the compiler, so import it when needed.
import type { LineRange } from '../../core/text/excerpt.ts'
import { ts } from './ts-morph.cjs'

/** The text of a test's body, whose first line has the index `start`. */
export interface TestBody {
  /** The titles of the suites around it, and then its own. */
  titles: string[]
  start: number
  text: string
  skipped: boolean
}

const parse = (name: string, text: string): ts.SourceFile =>
  ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true)

const lineAt = (source: ts.SourceFile, position: number): number =>
  source.getLineAndCharacterOfPosition(position).line

/** What `exports.a = …`, `module.exports.a = …` or `Box.prototype.open = …` declares. */
function assignedName({ expression }: ts.ExpressionStatement): string | undefined {
  if (!ts.isBinaryExpression(expression) || expression.operatorToken.kind !== ts.SyntaxKind.EqualsToken)
    return undefined
  if (!ts.isPropertyAccessExpression(expression.left)) return undefined
  const name = expression.left.getText().replace(/^(?:module\.)?exports\.|\.prototype\b/g, '')
  return name === 'module.exports' ? undefined : name
}

function nameOf(node: ts.Node): string | undefined {
  if (ts.isExpressionStatement(node)) return assignedName(node)
  // These only pass on what is declared elsewhere.
  if (ts.isShorthandPropertyAssignment(node)) return undefined
  if (ts.isConstructorDeclaration(node)) return 'constructor'
  if (ts.isExportAssignment(node)) return 'default'
  const isDeclaration =
    ts.isDeclarationStatement(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isEnumMember(node)
  if (!isDeclaration) return undefined
  const { name } = node as ts.NamedDeclaration
  if (!name) return ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) ? 'default' : undefined
  return 'text' in name ? name.text : name.getText()
}

/** The lines of each declaration, by names such as `Class.method`. Overloads and accessors are one. */
export function scriptSymbols(name: string, text: string): Map<string, LineRange> {
  const source = parse(name, text)
  const symbols = new Map<string, LineRange>()
  function visitChildren(parent: ts.Node, owners: string[]): void {
    let previous: string | undefined
    parent.forEachChild((node) => {
      const own = nameOf(node)
      const names = own === undefined ? owners : [...owners, own]
      const whole =
        ts.isVariableDeclaration(node) && ts.isVariableStatement(parent.parent) ? parent.parent : node
      const range = { start: lineAt(source, whole.getStart()), end: lineAt(source, whole.end) + 1 }
      const known = symbols.get(names.join('.'))
      if (own !== undefined && !known) symbols.set(names.join('.'), range)
      else if (own !== undefined && own === previous && !ts.isExpressionStatement(node))
        known!.end = range.end
      previous = own
      // What a function declares is its own business.
      if (!ts.isBlock(node) && !ts.isParameter(node) && !ts.isImportDeclaration(node))
        visitChildren(node, names)
    })
  }
  visitChildren(source, [])
  return symbols
}

/** `it.each([…])` gives `it` and `each`. */
function calleeWords(callee: ts.Expression): string[] {
  if (ts.isIdentifier(callee)) return [callee.text]
  if (ts.isPropertyAccessExpression(callee)) return [...calleeWords(callee.expression), callee.name.text]
  if (ts.isTaggedTemplateExpression(callee)) return calleeWords(callee.tag)
  return ts.isCallExpression(callee) ? calleeWords(callee.expression) : []
}

/** `{ skip: true }`, as `node:test` and Vitest take it. */
const isSkipOption = (argument: ts.Node): boolean =>
  ts.isObjectLiteralExpression(argument) &&
  argument.properties.some((option) => /^(skip|todo)\s*:\s*(true|['"`])/.test(option.getText()))

export function scriptTests(name: string, text: string): TestBody[] {
  const source = parse(name, text)
  const tests: TestBody[] = []
  function visit(node: ts.Node, suites: string[], inSkipped: boolean): void {
    const [title, ...rest] = ts.isCallExpression(node) ? node.arguments : []
    const callback = rest.find((given) => ts.isArrowFunction(given) || ts.isFunctionExpression(given))
    if (!title || !callback) return node.forEachChild((child) => visit(child, suites, inSkipped))

    const words = calleeWords((node as ts.CallExpression).expression)
    const isSuite = words.some((word) => /^[xf]?(describe|suite|context)$/.test(word))
    const isTest = !isSuite && words.some((word) => /^[xf]?(test|it)$/.test(word))
    const skipped =
      inSkipped ||
      rest.some(isSkipOption) ||
      words.some((word) => /^(skip|todo|fixme|xit|xtest|xdescribe)$/.test(word))
    const titles = [
      ...suites,
      ts.isStringLiteralLike(title) ? title.text : title.getText().replace(/^`|`$/g, ''),
    ]
    if (isTest) {
      const { body } = callback
      const inset = ts.isBlock(body) ? 1 : 0
      const from = body.getStart() + inset
      const start = lineAt(source, from)
      // An expression's later lines are indented from the line that it starts on.
      const indent = inset ? '' : /^[ \t]*/.exec(text.slice(source.getLineStarts()[start]))![0]
      tests.push({ titles, start, text: indent + text.slice(from, body.end - inset), skipped })
    }
    visit(callback, isSuite || isTest ? titles : suites, skipped)
  }
  visit(source, [], false)
  return tests
}
