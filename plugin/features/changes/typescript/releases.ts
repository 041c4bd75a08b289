// Which symbol of one release is which of the other.
import { ts } from '../../../languages/typescript/ts-morph.cjs'

/** Two releases in one checker. */
export interface Releases {
  checker: ts.TypeChecker
  /** Whether a symbol is declared by the project, in either release, and not by a dependency. */
  isOwn(symbol: ts.Symbol | undefined): boolean
  isLibrary(symbol: ts.Symbol | undefined): boolean
  /** The exports that both releases have. The two symbols of one share a number. */
  exported: Map<ts.Symbol, number>
  /** What each declaration says, for `isUnchanged`. */
  wordings: Map<ts.Node, Wording>
}

/** A declaration's types as written, without comments, bodies or the names of parameters. */
interface Wording {
  text: string
  /** The declarations that it names and that are not exported. */
  uses: ts.Node[]
  /** Some type in it is left to the compiler. */
  isInferred: boolean
}

export const targetOf = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

export const hasModifier = ({ declarations = [] }: ts.Symbol, flag: ts.ModifierFlags): boolean =>
  declarations.some((node) => ts.getCombinedModifierFlags(node) & flag)

function isHiddenNode(node: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(node)
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) return true
  if (name && ts.isPrivateIdentifier(name)) return true
  const statement = ts.findAncestor(node, ts.isExpressionStatement)
  const holder = ts.isExpression(node) && statement ? statement : node
  const comments = holder.getSourceFile().text.slice(holder.pos, holder.getStart())
  return /\/\*\*[^]*[\s*]@(?:internal|hidden|ignore|private)\b/.test(comments)
}

/** Private, or marked as no part of the API. */
export const isHidden = ({ declarations = [] }: ts.Symbol): boolean =>
  declarations.length > 0 && declarations.every(isHiddenNode)

export const isPublicSignature = ({ declaration }: ts.Signature): boolean =>
  !declaration || !isHiddenNode(declaration)

/** The same in both releases: a well-known symbol's own name holds a serial number. */
function memberName({ name, escapedName }: ts.Symbol): string {
  return String(escapedName).startsWith('__@') ? `[${name.split('@')[1]}]` : name
}

export const membersOf = (checker: ts.TypeChecker, type: ts.Type): Map<string, ts.Symbol> =>
  new Map(checker.getPropertiesOfType(type).map((member) => [memberName(member), member]))

const needsAnnotation = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isParameter(node) ||
  (ts.isFunctionLike(node) && !ts.isConstructorDeclaration(node) && !ts.isSetAccessor(node))

function readWording(releases: Releases, declaration: ts.Node): Wording {
  const { checker, exported, isOwn } = releases
  const isCode = !ts.isTypeNode(declaration) && ts.isExpression(declaration)
  const isJs = !!(declaration.flags & ts.NodeFlags.JavaScriptFile)
  const isOpaque =
    isCode || isJs || ts.isSourceFile(declaration) || ts.isObjectLiteralExpression(declaration.parent)
  const wording: Wording = { text: '', uses: [], isInferred: isOpaque || ts.isBindingElement(declaration) }
  const typeParameters: ts.Symbol[] = []

  function nameOf(node: ts.Identifier): string {
    const found = checker.getSymbolAtLocation(node)
    const symbol = found && targetOf(checker, found)
    if (!symbol) return node.text
    if (symbol.flags & ts.SymbolFlags.TypeParameter) {
      if (!typeParameters.includes(symbol)) typeParameters.push(symbol)
      // One of an enclosing declaration goes by its place there.
      const own = symbol.declarations![0]!
      const place = (own.parent as { typeParameters?: readonly ts.Node[] }).typeParameters?.indexOf(own)
      return `T${typeParameters.indexOf(symbol)}.${place}`
    }
    if ((node.parent as ts.NamedDeclaration).name === node && !ts.isPropertyAccessExpression(node.parent))
      return node.text
    if (exported.has(symbol)) return `#${exported.get(symbol)}`
    if (symbol.flags & ts.SymbolFlags.Module) return ''
    if (!isOwn(symbol)) return `${node.text}@${symbol.declarations?.[0]?.getSourceFile().fileName}`
    wording.uses.push(...symbol.declarations!)
    return symbol.name
  }

  function visit(node: ts.Node): void {
    const { body, initializer, name, type } = node as Partial<ts.ParameterDeclaration & ts.MethodDeclaration>
    const isPrivate = ts.isPropertyDeclaration(node) || ts.isMethodDeclaration(node) || ts.isAccessor(node)
    if (isPrivate && isHiddenNode(node)) return
    const isMarkable = ts.isTypeElement(node) || ts.isClassElement(node) || ts.isFunctionDeclaration(node)
    if (isMarkable && isHiddenNode(node)) wording.text += 'hidden'
    if (needsAnnotation(node) && !type) wording.isInferred = true
    wording.text += `(${node.kind}${(node as { operator?: number }).operator ?? ''}`
    if (ts.isIdentifier(node)) wording.text += ` ${nameOf(node)}`
    else if ('text' in node) wording.text += ` ${String(node.text)}`
    const isParameter = ts.isParameter(node) && !ts.isParameterPropertyDeclaration(node, node.parent)
    if (ts.isParameter(node) && initializer) wording.text += '?'
    ts.forEachChild(node, (child) => {
      const isValue = child === initializer && !ts.isEnumMember(node)
      if (child !== body && !isValue && !(isParameter && child === name) && !ts.isBlock(child)) visit(child)
    })
    wording.text += ')'
  }
  if (ts.isModuleDeclaration(declaration)) return wording
  if (!wording.isInferred) visit(declaration)
  return wording
}

/** The wordings of some declarations and of all that they rest on. Nothing if a type in them is inferred. */
function fullWording(releases: Releases, declarations: readonly ts.Node[]): string | undefined {
  const all = new Set(declarations)
  let text = ''
  for (const node of all) {
    if (!releases.wordings.has(node)) releases.wordings.set(node, readWording(releases, node))
    const wording = releases.wordings.get(node)!
    if (wording.isInferred) return undefined
    text += wording.text
    for (const used of wording.uses) all.add(used)
  }
  return text || undefined
}

/**
 * Whether declarations are sure to mean the same in both releases. An exported type that they name counts as the
 * same, since a change to it is reported once, at that type.
 */
export function isUnchanged(
  releases: Releases,
  a: readonly ts.Node[] = [],
  b: readonly ts.Node[] = [],
): boolean {
  const wording = fullWording(releases, a)
  return wording !== undefined && wording === fullWording(releases, b)
}

/** Whether two named types are one type, or that type's two releases. */
export function areCounterparts(
  releases: Releases,
  a: ts.Symbol | undefined,
  b: ts.Symbol | undefined,
): boolean {
  if (!a || !b) return false
  const { exported, isOwn } = releases
  if (a === b || (exported.has(a) && exported.get(a) === exported.get(b))) return true
  return a.name === b.name && isOwn(a) && isOwn(b) && isUnchanged(releases, a.declarations, b.declarations)
}
