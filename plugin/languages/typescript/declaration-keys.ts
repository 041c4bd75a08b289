// A key names a declaration by its file and its place among names: `src/chain.ts#Chain.next`,
// `src/id.ts#type Id`, `src/chain.ts#Chain.static from`. Edits elsewhere in the file leave it alone.
import type { Project } from '../../core/project/project.ts'
import { ts } from './ts-morph.cjs'

function segmentOf(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node) || ts.isConstructSignatureDeclaration(node)) return 'constructor'
  if (ts.isExportAssignment(node)) return 'default'
  if (ts.isJSDocTypedefTag(node) || ts.isJSDocCallbackTag(node)) return `type ${node.name?.text}`
  const name = ts.isBinaryExpression(node) ? node.left : (node as ts.NamedDeclaration).name
  if (!name) return ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node) ? 'default' : undefined
  if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return undefined

  const text = 'text' in name ? String(name.text) : name.getText()
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return `type ${text}`
  if (ts.isModuleDeclaration(node)) return `namespace ${text}`
  const isStatic = ts.isClassElement(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static
  return isStatic ? `static ${text}` : text
}

/** Whether a JavaScript class declares this member by assigning to it: `this.size = 0`. */
function isAssignedMember(node: ts.Node): boolean {
  const target = ts.isBinaryExpression(node) ? node.left : node
  return ts.isPropertyAccessExpression(target) && target.expression.kind === ts.SyntaxKind.ThisKeyword
}

function findKey(project: Project, declaration: ts.Node): string | undefined {
  const segments: string[] = []
  let node = declaration
  if (
    isAssignedMember(node) ||
    (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent))
  ) {
    segments.push(segmentOf(node)!)
    node = ts.findAncestor(node, ts.isClassLike) ?? ts.findAncestor(node, ts.isFunctionDeclaration) ?? node
  }
  for (; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isBlock(node) || ts.isParameter(node) || ts.isTypeParameterDeclaration(node)) return undefined
    const segment = segmentOf(node)
    if (segment !== undefined) segments.unshift(segment)
    // A typedef belongs to its file, not to the statement that its comment happens to precede.
    if (ts.isJSDoc(node)) return `${project.relative(node.getSourceFile().fileName)}#${segments.join('.')}`
  }
  if (segments.length === 0 && node !== declaration) return undefined
  return `${project.relative(node.fileName)}#${segments.join('.')}`
}

// Each project parses its own files, so a node has one key.
const keys = new WeakMap<ts.Node, string | undefined>()

/** The key of a declaration, or nothing for a local, a parameter or a type parameter. */
export function declarationKey(project: Project, declaration: ts.Node): string | undefined {
  if (!keys.has(declaration)) keys.set(declaration, findKey(project, declaration))
  return keys.get(declaration)
}

/** The keys of a symbol's declarations, through any imports. Values come first, unless `asType`. */
export function declarationKeys(
  project: Project,
  checker: ts.TypeChecker,
  symbol: ts.Symbol,
  asType = false,
): string[] {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const rank = (node: ts.Node): number => {
    if (ts.isModuleDeclaration(node)) return 2
    const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)
    return Number(isType !== asType)
  }
  const declarations = (target.declarations ?? []).toSorted((a, b) => rank(a) - rank(b))
  return [...new Set(declarations.flatMap((node) => declarationKey(project, node) ?? []))]
}
