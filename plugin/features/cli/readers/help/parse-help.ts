// Reads the `--help` of one command. Lines that are no usage, heading or row are kept as text: before the
// first row as the description, under a heading as that of its group, and otherwise as the epilog.
import { Problem } from '../../../../core/project/problem.ts'
import type { Command, Group } from '../../model.ts'
import { dedent, indentOf, isBlank } from '../../../../core/directives/lines.ts'
import { paragraphs } from '../text.ts'
import { readListing, readSubparsers } from './command-rows.ts'
import { findUsage, linesOf, prose, titleOf } from './layout.ts'
import { isOptionRow, type HelpSection } from './option-rows.ts'
import { optionHead, readArgument, readOption, rowEnd } from './rows.ts'

/** Far more than any real help, and still read within seconds. */
const MOST_CHARACTERS = 1_000_000

/** No row starts further in. Each line that might is followed through all the deeper ones below it. */
const DEEPEST_START = 40

const STANDARD_TITLE =
  /^(?:options|flags|(?:optional |positional )?arguments|args|positionals|topics|(?:available )?(?:sub)?commands)$/i
const COMMANDS_TITLE = /(?:^|\s)(?:sub)?commands\b|^(?:sub)?command$/i
const ARGUMENTS_TITLE = /^(?:\w+ )?(?:arguments|args|positionals)$/i
/** oclif's commands that hold others. */
const TOPICS_TITLE = 'TOPICS'
/** Sections that quote options, or repeat them. */
const TEXT_TITLE = /^(?:examples?|flag descriptions)$/i
/** Lists of names that are no subcommands, even in a help that puts those under any heading. */
const OTHER_TITLE = /\b(?:topics?|examples?|environment|variables|options|flags|arguments|aliases|exit)\b/i
const NAMED_ROW = /^\s+(?:[a-z][\w:-]*, )?[a-z][\w:-]*\s+\S/

/** What has been read so far. */
interface HelpSoFar extends Pick<Command, 'usage' | 'arguments' | 'options' | 'commands'> {
  aliases?: string[]
  /** Subcommands are grouped under headings that need not call them that. */
  hasFreeTitles: boolean
  groups: Map<string, Group>
  topics: Map<string, Command>
  before: string[]
  after: string[]
  section: HelpSection
}

function endText(draft: HelpSoFar): void {
  const hasRows = draft.arguments.length + draft.options.length + draft.commands.length > 0
  const text = hasRows || TEXT_TITLE.test(draft.section.title) ? draft.after : draft.before
  const lines = draft.section.pending.splice(0)
  // The description needs no heading that calls it one.
  const isLabelled =
    text === draft.before && /^\s*description:?$/i.test(lines[0] ?? '') && draft.section.title
  for (const line of isLabelled ? dedent(lines.slice(1)) : lines) text.push(line)
}

/** The group of a row that has just been found, with `note` added to its description. */
function groupOfRow(draft: HelpSoFar, note?: string): string | undefined {
  const { section, groups } = draft
  const { title } = section
  const introduction = title && !section.hasRows && prose(section.pending.splice(0).slice(1))
  const description = paragraphs(introduction, note)
  endText(draft)
  section.hasRows = true

  const known = groups.get(title)
  if (known) known.description = paragraphs(known.description, description)
  else if (title && (description || !STANDARD_TITLE.test(title))) groups.set(title, { title, description })
  else return undefined
  return title
}

/** cobra allows any heading. git and pnpm speak of their commands in a sentence, and then group them by task. */
function hasFreeTitles(lines: string[], usage: string[]): boolean {
  if (lines.some((line) => /^Use ".* \[command\] --help"/.test(line))) return true
  return (
    usage.some((form) => /[[<](?:sub)?command[\]>]/i.test(form)) &&
    lines.some((line) => /^\S.* commands\b/.test(line)) &&
    !lines.some((_, index) => COMMANDS_TITLE.test(titleOf(lines, index) ?? ''))
  )
}

/** Such a heading may have no mark but the row under it. */
const freeTitleOf = (lines: string[], index: number): string | undefined =>
  lines[index - 1] === '' &&
  /^\w/.test(lines[index]!) &&
  /^\s+[a-z][\w-]* {2,}\S/.test(lines[index + 1] ?? '')
    ? lines[index]
    : undefined

