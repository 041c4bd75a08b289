// The short form of a long declaration, with `…` for what is inside some of its brackets.
import type { Code } from '../model.ts'
import { parseCode, WIDTH, wrapCode, type Part } from './wrap-code.ts'

/** A declaration with more lines than this starts in its short form. */
const MOST_LINES = 16
/** So does a signature whose type parameters take more lines than this, and hide its parameters. */
const MOST_TYPE_PARAMETER_LINES = 3

const lengthOf = ({ start, end }: Part): number => end - start
const linesOf = (code: Code): number => wrapCode(code).text.split('\n').length

function without({ text, links }: Code, closed: Part[]): Code {
  for (const { start, end, text: opener } of closed.toSorted((a, b) => b.start - a.start)) {
    const dots = opener === '{' ? ' … ' : '…'
    const shift = dots.length - (end - start - 2)
    text = text.slice(0, start + 1) + dots + text.slice(end - 1)
    links = links.flatMap((link) =>
      link.end <= start
        ? link
        : link.start < end
          ? []
          : { ...link, start: link.start + shift, end: link.end + shift },
    )
  }
  return { text, links }
}

/** Closes the longest of `brackets` too, one by one, until the code `fits`. */
function closeUntil(code: Code, closed: Part[], brackets: Part[], fits: (code: Code) => boolean): Code {
  const longestFirst = brackets
    .filter((part) => part.inner && lengthOf(part) > 5)
    .sort((a, b) => lengthOf(b) - lengthOf(a))
  let short = without(code, closed)
  for (let count = 1; count <= longestFirst.length && !fits(short); count++)
    short = without(code, [...closed, ...longestFirst.slice(0, count)])
  return short
}

/** The names of the parameters always stay: `make<…>(input: string): number`. */
function shortCall(code: Code, parts: Part[], at: number): Code {
  const typeParameters = parts[at - 1]?.text === '<' && parts[at - 1]!.inner ? parts[at - 1] : undefined
  const closed = typeParameters ? [typeParameters] : []
  const head = { text: code.text.slice(0, parts[at]!.start), links: [] }
  const isBulky = closed.length > 0 && linesOf(head) > MOST_TYPE_PARAMETER_LINES
  if (!isBulky && linesOf(code) <= MOST_LINES) return code
  const inTypes = [...parts[at]!.inner!, ...parts.slice(at + 1)]
  return closeUntil(code, closed, inTypes, (short) => linesOf(short) <= MOST_LINES / 2)
}

function shortLine(code: Code, parts: Part[]): Code {
  const short = closeUntil(code, [], parts, ({ text }) => text.length <= WIDTH)
  const kept = parseCode(short.text).findLast(({ end }, index) => end <= WIDTH || index === 0)!.end
  if (kept >= short.text.length) return short
  return { text: `${short.text.slice(0, kept)} …`, links: short.links.filter(({ end }) => end <= kept) }
}

/** Nothing if the code is short enough as it is, or has nothing to leave out. */
export function shortenCode(code: Code): Code | undefined {
  if (code.text.length <= WIDTH) return undefined
  const parts = parseCode(code.text)
  const call = parts.findIndex(
    (part, at) => part.text === '(' && part.inner && [':', '=>', undefined].includes(parts[at + 1]?.text),
  )
  const isCall = call >= 0 && !parts.slice(0, call).some(({ text }) => ['|', '&', 'extends'].includes(text))
  const short = isCall
    ? shortCall(code, parts, call)
    : linesOf(code) > MOST_LINES
      ? shortLine(code, parts)
      : code
  return short.text === code.text ? undefined : short
}
