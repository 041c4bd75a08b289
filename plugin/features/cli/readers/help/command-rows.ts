// The rows that list subcommands.
import type { Command } from '../../model.ts'
import { dedent, indentOf, isBlank } from '../../../../core/directives/lines.ts'
import { paragraphs, unwrap, words } from '../text.ts'
import { describeRow, rowEnd, splitRow } from './rows.ts'

const NAME = String.raw`[\p{L}\p{N}_][\p{L}\p{N}_.:+-]*`
/** `build, b`, `install|i [options] <name>`, `remove (rm)`, `auth:` or `plugin*`. */
const TERM = new RegExp(
  String.raw`^(${NAME}(?:(?:\||, ?)${NAME})*)(\*?)(?: \((${NAME}(?:, ?${NAME})*)\))?((?: [[<A-Z].*)?)$`,
  'u',
)

const NAME_LIST = new RegExp(String.raw`^\s*${NAME}(?:, ${NAME})*,?$`, 'u')
const IS_DEFAULT = /\s\[default\]$/

export const emptyCommand = (name: string): Command => ({
  name,
  usage: [],
  arguments: [],
  options: [],
  commands: [],
})

/** The longest name may leave a gap of one space, which shows in where its neighbours' descriptions start. */
function splitTightRow(lines: string[], start: number, end: number, title: string): [string, string] {
  const line = lines[start]!
  const [term, description] = splitRow(line)
  const column = line.indexOf(' ', indentOf(line)) + 1
  const isAligned = (other = ''): boolean =>
    other.length > column && other.slice(column) === splitRow(other)[1]
  // cobra, whose title this is, always describes a command.
  const isTight = isAligned(lines[start - 1]) || isAligned(lines[end]) || title === 'Available Commands'
  return !description && column > 0 && isTight
    ? [line.slice(0, column).trim(), line.slice(column)]
    : [term, description]
}

/** Parameters with no brackets, as in `farm sow FIELD`. */
const PLACEHOLDERS = / [A-Z][A-Z\d_]+\b.*/

