// The members of classes, interfaces, object types and object literals.
import { ts } from 'ts-morph'
import type { ApiSignature, ApiSymbol, Mention } from '../render/api/model.ts'
import { findComment } from './find-comment.ts'
import { docOf } from './inherit-comment.ts'
import { annotationOf, plain, printNode, printTyped, shorten, toCode } from './print-code.ts'
import { readCallable } from './read-callable.ts'
import { noDoc, readComment, type Doc } from './read-comment.ts'
import { callDocsOf, readSignature } from './read-signature.ts'
import { bare, hasModifier, placeOf, targetOf, valueOf, type Reader } from './reader.ts'

/** A symbol with a name and a place, and as yet nothing else. */
export function startSymbol(
  reader: Reader,
  { owner, name, kind }: { owner: string; name: string; kind: ApiSymbol['kind'] },
  declarations: readonly ts.Node[],
): ApiSymbol {
  return {
    name: owner ? `${owner}.${name}` : name,
    shortName: name,
    kind,
    keys: [...new Set(declarations.flatMap((node) => reader.declarationKey(node) ?? []))],
    source: declarations[0] && placeOf(reader, declarations[0]),
    modifiers: [],
    signatures: [],
    members: [],
    ...callDocsOf(noDoc()),
  }
}

/** The comments of merged declarations or of a getter and a setter, as one. */
export function mergedDoc(reader: Reader, declarations: readonly ts.Node[]): Doc {
  const docs = declarations.map((node) => docOf(reader, node))
  const [main = docs[0] ?? noDoc(), second] = docs.filter(({ comment }) => comment.body)
  const more = second &&
    second.comment.body!.text !== main.comment.body!.text && { remarks: second.comment.body }
  const comment = Object.assign({}, ...docs.map((doc) => doc.comment), more, main.comment) as Doc['comment']
  return { ...main, comment, hidden: docs.length > 0 && (main.hidden ?? docs.every((doc) => doc.hidden)) }
}

/** ` = value`, where the value is data that tells a reader something. */
export function printValue(reader: Reader, declaration: ts.Node): string {
  const value = valueOf(declaration)
  const isData = (node: ts.Node): boolean =>
    !(ts.isCallLikeExpression(node) && !ts.isBinaryExpression(node)) &&
    !ts.isFunctionLike(node) &&
    !ts.isClassLike(node) &&
    !ts.forEachChild(node, (child) => !isData(child))
  const isShown = value && value.getWidth() <= 200 && !ts.isIdentifier(value) && isData(value)
  return isShown && !ts.isBindingElement(declaration) ? ` = ${plain(printNode(reader, bare(value)))}` : ''
}

function nameOf(symbol: ts.Symbol): string {
  const name = (symbol.declarations?.[0] as ts.NamedDeclaration | undefined)?.name
  return name && String(symbol.escapedName).startsWith('__@') ? name.getText() : symbol.name
}

