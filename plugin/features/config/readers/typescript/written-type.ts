import type { LinkedText } from '../../../../core/content/entry-parts.ts'
import { ts } from '../../../../languages/typescript/ts-morph.cjs'
import { isSameType } from '../../../../languages/typescript/type-facts.ts'
import type { Compilation } from '../../../../languages/typescript/workspace.ts'

/** Such a type says less than what it comes to, as `Options['mode']` and `(typeof MODES)[number]` do. */
const isComputed = (node: ts.Node): boolean =>
  ts.isIndexedAccessTypeNode(node) ||
  ts.isConditionalTypeNode(node) ||
  ts.isTypeQueryNode(node) ||
  ts.isMappedTypeNode(node) ||
  !!ts.forEachChild(
    node,
    (child) => !ts.isTypeLiteralNode(child) && !ts.isFunctionTypeNode(child) && isComputed(child),
  )

/** A type on one line and with no comments. An object literal in it is `object`, as its keys are options. */
function print({ checker, declarationKeys }: Compilation, type: ts.TypeNode): LinkedText {
  const written: LinkedText = { text: '', links: [] }
  function add(node: ts.Node, text: string): void {
    const isClosing = /^[)\]>,]$/.test(text)
    if (/^[)\]>}]$/.test(text)) written.text = written.text.replace(/[,;]$/, '')
    const isFirst = /(?:^|[([<])$/.test(written.text)
    if (isFirst && /^[|&]$/.test(text)) return
    if (node.getStart() > node.pos && !isFirst && !isClosing) written.text += ' '
    const symbol = ts.isIdentifier(node) && ts.isPartOfTypeNode(node) && checker.getSymbolAtLocation(node)
    const keys = symbol ? declarationKeys(symbol, true) : []
    const start = written.text.length
    if (keys.length > 0) written.links.push({ start, end: start + text.length, keys })
    written.text += text
  }
  function visit(node: ts.Node, isInFunction: boolean): void {
    if (ts.isJSDoc(node) || node.getWidth() === 0) return
    if (ts.isTypeLiteralNode(node) && !isInFunction && node.members.some(ts.isPropertySignature))
      return add(node, 'object')
    // A bundler of declarations numbers the names that clash.
    if (ts.isIdentifier(node)) return add(node, node.text.replace(/(?<=.)\$\d+$/, ''))
    if (ts.isToken(node)) return add(node, node.getText())
    for (const child of node.getChildren()) visit(child, isInFunction || ts.isFunctionLike(node))
  }
  visit(type, false)
  const text = written.text.replace(/ \| undefined$/, '')
  return { ...written, text: written.text.includes('=>') && !text.endsWith(')') ? written.text : text }
}

/** The type of a property as it is written, unless that is not what it is here, as in a generic interface. */
export function writtenType(compilation: Compilation, property: ts.Symbol): LinkedText | undefined {
  const { checker } = compilation
  const [declaration, ...others] = property.declarations ?? []
  if (!declaration || others.length > 0) return undefined
  const node =
    ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration)
      ? declaration.type
      : undefined
  if (!node || isComputed(node)) return undefined
  const isSame = isSameType(checker.getTypeFromTypeNode(node), checker.getTypeOfSymbol(property), true)
  return isSame ? print(compilation, node) : undefined
}
