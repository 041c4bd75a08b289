// Type aliases, and JSDoc's `@typedef` and `@callback`.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiParameter, ApiSymbol } from '../model.ts'
import { plain, printNode, shorten, toCode } from './print-code.ts'
import { printTypeParameters, printTyped } from './print-written.ts'
import { readComment } from './read-comment.ts'
import { mergedDoc, readMember, unnamedMembers } from './read-members.ts'
import { joinMembers, readObject } from './read-object.ts'
import { readConstructible } from './read-result.ts'
import { callDocsOf, readSignature } from './read-signature.ts'
import { isAlias, targetOf, type Reader } from './reader.ts'
import { resolvedType } from './resolved-type.ts'
import { ownProperties } from './unexported.ts'
import { annotationOf } from '../../../languages/typescript/type-facts.ts'

const taggedType = (node: ts.Node): ts.Node | undefined => (node as ts.JSDocTypedefTag).typeExpression

function writtenType(node: ts.Node): ts.TypeNode | undefined {
  const tagged = taggedType(node)
  if (!tagged) return annotationOf(node)
  return ts.isJSDocTypeExpression(tagged) ? tagged.type : undefined
}

/** The type that `@typedef {import('./x.js').Name} Name` hands on, which is how JSDoc re-exports one. */
function handedOn(reader: Reader, node: ts.Declaration): ts.Symbol | undefined {
  const written = writtenType(node)
  if (!written || !ts.isImportTypeNode(written) || written.isTypeOf || !written.qualifier) return undefined
  const parameters = ts.getEffectiveTypeParameterDeclarations(node as ts.TypeAliasDeclaration)
  const isUnchanged =
    parameters.map(({ name }) => name.text).join() ===
    (written.typeArguments ?? []).map((it) => it.getText()).join()
  const isOwn = /^['"]\./.test(written.argument.getText())
  const symbol = isUnchanged && isOwn && reader.checker.getSymbolAtLocation(written.qualifier)
  return symbol ? targetOf(reader, symbol) : undefined
}

/** The alias as the type that it hands on. It keeps its own comment, if it has one. */
function readHandedOn(reader: Reader, start: ApiSymbol, target: ts.Symbol, within: ts.Node[]): ApiSymbol {
  const declarations = target.declarations ?? []
  const doc = mergedDoc(reader, declarations)
  // A comment that lists several typedefs is about none of them.
  const docs = doc.comment.body && !start.comment.body ? callDocsOf(doc) : {}
  const keys = [...start.keys, ...reader.declarationKeys(target, true)]
  const alias = declarations.find(isAlias)
  if (alias && !within.includes(alias))
    return readAlias(reader, { ...start, ...docs, keys }, target, alias, within)
  const isInterface = declarations.every(ts.isInterfaceDeclaration)
  const properties = isInterface ? ownProperties(reader, reader.checker.getDeclaredTypeOfSymbol(target)) : []
  const members = properties.map((property) => readMember(reader, start.name, property))
  return { ...start, ...docs, members, ...(isInterface && { keys }) }
}

/** The members of a union that have comments of their own. */
function unionValues(reader: Reader, written: ts.TypeNode | undefined): ApiParameter[] {
  return (written && ts.isUnionTypeNode(written) ? written.types : []).flatMap((node) => {
    const description = readComment(reader, node).comment.body
    return description ? { name: plain(shorten(printNode(reader, node), 60)), description } : []
  })
}

export function readAlias(
  reader: Reader,
  start: ApiSymbol,
  symbol: ts.Symbol,
  node: ts.Declaration,
  within: ts.Node[] = [],
): ApiSymbol {
  const actual = (): ts.Type => reader.checker.getDeclaredTypeOfSymbol(symbol)
  const head = `type ${start.shortName}${printTypeParameters(reader, node)} = `
  const written = writtenType(node)
  const target = handedOn(reader, node)
  if (target?.declarations) {
    const code = toCode(head + printNode(reader, written!))
    return readHandedOn(reader, { ...start, code }, target, [...within, node])
  }

  const [call] =
    ts.isJSDocCallbackTag(node) || (written && ts.isFunctionTypeNode(written))
      ? actual().getCallSignatures()
      : []
  if (call) {
    const { code, returnType, ...docs } = readSignature(reader, call, {
      name: '',
      doc: mergedDoc(reader, [node]),
    })
    const arrow = `${code.text.slice(0, -returnType!.text.length - 2)} => ${returnType!.text}`
    const comment = { ...docs.comment, ...start.comment }
    return { ...start, ...docs, comment, code: toCode(head + (written ? printNode(reader, written) : arrow)) }
  }

  const tagged = taggedType(node)
  const isTagged = !!tagged && ts.isJSDocTypeLiteral(tagged)
  const as = start.kind === 'interface' ? 'interface' : 'alias'
  const object = readObject(reader, start, { as, type: actual(), written, declarations: [node] })
  const hasConstructor =
    written &&
    ts.isTypeLiteralNode(written) &&
    written.members.some(
      (it) =>
        ts.isConstructSignatureDeclaration(it) &&
        (as === 'interface' || readComment(reader, it).comment.body),
    )
  const { members, inherited } = hasConstructor
    ? joinMembers(object, readConstructible(reader, start, actual(), [node]))
    : object
  const unnamed = written && ts.isTypeLiteralNode(written) ? unnamedMembers(reader, written.members) : []
  if (as === 'interface') {
    const code = toCode(`interface ${start.shortName}${printTypeParameters(reader, node)}`)
    return { ...start, code, members, inherited, signatures: unnamed }
  }
  const body =
    isTagged && !tagged.isArrayType
      ? `{ ${members.flatMap(({ code, hidden }) => (hidden ? [] : code?.text)).join('; ')} }`
      : printTyped(reader, { written, actual })
  // The comment of a branch that is listed stands above its members.
  const values = unionValues(reader, written).filter(
    ({ description }) =>
      !members.some(
        ({ group }) =>
          group?.description?.line === description?.line && group?.description?.text === description?.text,
      ),
  )
  return {
    ...start,
    ...(values.length > 0 && { comment: { ...start.comment, values } }),
    code: toCode(head + body),
    resolved: members.length > 0 && !actual().isUnion() ? undefined : resolvedType(reader, written, actual),
    members,
    inherited,
    signatures: unnamed.filter(({ comment }) => comment.body),
  }
}
