// Models from the cache where it is fresh. TypeScript loads only when it is not.
import { isFile } from '../../../core/project/paths.ts'
import type { Work } from '../../../core/project/work.ts'
import { allSymbols, type ApiModule, type ApiSymbol, type Inheritance } from '../model.ts'
import { compilerJob } from '../../../languages/typescript/compiler-thread.ts'
import { modulesBeside } from '../../../languages/typescript/installed.ts'
import { projectModules, type Module } from '../../../languages/typescript/modules.ts'
import { isPnpOutOfReach } from '../../../languages/typescript/plug-and-play.ts'
import type * as Reader from './read-module.ts'
import { unreachableImports } from './unreachable-imports.ts'
import { compilerSettings } from '../../../languages/typescript/workspace.ts'

const READER = 'plugin/features/api/typescript/read-module.ts'
const readModule = compilerJob<typeof Reader.readModule>(READER, 'readModule')
const readExportNames = compilerJob<typeof Reader.readExportNames>(READER, 'readExportNames')

/** For each of `modules`, its name and its exports, each with the key of its first declaration. */
function exportTable(work: Work, modules: Module[]): Promise<[string, [string, string][]][]> {
  const key = ['api names', modules.map(({ file }) => work.project.relative(file)), compilerSettings(work)]
  return work.cached(key, (own) => readExportNames(own, modules))
}

/** Shows in full the members of each base that no module exports, since no other entry can hold them. */
async function withOrphans(work: Work, module: Module, model: ApiModule): Promise<ApiModule> {
  const own = projectModules(work)
  const isListed = own.has(module.name)
  // Where a project is documented file by file, the base's file is a module like any other.
  if (!isListed && work.project.owns(module.file)) return model
  if (!allSymbols(model.members).some(({ inherited }) => inherited?.some(({ entries }) => entries)))
    return model
  const files = isListed ? own : modulesBeside(module.file, (file) => (work.watch(file), isFile(file)))
  const all = [...files].map(([name, file]) => ({ name, file }))
  const table = all.some(({ file }) => file !== module.file) ? await exportTable(work, all) : []
  const others = table.filter((_, index) => all[index]!.file !== module.file)
  const exported = new Set(others.flatMap(([, list]) => list.map(([, key]) => key)))
  const isOrphan = ({ base, entries }: Inheritance): boolean => !!entries && !exported.has(base.keys[0]!)
  function adopt(symbol: ApiSymbol): ApiSymbol {
    const adopted = symbol.inherited?.filter(isOrphan).flatMap(({ entries }) => entries!) ?? []
    const inherited = symbol.inherited?.filter((group) => !isOrphan(group))
    return { ...symbol, members: [...symbol.members.map(adopt), ...adopted.map(adopt)], inherited }
  }
  return { ...model, members: model.members.map(adopt) }
}

export function loadModule(work: Work, module: Module, withInherited = false): Promise<ApiModule> {
  const key = [module.name, work.project.relative(module.file), withInherited, compilerSettings(work)]
  return work.memo(['api', key], async (shared) => {
    const model = await shared.cached(['api model', key], async (own) => {
      const read = await readModule(own, module, withInherited)
      if (!isPnpOutOfReach(own, module.file)) return read
      const warnings = [...(read.comment.warnings ?? []), ...(await unreachableImports(own, module.file))]
      return { ...read, comment: { ...read.comment, warnings } }
    })
    return withOrphans(shared, module, model)
  })
}

/** Of `modules`, those that export `name`, with one for each distinct symbol. */
export async function modulesExporting(
  work: Work,
  modules: Module[],
  name: string,
): Promise<{ found: Module[]; allNames: string[] }> {
  const table = await exportTable(work, modules)
  const byDeclaration = new Map<string, Module>()
  table.forEach(([, exported], index) => {
    const declaration = exported.find(([candidate]) => candidate === name)?.[1]
    if (declaration !== undefined && !byDeclaration.has(declaration))
      byDeclaration.set(declaration, modules[index]!)
  })
  return { found: [...byDeclaration.values()], allNames: table.flatMap(([, list]) => list.map(([it]) => it)) }
}
