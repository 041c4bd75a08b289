// Which doc comment belongs to which declaration.
import { componentFiles } from '../vue/component-file.ts'
import { splitComment, type TagSection } from './comment-tags.ts'
import { splitOverloads, tagsAbout } from './overload-tags.ts'
import { FILE_TAGS, HIDING_TAGS, STABILITY_TAGS } from './tag-names.ts'
import { ts } from './ts-morph.cjs'

const DECLARES_TYPE = new Set(['typedef', 'callback', 'import', 'external'])
/** What these say of a statement holds for every name in it. */
const STATUS_TAGS = new Set([...HIDING_TAGS, ...STABILITY_TAGS, 'access', 'api', 'deprecated', 'since'])

interface Comment extends ts.TextRange {
  sections: TagSection[]
}

export const lineOf = (file: ts.SourceFile, position: number): number =>
  componentFiles.get(file)?.lineAt(position) ?? file.getLineAndCharacterOfPosition(position).line + 1

const holds = ({ sections }: Comment, tags: Set<string>): boolean => sections.some(({ tag }) => tags.has(tag))

const sectionsIn = (file: ts.SourceFile, { pos, end }: ts.TextRange): TagSection[] =>
  splitComment(file.text.slice(pos, end), lineOf(file, pos))

export function commentsBefore(node: ts.Node): Comment[] {
  const file = node.getSourceFile()
  // A comment on the line of the token before, as in `{ /** Text. */ a: 1 }`, is called trailing.
  const sameLine = node.pos > 0 ? (ts.getTrailingCommentRanges(file.text, node.pos) ?? []) : []
  const onlyBeside = sameLine.filter(({ end }) => lineOf(file, end) === lineOf(file, node.getStart(file)))
  return [...onlyBeside, ...(ts.getLeadingCommentRanges(file.text, node.pos) ?? [])]
    .filter(({ pos }) => /^\/\*\*[^/]/.test(file.text.slice(pos, pos + 4)))
    .map(({ pos, end }) => ({ pos, end, sections: sectionsIn(file, { pos, end }) }))
}

/** Whether neither a blank line nor another doc comment parts a comment from `node`. */
const touches = ({ end }: Comment, node: ts.Node): boolean =>
  !/\n\s*\n|\/\*\*/.test(node.getSourceFile().text.slice(end, node.getStart()))

const DATED_NOTICE = /^[\s!]*(?:copyright:?\s*(?:\(c\)|©|\d{4})|(?:\(c\)|©)\s*\d{4}|spdx-)/i
const NOTICE =
  /^[\s!]*(?:Copyright:? (?:by )?[A-Z\d(©]|COPYRIGHT|\([cC]\) |©|SPDX-|Licensed (?:to|under) |(?:The )?[\w.-]+ Licen[cs]e\b)|All rights reserved|Permission is hereby granted|is (?:free software|licensed under|governed by an? \S+ license|subject to the terms of)/m

/** A header is set apart from the code. "Copyright line for the footer" right above a constant describes it. */
function isLicence(comment: Comment, node: ts.Node): boolean {
  const { text } = comment.sections[0]!
  const isTagged = comment.sections.some(({ tag }) => tag === 'license' || tag === 'preserve')
  if (node.pos === 0 && (DATED_NOTICE.test(text) || (isTagged && (comment.pos === 0 || !text.trim()))))
    return true
  const [opening = ''] = text.trim().split(/\n\s*\n/)
  const isNotice = NOTICE.test(opening) || (!opening && comment.sections[1]?.tag === 'copyright') || isTagged
  return isNotice && (!touches(comment, node) || isPreamble(node))
}

/** The name after `@event`, as in `Oven#cold`. Without one, the tag only says that a member is an event. */
export const eventName = (sections: TagSection[]): string | undefined =>
  /^(?:\{.*?\}[ \t]*)?((?:"[^"\n]*"|[^\s"])+)/.exec(
    sections.find(({ tag }) => tag === 'event')?.text ?? '',
  )?.[1]

