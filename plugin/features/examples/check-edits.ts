// The edits that make an example check its claims as it runs.
import { ts } from '../../languages/typescript/ts-morph.cjs'
import { isLogCall, logMethodsIn, type FoundExpectation } from './expectations.ts'
import { replacing, type Edit } from './parse-example.ts'
import { RUNTIME, type Expectation, type ExampleFailure } from './protocol.ts'

/** Code to put before and after a stretch of the example. */
export interface Wrapping {
  start: number
  end: number
  opening: string
  closing: string
}

export const around = (node: ts.Node, opening: string, closing: string, end = node.end): Wrapping => ({
  start: node.getStart(),
  end,
  opening,
  closing,
})

/** Each list goes from the outside in. Chains start at one place, where the longest must open first. */
export function wrappingEdits(wrappings: Wrapping[]): Edit[] {
  const outerFirst = wrappings.toSorted((a, b) => a.start - b.start || b.end - a.end)
  return [
    ...outerFirst.toReversed().map(({ end, closing }) => ({ start: end, text: closing, closes: true })),
    ...outerFirst.map(({ start, opening }) => ({ start, text: opening })),
  ]
}

function valueOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.at(-1)?.initializer
  return ts.isExpressionStatement(statement) || ts.isReturnStatement(statement)
    ? statement.expression
    : undefined
}

const isDeclaration = (statement: ts.Statement): boolean =>
  ts.isImportDeclaration(statement) || ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)

/** How to check a claim, or nothing if it follows no code that could meet it. */
function checking(claim: FoundExpectation, index: number): Wrapping[] | undefined {
  const { kind, form, tentative, statement, part, after } = claim
  const call = (method: string, rest = ''): string => `${RUNTIME}.${method}(${index}${rest})`
  const value = statement ? valueOf(statement) : part
  const caught = `} catch (__thrown) { ${call('threw', ', __thrown')} }`
  const passing = (node: ts.Node): Wrapping => around(node, `${RUNTIME}.gave(${call('begin')}, (`, '))')

  if (kind === 'throws' || kind === 'rejects') {
    if (!statement || ts.isImportDeclaration(statement)) return undefined
    // In a block, the name would be lost to the code that follows.
    const declares = ts.isVariableStatement(statement)
    if (kind === 'rejects' && value && !ts.isAwaitExpression(value)) return [passing(value)]
    if (form !== 'throws' && (isDeclaration(statement) || (declares && tentative))) return undefined
    return [around(statement, 'try { ', `; ${call('returned')} ${caught}`, after)]
  }
  if (!statement) return part && [passing(part)]
  if (claim.name) {
    const gave = call('gave', `, ${claim.name.replaceAll('.', '?.')}`)
    return [
      ts.isVariableStatement(statement)
        ? around(statement.declarationList, '', `; ${gave}`)
        : around(value!, 'void (', `, ${gave})`),
    ]
  }
  if (ts.isExpressionStatement(statement))
    return [...(tentative ? [] : [around(statement, 'try { ', caught, after)]), passing(statement.expression)]

  const declared = ts.isVariableStatement(statement) && statement.declarationList.declarations.at(-1)
  // Wrapped, a function or class would no longer take the variable's name.
  if (declared && ts.isIdentifier(declared.name)) {
    const gave = `; ${call('gave', `, ${declared.name.text}`)}`
    const isNamed = !value || ts.isFunctionLike(value) || ts.isClassLike(value)
    return [around(declared, '', gave), ...(isNamed ? [] : [around(value, `(${call('begin')}, `, ')')])]
  }
  if (value) return [passing(value)]
  // A loop or a `try` has no value, but may log.
  if (kind !== 'output' && logMethodsIn(statement).length === 0) return undefined
  if (isDeclaration(statement)) return []
  return [around(statement, `{ ${call('begin')}; `, `; ${call('gave')} }`, after)]
}

function cannotCheck({ line, form }: FoundExpectation): ExampleFailure {
  const hint = 'put one expectation right after a whole expression or declaration'
  return form === '=>' || form === 'throws'
    ? { line, message: `"// ${form}" follows nothing that it can check`, hint }
    : {
        line,
        message: 'this comment looks like a claim, but follows nothing that it can check',
        hint: `${hint}, or reword it as prose`,
        isWarning: true,
      }
}

export interface CheckEdits {
  checked: FoundExpectation[]
  expectations: Expectation[]
  wrappings: Wrapping[]
  /** These pass what is logged to the claims about it. */
  loggers: Edit[]
  unchecked: ExampleFailure[]
}

export function checkEdits(claims: FoundExpectation[]): CheckEdits {
  const edits: CheckEdits = { checked: [], expectations: [], wrappings: [], loggers: [], unchecked: [] }
  const listeners = new Map<ts.PropertyAccessExpression, number[]>()
  const subjectOf = ({ statement, part }: FoundExpectation): ts.Node | undefined => statement ?? part

  for (const claim of claims) {
    const { kind, text, value, tentative, line, more, slot, form } = claim
    const [index, subject] = [edits.checked.length, subjectOf(claim)]
    const rivals = claims.filter((other) => other !== claim && subjectOf(other) === subject)
    if (form === 'bare' && rivals.some((other) => other.form !== 'bare' || other.line < line)) continue
    // One line may both give a value and print.
    const isSecond = rivals.some((other) => other.kind === kind && edits.checked.includes(other))
    const wrappings = isSecond ? undefined : checking(claim, index)
    if (!wrappings || !subject) {
      edits.unchecked.push(cannotCheck(claim))
      continue
    }
    const methods = kind === 'value' || kind === 'output' ? logMethodsIn(subject) : []
    for (const method of methods) listeners.set(method, [...(listeners.get(method) ?? []), index])
    const code = ts.isExpressionStatement(subject) ? subject.expression : subject
    const isLogOnly = isLogCall(code) || (ts.isStatement(subject) && !valueOf(subject) && methods.length > 0)
    const about = kind === 'value' && isLogOnly ? 'output' : kind
    edits.checked.push(claim)
    edits.wrappings.push(...wrappings)
    edits.expectations.push({
      kind: about,
      text,
      value,
      tentative,
      line,
      more,
      slot,
      isLabelled: form !== '=>' && form !== 'arrow',
    })
  }
  for (const [method, indexes] of listeners)
    edits.loggers.push(replacing(method.expression, `${RUNTIME}.console([${indexes}], console)`))
  return edits
}
