import { publicSymbols } from '../../features/api/objects.ts'
import { readers } from '../../features/api/readers.ts'
import { ownOptions } from '../../features/config/objects.ts'
import type { Project } from '../../core/project/project.ts'
import { startWork } from '../../core/project/work.ts'
import { identityOf, type DocObject, type ObjectIdentity } from '../../core/links/objects.ts'
import type { Entry, SiteView } from '../../core/links/site-view.ts'
import { deprecatedUses } from './deprecated-uses.ts'

/** How well the site covers the project's exports. */
export interface Coverage {
  total: number
  /** Those that are shown and have a comment. */
  documented: number
  /** Rounded down to a tenth, so that 100 means all. */
  percent: number
  notShown: ObjectIdentity[]
  noComment: ObjectIdentity[]
  notUsed: ObjectIdentity[]
  /** The guide sections that use something deprecated, in the order of the site. */
  deprecatedUses: { url: string; file: string; uses: ObjectIdentity[] }[]
}

function entryOf(site: SiteView, object: DocObject): Entry | undefined {
  const found = [site.resolve({ object }), site.resolve({ declaration: object.declarations ?? [] })]
  return found.map((result) => ('entry' in result ? result.entry : undefined)).find(Boolean)
}

/** `module:Name` of all that guides use. To use a member is to use what it belongs to. */
function usedNames(site: SiteView): Set<string> {
  return new Set(
    site
      .entries()
      .filter(({ object }) => site.usedIn(object).length > 0)
      .flatMap(({ object: { language, module, name } }) =>
        name
          .split(/(?=[.[])/)
          .map((_, index, parts) => `${language}:${module}:${parts.slice(0, index + 1).join('')}`),
      ),
  )
}

export async function measureCoverage(project: Project, site: SiteView): Promise<Coverage> {
  const work = startWork(project)
  const used = usedNames(site)
  // A symbol that several modules export counts once.
  const symbols = new Map<string, { object: DocObject; shown: DocObject | undefined }>()
  const onPages = site.entries().map(({ object }) => object)
  const modules = await Promise.all(readers.map((reader) => reader.ownModules(work, onPages)))
  for (const module of modules.flat()) {
    if (module.comment.isInternal) continue
    for (const object of publicSymbols(module)) {
      const key = object.declarations?.[0] ?? identityOf(object)
      const shown = entryOf(site, object)?.object
      if (!symbols.has(key)) symbols.set(key, { object, shown })
    }
  }
  for (const object of ownOptions(site))
    symbols.set(identityOf(object), { object, shown: entryOf(site, { ...object, declarations: [] })?.object })

  const all = [...symbols.values()]
  const listed = (isListed: (symbol: (typeof all)[number]) => boolean): ObjectIdentity[] =>
    all.filter(isListed).map(({ object: { name, kind, module, language } }) => ({
      name,
      kind,
      module,
      ...(language && { language }),
    }))
  const documented = listed(({ object, shown }) => shown !== undefined && object.summary !== undefined).length
  return {
    total: all.length,
    documented,
    percent: all.length === 0 ? 100 : Math.floor((documented * 1000) / all.length) / 10,
    deprecatedUses: deprecatedUses(site),
    notShown: listed(({ shown }) => !shown),
    noComment: listed(({ object }) => object.summary === undefined),
    notUsed: listed(({ shown }) => !shown || !used.has(`${shown.language}:${shown.module}:${shown.name}`)),
  }
}
