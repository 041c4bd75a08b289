// CSV as people type it and as spreadsheets save it.
import { CsvError, parse, type Options } from 'csv-parse/sync'
import { Problem, type Location } from '../project/problem.ts'

export interface Row {
  cells: string[]
  /** The index of its first line. */
  line: number
}

export interface Csv {
  rows: Row[]
  delimiter: string
}

/** Of two that fit equally well, the earlier wins: a comma is the likelier to be part of a cell. */
const DELIMITERS = ['\t', ';', ',', '|']
const SAMPLE_ROWS = 100
const QUOTE_HINT = 'end the cell with a quote; a quote inside it is written twice, as in "a ""b"" c"'

const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: '\n',
  relax_column_count: true,
  // A quote in the middle of a cell, as in 5" disk, is part of it.
  relax_quotes: true,
  trim: true,
})

const lineBreaks = (text: string): number => text.split('\n').length - 1
const isEmpty = (cell: string): boolean => cell.trim() === ''

/** Whether a row goes on over several lines only because the quote of a later cell closed one of its own. */
function swallowsRows(text: string, delimiter: string): boolean {
  try {
    parse(text, { ...dialect(delimiter), relax_quotes: false })
    return false
  } catch (error) {
    return (error as CsvError).code !== 'INVALID_OPENING_QUOTE'
  }
}

/** The rows that hold anything, up to the line of the first fault if there is one. */
function readRows(lines: string[], delimiter: string, most?: number): { rows: Row[]; faultAt?: number } {
  const rows: Row[] = []
  let line = 0
  function add(cells: string[]): null {
    const height = lineBreaks(cells.join('')) + 1
    if (height > 1 && swallowsRows(lines.slice(line, line + height).join('\n'), delimiter))
      throw new CsvError('CSV_QUOTE_NOT_CLOSED', '')
    if (!cells.every(isEmpty)) rows.push({ cells, line })
    line += height
    return null
  }
  try {
    parse(lines.join('\n'), { ...dialect(delimiter), to: most, on_record: add })
    return { rows }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    return { rows, faultAt: line }
  }
}

function detectDelimiter(lines: string[]): string {
  const scores = DELIMITERS.map((delimiter) => {
    const { rows, faultAt } = readRows(lines, delimiter, SAMPLE_ROWS)
    const width = rows.find(({ cells }) => cells.length > 1)?.cells.length
    const even = rows.filter(({ cells }) => cells.length === width).length
    // Only a title could stand above the first row with several cells, and then most rows have them.
    if (rows[0]?.cells.length === 1 && even < rows.length - 1) return 0
    const strayQuotes = rows.some(({ cells }) => cells.some((cell) => /^"|"$/.test(cell)))
    return even / (rows.length + (faultAt === undefined ? 0 : 1) || 1) / (strayQuotes ? 1.01 : 1)
  })
  const best = Math.max(...scores)
  return best > 0 ? DELIMITERS[scores.indexOf(best)]! : ','
}

/** Reads the rows of `text`. Without a `delimiter`, a `sep=` line or else the text decides. `at` locates a line. */
export function readCsv(text: string, delimiter: string | undefined, at: (line: number) => Location): Csv {
  const lines = text.replace(/\n?\x1a$/, '').split('\n')
  const declared = /^"?sep=([^"])"?[\s,;]*$/i.exec(lines[0]!)?.[1]
  if (declared) lines[0] = ''
  const chosen = delimiter ?? declared ?? detectDelimiter(lines)
  const { rows, faultAt } = readRows(lines, chosen)
  if (faultAt !== undefined)
    throw new Problem('a quoted cell in this row is not closed', QUOTE_HINT, at(faultAt))
  return { rows, delimiter: chosen }
}

const filledWidth = ({ cells }: Row): number => cells.findLastIndex((cell) => !isEmpty(cell)) + 1
const cellCount = (count: number): string => `${count} ${count === 1 ? 'cell' : 'cells'}`

/** The rows with the same number of cells each. Spreadsheets save empty columns at the end, which are dropped. */
export function evenRows({ rows, delimiter }: Csv, at: (line: number) => Location): Row[] {
  const widest = rows.reduce((most, row) => Math.max(most, filledWidth(row)), 0)
  const width = Math.min(rows[0]?.cells.length ?? 0, widest)
  const hint =
    width === 1
      ? 'if that row is a title or a note, take it out; else :delim: sets another separator'
      : `give each row the same number, and quote a cell that holds ${JSON.stringify(delimiter)}; :delim: sets another separator`
  return rows.map((row) => {
    if (row.cells.length >= width && filledWidth(row) <= width)
      return { ...row, cells: row.cells.slice(0, width) }
    throw new Problem(
      `this row has ${cellCount(row.cells.length)}, but the first row, on line ${at(rows[0]!.line).line}, has ${width}`,
      hint,
      at(row.line),
    )
  })
}
