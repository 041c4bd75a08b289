// Finds the claims among real comments, so that the same characters in a string are none, and what each is about.
import { ts } from '../../languages/typescript/ts-morph.cjs'
import { claimsBefore, type CommentClaim, type Logging } from './comment-claims.ts'

interface Subject {
  /** Where the code that it is about ends. */
  after: number
  /** The innermost statement that ends there. */
  statement?: ts.Statement
  /** Inside a statement: the chain so far, or the body of an arrow function, that ends there. */
  part?: ts.Expression
}

export interface FoundExpectation extends CommentClaim, Subject {
  /** The first character of the code that follows. */
  next: string
}

const isLogMethod = (node: ts.Node): node is ts.PropertyAccessExpression =>
  ts.isPropertyAccessExpression(node) && /^console\.(log|info|warn|error|debug)$/.test(node.getText())

export const isLogCall = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) && isLogMethod(node.expression)

/** Each `console.log` that the code calls or passes on. */
export function logMethodsIn(node: ts.Node): ts.PropertyAccessExpression[] {
  if (isLogMethod(node))
    return ts.isCallExpression(node.parent) || ts.isPropertyAssignment(node.parent) ? [node] : []
  const found: ts.PropertyAccessExpression[] = []
  node.forEachChild((child) => void found.push(...logMethodsIn(child)))
  return found
}

function loggingOf({ statement, part }: Subject): Logging {
  const code = statement && ts.isExpressionStatement(statement) ? statement.expression : (statement ?? part)
  if (!code || logMethodsIn(code).length === 0) return undefined
  return isLogCall(code) ? 'is a log call' : 'holds a log call'
}

function declaredValue(statement?: ts.Statement): ts.Expression | undefined {
  return statement && ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.at(-1)?.initializer
    : undefined
}

/** Beside `const red = 0xf00` or `assert(ok)`, a bare value is a note. */
function takesBareValue({ statement, part }: Subject): boolean {
  const value = declaredValue(statement)
  if (value) return !ts.isLiteralExpression(value) && !ts.isFunctionLike(value)
  if (!statement) return part !== undefined
  if (ts.isExpressionStatement(statement)) return !/^(?:await )?(?:assert|expect)/.test(statement.getText())
  return !ts.isFunctionDeclaration(statement) && logMethodsIn(statement).length > 0
}

/** Whether a statement declares or uses a variable, which is then in scope after it. */
function hasVariable(node: ts.Node, name: string): boolean {
  if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node) || ts.isJsxAttribute(node))
    return false
  if (ts.isIdentifier(node)) return node.text === name
  if (ts.isPropertyAccessExpression(node)) return hasVariable(node.expression, name)
  if (ts.isPropertyAssignment(node)) return hasVariable(node.initializer, name)
  if (ts.isBindingElement(node)) return hasVariable(node.name, name)
  return !!node.forEachChild((child) => hasVariable(child, name))
}

/** What a claim is about, or nothing if its place shows it to be prose. */
function subjectOf(claim: CommentClaim, before: Subject, below?: ts.Statement): Subject | undefined {
  const { form, kind, isAbove, name } = claim
  if (name) {
    const { statement } = before
    const isPlain = statement && (ts.isVariableStatement(statement) || ts.isExpressionStatement(statement))
    return isPlain && !isAbove && !loggingOf(before) && hasVariable(statement, name.split('.')[0]!)
      ? before
      : undefined
  }
  if (form === 'bare') return !isAbove && takesBareValue(before) ? before : undefined
  if (!isAbove || (form !== 'words' && form !== 'label')) return before
  if (form === 'label' && kind === 'output' && loggingOf(before)) return before
  // `// Returns 3` is about the call under it. Above a function, it describes that function.
  const value = declaredValue(below)
  const isRun = below && (value ? !ts.isFunctionLike(value) : ts.isExpressionStatement(below))
  return isRun ? { after: below.end, statement: below } : undefined
}

export function findExpectations(source: ts.SourceFile): FoundExpectation[] {
  const statements = new Map<number, ts.Statement>()
  const starting = new Map<number, ts.Statement>()
  const parts = new Map<number, ts.Expression>()
  const found: FoundExpectation[] = []
  function visit(node: ts.Node): void {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return
    if (ts.isStatement(node) && !ts.isBlock(node) && !ts.isEmptyStatement(node)) {
      statements.set(node.end, node)
      starting.set(node.pos, node)
      // Code with no semicolons has one at the start of some lines, after the comment.
      const last = node.getLastToken(source)
      if (last?.kind === ts.SyntaxKind.SemicolonToken) statements.set(last.pos, node)
    }
    if (ts.isPropertyAccessExpression(node)) parts.set(node.expression.end, node.expression)
    if (ts.isArrowFunction(node) && !ts.isBlock(node.body)) {
      // A formatter puts a comma after a last argument.
      const comma = Number(source.text[node.end] === ',')
      parts.set(node.end + comma, node.body)
    }
    if (!ts.isToken(node)) return node.getChildren(source).forEach(visit)
    const next = source.text.charAt(node.getStart(source))
    const before = { after: node.pos, statement: statements.get(node.pos), part: parts.get(node.pos) }
    for (const claim of claimsBefore(node, source, () => loggingOf(before))) {
      const subject = subjectOf(claim, before, starting.get(node.pos))
      if (subject) found.push({ ...claim, ...subject, next })
    }
  }
  visit(source)
  return found.sort((a, b) => a.after - b.after)
}
