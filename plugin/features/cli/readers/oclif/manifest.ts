// The parts of oclif's manifest, and of its settings in package.json, that a page shows.

export type Deprecation = { message?: string; to?: string; version?: string | number }

export interface Flag {
  type?: string
  char?: string
  aliases?: string[]
  charAliases?: string[]
  allowNo?: boolean
  summary?: string
  description?: string
  helpValue?: string | string[]
  helpGroup?: string
  options?: string[]
  /** It parts one value into several. */
  delimiter?: string
  default?: unknown
  /** The default is a secret, or is that of one machine. */
  noCacheDefault?: boolean
  env?: string
  required?: boolean
  multiple?: boolean
  hidden?: boolean
  deprecated?: boolean | Deprecation
  dependsOn?: string[]
  exclusive?: string[]
}

export type Argument = { name: string } & Pick<
  Flag,
  'description' | 'options' | 'default' | 'noCacheDefault' | 'required' | 'multiple' | 'hidden'
>

type Example = string | { description: string; command: string }

export interface ManifestCommand {
  /** With `:` between its words, whatever is typed there. */
  id: string
  aliases?: string[]
  hiddenAliases?: string[]
  summary?: string
  description?: string
  usage?: string | string[]
  examples?: Example | Example[]
  /** A list before version 2. */
  args?: Record<string, Argument> | Argument[]
  flags?: Record<string, Flag>
  /** `false` if it takes any further words. */
  strict?: boolean
  hidden?: boolean
  state?: string
  deprecateAliases?: boolean
  deprecationOptions?: Deprecation
}

export interface Topic {
  name: string
  description?: string
  hidden?: boolean
}

export interface PackageJson {
  name?: string
  version?: string
  description?: string
  oclif?: {
    bin?: string
    description?: string
    topicSeparator?: string
    topics?: unknown
    commands?: unknown
    hooks?: object
    plugins?: string[]
    helpClass?: unknown
    helpOptions?: { hideAliasesFromRoot?: boolean; flagSortOrder?: string }
    flexibleTaxonomy?: boolean
    additionalHelpFlags?: string[]
    additionalVersionFlags?: string[]
  }
}

/** A whole program. As in oclif's own `Config`, each alias of a command is among the commands too. */
export interface OclifProgram {
  /** What templates such as `<%= config.bin %>` read. */
  config: { bin: string; pjson: PackageJson }
  commands: ManifestCommand[]
  topics: Topic[]
}

/** The id of the one command of a program that has no subcommands. Older versions of oclif write the last two. */
export const isOnlyCommand = (id: string): boolean => ['Symbol(SINGLE_COMMAND_CLI)', '.', ''].includes(id)
