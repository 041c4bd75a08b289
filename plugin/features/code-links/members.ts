// Choosing among overloads is most of what the checker spends on examples, and seldom matters to a link:
// if each overload of `pipe` returns an `Observable`, then `.subscribe` is the same member whichever is meant.
import { ts } from '../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../languages/typescript/type-facts.ts'

/** The class or interface that a type is an instance of, whatever its type arguments. */
function familyOf(type: ts.Type): ts.Type | undefined {
  const flags = type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0
  const family = flags & ts.ObjectFlags.Reference ? (type as ts.TypeReference).target : type
  return family.isClassOrInterface() ? family : undefined
}

function symbolOf(checker: ts.TypeChecker, node: ts.Expression, depth: number): ts.Symbol | undefined {
  const found = ts.isPropertyAccessExpression(node)
    ? memberAt(checker, node, depth + 1)
    : checker.getSymbolAtLocation(node)
  return found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found
}

/** The overloads that a call chooses among. Only a function's or a method's are the same wherever it is called. */
function overloadsOf(checker: ts.TypeChecker, call: ts.Node, depth: number): readonly ts.Signature[] {
  const callee = ts.isCallExpression(call) ? symbolOf(checker, call.expression, depth) : undefined
  const isFixed = callee && callee.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method)
  return isFixed ? checker.getTypeOfSymbol(callee).getCallSignatures() : []
}

/** The family of an expression's value, where that follows from signatures alone. */
function familyOfValue(checker: ts.TypeChecker, node: ts.Expression, depth: number): ts.Type | undefined {
  // Constants may be declared in terms of each other.
  if (depth > 50) return undefined
  if (ts.isIdentifier(node)) {
    const declaration = symbolOf(checker, node, depth)?.valueDeclaration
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

  const signatures = overloadsOf(checker, node, depth)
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

export function propertiesOf(checker: ts.TypeChecker, type: ts.Type | undefined, name: string): ts.Symbol[] {
  return (type ? branchesOf(type) : []).flatMap(
    (choice) => checker.getApparentType(choice).getProperty(name) ?? [],
  )
}

/** The property that an argument's key is in every overload that could take an object there. */
function keyOfArgument(checker: ts.TypeChecker, object: ts.Expression, name: string): ts.Symbol | undefined {
  const overloads = overloadsOf(checker, object.parent, 0)
  if (overloads.length === 0) return undefined
  const place = (object.parent as ts.CallExpression).arguments.indexOf(object)
  const found = overloads
    .flatMap((overload) => branchesOf(overload.getTypeParameterAtPosition(place)))
    .filter((type) => !(type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)))
    .filter((type) => type.getCallSignatures().length === 0)
    .map((type) => (type.flags & ts.TypeFlags.Object ? type.getProperty(name) : undefined))
  const declaration = found[0]?.declarations?.[0]
  return declaration && found.every((each) => each?.declarations?.[0] === declaration) ? found[0] : undefined
}

/** The properties that a key may be, in the type that its object must have. */
export function keyAt(checker: ts.TypeChecker, object: ts.Expression, name: string): ts.Symbol[] {
  const known = keyOfArgument(checker, object, name)
  if (known) return [known]
  const properties = propertiesOf(checker, checker.getContextualType(object), name)
  // Where a class or a plain object will do, a literal is the plain one.
  const plain = properties.filter(({ valueDeclaration: member }) => !member || !ts.isClassLike(member.parent))
  return plain.length > 0 ? plain : properties
}
