import { didYouMean } from '../../../core/project/problem.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiParameter, ApiSignature, CallDocs } from '../model.ts'
import { derivationOf } from './checker-facts.ts'
import { plain, printNode, printType, shorten, toCode } from './print-code.ts'
import { printOpenParameters, printTyped, stillWritten, type Typed } from './print-written.ts'
import { readComment, type Doc, type NamedTag } from './read-comment.ts'
import { placeOf, type Reader } from './reader.ts'
import { isNear } from './where-documented.ts'
import { annotationOf } from '../../../languages/typescript/type-facts.ts'

/** How far the types of a signature may differ from those of its declaration. */
function changesIn(signature: ts.Signature): Pick<Typed, 'open' | 'isRemade'> {
  const derivation = derivationOf(signature)
  return { open: derivation && (signature.typeParameters ?? []), isRemade: derivation === 'combined' }
}

/** The name that `@param` gives the destructured parameter at `index`. */
function patternName(symbols: readonly ts.Symbol[], index: number, doc: Doc): string | undefined {
  const patterns = symbols.flatMap(({ valueDeclaration: node }, at) =>
    node && ts.isParameter(node) && !ts.isIdentifier(node.name) ? [{ at, elements: node.name.elements }] : [],
  )
  const taken = [
    ...symbols.map(({ name }) => name),
    ...patterns.flatMap(({ elements }) =>
      elements.map((it) => (ts.isBindingElement(it) ? it.name.getText() : '')),
    ),
  ]
  const roots = doc.parameters.flatMap(({ name }) =>
    name.includes('.') || !taken.includes(name) ? name.split('.')[0]! : [],
  )
  const free = [...new Set(roots)].filter((root) => !symbols.some(({ name }) => name === root))
  return free[patterns.findIndex(({ at }) => at === index)]
}

export function readParameters(
  reader: Reader,
  signature: ts.Signature,
  doc: Doc,
  body?: ts.SignatureDeclaration,
): { rows: ApiParameter[]; printed: string[] } {
  const { checker } = reader
  const symbols = signature.parameters
  const changes = changesIn(signature)
  const printed: string[] = []
  const rows = symbols.flatMap((symbol, index): ApiParameter[] => {
    const node = symbol.valueDeclaration
    const parameter = node && ts.isParameter(node) ? node : undefined
    const isPattern = !!parameter && !ts.isIdentifier(parameter.name)
    // For a function that uses `arguments`, the checker makes up a parameter, and `@param` has its name.
    const isMadeUp = !node && !!((signature.declaration?.flags ?? 0) & ts.NodeFlags.JavaScriptFile)
    const name = isPattern
      ? patternName(symbols, index, doc)
      : (isMadeUp && doc.parameters[index]?.name) || symbol.name
    const initial = printDefault(reader, parameter?.initializer)
    const optional = !!node && checker.isOptionalParameter(node as ts.ParameterDeclaration)
    const written = node && annotationOf(node)
    const isRest = node ? ts.isRestParameter(node as ts.ParameterDeclaration) : isMadeUp
    const typed = { written, actual: () => checker.getTypeOfSymbol(symbol), optional, ...changes }
    const type = printTyped(reader, typed)
    const shown = `${isRest ? '...' : ''}${name ?? plain(shorten(printNode(reader, parameter!.name), 80))}`
    printed.push(
      `${shown}${optional && !initial && !isRest ? '?' : ''}: ${type}${initial ? ` = ${initial}` : ''}`,
    )

    // An overload's tag may give only a type, and the implementation's the words.
    const tags = doc.parameters.filter((tag) => tag.name === name)
    const row: ApiParameter = {
      name: shown,
      type: toCode(type),
      optional: optional && !isRest,
      ...(parameter && isNear(reader, parameter) && rowDocs(readComment(reader, parameter))),
      ...described(tags.find(({ description }) => description)),
      ...described(tags[0]),
      ...(initial && { default: initial }),
    }
    const pattern = (body?.parameters[index] ?? parameter)?.name
    const setting = { name, doc, written: stillWritten(reader, typed), pattern }
    return [...(name ? [row] : []), ...reader.nested.propertyRows(reader, symbol, setting)]
  })
  const self = signature.thisParameter
  if (self) {
    const written = self.valueDeclaration && annotationOf(self.valueDeclaration)
    const type = printTyped(reader, { written, actual: () => checker.getTypeOfSymbol(self), ...changes })
    printed.unshift(`this: ${type}`)
  }
  return { rows, printed }
}

