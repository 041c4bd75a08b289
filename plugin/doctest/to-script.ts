// Turns an example into JavaScript that tells the runtime where it is and what its expectations gave.
import { ts } from 'ts-morph'
import type { FoundExpectation } from './expectations.ts'
import { declaredNames, hoistedNames } from './declared-names.ts'
import { applyEdits, fileNameFor, lineOf, parseExample, replacing, type Edit } from './parse-example.ts'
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
function checking({ kind, statement, part, after }: FoundExpectation, index: number): Edit[] | undefined {
  const valueOf = (node: ts.Expression): Edit[] =>
    isLogging(node)
      ? [replacing(node.expression, `${RUNTIME}.logger(${index})`)]
      : around(node, `${RUNTIME}.gave(${index}, (`, '))')
  if (!statement) return part && kind === 'value' ? valueOf(part) : undefined
  if (ts.isImportDeclaration(statement)) return undefined
  const caught = `} catch (__thrown) { ${RUNTIME}.threw(${index}, __thrown) }`
  if (kind === 'throws')
    return around(statement, 'try { ', `; ${RUNTIME}.returned(${index}) ${caught}`, after)

  if (ts.isExpressionStatement(statement)) {
    const [open, close] = around(statement, 'try { ', caught, after) as [Edit, Edit]
    return [open, ...valueOf(statement.expression), close]
  }
  const declared = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.at(-1)
    : undefined
  // Wrapped, a function or class would no longer take the variable's name.
  if (declared && ts.isIdentifier(declared.name))
    return [{ start: declared.end, text: `; ${RUNTIME}.gave(${index}, ${declared.name.text})` }]
  const value = declared?.initializer ?? (ts.isReturnStatement(statement) && statement.expression)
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
  const subjects = expectations.map(({ statement, part }) => statement ?? part)
  const stray = expectations.find((_, index) => !checks[index] || subjects[index - 1] === subjects[index])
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
    ...(isEchoed ? around(last.expression, `${RUNTIME}.echo((`, '))') : []),
    // The links of a chain all start at one place, where the last must open first.
    ...checks.toReversed().flatMap((edits) => edits!),
    ...asBlock,
    ...moduleExpressions(source),
  ])
  const failing = expectations.filter(({ kind }) => kind === 'throws').map(({ statement }) => statement)
  const names = new Set([
    ...statements.filter((node) => !failing.includes(node)).flatMap(declaredNames),
    ...hoistedNames(source),
  ])
  const accessors = [...names].map(
    (name) => `get ${name}() { return ${name} }, set ${name}(__to) { ${name} = __to }`,
  )

  const { outputText, sourceMapText } = ts.transpileModule(
    `async function __example() { ${RUNTIME}.share({ ${accessors.join(', ')} }); ${body}\n}`,
    {
      fileName: fileNameFor(step.language),
      compilerOptions: {
        ...dialect,
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.CommonJS,
        moduleDetection: ts.ModuleDetectionKind.Force,
        jsx: ts.JsxEmit.ReactJSX,
        sourceMap: true,
      },
    },
  )
  return {
    // The line that marks a module would use whatever an earlier example has named `exports` or `Object`.
    code: `${outputText.replace(/^Object\.defineProperty\(exports, "__esModule".*/m, '')}\nreturn __example`,
    map: JSON.parse(sourceMapText!) as Script['map'],
    imports: imports.filter(({ typeOnly }) => !typeOnly),
    expectations: expectations.map(({ kind, text, line }) => ({ kind, text, line })),
  }
}