const quoted = (name: string): string =>
  /^(?:#?[\p{ID_Start}$_][\p{ID_Continue}$]*|\d+|\[.*\])$/u.test(name) ? name : JSON.stringify(name)

const MODIFIERS = {
  private: ts.ModifierFlags.Private,
  protected: ts.ModifierFlags.Protected,
  static: ts.ModifierFlags.Static,
  abstract: ts.ModifierFlags.Abstract,
  readonly: ts.ModifierFlags.Readonly,
}

const modifiersOf = (node: ts.Node | undefined): string[] =>
  Object.entries(MODIFIERS).flatMap(([word, flag]) => (node && hasModifier(node, flag) ? word : []))

/** The properties that an object type spells out in place, as opposed to those of the types that it names. */
export function literalProperties(reader: Reader, node: ts.Node | undefined): ts.Symbol[] {
  if (!node) return []
  if (ts.isParenthesizedTypeNode(node)) return literalProperties(reader, node.type)
  if (ts.isIntersectionTypeNode(node) || ts.isUnionTypeNode(node)) {
    const all = node.types.flatMap((part) => literalProperties(reader, part))
    if (ts.isIntersectionTypeNode(node))
      return all.filter((it, at) => all.findIndex(({ name }) => name === it.name) === at)
    // The members of a union's branches are listed only where there is something to say about them.
    const commented = all.filter((it) => hasComment(reader, it))
    return commented.filter((it, at) => commented.findIndex(({ name }) => name === it.name) === at)
  }
  if (ts.isTypeReferenceNode(node) && node.typeName.getText() === 'Readonly')
    return literalProperties(reader, node.typeArguments?.[0])
  if (ts.isCallExpression(node) && node.expression.getText() === 'Object.freeze')
    return literalProperties(reader, node.arguments[0] && bare(node.arguments[0]))
  if (ts.isJSDocTypeLiteral(node) && !node.isArrayType)
    return reader.checker.getTypeFromTypeNode(node).getProperties()
  const isLiteral = ts.isTypeLiteralNode(node) || ts.isObjectLiteralExpression(node)
  return isLiteral ? reader.checker.getTypeAtLocation(node).getProperties() : []
}

/** The declarations of what a property such as `{ parse }` or `{ read: parse }` is set to. */
function heldBy(reader: Reader, node: ts.Node | undefined): ts.Declaration[] | undefined {
  const { checker } = reader
  const symbol =
    node && ts.isPropertyAssignment(node) && ts.isIdentifier(node.initializer)
      ? checker.getSymbolAtLocation(node.initializer)
      : checker.getShorthandAssignmentValueSymbol(node)
  return symbol && targetOf(reader, symbol).declarations
}

export const hasComment = (reader: Reader, { declarations = [] }: ts.Symbol): boolean =>
  [...declarations, ...(heldBy(reader, declarations[0]) ?? [])].some(
    (node) => Object.keys(readComment(reader, node).comment).length > 0,
  )

/** `isBorrowed` says that it is seen through a subtype, which may have filled in type parameters. */
export function readMember(reader: Reader, owner: string, symbol: ts.Symbol, isBorrowed = false): ApiSymbol {
  const { checker } = reader
  const declarations = symbol.declarations ?? []
  const [first] = declarations
  const name = nameOf(symbol)
  const optional = (symbol.flags & ts.SymbolFlags.Optional) !== 0
  const shown = `${quoted(name)}${optional ? '?' : ''}`
  const modifiers = modifiersOf(first)
  const getter = declarations.find(ts.isGetAccessor)
  const setter = declarations.find(ts.isSetAccessor)
  const accepted = setter?.parameters[0] && annotationOf(setter.parameters[0])
  const written = (getter ? [getter] : declarations).map(annotationOf).find(Boolean) ?? accepted
  const value = first && valueOf(first)
  const isMethod = declarations.some((node) => ts.isMethodDeclaration(node) || ts.isMethodSignature(node))
  const holdsFunction = !written && ((!!value && ts.isFunctionLike(bare(value))) || !!heldBy(reader, first))
  const callSignatures = (): readonly ts.Signature[] =>
    checker.getTypeOfSymbol(symbol).getNonNullableType().getCallSignatures()

  const kind = (isMethod || holdsFunction) && callSignatures().length > 0 ? 'method' : 'property'
  const member = { ...startSymbol(reader, { owner, name, kind }, declarations), modifiers }
  if (modifiers.includes('static')) member.static = true
  const isPrivate = modifiers.includes('private') || name.startsWith('#')
  if (kind === 'method') {
    const callable = readCallable(reader, shown, callSignatures(), declarations)
    return { ...member, ...callable, hidden: isPrivate || callable.hidden }
  }

  if (getter && !setter) modifiers.push('readonly')
  const doc = mergedDoc(reader, [...declarations, ...(heldBy(reader, first) ?? [])])
  if (first && ts.isParameter(first) && !doc.comment.body) {
    const tag = readComment(reader, first.parent).parameters.find((candidate) => candidate.name === name)
    if (tag?.description) doc.comment.body = tag.description
  }
  const actual = (): ts.Type => checker.getTypeOfSymbol(symbol)
  const type = printTyped(reader, { written, actual, optional, seenThrough: isBorrowed ? first : undefined })
  const initial = first && !ts.isBinaryExpression(first) && !isPrivate ? printValue(reader, first) : ''
  const literal = written ?? (value && bare(value))
  const nested = literalProperties(reader, literal).filter((property) => hasComment(reader, property))
  const isWider =
    getter && accepted && plain(printTyped(reader, { written: accepted, actual })) !== plain(type)
  const write =
    isWider && `set ${shown}(${setter.parameters[0]!.name.getText()}: ${printNode(reader, accepted)})`
  return {
    ...member,
    ...callDocsOf(doc),
    hidden: isPrivate || doc.hidden,
    code: toCode(`${shown}: ${shorten(type, 2000)}${initial.slice(3) === plain(type) ? '' : initial}`),
    signatures: write ? [{ ...callDocsOf(noDoc()), code: toCode(write) }] : [],
    members: nested.map((property) => readMember(reader, member.name, property)),
  }
}

export function readConstructor(
  reader: Reader,
  owner: string,
  signatures: readonly ts.Signature[],
  declarations: readonly ts.Node[],
): ApiSymbol {
  const isClass = !declarations.some(ts.isConstructSignatureDeclaration)
  const callable = readCallable(reader, isClass ? 'constructor' : 'new ', signatures, declarations)
  const modifiers = modifiersOf(declarations[0])
  const member = startSymbol(reader, { owner, name: 'constructor', kind: 'constructor' }, declarations)
  const isKeptBack = findComment(declarations[0]!.parent).some(({ tag }) => tag === 'hideconstructor')
  const hidden = modifiers.includes('private') || isKeptBack || callable.hidden
  return { ...member, ...callable, modifiers, hidden }
}

/** The call signatures and index signatures among the members of a class or an object type. */
export function unnamedMembers(reader: Reader, members: readonly ts.Node[]): ApiSignature[] {
  return members.flatMap((node) => {
    if (!ts.isCallSignatureDeclaration(node) && !ts.isIndexSignatureDeclaration(node)) return []
    const doc = readComment(reader, node)
    if (doc.hidden) return []
    if (ts.isCallSignatureDeclaration(node))
      return readSignature(reader, reader.checker.getSignatureFromDeclaration(node)!, { name: '', doc })
    return { ...callDocsOf(doc), code: toCode(printNode(reader, node).replace(/;$/, '')) }
  })
}

/** A member by name alone, or nothing if it is not for readers. */
export function mentionMember(reader: Reader, symbol: ts.Symbol): Mention | undefined {
  const [first] = symbol.declarations ?? []
  if (!first || symbol.name.startsWith('#') || hasModifier(first, ts.ModifierFlags.Private)) return undefined
  const key = reader.declarationKey(first)
  return readComment(reader, first).hidden ? undefined : { name: nameOf(symbol), keys: key ? [key] : [] }
}
