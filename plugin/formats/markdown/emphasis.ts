// Whether `**` makes text bold depends on what stands on both sides of it, which is known only once all is joined.

/** Unicode reserves these code points for such use: no real text holds them. */
const [OPEN, CLOSE] = ['\uFDD1', '\uFDD2']
const PENDING = /([\uFDD1\uFDD2])(\*\*?|~~)\1/g
const TAGS: Record<string, string> = { '**': 'strong', '*': 'em', '~~': 'del' }

/** Parsers differ on symbols such as `€`, so each of these two errs on the safe side. */
const MAY_BE_PUNCTUATION = /[\p{P}\p{S}\p{Cs}\uFDD1\uFDD2]/u
const IS_GAP_OR_PUNCTUATION = /^$|[\t\n\p{Zs}\p{P}!-/:-@[-`{-~\uFDD1\uFDD2]/u

/** Text between marks that `settleEmphasis` will write. */
export const emphasised = (mark: string, text: string): string =>
  // A star between spaces needs no backslash, but one beside a mark does.
  OPEN + mark + OPEN + text.replace(/^\*|(?<= )\*$/g, '\\*') + CLOSE + mark + CLOSE

interface Mark {
  mark: string
  start: number
  end: number
}

/** Writes each pair as Markdown's marks where a parser is sure to pair them, and else as HTML. */
export function settleEmphasis(text: string): string {
  const canStand = (inside: string, outside: string): boolean =>
    !MAY_BE_PUNCTUATION.test(inside) || IS_GAP_OR_PUNCTUATION.test(outside)
  /** Marks of one character that touch are read as one run. */
  const isMarkAt = (at: number, step: number, { mark }: Mark): boolean =>
    [OPEN, CLOSE].includes(text.charAt(at)) && text.charAt(at + step) === mark[0]

  const written = new Map<number, string>()
  const open: Mark[] = []
  for (const { 0: whole, 1: side, 2: mark = '', index } of text.matchAll(PENDING)) {
    const found = { mark, start: index, end: index + whole.length }
    const opener = side === CLOSE && open.pop()
    if (side === OPEN) open.push(found)
    if (!opener) continue
    const isSure =
      canStand(text.charAt(opener.end), text.charAt(opener.start - 1)) &&
      canStand(text.charAt(found.start - 1), text.charAt(found.end)) &&
      !isMarkAt(opener.start - 1, -1, found) &&
      !isMarkAt(found.end, 1, found) &&
      !open.some((outer) => outer.mark === mark)
    written
      .set(opener.start, isSure ? mark : `<${TAGS[mark]}>`)
      .set(index, isSure ? mark : `</${TAGS[mark]}>`)
  }
  return text.replace(PENDING, (whole, _side, _mark, index: number) => written.get(index) ?? whole)
}
