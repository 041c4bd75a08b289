// A page for each Vue component of the project.
import path from 'node:path'
import { claimId, slug } from '../../core/links/ids.ts'
import { expandGlob } from '../../core/project/dependencies.ts'
import { isFile } from '../../core/project/paths.ts'
import type { Work } from '../../core/project/work.ts'
import type { ApiModule, ApiSymbol } from '../../features/api/model.ts'
import { directive, guarded, pageText, toctree } from '../../features/api/pages/page-text.ts'
import { projectModules } from '../../languages/typescript/modules.ts'
import { entriesOf } from '../../languages/typescript/package-entries.ts'
import { COMPONENT, componentName, hyphenate, isVueFile } from '../../languages/vue/names.ts'
import type { Survey } from './survey.ts'

export interface FoundComponent {
  name: string
  /** What `autodoc` is given. */
  target: string
}

export const componentsOf = ({ members }: ApiModule): ApiSymbol[] =>
  members.filter(
    ({ facts, hidden, aliasOf }) => facts?.term === COMPONENT && !hidden && aliasOf === undefined,
  )

/** One that several modules export is found in the first. */
export function exportedComponents(modules: ApiModule[]): FoundComponent[] {
  const found = new Map<string, FoundComponent>()
  for (const module of modules) {
    for (const { name, declaredName, keys } of componentsOf(module)) {
      const key = keys[0] ?? `${module.name}:${name}`
      const title = (name === 'default' && declaredName) || name
      if (!found.has(key)) found.set(key, { name: title, target: `${module.name}:${name}` })
    }
  }
  return [...found.values()]
}

/** The `.vue` files that package.json exports, or else, in a project with no modules, those of its components folder. */
export function componentFilesOf(work: Work, { root, manifest }: Survey): FoundComponent[] {
  const exported = [...entriesOf(manifest).values()].flat().filter(isVueFile)
  const patterns = exported.map((target) => path.posix.normalize(target).replace('/*', '/**/*'))
  if (patterns.length === 0 && projectModules(work).size === 0)
    patterns.push('{,src/,app/}components/**/*.vue')
  const files = patterns.length > 0 ? expandGlob({ folder: root, patterns }).filter(isFile) : []
  return files.map((file) => ({ name: componentName(file), target: work.project.relative(file) }))
}

/** Path from the docs source folder → Markdown. */
export function componentPages(components: FoundComponent[], folder: string): [string, string][] {
  const taken = new Set(['index'])
  const pages = components
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
    .map(({ name, target }) => ({
      title: name,
      file: `${claimId(slug(hyphenate(name)) || 'component', taken)}.md`,
      content: pageText(
        { title: guarded(name) },
        directive(`autodoc ${guarded(target)}`, ':heading-level: 1'),
      ),
    }))
  const index = {
    file: 'index.md',
    content: pageText({}, '# Components', toctree('index.md', pages, ':maxdepth: 1')),
  }
  return pages.length > 0 ? [index, ...pages].map(({ file, content }) => [`${folder}/${file}`, content]) : []
}
