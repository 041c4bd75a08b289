import path from 'node:path'
import { exportedObjects } from '../../features/api/typescript/load.ts'
import { projectModules, type Module } from '../../languages/typescript/modules.ts'
import { readManifest } from '../../core/project/manifest.ts'
import { findUp } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import type { DocObject } from '../../core/links/objects.ts'
import { planApiPages } from '../apidoc-plan.ts'
import type { Changes } from './changes.ts'
import { fence } from './markdown.ts'
import type { Survey } from './survey.ts'

export interface ApiPages {
  /** Path from the docs source folder → Markdown. */
  pages: Map<string, string>
  /** The first page of each module. */
  entries: string[]
  /** An import of a few things that the main module exports. */
  importLine?: string
}

/** Past this, a package exports a module for each function, and its main module says it all. */
const MOST_MODULES = 30
const NAMES_IN_IMPORT = 3

const subpathOf = (name: string): string => name.replace(/^(@[^/]+\/)?[^/]+\/?/, '')

/** One module for each file that users are meant to import, the main one first. */
function publicModules(work: Work, { root, bins }: Survey): Module[] {
  function isPublic({ name, file }: Module): boolean {
    const home = path.dirname(findUp('package.json', file) ?? file)
    const isPrivateWorkspace = home !== root && (readManifest(home) as Survey['manifest']).private
    return !isPrivateWorkspace && !/(^|\/)(_|(internals?|private)(\/|$))/.test(subpathOf(name))
  }
  const modules = [...projectModules(work)]
    .map(([name, file]) => ({ name, file }))
    .filter(isPublic)
    .sort((a, b) => Number(subpathOf(a.name) !== '') - Number(subpathOf(b.name) !== ''))
    .filter(({ file }, at, all) => all.findIndex((other) => other.file === file) === at)
    .filter(({ name, file }) => !subpathOf(name) || !bins.some((bin) => bin.file === file))
  return modules.length > MOST_MODULES ? modules.filter(({ name }) => !subpathOf(name)) : modules
}

function importLineOf(module: Module, objects: DocObject[]): string | undefined {
  const names = objects
    .filter(({ kind, name }) => ['class', 'function'].includes(kind) && /^(?!default$)[\w$]+$/.test(name))
    .slice(0, NAMES_IN_IMPORT)
    .map(({ name }) => name)
  return names.length > 0 ? `import { ${names.join(', ')} } from '${module.name}'` : undefined
}

/** The reference of every module that exports something, under `folder`. */
export async function apiPages(
  work: Work,
  survey: Survey,
  folder: string,
  changes: Changes,
): Promise<ApiPages | undefined> {
  const api: ApiPages = { pages: new Map(), entries: [] }
  for (const module of publicModules(work, survey)) {
    const own = module.name === survey.name || module.name.startsWith(`${survey.name}/`)
    const below = (own ? subpathOf(module.name) : module.name).replace(/[^\w/-]+/g, '-').replace(/^-/, '')
    try {
      const objects = await exportedObjects(work, module)
      if (objects.length === 0) continue
      for (const { file, content } of await planApiPages(work, module))
        api.pages.set(path.posix.join(folder, below, file), content)
      api.entries.push(path.posix.join(folder, below, 'index'))
      api.importLine ??= importLineOf(module, objects)
    } catch (error) {
      if (!(error instanceof Problem)) throw error
      changes.notes.push(`"${module.name}" has no pages: ${error.message}`)
    }
  }
  if (api.entries.length === 0) return undefined
  if (!api.pages.has(`${folder}/index.md`)) {
    const list = fence(api.entries.map((entry) => `/${entry}`).join('\n'))
    api.pages.set(`${folder}/index.md`, `# API\n\n::: toctree\n:maxdepth: 1\n\n${list}\n:::\n`)
    api.entries = [`${folder}/index`]
  }
  return api
}