/** A comment as it stands, for a declaration that has no signature of its own to set it against. */
export function callDocsOf({ comment, parameters, typeParameters, returns }: Doc): CallDocs {
  const rows = (tags: NamedTag[]): ApiParameter[] =>
    tags.map((tag) => ({ name: tag.name, ...described(tag) }))
  return { comment, parameters: rows(parameters), typeParameters: rows(typeParameters), returns }
}

export function writtenReturn({ declaration }: ts.Signature): ts.TypeNode | undefined {
  const isJs = declaration && declaration.flags & ts.NodeFlags.JavaScriptFile
  const node = declaration && !ts.isJSDocSignature(declaration) ? declaration : undefined
  return node && (node.type ?? (isJs ? ts.getJSDocReturnType(node) : undefined))
}

function printReturn(reader: Reader, signature: ts.Signature): string {
  const actual = (): ts.Type => signature.getReturnType()
  const written = stillWritten(reader, { written: writtenReturn(signature), actual, ...changesIn(signature) })
  if (written) return printNode(reader, written)
  const predicate = reader.checker.getTypePredicateOfSignature(signature)
  if (!predicate) return printType(reader, actual())
  const { AssertsIdentifier, AssertsThis } = ts.TypePredicateKind
  const asserts = predicate.kind === AssertsIdentifier || predicate.kind === AssertsThis ? 'asserts ' : ''
  const type = predicate.type ? ` is ${printType(reader, predicate.type)}` : ''
  return `${asserts}${predicate.parameterName ?? 'this'}${type}`
}

export interface SignatureSetting {
  /** What stands before the parameters. A `constructor` shows no return type. */
  name: string
  doc: Doc
  /** Whether the comment is written for this signature alone, so that a stray `@param` is a slip. */
  isExact?: boolean
  /** The function that a typed constant is set to, which has the default values of its options. */
  body?: ts.SignatureDeclaration | undefined
}

export function readSignature(
  reader: Reader,
  signature: ts.Signature,
  setting: SignatureSetting,
): ApiSignature {
  const { name, doc, isExact } = setting
  const { declaration } = signature
  const { rows, printed } = readParameters(reader, signature, doc, setting.body)
  const returnType = name === 'constructor' ? undefined : printReturn(reader, signature)
  const generics = returnType ? printOpenParameters(reader, signature.typeParameters ?? []) : ''

  const names = rows.flatMap((row) => [row.name.replace(/^\.{3}/, ''), row.name.split('.').at(-1)!])
  const strays = doc.parameters.filter(
    (tag) => tag.line > 0 && tag.name !== 'this' && !names.includes(tag.name),
  )
  const isOpenEnded = rows.length === 0 || rows.some((row) => row.name.startsWith('...'))
  const warnings = (isExact && declaration && !isOpenEnded ? strays : []).map((tag) => ({
    message: `@param "${tag.name}" names no parameter of "${name}"`,
    hint: didYouMean(tag.name, names) ?? 'rename the tag or remove it',
    code: 'unknown-parameter' as const,
    file: placeOf(reader, declaration!).file,
    line: tag.line,
  }))
  const docs = callDocsOf({ ...doc, parameters: isExact ? strays : [] })
  return {
    ...docs,
    comment:
      warnings.length > 0
        ? { ...doc.comment, warnings: [...(doc.comment.warnings ?? []), ...warnings] }
        : doc.comment,
    parameters: [...rows, ...docs.parameters],
    code: toCode(`${name}${generics}(${printed.join(', ')})${returnType ? `: ${returnType}` : ''}`),
    returnType: returnType ? toCode(returnType) : undefined,
  }
}

export const printDefault = (reader: Reader, value: ts.Node | undefined): string | undefined =>
  value && plain(shorten(printNode(reader, value), 60))

export const described = (tag: NamedTag | undefined): Partial<ApiParameter> => ({
  ...(tag?.description && { description: tag.description }),
  ...(tag?.default && { default: tag.default }),
})

/** A comment as the parts of a row. */
export function rowDocs(doc: Doc): Partial<ApiParameter> {
  const { body, defaultValue, ...tags } = doc.comment
  const saysMore = Object.values(tags).some(Boolean) || doc.parameters.length > 0 || doc.returns
  // A default that is a sentence needs its Markdown.
  const initial = defaultValue && /^`([^`]*)`$|^([^`\n]*)$/.exec(defaultValue.text)
  const comment = initial ? tags : { ...tags, defaultValue }
  return {
    description: body,
    ...(initial && { default: initial[1] ?? initial[2] }),
    ...((saysMore || (defaultValue && !initial)) && { docs: callDocsOf({ ...doc, comment }) }),
  }
}
