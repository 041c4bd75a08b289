// Which doc comment belongs to which declaration.
import { ts } from 'ts-morph'
import { splitComment, type Section } from './comment-tags.ts'

const ABOUT_FILE = ['module', 'packagedocumentation', 'file', 'fileoverview', 'overview']
const STANDS_ALONE = [...ABOUT_FILE, 'typedef', 'callback', 'import', 'overload']

export const lineOf = (file: ts.SourceFile, position: number): number =>
  file.getLineAndCharacterOfPosition(position).line + 1

const hasTag = (sections: Section[], tags: string[]): boolean =>
  sections.some(({ tag }) => tags.includes(tag))

const isLicence = (sections: Section[]): boolean =>
  /^\s*(?:copyright\b|\(c\)|©|spdx-)/i.test(sections[0]!.text) ||
  (sections[0]!.line === 1 && hasTag(sections, ['license', 'preserve']))

const sectionsIn = (file: ts.SourceFile, { pos, end }: ts.TextRange): Section[] =>
  splitComment(file.text.slice(pos, end), lineOf(file, pos))

function commentsBefore(node: ts.Node): Section[][] {
  const file = node.getSourceFile()
  // A comment on the line of the token before, as in `{ /** Text. */ a: 1 }`, is called trailing.
  const sameLine = node.pos > 0 ? (ts.getTrailingCommentRanges(file.text, node.pos) ?? []) : []
  const onlyBeside = sameLine.filter(({ end }) => lineOf(file, end) === lineOf(file, node.getStart(file)))
  return [...onlyBeside, ...(ts.getLeadingCommentRanges(file.text, node.pos) ?? [])]
    .filter(({ pos }) => /^\/\*\*[^/]/.test(file.text.slice(pos, pos + 4)))
    .map((range) => sectionsIn(file, range))
}

/** Whether a comment before the parent of `node` is about `node`. */
function sharesComment(node: ts.Node): boolean {
  const { parent } = node
  if (ts.isVariableDeclarationList(parent)) return parent.declarations[0] === node
  if (ts.isNamedExports(parent)) return parent.elements.length === 1
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) return parent.initializer === node
  return (
    ts.isVariableStatement(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isExportDeclaration(parent) ||
    (ts.isModuleDeclaration(parent) && parent.body === node)
  )
}

function fileComment(file: ts.SourceFile): Section[] {
  const first = file.statements[0] ?? file.endOfFileToken
  const comments = commentsBefore(first).filter(
    (sections) => hasTag(sections, ABOUT_FILE) || !isLicence(sections),
  )
  const marked = comments.find((sections) => hasTag(sections, ABOUT_FILE))
  if (marked) return marked
  const [top] = comments
  const takesComment = !(
    ts.isImportDeclaration(first) ||
    ts.isImportEqualsDeclaration(first) ||
    (ts.isExportDeclaration(first) && !(first.exportClause && ts.isNamespaceExport(first.exportClause))) ||
    (ts.isExpressionStatement(first) && ts.isStringLiteral(first.expression)) ||
    first === file.endOfFileToken
  )
  return top && !hasTag(top, STANDS_ALONE) && (comments.length > 1 || !takesComment) ? top : []
}

/** The part of a JSDoc comment that is about one `@typedef`, `@callback`, `@overload` or `@property`. */
function commentInJsDoc(node: ts.Node, doc: ts.JSDoc): Section[] {
  const file = node.getSourceFile()
  const sections = sectionsIn(file, doc)
  const line = lineOf(file, node.pos)
  if (ts.isJSDocPropertyLikeTag(node))
    return sections
      .filter((section) => section.line === line && section.tag)
      .map((own) => ({ ...own, tag: 'named' }))
  const starts = sections.filter(({ tag }) => ['typedef', 'callback', 'overload'].includes(tag))
  if (starts.length < 2) return sections
  const start = starts.findLast((section) => section.line <= line) ?? starts[0]!
  const next = starts[starts.indexOf(start) + 1]
  return sections.slice(start === starts[0] ? 0 : sections.indexOf(start), next && sections.indexOf(next))
}

/** The comment of a member of a union stands before its bar, which is no part of the member. */
function commentInUnion(node: ts.Node, { types, pos }: ts.UnionTypeNode): Section[] {
  const file = node.getSourceFile()
  const from = types[types.indexOf(node as ts.TypeNode) - 1]?.end ?? pos
  const found = [...file.text.slice(from, node.getStart(file)).matchAll(/\/\/.*|\/\*[^]*?\*\//g)].findLast(
    ([text]) => /^\/\*\*[^/]/.test(text),
  )
  return found ? sectionsIn(file, { pos: from + found.index, end: from + found.index + found[0].length }) : []
}

function searchComment(node: ts.Node): Section[] {
  if (ts.isSourceFile(node)) return fileComment(node)
  const doc = ts.findAncestor(node, ts.isJSDoc)
  if (doc) {
    const isTag = ts.isJSDoc(node.parent) || ts.isJSDocPropertyLikeTag(node) || ts.isJSDocSignature(node)
    return isTag ? commentInJsDoc(node, doc) : []
  }
  if (ts.isUnionTypeNode(node.parent)) return commentInUnion(node, node.parent)
  const own = commentsBefore(node).findLast(
    (sections) => !hasTag(sections, STANDS_ALONE) && !isLicence(sections),
  )
  return own ?? (sharesComment(node) ? findComment(node.parent) : [])
}

// Parsed files outlive programs, so after an edit only the comments of that file are split again.
const found = new WeakMap<ts.Node, Section[]>()

/** The sections of the doc comment of a declaration or a file; none if it has no comment. */
export function findComment(node: ts.Node): Section[] {
  if (!found.has(node)) found.set(node, searchComment(node))
  return found.get(node)!
}
