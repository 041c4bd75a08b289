// The blocks of reStructuredText as Markdown. Plain text passes through it unharmed.
import type { Context } from './context.ts'
import { DIRECTIVE, codeBlock, directive } from './directives.ts'
import { escapeText, inline } from './inline.ts'
import { dedent, fence, fenceEnd, hanging, indentOf, indentedEnd, isBlank, joinBlocks } from './lines.ts'
import { paragraphEnd, prefixed, textOf, trimLines, type Line } from './lines.ts'
import { readTable } from './tables.ts'

export const FIELD = /^:((?:[^:`\\\s]|\\.)(?:[^:`\\]|\\.|:[\w:]+:`[^`]*`)*):(?: +(.*))?$/
export const URL_TARGET = /^\.\. +_`?([^:`]+)`?:\s*(\S*)$/
export const SUBSTITUTION = /^\.\. +\|([^|]+)\| +replace:: +(.*)$/
export const RULE = /^([-=~^"'`*+#_.])\1{2,}$/
const LIST_ITEM = /^(?:([-*+•])|\(?(\d{1,9}|#)[.)])(?: +|$)/
const PROMPT = /^>>>(?: |$)/
/** A row of a list that is laid out by hand: `name -- what it is`, or in columns. */
const HAND_ROW = /^\S+(?:[^.!?:\s] {2,}| +--? +)\S/

type Block = [markdown: Line[], end: number]

function paragraph(context: Context, lines: Line[]): Line[] {
  const isRows = lines.filter(({ text }) => HAND_ROW.test(text)).length > 1
  const text = lines.map(
    (line, at) => (isRows && at > 0 && HAND_ROW.test(line.text) ? '\x01' : '') + line.text.trim(),
  )
  return inline(context, text.join('\n'))
    .replace(/\n\x01/g, '\\\n')
    .replace(/\x01/g, '')
    .split('\n')
    .map((line, at) => ({
      // What starts a line must not start a block of Markdown.
      text: line.replace(/^(?:[#>=+-]|:(?=::))/, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2'),
      number: lines[0]!.number + at,
    }))
}

/** A paragraph, with the literal block that its `::` announces. */
function textBlock(context: Context, lines: Line[], start: number): Block {
  const startsBlock = (at: number): boolean => {
    const { text } = lines[at]!
    const isAnnounced = lines[at - 1]!.text.endsWith(':')
    if (indentOf(lines[at]!) > 0) return isAnnounced || at === start + 1 || PROMPT.test(text.trim())
    if (LIST_ITEM.test(text)) return isAnnounced || LIST_ITEM.test(lines[at + 1]?.text ?? '')
    return PROMPT.test(text) || DIRECTIVE.test(text) || fenceEnd(lines, at) !== undefined
  }
  // In a list laid out by hand, an indented line goes on with its row.
  const goesOn = (at: number): boolean => HAND_ROW.test(lines[start]!.text) && indentOf(lines[at]!) > 0
  let end = start + 1
  while (!isBlank(lines[end]) && (goesOn(end) || !startsBlock(end))) end++
  const own = lines.slice(start, end)
  const last = own.at(-1)!
  const codeEnd = indentedEnd(lines, end)
  if (!last.text.endsWith('::')) return [paragraph(context, own), end]
  const lead = trimLines([...own.slice(0, -1), { ...last, text: last.text.replace(/(?:^|\s+)::$|:$/, '') }])
  const code = codeBlock(context, trimLines(dedent(lines.slice(end, codeEnd))))
  return [joinBlocks([lead.length > 0 ? paragraph(context, lead) : [], code]), codeEnd]
}

function list(context: Context, lines: Line[], start: number): Block {
  const isBullet = (at: number): boolean | undefined => {
    const found = LIST_ITEM.exec(lines[at]?.text ?? '')
    return found ? !!found[1] : undefined
  }
  const items: Line[][] = []
  let end = start
  for (let at = start; isBullet(at) === isBullet(start);) {
    const [marker, bullet, number] = LIST_ITEM.exec(lines[at]!.text)!
    end = indentedEnd(lines, at + 1)
    const rest = lines.slice(at + 1, end)
    // What is indented further than the item's text keeps that, as a literal block must.
    const margin = Math.min(marker.length, ...rest.filter((line) => !isBlank(line)).map(indentOf))
    const isWrapped = !isBlank(rest[0]) && !lines[at]!.text.endsWith(':')
    const own = isWrapped ? dedent(rest) : rest.map((line) => ({ ...line, text: line.text.slice(margin) }))
    const first = { ...lines[at]!, text: lines[at]!.text.slice(marker.length) }
    const body = context.convert([first, ...own])
    const shown = bullet ? '- ' : `${number === '#' ? items.length + 1 : number}. `
    items.push(prefixed(body.length > 0 ? body : [first], shown, ' '.repeat(shown.length)))
    for (at = end; at < lines.length && isBlank(lines[at]);) at++
  }
  return [items.flat(), end]
}

/** What starts with `..`: a directive, a target, a footnote or a comment. */
function explicit(context: Context, lines: Line[]): Line[] {
  const [first, ...rest] = lines as [Line, ...Line[]]
  if (DIRECTIVE.test(first.text)) return directive(context, lines)
  const joined = lines.map(({ text }) => text.trim()).join(' ')
  if (URL_TARGET.test(joined) || SUBSTITUTION.test(joined)) return []
  const [, label, text = ''] = /^\.\. +\[([^\]]+)\](.*)$/.exec(first.text) ?? []
  if (label) return prefixed(context.convert(hanging(first, text, rest)), `\\[${escapeText(label)}\\] `, '')
  // A comment is as often a directive with a slip in it.
  return fence(lines, 'text')
}

function block(context: Context, lines: Line[], start: number): Block {
  const line = lines[start]!
  const { text } = line
  const next = lines[start + 1]?.text ?? ''
  const under = indentedEnd(lines, start + 1)
  if (indentOf(line) > 0) {
    const own = dedent(lines.slice(start, under))
    const inner = context.convert(own)
    const isSetOff =
      PROMPT.test(own[0]!.text) ||
      LIST_ITEM.test(own[0]!.text) ||
      /^(?:```|\| |> )/.test(inner[0]?.text ?? '')
    return [isSetOff ? inner : prefixed(inner, '> '), under]
  }
  if (PROMPT.test(text)) {
    const end = paragraphEnd(lines, start)
    return [codeBlock(context, lines.slice(start, end)), end]
  }
  const fenced = fenceEnd(lines, start)
  if (fenced) return [lines.slice(start, fenced), fenced]
  if (/^\.\.(?: |$)/.test(text)) return [explicit(context, lines.slice(start, under)), under]
  const table = readTable(context, lines, start)
  if (table) return table

  const heading = (title: string): Line[] => [{ ...line, text: `#### ${inline(context, title.trim())}` }]
  if (RULE.test(text) && next && lines[start + 2]?.text === text) return [heading(next), start + 3]
  if (RULE.test(text) && text.length > 3 && !next) return [[{ ...line, text: '***' }], start + 1]
  if (RULE.test(next) && next.length >= Math.min(text.length, 4)) return [heading(text), start + 2]
  if (LIST_ITEM.test(text)) return list(context, lines, start)

  const [, name, value = ''] = FIELD.exec(text) ?? []
  if (name) {
    const body = context.convert(hanging(line, value, lines.slice(start + 1, under)))
    return [prefixed([{ ...line, text: `**${inline(context, name.trim())}:**` }, ...body], '- ', '  '), under]
  }
  if (/^\|(?: |$)/.test(text) && !text.endsWith(' |')) {
    const end = paragraphEnd(lines, start)
    const rows = textOf(lines.slice(start, end)).split(/^\| */m).slice(1)
    const shown = rows.map((row) => paragraph(context, [{ ...line, text: row.replace(/\s+/g, ' ') }])[0]!)
    return [shown.map((row, at) => ({ ...row, text: row.text + (at < shown.length - 1 ? '\\' : '') })), end]
  }
  return textBlock(context, lines, start)
}

export function fromRest(context: Context, lines: Line[]): Line[] {
  const blocks: Line[][] = []
  for (let at = 0; at < lines.length;) {
    const [markdown, end] = isBlank(lines[at]) ? [[], at + 1] : block(context, lines, at)
    blocks.push(markdown)
    at = end
  }
  return joinBlocks(blocks)
}