/** Whether `@event` or `@name` names something other than the code that happens to follow the comment. */
export function isAboutOther({ sections }: Comment, node: ts.Node): boolean {
  const event = eventName(sections)
  const name = event ?? /^\S+[#.~]\S+/.exec(sections.find(({ tag }) => tag === 'name')?.text ?? '')?.[0]
  if (!name) return false
  if (event && /[#~]|event:/.test(event)) return true
  // `@event change` may stand above `onChange`, or above `on(event: 'change')`.
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '')
  const [head = ''] = node.getSourceFile().text.slice(node.getStart(), node.end).split(/\{|\n/, 1)
  return !letters(head).includes(letters(name.split(/[#.~]/).at(-1)!))
}

/** In JavaScript, a comment with one `@overload` declares that, and is not about the implementation. */
const isOneOverload = ({ sections }: Comment, node: ts.Node): boolean =>
  !!(node.flags & ts.NodeFlags.JavaScriptFile) &&
  sections.filter(({ tag }) => tag === 'overload').length === 1

const standsAlone = (comment: Comment, node: ts.Node): boolean =>
  holds(comment, FILE_TAGS) ||
  holds(comment, DECLARES_TYPE) ||
  isOneOverload(comment, node) ||
  isAboutOther(comment, node)

/** An import, `'use strict'` or the end of the file: nothing that a comment could describe. */
const isPreamble = (node: ts.Node): boolean =>
  ts.isImportDeclaration(node) ||
  ts.isImportEqualsDeclaration(node) ||
  (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)) ||
  node.kind === ts.SyntaxKind.EndOfFileToken

/** Whether the only comment before a file's first statement is about that statement. */
function takesComment(first: ts.Node, comment: Comment): boolean {
  if (!ts.isExportDeclaration(first)) return !isPreamble(first)
  if (first.exportClause && ts.isNamespaceExport(first.exportClause)) return true
  const file = first.getSourceFile()
  const isMarked = comment.sections.some(({ tag }) => tag === 'deprecated' || HIDING_TAGS.has(tag))
  return lineOf(file, comment.end) === lineOf(file, first.getStart()) || (isMarked && touches(comment, first))
}

function fileComment(file: ts.SourceFile): Comment | undefined {
  const first = file.statements[0] ?? file.endOfFileToken
  const all = commentsBefore(first)
  const marked = all.find((comment) => holds(comment, FILE_TAGS))
  if (marked) return marked
  const [top, second] = all.filter((comment) => !isLicence(comment, first))
  if (!top || standsAlone(top, first) || (second && isOnlyHiding(top))) return undefined
  return second || !takesComment(first, top) ? top : undefined
}

const isOnlyHiding = ({ sections: [lead, ...tags] }: Comment): boolean =>
  !lead!.text.trim() && tags.length === 1 && HIDING_TAGS.has(tags[0]!.tag) && !tags[0]!.text.trim()

/** How much of the comment before the parent of `node` is about `node`. */
function shareOfParent(node: ts.Node): 'all' | 'status' | undefined {
  const { parent } = node
  if (ts.isVariableDeclarationList(parent)) return parent.declarations[0] === node ? 'all' : 'status'
  if (ts.isNamedExports(parent)) return parent.elements.length === 1 ? 'all' : 'status'
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken ? 'all' : undefined
  const isPattern = ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)
  const sharesAll =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isBindingElement(parent)
      ? parent.initializer === node || isPattern
      : ts.isBindingElement(node) ||
        ts.isVariableStatement(parent) ||
        ts.isExpressionStatement(parent) ||
        ts.isExportAssignment(parent) ||
        ts.isExportDeclaration(parent) ||
        (ts.isModuleDeclaration(parent) && parent.body === node)
  return sharesAll ? 'all' : undefined
}

/** The part of a JSDoc comment that is about one `@typedef`, `@callback`, `@overload` or `@property`. */
function commentInJsDoc(node: ts.Node, doc: ts.JSDoc): TagSection[] {
  const file = node.getSourceFile()
  const sections = sectionsIn(file, doc)
  const line = lineOf(file, node.pos)
  if (ts.isJSDocPropertyLikeTag(node))
    return sections
      .filter((section) => section.line === line && section.tag)
      .map((own) => ({ ...own, tag: 'named' }))
  const own = splitOverloads(sections)?.overloads.findLast(([start]) => start!.line <= line)
  if (own) return own
  const starts = sections.filter(({ tag }) => ['typedef', 'callback', 'overload'].includes(tag))
  if (starts.length < 2) return sections
  const start = starts.findLast((section) => section.line <= line) ?? starts[0]!
  const next = starts[starts.indexOf(start) + 1]
  return sections.slice(start === starts[0] ? 0 : sections.indexOf(start), next && sections.indexOf(next))
}

/** The comment of a member of a union stands before its bar, which is no part of the member. */
function commentInUnion(node: ts.Node, { types, pos }: ts.UnionTypeNode): TagSection[] {
  const file = node.getSourceFile()
  const from = types[types.indexOf(node as ts.TypeNode) - 1]?.end ?? pos
  const found = [...file.text.slice(from, node.getStart(file)).matchAll(/\/\/.*|\/\*[^]*?\*\//g)].findLast(
    ([text]) => /^\/\*\*[^/]/.test(text),
  )
  return found ? sectionsIn(file, { pos: from + found.index, end: from + found.index + found[0].length }) : []
}

function searchComment(node: ts.Node): TagSection[] {
  if (ts.isSourceFile(node)) return fileComment(node)?.sections ?? []
  const doc = ts.findAncestor(node, ts.isJSDoc)
  if (doc) {
    const isTag = ts.isJSDoc(node.parent) || ts.isJSDocPropertyLikeTag(node) || ts.isJSDocSignature(node)
    return isTag ? commentInJsDoc(node, doc) : []
  }
  if (ts.isUnionTypeNode(node.parent)) return commentInUnion(node, node.parent)

  const share = shareOfParent(node)
  const shared = share ? findComment(node.parent) : []
  const status = shared.filter(({ tag }) => STATUS_TAGS.has(tag))
  // A node that starts where its parent does finds the same comments.
  if (share && node.pos === node.parent.pos) return share === 'all' ? shared : status
  const ofFile = node.pos === 0 ? fileComment(node.getSourceFile()) : undefined
  const comments = commentsBefore(node).filter(
    (comment) => comment.pos !== ofFile?.pos && !standsAlone(comment, node) && !isLicence(comment, node),
  )
  const own = comments.pop()
  if (!own) return share === 'all' ? shared : status
  // `@internal` may have a comment to itself, right above the one with the text.
  const above = comments.at(-1)
  const isMarked =
    above && isOnlyHiding(above) && /^\s*$/.test(node.getSourceFile().text.slice(above.end, own.pos))
  const overloads = splitOverloads(own.sections)
  return [
    ...(overloads ? tagsAbout(node, overloads) : own.sections),
    ...status,
    ...(isMarked ? above.sections.slice(1) : []),
  ]
}

// Parsed files outlive programs, so after an edit only the comments of that file are split again.
const found = new WeakMap<ts.Node, TagSection[]>()

/** The sections of the doc comment of a declaration or a file; none if it has no comment. */
export function findComment(node: ts.Node): TagSection[] {
  if (!found.has(node)) found.set(node, searchComment(node))
  return found.get(node)!
}

/** Whether the compiler's `stripInternal` takes a declaration out. It reads comments of every style. */
export function isStripped(node: ts.Node): boolean {
  if (ts.isSourceFile(node) || !node.getSourceFile().text.includes('@internal')) return false
  return ts.isInternalDeclaration(node) || (!!shareOfParent(node) && isStripped(node.parent))
}
