// The members of classes, interfaces, object types and object literals.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSignature, ApiSymbol, Mention } from '../model.ts'
import { isReadonly, isRemade } from './checker-facts.ts'
import { expansionOf } from './expansion.ts'
import { isHiddenProperty } from './hidden-members.ts'
import { docOf } from './inherit-comment.ts'
import { plain, printNode, shorten, toCode } from './print-code.ts'
import { printTyped, stillWritten, typedMember } from './print-written.ts'
import { readCallable } from './read-callable.ts'
import { noDoc, readComment, type Doc } from './read-comment.ts'
import type { Members } from './read-object.ts'
import { callDocsOf, readSignature } from './read-signature.ts'
import { bare, hasModifier, placeOf, targetOf, valueOf, type Reader } from './reader.ts'
import { resolvedType } from './resolved-type.ts'
import { isTagged, modifiersOf } from './shape-tags.ts'
import { mayHideMembers } from './where-documented.ts'
import { annotationOf, branchesOf, some } from '../../../languages/typescript/type-facts.ts'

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
  if (!value || value.getWidth() > 200 || ts.isBindingElement(declaration)) return ''
  const data = bare(value)
  if (ts.isIdentifier(data) || !isData(value)) return ''
  const { checker } = reader
  // `{} as Options` and `null!` are placeholders, which would contradict the type beside them.
  const isPlaceholder =
    ts.isNonNullExpression(data) ||
    ts.isTypeAssertionExpression(data) ||
    (data !== value &&
      !checker.isTypeAssignableTo(checker.getTypeAtLocation(data), checker.getTypeAtLocation(declaration)))
  const isSecret = some(data, (node) => ts.isObjectLiteralElement(node) && !!readComment(reader, node).hidden)
  return isPlaceholder || isSecret ? '' : ` = ${plain(printNode(reader, data))}`
}

export function nameOf(symbol: ts.Symbol): string {
  const name = (symbol.declarations?.[0] as ts.NamedDeclaration | undefined)?.name
  if (!String(symbol.escapedName).startsWith('__@')) return symbol.name
  return name?.getText() ?? `[${symbol.name.split('@')[1]}]`
}

