// A command as a section: description, usage, arguments, options, epilog, and a section for each subcommand.
import { curate, type Term } from '../../../core/directives/terms.ts'
import {
  anchor,
  entry,
  facts,
  heading,
  inlineCode,
  item,
  label,
  link,
  list,
  node,
  note,
  rubric,
  usedIn,
} from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { objectId, slug } from '../../../core/links/ids.ts'
import type { DocObject } from '../../../core/links/objects.ts'
import { withDefaultOnce } from './default.ts'
import { commandContract, parameterContract } from '../contract.ts'
import {
  longestSpelling,
  type Command,
  type Group,
  type Parameter,
  type Program,
  type Unread,
} from '../model.ts'
import { deprecationReason, parameterItem } from './parameter.ts'
import { firstSentence } from './help-text.ts'
import { usageBlock, type UsageStyle } from './usage.ts'

export interface ProgramView {
  /** How many levels of commands are shown. */
  levels: number
  /** What the title of a group of parameters becomes. */
  groups: 'headings' | 'labels' | 'none'
  fullNames: boolean
  usage: UsageStyle
  showsDefault(takesValue: boolean): boolean
  description: boolean
  epilog: boolean
  help(text: string): Content
  /** Curated text for the top command, between its usage and its arguments. */
  intro: Content
  terms: Map<Command | Parameter, Term[]>
  indexGroups?: string[]
  /** Is told of each command that is shown although its help was not read. */
  onUnread(name: string, why: Unread): void
  indexing: Pick<DocObject, 'noIndex' | 'specificity'>
}

/** The kind of the notes that put a command in groups. Any entry of a command may, not only its link target. */
export const GROUPS_NOTE = 'command-groups'
export type GroupsNote = { name: string; groups: string[] }

/** Aliases multiply with each level of subcommands. */
const MOST_SPELLINGS = 16

/** A command with its parents, from the program down. */
type Lineage = Command[]

/** Each way to write a command in full, its own name first. */
const fullNames = (lineage: Lineage): string[] =>
  lineage.reduce(
    (prefixes, { name, aliases = [] }) =>
      prefixes
        .flatMap((prefix) => [name, ...aliases].map((word) => `${prefix} ${word}`.trimStart()))
        .slice(0, MOST_SPELLINGS),
    [''],
  )

/** Each way to write a command in a link: the same, and with the name that the program had before. */
const linkNames = (lineage: Lineage): string[] => [...fullNames(lineage), ...formerNames(lineage)]

function formerNames([program, ...below]: Lineage): string[] {
  const { name, formerName = name } = program as Program
  return formerName === name ? [] : fullNames([{ ...program!, name: formerName }, ...below]).slice(0, 1)
}

/** The id that something of a command had under the program's former name. */
const formerAnchor = (lineage: Lineage, idOf: (command: string) => string): Content =>
  formerNames(lineage).map((command) => anchor(idOf(command)))

/** A default command's option may be written straight after the parent, unless that has one of the spelling. */
function impliedNames(spellings: string[], lineage: Lineage): string[] {
  const parent = lineage.at(-2)
  if (!parent || !lineage.at(-1)!.isDefault) return []
  const free = spellings.filter((word) => !parent.options.some(({ names }) => names.includes(word)))
  return fullNames(lineage.slice(0, -1)).flatMap((command) => free.map((word) => `${command} ${word}`))
}

function named(kind: string, [name = '', ...others]: string[], view: ProgramView): DocObject {
  const aliases = [...new Set(others)].filter((other) => other !== name).map((other) => ({ name: other }))
  return { kind, name, ...(aliases.length > 0 && { aliases }), ...view.indexing }
}

const termsOf = (item: Command | Parameter, view: ProgramView): Term[] => view.terms.get(item) ?? []

const unskipped = <T extends Command | Parameter>(items: T[], view: ProgramView): T[] =>
  items.filter((item) => !termsOf(item, view).some((term) => term.mode === 'skip'))

const helpOf = (text: string | undefined, view: ProgramView): Content => text && view.help(text)

/** Release 0.1.0 missed the long spelling in some rows of a help, and gave such an option the id of its short one. */
function shortSpellingAnchor(option: Parameter, lineage: Lineage): Content {
  const [first] = option.names
  if (!(lineage[0] as Program).fromHelp || first === longestSpelling(option)) return undefined
  return anchor(objectId({ kind: 'option', name: `${fullNames(lineage)[0]} ${first}` }))
}

function parameterList(parameters: Parameter[], lineage: Lineage, view: ProgramView): Content {
  const commandNames = linkNames(lineage)
  const items = parameters.map((declared) => {
    const terms = termsOf(declared, view)
    const parameter = withDefaultOnce(declared, !terms.some(({ mode }) => mode === 'replace'))
    const isOption = lineage.at(-1)!.options.includes(declared)
    const takesValue = !isOption || parameter.value !== undefined
    const spellings = isOption
      ? [longestSpelling(parameter), ...parameter.names, ...(parameter.otherNames ?? [])]
      : parameter.names
    const names = commandNames.flatMap((command) => spellings.map((word) => `${command} ${word}`))
    if (isOption) names.push(...impliedNames(spellings, lineage))
    const object: DocObject = {
      ...named(isOption ? 'option' : 'argument', names, view),
      summary: firstSentence(parameter.help),
      contract: parameterContract(declared, lineage.at(-1)!),
      ...(isOption && { takesValue }),
      ...(parameter.deprecated && { deprecated: true }),
    }
    const shown = view.showsDefault(takesValue) ? parameter : { ...parameter, default: undefined }
    const help = curate(helpOf(parameter.help, view), terms)
    const anchors = isOption && [
      shortSpellingAnchor(parameter, lineage),
      formerAnchor(lineage, (command) => objectId({ kind: 'option', name: `${command} ${spellings[0]}` })),
    ]
    return parameterItem(shown, object, [anchors, help])
  })
  return node('options', {}, items)
}

