// Finds how a project runs TypeDoc: by a config file, by a script of its own, or by flags.
import { createRequire } from 'node:module'
import path from 'node:path'
import { split } from 'shlex'
import { globSync } from 'tinyglobby'
import { readManifest } from '../../core/project/manifest.ts'
import { ancestors, isFile, isInside } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import { readText } from '../../core/project/text-file.ts'
import { TYPEDOC_SHAPE } from '../../features/api/pages/settings.ts'
import { dependenciesOf, installedVersion } from './packages.ts'
import type { Options } from './read-options.ts'

export interface TypedocUse {
  /** Paths in them are absolute. */
  options: Options
  version?: string
  /** The files that only TypeDoc needs, and those that have a `typedocOptions`. */
  files: string[]
  /** The folders whose package.json may hold its scripts and packages. */
  packages: string[]
}

const CONFIG_FILES = '{,.config/}typedoc{.json,.jsonc,{,.config}.{js,cjs,mjs}}'
const SCRIPTS = '{,scripts/**/,.vitepress/,.vitepress/scripts/**/}*.{js,cjs,mjs,ts,mts}'

/** Options that move pages or anchors in ways that Lockstep does not follow, each with its harmless values. */
export const NOT_FOLLOWED: Record<string, unknown[]> = {
  router: TYPEDOC_SHAPE.router,
  outputFileStrategy: ['members', 'modules'],
  fileExtension: ['.md'],
  projectDocuments: [],
}

/** An object with one of these keys is taken to hold TypeDoc's options. */
const MARKS = ['entryPoints', 'out', 'outputs', 'exclude', 'plugin', 'extends', 'packageOptions'].concat(
  Object.keys({ ...TYPEDOC_SHAPE, ...NOT_FOLLOWED }).filter((key) => key !== 'name' && key !== 'version'),
)
const MOST_EXTENDED = 32
/** The flags that need no value, by how their names start. */
const TOGGLE =
  /^(?:exclude.|flatten|skip|hide|disable|use|include|always|merge|watch|sanitize|clean|treat|preserve|expand|categorize|pretty)/
const LISTS = ['entryPoints', 'exclude', 'plugin', 'membersWithOwnFile']

export const isTypedocPackage = (name: string): boolean => /(^|[/-])typedoc($|-)/.test(name)

function withPathsFrom(folder: string, options: Options): Options {
  const resolve = (value: unknown): unknown =>
    typeof value !== 'string' || /^!?\*\*/.test(value)
      ? value
      : value.replace(/[^!].*/, (it) => path.resolve(folder, it))
  const { outputs } = options as { outputs?: { name?: string; path?: string; options?: Options }[] }
  const markdown = Array.isArray(outputs) ? outputs.find((it) => it?.name === 'markdown') : undefined
  const result: Options = { ...options, ...markdown?.options }
  if (markdown ?? options.markdown) result.out = markdown?.path ?? options.markdown
  for (const key of LISTS) if (key in result) result[key] = [result[key]].flat()
  for (const key of ['entryPoints', 'exclude', 'out', 'basePath', 'displayBasePath', 'tsconfig'])
    if (key in result)
      result[key] = Array.isArray(result[key]) ? result[key].map(resolve) : resolve(result[key])
  return result
}

/** `extends` names a file beside the config, or a package. */
function extendedFile(name: string, file: string): string {
  const beside = path.resolve(file, '..', name)
  try {
    return isFile(beside) ? beside : createRequire(file).resolve(name)
  } catch {
    const hint = "install the project's packages, or fix the path"
    throw new Problem(`cannot find "${name}", which this config extends`, hint, { file, line: 1 })
  }
}

/** `extended` collects the configs that have been read for the first. */
async function configOptions(file: string, extended: string[] = []): Promise<Options> {
  const { readOptions } = await import('./read-options.ts')
  const isEmbedded = /^(?:package|tsconfig.*)\.json$/.test(path.basename(file))
  const own = (
    isEmbedded ? readOptions(file, ['typedocOptions']).typedocOptions : readOptions(file, MARKS)
  ) as Options
  const options: Options = {}
  for (const name of [own?.extends ?? []].flat()) {
    if (extended.push(file) > MOST_EXTENDED) {
      const message = `this config extends itself, or more than ${MOST_EXTENDED} others`
      throw new Problem(message, 'shorten its "extends"', { file, line: 1 })
    }
    if (typeof name === 'string')
      Object.assign(options, await configOptions(extendedFile(name, file), extended))
    else options['...'] = name
  }
  return { ...options, ...withPathsFrom(path.dirname(file), { ...own }) }
}

