// Choosing among overloads is most of what the checker spends on examples, and seldom matters to a link:
// if each overload of `pipe` returns an `Observable`, then `.subscribe` is the same member whichever is meant.
import { ts } from 'ts-morph'

/** The class or interface that a type is an instance of, whatever its type arguments. */
function familyOf(type: ts.Type): ts.Type | undefined {
  const flags = type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0
  const family = flags & ts.ObjectFlags.Reference ? (type as ts.TypeReference).target : type
  return family.isClassOrInterface() ? family : undefined
}

/** The family of an expression's value, where that follows from signatures alone. */
function familyOfValue(checker: ts.TypeChecker, node: ts.Expression, depth: number): ts.Type | undefined {
  // Constants may be declared in terms of each other.
  if (depth > 50) return undefined
  const symbol = (of: ts.Node): ts.Symbol | undefined => {
    const found = ts.isPropertyAccessExpression(of)
      ? memberAt(checker, of, depth + 1)
      : checker.getSymbolAtLocation(of)
    return found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found
  }

  if (ts.isIdentifier(node)) {
    const declaration = symbol(node)?.valueDeclaration
    if (
      !declaration ||
      !ts.isVariableDeclaration(declaration) ||
      declaration.type ||
      !declaration.initializer
    )
      return undefined
    const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const
    return isConstant ? familyOfValue(checker, declaration.initializer, depth + 1) : undefined
  }

  // Only a function's or a method's signatures are the same wherever it is called.
  const callee = ts.isCallExpression(node) ? symbol(node.expression) : undefined
  if (!callee || !(callee.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method))) return undefined
  const signatures = checker.getTypeOfSymbol(callee).getCallSignatures()
  const families = new Set(signatures.map((signature) => familyOf(signature.getReturnType())))
  return families.size === 1 ? [...families][0] : undefined
}

/** The member that `value.name` names. */
export function memberAt(
  checker: ts.TypeChecker,
  access: ts.PropertyAccessExpression,
  depth = 0,
): ts.Symbol | undefined {
  const family = familyOfValue(checker, access.expression, depth)
  return family?.getProperty(access.name.text) ?? checker.getSymbolAtLocation(access.name)
}
