// Prints syntax and types on one line. Until `toCode`, a linked name carries its keys between control
// characters, so that pieces of code can be joined as plain strings.
import path from 'node:path'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Code } from '../model.ts'
import { builtInUrl } from './built-in-types.ts'
import { expansionOf } from './expansion.ts'
import { withoutHidden } from './hidden-members.ts'
import { readComment } from './read-comment.ts'
import { targetOf, type Reader } from './reader.ts'
import { aliasKeys, declarationOf } from './where-documented.ts'

const LINK = /\x01([^\x02]*)\x02([^\x03]*)\x03/g
/** Nobody wrote an inferred type, and nobody reads more of one than this. */
export const LONGEST_INFERRED = 400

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
export function referredBy(reader: Reader, name: ts.Identifier): ts.Symbol | undefined {
  if (!name.parent) {
    const original = ts.getOriginalNode(name) as ts.Identifier
    // The checker leaves the symbol on the names that it makes up. Of a copied `A.B`, only `A` has one.
    const isCopiedPath = original.parent && ts.isQualifiedName(original.parent)
    return isCopiedPath ? referredBy(reader, original) : (name as { symbol?: ts.Symbol }).symbol
  }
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
  return isReference ? reader.checker.getSymbolAtLocation(name) : undefined
}

/** An odd backslash before a line break joins the lines. */
const unbroken = (_: string, slashes: string): string =>
  slashes.length % 2 ? slashes.slice(1) : `${slashes}\\n`

/** A bundler tells two names apart by adding `$1` to one. The importer knows it without. */
function unbundled(reader: Reader, name: string, declaration: ts.Node): string {
  const stem = /^(.+)\$\d+$/.exec(name)?.[1]
  if (!stem || ts.isTypeParameterDeclaration(declaration)) return name
  const exported = reader.exportedAs(declaration)
  if (exported && exported !== 'default') return exported
  const isTaken = reader.module && reader.checker.tryGetMemberInModuleExports(stem, reader.module)
  return declaration.getSourceFile().isDeclarationFile && !isTaken ? stem : name
}

/** The name of a class, an interface or an alias. */
export const importerName = (reader: Reader, declaration: ts.NamedDeclaration): string =>
  unbundled(reader, declaration.name?.getText() ?? 'default', declaration)

const linked = (keys: string[], name: string): ts.Identifier =>
  ts.factory.createIdentifier(`\x01${keys.join('\x04')}\x02${name}\x03`)

/** The printers that are free. One that is in the middle of a node cannot start on another. */
const printers = new WeakMap<Reader, ts.Printer[]>()

function createPrinter(reader: Reader): ts.Printer {
  const substituteNode = (_: ts.EmitHint, node: ts.Node): ts.Node => {
    // A line break in a template is part of its value, and must outlast the joining of lines.
    if (ts.isTemplateLiteralToken(node) && node.parent && node.getText().includes('\n'))
      return ts.factory.createIdentifier(node.getText().replace(/(\\*)\n/g, unbroken))
    if (ts.isTypeLiteralNode(node) && node.parent) {
      const shown = node.members.filter((member) => !readComment(reader, member).hidden)
      return shown.length < node.members.length ? ts.factory.createTypeLiteralNode(shown) : node
    }
    const text =
      ts.isTypeReferenceNode(node) &&
      (reader.nested.anonymousClass(reader, node) ?? reader.nested.inlined(reader, node))
    if (text) return ts.factory.createTypeReferenceNode(text)
    const referred = ts.isIdentifier(node) ? referredBy(reader, node) : undefined
    if (!referred || referred.flags & ts.SymbolFlags.Property) return node
    const symbol = targetOf(reader, referred)
    const declaration = symbol.declarations?.[0] ?? referred.declarations?.[0]
    const url = builtInUrl(reader, symbol)
    if (!declaration || reader.isLibrary(declaration))
      return url ? linked([url], (node as ts.Identifier).text) : node
    const isValue = node.parent && ts.isTypeQueryNode(node.parent)
    const shownAt = expansionOf(reader).shownAt.get(declarationOf(symbol) ?? declaration)
    const keys = [
      ...reader.declarationKeys(symbol, !isValue),
      ...(shownAt ? [shownAt] : aliasKeys(reader, symbol)),
      ...(url ? [url] : []),
    ]
    const name = unbundled(reader, (node as ts.Identifier).text, declaration)
    if (keys.length === 0)
      return name === (node as ts.Identifier).text ? node : ts.factory.createIdentifier(name)
    return linked(keys, name)
  }
  return ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }, { substituteNode })
}

const NO_FILE = ts.createSourceFile('', '', ts.ScriptTarget.ESNext)

export function printNode(reader: Reader, node: ts.Node): string {
  if (!printers.has(reader)) printers.set(reader, [])
  const free = printers.get(reader)!
  const printer = free.pop() ?? createPrinter(reader)
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile() ?? NO_FILE)
  free.push(printer)
  return text
    .replace(/(?<=\[)\n\s*|,?\n\s*(?=\])/g, '')
    .replace(/[;,]?\n\s*\}/g, ' }')
    .replace(/\s*\n\s*/g, ' ')
}

export const INFERRED =
  ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  ts.NodeBuilderFlags.AllowUniqueESSymbolType |
  ts.NodeBuilderFlags.MultilineObjectLiterals |
  ts.NodeBuilderFlags.WriteClassExpressionAsTypeLiteral |
  ts.NodeBuilderFlags.IgnoreErrors

export interface TypeStyle {
  /** Leaves out the `undefined` that a question mark implies. */
  optional?: boolean | undefined
  /** Spells out an alias in place of naming it. */
  isOpened?: boolean
  /** Quotes strings as most authors do, for a type that stands beside their code. */
  asWritten?: boolean
}

function withoutUndefined(node: ts.TypeNode): ts.TypeNode {
  if (!ts.isUnionTypeNode(node)) return node
  const [first, ...rest] = node.types.filter(({ kind }) => kind !== ts.SyntaxKind.UndefinedKeyword)
  if (rest.length > 0) return ts.factory.createUnionTypeNode([first!, ...rest])
  return first && ts.isParenthesizedTypeNode(first) ? first.type : (first ?? node)
}

/** A type that the checker worked out. */
export function printType(reader: Reader, type: ts.Type, style: TypeStyle = {}): string {
  const flags =
    INFERRED |
    (style.isOpened ? ts.NodeBuilderFlags.InTypeAlias : 0) |
    (style.asWritten ? ts.NodeBuilderFlags.UseSingleQuotesForStringLiteralType : 0)
  const made = reader.checker.typeToTypeNode(type, undefined, flags)
  const node = made && withoutHidden(reader, style.optional ? withoutUndefined(made) : made, type)
  return shorten(node ? printMade(reader, node) : 'unknown', LONGEST_INFERRED)
}

/** Syntax that the checker made, which names a module by its absolute path. */
export function printMade(reader: Reader, node: ts.Node): string {
  const nameOf = (file: string): string =>
    path.isAbsolute(file) ? reader.project.relative(file).replace(/^.*node_modules\//, '') : file
  return printNode(reader, node).replace(
    /import\(("(?:\\.|[^"\\])+")/g,
    (_, literal: string) => `import("${nameOf(JSON.parse(literal) as string)}"`,
  )
}
