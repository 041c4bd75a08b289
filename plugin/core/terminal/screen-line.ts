// A line of a terminal, as runs of text. Positions are columns, of which a character takes none, one or two.
import { eastAsianWidth } from 'get-east-asian-width'
import { PLAIN, type AnsiStyle } from './ansi-style.ts'

export interface Run {
  text: string
  style: AnsiStyle
}

export type Line = Run[]

export const TAB_WIDTH = 8
const ONE_COLUMN_EACH = /^[ -~]*$/
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u

function characterEnd(character: string, column: number): number {
  if (character === '\t') return column + TAB_WIDTH - (column % TAB_WIDTH)
  return NO_WIDTH.test(character) ? column : column + eastAsianWidth(character.codePointAt(0)!)
}

/** Where `text` ends if it starts at `column`. */
export function columnAfter(text: string, column: number): number {
  if (ONE_COLUMN_EACH.test(text)) return column + text.length
  for (const character of text) column = characterEnd(character, column)
  return column
}

export const widthOf = (line: Line): number => line.reduce((column, { text }) => columnAfter(text, column), 0)

export const blank = (width: number): Line => (width > 0 ? [{ text: ' '.repeat(width), style: PLAIN }] : [])

/** Adds a run to the end of a line. */
export function append(line: Line, { text, style }: Run): void {
  if (line.at(-1)?.style === style) line.at(-1)!.text += text
  else if (text) line.push({ text, style })
}

/** The columns from `from` up to `to`. What is left of a tab or a wide character that is cut becomes spaces. */
export function sliceLine(line: Line, from: number, to = Infinity): Line {
  const slice: Line = []
  let column = 0
  for (const { text, style } of line) {
    let kept = ''
    if (ONE_COLUMN_EACH.test(text)) {
      kept = text.slice(Math.max(0, from - column), Math.max(0, to - column))
      column += text.length
    } else {
      for (const character of text) {
        const end = characterEnd(character, column)
        // An accent goes with the letter before it.
        if (end > from && end <= to && column >= from) kept += character
        else kept += ' '.repeat(Math.max(0, Math.min(end, to) - Math.max(column, from)))
        column = end
      }
    }
    append(slice, { text: kept, style })
  }
  return slice
}
