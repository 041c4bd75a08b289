import type { DocObject } from '../../core/links/objects.ts'
import type { Work } from '../../core/project/work.ts'
import { projectModules, resolveModule } from '../../languages/typescript/modules.ts'
import { moduleObject, publicSymbols } from './objects.ts'
import { loadModule } from './typescript/load.ts'

/** The project's modules with all their public exports and members, whether or not a page shows them. */
export async function publicObjects(work: Work): Promise<DocObject[]> {
  const objects: DocObject[] = []
  for (const name of projectModules(work).keys()) {
    const model = await loadModule(work, resolveModule(work, name, work.project.root))
    if (model.comment.isInternal) continue
    objects.push(moduleObject(model), ...publicSymbols(model, true))
  }
  return objects
}
