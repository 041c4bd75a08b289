import { hasSelectorSyntax } from '../../core/links/link-target.ts'
import { defaultLabel, splitLink } from './link-rule.ts'

const NOT_A_PARAGRAPH = /^\s*(?:#{1,6}\s|```|~~~|:::|\||!\[|> *\[!|[-*_]{3,}\s*$)/
const ENDS_PARAGRAPH = /^\s*(?:$|#{1,6}\s|```|~~~|:::|[-*+]\s|1[.)]\s|>)/
/** Code, links and abbreviations hold full stops that end nothing. */
const SENTENCE_PART =
  /(`+).*?\1|\{@[^}]*\}|\[[^\]]*\]\([^)]*\)|\b(?:e\.g|i\.e|etc|vs|cf)\.|[.!?](?=\s|$)|[。！？]/gi

/** The first sentence of the first paragraph, or all of that, as Markdown on one line, and the index of its line. */
export function firstSentenceOf(markdown: string, wholeParagraph = false): { text: string; line: number } {
  const lines = markdown.split('\n')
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
  const text = paragraph.slice(0, stop && !wholeParagraph ? stop.index + 1 : undefined).trim()
  return { text, line: start }
}

/** A line of Markdown with no markup. */
export function plainText(line: string): string {
  const words = (text: string): string =>
    text
      .replace(/\{@link\w*\s+([^}]*)\}/g, (_, inside: string) => {
        const { target, label } = splitLink(inside)
        return label ?? (hasSelectorSyntax(target) ? defaultLabel(target) : target)
      })
      .replace(/!?\[([^\]]*)\](?:\([^)]*\)|\[[^\]]*\])/g, '$1')
      .replace(/(?<![\w\\])(\*{1,3}|_{1,3})(?=\S)(.+?)(?<=\S)\1(?!\w)/g, '$2')
      .replace(/\\([^\w\s]|_)/g, '$1')
  // Code spans are set aside, since nothing in them is markup.
  const spans: string[] = []
  const masked = line.replace(
    /(`+)(.+?)\1/g,
    (_, __, code: string) => `\x01${spans.push(code.trim()) - 1}\x01`,
  )
  return words(masked).replace(/\x01(\d+)\x01/g, (_, index: string) => spans[Number(index)] ?? '')
}
