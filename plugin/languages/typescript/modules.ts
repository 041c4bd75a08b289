// Import names and their source files. Nothing here loads TypeScript.
import { realpathSync } from 'node:fs'
import path from 'node:path'
import { expandGlob, noDependencies, type Dependencies } from '../../core/project/dependencies.ts'
import { readManifest } from '../../core/project/manifest.ts'
import {
  documentsWorkspace,
  fromRoot,
  packagesAround,
  unlessBroken,
  workspaceFolders,
} from '../../core/project/monorepo.ts'
import { isFile, relativePath } from '../../core/project/paths.ts'
import { Problem, didYouMean, listOf } from '../../core/project/problem.ts'
import { resolvePath, type Project, type Service } from '../../core/project/project.ts'
import { readTsconfig } from '../../core/project/source-of.ts'
import type { Work } from '../../core/project/work.ts'
import { isVueFile } from '../vue/names.ts'
import { installedFile } from './installed.ts'
import { entriesOf, entryFor, filesAt, isCode, sourceFile, stemOf } from './package-entries.ts'
import { builtExtension, isDeclaration, unbuiltStems, type Probe } from './package-entries.ts'

export interface Module {
  /** Its import name, or else its path from the root. */
  name: string
  /** The absolute path of its source. */
  file: string
}

/** For an export such as `./locales/*`: each thing that the `*` can stand for, and its source. */
function wildcardFiles(
  folder: string,
  targets: string[],
  used: Dependencies,
  rootDir = 'src',
): Map<string, string> {
  const stems = targets.filter((target) => target.includes('*')).flatMap(unbuiltStems)
  for (const pattern of [rootDir, 'src', '.'].flatMap((root) =>
    stems.map((stem) => path.posix.join(root, stem)),
  )) {
    const [before = '', after = ''] = pattern.split('*')
    const anyDepth = before === '' || before.endsWith('/') ? '**/' : ''
    const patterns = [
      `${before}${anyDepth}*${after}.{ts,tsx,mts,cts,js,jsx,mjs,cjs}`,
      '!**/*.{test,spec,config}.*',
    ]
    used.globs.push({ folder, patterns })
    const files = new Map<string, string>()
    for (const file of expandGlob({ folder, patterns })) {
      const stem = stemOf(relativePath(folder, file))
      const value = stem.slice(before.length, stem.length - after.length)
      if (!files.has(value) || /tsx?$/.test(file)) files.set(value, file)
    }
    if (files.size > 0) return files
  }
  return new Map()
}

/** Where the targets end in `*`, as in `"./utils/*": "./dist/utils/*"`, the importer has to write the extension. */
function writtenExtension(folder: string, targets: string[], value: string, file: string): string {
  const open = targets.filter((target) => !isDeclaration(target))
  if (open.length === 0 || !open.every((target) => target.endsWith('*'))) return ''
  const isShipped = open.every((target) => path.resolve(folder, target.slice(0, -1) + value) === stemOf(file))
  return isShipped ? path.extname(file) : builtExtension(file)
}

function packageModules(
  project: Project,
  folder: string,
  used: Dependencies,
  exists: Probe,
): [string, string][] {
  exists(path.join(folder, 'package.json'))
  const manifest = readManifest(folder)
  if (!manifest.name) return []
  const chosen = project.options.tsconfig && path.resolve(project.root, project.options.tsconfig)
  const tsconfig = readTsconfig(folder, folder === project.root ? chosen : undefined)
  for (const file of tsconfig?.files ?? [path.join(folder, 'tsconfig.json')]) exists(file)

  const entries = entriesOf(manifest)
  const nameOf = (subpath: string): string => path.posix.join(manifest.name!, subpath)
  return [...entries].flatMap(([subpath, allTargets]): [string, string][] => {
    const targets = allTargets.filter((target) => isCode(target) || !path.extname(target))
    if (targets.length === 0) return []
    if (!subpath.includes('*')) {
      const file = sourceFile({ folder, tsconfig, exists }, subpath, targets)
      return file ? [[nameOf(subpath), realpathSync(file)]] : []
    }
    // `"./*": "./*"` lets importers reach any file, and names no module.
    if (subpath.endsWith('*') && targets.every((target) => target === subpath)) return []
    return [...wildcardFiles(folder, targets, used, tsconfig?.config.compilerOptions?.rootDir)]
      .map(([value, file]): [string, string] => [
        subpath.replace('*', () => value + writtenExtension(folder, targets, value, file)),
        file,
      ])
      .filter(([each]) => entryFor(entries, each)?.pattern === subpath)
      .map(([each, file]) => [nameOf(each), realpathSync(file)])
  })
}

interface ModuleTable {
  modules: Map<string, string>
  /** Whether they are those of the workspace around the site, since its own package has none. */
  areAround: boolean
  used: Dependencies
}

