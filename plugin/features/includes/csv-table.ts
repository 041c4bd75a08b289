import { Problem, type Location } from '../../core/project/problem.ts'
import { node, paragraph, row } from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import { evenRows, findPreamble, readCsv, type Csv, type Row } from './csv.ts'
import { badOption } from '../../core/directives/bad-option.ts'
import { defineDirective, type DirectiveCall, type OptionsOf } from '../../core/directives/directive.ts'
import { encodingOption, includedText } from './included-text.ts'
import { inlineMarkdown } from '../../core/directives/inline-markdown.ts'

const options = {
  file: {
    type: 'string',
    value: 'FILE',
    help: 'Read the rows from this file. Its cells are text, not Markdown.',
  },
  header: { type: 'string', value: 'A, B', help: 'A header row, written as CSV.' },
  'header-rows': {
    type: 'integer',
    value: 'N',
    help: 'How many of the first rows are headers. None by default.',
  },
  'skip-rows': {
    type: 'integer',
    value: 'N',
    help: 'Leave out the first N lines, empty ones included, such as a title and notes.',
  },
  widths: { type: 'string', value: '1, 3', help: 'The relative width of each column, or `auto`.' },
  delim: {
    type: 'string',
    value: 'CHAR',
    help: 'The separator: one character, `tab` or `space`. By default it is a comma in the body, and detected in a file.',
  },
  encoding: encodingOption,
} as const

type CsvCall = DirectiveCall<OptionsOf<typeof options>>

const NAMED_DELIMITERS = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
])

function readDelimiter(call: CsvCall): string | undefined {
  const { delim } = call.options
  if (delim === undefined) return undefined
  const delimiter = NAMED_DELIMITERS.get(delim.toLowerCase()) ?? delim.replace(/^(["'])(.)\1$/, '$2')
  if ([...delimiter].length === 1 && delimiter !== '"') return delimiter
  const hint = 'it takes one character other than a quote, "tab" or "space"'
  throw badOption(call, 'delim', hint)
}

function readSource(call: CsvCall): { text: string; at: (line: number) => Location } {
  const { file: name } = call.options
  if (name === undefined) return { text: call.body, at: call.bodyAt }
  if (call.body) throw new Problem('"csv-table" has both a body and :file:', 'keep one of them')
  const { file, text } = includedText(call, name)
  return { text, at: (line) => ({ file, line: line + 1 }) }
}

function readTable(call: CsvCall, text: string, at: (line: number) => Location): Csv {
  const { file, 'skip-rows': skipped = 0 } = call.options
  if (skipped < 0) throw badOption(call, 'skip-rows', 'it takes 0 or more')
  const csv = readCsv(
    text,
    readDelimiter(call) ?? (file || /^sep=/i.test(text) ? undefined : ','),
    at,
    skipped,
  )
  if (csv.rival) {
    const message = `the separator is ambiguous: the rows are split at "${csv.delimiter}", and "${csv.rival}" fits as well`
    call.warn(
      new Problem(message, 'name the right one with :delim:', at(csv.rows[0]!.line)).withCode(
        'ambiguous-csv',
      ),
    )
  }
  return csv
}

/** Takes a file's title and notes from above its header, unless the author has said how many lines to skip. */
function takeNotes(call: CsvCall, { rows, delimiter }: Csv, at: (line: number) => Location): string[] {
  const { file, 'header-rows': headerRows, 'skip-rows': skipped } = call.options
  const preamble = file && headerRows && skipped === undefined ? findPreamble(rows) : undefined
  // Of several header rows, the first may well span the columns.
  if (!preamble || (preamble.count < headerRows! && rows[0]!.cells.length > 1)) return []
  if (preamble.isCertain) {
    const separator = delimiter === '\t' ? ' ' : `${delimiter} `
    return rows.splice(0, preamble.count).map(({ cells }) => cells.filter(Boolean).join(separator))
  }
  call.warn(
    new Problem(
      'this row is taken as the header, but looks like a title or a note above it',
      `":skip-rows: ${rows[preamble.count]!.line}" leaves it out, and ":skip-rows: 0" keeps it`,
      at(rows[0]!.line),
    ).withCode('ambiguous-csv'),
  )
  return []
}

/** The header may be written with commas whatever separates the rows. */
function readHeader(call: CsvCall, delimiter: string, width: number): string[] | undefined {
  const { header } = call.options
  if (header === undefined) return undefined
  const at = call.optionAt('header')
  const separator = header.includes(delimiter) && delimiter !== ' ' ? delimiter : ','
  const cells = readCsv(header, separator, () => at).rows[0]?.cells ?? []
  if (cells.length === width) return cells
  throw new Problem(
    `:header: has ${cells.length} cells, but the rows have ${width}`,
    'give it one for each column',
    at,
  )
}

function widthsOf(call: CsvCall, count: number): number[] | undefined {
  const { widths = 'auto' } = call.options
  if (widths === 'auto') return undefined
  const shares = widths
    .split(/[\s,%]+/)
    .filter(Boolean)
    .map(Number)
  if (shares.length !== count || !shares.every((share) => share > 0 && Number.isFinite(share))) {
    const hint = `it takes "auto", or a number above 0 for each of the ${count} columns`
    throw badOption(call, 'widths', hint)
  }
  const total = shares.reduce((sum, share) => sum + share)
  return shares.map((share) => (share * 100) / total)
}

/** A cell that spans lines may hold paragraphs, a list or a fence. */
function cellMarkdown(call: CsvCall, cell: string, line: number): Content {
  if (!/\n[ \t]*(?:\n|[-*+] |\d+[.)] |```|~~~)/.test(cell))
    return inlineMarkdown(call, cell, call.bodyAt(line))
  return { ...call.markdown(cell), origin: (index) => call.bodyAt(line + index) }
}

export const csvTable = defineDirective({
  name: 'csv-table',
  summary: 'A table from CSV in its body or in a file.',
  argumentName: 'TITLE',
  options,
  body: 'text',
  run(call) {
    const { file, 'header-rows': headerRows = 0 } = call.options
    const { text, at } = readSource(call)
    const csv = readTable(call, text, at)
    const notes = takeNotes(call, csv, at)
    const caption = call.argument ? inlineMarkdown(call, call.argument, call.at) : notes.shift()
    const rows = evenRows(csv, at)
    const width = rows[0]?.cells.length
    if (!width)
      throw new Problem('"csv-table" has no rows', 'write them in its body, or name a :file: that has some')
    if (headerRows < 0 || headerRows > rows.length) {
      const hint = `it takes 0 to ${rows.length}, the number of rows`
      throw badOption(call, 'header-rows', hint)
    }

    const contentsOf = ({ cells, line }: Row): Content[] =>
      file ? cells : cells.map((cell) => cellMarkdown(call, cell, line))
    const header = readHeader(call, csv.delimiter, width)?.map((cell) =>
      inlineMarkdown(call, cell, call.optionAt('header')),
    )
    const head = [...(header ? [header] : []), ...rows.slice(0, headerRows).map(contentsOf)]
    const body = rows.slice(headerRows)
    const fields = { title: caption, widths: widthsOf(call, width) }
    const headRows = head.map((cells) => row(cells, { isHeader: true }))
    const table = file
      ? node('table', { ...fields, role: 'dataFile', textRows: body.map(({ cells }) => cells) }, headRows)
      : node(
          'table',
          { ...fields, role: 'data' },
          headRows,
          body.map((each) => row(contentsOf(each))),
        )
    return [table, notes.map((text) => paragraph(text))]
  },
})
