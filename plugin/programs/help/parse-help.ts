// Reads the `--help` of one command. Lines that are no usage, heading or row are kept as text: before the
// first row as the description, under a heading as that of its group, and otherwise as the epilog.
import { PROG, type Command, type Group } from '../../render/program-model.ts'
import { trimBlock } from '../../render/program-text.ts'
import { indentOf, isBlank } from '../../syntax/lines.ts'
import { paragraphs, unwrap, usageForms } from '../text.ts'
import { optionHead, readArgument, readCommand, readOption, rowEnd, splitRow } from './rows.ts'

/** Text is wrapped near 80 columns, so a line that ends well before was ended on purpose. */
const FULL_LINE = 68
const STANDARD_TITLE =
  /^(?:options|flags|(?:optional |positional )?arguments|args|positionals|(?:available )?(?:sub)?commands)$/i
const USAGE = /^\s*(?:[Uu]sage:|USAGE:?(?=\s|$)|Usage$)/

interface Section {
  /** The heading and the lines since, until a row shows that they head a group. */
  pending: string[]
  title?: string
  indent: number
  hasRows?: boolean
}

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part)
}

const prose = (lines: string[]): string | undefined =>
  paragraphs(trimBlock(unwrap(lines.join('\n'), FULL_LINE)).replace(/\n{3,}/g, '\n\n'))

function usageEnd(lines: string[], start: number): number {
  let end = start + 1
  const isBare = isBlank(lines[start]!.replace(USAGE, ''))
  if (isBare && isBlank(lines[end] ?? 'end') && /^\s+[^\s-]/.test(lines[end + 1] ?? '')) end++
  const continues = (line: string): boolean =>
    !isBlank(line) &&
    indentOf(line) > indentOf(lines[start]!) &&
    !line.endsWith(':') &&
    !(optionHead(line) && (splitRow(line)[1] || indentOf(line) < 7))
  while (end < lines.length && continues(lines[end]!)) end++
  return end
}

function titleOf(lines: string[], index: number): string | undefined {
  const line = lines[index]!
  const isMarked = line.endsWith(':') || /^\s?[A-Z][A-Z &-]{2,}$/.test(line)
  const next = lines.slice(index + 1, index + 3).find((candidate) => !isBlank(candidate))
  const hasContent = next !== undefined && (indentOf(next) > indentOf(line) || optionHead(next))
  return isMarked && indentOf(line) <= 2 && hasContent
    ? line.trim().replace(/:$/, '') || undefined
    : undefined
}

