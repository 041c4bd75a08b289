// Prints syntax and types on one line. Until `toCode`, a linked name carries its keys between control
// characters, so that pieces of code can be joined as plain strings.
import path from 'node:path'
import { ts } from 'ts-morph'
import type { Code } from '../render/api/model.ts'
import type { Reader } from './reader.ts'

const LINK = /\x01([^\x02]*)\x02([^\x03]*)\x03/g
/** Nobody wrote an inferred type, and nobody reads more of one than this. */
const LONGEST_INFERRED = 400

export function toCode(marked: string): Code {
  const links: Code['links'] = []
  let removed = 0
  const text = marked.replace(LINK, (whole, keys: string, name: string, at: number) => {
    links.push({ start: at - removed, end: at - removed + name.length, keys: keys.split('\x04') })
    removed += whole.length - name.length
    return name
  })
  return { text, links }
}

export const plain = (marked: string): string => marked.replace(LINK, '$2')

/** The code, cut between words with an ellipsis if it is longer than `most`, and with its brackets closed. */
export function shorten(marked: string, most: number): string {
  if (plain(marked).length <= most) return marked
  const closers: string[] = []
  let kept = ''
  let length = 0
  for (const [token] of marked.matchAll(/\x01[^\x03]*\x03|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|=>|[\w$]+|./gsu)) {
    length += plain(token).length
    if (length > most) break
    kept += token
    if ('([{<'.includes(token)) closers.unshift(token === '{' ? ' }' : ')]}>'['([{<'.indexOf(token)]!)
    else if (token === closers[0]?.trim()) closers.shift()
  }
  return `${kept}…${closers.join('')}`
}

/** The symbol that a name in a type refers to. */
function referredBy({ checker }: Reader, name: ts.Identifier): ts.Symbol | undefined {
  // The checker leaves the symbol on the names that it makes up.
  if (!name.parent) return (name as { symbol?: ts.Symbol }).symbol
  const { parent } = name
  const isLast =
    (ts.isQualifiedName(parent) && parent.right === name) ||
    (ts.isPropertyAccessExpression(parent) && parent.name === name)
  const user = isLast ? parent.parent : parent
  const isReference =
    ts.isTypeReferenceNode(user) ||
    ts.isTypeQueryNode(user) ||
    ts.isImportTypeNode(user) ||
    ts.isExpressionWithTypeArguments(user)
  return isReference ? checker.getSymbolAtLocation(name) : undefined
}

/** An odd backslash before a line break joins the lines. */
const unbroken = (_: string, slashes: string): string =>
  slashes.length % 2 ? slashes.slice(1) : `${slashes}\\n`

const printers = new WeakMap<Reader, ts.Printer>()

function createPrinter(reader: Reader): ts.Printer {
  const substituteNode = (_: ts.EmitHint, node: ts.Node): ts.Node => {
    // A line break in a template is part of its value, and must outlast the joining of lines.
    if (ts.isTemplateLiteralToken(node) && node.parent && node.getText().includes('\n'))
      return ts.factory.createIdentifier(node.getText().replace(/(\\*)\n/g, unbroken))
    const symbol = ts.isIdentifier(node) ? referredBy(reader, node) : undefined
    const declaration = symbol?.declarations?.[0]
    if (!declaration || reader.isLibrary(declaration) || symbol.flags & ts.SymbolFlags.Property) return node
    const isValue = node.parent && ts.isTypeQueryNode(node.parent)
    const keys = reader.declarationKeys(symbol, !isValue)
    if (keys.length === 0) return node
    return ts.factory.createIdentifier(`\x01${keys.join('\x04')}\x02${(node as ts.Identifier).text}\x03`)
  }
  return ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }, { substituteNode })
}

const NO_FILE = ts.createSourceFile('', '', ts.ScriptTarget.ESNext)

