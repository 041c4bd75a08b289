// One name can be several things, such as a constant and a type. Each is a facet, and gets its own entry.
import { ts } from 'ts-morph'
import type { ApiKind, ApiSymbol } from '../render/api/model.ts'
import { constantValue } from './constant-value.ts'
import { annotationOf, plain, printNode, printTypeParameters, printTyped, toCode } from './print-code.ts'
import { readCallable } from './read-callable.ts'
import { readClass, readPrototype, type ClassLike } from './read-class.ts'
import { hasComment, literalProperties, mergedDoc, printValue } from './read-members.ts'
import { readMember, startSymbol, unnamedMembers } from './read-members.ts'
import { callDocsOf, readSignature } from './read-signature.ts'
import { bare, valueOf, type Reader } from './reader.ts'

export interface Facet {
  kind: ApiKind
  symbol: ts.Symbol
  declarations: ts.Declaration[]
  /** Whether the symbol's exports, as a namespace, are members of this facet. */
  hasExports?: boolean
}

const isAlias = (node: ts.Node): boolean =>
  ts.isTypeAliasDeclaration(node) || ts.isJSDocTypedefTag(node) || ts.isJSDocCallbackTag(node)
const isNamespace = (node: ts.Node): boolean => ts.isModuleDeclaration(node) || ts.isSourceFile(node)

function valueFacet({ checker }: Reader, symbol: ts.Symbol, declarations: ts.Declaration[]): Facet {
  const value = valueOf(declarations[0]!)
  const type = checker.getTypeOfSymbol(symbol)
  if (value && ts.isClassExpression(bare(value)) && type.symbol?.flags & ts.SymbolFlags.Class)
    return {
      kind: 'class',
      symbol: type.symbol,
      declarations: [declarations[0]!, bare(value) as ts.ClassExpression],
    }
  return { kind: type.getCallSignatures().length > 0 ? 'function' : 'variable', symbol, declarations }
}

export function facetsOf(reader: Reader, symbol: ts.Symbol): Facet[] {
  let left = symbol.declarations ?? []
  const facets: Facet[] = []
  function take(kind: ApiKind, test: (node: ts.Node) => boolean): void {
    const declarations = left.filter(test)
    left = left.filter((node) => !test(node))
    if (declarations.length > 0) facets.push({ kind, symbol, declarations })
  }
  if (left.some(ts.isClassLike))
    take('class', (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node))
  // Before `class`, JavaScript made one from a function and its prototype.
  const hasPrototype = symbol.flags & ts.SymbolFlags.Class && symbol.members?.size
  take(hasPrototype ? 'class' : 'function', ts.isFunctionDeclaration)
  take('enum', ts.isEnumDeclaration)
  const [holder] = facets
  take('interface', ts.isInterfaceDeclaration)
  take('type', isAlias)
  if (holder && left.some(isNamespace)) {
    holder.hasExports = true
    left = left.filter((node) => !isNamespace(node))
  }
  take('namespace', isNamespace)
  if (facets.at(-1)?.kind === 'namespace') facets.at(-1)!.hasExports = true
  // Assigning a property to a function declares the function once more.
  left = left.filter((node) => !ts.isIdentifier(node))
  return left.length > 0 && !holder ? [valueFacet(reader, symbol, left), ...facets] : facets
}

function readAlias(reader: Reader, start: ApiSymbol, { symbol, declarations: [node] }: Facet): ApiSymbol {
  const { checker } = reader
  const actual = (): ts.Type => checker.getDeclaredTypeOfSymbol(symbol)
  const head = `type ${start.shortName}${printTypeParameters(reader, node!)} = `
  const expression = (node as ts.JSDocTypedefTag | ts.JSDocCallbackTag).typeExpression as ts.Node | undefined
  const written = expression
    ? ts.isJSDocTypeExpression(expression)
      ? expression.type
      : undefined
    : annotationOf(node!)
  const isTagged = !!expression && ts.isJSDocTypeLiteral(expression)
  const properties = isTagged ? actual().getProperties() : literalProperties(reader, written)
  const members = properties.map((property) => readMember(reader, start.name, property))

  if (ts.isJSDocCallbackTag(node!) || (written && ts.isFunctionTypeNode(written))) {
    const doc = mergedDoc(reader, [node!])
    const { code, returnType, ...docs } = readSignature(reader, actual().getCallSignatures()[0]!, {
      name: '',
      doc,
    })
    const arrow = `${code.text.slice(0, -returnType!.text.length - 2)} => ${returnType!.text}`
    return { ...start, ...docs, code: toCode(head + (written ? printNode(reader, written) : arrow)) }
  }
  const spelledOut = `{ ${members.map(({ code }) => code?.text).join('; ')} }`
  const unnamed = written && ts.isTypeLiteralNode(written) ? unnamedMembers(reader, written.members) : []
  const body = isTagged
    ? spelledOut
    : written
      ? printNode(reader, written)
      : printTyped(reader, { written, actual })
  return {
    ...start,
    code: toCode(head + body),
    members,
    signatures: unnamed.filter(({ comment }) => comment.body),
  }
}

