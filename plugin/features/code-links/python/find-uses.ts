// Walks Python code in order, keeping what each name is bound to.
import { parser } from '@lezer/python'
import type { DocObject } from '../../../core/links/objects.ts'
import { UNKNOWN, type PythonNames, type Value } from './names.ts'

type Node = ReturnType<typeof parser.parse>['topNode']

/** Names and their values. The fences of a page share one. */
export interface Scope {
  names: Map<string, Value>
  /** The modules whose names are all there: those of `from … import *`, and a docstring's own. */
  starred: string[]
  outer?: Scope
  /** In the body of a class, what `self` is. */
  self?: Value
}

export interface Use {
  start: number
  end: number
  object: DocObject
}

function childrenOf(node: Node | null | undefined): Node[] {
  const children: Node[] = []
  for (let child = node?.firstChild; child; child = child.nextSibling)
    if (child.name !== 'Comment') children.push(child)
  return children
}

/** The parser gives lists flat, so they are cut at their separators. */
function splitAt(nodes: Node[], separator: string): Node[][] {
  const runs: Node[][] = [[]]
  for (const node of nodes) {
    if (node.name === separator) runs.push([])
    else runs.at(-1)!.push(node)
  }
  return runs
}

const inner = (outer: Scope): Scope => ({ names: new Map(), starred: [], outer })

