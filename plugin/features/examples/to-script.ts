// Turns an example into JavaScript that tells the runtime where it is and what its expectations gave.
import { ts } from '../../languages/typescript/ts-morph.cjs'
import { around, checkEdits, wrappingEdits } from './check-edits.ts'
import { declaredNames, hoistedNames } from './declared-names.ts'
import { applyEdits, fileNameFor, lineOf, parseExample, replacing, type Edit } from './parse-example.ts'
import { RUNTIME, type ExampleFailure, type Script, type Step } from './protocol.ts'

/** The compiler options of the project that change what code means. */
export interface Dialect {
  experimentalDecorators?: boolean
  emitDecoratorMetadata?: boolean
  jsxImportSource?: string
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

export function toScript(step: Step, dialect: Dialect): Script | ExampleFailure {
  const { source, imports, expectations, asBlock, syntaxFailure } = parseExample(asTyped(step), step.language)
  if (syntaxFailure) return syntaxFailure

  // At a prompt, the answer is the claim.
  const claims = expectations.filter(({ tentative }) => !tentative || step.form !== 'prompt')
  const checks = checkEdits(claims)
  const stray = checks.unchecked.find(({ isWarning }) => !isWarning)
  if (stray) return stray

  const { statements } = source
  const last = statements.at(-1)
  const isEchoed =
    step.form === 'prompt' &&
    last &&
    ts.isExpressionStatement(last) &&
    checks.checked.at(-1)?.statement !== last
  const body = applyEdits(source.text, [
    ...statements.map((node) => ({ start: node.getStart(), text: `;${RUNTIME}.at(${lineOf(node)});` })),
    ...wrappingEdits([
      ...(isEchoed ? [around(last.expression, `${RUNTIME}.echo((`, '))')] : []),
      ...checks.wrappings,
    ]),
    ...checks.loggers,
    ...asBlock,
    ...moduleExpressions(source),
  ])
  const failing = checks.wrappings
    .filter(({ opening }) => opening.startsWith('try'))
    .map(({ start }) => start)
  const names = new Set([
    ...statements.filter((node) => !failing.includes(node.getStart())).flatMap(declaredNames),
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
    expectations: checks.expectations,
    unchecked: checks.unchecked,
  }
}
