// Lays oclif's flat list of commands out as its help does. An alias is listed there as a command of its own.
import { append } from '../../../../core/group-by.ts'
import { PROG, type Command, type Program } from '../../model.ts'
import { words } from '../text.ts'
import { filled, readCommand, typedId } from './command.ts'
import { isOnlyCommand, type OclifProgram } from './manifest.ts'

/** `a`, `a:b` and `a:b:c`, for the last. */
const lineageOf = (id: string): string[] =>
  id.split(':').map((_, index, parts) => parts.slice(0, index + 1).join(':'))

export function programOfOclif({ config, commands, topics }: OclifProgram): Program {
  const { description, oclif: settings = {} } = config.pjson
  const nests = settings.topicSeparator === ' '
  const byId = new Map(commands.toReversed().map((command) => [command.id, command]))
  const topicOf = new Map(topics.map((topic) => [topic.name, topic]))
  const builtIn = ['--help', ...(settings.additionalHelpFlags ?? [])]
  const versionFlags = ['--version', ...(settings.additionalVersionFlags ?? [])]
  // A plugin or a hook may answer to any word.
  const isClosed = !settings.plugins?.length && !settings.hooks && !settings.flexibleTaxonomy

  function isListed(id: string): boolean {
    const command = byId.get(id)
    if (!command || command.hidden) return false
    return !(settings.helpOptions?.hideAliasesFromRoot && command.aliases?.includes(id))
  }
  const listed = [...byId.keys()].filter(isListed)
  const holders = new Set(
    [...listed, ...topics.filter(({ hidden }) => !hidden).map(({ name }) => name)].flatMap((id) =>
      lineageOf(id).slice(0, -1),
    ),
  )
  const allIds = [...new Set([...byId.keys(), ...holders].flatMap(lineageOf))].sort()
  const isShown = (id: string): boolean =>
    lineageOf(id).every((each) => isListed(each) || (holders.has(each) && !topicOf.get(each)?.hidden))

  /** With `:` between the words, each command is one word after the program's name. */
  const parentOf = (id: string): string => (nests ? id.split(':').slice(0, -1).join(':') : '')
  const nameOf = (id: string): string => (nests ? id.split(':').at(-1)! : id)

  const childrenOf = new Map<string, string[]>()
  for (const id of allIds) if (!isOnlyCommand(id)) append(childrenOf, parentOf(id), id)
  const firstBelow = new Map(
    listed
      .toSorted()
      .reverse()
      .flatMap((id) => lineageOf(id).map((topic) => [topic, id] as const)),
  )

  function withChildren(own: Omit<Command, 'commands'>, id: string): Command {
    const children = childrenOf.get(id) ?? []
    const { parsing } = own
    return {
      ...own,
      commands: children.filter(isShown).map(commandAt),
      parsing: {
        refusesUnknownCommands: isClosed && !parsing && children.length > 0,
        ...parsing,
        hidden: [
          ...(parsing?.hidden ?? []),
          ...builtIn,
          // Colons serve even where spaces are the rule.
          ...(id ? [] : [...versionFlags, ...allIds]),
          ...children.map(nameOf),
        ],
      },
    }
  }

  function commandAt(id: string): Command {
    if (isListed(id)) return withChildren({ name: nameOf(id), ...readCommand(byId.get(id)!, config) }, id)
    // A topic with no description is listed with that of its first command.
    const first = byId.get(firstBelow.get(id)!)
    const written = filled(topicOf.get(id)?.description, config)
    const text = written ?? filled(first?.summary ?? first?.description, config, first)?.split('\n')[0]
    const usage = [words(PROG, typedId(`${id}:COMMAND`, config))]
    const topic = { name: nameOf(id), description: text, usage, arguments: [], options: [] }
    // A hidden command of the same name takes options and words that are not known here.
    return withChildren(byId.has(id) ? { ...topic, parsing: {} } : topic, id)
  }

  const only = commands.find(({ id }) => isOnlyCommand(id))
  const top = only
    ? readCommand(only, config)
    : {
        description: filled(settings.description || description, config),
        usage: [`${PROG} [COMMAND]`],
        arguments: [],
        options: [],
      }
  return { ...withChildren({ name: config.bin, ...top }, ''), showsGroups: true }
}
