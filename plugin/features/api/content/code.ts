// Signatures and types as readers see them.
import { code, link, node } from '../../../core/content/build.ts'
import type { Content, Node } from '../../../core/content/nodes.ts'
import type { ApiSignature, Code, Syntax } from '../model.ts'
import { outlineCode, wrapCode } from './wrap-code.ts'

/** A declaration with more lines than this starts folded. */
const MOST_LINES = 16

/** Colours take ten times the room of their text, so one function's overloads get them up to this length. */
const MOST_COLOURED = 12_000

/** The first overloads of a symbol: all of them, unless they would fill a page. */
export function colouredAmong(signatures: ApiSignature[]): ApiSignature[] {
  let length = 0
  return signatures.filter(({ code }, index) => (length += code.text.length) <= MOST_COLOURED || index === 0)
}

export function withPrefix(words: string[], { text, links }: Code): Code {
  const prefix = words.map((word) => `${word} `).join('')
  const moved = links.map((it) => ({ ...it, start: it.start + prefix.length, end: it.end + prefix.length }))
  return { text: prefix + text, links: moved }
}

export const upTo = ({ text, links }: Code, length: number, ending = ''): Code => ({
  text: text.slice(0, length) + ending,
  links: links.filter(({ end }) => end <= length),
})

/** A type in running text: linked, but not highlighted, which would cost more than it gives. */
export function linkedType({ text, links }: Code): Node {
  const pieces: Content[] = links.map(({ start, end, keys }, index) => [
    text.slice(links[index - 1]?.end ?? 0, start),
    link({ declaration: keys }, text.slice(start, end)),
  ])
  return node('inlineCode', { isType: true }, pieces, text.slice(links.at(-1)?.end ?? 0))
}

export function signatureBlock(signature: Code, syntax: Syntax, isMember: boolean, isColoured = true): Node {
  const { text, links } = wrapCode(signature)
  const linked = links.map(({ start, end, keys }) => ({ start, end, to: { declaration: keys } }))
  const shown = code({
    text,
    ...(isColoured && { language: syntax.language }),
    links: linked,
    ...(isMember && { context: syntax.memberContext }),
  })
  const isLong = text.split('\n').length > MOST_LINES
  return node('signature', { outline: isLong ? outlineCode(signature.text) : undefined }, shown)
}
