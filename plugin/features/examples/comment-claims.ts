// Reads the comments between two tokens into claims, each of which may take several lines.
import type { ts } from '../../languages/typescript/ts-morph.cjs'
import { readClaim, type ReadClaim } from './claims.ts'
import { withoutRemark } from './compare.ts'
import type { Expectation } from './protocol.ts'
import { isUnfinished } from './value-text.ts'

interface Comment {
  text: string
  /** Where `text` ends. */
  end: number
  line: number
  lastLine: number
  isBlock: boolean
  /** Whether stars were taken from the starts of its lines, so that `text` is not as it was written. */
  hadStars: boolean
  /** Whether code stands before it on its line. */
  trailing: boolean
}

export interface CommentClaim extends Expectation, ReadClaim {
  /** It comes after a blank line, and right above code. */
  isAbove: boolean
}

/** What the code before the comments does with the console. */
export type Logging = 'is a log call' | 'holds a log call' | undefined

const lineAt = (source: ts.SourceFile, position: number): number =>
  source.getLineAndCharacterOfPosition(position).line
const textOf = (comments: Comment[]): string => comments.map(({ text }) => text.replace(/^ /, '')).join('\n')
const isFailure = (claim?: ReadClaim): boolean => claim?.kind === 'throws' || claim?.kind === 'rejects'

/** A block's text without the star on each line. A doc comment describes the code below, unless it opens with a result. */
function withoutStars(block: string): string {
  const isStarred = /^.*(?:\n\s*\*.*)*\s*$/.test(block)
  const text = (isStarred ? block.replace(/\n[ \t]*\* ?/g, '\n') : block).replace(/^\*/, '')
  return !block.startsWith('*') || /^\s*(?:=>|->|→|Output:)/i.test(text) ? text : block
}

function commentsBefore(token: ts.Node, source: ts.SourceFile): Comment[] {
  const trivia = source.text.slice(token.pos, token.getStart(source))
  return [...trivia.matchAll(/\/\/(.*)|\/\*([^]*?)\*\//g)].map(({ 0: whole, 1: line, 2: block, index }) => {
    const written = line ?? block!
    const bare = line ?? withoutStars(block!)
    const [text, start] = [withoutRemark(bare), token.pos + index]
    return {
      text,
      end: start + 2 + text.length,
      line: lineAt(source, start),
      lastLine: lineAt(source, start + whole.length),
      isBlock: block !== undefined,
      hadStars: bare !== written,
      trailing: token.pos > 0 && !trivia.slice(0, index).includes('\n'),
    }
  })
}

/** The first comment, and the `//` comments on the lines right under it. */
function firstParagraph(comments: Comment[]): Comment[] {
  const end = comments.findIndex(
    ({ isBlock, line }, index) =>
      index > 0 && (isBlock || comments[0]!.isBlock || line !== comments[0]!.line + index),
  )
  return end < 0 ? comments : comments.slice(0, end)
}

/** Where `text` is, which ends the `comments` that it was read from. */
function slotOf(source: ts.SourceFile, comments: Comment[], text: string): NonNullable<Expectation['slot']> {
  const last = comments.findLast((comment) => comment.text !== '') ?? comments[0]!
  const lines = last.isBlock ? [text] : text.split('\n')
  const start = comments[comments.indexOf(last) + 1 - lines.length]!.end - lines[0]!.length
  const fromEnd = (position: number): number => source.getLineEndOfPosition(position) - position
  const indent = /^[ \t]*/.exec(source.text.split('\n')[comments[0]!.line]!)![0]
  return {
    line: lineAt(source, start),
    fromEnd: fromEnd(start),
    lastLine: lineAt(source, last.end),
    lastFromEnd: fromEnd(last.end),
    lineStart: last.isBlock ? indent : `${indent}// `,
  }
}

const isSentence = (text: string): boolean =>
  /^\s*(?:\p{Lu}\p{Ll}*(?: \S+){2,}|\S+(?: \S+){2,}[.:])$/u.test(text)
const isPhrase = (text: string): boolean => /\p{L} \p{L}|^\s*(?:\p{Lu}\p{Ll}+|or|and|then):?$/u.test(text)

/** Whether a line under a claim about output may be prose, and no further line of that output. */
function mayBeProse(line: Comment, first: Comment, claim: ReadClaim, isAboveCode: boolean): boolean {
  if (isSentence(claim.text) && !isAboveCode) return false
  if (!isAboveCode) return isSentence(line.text)
  return isPhrase(line.text) || (first.trailing && /^ ?\p{L}{2}/u.test(line.text))
}

/** The claim that a paragraph starts with, and the number of comments that it takes. */
function readFirst(paragraph: Comment[], logging: Logging, isAboveCode: boolean) {
  const read = (own: Comment[]): ReadClaim | undefined =>
    readClaim(textOf(own), { trailing: own[0]!.trailing, afterLog: logging === 'is a log call' })
  const opening = read(paragraph.slice(0, 1))
  const isOpen = (own: Comment[]): boolean =>
    own.length === 1 && opening ? isUnfinished(opening.text) : isUnfinished(textOf(own))
  let count = 1
  if (paragraph[0]!.text && !isFailure(opening))
    while (count < paragraph.length && isOpen(paragraph.slice(0, count))) count++
  const claim = read(paragraph.slice(0, count))
  if (!claim || !(claim.kind === 'output' || (claim.kind === 'value' && logging)))
    return claim && { claim, count }

  const lines = [claim.text]
  const more: string[] = []
  for (const comment of paragraph.slice(count)) {
    const own = read([comment])
    // An arrow may start each line of the output.
    const isRepeated = own?.form === claim.form && own.kind === claim.kind && more.length === 0
    if (isRepeated) lines.push(own.text)
    else if (own && ['=>', 'throws', 'arrow'].includes(own.form)) break
    else if (more.length > 0 || mayBeProse(comment, paragraph[0]!, claim, isAboveCode))
      more.push(textOf([comment]))
    else lines.push(textOf([comment]))
  }
  const text = lines.join('\n').trimEnd()
  return {
    claim: { ...claim, text, value: text === claim.text ? claim.value : undefined, more },
    count: count + lines.length - 1,
  }
}

export function claimsBefore(
  token: ts.Node,
  source: ts.SourceFile,
  loggingOf: () => Logging,
): CommentClaim[] {
  const comments = commentsBefore(token, source)
  if (comments.length === 0) return []
  const logging = loggingOf()
  const codeLine =
    token.getWidth(source) > 0 && token.getText(source) !== '}' ? lineAt(source, token.getStart(source)) : -1
  const found: CommentClaim[] = []
  let lineBefore = token.pos > 0 ? lineAt(source, token.pos) : -Infinity
  let isApart = false
  while (comments.length > 0) {
    const paragraph = firstParagraph(comments)
    const isAboveCode = paragraph.at(-1)!.lastLine + 1 === codeLine
    const { claim, count = 1 } = readFirst(paragraph, logging, isAboveCode) ?? {}
    const own = comments.splice(0, count)
    const { line } = own[0]!
    isApart ||= line > lineBefore + 1
    lineBefore = own.at(-1)!.lastLine
    if (!claim) continue
    const slot = isFailure(claim) || own[0]!.hadStars ? undefined : slotOf(source, own, claim.text)
    found.push({ ...claim, line, slot, isAbove: isApart && isAboveCode })
  }
  return found
}
