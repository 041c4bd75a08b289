// The workspace around a site. The project's root stays where it is, so that its paths keep their meaning.
import { existsSync } from 'node:fs'
import path from 'node:path'
import { expandGlob, noDependencies, type Dependencies } from './dependencies.ts'
import { pnpmWorkspaces, readManifest } from './manifest.ts'
import { ancestors, isFile } from './paths.ts'
import { Problem } from './problem.ts'
import type { Project } from './project.ts'

const PNPM_FILE = 'pnpm-workspace.yaml'

function workspacePatterns(folder: string, exists: (file: string) => boolean): string[] {
  const { workspaces = [] } = readManifest(folder)
  const pnpm = path.join(folder, PNPM_FILE)
  return [
    ...(Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? [])),
    ...(exists(pnpm) ? pnpmWorkspaces(pnpm) : []),
  ]
}

/** The folders of the packages that a folder's manifest, or pnpm's file beside it, lists as workspaces. */
export function workspaceFolders(folder: string, used: Dependencies, exists = isFile): string[] {
  const patterns = workspacePatterns(folder, exists)
  if (patterns.length === 0) return []
  const glob = { folder, patterns: patterns.map((name) => path.posix.join(name, 'package.json')) }
  used.globs.push(glob)
  return expandGlob(glob).map((file) => path.dirname(file))
}

/** A broken file in somebody else's package must not fail a site that has no use for it. */
export function unlessBroken<T>(read: () => T[]): T[] {
  try {
    return read()
  } catch (error) {
    if (error instanceof Problem) return []
    throw error
  }
}

function findTop({ root, options }: Project): string | undefined {
  if (options.root !== undefined) return undefined
  const folders = ancestors(root)
  const repository = folders.findIndex((folder) => existsSync(path.join(folder, '.git')))
  const above = folders.slice(1, repository < 0 ? undefined : repository + 1)
  const found =
    above.find((folder) => unlessBroken(() => workspacePatterns(folder, isFile)).length > 0) ??
    // Outside a repository, a package.json further up may be anybody's.
    above.find((folder) => repository >= 0 && isFile(path.join(folder, 'package.json')))
  return found && !path.relative(found, root).split(path.sep).includes('node_modules') ? found : undefined
}

const topOf = (project: Project): { top?: string } => ({ top: findTop(project) })

/** The root of the workspace that the project lies in, or else the package above it in the same repository. */
export const workspaceRoot = (project: Project): string | undefined => project.service(topOf).top

/** Whether the project is a package that only holds the site, inside another that it documents. */
export function documentsWorkspace(project: Project): boolean {
  const { root } = project
  if (!workspaceRoot(project)) return false
  // `npm init` writes "index.js" whether or not there is one.
  const { main = 'index.js', ...manifest } = readManifest(root)
  const hasCode =
    main !== 'index.js' ||
    ['exports', 'bin', 'types', 'typings', 'module', 'source', 'workspaces'].some((key) => key in manifest) ||
    ['index.js', 'index.ts', 'src/index.js', 'src/index.ts'].some((file) => isFile(path.join(root, file)))
  return !hasCode
}

/** The folders of the workspace's root and of its other packages. */
export function packagesAround(project: Project, used = noDependencies()): string[] {
  const top = workspaceRoot(project)
  if (!top) return []
  for (const name of ['package.json', PNPM_FILE]) used.files.add(path.join(top, name))
  return [top, ...unlessBroken(() => workspaceFolders(top, used))].filter((folder) => folder !== project.root)
}

/** A path from the project's root, or from the workspace's if only that has it. */
export function fromRoot(project: Project, name: string): string {
  const own = path.resolve(project.root, name)
  const top = workspaceRoot(project)
  if (!top || existsSync(own)) return own
  // The name may lack its extension, or be a glob.
  const [first = ''] = name.split(/[\\/]/)
  const isOnlyAtTop = (part: string): boolean =>
    existsSync(path.resolve(top, part)) && !existsSync(path.resolve(project.root, part))
  return isOnlyAtTop(name) || isOnlyAtTop(first) ? path.resolve(top, name) : own
}
