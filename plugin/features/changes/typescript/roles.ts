// Whether users supply values of a type, receive them, or both. A wider union is harmless only where they supply it.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isHidden, targetOf, type Releases } from './releases.ts'
import { isDeferred, namesOf } from './type-parts.ts'

const MOST_DEPTH = 12

export interface Role {
  isSupplied: boolean
  isReceived: boolean
}

/** The roles of the named types that `exports` lead to. */
export function findRoles(releases: Releases, exports: ts.Symbol[]): Map<ts.Symbol, Role> {
  const { checker, isOwn } = releases
  const roles = new Map<ts.Symbol, Role>()
  const seen = [new Set<ts.Type | ts.Node>(), new Set<ts.Type | ts.Node>()]
  const isNew = (item: ts.Type | ts.Node, isSupplied: boolean): boolean =>
    !seen[Number(isSupplied)]!.has(item) && !!seen[Number(isSupplied)]!.add(item)
  const waiting: [ts.Symbol, boolean][] = []

  function mark(symbol: ts.Symbol, isSupplied: boolean): void {
    const role = roles.get(symbol) ?? { isSupplied: false, isReceived: false }
    const field = isSupplied ? 'isSupplied' : 'isReceived'
    if (role[field] || !isOwn(symbol)) return
    roles.set(symbol, { ...role, [field]: true })
    waiting.push([symbol, isSupplied])
  }

  /** The text keeps names that the types lose: `Size | undefined` is to the checker a union of strings. */
  function visitWritten(node: ts.Node | undefined, isSupplied: boolean): void {
    if (!node || !isNew(node, isSupplied)) return
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node)
        ? node.expression
        : undefined
    const symbol = name && checker.getSymbolAtLocation(name)
    if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter)) mark(targetOf(checker, symbol), isSupplied)
    ts.forEachChild(node, (child) => visitWritten(child, ts.isParameter(child) ? !isSupplied : isSupplied))
  }

  function visitSymbol(symbol: ts.Symbol, isSupplied: boolean, depth: number): void {
    for (const node of symbol.declarations ?? [])
      if (!ts.isFunctionLike(node) || ts.isAccessor(node))
        visitWritten((node as ts.ParameterDeclaration).type, isSupplied)
    visit(checker.getTypeOfSymbol(symbol), isSupplied, depth)
  }

  function visitContents(type: ts.Type, isSupplied: boolean, depth: number): void {
    if (type.isUnionOrIntersection()) for (const part of type.types) visit(part, isSupplied, depth)
    if (!(type.flags & ts.TypeFlags.Object) || isDeferred(checker, type)) return
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      for (const parameter of signature.parameters) visitSymbol(parameter, !isSupplied, depth)
      if (!ts.isJSDocSignature(signature.declaration ?? ts.factory.createEmptyStatement()))
        visitWritten(signature.declaration?.type, isSupplied)
      visit(signature.getReturnType(), isSupplied, depth)
    }
    for (const member of checker.getPropertiesOfType(type))
      if (isOwn(member) && !isHidden(member)) visitSymbol(member, isSupplied, depth)
    for (const index of checker.getIndexInfosOfType(type)) visit(index.type, isSupplied, depth)
  }

  function visit(type: ts.Type, isSupplied: boolean, depth: number): void {
    if (depth > MOST_DEPTH || !isNew(type, isSupplied)) return
    const names = namesOf(checker, type)
    for (const { symbol, typeArguments } of names) {
      mark(symbol, isSupplied)
      for (const argument of typeArguments) visit(argument, isSupplied, depth + 1)
    }
    const bound = type.flags & ts.TypeFlags.TypeParameter ? type.getConstraint() : undefined
    if (bound) visit(bound, isSupplied, depth + 1)
    else if (names.length === 0) visitContents(type, isSupplied, depth + 1)
  }

  function drain(): void {
    for (const [symbol, isSupplied] of waiting) {
      // Users do not build the instances of a class, even those that they pass in.
      const flow = isSupplied && !(symbol.flags & ts.SymbolFlags.Class)
      visitContents(checker.getDeclaredTypeOfSymbol(symbol), flow, 0)
      for (const node of symbol.declarations ?? []) {
        if (ts.isTypeAliasDeclaration(node)) visitWritten(node.type, flow)
        if (ts.isInterfaceDeclaration(node))
          for (const base of node.heritageClauses ?? []) visitWritten(base, flow)
      }
    }
    waiting.length = 0
  }

  for (const symbol of exports)
    if (symbol.flags & ts.SymbolFlags.Value && !(symbol.flags & ts.SymbolFlags.Enum))
      visitSymbol(symbol, false, 0)
  drain()
  // What no function or class leads to is there for users to use as they like.
  for (const symbol of exports.filter((it) => it.flags & ts.SymbolFlags.Type && !roles.has(it))) {
    mark(symbol, true)
    mark(symbol, false)
  }
  drain()
  return roles
}
