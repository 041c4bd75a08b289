// reStructuredText's tables as Markdown's.
import { columnAfter } from '../../../../core/terminal/screen-line.ts'
import type { Context } from './context.ts'
import { inline } from './inline.ts'
import { endAtCloser, fence, isBlank, paragraphEnd, type Line } from './lines.ts'

const GRID_RULE = /^\+(?:[-=]+\+)+$/
const SIMPLE_RULE = /^=+(?: +=+)+$/

/** Markdown's tables must have a head, so one without gets an empty one. */
export function table(context: Context, rows: string[][], hasHead: boolean, number: number): Line[] {
  const width = Math.max(...rows.map((row) => row.length))
  const cell = (text = ''): string =>
    inline(context, text.replace(/\s+/g, ' ').trim()).replace(/(?<!\\)\|/g, '\\|')
  const line = (row: string[]): string =>
    `| ${Array.from({ length: width }, (_, column) => cell(row[column])).join(' | ')} |`
  const [head = [], ...body] = hasHead ? rows : [[], ...rows]
  return [line(head), `|${' --- |'.repeat(width)}`, ...body.map(line)].map((text) => ({ text, number }))
}

/** What each column of a line holds. A wide character such as 日 takes two, and an accent none. */
const columnsOf = (text: string): string[] =>
  (text.match(/\P{M}\p{M}*/gu) ?? []).flatMap((it) => (columnAfter(it, 0) > 1 ? [it, ''] : it))

function gridRows(lines: Line[]): string[][] | undefined {
  const edges = [...lines[0]!.text.matchAll(/\+/g)].map(({ index }) => index)
  const rows: string[][] = []
  for (const { text } of lines) {
    const columns = columnsOf(text)
    if (!edges.every((edge) => /[+|]/.test(columns[edge] ?? '')) || columns.length > edges.at(-1)! + 1)
      return undefined
    if (GRID_RULE.test(text)) rows.push(edges.slice(1).map(() => ''))
    else if (edges.some((edge) => columns[edge] === '+')) return undefined
    else
      rows.push(
        rows.pop()!.map((cell, at) => `${cell} ${columns.slice(edges[at]! + 1, edges[at + 1]).join('')}`),
      )
  }
  return rows.filter((row) => row.join('').trim())
}

function simpleRows(lines: Line[]): string[][] | undefined {
  const starts = [...lines[0]!.text.matchAll(/=+/g)].map(({ index }) => index)
  const rows: string[][] = []
  for (const { text } of lines.filter(({ text }) => !/^[-= ]*$/.test(text))) {
    const columns = columnsOf(text)
    if (starts.some((start) => (columns[start - 1] ?? ' ') !== ' ')) return undefined
    const cells = starts.map((start, at) => columns.slice(start, starts[at + 1]).join(''))
    const goesOn = !cells[0]!.trim() && rows.length > 0
    rows.push(goesOn ? rows.pop()!.map((cell, at) => `${cell} ${cells[at]}`) : cells)
  }
  return rows
}

/** The table that starts at a line, and its end. One with joined cells is shown as it is drawn. */
export function readTable(context: Context, lines: Line[], start: number): [Line[], number] | undefined {
  const { text, number } = lines[start]!
  const isGrid = GRID_RULE.test(text)
  if (!isGrid && !SIMPLE_RULE.test(text)) return undefined
  const end = isGrid
    ? paragraphEnd(lines, start)
    : endAtCloser(lines, start, 'table', (at) => SIMPLE_RULE.test(lines[at]!.text) && isBlank(lines[at + 1]))
  if (end === undefined) return undefined
  const own = lines.slice(start, end)
  const rows = isGrid ? gridRows(own) : simpleRows(own)
  const hasHead = own.slice(1, -1).some((line) => /^\+?=/.test(line.text))
  return [rows?.length ? table(context, rows, hasHead, number) : fence(own, 'text'), end]
}