const modulesAround = (project: Project, used: Dependencies, exists: Probe): [string, string][] =>
  packagesAround(project, used).flatMap((folder) =>
    unlessBroken(() => packageModules(project, folder, used, exists)),
  )

function findModules(project: Project): ModuleTable {
  const used = noDependencies()
  // An edit to a source cannot change the table, so only its absence is worth watching.
  const exists: Probe = (file) => {
    const found = isFile(file)
    if (!found || !isCode(file)) used.files.add(file)
    return found
  }
  const { root, options } = project
  const configured = Object.entries(options.modules ?? {}).map(([name, source]): [string, string] => {
    const given = fromRoot(project, source)
    const file = [given, ...filesAt(stemOf(given))].find(exists)
    return [name, file ? realpathSync(file) : given]
  })
  const entries = options.modules
    ? configured
    : [root, ...workspaceFolders(root, used, exists)].flatMap((at) =>
        packageModules(project, at, used, exists),
      )
  const areAround = entries.length === 0 && !options.modules && documentsWorkspace(project)
  return { modules: new Map(areAround ? modulesAround(project, used, exists) : entries), areAround, used }
}

function moduleTable(project: Project): Service & { get(): ModuleTable } {
  let found: ModuleTable | undefined
  return {
    get: () => (found ??= findModules(project)),
    fileChanged(file) {
      const isEdit = isFile(file) && [...(found?.modules.values() ?? [])].includes(file)
      if (!isEdit && !file.endsWith('.md')) found = undefined
    },
  }
}

/** Import name → source file, from the `modules` option or else from the project's manifests. */
export function projectModules(work: Work): Map<string, string> {
  work.watch('package.json')
  const { modules, used } = work.project.service(moduleTable).get()
  for (const file of used.files) work.watch(file)
  for (const { folder, patterns } of used.globs) work.watchGlob(folder, patterns)
  return modules
}

/** The same without those of a workspace around the site, which may have many that the site is not about. */
export function ownModules(work: Work): Map<string, string> {
  const modules = projectModules(work)
  return work.project.service(moduleTable).get().areAround ? new Map() : modules
}

/** Package name → folder, for the project's root and its workspaces, or those around it that it documents. */
export function projectPackages(work: Work): Map<string, string> {
  const { root } = work.project
  const used = noDependencies()
  const folders = [root, ...workspaceFolders(root, used, (file) => (work.watch(file), isFile(file)))]
  if (work.project.service(moduleTable).get().areAround) {
    const around = packagesAround(work.project, used)
    folders.push(...around.filter((folder) => unlessBroken(() => [readManifest(folder)]).length > 0))
  }
  work.watch('package.json')
  for (const { folder, patterns } of used.globs) work.watchGlob(folder, patterns)
  return new Map(
    folders.flatMap((folder) => {
      const { name } = readManifest(folder)
      return name ? [[name, folder] as const] : []
    }),
  )
}

/** The module that a key of `modules`, a file or an installed package names. `fromFile` holds the name. */
export function resolveModule(work: Work, name: string, fromFile: string): Module {
  const { project } = work
  const modules = projectModules(work)
  const exists: Probe = (file) => (work.watch(file), isFile(file))
  // A directive may leave out the extension that an import needs.
  const known =
    modules.get(name) ?? [...modules].find(([key]) => key.includes('/') && stemOf(key) === name)?.[1]
  if (known) {
    if (exists(known)) return { name, file: known }
    throw new Problem(
      `module "${name}" has no file "${project.relative(known)}"`,
      'fix the "modules" option; its paths start at the project root',
    )
  }

  const given = resolvePath(project, fromFile, name)
  const exact = (isCode(given) || isVueFile(given)) && exists(given) ? given : undefined
  const installed = exact ? undefined : installedFile(name, [project.root, project.srcDir], exists)
  if (installed) return { name, file: realpathSync(installed) }
  const found = exact ?? filesAt(stemOf(given)).find(exists)
  if (found) {
    const file = realpathSync(found)
    return {
      name: [...ownModules(work)].find(([, source]) => source === file)?.[0] ?? project.relative(found),
      file,
    }
  }

  const [, sibling] = modulesAround(project, noDependencies(), exists).find(([key]) => key === name) ?? []
  if (sibling) return { name, file: sibling }

  if (name === readManifest(project.root).name && !project.options.modules) {
    const hint = `set the option modules: { '${name}': 'src/index.ts' } to the file that holds its exports`
    throw new Problem(`cannot find the source of "${name}" from package.json`, hint)
  }
  const names = [...modules.keys()]
  const choices = names.length > 0 ? `${listOf(names.slice(0, 5))}, ` : 'a key of the "modules" option, '
  throw new Problem(
    `no module "${name}"`,
    didYouMean(name, names) ?? `name ${choices}an installed package, or a TypeScript, JavaScript or Vue file`,
  )
}
