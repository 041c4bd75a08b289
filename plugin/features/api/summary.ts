import { firstSentenceOf, plainText } from '../../languages/markdown/first-sentence.ts'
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

/** The first sentence of the first paragraph, as Markdown on one line. */
export function firstSentence(prose: Prose): Prose {
  const { text, line } = firstSentenceOf(prose.text, prose.isSummary)
  return { ...prose, ...placeOfLine(prose, line), text, origins: undefined }
}

export const plainSummary = (prose: Prose): string => plainText(firstSentence(prose).text)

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
