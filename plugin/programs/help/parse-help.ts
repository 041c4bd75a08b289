// Reads the `--help` of one command. Lines that are no usage, heading or row are kept as text: before the
// first row as the description, under a heading as that of its group, and otherwise as the epilog.
import type { Command, Group } from '../../render/program-model.ts'
import { indentOf, isBlank } from '../../syntax/lines.ts'
import { paragraphs } from '../text.ts'
import { readCommand, readSubparsers } from './command-rows.ts'
import { findUsage, linesOf, prose, titleOf } from './layout.ts'
import { optionHead, readArgument, readOption, rowEnd, splitRow } from './rows.ts'

const STANDARD_TITLE =
  /^(?:options|flags|(?:optional |positional )?arguments|args|positionals|(?:available )?(?:sub)?commands)$/i
const COMMANDS_TITLE = /(?:^|\s)(?:sub)?commands\b|^(?:sub)?command$/i
const ARGUMENTS_TITLE = /^(?:\w+ )?(?:arguments|args|positionals)$/i
const EXAMPLES_TITLE = /^examples?$/i

/** What has been read so far. */
interface Draft extends Pick<Command, 'usage' | 'arguments' | 'options' | 'commands'> {
  groups: Group[]
  before: string[]
  after: string[]
  section: {
    /** Empty for the text under no heading. */
    title: string
    indent: number
    /** Lines that are not yet known to be text: the first row makes them the heading of a group. */
    pending: string[]
    hasRows?: boolean
  }
}

function endText(draft: Draft): void {
  const hasRows = draft.arguments.length + draft.options.length + draft.commands.length > 0
  const text = hasRows || EXAMPLES_TITLE.test(draft.section.title) ? draft.after : draft.before
  for (const line of draft.section.pending.splice(0)) text.push(line)
}

/** The group of a row that has just been found, with `note` added to its description. */
function groupOfRow(draft: Draft, note?: string): string | undefined {
  const { section, groups } = draft
  const { title } = section
  const introduction = title && !section.hasRows && prose(section.pending.splice(0).slice(1))
  const description = paragraphs(introduction, note)
  endText(draft)
  section.hasRows = true

  const known = groups.find((group) => group.title === title)
  if (known) known.description = paragraphs(known.description, description)
  else if (title && (description || !STANDARD_TITLE.test(title))) groups.push({ title, description })
  else return undefined
  return title
}

/** Adds the row from `start` up to `end` to the draft, if it is a row. */
function takeRow(draft: Draft, lines: string[], start: number, end: number): boolean {
  const { title, indent, hasRows } = draft.section
  const line = lines[start]!
  const rest = lines.slice(start + 1, end)
  function add<T extends { group?: string }>(list: T[], item: T | undefined): boolean {
    if (item) list.push({ ...item, group: groupOfRow(draft) })
    return item !== undefined
  }

  const head = optionHead(line)
  if (head) {
    // A sentence may start with an option too.
    const isSetApart = splitRow(line)[1] || rest.length > 0
    const isInList = hasRows || optionHead(lines[end] ?? '') || /options|flags/i.test(title)
    const isRow = isSetApart || (indentOf(line) > 0 && (isInList || !head.description))
    return add(draft.options, isRow ? readOption(head, rest) : undefined)
  }
  if (!title || indentOf(line) <= indent) return false

  const subparsers = readSubparsers([line, ...rest], draft.usage)
  if (subparsers) {
    const group = groupOfRow(draft, subparsers.note)
    draft.commands.push(...subparsers.commands.map((command) => ({ ...command, group })))
    return true
  }
  // cac lists the program's own arguments among its commands, as one with no name.
  if (COMMANDS_TITLE.test(title) && !/^\s*[[<]/.test(line))
    return add(draft.commands, readCommand(lines, start, draft.usage, title))
  return (
    (COMMANDS_TITLE.test(title) || ARGUMENTS_TITLE.test(title)) &&
    add(draft.arguments, readArgument(line, rest))
  )
}

function readLines(draft: Draft, lines: string[]): void {
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!
    const { title, indent } = draft.section
    if (!isBlank(line) && !EXAMPLES_TITLE.test(title)) {
      const end = rowEnd(lines, index)
      if (takeRow(draft, lines, index, end)) {
        index = end - 1
        continue
      }
    }
    const nextTitle = titleOf(lines, index)
    if (nextTitle || (title && !isBlank(line) && indentOf(line) <= indent)) {
      endText(draft)
      draft.section = { title: nextTitle ?? '', indent: indentOf(line), pending: [] }
    }
    draft.section.pending.push(line)
  }
  endText(draft)
}

export function parseHelp(text: string): Omit<Command, 'name'> {
  const lines = linesOf(text)
  const { start = 0, end = 0, forms = [] } = findUsage(lines) ?? {}
  const parts = { usage: forms, arguments: [], options: [], commands: [], groups: [] }
  const draft: Draft = { ...parts, before: [], after: [], section: { title: '', indent: 0, pending: [] } }
  readLines(draft, lines.slice(0, start))
  draft.section = { title: '', indent: 0, pending: [''] }
  readLines(draft, lines.slice(end))
  return { ...parts, description: prose(draft.before), epilog: prose(draft.after) }
}
