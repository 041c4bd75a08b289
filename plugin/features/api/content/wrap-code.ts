// Breaks a line of code at its brackets and operators, much as a formatter would. Only white space changes.
import type { Code } from '../model.ts'

/** What fits the column of VitePress's default theme. */
export const WIDTH = 74

/** A token, or a pair of brackets with what is inside. */
export interface Part {
  start: number
  end: number
  text: string
  inner?: Part[]
}

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|[=-]>|[\p{L}\p{N}_$.#]+|\S/gu
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' }

export function parseCode(text: string): Part[] {
  const open: Part[] = [{ start: 0, end: text.length, text: '', inner: [] }]
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    const group = open.at(-1)!
    const end = start + token.length
    if (token === CLOSERS[group.text]) open.pop()!.end = end
    else {
      const opens = Object.hasOwn(CLOSERS, token) && text[end] !== (token === '<' ? ' ' : undefined)
      const part = { start, end: opens ? text.length : end, text: token, ...(opens && { inner: [] }) }
      group.inner!.push(part)
      if (opens) open.push(part)
    }
  }
  return open[0]!.inner!
}

/** The parts in runs, each of which starts where `starts` says. */
function split(parts: Part[], starts: (part: Part, index: number) => boolean): Part[][] {
  const runs: Part[][] = []
  parts.forEach((part, index) =>
    index === 0 || starts(part, index) ? runs.push([part]) : runs.at(-1)!.push(part),
  )
  return runs
}

/** Offset of each token that starts a new line → its depth of indentation. */
function findBreaks(text: string): Map<number, number> {
  const breaks = new Map<number, number>()
  /** The offset that would stand in the first column of the current line. */
  let margin = 0
  const fits = (end: number): boolean => end - margin <= WIDTH
  const isSpaced = (part: Part, ...texts: string[]): boolean =>
    texts.includes(part.text) && text[part.start - 1] === ' ' && text[part.end] === ' '

  function breakAt(offset: number, depth: number): void {
    breaks.set(offset, depth)
    margin = offset - depth * 2
  }

  function layOutBrackets(parts: Part[], depth: number): void {
    parts.forEach((part, index) => {
      if (!part.inner?.length) return
      const next = parts.slice(index + 1).find(({ inner }) => inner?.length)
      // Parameters give way before a return type does.
      if (fits(next && part.text !== '(' ? next.start + 1 : parts.at(-1)!.end)) return
      if (part.end - part.start < 12 && part.text !== '(') return
      const { inner } = part
      if (part.text === '[' && inner.length === 1 && !inner[0]!.inner) return
      if (inner.length === 1 && inner[0]!.inner) return layOut(inner, depth)
      for (const item of split(inner, (_, at) => [',', ';'].includes(inner[at - 1]!.text))) {
        breakAt(item[0]!.start, depth + 1)
        layOut(item, depth + 1)
      }
      if (text[part.end - 1] === CLOSERS[part.text]) breakAt(part.end - 1, depth)
    })
  }

  /** Whether the line so far holds closing brackets alone, which look lost without what follows them. */
  const isBare = (offset: number): boolean =>
    [')', ']', '}', '>'].includes(text[offset - 2]!) && breaks.has(offset - 2)

  function layOut(parts: Part[], depth: number): void {
    if (parts.length === 0 || fits(parts.at(-1)!.end)) return
    const isHead =
      depth === 0 && /^(?:abstract )?(?:class|interface) [^:(]/.test(text) && parts[0]!.start === 0
    const isOperator = (part: Part): boolean => isSpaced(part, '?', ':', '|', '&', 'extends')
    const call = parts.findIndex(
      (part, at) => part.text === '(' && [':', '=>', '->'].includes(parts[at + 1]?.text ?? ''),
    )
    if (call >= 0 && !parts.slice(0, call).some(isOperator)) {
      const rest = parts.slice(call + 1)
      layOutBrackets([...parts.slice(0, call + 1), { ...rest.at(-1)!, inner: undefined }], depth)
      return layOut(rest, depth)
    }
    // The test of a condition moves to a line of its own, since a break at a `|` in it would read as a union.
    const isTest =
      parts.some((part) => isSpaced(part, 'extends')) && text.startsWith(' ? ', parts.at(-1)!.end)
    const equals = parts.findIndex((part) => isSpaced(part, '='))
    const value = parts[equals + 1]
    if (isTest && equals >= 0 && value && parts.at(-1)!.end - value.start + (depth + 1) * 2 <= WIDTH) {
      layOut(parts.slice(0, equals), depth)
      return breakAt(value.start, depth + 1)
    }
    for (const operators of isHead ? [['extends', 'implements']] : [['?', ':'], ['|'], ['&']]) {
      // A condition within the first branch of another is laid out with that branch.
      let open = 0
      const startsRun = (part: Part, at: number): boolean => {
        if (!isSpaced(part, ...operators)) return isHead && parts[at - 1]!.text === ','
        return part.text === '?' ? ++open === 1 : part.text !== ':' || --open === 0
      }
      const runs = split(parts, startsRun)
      const isHugged = operators[0] === '&' && parts.some((part) => part.text === '{')
      if (runs.length < 2 || isHugged || (operators[0] === '?' && runs.length < 3)) continue
      const isFilled = runs.length > 8 && runs.slice(1).every((run) => run.at(-1)!.end - run[0]!.start < 28)
      // The first member of a union starts a line like the others.
      const sign =
        operators[0] === '|' && !isFilled ? runs[0]!.slice(0, -1).findIndex((part) => part.text === '=') : -1
      runs.forEach((run, index) => {
        if (index === 0 && sign >= 0) {
          layOut(run.slice(0, sign), depth)
          breakAt(run[sign + 1]!.start, depth + 2)
          return layOut(run.slice(sign + 1), depth + 2)
        }
        const isKept = index === 0 || ((isFilled || isBare(run[0]!.start)) && fits(run.at(-1)!.end))
        if (!isKept) breakAt(run[0]!.start, depth + 1)
        layOut(index > 0 && isSpaced(run[0]!, ...operators) ? run.slice(1) : run, isKept ? depth : depth + 1)
      })
      return
    }
    layOutBrackets(parts, depth)
  }

  layOut(parseCode(text), 0)
  return breaks
}

export function wrapCode(code: Code): Code {
  if (code.text.length <= WIDTH) return code
  let text = ''
  let from = 0
  const shifts: [offset: number, shift: number][] = []
  for (const [offset, depth] of [...findBreaks(code.text)].sort(([a], [b]) => a - b)) {
    text += `${code.text.slice(from, offset).trimEnd()}\n${'  '.repeat(depth)}`
    from = offset
    shifts.push([offset, text.length - offset])
  }
  const links = code.links.map((link) => {
    const shift = shifts.findLast(([offset]) => offset <= link.start)?.[1] ?? 0
    return { ...link, start: link.start + shift, end: link.end + shift }
  })
  return { text: text + code.text.slice(from), links }
}