export function findUses(text: string, names: PythonNames, top: Scope): Use[] {
  const uses: Use[] = []
  const textOf = ({ from, to }: Node): string => text.slice(from, to)
  // A fence that imports says what it uses.
  const mayAssume = !/^\s*(?:import|from) /m.test(text)

  function use({ from, to }: Node, value: Value): Value {
    if (value.object) uses.push({ start: from, end: to, object: value.object })
    return value
  }

  function lookUp(node: Node, start: Scope): Value {
    const name = textOf(node)
    for (let scope: Scope | undefined = start; scope; scope = scope.outer) {
      const starred = scope.starred
        .map((module) => names.path(`${module}.${name}`))
        .findLast(({ object }) => object)
      const value = scope.names.get(name) ?? starred
      if (value) return value
    }
    // A lower-case name that is not called is more likely a variable that the fence leaves out.
    return names.free(
      name,
      mayAssume && (/^\p{Lu}/u.test(name) || text[node.to] === '(' || text[node.from - 1] === '@'),
    )
  }

  function bind(target: Node, value: Value, scope: Scope): void {
    if (target.name === 'VariableName') scope.names.set(textOf(target), value)
    else if (target.name === 'MemberExpression') visit(target, scope)
    else for (const child of childrenOf(target)) bind(child, UNKNOWN, scope)
  }

  /** `a.b.c`, where the parser gives the names side by side. */
  const dotted = (nodes: Node[], first: (node: Node) => Value): Value =>
    nodes
      .filter(({ name }) => name === 'VariableName')
      .reduce(
        (owner, node, index) => use(node, index === 0 ? first(node) : names.member(owner, textOf(node))),
        UNKNOWN,
      )

  function imports(children: Node[], scope: Scope): void {
    const [from, listed = []] = splitAt(children, 'import') as [Node[], Node[]?]
    const absolute = (node: Node): Value => names.path(textOf(node))
    const isRelative = from.length > 0 && from[1]?.name !== 'VariableName'
    const module = isRelative ? UNKNOWN : dotted(from, absolute)
    if (listed.some((node) => textOf(node) === '*') && !isRelative)
      scope.starred.push(from.slice(1).map(textOf).join(''))
    for (const item of splitAt(listed, ',')) {
      const [path, [alias] = []] = splitAt(item, 'as') as [Node[], Node[]?]
      const first = path.find(({ name }) => name === 'VariableName')
      if (!first) continue
      const value = dotted(path, from.length > 0 ? (node) => names.member(module, textOf(node)) : absolute)
      bind(alias ?? first, alias || from.length > 0 ? value : absolute(first), scope)
    }
  }

  /** The instance that an annotation promises: of `Thing`, `Thing | None`, `Optional[Thing]` or `"Thing"`. */
  function annotated(node: Node | null | undefined, scope: Scope): Value {
    if (!node) return UNKNOWN
    const parts = childrenOf(node)
    if (node.name === 'TypeDef') return annotated(parts.at(-1), scope)
    if (node.name === 'String' && /^(["'])[\w.]+\1$/.test(textOf(node))) {
      const found = findUses(textOf(node).slice(1, -1), names, scope)
      uses.push(
        ...found.map((each) => ({
          ...each,
          start: each.start + node.from + 1,
          end: each.end + node.from + 1,
        })),
      )
      return found.at(-1)?.end === node.to - node.from - 2 ? names.instance(found.at(-1)!) : UNKNOWN
    }
    if (node.name === 'BinaryExpression' && parts[2]?.name === 'None') return annotated(parts[0], scope)
    if (node.name !== 'MemberExpression' || parts[1]?.name !== '[') return names.instance(visit(node, scope))
    const [base, ...items] = parts
      .filter(({ name }) => !'[,]'.includes(name))
      .map((part) => annotated(part, scope))
    return /\b(?:Optional|Annotated|Final)$/.test(textOf(parts[0]!)) ? (items[0] ?? UNKNOWN) : base!
  }

  function define(children: Node[], scope: Scope): void {
    const find = (name: string): Node | undefined => children.find((child) => child.name === name)
    // A method does not see the names of its class's body.
    const own = inner(scope.self ? scope.outer! : scope)
    for (const parameter of splitAt(childrenOf(find('ParamList')), ',')) {
      const [head, initial = []] = splitAt(parameter, 'AssignOp') as [Node[], Node[]?]
      for (const node of initial) visit(node, scope)
      const name = head.find((node) => node.name === 'VariableName')
      const type = annotated(
        head.find((node) => node.name === 'TypeDef'),
        scope,
      )
      const isPacked = head.some((node) => textOf(node).startsWith('*'))
      if (name)
        bind(name, isPacked ? UNKNOWN : textOf(name) === 'self' && scope.self ? scope.self : type, own)
    }
    annotated(find('TypeDef'), scope)
    if (find('def') && find('VariableName')) bind(find('VariableName')!, UNKNOWN, scope)
    visit(children.at(-1)!, own)
  }

  function defineClass(children: Node[], scope: Scope): void {
    const bases = splitAt(childrenOf(children.find(({ name }) => name === 'ArgList')).slice(1, -1), ',')
    const [base = UNKNOWN] = bases.map((nodes) => (nodes.length === 1 ? annotated(nodes[0], scope) : UNKNOWN))
    // What a subclass defines is its own, and what it does not is its base's.
    const body = children.at(-1)!
    const overrides = [...textOf(body).matchAll(/\bdef (\w+)|(?:^\s*|\bself\.)(\w+) *(?::|=(?!=))/gm)].map(
      (found) => found[1] ?? found[2]!,
    )
    visit(body, { ...inner(scope), self: { ...base, overrides } })
    if (children[1]?.name === 'VariableName') bind(children[1], UNKNOWN, scope)
  }

  function assign(children: Node[], scope: Scope): Value {
    const type = children.find(({ name }) => name === 'TypeDef')
    const sides = splitAt(
      children.filter((child) => child !== type),
      'AssignOp',
    )
    const values = (sides.length > 1 ? sides.pop()! : []).map((node) => visit(node, scope))
    const given = values.length === 1 ? values[0]! : UNKNOWN
    const declared = annotated(type, scope)
    const value = given.instanceOf || !declared.instanceOf ? { ...given, isCopy: true } : declared
    for (const side of sides) for (const node of side) bind(node, side.length === 1 ? value : UNKNOWN, scope)
    return value
  }

  /** For statements with `as NAME` or `for NAME in`. */
  function clauses(children: Node[], scope: Scope, given: (value: Value) => Value): void {
    let last = UNKNOWN
    let isTarget = false
    children.forEach((child, index) => {
      if (child.name === 'for' || child.name === 'in') isTarget = child.name === 'for'
      else if (isTarget) bind(child, UNKNOWN, scope)
      else if (children[index - 1]?.name === 'as') bind(child, given(last), scope)
      else if (child.name !== 'as') last = visit(child, scope)
    })
  }

  function visit(node: Node, scope: Scope): Value {
    const children = childrenOf(node)
    const [first, second, third] = children
    switch (node.name) {
      case 'VariableName': {
        const value = lookUp(node, scope)
        const isKeyword = node.parent?.name === 'ArgList' && node.nextSibling?.name === 'AssignOp'
        return isKeyword || value.isCopy ? value : use(node, value)
      }
      case 'MemberExpression':
        if (third?.name !== 'PropertyName') break
        return use(third, names.member(visit(first!, scope), textOf(third)))
      case 'CallExpression': {
        const callee = visit(first!, scope)
        if (second) visit(second, scope)
        return names.call(callee)
      }
      case 'AwaitExpression':
      case 'ParenthesizedExpression':
        return children.map((child) => visit(child, scope))[1] ?? UNKNOWN
      case 'AssignStatement':
      case 'NamedExpression':
        return assign(children, scope)
      case 'Decorator':
        dotted(children, (name) => lookUp(name, scope))
        for (const child of children) if (child.name !== 'VariableName') visit(child, scope)
        return UNKNOWN
      case 'CapturePattern':
        bind(node, UNKNOWN, scope)
        return UNKNOWN
    }
    const isComprehension = node.name !== 'ForStatement' && children.some(({ name }) => name === 'for')
    if (node.name === 'ImportStatement') imports(children, scope)
    else if (node.name === 'FunctionDefinition' || node.name === 'LambdaExpression') define(children, scope)
    else if (node.name === 'ClassDefinition') defineClass(children, scope)
    else if (isComprehension) {
      const [own, start] = [inner(scope), children.findIndex(({ name }) => name === 'for')]
      clauses([...children.slice(start), ...children.slice(0, start)], own, () => UNKNOWN)
    } else
      clauses(
        children,
        scope,
        node.name === 'WithStatement'
          ? names.enter
          : node.name === 'TryStatement'
            ? names.instance
            : () => UNKNOWN,
      )
    return UNKNOWN
  }

  visit(parser.parse(text).topNode, top)
  return uses.sort((a, b) => a.start - b.start)
}