export const quoted = (name: string): string =>
  /^(?:#?[\p{ID_Start}$_][\p{ID_Continue}$]*|\d+|\[.*\])$/u.test(name) ? name : JSON.stringify(name)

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
  [...declarations, ...(heldBy(reader, declarations[0]) ?? [])].some((node) => {
    const { comment, parameters, returns } = readComment(reader, node)
    return Object.keys(comment).length > 0 || parameters.length > 0 || !!returns
  })

export function isHiddenMember(reader: Reader, { name, declarations: [first] = [] }: ts.Symbol): boolean {
  if (!first) return false
  return (
    name.startsWith('#') ||
    hasModifier(first, ts.ModifierFlags.Private) ||
    !!readComment(reader, first).hidden
  )
}

/** The comment of a property. A getter's comes before its setter's, whose result is no part of the property. */
export function memberDoc(reader: Reader, { name, declarations = [] }: ts.Symbol): Doc {
  const [first] = declarations
  const getters = declarations.filter(ts.isGetAccessor)
  const doc = mergedDoc(reader, [...new Set([...getters, ...declarations, ...(heldBy(reader, first) ?? [])])])
  if (declarations.some(ts.isSetAccessor)) doc.returns = getters[0] && docOf(reader, getters[0]).returns
  if (first && ts.isParameter(first) && !doc.comment.body) {
    const tag = readComment(reader, first.parent).parameters.find((candidate) => candidate.name === name)
    if (tag?.description) doc.comment.body = tag.description
  }
  return doc
}

/** The signatures of a member, if it is sure to be a function whenever it is there. */
function callsOf({ checker }: Reader, symbol: ts.Symbol): readonly ts.Signature[] {
  const type = checker.getTypeOfSymbol(symbol)
  const absent = ts.TypeFlags.Null | (symbol.flags & ts.SymbolFlags.Optional ? 0 : ts.TypeFlags.Undefined)
  return branchesOf(type).some(({ flags }) => flags & absent)
    ? []
    : type.getNonNullableType().getCallSignatures()
}

function oneLevelDown(reader: Reader, member: ts.Node | undefined, read: () => Members): Members {
  const { above } = expansionOf(reader)
  above.push(member)
  const members = read()
  above.pop()
  return members
}

/** `keys` take the place of its declarations' own, where another entry has the better claim to those. */
export function readMember(reader: Reader, owner: string, symbol: ts.Symbol, keys?: string[]): ApiSymbol {
  const declarations = symbol.declarations ?? []
  const [first] = declarations
  const name = nameOf(symbol)
  const typed = typedMember(reader, symbol)
  const shown = `${quoted(name)}${typed.optional ? '?' : ''}`
  const modifiers = modifiersOf(reader, first)
  const value = first && valueOf(first)
  const isMethod =
    declarations.some((node) => ts.isMethodDeclaration(node) || ts.isMethodSignature(node)) ||
    (!typed.written && ((!!value && ts.isFunctionLike(bare(value))) || !!heldBy(reader, first)))
  const calls =
    isMethod || isTagged(reader, first, 'function', 'func', 'method') ? callsOf(reader, symbol) : []

  const member: ApiSymbol = {
    ...startSymbol(reader, { owner, name, kind: calls.length > 0 ? 'method' : 'property' }, declarations),
    ...(keys && { keys }),
    ...(modifiers.includes('static') && { static: true }),
    modifiers,
  }
  const isPrivate = modifiers.includes('private') || name.startsWith('#')
  if (calls.length > 0) {
    const callable = readCallable(reader, shown, calls, declarations)
    const hidden = isPrivate || callable.hidden
    const result =
      !hidden &&
      oneLevelDown(reader, first, () => reader.nested.readResult(reader, member, calls, declarations))
    return { ...member, ...callable, ...result, hidden, ...(!isMethod && { declaredKind: 'property' }) }
  }

  const isChanged = isRemade(symbol)
  if (isReadonly(symbol) || (!isChanged && isTagged(reader, first, 'readonly'))) modifiers.push('readonly')
  const doc = memberDoc(reader, symbol)
  const written = stillWritten(reader, typed)
  const type = printTyped(reader, typed)
  const hasValue = first && !ts.isBinaryExpression(first) && !isPrivate && !isChanged
  const initial = hasValue && isInitialised(reader, first) ? printValue(reader, first) : ''
  const nested =
    mayHideMembers(reader, written) &&
    oneLevelDown(reader, first, () =>
      reader.nested.readObject(reader, member, { as: 'member', type: typed.actual(), written, declarations }),
    )
  const write = !isChanged && printSetter(reader, symbol, shown, type)
  return {
    ...member,
    ...callDocsOf(doc),
    hidden: isPrivate || doc.hidden || (!first && isHiddenProperty(reader, symbol)),
    code: toCode(`${shown}: ${shorten(type, 2000)}${isSaidBy(type, initial) ? '' : initial}`),
    resolved: resolvedType(reader, written, typed.actual, typed.optional),
    signatures: write ? [{ ...callDocsOf(noDoc()), code: toCode(write) }] : [],
    ...nested,
  }
}

/** `'a' = "a"` says it twice. */
const isSaidBy = (type: string, initial: string): boolean =>
  initial.slice(3).replaceAll("'", '"') === plain(type).replaceAll("'", '"')

/** Whether a value is the member's own. An object that only lends its type, as under `typeof`, lends no values. */
const isInitialised = (reader: Reader, member: ts.Node): boolean =>
  !ts.isObjectLiteralElement(member) ||
  expansionOf(reader).home.includes(
    ts.findAncestor(
      member,
      (it) => ts.isBlock(it) || ts.isArrowFunction(it) || expansionOf(reader).home.includes(it),
    )!,
  )

/** The setter of a property, if it takes more than the getter gives. */
function printSetter(reader: Reader, symbol: ts.Symbol, name: string, type: string): string | undefined {
  const parameter = symbol.declarations?.find(ts.isSetAccessor)?.parameters[0]
  const accepted = parameter && annotationOf(parameter)
  const given = symbol.declarations?.find(ts.isGetAccessor)
  if (!accepted || !given) return undefined
  const printed = printNode(reader, accepted)
  const declared = annotationOf(given)
  const isSame = [type, declared && printNode(reader, declared)].some(
    (it) => it && plain(it) === plain(printed),
  )
  return isSame ? undefined : `set ${name}(${parameter.name.getText()}: ${printed})`
}

export function readConstructor(
  reader: Reader,
  owner: string,
  signatures: readonly ts.Signature[],
  declarations: readonly ts.Node[],
): ApiSymbol {
  const [first] = declarations
  const isClass = !declarations.some(
    (it) => ts.isConstructSignatureDeclaration(it) || ts.isConstructorTypeNode(it),
  )
  const callable = readCallable(reader, isClass ? 'constructor' : 'new ', signatures, declarations)
  const modifiers = modifiersOf(reader, first)
  const member = startSymbol(reader, { owner, name: 'constructor', kind: 'constructor' }, declarations)
  const isKeptBack = [first, first?.parent].some((node) => isTagged(reader, node, 'hideconstructor'))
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
    return { ...callDocsOf(doc), code: toCode(printNode(reader, node).replace(/;$/, '')), isIndex: true }
  })
}

/** A member by name alone, or nothing if it is not for readers. */
export function mentionMember(reader: Reader, symbol: ts.Symbol): Mention | undefined {
  const [first] = symbol.declarations ?? []
  if (isHiddenMember(reader, symbol)) return undefined
  const key = first && reader.declarationKey(first)
  return { name: nameOf(symbol), keys: key ? [key] : [] }
}
