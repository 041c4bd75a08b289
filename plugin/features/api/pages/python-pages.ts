// The pages of Python packages: one for each module, as sphinx-apidoc writes them, and more for a large one.
import { Problem } from '../../../core/project/problem.ts'
import type { Work } from '../../../core/project/work.ts'
import type { ApiModule } from '../model.ts'
import { directive, guarded, pageText, toctree, type PlannedPage } from './page-text.ts'
import { sizeEstimator } from './size-estimator.ts'
import { readPackage } from '../python/reader.ts'
import { PAGE_BUDGET, splitModule } from './kind-pages.ts'

export interface PythonPlan {
  /** `index.md` first. */
  pages: PlannedPage[]
  modules: ApiModule[]
  /** Why a module has no page. */
  problems: Problem[]
}

const publicMembers = ({ members }: ApiModule): ApiModule['members'] =>
  members.filter(({ hidden }) => !hidden)

/** Its first page is the one to list. `stem` is the path of that page without its ending. */
function pagesOf(module: ApiModule, stem: string): PlannedPage[] {
  const weigh = sizeEstimator(module)
  const name = guarded(module.name)
  if (publicMembers(module).reduce((sum, symbol) => sum + weigh(symbol), 0) <= PAGE_BUDGET)
    return [{ file: `${stem}.md`, content: pageText({}, `# ${name}`, directive(`automodule ${name}`)) }]
  return splitModule(module).map(({ file, content }) => ({ file: `${stem}/${file}`, content }))
}

export async function planPythonPages(work: Work, packages: string[]): Promise<PythonPlan> {
  const read = (await Promise.all(packages.map((name) => readPackage(work, name)))).flat()
  const modules = read
    .flatMap((each) => (each instanceof Problem ? [] : each))
    .filter(
      (module) => !module.comment.isInternal && (module.comment.body ?? publicMembers(module).length > 0),
    )
  // With hyphens, which no module's name has, the pages of two modules never meet.
  const planned = modules.map((module) =>
    pagesOf(module, module.name.replaceAll('.', '-').replace(/^index$/, 'index-module')),
  )
  const listed = modules.map(({ name }, at) => ({ title: name, file: planned[at]![0]!.file }))
  const index = pageText(
    {},
    '# API reference',
    directive('autosummary', `\n${modules.map(({ name }) => `- \`${name}\``).join('\n')}\n`),
    toctree('index.md', listed, ':hidden:'),
  )
  // A package from npm may come to have the same name.
  const pages = [{ file: 'index.md', content: index }, ...planned.flat()].map(({ file, content }) => ({
    file,
    content: content.replace(/^::: auto\w+.*$/gm, '$&\n:language: python'),
  }))
  return { pages, modules, problems: read.filter((each) => each instanceof Problem) }
}

/** One reference for both languages. Python's pages go in a folder of their own if there are others. */
export function withPythonPages(others: PlannedPage[], python: PlannedPage[]): PlannedPage[] {
  const [index, ...rest] = others
  if (!index || python.length === 0) return [...others, ...python]
  const link = toctree('index.md', [{ title: 'Python', file: 'python-api/index.md' }], ':maxdepth: 2')
  return [
    { ...index, content: `${index.content}\n${link}\n` },
    ...rest,
    ...python.map(({ file, content }) => ({
      file: `python-api/${file}`,
      content: content.replace('# API reference', '# Python'),
    })),
  ]
}
