import { maskCredentials } from './credentials.ts'
import { Problem, didYouMean, listOf } from './problem.ts'

/** Defaults for `program-output` and `command-output`. */
export interface CommandOptions {
  /**
   * How a prompt is shown. `{command}`, `{output}` and `{returncode}` are filled in.
   * @defaultValue `'$ {command}\n{output}'`
   */
  promptTemplate?: string
  /** `true` asks programs for colour and `false` strips it. By default, colour that arrives is shown. */
  ansi?: boolean
  /** Extra environment for every command. */
  env?: Record<string, string>
  /** Command name → the source file that runs it. */
  bin?: Record<string, string>
  /**
   * Seconds that a command or a parser load may take.
   * @defaultValue 60
   */
  timeout?: number
  /**
   * Bytes that a command, a parser load or an example may print.
   * @defaultValue 10 MB
   */
  maxOutput?: number
  /**
   * How many child processes run at once.
   * @defaultValue twice the number of cores, and at least 8
   */
  concurrency?: number
}

/** How programs and Python modules are loaded. */
export interface ProgramOptions {
  /**
   * The Python interpreter.
   * @defaultValue the project's `.venv`, then `python3`, then `python`
   */
  python?: string
  /** More folders for Python's module path, after `root` and `root/src`. */
  pythonPath?: string | string[]
  /** Python packages to stand in for when a module is imported for the API reference, as `:mock:` does. */
  mock?: string[]
  /** Whether `argparse` heads a subcommand with its full name. */
  fullSubcommandName?: boolean
}

/** Another site to link to. */
export interface InventoryOptions {
  /** The root of the other site. */
  url: string
  /** A local copy of its `objects.inv`, read instead of fetching one. */
  file?: string
}

/** How examples are tested. */
export interface DoctestOptions {
  /** Also run every `@example` in the project's comments. */
  examples?: boolean
  /** A file that is imported before the JavaScript examples of each scope, to set globals. It starts at `root`. */
  setup?: string
  /**
   * Seconds that an example may take.
   * @defaultValue 60
   */
  timeout?: number
}

/** How a diagnostic is reported, if at all. */
export type DiagnosticLevel = 'off' | 'warning' | 'error'

/** The options that describe the project and how to read it. */
export interface ProjectOptions {
  /**
   * The project being documented. A relative path starts at the VitePress root.
   * @defaultValue the folder of the nearest `package.json` above the site
   */
  root?: string
  /**
   * Import name → source file, such as `{ 'my-lib': 'src/index.ts' }`.
   * @defaultValue read from the project's `package.json` and `tsconfig.json`
   */
  modules?: Record<string, string>
  /**
   * The file that holds the compiler options.
   * @defaultValue the one nearest to each module
   */
  tsconfig?: string
  /**
   * Whether warnings fail the build.
   * @defaultValue false
   */
  strict?: boolean
  /**
   * Code → its level, or glob → its level in those files, where the last glob that matches wins.
   * For example, `{ 'dead-fragment': { '**': 'error', 'archive/**': 'off' } }`.
   */
  diagnostics?: Record<string, DiagnosticLevel | Record<string, DiagnosticLevel>>
  /** Defaults for the directives that run commands. */
  commands?: CommandOptions
  /** How programs are loaded for the CLI reference, and Python modules for the API reference. */
  programs?: ProgramOptions
  /**
   * Where source links lead: a URL template with `{path}`, `{line}` and `{commit}`, `true` to publish
   * source pages in the site, or `false` for no links.
   * @defaultValue the `repository` of `package.json`, else none
   */
  source?: string | boolean
  /**
   * Whether names in code fences and code spans link to their reference.
   * @defaultValue true
   */
  codeLinks?: boolean
  /**
   * Whether code spans in prose link. `false` leaves the links in fences.
   * @defaultValue true
   */
  spanLinks?: boolean
  /**
   * Whether fences are checked for commands, options and imports that do not exist.
   * @defaultValue true
   */
  checkFences?: boolean
  /** Link prefix → another site to link to. */
  inventories?: Record<string, InventoryOptions>
  /** How examples are tested, or `false` to leave them to `lockstep check`. */
  doctest?: DoctestOptions | false
  /**
   * Whether `todo` boxes are shown.
   * @defaultValue in the dev server only
   */
  todos?: boolean
  /** Names of built-in directives to turn off. */
  disable?: string[]
}