/** The words of a usage line before its first parameter. */
const callOf = (usage: string[]): string => /^(?:[^\s[<{(-]\S*(?:\s|$))*/.exec(usage[0] ?? '')![0].trim()

/** How a row may start before the name: yargs repeats the whole call, and oclif the commands above. */
function prefixesOf(usage: string[]): string[] {
  const call = callOf(usage).replace(PLACEHOLDERS, '')
  return [callOf(usage), call, call.replace(/^\S+ ?/, '')].filter(Boolean)
}

/** The subcommand in the row at `start`, in the help of a command with these usage forms. */
function readCommand(lines: string[], start: number, usage: string[], title = ''): Command | undefined {
  const end = rowEnd(lines, start)
  const call = callOf(usage)
  const text = lines[start]!.trim()
  const prefix = prefixesOf(usage).find((it) => text.startsWith(`${it} `) && !text.startsWith(`${it}  `))
  const [term, description] = prefix
    ? splitRow(text.slice(prefix.length))
    : splitTightRow(lines, start, end, title)
  const [, spellings, mark = '', bracketed, parameters = ''] = TERM.exec(term) ?? []
  // A bare list of names is not one command with aliases, nor is a sentence one with parameters.
  const next = lines[end] ?? ''
  const isExample = indentOf(next) === indentOf(lines[start]!) && /^\s*\p{Lu}\p{Ll}+(?: \S+){3}/u.test(next)
  if (
    !spellings ||
    (!description && isExample) ||
    (!description && spellings.includes(',')) ||
    /[a-z]/.test(parameters.replace(/[[<].*/, ''))
  )
    return undefined

  const written = [spellings, bracketed ?? []].flat().flatMap((list) => list.split(/[|,] ?/))
  // As with options, a short form may come first: `i, install`.
  const [first = '', ...aliases] = /^\w\w?, \S{4,}$/.test(spellings) ? written.reverse() : written
  const name = first.replace(/:$/, '')
  const rest = lines.slice(start + 1, end)
  const { help = '', aliases: noted = [], deprecated, ...others } = describeRow(description, rest)
  // A command has no place for a default or choices, so such notes stay in its text.
  const summary = Object.keys(others).length > 0 ? unwrap([description, ...dedent(rest)].join('\n')) : help
  return {
    ...emptyCommand(name),
    aliases: [...aliases, ...noted],
    summary: summary.replace(IS_DEFAULT, '') + mark,
    isDefault: IS_DEFAULT.test(summary) || undefined,
    deprecated,
    usage: parameters ? [`${call} ${name}${parameters}`.trim()] : [],
  }
}

/** The subcommands in the lines from `start` up to `end`. */
interface Listing {
  commands: Command[]
  end: number
}

/** Nothing but names, which npm parts with commas. Two may be a name and its alias. */
function readNames(lines: string[], start: number): Listing | undefined {
  let end = start
  while (NAME_LIST.test(lines[end] ?? '') && (end === start || lines[end - 1]!.endsWith(','))) end++
  const names = lines.slice(start, end).flatMap((line) => line.match(/[^\s,]+/g) ?? [])
  return names.length > 2 && rowEnd(lines, end - 1) === end
    ? { commands: names.map(emptyCommand), end }
    : undefined
}

/** yargs wraps a long call within its own column, so the row goes on until a line starts with the call again. */
function readWrappedCall(lines: string[], start: number, usage: string[]): Listing | undefined {
  const indent = indentOf(lines[start]!)
  const isCall = (line: string): boolean => line.trim().startsWith(`${callOf(usage)} `)
  const goesOn = (line = ''): boolean => !isBlank(line) && indentOf(line) === indent && !isCall(line)
  const firstEnd = rowEnd(lines, start)
  let end = firstEnd
  while (isCall(lines[start]!) && goesOn(lines[end])) end = rowEnd(lines, end)
  if (end === firstEnd) return undefined
  const cells = lines
    .slice(start, end)
    .map((line) => (indentOf(line) === indent ? splitRow(line) : ['', line.trim()]))
  const column = (index: number): string => words(...cells.map((cell) => cell[index]))
  const command = readCommand([`${column(0)}  ${column(1)}`], 0, usage)
  return command && { commands: [command], end }
}

/** The row at `start` in a list of subcommands. */
export function readListing(
  lines: string[],
  start: number,
  usage: string[],
  title: string,
): Listing | undefined {
  const listing = readNames(lines, start) ?? readWrappedCall(lines, start, usage)
  const command = !listing && readCommand(lines, start, usage, title)
  return command ? { commands: [command], end: rowEnd(lines, start) } : listing
}

/** argparse lists subcommands under a placeholder, which its usage line follows with dots. */
export function readSubparsers(
  row: string[],
  usage: string[],
): { commands: Command[]; note?: string } | undefined {
  const [term, description] = splitRow(row[0]!)
  if (!usage.some((form) => form.includes(`${term} ...`) && !form.includes(`[${term} ...]`))) return undefined
  const commands: Command[] = []
  const notes = [description]
  for (let index = 1; index < row.length;) {
    const isListing = indentOf(row[index]!) === indentOf(row[0]!) + 2
    const end = isListing ? rowEnd(row, index) : index + 1
    const command = isListing && readCommand(row, index, usage)
    if (command) commands.push(command)
    else notes.push(...row.slice(index, end).map((line) => line.trim()))
    index = end
  }
  // One that was added with no help is only in the placeholder.
  for (const name of /^\{(.+)\}$/.exec(term)?.[1]!.split(',') ?? []) {
    if (!commands.some((command) => command.name === name || command.aliases?.includes(name)))
      commands.push(emptyCommand(name))
  }
  return commands.length > 0 ? { commands, note: paragraphs(unwrap(notes.join('\n'))) } : undefined
}
