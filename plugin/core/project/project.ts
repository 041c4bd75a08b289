import { realpathSync } from 'node:fs'
import path from 'node:path'
import { fromRoot } from './monorepo.ts'
import type { ProjectOptions } from './options.ts'
import { findUp, isFolder, isInside, relativePath } from './paths.ts'
import { Problem } from './problem.ts'

/** Something long-lived that a project's directives share, such as the TypeScript program. */
export interface Service {
  /** A file was edited, added or removed in the dev server. */
  fileChanged?(file: string): void
  /** Lets go of memory, folders and processes. */
  close?(): void
}

/** The code being documented, and the site that documents it. All paths are absolute. */
export interface Project {
  readonly root: string
  /** The VitePress root. */
  readonly siteRoot: string
  /** The docs source folder. */
  readonly srcDir: string
  /** Lockstep's own folder in VitePress's cache. */
  readonly cacheDir: string
  readonly mode: 'dev' | 'build' | 'check'
  readonly options: ProjectOptions
  /** The site's `vite.define`. */
  readonly define?: Record<string, unknown>
  /** The id that the site gives a heading, if it has a rule of its own. */
  readonly slugify?: (heading: string) => string
  /** The one result of `create` for this project, made when first asked for. */
  service<T extends object>(create: (project: Project) => T & Service): T
  /** A path from `root`, with forward slashes: the form to put in a cache or a page. */
  relative(file: string): string
  /** Whether a file is the project's own, and so may run code, rather than a dependency's. */
  owns(file: string): boolean
  log(message: string): void
}

export interface ProjectSetup extends Pick<
  Project,
  'srcDir' | 'cacheDir' | 'mode' | 'options' | 'define' | 'slugify' | 'log'
> {
  /** The VitePress root. */
  siteRoot: string
}

export interface OpenProject extends Project, Required<Service> {}

/** Where Node's packages, Python's packages and Python's standard library are installed. */
const DEPENDENCIES =
  /(?:^|[\\/])(?:node_modules|(?:site|dist)-packages|lib(?:64)?[\\/]python3\.\d+t?|Python3\d+[\\/]Lib)(?:[\\/]|$)/

function findRoot({ siteRoot, options }: ProjectSetup): string {
  if (options.root === undefined)
    return path.dirname(findUp('package.json', siteRoot) ?? path.join(siteRoot, '_'))
  const root = path.resolve(siteRoot, options.root)
  if (isFolder(root)) return root
  throw new Problem(
    `option "root" names no folder: "${options.root}"`,
    'a relative path starts at the VitePress root',
  )
}

export function openProject(setup: ProjectSetup): OpenProject {
  const root = realpathSync(findRoot(setup))
  const services = new Map<unknown, Service>()

  const project: OpenProject = {
    ...setup,
    root,
    service<T extends object>(create: (project: Project) => T & Service) {
      if (!services.has(create)) services.set(create, create(project))
      return services.get(create) as T
    },
    relative: (file) => relativePath(root, file),
    owns(file) {
      if (!DEPENDENCIES.test(file)) return true
      // The project may itself lie in a node_modules folder; only those further down hold dependencies.
      const home = [setup.srcDir, root].find((folder) => isInside(folder, file)) ?? root
      return !DEPENDENCIES.test(relativePath(home, file))
    },
    fileChanged(file) {
      for (const service of services.values()) service.fileChanged?.(file)
    },
    close() {
      for (const service of services.values()) service.close?.()
      services.clear()
    },
  }
  return project
}

/** The path rules: `./` and `../` start at the file `from`, `@/` at the docs, and anything else at the root. */
export function resolvePath(project: Project, from: string, name: string): string {
  if (name.startsWith('@/')) return path.join(project.srcDir, name.slice(2))
  return /^\.\.?([\\/]|$)/.test(name) ? path.resolve(path.dirname(from), name) : fromRoot(project, name)
}
