import { defaultLabel, splitLink } from '../../languages/markdown/link-rule.ts'
import { hasSelectorSyntax } from '../../core/links/link-target.ts'
import { placeOfLine } from './comment-model.ts'
import type { ApiComment, ApiSymbol, Prose } from './model.ts'

/** The comments of a symbol: the common one, then each signature's. */
export const commentsOf = (symbol: ApiSymbol): ApiComment[] => [
  symbol.comment,
  ...symbol.signatures.map(({ comment }) => comment),
]

/** The text that introduces a symbol. One that has only tags, such as `@returns`, is introduced by those. */
export function introOf(symbol: ApiSymbol): Prose | undefined {
  const comments = commentsOf(symbol)
  const [first] = symbol.signatures

  return [
    ...comments.map(({ summary }) => summary),
    ...comments.map(({ body }) => body),
    ...comments.map(({ remarks }) => remarks),
    symbol.returns,
    first?.returns,
    ...comments.map(({ deprecated }) => deprecated),
  ].find((prose) => prose?.text)
}

const NOT_A_PARAGRAPH = /^\s*(?:#{1,6}\s|```|~~~|:::|\||!\[|> *\[!|[-*_]{3,}\s*$)/
const ENDS_PARAGRAPH = /^\s*(?:$|#{1,6}\s|```|~~~|:::|[-*+]\s|1[.)]\s|>)/
/** Code, links and abbreviations hold full stops that end nothing. */
const SENTENCE_PART =
  /(`+).*?\1|\{@[^}]*\}|\[[^\]]*\]\([^)]*\)|\b(?:e\.g|i\.e|etc|vs|cf)\.|[.!?](?=\s|$)|[。！？]/gi

/** The first sentence of the first paragraph, as Markdown on one line. */
export function firstSentence(prose: Prose): Prose {
  const lines = prose.text.split('\n')
  let start = 0
  for (let isFenced = false; start < lines.length; start++) {
    if (/^\s*(?:```|~~~)/.test(lines[start]!)) isFenced = !isFenced
    else if (!isFenced && lines[start]!.trim() && !NOT_A_PARAGRAPH.test(lines[start]!)) break
  }
  const end = lines.findIndex((line, index) => index > start && ENDS_PARAGRAPH.test(line))
  const paragraph = lines
    .slice(start, end < 0 ? undefined : end)
    .map((line) => line.trim())
    .join(' ')
    .replace(/^(?:[-*+>]\s+)+/, '')
    // A tag that the sentence opens may close after it.
    .replace(/(`+).*?\1|<\/?(?:span|p|div|b|i|em|strong|a|br)\b[^<>]*>/g, (found) =>
      found[0] === '`' ? found : '',
    )
  const stop = [...paragraph.matchAll(SENTENCE_PART)].find(([found]) => found.length === 1)
  const text = paragraph.slice(0, stop && !prose.isSummary ? stop.index + 1 : undefined).trim()
  return { ...prose, ...placeOfLine(prose, start), text, origins: undefined }
}

/** The first sentence with no markup. */
export function plainSummary(prose: Prose): string {
  const words = (text: string): string =>
    text
      .replace(/\{@link\w*\s+([^}]*)\}/g, (_, inside: string) => {
        const { target, label } = splitLink(inside)
        return label ?? (hasSelectorSyntax(target) ? defaultLabel(target) : target)
      })
      .replace(/!?\[([^\]]*)\](?:\([^)]*\)|\[[^\]]*\])/g, '$1')
      .replace(/(?<![\w\\])(\*{1,3}|_{1,3})(?=\S)(.+?)(?<=\S)\1(?!\w)/g, '$2')
      .replace(/\\([^\w\s])/g, '$1')
  // Code spans are set aside, since nothing in them is markup.
  const spans: string[] = []
  const { text } = firstSentence(prose)
  const masked = text.replace(
    /(`+)(.+?)\1/g,
    (_, __, code: string) => `\x01${spans.push(code.trim()) - 1}\x01`,
  )
  return words(masked).replace(/\x01(\d+)\x01/g, (_, index: string) => spans[Number(index)] ?? '')
}

/** Whether a symbol's comment tells a reader anything. */
export function isCommented(symbol: ApiSymbol): boolean {
  return (
    !!introOf(symbol) ||
    commentsOf(symbol).some(
      ({ examples, defaultValue, see, throws }) => examples ?? defaultValue ?? see ?? throws,
    ) ||
    symbol.signatures.some(({ parameters }) => parameters.some((row) => row.description && !row.isProperty))
  )
}
