// `--pages subject`: a page for each thing that a module is about.
import { posix } from 'node:path'
import { readManifest } from '../../../core/project/manifest.ts'
import { claimId } from '../../../core/links/ids.ts'
import type { Work } from '../../../core/project/work.ts'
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

  const listed = modules.map((module) => {
    const file = posix.join(folderOf(module), 'index.md')
    const name = guarded(nameOn(project, folder, file, module))
    const excluded = exclusionOption(module, module.model.members)
    const subjects = subjectsOf(module.model)
      .filter(({ symbols }) => symbols.some(module.shows))
      .map((subject) => ({ ...subject, file: posix.join(file, '..', `${subject.id}.md`) }))
    for (const subject of subjects) {
      const heading = `# ${guarded(module.name)}: ${subject.title.replace(/[^\s:]+/g, guarded)}`
      const entries = directive(`automodule ${name}`, `:subject: ${subject.id}`, excluded)
      planned.push({ file: subject.file, content: pageText({}, heading, entries) })
    }
    const content = pageText(
      {},
      `# ${guarded(module.name)}`,
      directive(`automodule ${name}`, ':no-members:'),
      subjects.length > 0 && toctree(file, subjects, ':maxdepth: 1'),
      directive(`autosummary ${name}`, excluded),
    )
    planned.push({ file, content })
    return { title: module.name, file }
  })
  return modules.length > 1 ? [...planned, topIndex('index.md', listed)] : planned
}
