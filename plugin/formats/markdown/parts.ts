// Written Markdown before it is joined. Content mixes text and blocks freely, as HTML can, and Markdown cannot.
import { emphasised } from './emphasis.ts'
import { prefixLines } from './escape.ts'

export interface Block {
  /** Items that follow one another make a list. */
  kind: 'paragraph' | 'item' | 'block'
  text: string
}

/** A string is Markdown within a line. */
export type Part = string | Block

export const block = (text: string): Block => ({ kind: 'block', text })

/** A line break within a paragraph. */
export const LINE_BREAK = '\\\n'
/** The same, unless its backslash is itself escaped. */
const BREAK = String.raw`(?=\\\n)(?<=(?<!\\)(?:\\\\)*)\\\n`
const AFTER_BREAK = new RegExp(String.raw`(${BREAK})\s+`, 'g')
/** At the end of a paragraph or before a closing mark, the backslash of a line break would show. */
const LOOSE_END = new RegExp(String.raw`(?:\s|${BREAK})+$`)

function append(line: string, next: string): string {
  // A `!` before a link would make it an image, and two code spans that touch would be one.
  if (line.endsWith('!') && next.startsWith('[')) return `${line.slice(0, -1)}\\!${next}`
  return line.endsWith('`') && next.startsWith('`') ? `${line} ${next}` : line + next
}

/** Each run of text becomes a paragraph. */
export function toBlocks(parts: Part[]): Block[] {
  const blocks: Block[] = []
  let line = ''
  for (const part of [...parts, block('')]) {
    if (typeof part === 'string') line = append(line, part)
    else {
      // Spaces would make a block of code at the start of a line, and a line break at its end.
      const text = line
        .replace(AFTER_BREAK, '$1')
        .replace(LOOSE_END, '')
        .replace(/^[ \t]+|[ \t]+$/gm, '')
        .trim()
      if (text) blocks.push({ kind: 'paragraph', text })
      if (part.text) blocks.push(part)
      line = ''
    }
  }
  return blocks
}

export function joinBlocks(parts: Part[], isInItem = false): string {
  let text = ''
  let last: Block | undefined
  for (const next of toBlocks(parts)) {
    const followsItem = last?.kind === 'item' && !last.text.includes('\n\n')
    const isTight = next.kind === 'item' && (followsItem || (isInItem && last?.kind === 'paragraph'))
    text += (last ? (isTight ? '\n' : '\n\n') : '') + next.text
    last = next
  }
  return text
}

/** For a place that can hold no blocks, such as a heading. */
export const joinLine = (parts: Part[]): string =>
  parts.reduce<string>((line, part) => append(line, typeof part === 'string' ? part : ` ${part.text} `), '')

export const listItem = (parts: Part[], marker = '- '): Block => ({
  kind: 'item',
  text: prefixLines(joinBlocks(parts, true), marker, ' '.repeat(marker.length)),
})

export const quote = (parts: Part[]): Block => block(prefixLines(joinBlocks(parts), '> '))

/** Text between marks such as `**`, which must touch it. */
export function marked(mark: string, parts: Part[]): string {
  const line = joinLine(parts)
  const after = LOOSE_END.exec(line)?.[0] ?? ''
  const [, before, text] = /^(\s*)([^]*)/.exec(line.slice(0, line.length - after.length))!
  return text ? before + emphasised(mark, text) + after : after
}

/** `lead` and the first paragraph of `body` share a line. If `body` starts otherwise, `alone` stands above it. */
export function runIn(lead: string, alone: string, body: Part[]): Block[] {
  const [first, ...rest] = toBlocks(body)
  return first?.kind === 'paragraph'
    ? [{ kind: 'paragraph', text: `${lead} ${first.text}` }, ...rest]
    : [...toBlocks([alone]), ...(first ? [first] : []), ...rest]
}
