// CSV as people type it and as spreadsheets save it.
import { CsvError, parse, type Options } from 'csv-parse/sync'
import { Problem, type Location } from '../../core/project/problem.ts'

export interface Row {
  cells: string[]
  /** The index of its first line. */
  line: number
}

export interface Csv {
  rows: Row[]
  delimiter: string
  /** Another separator that fits the text just as well. */
  rival?: string
}

const DELIMITERS = ['\t', ';', ',', '|']
const SAMPLE_ROWS = 100
const QUOTE_HINT = 'end the cell with a quote; a quote inside it is written twice, as in "a ""b"" c"'

export const dialect = (delimiter: string): Options => ({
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

interface ParsedRows {
  rows: Row[]
  /** The line of the first fault, at which the rows end. */
  faultAt?: number
}

/**
 * Splits a line whose quotes each stand around a whole cell. The parser gives the same, but builds an error for each
 * row that is not as wide as the first, even an empty one, which takes it minutes for a large file.
 */
export function plainLineSplitter(delimiter: string): (line: string) => string[] | undefined {
  const [mark, gap] = [
    `\\u{${delimiter.codePointAt(0)!.toString(16)}}`,
    delimiter === '\t' ? ' *' : '[ \\t]*',
  ]
  const cell = new RegExp(`(?:${gap}"([^"]+(?:""[^"]*){0,99}|)"|([^"${mark}]*))(${mark}|$)`, 'uy')
  return (line) => {
    if (/[^\S\t]/.test(delimiter) || /[^\S \t]|\0/.test(line)) return undefined
    const cells: string[] = []
    cell.lastIndex = 0
    for (let found; (found = cell.exec(line));) {
      cells.push(found[1]?.replaceAll('""', '"') ?? found[2]!.trim())
      if (!found[3]) return cells
    }
    return undefined
  }
}

function readQuotedRows(lines: string[], delimiter: string, most = Infinity): ParsedRows {
  const rows: Row[] = []
  const split = plainLineSplitter(delimiter)
  const end = Math.min(lines.length, most)
  let line = 0
  for (let cells; line < end && (cells = split(lines[line]!)); line++)
    if (!cells.every(isEmpty)) rows.push({ cells, line })
  if (line === end) return { rows }

  function add(cells: string[]): null {
    const height = lineBreaks(cells.join('')) + 1
    if (height > 1 && swallowsRows(lines.slice(line, line + height).join('\n'), delimiter))
      throw new CsvError('CSV_QUOTE_NOT_CLOSED', '')
    if (!cells.every(isEmpty)) rows.push({ cells, line })
    line += height
    return null
  }
  try {
    const to = most < Infinity ? most - line : undefined
    parse(lines.slice(line).join('\n'), { ...dialect(delimiter), to, on_record: add })
    return { rows }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    return { rows, faultAt: line }
  }
}

/** The rows that hold anything. Tabs need no quoting, so where it fails, quotes are taken as typed: `"a" | "b"`. */
function readRows(lines: string[], delimiter: string, most?: number): ParsedRows {
  const quoted = readQuotedRows(lines, delimiter, most)
  if (quoted.faultAt === undefined || delimiter !== '\t') return quoted
  const rows = lines
    .slice(0, most)
    .map((text, line) => ({ cells: text.split('\t').map((cell) => cell.trim()), line }))
    .filter(({ cells }) => !cells.every(isEmpty))
  return rows.some(({ cells }) => cells.length > 1) ? { rows } : quoted
}

/** The number of cells that most rows with several have. */
function usualWidth(rows: Row[]): number | undefined {
  const counts = new Map<number, number>()
  for (const { cells } of rows)
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}

const followsEmptyRow = (rows: Row[], index: number): boolean =>
  index > 0 && rows[index]!.line > rows[index - 1]!.line + lineBreaks(rows[index - 1]!.cells.join('')) + 1

/** The share of rows to which a separator gives the same number of cells. */
function evenness(lines: string[], delimiter: string): number {
  const { rows, faultAt } = readRows(lines, delimiter, SAMPLE_ROWS)
  const width = usualWidth(rows)
  if (!width) return 0
  const even = rows.filter(({ cells }) => cells.length === width).length
  const start = rows.findIndex(({ cells }) => cells.length === width)
  // Single cells above a table are its title and notes. Among its rows, they show that there is one column.
  const isTable =
    even === rows.length - start && (start < 2 || even > start || width > 2 || followsEmptyRow(rows, start))
  if (rows[0]!.cells.length === 1 && !isTable) return 0
  const strayQuotes = delimiter !== '\t' && rows.some(({ cells }) => cells.some((cell) => /^"|"$/.test(cell)))
  return even / (rows.length + (faultAt === undefined ? 0 : 1)) / (strayQuotes ? 1.01 : 1)
}

/** How a separator stands when it is part of a cell, and how sure that is: `1,5`, `red; blue`, `&lt;`. */
const IN_A_CELL: Record<string, [pattern: RegExp, weight: number][]> = {
  ',': [[/,(?= )|(?<=\d),(?=\d)/g, 1]],
  ';': [
    [/;(?= |$)/gm, 1],
    [/(?<=&#?\w+);|;(?=,)/g, 2],
  ],
  '|': [[/\|(?=\|)|(?<=\\)\|/g, 1]],
}

function likenessToText(text: string, delimiter: string): number {
  // Nobody types a tab in a cell.
  if (delimiter === '\t') return -1
  const weights = IN_A_CELL[delimiter]!.map(
    ([pattern, weight]) => (text.match(pattern)?.length ?? 0) * weight,
  )
  return weights.reduce((sum, weight) => sum + weight) / Math.max(1, text.split(delimiter).length - 1)
}

function detectDelimiter(lines: string[]): Pick<Csv, 'delimiter' | 'rival'> {
  const scores = DELIMITERS.map((delimiter) => evenness(lines, delimiter))
  const best = Math.max(...scores)
  if (best === 0) return { delimiter: ',' }
  const unquoted = lines
    .slice(0, SAMPLE_ROWS)
    .join('\n')
    .replace(/"[^"]*"/g, '""')
  const [first, second] = DELIMITERS.filter((_, index) => scores[index] === best)
    .map((delimiter) => ({ delimiter, doubt: likenessToText(unquoted, delimiter) }))
    .sort((a, b) => a.doubt - b.doubt)
  return { delimiter: first!.delimiter, rival: second?.doubt === first!.doubt ? second.delimiter : undefined }
}

/**
 * Reads the rows of `text` after its first `skipped` lines. Without a `delimiter`, a `sep=` line or else the text
 * decides. `at` locates a line.
 */
export function readCsv(
  text: string,
  delimiter: string | undefined,
  at: (line: number) => Location,
  skipped = 0,
): Csv {
  const lines = text.replace(/\n?\x1a$/, '').split('\n')
  const declared = /^"?sep=([^"])"?[\s,;]*$/i.exec(lines[0]!)?.[1]
  lines.fill('', 0, Math.max(skipped, declared ? 1 : 0))
  const given = delimiter ?? declared
  const chosen = given ? { delimiter: given } : detectDelimiter(lines.slice(skipped))
  const { rows, faultAt } = readRows(lines, chosen.delimiter)
  if (faultAt !== undefined)
    throw new Problem('a quoted cell in this row is not closed', QUOTE_HINT, at(faultAt))
  return { rows, ...chosen }
}

const filledWidth = ({ cells }: Row): number => cells.findLastIndex((cell) => !isEmpty(cell)) + 1
const cellCount = (count: number): string => `${count} ${count === 1 ? 'cell' : 'cells'}`

/** The rows above a table's header. */
export interface Preamble {
  count: number
  /** False if they may also be a header with empty cells. */
  isCertain: boolean
}

const MOST_NOTES = 30

/** Finds a title or notes: rows with one cell, or narrow rows that an empty one parts from the table. */
export function findPreamble(rows: Row[]): Preamble | undefined {
  const sample = rows.slice(0, SAMPLE_ROWS)
  const widest = Math.max(...sample.map(filledWidth))
  const firstWide = sample.findIndex((row) => filledWidth(row) === widest)
  const singles = sample.findIndex((row) => filledWidth(row) > 1)
  const parted = sample.findLastIndex((_, index) => index <= firstWide && followsEmptyRow(rows, index))
  // A header whose last cells are empty may stand above an empty row too.
  const count = singles > 0 || parted === firstWide ? Math.max(singles, parted) : 0
  if (count <= 0 || count > MOST_NOTES) return undefined
  const isShort = rows.slice(0, count).every(({ cells }) => cells.length === 1)
  return { count, isCertain: singles > 0 && count < rows.length - 1 && (isShort || count === parted) }
}

/** The rows with the same number of cells each. Spreadsheets save empty columns at the end, which are dropped. */
export function evenRows({ rows, delimiter }: Csv, at: (line: number) => Location): Row[] {
  const widest = rows.reduce((most, row) => Math.max(most, filledWidth(row)), 0)
  const width = Math.min(rows[0]?.cells.length ?? 0, widest)
  const preamble = findPreamble(rows)
  const skip = preamble ? rows[preamble.count]!.line : 'N'
  const hint =
    preamble || width === 1
      ? `if a title or notes stand above the table, ":skip-rows: ${skip}" leaves them out; else :delim: sets another separator`
      : `give each row the same number, and quote a cell that holds ${JSON.stringify(delimiter)}; :delim: sets another separator, and :skip-rows: leaves out notes above the table`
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
