import { nestedKey } from '../../languages/typescript/nested-key.ts'
import { ts } from '../../languages/typescript/ts-morph.cjs'
import type { Compilation } from '../../languages/typescript/workspace.ts'
import { isFenceFile } from './fence-files.ts'
import { keyAt, memberAt, propertiesOf } from './members.ts'
import type { NameUse } from './units.ts'

/** What `{ name }` or `{ name: other }` takes from the value that it destructures. */
function destructured(checker: ts.TypeChecker, element: ts.BindingElement): ts.Symbol[] {
  const name = element.propertyName ?? element.name
  if (!ts.isObjectBindingPattern(element.parent) || element.dotDotDotToken || !ts.isIdentifier(name))
    return []
  return propertiesOf(checker, checker.getTypeAtLocation(element.parent), name.text)
}

/** A module may pass a documented symbol on under any name. */
function isImported(checker: ts.TypeChecker, node: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(node)) return isImported(checker, node.expression)
  return (
    ts.isIdentifier(node) && Boolean((checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.Alias)
  )
}

/** The symbols that an identifier may stand for, the likeliest first. */
function symbolsAt(
  checker: ts.TypeChecker,
  node: ts.Identifier,
  isDocumented: boolean,
): (ts.Symbol | undefined)[] {
  const { parent } = node
  const isName = (parent as ts.NamedDeclaration).name === node
  // A key is a property of the type that its object must have.
  if (isName && (ts.isObjectLiteralExpression(parent.parent) || ts.isJsxAttributes(parent.parent))) {
    const value = ts.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : undefined
    if (!isDocumented) return [value]
    return [value, ...keyAt(checker, parent.parent, node.text), checker.getSymbolAtLocation(node)]
  }
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node)
    return destructured(checker, parent)

  const isMember = isName && ts.isPropertyAccessExpression(parent)
  if (isMember && !isDocumented && node.text !== 'default' && !isImported(checker, parent.expression))
    return []
  const symbol = isMember ? memberAt(checker, parent) : checker.getSymbolAtLocation(node)
  const declaration =
    symbol?.flags &&
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).valueDeclaration
  // `const { Chain } = await import('lib')` is an import in all but syntax.
  const imported = declaration && ts.isBindingElement(declaration) ? destructured(checker, declaration) : []
  return [symbol, ...imported.filter(({ flags }) => !(flags & ts.SymbolFlags.ClassMember))]
}

/** An object that stands alone in a fence parses as a block, where the `b` of `a: 1, b: 2` looks like a variable. */
function isStrayKey({ parent, end }: ts.Identifier, source: ts.SourceFile): boolean {
  return (
    source.text[end] === ':' &&
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.CommaToken
  )
}

/** The members that a member overrides, for when it has no entry of its own. */
function overridden(checker: ts.TypeChecker, member: ts.Symbol, seen = new Set([member])): ts.Symbol[] {
  const owner = member.valueDeclaration?.parent
  if (!owner || !(ts.isClassDeclaration(owner) || ts.isInterfaceDeclaration(owner))) return []
  if (ts.getCombinedModifierFlags(member.valueDeclaration!) & ts.ModifierFlags.Static) return []
  const bases = checker.getTypeAtLocation(owner).getBaseTypes() ?? []
  return bases
    .flatMap((base) => base.getProperty(member.name) ?? [])
    .filter((base) => !seen.has(base) && seen.add(base))
    .flatMap((base) => [base, ...overridden(checker, base, seen)])
}

/** The key whose value an object is, or is an item or a branch of. */
function keyAbove(object: ts.Node): ts.PropertyAssignment | undefined {
  const above = ts.findAncestor(
    object.parent,
    (node) => ts.isPropertyAssignment(node) || ts.isCallOrNewExpression(node) || ts.isStatement(node),
  )
  return above && ts.isPropertyAssignment(above) ? above : undefined
}

/** Lists the names in a stretch of a file that are declared outside the docs. Offsets count from `from`. */
export type NameFinder = (source: ts.SourceFile, from: number, to: number, documented: string[]) => NameUse[]

export function nameFinder(compilation: Compilation): NameFinder {
  const { checker, declarationKeys, isLibrary } = compilation
  const isOutside = (node: ts.Node): boolean =>
    !isLibrary(node) && !isFenceFile(node.getSourceFile().fileName)

  function keysOf(symbol: ts.Symbol | undefined, asType: boolean): string[] {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    if (!target?.declarations?.some(isOutside)) return []
    return [target, ...overridden(checker, target)].flatMap((each) => declarationKeys(each, asType))
  }

  /** For a key in nested objects, its declarations under those of the keys around it: the longest way first. */
  function nestedKeys({ parent }: ts.Identifier, keys: string[], words: Set<string>): string[] {
    const ways = [[] as string[]]
    for (let above = keyAbove(parent.parent); above; above = keyAbove(above.parent)) {
      const name = 'text' in above.name ? above.name.text : ''
      const [key] = words.has(name) ? keysOf(keyAt(checker, above.parent, name)[0], false) : []
      if (key) ways.unshift([key, ...ways[0]!])
    }
    return ways.slice(0, -1).flatMap((way) => keys.map((key) => nestedKey([...way, key])))
  }

  return (source, from, to, documented) => {
    const words = new Set(documented)
    const uses: NameUse[] = []
    for (const pending: ts.Node[] = [source]; pending.length > 0;) {
      const node = pending.pop()!

      const children: ts.Node[] = []
      ts.forEachChild(node, (child) => void (child.end > from && child.pos < to && children.push(child)))
      // In the order written, so that the type of each variable is known before the next one needs it.
      for (const child of children.reverse()) pending.push(child)
      if (!ts.isIdentifier(node) || !node.text || isStrayKey(node, source)) continue
      const asType = ts.isPartOfTypeNode(node)
      const symbols = symbolsAt(checker, node, words.has(node.text))
      const keys = [...new Set(symbols.flatMap((symbol) => keysOf(symbol, asType)))]
      if (keys.length === 0) continue
      const isKey =
        ts.isObjectLiteralExpression(node.parent.parent) &&
        ts.getNameOfDeclaration(node.parent as ts.Declaration) === node
      const nested = isKey ? nestedKeys(node, keys, words) : []
      uses.push([node.getStart(source) - from, node.end - from, [...nested, ...keys]])
    }
    return uses
  }
}
