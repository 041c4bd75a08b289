import { ts } from 'ts-morph'
import { didYouMean } from '../project/problem.ts'
import type { ApiParameter, ApiSignature, CallDocs } from '../render/api/model.ts'
import { annotationOf, plain, printNode, printType, printTypeParameters } from './print-code.ts'
import { printTyped, shorten, toCode } from './print-code.ts'
import { readComment, type Doc, type NamedTag } from './read-comment.ts'
import { placeOf, type Reader } from './reader.ts'
import { isLeftOut, unexportedProperties } from './unexported.ts'

const printDefault = (reader: Reader, value: ts.Node | undefined): string | undefined =>
  value && plain(shorten(printNode(reader, value), 60))

const described = (tag: NamedTag | undefined): Partial<ApiParameter> => ({
  ...(tag?.description && { description: tag.description }),
  ...(tag?.default && { default: tag.default }),
})

/** `list[].name` names a property of the elements. */
const propertyOf = (type: ts.Type, name: string): ts.Symbol | undefined =>
  type.getProperty(name) ?? type.getNumberIndexType()?.getProperty(name)

/** The properties of a parameter that it destructures, that `@param` names, or that have comments in its type. */
function propertiesOf(
  reader: Reader,
  symbol: ts.Symbol,
  owner: string | undefined,
  doc: Doc,
): ApiParameter[] {
  const { checker } = reader
  const node = symbol.valueDeclaration
  const pattern = node && ts.isParameter(node) && ts.isObjectBindingPattern(node.name) ? node.name : undefined
  const bound = new Map(
    pattern?.elements.flatMap((element) => {
      const key = element.propertyName ?? element.name
      return !element.dotDotDotToken && 'text' in key ? [[key.text, element] as const] : []
    }),
  )
  const prefix = owner ? `${owner}.` : ''
  const tagged = owner ? doc.parameters.filter(({ name }) => name.startsWith(prefix)) : []
  const written = node && annotationOf(node)
  const members =
    written && ts.isTypeLiteralNode(written)
      ? written.members
      : unexportedProperties(reader, written, isLeftOut).map(
          ({ declarations }) => declarations![0] as ts.TypeElement,
        )
  const commented = members.flatMap((member) =>
    member.name && 'text' in member.name && readComment(reader, member).comment.body ? member.name.text : [],
  )
  const names = new Set([
    ...bound.keys(),
    ...tagged.map(({ name }) => name.slice(prefix.length)),
    ...commented,
  ])

  return [...names].map((name) => {
    const property = name
      .split('.')
      .reduce<ts.Symbol | undefined>(
        (above, part) => above && propertyOf(checker.getTypeOfSymbol(above).getNonNullableType(), part),
        symbol,
      )
    const declaration = property?.declarations?.[0]
    const { body, defaultValue } = declaration ? readComment(reader, declaration).comment : {}
    const optional = !!property && (property.flags & ts.SymbolFlags.Optional) !== 0
    const actual = (): ts.Type => checker.getTypeOfSymbol(property!)
    const typed = { written: declaration && annotationOf(declaration), actual, optional }
    const initial = printDefault(reader, bound.get(name)?.initializer)
    return {
      name: prefix + name,
      isProperty: true,
      optional,
      type: property && toCode(printTyped(reader, { ...typed, seenThrough: declaration })),
      description: body,
      default: defaultValue?.text.replace(/^`(.*)`$/, '$1'),
      ...described(
        doc.parameters.find((tag) => tag.name === prefix + name || (bound.has(name) && tag.name === name)),
      ),
      ...(initial && { default: initial }),
    }
  })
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
  seenThrough?: ts.Node,
): { rows: ApiParameter[]; printed: string[] } {
  const { checker } = reader
  const symbols = signature.parameters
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
    const type = printTyped(reader, {
      written,
      actual: () => checker.getTypeOfSymbol(symbol),
      optional,
      seenThrough,
    })
    const shown = `${isRest ? '...' : ''}${name ?? plain(shorten(printNode(reader, parameter!.name), 80))}`
    printed.push(
      `${shown}${optional && !initial && !isRest ? '?' : ''}: ${type}${initial ? ` = ${initial}` : ''}`,
    )

    const row: ApiParameter = {
      name: shown,
      type: toCode(type),
      optional: optional && !isRest,
      description: parameter && readComment(reader, parameter).comment.body,
      ...described(doc.parameters.find((tag) => tag.name === name)),
      ...(initial && { default: initial }),
    }
    return [...(name ? [row] : []), ...propertiesOf(reader, symbol, name, doc)]
  })
  const self = signature.thisParameter
  if (self) {
    const written = self.valueDeclaration && annotationOf(self.valueDeclaration)
    const type = printTyped(reader, { written, actual: () => checker.getTypeOfSymbol(self), seenThrough })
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

function printReturn(reader: Reader, signature: ts.Signature, seenThrough: ts.Node | undefined): string {
  const { declaration } = signature
  const isJs = declaration && declaration.flags & ts.NodeFlags.JavaScriptFile
  const node = declaration && !ts.isJSDocSignature(declaration) ? declaration : undefined
  const written = node && (node.type ?? (isJs ? ts.getJSDocReturnType(node) : undefined))
  const predicate = written ? undefined : reader.checker.getTypePredicateOfSignature(signature)
  if (predicate?.type) return `${predicate.parameterName ?? 'this'} is ${printType(reader, predicate.type)}`
  return printTyped(reader, { written, actual: () => signature.getReturnType(), seenThrough })
}

export interface SignatureSetting {
  /** What stands before the parameters. A `constructor` shows no return type. */
  name: string
  doc: Doc
  /** Whether the comment is written for this signature alone, so that a stray `@param` is a slip. */
  isExact?: boolean
}

export function readSignature(
  reader: Reader,
  signature: ts.Signature,
  setting: SignatureSetting,
): ApiSignature {
  const { name, doc, isExact } = setting
  const { declaration } = signature
  // Only a signature that was made from a generic one has a target.
  const seenThrough = (signature as { target?: unknown }).target ? declaration : undefined
  const { rows, printed } = readParameters(reader, signature, doc, seenThrough)
  const returnType = name === 'constructor' ? undefined : printReturn(reader, signature, seenThrough)
  const generics = declaration && returnType ? printTypeParameters(reader, declaration) : ''

  const names = rows.flatMap((row) => [row.name.replace(/^\.{3}/, ''), row.name.split('.').at(-1)!])
  const strays = doc.parameters.filter(
    (tag) => tag.line > 0 && tag.name !== 'this' && !names.includes(tag.name),
  )
  const isOpenEnded = rows.length === 0 || rows.some((row) => row.name.startsWith('...'))
  const flaws = (isExact && declaration && !isOpenEnded ? strays : []).map((tag) => ({
    message: `@param "${tag.name}" names no parameter of "${name}"`,
    hint: didYouMean(tag.name, names) ?? 'rename the tag or remove it',
    file: placeOf(reader, declaration!).file,
    line: tag.line,
  }))
  const docs = callDocsOf({ ...doc, parameters: isExact ? strays : [] })
  return {
    ...docs,
    comment:
      flaws.length > 0 ? { ...doc.comment, flaws: [...(doc.comment.flaws ?? []), ...flaws] } : doc.comment,
    parameters: [...rows, ...docs.parameters],
    code: toCode(`${name}${generics}(${printed.join(', ')})${returnType ? `: ${returnType}` : ''}`),
    returnType: returnType ? toCode(returnType) : undefined,
  }
}
