// The code spans of a page that may become links.
import type Token from 'markdown-it/lib/token.mjs'
import type { CodeSpan } from '../../core/links/outline.ts'
import { inlineLinkOf } from '../../languages/markdown/link-rule.ts'

const SENTENCE_END = /[.!?]\s|[。！？]/

function sentenceAt(children: Token[], index: number): string {
  const text = (tokens: Token[]): string =>
    tokens
      .map(({ type, content }) =>
        type.endsWith('break') ? ' ' : type === 'code_inline' ? `\`${content}\`` : content,
      )
      .join('')
  const [before, after] = [text(children.slice(0, index)), text(children.slice(index + 1))]
  return before.split(SENTENCE_END).at(-1)! + text([children[index]!]) + after.split(SENTENCE_END, 1)[0]!
}

/** How a token changes the number of links that are open. One in a button or a summary would be as hard to click. */
function linkDepthChange({ type, content }: Token): number {
  const tag =
    type === 'html_inline' ? /^<(\/?)(?:a|button|summary|\w*link)(?:\s[^>]*)?(?<!\/)>$/i.exec(content) : null
  if (tag) return tag[1] ? -1 : 1
  return Number(type === 'link_open') - Number(type === 'link_close')
}

/** The spans in the inline token at `index`: none in a heading or a link, and none marked `{.no-links}`. */
export function codeSpans(tokens: Token[], index: number): [Token, CodeSpan][] {
  const children = tokens[index - 1]?.type === 'heading_open' ? [] : (tokens[index]!.children ?? [])
  let depth = 0
  return children.flatMap((token, at): [Token, CodeSpan][] => {
    depth += linkDepthChange(token)
    if (token.type !== 'code_inline' || depth > 0 || inlineLinkOf(token)) return []
    if (token.attrGet('class')?.split(' ').includes('no-links')) return []
    return [[token, { text: token.content, sentence: sentenceAt(children, at) }]]
  })
}