function readEnum(reader: Reader, start: ApiSymbol, { declarations }: Facet): ApiSymbol {
  const members = (declarations as ts.EnumDeclaration[])
    .flatMap((node) => node.members)
    .map((node): ApiSymbol => {
      const name = 'text' in node.name ? node.name.text : node.name.getText()
      const doc = mergedDoc(reader, [node])
      const value = constantValue(reader, node)
      return {
        ...startSymbol(reader, { owner: start.name, name, kind: 'member' }, [node]),
        ...callDocsOf(doc),
        hidden: doc.hidden,
        code: toCode(node.name.getText() + (value === undefined ? '' : ` = ${value}`)),
      }
    })
  const isConst = ts.getCombinedModifierFlags(declarations[0]!) & ts.ModifierFlags.Const
  return { ...start, code: toCode(`${isConst ? 'const ' : ''}enum ${start.shortName}`), members }
}

function readVariable(
  reader: Reader,
  start: ApiSymbol,
  { symbol, declarations }: Facet,
  name: string,
): ApiSymbol {
  const node = declarations[0]!
  const isMutable = ts.isVariableDeclaration(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const)
  const value = valueOf(node)
  const written = annotationOf(node)
  const actual = (): ts.Type => reader.checker.getTypeOfSymbol(symbol)
  const type = printTyped(reader, { written, actual })
  const initial = printValue(reader, node)
  // `const limit: 5 = 5` says it twice.
  const isLiteral = !written && initial && (actual().isLiteral() || initial.slice(3) === plain(type))
  const properties = literalProperties(reader, written ?? (value && bare(value)))
  const isApi = properties.some((it) => it.flags & ts.SymbolFlags.Method || hasComment(reader, it))
  return {
    ...start,
    code: toCode(`${isMutable ? 'let' : 'const'} ${name}${isLiteral ? '' : `: ${type}`}${initial}`),
    members: isApi ? properties.map((property) => readMember(reader, start.name, property)) : [],
  }
}

function readFunction(reader: Reader, start: ApiSymbol, facet: Facet, name: string): ApiSymbol {
  const type = reader.checker.getTypeOfSymbol(facet.symbol)
  const properties = type
    .getProperties()
    .filter(
      ({ flags, declarations }) =>
        flags & ts.SymbolFlags.ClassMember && declarations?.some((node) => !reader.isLibrary(node)),
    )
  const written = annotationOf(facet.declarations[0]!)
  // A named type has its own entry, which lists its members.
  const isNamed = !ts.isFunctionLike(facet.declarations[0]) && written && ts.isTypeReferenceNode(written)
  return {
    ...start,
    ...readCallable(reader, name, type.getCallSignatures(), facet.declarations),
    modifiers: ['function'],
    members: isNamed ? [] : properties.map((property) => readMember(reader, start.name, property)),
  }
}

/** A facet's name, place and comment. */
export function outlineFacet(reader: Reader, facet: Facet, owner: string, name: string): ApiSymbol {
  const { kind, declarations } = facet
  const doc = mergedDoc(reader, declarations)
  const declared = declarations
    .map((node) => (node as ts.NamedDeclaration).name)
    .find((it) => it && ts.isIdentifier(it))
  const declaredName = declared?.getText()
  return {
    ...startSymbol(reader, { owner, name, kind }, declarations),
    ...callDocsOf(doc),
    hidden: doc.hidden,
    ...(declaredName && declaredName !== name && { declaredName }),
  }
}

/** A facet in full, but for the exports that it has as a namespace. */
export function readFacet(reader: Reader, facet: Facet, start: ApiSymbol): ApiSymbol {
  const name = start.shortName === 'default' ? (start.declaredName ?? 'default') : start.shortName
  const isClassLike = (node: ts.Node): node is ClassLike =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node)
  switch (facet.kind) {
    case 'class':
    case 'interface':
      return facet.declarations.some(isClassLike)
        ? readClass(reader, start, facet.symbol, facet.declarations.filter(isClassLike))
        : readPrototype(reader, start, facet.symbol, name)
    case 'type':
      return readAlias(reader, start, facet)
    case 'enum':
      return readEnum(reader, start, facet)
    case 'function':
      return readFunction(reader, start, facet, name)
    case 'variable':
      return readVariable(reader, start, facet, name)
    default:
      return start
  }
}
