// Picks the site's API reference: TypeDoc's layout where there was one, else pages by subject or by kind.
import path from 'node:path'
import { isFile } from '../../core/project/paths.ts'
import type { Work } from '../../core/project/work.ts'
import { planFolders } from '../../features/api/pages/generate-pages.ts'
import { settingsFile, settingsText, type ApidocSettings } from '../../features/api/pages/settings.ts'
import { apiPages, type ApiPages } from './api-pages.ts'
import type { Plan } from './plan.ts'
import { componentFilesOf, componentPages, type FoundComponent } from './components.ts'
import type { ExistingSite } from './existing-site.ts'
import type { TypedocUse } from './find-typedoc.ts'
import { freeFolder } from './free-folder.ts'
import { planMove } from './from-typedoc.ts'
import type { Survey } from './survey.ts'
import { typedocLeftovers } from './typedoc-leftovers.ts'

const API_DIRECTIVE = /^\s*:::+\s*auto(module|class|function|interface|type|enum|data|doc)\b/im

const apiFolder = (site: ExistingSite): string => freeFolder([...site.pages.keys()], ['api', 'reference'])

const hasReference = (site: ExistingSite): boolean =>
  isFile(settingsFile(site.root)) ||
  (site.isSite && [...site.pages.values()].some((page) => API_DIRECTIVE.test(page)))

export interface Reference extends Pick<ApiPages, 'entries' | 'importLine' | 'pythonImport'> {
  link: string
  components?: FoundComponent[]
  /** It takes the place of pages that the site already links to. */
  isMoved?: boolean
}

/** Plans the reference, unless the site has one of Lockstep's. */
export async function addReference(
  work: Work,
  survey: Survey,
  site: ExistingSite,
  typedoc: TypedocUse | undefined,
  plan: Plan,
): Promise<Reference | undefined> {
  const file = settingsFile(site.root)
  if (hasReference(site)) return undefined
  async function follow(settings: ApidocSettings): Promise<Map<string, Map<string, string>>> {
    plan.create.set(file, settingsText(settings))
    return (plan.generate = await planFolders(work, settings))
  }

  if (typedoc) {
    const move = await planMove(work, typedoc, site, survey.top)
    const folder = move.folder ?? apiFolder(site)
    const folders = await follow({ [folder]: move.settings })
    plan.notes.push(
      ...move.notes,
      ...(await typedocLeftovers(typedoc, survey, { siteRoot: site.root, folder }, folders)),
    )
    const index = path.posix.join(
      folder,
      move.settings.typedoc?.entryFileName?.replace(/\.md$/, '') ?? 'index',
    )
    return {
      link: `/${index.replace(/index$/, '')}`,
      entries: [index],
      isMoved: !!move.folder && !!site.config,
    }
  }
  const folder = apiFolder(site)
  const api = await apiPages(work, survey, folder, plan)
  if (api?.bySubject) await follow({ [folder]: api.bySubject })
  else for (const [page, content] of api?.pages ?? []) plan.create.set(path.join(site.srcDir, page), content)
  return api && { ...api, link: `/${folder}/` }
}

/** Plans a page for each component, unless the site has a reference, and returns the folder that holds them. */
export function addComponents(
  work: Work,
  survey: Survey,
  site: ExistingSite,
  api: Reference | undefined,
  plan: Plan,
): string | undefined {
  if (hasReference(site)) return undefined
  const folder = freeFolder([...site.pages.keys()], ['components'])
  const exported = api?.components ?? []
  const files = componentFilesOf(work, survey).filter(
    (file) => !exported.some(({ name }) => name === file.name),
  )
  const pages = componentPages([...exported, ...files], folder)
  for (const [page, content] of pages) plan.create.set(path.join(site.srcDir, page), content)
  return pages.length > 0 ? folder : undefined
}