/** The command line of a usage form, up to its first parameter. */
const callOf = (form = ''): string => /^(?:[^\s[<{(-]\S*(?:\s|$))*/.exec(form)![0].trim()

export function parseHelp(text: string): Omit<Command, 'name'> {
  const lines = text.split('\n').map((line) => expandTabs(line).trimEnd())
  const command: Omit<Command, 'name'> = { usage: [], arguments: [], options: [], commands: [] }
  const groups: Group[] = []
  const [before, after]: [string[], string[]] = [[], []]
  let section: Section = { pending: [], indent: -1 }
  let hasRows = false

  function endText(): void {
    const isTrailer = hasRows || /^examples?$/i.test(section.title ?? '')
    ;(isTrailer ? after : before).push(...section.pending)
    section.pending = []
  }

  /** The group of a row that has just been found. */
  function claim(): string | undefined {
    const { title, pending } = section
    const description = title && !section.hasRows && prose(pending.slice(1))
    const isGroup =
      title && (description || !STANDARD_TITLE.test(title) || groups.some((group) => group.title === title))
    if (title && !section.hasRows) {
      const known = groups.find((group) => group.title === title)
      if (known) known.description = paragraphs(known.description, description)
      else if (isGroup) groups.push({ title, description: description || undefined })
      section.pending = []
    }
    endText()
    hasRows = section.hasRows = true
    return isGroup ? title : undefined
  }

  function commandRow(index: number, end: number): Command | undefined {
    let [term, description] = splitRow(lines[index]!)
    const call = callOf(command.usage[0])
    // yargs starts each row with the whole call.
    if (call && term.startsWith(`${call} `)) term = term.slice(call.length + 1)
    else if (!description) {
      // The longest name may leave a gap of one space, which shows in where its neighbours' descriptions start.
      const column = lines[index]!.indexOf(' ', indentOf(lines[index]!)) + 1
      const isAligned = [lines[index - 1], lines[end]].some(
        (line = '') => line.slice(column) === splitRow(line)[1] && line.length > column,
      )
      if (column > 0 && (isAligned || /^Available Commands$/.test(section.title!)))
        [term, description] = [lines[index]!.slice(0, column).trim(), lines[index]!.slice(column)]
    }
    return readCommand(term, description, lines.slice(index + 1, end), call || PROG)
  }

  /** argparse lists subcommands under a placeholder, which its usage line follows with dots. */
  function subparserRows(index: number, end: number): boolean {
    const [term, description] = splitRow(lines[index]!)
    if (!command.usage.some((form) => form.includes(`${term} ...`) && !form.includes(`[${term} ...]`)))
      return false
    const listed: Command[] = []
    const notes = [description]
    for (let row = index + 1; row < end;) {
      const isRow = indentOf(lines[row]!) === indentOf(lines[index]!) + 2
      const next = isRow ? Math.min(end, rowEnd(lines, row)) : row + 1
      const child = isRow && commandRow(row, next)
      if (child) listed.push(child)
      else notes.push(...lines.slice(row, next).map((line) => line.trim()))
      row = next
    }
    for (const name of /^\{(.+)\}$/.exec(term)?.[1]!.split(',') ?? []) {
      if (!listed.some((child) => child.name === name || child.aliases?.includes(name)))
        listed.push({ name, usage: [], arguments: [], options: [], commands: [] })
    }
    if (listed.length === 0) return false
    const note = paragraphs(unwrap(notes.join('\n')))
    const group = claim() ?? (note && 'Commands')
    const own = groups.find(({ title }) => title === group)
    if (own) own.description = paragraphs(own.description, note)
    else if (group) groups.push({ title: group, description: note })
    command.commands.push(...listed.map((child) => ({ ...child, group })))
    return true
  }

  /** Takes the row at `index`, if it is one, and returns where it ends. */
  function takeRow(index: number): number | undefined {
    const line = lines[index]!
    const { title = '' } = section
    const head = optionHead(line)
    if (/^examples?$/i.test(title) || !(head || title)) return undefined
    const end = rowEnd(lines, index)
    const rest = lines.slice(index + 1, end)
    if (head) {
      // A sentence may start with an option too.
      const isSetApart = splitRow(line)[1] || rest.length > 0
      const isListed =
        indentOf(line) > 0 &&
        (!head.description || section.hasRows || optionHead(lines[end] ?? '') || /options|flags/i.test(title))
      if (!isSetApart && !isListed) return undefined
      command.options.push({ ...readOption(head, rest), group: claim() })
      return end
    }
    if (indentOf(line) <= section.indent) return undefined
    if (subparserRows(index, end)) return end
    if (/(?:^|\s)(?:sub)?commands\b|^(?:sub)?command$/i.test(title)) {
      const child = commandRow(index, end)
      if (child) command.commands.push({ ...child, group: claim() })
      // cac lists the program's own arguments as a command with no name.
      const own = !child && /^\s*[[<]/.test(line) ? readArgument(line, rest) : undefined
      if (own) command.arguments.push({ ...own, group: claim() })
      return child || own ? end : undefined
    }
    const argument = /^(?:\w+ )?(?:arguments|args|positionals)$/i.test(title) && readArgument(line, rest)
    if (argument) command.arguments.push({ ...argument, group: claim() })
    return argument ? end : undefined
  }

  for (let index = 0; index < lines.length;) {
    const line = lines[index]!
    if (USAGE.test(line) && command.usage.length === 0) {
      const end = usageEnd(lines, index)
      command.usage = usageForms([line.replace(USAGE, ''), ...lines.slice(index + 1, end)].join('\n'))
      endText()
      section = { pending: [''], indent: -1 }
      index = end
      continue
    }
    const end = isBlank(line) ? undefined : takeRow(index)
    if (end === undefined) {
      const title = titleOf(lines, index)
      if (title || (section.title && !isBlank(line) && indentOf(line) <= section.indent)) {
        endText()
        section = { pending: [], title, indent: indentOf(line) }
      }
      section.pending.push(line)
    }
    index = end ?? index + 1
  }
  endText()

  return { ...command, groups, description: prose(before), epilog: prose(after) }
}
