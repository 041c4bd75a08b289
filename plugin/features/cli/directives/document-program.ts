import type { Reach } from '../readers/help/follow-help.ts'
import { readProgram } from '../readers/read-program.ts'
import { Problem, didYouMean, listOf } from '../../../core/project/problem.ts'
import { groupBy } from '../../../core/group-by.ts'
import { comment, note } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import {
  PROG,
  PROGRAM_NOTE,
  findSubcommand,
  mapText,
  type Command,
  type Program,
  type Unread,
} from '../model.ts'
import { plainHelp } from '../content/help-text.ts'
import { trimBlock } from '../trim-block.ts'
import { commandSection } from '../content/program.ts'
import { badOption } from '../../../core/directives/bad-option.ts'
import { parseCuratedBody } from '../../../core/directives/terms.ts'
import { matchTerms } from './match-terms.ts'
import type { ProgramCall } from './options.ts'
import { targetOf } from './target-of.ts'

/** What `autoprogram` and `argparse` differ in. */
interface Defaults {
  groups: boolean
  fullNames: boolean
}

function reachOf(call: ProgramCall): Reach {
  const { options, optionAt } = call
  const { path, start_command: start, maxdepth = 0, nosubcommands } = options
  if (maxdepth < 0) throw badOption(call, 'maxdepth', 'it takes 1 or more, or 0 for all levels')
  if (path !== undefined && start !== undefined && path !== start)
    throw new Problem(
      ':path: and :start_command: name different subcommands',
      'keep one of them',
      optionAt('path'),
    )
  return { path: (path ?? start)?.match(/\S+/g) ?? [], levels: nosubcommands ? 1 : maxdepth || Infinity }
}

/** The command that `names` lead to from the end of `lineage`, after all its parents. */
function descend(call: ProgramCall, lineage: Command[], names: string[]): Command[] {
  const [name] = names
  if (name === undefined) return lineage
  const parent = lineage.at(-1)!
  // In cac, a name may be several words.
  for (let count = names.length; count > 0; count--) {
    const child = findSubcommand(parent, names.slice(0, count).join(' '))
    if (child) return descend(call, [...lineage, child], names.slice(count))
  }
  const known = parent.commands.map((child) => child.name)
  const existing = known.length > 0 ? `its subcommands are ${listOf(known, 'and')}` : 'it has no subcommands'
  throw new Problem(
    `no subcommand "${name}" in "${lineage.map((command) => command.name).join(' ')}"`,
    [didYouMean(name, known), existing].filter(Boolean).join(' '),
    call.optionAt(call.options.path === undefined ? 'start_command' : 'path'),
  )
}

function named(loaded: Program, name: string): Program {
  const program = { ...mapText(loaded, (text) => text.replaceAll(PROG, () => name)), name }
  // A usage text that was written by hand may spell the name out.
  function rename(command: Command, { usage, commands }: Command): void {
    for (const [index, form] of usage.entries()) {
      if (`${form} `.startsWith(`${loaded.name} `))
        command.usage[index] = name + command.usage[index]!.slice(loaded.name.length)
    }
    commands.forEach((child, index) => rename(command.commands[index]!, child))
  }
  rename(program, loaded)
  return program
}

/** One warning for each reason, since a limit may cut off hundreds of commands. */
function warnOfUnread(call: ProgramCall, unread: [name: string, why: Unread][]): void {
  for (const [reason, [first, ...more]] of groupBy(unread, ([, why]) => why.reason)) {
    const [name, { hint }] = first!
    const others = more.length > 0 ? `, and so are ${more.length} more` : ''
    call.warn(`"${name}" is shown without its options and subcommands${others}: ${reason}`, hint)
  }
}

export function programContent(call: ProgramCall, loaded: Program, defaults: Defaults): Content {
  const { options } = call
  const reach = reachOf(call)
  const { intro, terms } = parseCuratedBody(call)
  const program = named(
    options.prog ? { ...loaded, formerName: undefined } : loaded,
    options.prog || loaded.name,
  )
  const lineage = descend(call, [program], reach.path)

  // Help is not the author's text: it runs no directive, and has no line of its own to report a flaw at.
  const at = { ...call.at, trusted: false }
  const markdownHelp = (text: string): Content => ({
    ...comment(trimBlock(text), at, { markdownOnly: true }),
    origin: () => at,
  })
  const unread: [name: string, why: Unread][] = []
  const section = commandSection(lineage, {
    levels: reach.levels,
    groups:
      options.groups || defaults.groups
        ? 'headings'
        : program.fromHelp || program.showsGroups
          ? 'labels'
          : 'none',
    fullNames: defaults.fullNames,
    usage: { strip: options.strip_usage, plain: options.no_usage_codeblock },
    showsDefault: (takesValue) => !options.nodefault && (takesValue || !options.nodefaultconst),
    description: !options.nodescription,
    epilog: !options.noepilog,
    help: options.markdownhelp ? markdownHelp : plainHelp,
    intro,
    terms: matchTerms(terms, lineage, call.error),
    indexGroups: options['index-groups'],
    onUnread: (name, why) => void unread.push([name, why]),
    indexing: { specificity: reach.path.length, ...(options['no-index'] && { noIndex: true }) },
  })
  warnOfUnread(call, unread)
  return [section, program.parsing && note(PROGRAM_NOTE, program)]
}

/** Reads the program that a directive names, and shows it. */
export async function documentTarget(call: ProgramCall, defaults: Defaults): Promise<Content> {
  const request = { ...reachOf(call), target: targetOf(call), fromHelp: call.options['from-help'] }
  return programContent(call, await readProgram(call, request), defaults)
}
