// Models from the cache where it is fresh. TypeScript loads only when it is not.
import path from 'node:path'
import type { Work } from '../project/work.ts'
import type { ApiModule } from '../render/api/model.ts'
import { objectOf } from '../render/api/objects.ts'
import type { DocObject } from '../render/objects.ts'
import { projectModules, type Module } from './modules.ts'

/** All that a result depends on besides the content of files. */
function settingsOf(work: Work): unknown {
  const { project } = work
  const modules = [...projectModules(work)].map(([name, file]) => [name, project.relative(file)])
  const { tsconfig } = project.options
  return [modules, tsconfig && project.relative(path.resolve(project.root, tsconfig))]
}

export function loadModule(work: Work, module: Module, withInherited = false): Promise<ApiModule> {
  const key = ['api model', module.name, work.project.relative(module.file), withInherited, settingsOf(work)]
  return work.cached(key, async (own) => {
    const { readModule } = await import('./read-module.ts')
    return readModule(own, module, withInherited)
  })
}

/** Of `modules`, those that export `name`, with one for each distinct symbol. */
export async function modulesExporting(
  work: Work,
  modules: Module[],
  name: string,
): Promise<{ found: Module[]; allNames: string[] }> {
  const key = ['api names', modules.map(({ file }) => work.project.relative(file)), settingsOf(work)]
  const table = await work.cached(key, async (own) => {
    const { readExportNames } = await import('./read-module.ts')
    return readExportNames(own, modules)
  })
  const byDeclaration = new Map<string, Module>()
  table.forEach(([, exported], index) => {
    const declaration = exported.find(([candidate]) => candidate === name)?.[1]
    if (declaration !== undefined && !byDeclaration.has(declaration))
      byDeclaration.set(declaration, modules[index]!)
  })
  return { found: [...byDeclaration.values()], allNames: table.flatMap(([, list]) => list.map(([it]) => it)) }
}

/** The public exports of a module, with those of its namespaces, as the objects that their entries define. */
export async function exportedObjects(work: Work, module: Module): Promise<DocObject[]> {
  const model = await loadModule(work, module)
  const list = (symbols: ApiModule['members']): DocObject[] =>
    symbols.flatMap((symbol) =>
      symbol.hidden
        ? []
        : [objectOf(model, symbol), ...(symbol.kind === 'namespace' ? list(symbol.members) : [])],
    )
  return list(model.members)
}
