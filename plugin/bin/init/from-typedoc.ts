// The reference that takes the place of TypeDoc's, at the same URLs.
import { realpathSync } from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { isFile, isFolder, isInside, relativePath, toPosix } from '../../core/project/paths.ts'
import { Problem, listOf } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import { packageOf, publicModules } from '../../features/api/pages/public-modules.ts'
import {
  TYPEDOC_SHAPE,
  type ReferenceSettings,
  type TypedocSettings,
} from '../../features/api/pages/settings.ts'
import { isIgnored } from '../../core/git/git.ts'
import { projectModules } from '../../languages/typescript/modules.ts'
import { settingsPath } from '../apidoc-settings.ts'
import type { ExistingSite } from './existing-site.ts'
import { NOT_FOLLOWED, packageOptions, type TypedocUse } from './find-typedoc.ts'
import { dependenciesOf } from './packages.ts'

export interface TypedocMove {
  /** From the docs source folder. Absent if TypeDoc writes no pages of this site. */
  folder?: string
  settings: ReferenceSettings
  notes: string[]
}

const texts = (value: unknown): string[] =>
  [value].flat().filter((it): it is string => typeof it === 'string' && it !== '')
const holdsUnknown = (value: unknown): boolean => [value].flat().some((it) => typeof it === 'symbol')

/** With those that every package of a monorepo gets. */
const allOptions = ({ options }: TypedocUse): TypedocUse['options'] => ({
  ...options,
  ...(options.packageOptions as object),
})

/** Entry points as files and globs. A folder is all its files, or a package, or its index. */
async function entryPoints(work: Work, { options }: TypedocUse): Promise<string[]> {
  const entries = texts(options.entryPoints).filter((entry) => !entry.startsWith('!'))
  if (options.entryPointStrategy === 'expand')
    return entries.map((entry) => (isFolder(entry) ? path.join(entry, '**/*.{ts,tsx,mts,cts}') : entry))
  if (options.entryPointStrategy !== 'packages') return entries

  const { root } = work.project
  const patterns = texts(options.entryPoints).map((it) =>
    it.replace(/[^!].*/, (dir) => `${relativePath(root, dir) || '.'}/package.json`),
  )
  const folders = globSync(patterns, { cwd: root, absolute: true, ignore: ['**/node_modules'] }).sort()
  const shared = texts((options.packageOptions as TypedocUse['options'] | undefined)?.entryPoints)
  const found: string[] = []
  for (const folder of folders.map((manifest) => path.resolve(manifest, '..'))) {
    const own = texts((await packageOptions(folder)).entryPoints)
    const named =
      own.length > 0
        ? own
        : shared.map((it) => path.resolve(folder, it)).filter((it) => isFile(it) || it.includes('*'))
    const exported = publicModules(work).flatMap(({ file }) => (packageOf(file) === folder ? file : []))
    found.push(...(named.length > 0 ? named : exported))
  }
  return found
}

function fits(value: unknown, shape: string | string[]): boolean {
  if (shape === 'list') return Array.isArray(value) && texts(value).length === value.length
  if (shape === 'text') return typeof value === 'string' && value !== ''
  return shape === 'toggle' ? typeof value === 'boolean' : shape.includes(value as string)
}

function typedocSettings(work: Work, use: TypedocUse, hasTheme: boolean, files: string[]): TypedocSettings {
  const options = allOptions(use)
  const given = Object.fromEntries(
    Object.entries(TYPEDOC_SHAPE)
      .filter(([key, shape]) => fits(options[key], shape))
      .map(([key]) => [key, options[key]]),
  ) as TypedocSettings
  const [basePath] = texts(options.displayBasePath ?? options.basePath)
  const spansPackages = new Set(files.map(packageOf)).size > 1
  const entryFileName = given.entryFileName ?? (hasTheme ? 'index.md' : 'README.md')
  return {
    ...given,
    version: use.version,
    router: given.router ?? (options.outputFileStrategy === 'modules' ? 'module' : undefined),
    readme: options.mergeReadme === true || given.readme === 'none' ? 'none' : given.readme && 'README.md',
    entryPointStrategy:
      options.entryPointStrategy === 'packages' ? 'packages' : spansPackages ? 'resolve' : undefined,
    basePath: basePath && settingsPath(work, basePath),
    entryFileName: /^index(\.md)?$/.test(entryFileName) ? undefined : entryFileName,
    // TypeDoc shows what is marked as internal unless it is told not to, and Lockstep does the opposite.
    excludeInternal: given.excludeInternal ? undefined : false,
  }
}

