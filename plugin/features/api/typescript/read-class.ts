// Classes and interfaces: their heads, their own members, and what they inherit.
import { isLibraryLink } from './built-in-types.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol, Mention } from '../model.ts'
import { heritageOf } from './inherit-comment.ts'
import { plain, printNode, toCode } from './print-code.ts'
import { printTypeParameters } from './print-written.ts'
import { readInheriting } from './read-inherited.ts'
import { readConstructor, readMember, unnamedMembers } from './read-members.ts'
import { hasModifier, type Reader } from './reader.ts'
import { isTagged } from './shape-tags.ts'
import { WRAPPERS } from './unexported.ts'

export type ClassLike = ts.ClassLikeDeclaration | ts.InterfaceDeclaration

function printHeritage(reader: Reader, declarations: ClassLike[]): { text: string; bases: Mention[] } {
  const bases: Mention[] = []
  const { ExtendsKeyword, ImplementsKeyword } = ts.SyntaxKind
  const isClass = declarations.some(ts.isClassLike)
  // A class extends one thing. It has the members of what an interface of its name extends, but none of the code.
  const under = (node: ClassLike, token: ts.SyntaxKind): readonly ts.ExpressionWithTypeArguments[] => {
    if (!isClass || ts.isClassLike(node)) return heritageOf(node, token)
    return token === ImplementsKeyword ? heritageOf(node, ExtendsKeyword) : []
  }
  const text = [ExtendsKeyword, ImplementsKeyword].map((token) => {
    // Each part of a merged declaration may name the same base.
    const all = declarations.flatMap((node) => under(node, token))
    const types = [...new Map(all.map((type) => [plain(printNode(reader, type)), type])).values()]
    const printed = types.map((type) => printNode(reader, type))
    // In `Omit<Base, 'x'>`, the first name that links is the base.
    for (const [index, { text: code, links }] of printed.map(toCode).entries()) {
      const link = links.find((it) => !isLibraryLink(it))
      const isWrapped = WRAPPERS.test(code)
      if (link && (isWrapped || link.end <= types[index]!.expression.getWidth()))
        bases.push({ name: code.slice(link.start, link.end), keys: link.keys })
    }
    return printed.length > 0 ? ` ${ts.tokenToString(token)} ${printed.join(', ')}` : ''
  })
  return { text: text.join(''), bases }
}

function constructorOf(
  reader: Reader,
  owner: string,
  symbol: ts.Symbol,
  nodes: readonly ts.Node[],
): ApiSymbol[] {
  const own = nodes.filter(
    (node) => ts.isConstructorDeclaration(node) || ts.isConstructSignatureDeclaration(node),
  )
  const signatures = own.some(ts.isConstructSignatureDeclaration)
    ? own.flatMap((node) => reader.checker.getSignatureFromDeclaration(node) ?? [])
    : reader.checker.getTypeOfSymbol(symbol).getConstructSignatures()
  if (own.length > 0) return [readConstructor(reader, owner, signatures, own)]
  const inherited = signatures.flatMap(({ declaration }) =>
    declaration && !reader.isLibrary(declaration) ? declaration : [],
  )
  if (!reader.withInherited || inherited.length === 0) return []
  return [{ ...readConstructor(reader, owner, signatures, inherited), keys: [] }]
}

export function readClass(
  reader: Reader,
  start: ApiSymbol,
  symbol: ts.Symbol,
  declarations: ClassLike[],
): ApiSymbol {
  const { checker } = reader
  const main = declarations.find(ts.isClassLike) ?? declarations[0]!
  const isClass = start.kind === 'class'
  const isAbstract = hasModifier(main, ts.ModifierFlags.Abstract) || isTagged(reader, main, 'abstract')
  const keyword = `${isClass && isAbstract ? 'abstract ' : ''}${start.kind}`
  const shownName = start.shortName === 'default' ? (start.declaredName ?? 'default') : start.shortName
  const head = `${keyword} ${shownName}${printTypeParameters(reader, main)}`
  const { text, bases } = printHeritage(reader, declarations)
  const nodes = declarations.flatMap((node): readonly ts.Node[] => node.members)

  // What a namespace adds to a class is among its static properties too, and is read as a namespace.
  const statics = ts.isClassLike(main) ? checker.getTypeOfSymbol(symbol).getProperties() : []
  const { members, inherited } = readInheriting(reader, start, declarations, {
    properties: checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
    statics: statics.filter(
      ({ flags }) => flags & ts.SymbolFlags.ClassMember && !(flags & ts.SymbolFlags.Prototype),
    ),
  })
  return {
    ...start,
    code: toCode(head + text),
    headLength: plain(head).length,
    signatures: unnamedMembers(reader, nodes),
    members: [...(start.declaredKind ? [] : constructorOf(reader, start.name, symbol, nodes)), ...members],
    bases,
    inherited,
  }
}

/** A JavaScript function that is used as a class. Its comment is the class's, and its parameters the constructor's. */
export function readPrototype(reader: Reader, start: ApiSymbol, symbol: ts.Symbol, name: string): ApiSymbol {
  const { checker } = reader
  const type = checker.getTypeOfSymbol(symbol)
  const constructor = readConstructor(reader, start.name, type.getCallSignatures(), [
    symbol.valueDeclaration!,
  ])
  const signatures = constructor.signatures.map((signature) => ({ ...signature, comment: {} }))
  const read = (properties: ts.Symbol[]): ApiSymbol[] =>
    properties.flatMap((it) =>
      it.declarations && it.name !== 'prototype' ? readMember(reader, start.name, it) : [],
    )
  const members = [
    ...(start.kind === 'class' ? [{ ...constructor, keys: [], signatures }] : []),
    ...read(checker.getDeclaredTypeOfSymbol(symbol).getProperties()),
    ...read(type.getProperties()).map((member) => ({ ...member, static: true, modifiers: ['static'] })),
  ]
  return { ...start, code: toCode(`${start.kind} ${name}`), parameters: [], members }
}
