// The value of a constant for `{@value}`, worked out from its source, since the code is never run.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { printNode, toCode } from './print-code.ts'
import { bare, targetOf, valueOf, type Reader } from './reader.ts'

type Value = string | number

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
}

function evaluate(reader: Reader, expression: ts.Expression, within: ts.Node[]): Value | undefined {
  const node = bare(expression)
  if (ts.isBinaryExpression(node)) {
    const [a, b] = [node.left, node.right].map((side) => evaluate(reader, side, within))
    const operator = node.operatorToken.getText()
    if (typeof a === 'number' && typeof b === 'number') return OPERATORS[operator]?.(a, b)
    return operator === '+' && a !== undefined && b !== undefined ? `${a}${b}` : undefined
  }
  if (ts.isTemplateExpression(node)) {
    const values = node.templateSpans.map((span) => evaluate(reader, span.expression, within))
    if (values.includes(undefined)) return undefined
    return node.head.text + node.templateSpans.map((span, at) => `${values[at]}${span.literal.text}`).join('')
  }
  const type = reader.checker.getTypeAtLocation(node)
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value
  const symbol = reader.checker.getSymbolAtLocation(node)
  const declaration = symbol && targetOf(reader, symbol).valueDeclaration
  const value = declaration && !within.includes(declaration) && valueOf(declaration)
  return value ? evaluate(reader, value, [...within, declaration]) : undefined
}

/** The value of a declaration as code, if its source tells it. */
export function constantValue(reader: Reader, declaration: ts.Node): string | undefined {
  const written = valueOf(declaration)
  if (written && ts.isStringLiteral(bare(written))) return bare(written).getText()
  const value = ts.isEnumMember(declaration)
    ? reader.checker.getConstantValue(declaration)
    : written && evaluate(reader, written, [declaration])
  if (value !== undefined) return typeof value === 'string' ? JSON.stringify(value) : String(value)
  const { type } = declaration as ts.VariableDeclaration
  const shown = written ? bare(written) : type && ts.isLiteralTypeNode(type) ? type : undefined
  return shown && toCode(printNode(reader, shown)).text
}