/** Locales that get a copy of TypeDoc's pages: git ignores the copy, or it has the same files. */
async function copiedLocales(
  { srcDir, pages }: ExistingSite,
  folder: string,
  top: string,
): Promise<string[]> {
  const under = (start: string): string =>
    [...pages.keys()].flatMap((page) => (page.startsWith(`${start}/`) ? page.slice(start.length) : [])).join()
  const names = new Set(
    [...pages.keys()].flatMap((page) => /^[a-z]{2}(?:[-_]\w{2,4})?(?=\/)/.exec(page) ?? []),
  )
  const locales: string[] = []
  for (const name of names) {
    const copy = `${name}/${folder}`
    const isCopy = under(copy)
      ? under(copy) === under(folder)
      : await isIgnored(top, path.join(srcDir, copy, 'index.md'))
    if (isCopy && !folder.startsWith(`${name}/`)) locales.push(name)
  }
  return locales
}

export async function planMove(
  work: Work,
  use: TypedocUse,
  site: ExistingSite,
  top: string,
): Promise<TypedocMove> {
  const { options } = use
  const unread = [
    'entryPoints',
    'out',
    'outputs',
    'packageOptions',
    'exclude',
    ...Object.keys(TYPEDOC_SHAPE),
  ].filter((key) => holdsUnknown(options[key]))
  if (unread.includes('entryPoints') || unread.includes('out')) {
    const hint =
      'write its value in a typedoc.json beside the script that sets it, take it out of the script, and run this again'
    throw new Problem(`TypeDoc's "${unread[0]}" is worked out by code, which init does not run`, hint)
  }
  const plugins =
    options.plugin && !holdsUnknown(options.plugin)
      ? texts(options.plugin)
      : use.packages.flatMap((it) => Object.keys(dependenciesOf(it)))
  const hasTheme = plugins.includes('typedoc-vitepress-theme')
  const [out = hasTheme ? path.join(use.packages.at(-1) ?? site.root, 'api') : undefined] = texts(options.out)
  const isInSite =
    plugins.includes('typedoc-plugin-markdown') && out !== undefined && isInside(site.srcDir, out)
  const folder = isInSite ? relativePath(site.srcDir, out) || '.' : undefined

  const entries = await entryPoints(work, use)
  const known = [...projectModules(work)]
  const nameOf = (entry: string): string =>
    known.find(([, file]) => isFile(entry) && file === realpathSync(entry))?.[0] ??
    (path.isAbsolute(entry) ? settingsPath(work, entry) : entry)
  const excluded = [options.exclude, (options.packageOptions as typeof options | undefined)?.exclude].flatMap(
    texts,
  )
  if (options.entryPointStrategy !== 'packages')
    excluded.push(
      ...texts(options.entryPoints).flatMap((entry) => (entry.startsWith('!') ? entry.slice(1) : [])),
    )
  const locales = folder ? await copiedLocales(site, folder, top) : []
  const settings: ReferenceSettings = {
    pages: 'symbol',
    modules: entries.length > 0 ? entries.map(nameOf) : undefined,
    exclude:
      excluded.length > 0
        ? excluded.map((it) => (path.isAbsolute(it) ? settingsPath(work, it) : toPosix(it)))
        : undefined,
    locales: locales.length > 0 ? locales : undefined,
    typedoc: typedocSettings(work, use, hasTheme || !folder, entries),
  }

  const unfollowed = Object.entries(allOptions(use)).flatMap(([key, value]) =>
    Object.hasOwn(NOT_FOLLOWED, key) && !NOT_FOLLOWED[key]!.includes(value) ? key : [],
  )
  const notes = [
    !folder && 'TypeDoc writes no Markdown into this site, so its URLs are not kept.',
    unread.length > 0 &&
      `Code works out TypeDoc's ${listOf(unread, 'and')}. Add what you need to apidoc.json yourself.`,
    '...' in options &&
      "Code brings in some of TypeDoc's options, which init could not read. Compare apidoc.json with them.",
    folder &&
      unfollowed.length > 0 &&
      `Lockstep does not follow TypeDoc's ${listOf(unfollowed, 'and')}, so some URLs will differ.`,
  ]
  return { folder, settings, notes: notes.filter((note) => typeof note === 'string') }
}
