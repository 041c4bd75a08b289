import { ts } from '../../languages/typescript/ts-morph.cjs'

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text]
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []))
}

/** The values that a statement declares. */
export function declaredNames(statement: ts.Statement): string[] {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined
  if (modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword)) return []
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name))
  const isValue =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement)
  return isValue && statement.name && ts.isIdentifier(statement.name) ? [statement.name.text] : []
}

/** The names of each `var` that belongs to `node`, however deep in its blocks and loops. */
export function hoistedNames(node: ts.Node): string[] {
  if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node)) return []
  if (ts.isVariableStatement(node) && declaredNames(node).length === 0) return []
  if (ts.isVariableDeclarationList(node))
    return node.flags & ts.NodeFlags.BlockScoped
      ? []
      : node.declarations.flatMap(({ name }) => boundNames(name))
  const names: string[] = []
  node.forEachChild((child) => void names.push(...hoistedNames(child)))
  return names
}
