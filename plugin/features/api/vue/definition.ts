// Where a component is written, which alone has its defaults and some of its comments.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { componentFiles, type ComponentFile } from '../../../languages/vue/component-file.ts'
import { bare, targetOf, valueOf, type Reader } from '../typescript/reader.ts'

export interface Definition {
  /** The `.vue` file, as its script. */
  source?: ts.SourceFile
  file?: ComponentFile
  /** The calls of `defineProps` and its like in `<script setup>`. */
  macros: ts.CallExpression[]
  /** What `defineComponent` or `export default` is given. */
  options?: ts.ObjectLiteralExpression
  setup?: ts.Node
}

const MACRO = /^(?:define(?:Props|Emits|Slots|Model|Expose|Options)|withDefaults)$/
/** How many names and wrappers may lie between an export and its definition. */
const MOST_STEPS = 8

export const calleeOf = ({ expression }: ts.CallExpression): string =>
  ts.isPropertyAccessExpression(expression)
    ? expression.name.text
    : ts.isIdentifier(expression)
      ? expression.text
      : ''

export function callsIn(node: ts.Node, calls: ts.CallExpression[] = []): ts.CallExpression[] {
  if (ts.isCallExpression(node)) calls.push(node)
  node.forEachChild((child) => void callsIn(child, calls))
  return calls
}

export const macro = ({ macros }: Definition, name: string): ts.CallExpression | undefined =>
  macros.find((call) => calleeOf(call) === name)

/** The type in `defineProps<Type>()`. */
export function macroType({ checker }: Reader, definition: Definition, name: string): ts.Type | undefined {
  const written = macro(definition, name)?.typeArguments?.[0]
  return written && checker.getTypeFromTypeNode(written)
}

/** The declaration that a name or a shorthand property stands for. */
function declarationAt(reader: Reader, name: ts.Node): ts.Declaration | undefined {
  const { checker } = reader
  const symbol = checker.getShorthandAssignmentValueSymbol(name.parent) ?? checker.getSymbolAtLocation(name)
  return symbol && targetOf(reader, symbol).declarations?.[0]
}

/** What is written for a property of an object: its value, or the method itself. */
function propertyValue({ declarations: [node] = [] }: ts.Symbol): ts.Node | undefined {
  if (!node || ts.isMethodDeclaration(node)) return node
  return ts.isShorthandPropertyAssignment(node) ? node.name : valueOf(node)
}

/** The value of one key of an object, wherever that is written. */
export function optionOf({ checker }: Reader, object: ts.Node | undefined, key: string): ts.Node | undefined {
  if (!object) return undefined
  const inner = bare(object as ts.Expression)
  // A wrapper such as `buildProp({ … })` may hide from its type what it was given.
  const literal = ts.isCallExpression(inner) ? inner.arguments.find(ts.isObjectLiteralExpression) : undefined
  const found = [literal ?? [], inner].flat().map((node) => checker.getTypeAtLocation(node).getProperty(key))
  return found.map((property) => property && propertyValue(property)).find(Boolean)
}

/** The strings of `['a', 'b']`, or of the constant that holds it. */
export function listedNames(reader: Reader, list: ts.Node | undefined): ts.StringLiteralLike[] {
  const constant = list && ts.isIdentifier(list) && declarationAt(reader, list)
  const written = constant ? valueOf(constant) : list
  const array = written && bare(written as ts.Expression)
  return array && ts.isArrayLiteralExpression(array) ? array.elements.filter(ts.isStringLiteralLike) : []
}

function fromCall(reader: Reader, call: ts.CallExpression): Definition {
  const [first, second] = call.arguments.map(bare)
  const options = [first, second].flatMap((it) => it ?? []).find(ts.isObjectLiteralExpression)
  const setup = first && ts.isFunctionLike(first) ? first : optionOf(reader, options, 'setup')
  return { macros: [], options, setup }
}

function fromFile(reader: Reader, source: ts.SourceFile, file: ComponentFile, steps: number): Definition {
  const calls = callsIn(source)
  // The tools pass the default export of a plain `<script>` to `defineComponent`, and keep it under one of these names.
  const [exported] = source.statements
    .flatMap((it) => (ts.isVariableStatement(it) ? [...it.declarationList.declarations] : []))
    .filter(({ name }) => /^__VLS_(?:self|export)$/.test(name.getText()))
    .flatMap(({ initializer }) => initializer ?? [])
  const written = source.statements.find(ts.isExportAssignment)?.expression
  const imported = written?.getText() === '(__VLS_src)' ? written : undefined
  return {
    ...follow(reader, file.hasOptions ? exported : imported, steps),
    source,
    file,
    macros: calls.filter((call) => ts.isIdentifier(call.expression) && MACRO.test(calleeOf(call))),
  }
}

/** Through names, and through wrappers such as `withInstall(Dial)` and `Object.assign(Dial, parts)`. */
function follow(reader: Reader, written: ts.Expression | undefined, steps: number): Definition | undefined {
  if (!written || steps > MOST_STEPS) return undefined
  const value = bare(written)
  if (ts.isIdentifier(value)) {
    const declaration = declarationAt(reader, value)
    return declaration && definitionAt(reader, declaration, steps + 1)
  }
  if (ts.isObjectLiteralExpression(value))
    return { macros: [], options: value, setup: optionOf(reader, value, 'setup') }
  if (!ts.isCallExpression(value)) return undefined
  const [first] = value.arguments
  if (first && ts.isFunctionLike(bare(first))) return fromCall(reader, value)
  return follow(reader, first, steps + 1)
}

/** The `.vue` file whose default export this declaration is. */
export const fileOf = (declaration: ts.Node): ComponentFile | undefined =>
  ts.isExportAssignment(declaration) ? componentFiles.get(declaration.getSourceFile()) : undefined

function definitionAt(reader: Reader, declaration: ts.Node, steps: number): Definition | undefined {
  const file = fileOf(declaration)
  return file
    ? fromFile(reader, declaration.getSourceFile(), file, steps + 1)
    : follow(
        reader,
        ts.isShorthandPropertyAssignment(declaration) ? declaration.name : valueOf(declaration),
        steps,
      )
}

/** It is empty for a component that is known only from a declaration file. */
export const definitionOf = (reader: Reader, declaration: ts.Node): Definition =>
  definitionAt(reader, declaration, 0) ?? { macros: [] }
