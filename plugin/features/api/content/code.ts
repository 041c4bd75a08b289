// Signatures and types as readers see them.
import { code, node } from '../../../core/content/build.ts'
import type { Node } from '../../../core/content/nodes.ts'
import type { ApiSignature, Code, Syntax } from '../model.ts'
import { shortenCode } from './shorten-code.ts'
import { wrapCode } from './wrap-code.ts'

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

interface SignatureStyle {
  /** Has it coloured as a part of a class, since alone it would look like a call. */
  isMember: boolean
  isColoured?: boolean
  /** The name that the heading has just said, from which the signature may go on. */
  continues?: string
}

/** Where the code has this name, if only modifiers come before it. */
function placeOfName(text: string, name: string): { start: number; end: number } | undefined {
  for (let start = 0; /^(?:[a-z]+ )*$/.test(text.slice(0, start));) {
    const written = text[start] === "'" ? `'${name}'` : name
    const end = start + written.length
    if (text.startsWith(written, start) && /^(?:$|[?:(<]| =)/.test(text.slice(end))) return { start, end }
    start = text.indexOf(' ', start) + 1
    if (start === 0) break
  }
  return undefined
}

export function signatureBlock(
  signature: Code,
  syntax: Syntax,
  { isMember, isColoured = true, continues }: SignatureStyle,
): Node {
  function laidOut(line: Code): Node {
    const { text, links } = wrapCode(line)
    return code({
      text,
      ...(isColoured && { language: syntax.language }),
      links: links.map(({ start, end, keys }) => ({ start, end, to: { declaration: keys } })),
      ...(isMember && { context: syntax.memberContext }),
    })
  }
  const short = shortenCode(signature)
  if (short) return node('longSignature', { title: laidOut(short) }, laidOut(signature))
  return node(
    'signature',
    { name: continues ? placeOfName(signature.text, continues) : undefined },
    laidOut(signature),
  )
}
