import path from 'node:path'
import type { DocObject } from '../../core/links/objects.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import type { ApiModule } from '../../features/api/model.ts'
import { publicSymbols } from '../../features/api/objects.ts'
import { publicModules, subpathOf } from '../../features/api/pages/public-modules.ts'
import type { ReferenceSettings } from '../../features/api/pages/settings.ts'
import { subjectsOf } from '../../features/api/pages/subjects.ts'
import { loadModule } from '../../features/api/typescript/load.ts'
import type { Module } from '../../languages/typescript/modules.ts'
import { planApiPages } from '../../features/api/pages/kind-pages.ts'
import { withPythonPages } from '../../features/api/pages/python-pages.ts'
import type { Plan } from './plan.ts'
import { componentsOf, exportedComponents, type FoundComponent } from './components.ts'
import { NAMES_IN_IMPORT, pythonPages } from './python.ts'
import type { Survey } from './survey.ts'

export interface ApiPages {
  /** Path from the docs source folder → Markdown. */
  pages: Map<string, string>
  /** The lines of its toctree. */
  entries: string[]
  /** An import of a few things that the main module exports. */
  importLine?: string
  /** The same for the main Python package. */
  pythonImport?: string
  /** The Vue components that are exported, which `pages` leave to pages of their own. */
  components: FoundComponent[]
  /** What to write in place of `pages`, if a module is about too many things for pages by kind. */
  bySubject?: ReferenceSettings
}

/** Past this, a package exports a module for each function, and its main module says it all. */
const MOST_MODULES = 30
const FEWEST_SUBJECTS = 3

/** A type that shares its name with a component is shown on the component's page. */
const ownPages = (model: ApiModule): string[] => componentsOf(model).map(({ name }) => name)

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
  { bins }: Survey,
  folder: string,
  plan: Plan,
): Promise<ApiPages | undefined> {
  const all = publicModules(
    work,
    bins.map(({ file }) => file),
  )
  const modules: Module[] = []
  let importLine: string | undefined
  let hasSubjects = false
  for (const module of all.length > MOST_MODULES ? all.filter(({ name }) => !subpathOf(name)) : all) {
    try {
      const model = await loadModule(work, module)
      const objects = publicSymbols(model)
      if (objects.length === 0) continue
      modules.push(module)
      importLine ??= importLineOf(module, objects)
      hasSubjects ||= subjectsOf(model).length >= FEWEST_SUBJECTS
    } catch (error) {
      if (!(error instanceof Problem)) throw error
      plan.notes.push(`"${module.name}" has no pages: ${error.message}`)
    }
  }
  const python = await pythonPages(work, plan)
  if (modules.length + python.pages.length === 0) return undefined
  const components = exportedComponents(await Promise.all(modules.map((it) => loadModule(work, it))))
  const others =
    modules.length > 0
      ? await planApiPages(work, modules, path.join(work.project.srcDir, folder), ownPages)
      : []
  const planned = withPythonPages(others, python.pages)
  const named = modules.length < publicModules(work).length ? modules.map(({ name }) => name) : undefined
  return {
    pages: new Map(planned.map(({ file, content }) => [`${folder}/${file}`, content])),
    entries: [`${folder}/index`],
    importLine,
    pythonImport: python.importLine,
    components,
    bySubject:
      hasSubjects && python.pages.length + components.length === 0
        ? { pages: 'subject', modules: named }
        : undefined,
  }
}