export function printNode(reader: Reader, node: ts.Node): string {
  if (!printers.has(reader)) printers.set(reader, createPrinter(reader))
  return printers
    .get(reader)!
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile() ?? NO_FILE)
    .replace(/(?<=\[)\n\s*|,?\n\s*(?=\])/g, '')
    .replace(/[;,]?\n\s*\}/g, ' }')
    .replace(/\s*\n\s*/g, ' ')
}

const INFERRED =
  ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  ts.NodeBuilderFlags.AllowUniqueESSymbolType |
  ts.NodeBuilderFlags.MultilineObjectLiterals |
  ts.NodeBuilderFlags.IgnoreErrors

/** A type that the checker worked out. `optional` leaves out the `undefined` that a question mark implies. */
export function printType(reader: Reader, type: ts.Type, optional = false): string {
  const node = reader.checker.typeToTypeNode(type, undefined, INFERRED)
  // The checker names a module by its absolute path.
  const nameOf = (file: string): string =>
    path.isAbsolute(file) ? reader.project.relative(file).replace(/^.*node_modules\//, '') : file
  const text = (node ? printNode(reader, node) : 'unknown').replace(
    /import\(("(?:\\.|[^"\\])+")/g,
    (_, literal: string) => `import("${nameOf(JSON.parse(literal) as string)}"`,
  )
  return shorten(optional ? text.replace(/ \| undefined$/, '') : text, LONGEST_INFERRED)
}

const some = (node: ts.Node, test: (node: ts.Node) => boolean): boolean =>
  test(node) || !!ts.forEachChild(node, (child) => some(child, test))

const isJsDocSyntax = ({ kind }: ts.Node): boolean =>
  kind >= ts.SyntaxKind.FirstJSDocNode && kind <= ts.SyntaxKind.LastJSDocNode

export interface Typed {
  /** What the author wrote, if anything. */
  written: ts.TypeNode | undefined
  actual(): ts.Type
  optional?: boolean
  /** Set where type parameters from outside this declaration may have been given arguments. */
  seenThrough?: ts.Node | undefined
}

/** A type as its author wrote it, unless only the checker knows it. */
export function printTyped(reader: Reader, { written, actual, optional, seenThrough }: Typed): string {
  const isReplaced = (node: ts.Node): boolean => {
    const symbol = ts.isTypeReferenceNode(node)
      ? reader.checker.getSymbolAtLocation(node.typeName)
      : undefined
    if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeParameter)) return false
    return !ts.findAncestor(symbol.declarations?.[0], (above) => above === seenThrough)
  }
  const isUsable = written && !some(written, isJsDocSyntax) && !(seenThrough && some(written, isReplaced))
  return isUsable ? printNode(reader, written) : printType(reader, actual(), optional)
}

/** The type annotation of a declaration, in TypeScript or in JSDoc. */
export function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const isJs = node.flags & ts.NodeFlags.JavaScriptFile
  const tagged = (): ts.TypeNode | undefined =>
    ts.getJSDocType(node) ?? (ts.isGetAccessor(node) ? ts.getJSDocReturnType(node) : undefined)
  const type = ts.isJSDocPropertyLikeTag(node)
    ? node.typeExpression?.type
    : ((node as ts.VariableDeclaration).type ?? (isJs ? tagged() : undefined))
  return type && ts.isJSDocOptionalType(type) ? type.type : type
}

export function printTypeParameters(reader: Reader, declaration: ts.Node): string {
  const list = ts.getEffectiveTypeParameterDeclarations(declaration as ts.DeclarationWithTypeParameters)
  const printed = list.map((parameter) => {
    // JSDoc writes the constraint before the name, outside the parameter's own syntax.
    const tagged = !parameter.constraint && ts.getEffectiveConstraintOfTypeParameter(parameter)
    const constraint = tagged && ts.isJSDocTypeExpression(tagged) ? tagged.type : tagged
    if (!constraint) return printNode(reader, parameter)
    const fallback = parameter.default ? ` = ${printNode(reader, parameter.default)}` : ''
    return `${parameter.name.text} extends ${printNode(reader, constraint)}${fallback}`
  })
  return printed.length > 0 ? `<${printed.join(', ')}>` : ''
}