type Check = (value: unknown, name: string) => void

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const isText = (value: unknown): boolean => typeof value === 'string'
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText)

function expecting(description: string, accepts: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (accepts(value)) return
    const shown = JSON.stringify(value) ?? typeof value
    throw new Problem(
      `option "${name}" cannot be ${maskCredentials(shown).slice(0, 80)}`,
      `it takes ${description}`,
    )
  }
}

const text = expecting('a string', isText)
const toggle = expecting('true or false', (value) => typeof value === 'boolean')
const positive = expecting('a number above 0', (value) => typeof value === 'number' && value > 0)
const object = expecting('an object', isObject)

function mapOf(check: Check): Check {
  return (value, name) => {
    object(value, name)
    for (const [key, item] of Object.entries(value as object)) check(item, `${name}.${key}`)
  }
}

function fields<T>(checks: Record<keyof T, Check>, required: string[] = []): Check {
  const known: Record<string, Check> = checks
  return (value, name) => {
    object(value, name || 'options')
    const given = value as Record<string, unknown>
    const prefix = name && `${name}.`
    for (const key of new Set([...Object.keys(given), ...required])) {
      if (!Object.hasOwn(known, key)) {
        const hint =
          didYouMean(key, Object.keys(known)) ?? `the options are ${listOf(Object.keys(known), 'and')}`
        throw new Problem(`unknown option "${prefix}${key}"`, hint)
      }
      if (given[key] !== undefined || required.includes(key)) known[key]!(given[key], prefix + key)
    }
  }
}

const level = expecting('"off", "warning" or "error"', (value) =>
  ['off', 'warning', 'error'].includes(value as string),
)
const levels: Check = (value, name) => {
  if (!isObject(value)) return level(value, name)
  expecting('globs that are not empty', () => !('' in value))(value, name)
  mapOf(level)(value, name)
}

const doctestFields = fields<DoctestOptions>({ examples: toggle, setup: text, timeout: positive })

const allFields = fields<ProjectOptions & { directives: unknown }>({
  root: text,
  modules: mapOf(text),
  tsconfig: text,
  strict: toggle,
  diagnostics: mapOf(levels),
  commands: fields<CommandOptions>({
    promptTemplate: text,
    ansi: toggle,
    env: mapOf(text),
    bin: mapOf(text),
    timeout: positive,
    maxOutput: positive,
    concurrency: expecting('a whole number above 0', (value) => Number.isInteger(value) && Number(value) > 0),
  }),
  programs: fields<ProgramOptions>({
    python: text,
    pythonPath: expecting('a folder or a list of folders', (value) => isText(value) || isTextList(value)),
    mock: expecting('a list of package names', isTextList),
    fullSubcommandName: toggle,
  }),
  source: expecting(
    'true, false, or a URL template that holds {path}',
    (value) => typeof value === 'boolean' || (typeof value === 'string' && value.includes('{path}')),
  ),
  codeLinks: toggle,
  spanLinks: toggle,
  checkFences: toggle,
  inventories: mapOf(fields<InventoryOptions>({ url: text, file: text }, ['url'])),
  doctest(value, name) {
    expecting('false or an object', (given) => given === false || isObject(given))(value, name)
    if (value !== false) doctestFields(value, name)
  },
  todos: toggle,
  directives: expecting(
    'a list of directives made by defineDirective',
    (value) =>
      Array.isArray(value) && value.every((item) => isObject(item) && typeof item.run === 'function'),
  ),
  disable: expecting('a list of directive names', isTextList),
})

/** Throws a `Problem` that names the first unknown or mistyped option. */
export function validateOptions(options: unknown): void {
  allFields(options, '')
}
