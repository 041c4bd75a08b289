import { firstSentenceOf, plainText } from '../../languages/markdown/first-sentence.ts'
import { placeOfLine } from './comment-model.ts'
import type { ApiComment, ApiSymbol, Prose } from './model.ts'

/** The comments of a symbol: the common one, then each signature's. */
export const commentsOf = (symbol: ApiSymbol): ApiComment[] => [
  symbol.comment,
  ...symbol.signatures.map(({ comment }) => comment),
]

/** Those that are about the whole symbol. Beside other members, an index signature speaks only for itself. */
export function ownCommentsOf({ comment, signatures, members }: ApiSymbol): ApiComment[] {
  const own = signatures.filter(({ isIndex }) => !isIndex || members.length === 0)
  return [comment, ...own.map((signature) => signature.comment)]
}

/** The text that introduces a symbol. One that has only tags, such as `@returns`, is introduced by those. */
export function introOf(symbol: ApiSymbol): Prose | undefined {
  return introIn(ownCommentsOf(symbol), symbol)
}

function introIn(comments: ApiComment[], symbol: ApiSymbol): Prose | undefined {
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

/** The first sentence of the first paragraph, as Markdown on one line. */
export function firstSentence(prose: Prose): Prose {
  const { text, line } = firstSentenceOf(prose.text, prose.isSummary)
  return { ...prose, ...placeOfLine(prose, line), text, origins: undefined }
}

export const plainSummary = (prose: Prose): string => plainText(firstSentence(prose).text)

/** Whether a symbol's comment tells a reader anything. */
export function isCommented(symbol: ApiSymbol): boolean {
  return (
    !!introIn(commentsOf(symbol), symbol) ||
    commentsOf(symbol).some(
      ({ examples, defaultValue, see, throws }) => examples ?? defaultValue ?? see ?? throws,
    ) ||
    symbol.signatures.some(({ parameters }) => parameters.some((row) => row.description && !row.isProperty))
  )
}
