// What the index pages of every layout share.
import path from 'node:path'
import { relativePath } from '../../../core/project/paths.ts'
import type { Project } from '../../../core/project/project.ts'
import type { ApiSymbol } from '../model.ts'
import { guarded, pageText, toctree, type PlannedPage } from './page-text.ts'
import type { ReferenceModule } from './reference-modules.ts'

/** How a directive on the page `file` in `folder` names a module. There, `../` starts at the page. */
export function nameOn(project: Project, folder: string, file: string, module: ReferenceModule): string {
  const from = path.dirname(path.join(project.srcDir, folder, file))
  return module.name.startsWith('../') ? relativePath(from, module.file) : module.name
}

/** Leaves out, among `symbols`, those that only the settings hide. */
export function exclusionOption(module: ReferenceModule, symbols: ApiSymbol[]): string | false {
  const shown = new Set(symbols.filter(module.shows).map(({ name }) => name))
  const names = new Set(symbols.flatMap(({ name, hidden }) => (hidden || shown.has(name) ? [] : name)))
  return names.size > 0 && `:exclude-members: ${guarded([...names].join(', '))}`
}

/** The page above several modules. */
export const topIndex = (file: string, modules: { title: string; file: string }[]): PlannedPage => ({
  file,
  content: pageText({}, '# API', toctree(file, modules, ':maxdepth: 1')),
})