/** The config files in a folder, with the one that wins last. */
function configFiles(folder: string): string[] {
  const embedded = ['package.json', 'tsconfig.json']
    .map((name) => path.join(folder, name))
    .filter((file) => isFile(file) && readText(file).includes('"typedocOptions"'))
  const own = globSync(CONFIG_FILES, { cwd: folder, absolute: true, dot: true }).sort()
  return [...embedded, ...own.map((file) => path.normalize(file))]
}

/** The options that a package of a monorepo has for itself. */
export async function packageOptions(folder: string): Promise<Options> {
  return Object.assign(
    {},
    ...(await Promise.all(configFiles(folder).map((file) => configOptions(file)))),
  ) as Options
}

/** The options on the first command line that runs `typedoc` in a package's scripts. */
function flagOptions(folder: string): Options {
  const lines = Object.values(readManifest(folder).scripts ?? {}).flatMap(
    (script) => script.match(/(?:"[^"]*"|'[^']*'|\\.|[^;&|"'\\])+/g) ?? [],
  )
  const line = lines
    .map((it) => /^\s*(?:(?:npx|pnpm|pnpm exec|yarn|bunx) )?typedoc\b(?![-:])(.*)/.exec(it))
    .find(Boolean)
  const words = line ? split(line[1]!) : []
  const options: Options = {}
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const key = word.startsWith('-') ? word.replace(/^-+/, '') : 'entryPoints'
    const isToggle = TOGGLE.test(key)
    const takesNext = word.startsWith('-') && (isToggle ? /^(?:true|false)$/ : /^[^-]/).test(words[0] ?? '')
    const value = takesNext ? words.shift() : word.startsWith('-') ? 'true' : word
    if (LISTS.includes(key)) options[key] = [options[key] ?? [], value].flat()
    else options[key] = isToggle ? value === 'true' : value
  }
  return options
}

/** If TypeDoc is not installed, its range has to do. */
const versionIn = (folder: string): string | undefined =>
  /\d+\.\d+/.exec(installedVersion('typedoc', folder) ?? dependenciesOf(folder).typedoc ?? '')?.[0]

/** `top` is the highest folder to look in. */
export async function findTypedoc(
  siteRoot: string,
  root: string,
  top: string,
): Promise<TypedocUse | undefined> {
  const folders = [...new Set([...ancestors(root), ...ancestors(siteRoot)])]
    .filter((folder) => isInside(top, folder))
    .sort((a, b) => a.length - b.length)
  const packages = folders.filter((folder) => isFile(path.join(folder, 'package.json')))
  const holder = packages.findLast((folder) => 'typedoc' in dependenciesOf(folder))
  if (!holder && folders.every((folder) => configFiles(folder).length === 0)) return undefined

  const { readOptions } = await import('./read-options.ts')
  const use: TypedocUse = { options: {}, version: holder && versionIn(holder), files: [], packages }
  for (const folder of folders) {
    const flags = flagOptions(folder)
    const named = typeof flags.options === 'string' ? path.resolve(folder, flags.options) : undefined
    const configs = named && isFile(named) ? [named] : configFiles(folder)
    for (const file of configs) Object.assign(use.options, await configOptions(file))

    // A script's relative paths start where it is run, which is at its package.
    const cwd = packages.findLast((each) => isInside(each, folder)) ?? folder
    const scripts = globSync(SCRIPTS, { cwd: folder, absolute: true, dot: true, ignore: ['**/node_modules'] })
      .map((file) => path.normalize(file))
      .filter((file) => !configs.includes(file) && !/(?:vite|vitepress[\\/])\.?config\.\w+$/.test(file))
      .filter((file) =>
        /(?:from|require\(|import\()\s*['"](?:typedoc|\.[^'"]*typedoc(?!-sidebar)[^'"]*)['"]/.test(
          readText(file),
        ),
      )
    const written = scripts.sort().map((file) => withPathsFrom(cwd, readOptions(file, MARKS)))
    // The script that names the entry points overrides the defaults of a helper that it calls.
    written.sort((a, b) => Number('entryPoints' in a) - Number('entryPoints' in b))
    Object.assign(use.options, ...written, withPathsFrom(folder, flags))
    use.files.push(...configs, ...scripts)
  }
  return use
}
