// `--pages subject`: a page for each thing that a module is about.
import { posix } from 'node:path'
import { readManifest } from '../../../core/project/manifest.ts'
import { claimId } from '../../../core/links/ids.ts'
import type { Work } from '../../../core/project/work.ts'
import type { ApiSymbol } from '../model.ts'
import { exclusionOption, nameOn, topIndex } from './index-pages.ts'
import { directive, guarded, pageText, toctree, type PlannedPage } from './page-text.ts'
import { folderByName } from './public-modules.ts'
import type { ReferenceModule } from './reference-modules.ts'
import { subjectsOf } from './subjects.ts'

export function subjectPages({ project }: Work, folder: string, modules: ReferenceModule[]): PlannedPage[] {
  const projectName = readManifest(project.root).name
  const planned: PlannedPage[] = []
  const taken = new Set<string>()
  const folderOf = ({ name }: ReferenceModule): string =>
    modules.length === 1 ? '' : claimId(folderByName(name, projectName), taken)

  /** Plans the pages beside the index `file` of a module, or of a namespace in it. */
  function addSubjects(module: ReferenceModule, file: string, owner?: ApiSymbol): void {
    const name = nameOn(project, folder, file, module)
    const opening = owner
      ? `autonamespace ${guarded(`${name}:${owner.name}`)}`
      : `automodule ${guarded(name)}`
    const title = owner ? `${guarded(module.name)}: ${guarded(owner.name)}` : guarded(module.name)
    const excluded = exclusionOption(module, (owner ?? module.model).members)
    const subjects = subjectsOf(module.model, owner)
      .filter(({ symbols }) => symbols.some(module.shows))
      .map((it) => ({
        ...it,
        file: posix.join(file, '..', it.isDivided ? `${it.id}/index.md` : `${it.id}.md`),
      }))
    for (const subject of subjects) {
      const heading = `# ${title}: ${subject.title.replace(/[^\s:,]+/g, guarded)}`
      const content = pageText({}, heading, directive(opening, `:subject: ${subject.id}`, excluded))
      if (subject.isDivided) addSubjects(module, subject.file, subject.symbols[0])
      else planned.push({ file: subject.file, content })
    }
    const content = pageText(
      {},
      `# ${title}`,
      directive(opening, ':no-members:'),
      subjects.length > 0 && toctree(file, subjects, ':maxdepth: 1'),
      !owner && directive(`autosummary ${guarded(name)}`, excluded),
    )
    planned.push({ file, content })
  }

  const listed = modules.map((module) => {
    const file = posix.join(folderOf(module), 'index.md')
    addSubjects(module, file)
    return { title: module.name, file }
  })
  return modules.length > 1 ? [...planned, topIndex('index.md', listed)] : planned
}
