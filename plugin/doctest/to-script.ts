// Turns an example into JavaScript that tells the runtime where it is and what its expectations gave.
import { ts } from 'ts-morph'
import type { FoundExpectation } from './expectations.ts'
import { applyEdits, declaredNames, fileNameFor, lineOf, parseExample, replacing } from './parse-example.ts'
import type { Edit } from './parse-example.ts'
import { RUNTIME, type Fault, type Script, type Step } from './protocol.ts'

/** The compiler options of the project that change what code means. */
export interface Dialect {
  experimentalDecorators?: boolean
  jsxImportSource?: string
}

const around = (node: ts.Node, opening: string, closing: string, end = node.end): Edit[] => [
  { start: node.getStart(), text: opening },
  { start: end, text: closing },
]

const isLogging = (node: ts.Expression): node is ts.CallExpression =>
  ts.isCallExpression(node) && /^console\.(log|info|warn|error|debug)$/.test(node.expression.getText())

/** The edits that check an expectation, or nothing if it follows no code that could meet it. */
function checking({ kind, statement, after }: FoundExpectation, index: number): Edit[] | undefined {
  if (!statement || ts.isImportDeclaration(statement)) return undefined
  const caught = `} catch (__thrown) { ${RUNTIME}.threw(${index}, __thrown) }`
  if (kind === 'throws')
    return around(statement, 'try { ', `; ${RUNTIME}.returned(${index}) ${caught}`, after)

  const valueOf = (node: ts.Node): Edit[] => around(node, `${RUNTIME}.gave(${index}, (`, '))')
  if (ts.isExpressionStatement(statement)) {
    const { expression } = statement
    const [open, close] = around(statement, 'try { ', caught, after) as [Edit, Edit]
    const check = isLogging(expression)
      ? [replacing(expression.expression, `${RUNTIME}.logger(${index})`)]
      : valueOf(expression)
    return [open, ...check, close]
  }
  const value = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.at(-1)?.initializer
    : ts.isReturnStatement(statement) && statement.expression
  return value ? valueOf(value) : undefined
}

/** `import()` and `import.meta` belong to modules, and the script is none. */
function moduleExpressions(node: ts.Node): Edit[] {
  if (node.kind === ts.SyntaxKind.ImportKeyword) return [replacing(node, `${RUNTIME}.import`)]
  if (ts.isMetaProperty(node) && node.name.text === 'meta') return [replacing(node, `${RUNTIME}.meta`)]
  const edits: Edit[] = []
  node.forEachChild((child) => void edits.push(...moduleExpressions(child)))
  return edits
}

/** At a prompt, braces make an object and not a block. */
const asTyped = ({ text, form }: Step): string =>
  form === 'prompt' && /^\s*\{.*\}\s*$/s.test(text) && !text.includes(';') ? `(${text})` : text

export function toScript(step: Step, dialect: Dialect): Script | Fault {
  const { source, imports, expectations, asBlock, syntaxFault } = parseExample(asTyped(step), step.language)
  if (syntaxFault) return syntaxFault

  const checks = expectations.map(checking)
  const stray = expectations.find(
    ({ statement }, index) => !checks[index] || expectations[index - 1]?.statement === statement,
  )
  if (stray) {
    return {
      line: stray.line,
      message: `"// ${stray.kind === 'value' ? '=>' : 'throws'}" follows nothing that it can check`,
      hint: 'put one expectation right after a whole expression or declaration',
    }
  }

  const { statements } = source
  const last = statements.at(-1)
  const isEchoed =
    step.form === 'prompt' &&
    last &&
    ts.isExpressionStatement(last) &&
    expectations.at(-1)?.statement !== last
  const body = applyEdits(source.text, [
    ...statements.map((node) => ({ start: node.getStart(), text: `;${RUNTIME}.at(${lineOf(node)});` })),
    ...checks.flatMap((edits) => edits!),
    ...(isEchoed ? around(last.expression, `${RUNTIME}.echo((`, '))') : []),
    ...asBlock,
    ...moduleExpressions(source),
  ])
  const failing = expectations.filter(({ kind }) => kind === 'throws').map(({ statement }) => statement)
  const names = new Set(statements.filter((node) => !failing.includes(node)).flatMap(declaredNames))
  const accessors = [...names].map(
    (name) => `get ${name}() { return ${name} }, set ${name}(__to) { ${name} = __to }`,
  )

  const { outputText, sourceMapText } = ts.transpileModule(
    `export async function __example() { ${RUNTIME}.share({ ${accessors.join(', ')} }); ${body}\n}`,
    {
      fileName: fileNameFor(step.language),
      compilerOptions: {
        ...dialect,
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.CommonJS,
        jsx: ts.JsxEmit.ReactJSX,
        sourceMap: true,
      },
    },
  )
  return {
    code: `${outputText}\nreturn __example`,
    map: JSON.parse(sourceMapText!) as Script['map'],
    imports: imports.filter(({ typeOnly }) => !typeOnly),
    expectations: expectations.map(({ kind, text, line }) => ({ kind, text, line })),
  }
}