/** The groups that `members` name, in the command's order. */
function groupsOf(command: Command, members: { group?: string }[]): Group[] {
  const { groups = [] } = command
  const titles = new Set([
    ...groups.map(({ title }) => title),
    ...members.flatMap(({ group }) => group ?? []),
  ])
  return [...titles].map((title) => groups.find((group) => group.title === title) ?? { title })
}

function parameterSections(lineage: Lineage, depth: number, view: ProgramView): Content {
  const command = lineage.at(-1)!
  const [positionals, options] = [unskipped(command.arguments, view), unskipped(command.options, view)]
  const all = [...positionals, ...options]

  function section({ title, description }: Group, members: Parameter[], shown: Content = title): Content {
    const idOf = (command: string): string => slug(`group ${command} ${title}`)
    return [
      view.groups === 'headings'
        ? [formerAnchor(lineage, idOf), heading(depth + 1, idOf(fullNames(lineage)[0]!), shown)]
        : rubric(shown),
      helpOf(description, view),
      members.length > 0 && parameterList(members, lineage, view),
    ]
  }
  function ungrouped(title: string, members: Parameter[]): Content {
    const loose = members.filter(({ group }) => view.groups === 'none' || group === undefined)
    return loose.length > 0 && section({ title }, loose, label(title))
  }
  function grouped(group: Group): Content {
    const belongs = (member: { group?: string }): boolean => member.group === group.title
    const isOnlyText = ![...command.arguments, ...command.options, ...command.commands].some(belongs)
    return (all.some(belongs) || (isOnlyText && group.description)) && section(group, all.filter(belongs))
  }
  return [
    ungrouped('Arguments', positionals),
    ungrouped('Options', options),
    view.groups !== 'none' && groupsOf(command, all).map(grouped),
  ]
}

/** Links to the subcommands. Those whose sections do not follow, as with a page for each, have their summaries. */
function subcommandLinks(lineage: Lineage, sectionsFollow: boolean, view: ProgramView): Content {
  const children = unskipped(lineage.at(-1)!.commands, view)
  function commandItem(child: Command): Content {
    const object = { kind: 'command', name: fullNames([...lineage, child])[0]! }
    const name = inlineCode(child.name)
    if (sectionsFollow) return item(view.indexing.noIndex ? name : link({ object }, name))
    const summary = firstSentence(child.summary || child.description)
    return node('item', { title: link({ object }, name) }, helpOf(summary, view))
  }
  return [undefined, ...groupsOf(lineage.at(-1)!, children)].map((group) => {
    const items = children.filter((child) => child.group === group?.title).map(commandItem)
    return (
      items.length > 0 && [
        rubric(group?.title ?? label('Commands')),
        helpOf(group?.description, view),
        list(items, sectionsFollow ? 'subcommands' : 'commandSummaries'),
      ]
    )
  })
}

function introduction({ summary, description }: Command, depth: number, view: ProgramView): Content {
  if (!view.description) return depth > 0 && helpOf(summary, view)
  const words = (text = ''): string =>
    text
      .toLowerCase()
      .replace(/[\s.]+/g, ' ')
      .trim()
  return [!words(description).includes(words(summary)) && helpOf(summary, view), helpOf(description, view)]
}

/** The section of the command that ends `lineage`, and those of the commands below it. */
export function commandSection(lineage: Lineage, view: ProgramView, depth = 0): Content {
  const command = lineage.at(-1)!
  const object: DocObject = {
    ...named('command', linkNames(lineage), view),
    signature: command.usage.join('\n'),
    contract: commandContract(command),
    summary: firstSentence(command.summary || command.description),
    ...(view.indexGroups && { groups: view.indexGroups }),
    ...(command.deprecated && { deprecated: true }),
  }
  if (command.unread) view.onUnread(object.name, command.unread)
  const children = depth + 1 < view.levels ? unskipped(command.commands, view) : []
  const traits = [command.isDefault && 'default command', command.deprecated && 'deprecated'].filter(
    (word) => typeof word === 'string',
  )
  return entry(
    { object, depth, title: view.fullNames ? object.name : command.name, kind: false },
    formerAnchor(lineage, (name) => objectId({ kind: 'command', name })),
    object.groups &&
      !object.noIndex &&
      note(GROUPS_NOTE, { name: object.name, groups: object.groups } satisfies GroupsNote),
    traits.length > 0 && { type: 'traits', traits },
    deprecationReason(command.deprecated),
    curate(introduction(command, depth, view), termsOf(command, view)),
    usageBlock(
      command.usage,
      lineage.map(({ name }) => name),
      view.usage,
    ),
    facts({ Aliases: command.aliases }),
    depth === 0 && view.intro,
    parameterSections(lineage, depth, view),
    subcommandLinks(lineage, children.length > 0, view),
    view.epilog && helpOf(command.epilog, view),
    usedIn(object),
    children.map((child) => commandSection([...lineage, child], view, depth + 1)),
  )
}
