// oclif's `Config` holds the manifests of the program and of its plugins, or makes them from their classes.
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { isFolder } from '../../../../core/project/paths.ts'
import { Problem, listOf } from '../../../../core/project/problem.ts'
import type { Command, Program } from '../../model.ts'
import type { ManifestCommand, PackageJson, Topic } from '../oclif/manifest.ts'
import { programOfOclif } from '../oclif/program.ts'
import { programName } from '../text.ts'
import { printedBy, withoutUnlisted } from './hidden.ts'
import { hasMethods, parserClass, type Library, type ReadContext } from './library.ts'

interface Plugin {
  root: string
  commandsDir?: string
  commandIDs: string[]
  commands: ManifestCommand[]
}

interface Config {
  bin: string
  root: string
  pjson: PackageJson
  plugins: { values(): Iterable<Plugin> }
  commands: (ManifestCommand & { pluginType?: string; pluginName?: string })[]
  topics: Topic[]
}

type HelpClass = new (config: Config, options?: object) => { showHelp(words: string[]): Promise<void> }

/** oclif only warns of a command that fails to load, and goes on without it. */
function refuseIncomplete({ pjson, commands }: Config, own: Plugin): void {
  const lost = own.commandIDs.filter((id) => !own.commands.some((command) => command.id === id))
  if (lost.length > 0)
    throw new Problem(`oclif cannot load ${listOf(lost, 'and')}`, 'run the program with --help to see why')
  if (pjson.oclif?.commands && commands.every(({ pluginName }) => pluginName?.startsWith('@oclif/')))
    throw new Problem('oclif finds none of its commands', 'build the program first, or name its bin/dev.js')
}

function watchSources({ root, commandsDir }: Plugin, { watch }: ReadContext): void {
  for (const name of ['package.json', 'oclif.manifest.json']) watch(path.join(root, name))
  if (!commandsDir) return
  const below = isFolder(commandsDir) ? readdirSync(commandsDir, { recursive: true, encoding: 'utf8' }) : []
  const folders = below.map((name) => path.join(commandsDir, name)).filter(isFolder)
  for (const folder of [commandsDir, ...folders]) watch(`${folder}/`)
}

/** Plugins that someone has installed on this machine are no part of the program. */
function withoutUserPlugins({ commands, topics }: Config): Pick<Config, 'commands' | 'topics'> {
  const kept = commands.filter(({ pluginType }) => pluginType !== 'user' && pluginType !== 'link')
  const holds = (list: ManifestCommand[], { name }: Topic): boolean =>
    list.some(({ id }) => `${id}:`.startsWith(`${name}:`))
  return { commands: kept, topics: topics.filter((topic) => holds(kept, topic) || !holds(commands, topic)) }
}

/** Leaves out what a help class of the program's own does not name. */
async function asItsHelpShows(program: Program, config: Config): Promise<Program> {
  const require = createRequire(path.join(config.root, 'package.json'))
  const core = require('@oclif/core') as { loadHelpClass(config: Config): Promise<HelpClass> }
  const Help = await core.loadHelpClass(config)
  const originals = [...config.commands, ...config.topics].map((each) => [each, { ...each }] as const)

  async function shown(command: Command, names: string[]): Promise<Command> {
    const help = await printedBy(() => new Help(config, config.pjson.oclif?.helpOptions).showHelp(names))
    // oclif's help rewrites the ids that it prints.
    for (const [each, original] of originals) Object.assign(each, original)
    const kept = withoutUnlisted(command, help)
    // The top help does not name `topic:command`, which stands or falls with its topic.
    const topics = new Set(kept.commands.map(({ name }) => name))
    const commands: Command[] = []
    for (const child of command.commands)
      if (topics.has(child.name.split(':')[0]!)) commands.push(await shown(child, [...names, child.name]))
    const hidesOptions = kept.options.length < command.options.length
    const usage = hidesOptions
      ? command.usage.map((form) => form.replace(/ [[(]?-.*/, ' [FLAGS]'))
      : command.usage
    return { ...kept, usage, commands }
  }
  return shown(program, [])
}

export const oclifLibrary: Library<Config> = {
  name: '@oclif/core',
  prototypeIn: parserClass('Config').prototypeIn,
  parseMethods: ['runHook'],
  // This hook comes before all else that a program does.
  startsParsing: (event) => event === 'init',
  recognises: (value) => hasMethods(value, 'runHook', 'findCommand', 'findTopic') && 'pjson' in value,
  read(config, context) {
    const own = [...config.plugins.values()].find(({ root }) => root === config.root)!
    watchSources(own, context)
    refuseIncomplete(config, own)
    const read = programOfOclif({ config, ...withoutUserPlugins(config) })
    const program = { ...read, name: programName(config.bin, context) }
    return config.pjson.oclif?.helpClass ? asItsHelpShows(program, config) : program
  },
}