/** Adds the row at `start` to the draft, if it is a row, and returns the index after it. */
function takeRow(draft: HelpSoFar, lines: string[], start: number): number | undefined {
  if (indentOf(lines[start]!) > DEEPEST_START) return undefined
  const end = rowEnd(lines, start)
  const { title, indent } = draft.section
  const line = lines[start]!
  const rest = lines.slice(start + 1, end)
  function add<T extends { group?: string }>(list: T[], item: T | undefined): number | undefined {
    if (item) list.push({ ...item, group: groupOfRow(draft) })
    return item && end
  }

  const head = optionHead(line)
  if (head) {
    const isRow = isOptionRow(draft.section, lines, start, head)
    return add(draft.options, isRow ? readOption(head, rest) : undefined)
  }
  if (!title || indentOf(line) <= indent) return undefined
  // cobra lists the name first.
  if (title === 'Aliases' && /^\s+[\w-]+(?:, [\w-]+)+$/.test(line) && end === start + 1) {
    draft.aliases = line.trim().split(', ').slice(1)
    draft.section.pending.shift()
    return end
  }

  function addCommands(commands: Command[], note?: string): void {
    const group = groupOfRow(draft, note)
    for (const command of commands) {
      // oclif lists a command that holds others as a topic too.
      const topic = draft.topics.get(command.name)
      if (topic) topic.summary = command.summary || topic.summary
      else draft.commands.push({ ...command, group })
      if (!topic && title === TOPICS_TITLE) draft.topics.set(command.name, draft.commands.at(-1)!)
    }
  }
  const subparsers = readSubparsers([line, ...rest], draft.usage)
  if (subparsers) {
    addCommands(subparsers.commands, subparsers.note)
    return end
  }
  // cac lists the program's own arguments among its commands, as one with no name.
  if (COMMANDS_TITLE.test(title) ? /^\s*[[<]/.test(line) : ARGUMENTS_TITLE.test(title))
    return add(draft.arguments, readArgument(line, rest))
  const isListing =
    COMMANDS_TITLE.test(title) ||
    title === TOPICS_TITLE ||
    (draft.hasFreeTitles && !OTHER_TITLE.test(title) && NAMED_ROW.test(line))
  const listing = isListing ? readListing(lines, start, draft.usage, title) : undefined
  if (listing) addCommands(listing.commands)
  return listing?.end
}

function readLines(draft: HelpSoFar, lines: string[]): void {
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!
    const { title, indent } = draft.section
    const end = !isBlank(line) && !TEXT_TITLE.test(title) && takeRow(draft, lines, index)
    if (end) {
      index = end - 1
      continue
    }
    const nextTitle = titleOf(lines, index) ?? (draft.hasFreeTitles ? freeTitleOf(lines, index) : undefined)
    if (nextTitle || (title && !isBlank(line) && indentOf(line) <= indent)) {
      endText(draft)
      draft.section = { title: nextTitle ?? '', indent: indentOf(line), pending: [] }
    }
    draft.section.pending.push(line)
  }
  endText(draft)
}

export function parseHelp(text: string): Omit<Command, 'name'> {
  if (text.length > MOST_CHARACTERS)
    throw new Problem(
      `the program's help has more than ${MOST_CHARACTERS.toLocaleString('en')} characters`,
      'make --help print only its help, or show the text with program-output',
    )
  const lines = linesOf(text)
  const { start = 0, end = 0, forms = [] } = findUsage(lines) ?? {}
  const parts = { usage: forms, arguments: [], options: [], commands: [] }
  const draft: HelpSoFar = {
    ...parts,
    hasFreeTitles: hasFreeTitles(lines, forms),
    groups: new Map(),
    topics: new Map(),
    before: [],
    after: [],
    section: { title: '', indent: 0, pending: [] },
  }
  readLines(draft, lines.slice(0, start))
  draft.section = { title: '', indent: 0, pending: [''] }
  readLines(draft, lines.slice(end))
  // Some helps open with the command's name, which its heading already shows.
  const name = /^[\w .:@/-]+?(?= [[<]|$)/.exec(forms[0] ?? '')?.[0]
  const description = prose(draft.before)
  return {
    ...parts,
    groups: [...draft.groups.values()],
    ...(draft.aliases && { aliases: draft.aliases }),
    description:
      name && description?.startsWith(`${name}\n\n`) ? description.slice(name.length + 2) : description,
    epilog: prose(draft.after),
  }
}
