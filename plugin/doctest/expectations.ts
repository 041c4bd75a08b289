// Finds `// =>` and `// throws` among real comments, so that the same characters in a string are none.
import { ts } from 'ts-morph'
import { isUnfinished, withoutRemark } from './compare.ts'
import type { Expectation } from './protocol.ts'

export interface FoundExpectation extends Expectation {
  /** Where the code before it ends. */
  after: number
  /** The first character of the code that follows. */
  next: string
  /** The innermost statement that ends there. */
  statement: ts.Statement | undefined
  /** Inside a statement: the chain so far, or the body of an arrow function, that ends there. */
  part: ts.Expression | undefined
}

interface Comment {
  text: string
  line: number
  /** Whether code stands before it on its line. */
  trailing: boolean
}

/** `// throws if it is empty` is prose. */
const PROSE = /^(?:if|when|whenever|unless|on|for|because|in|an?|the|otherwise)\b/
const ERROR_NAME = /^(?:$|[A-Z][\w$]*(?::|$))/

function commentsBefore(token: ts.Node, source: ts.SourceFile): Comment[] {
  const trivia = source.text.slice(token.pos, token.getStart(source))
  return [...trivia.matchAll(/\/\/(.*)|\/\*([^]*?)\*\//g)].map(({ 1: line, 2: block, index }) => ({
    text: withoutRemark(line ?? block!),
    line: source.getLineAndCharacterOfPosition(token.pos + index).line,
    trailing: token.pos > 0 && !trivia.slice(0, index).includes('\n'),
  }))
}

function readExpectations(comments: Comment[]): Expectation[] {
  const found: Expectation[] = []
  for (let index = 0; index < comments.length; index++) {
    const { text, line, trailing } = comments[index]!
    const thrown = /^\s*throws(?:$|:?\s+|:)(.*)/s.exec(text)?.[1]
    if (thrown !== undefined && (trailing ? !PROSE.test(thrown) : ERROR_NAME.test(thrown)))
      found.push({ kind: 'throws', text: thrown, line })

    let value = /^\s*=>(.*)/s.exec(text)?.[1]
    if (value === undefined) continue
    while (isUnfinished(value) && comments[index + 1]?.line === comments[index]!.line + 1)
      value += `\n${comments[++index]!.text.replace(/^ /, '')}`
    found.push({ kind: 'value', text: value.trim(), line })
  }
  return found
}

export function findExpectations(source: ts.SourceFile): FoundExpectation[] {
  const statements = new Map<number, ts.Statement>()
  const parts = new Map<number, ts.Expression>()
  const found: FoundExpectation[] = []
  function visit(node: ts.Node): void {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return
    if (ts.isStatement(node) && !ts.isBlock(node) && !ts.isEmptyStatement(node)) {
      statements.set(node.end, node)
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
    for (const expectation of readExpectations(commentsBefore(node, source)))
      found.push({
        ...expectation,
        after: node.pos,
        next,
        statement: statements.get(node.pos),
        part: parts.get(node.pos),
      })
  }
  visit(source)
  return found
}
