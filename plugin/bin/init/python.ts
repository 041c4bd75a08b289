// What init makes of a pyproject.toml.
import { globSync } from 'tinyglobby'
import { Problem } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import type { PlannedPage } from '../../features/api/pages/page-text.ts'
import { packagesOf } from '../../features/api/python/reader.ts'
import { tryPyproject, type Pyproject } from '../../languages/python/pyproject.ts'
import { planPythonPages } from '../../features/api/pages/python-pages.ts'
import type { Plan } from './plan.ts'
import { homepageOf, type Survey } from './survey.ts'

/** Whether package.json only brings the site's tools. `npm init` makes up a name, a description and a `main` for such a one. */
function hasNoJavaScript({ root, manifest }: Survey): boolean {
  const { exports, bin, module, types, typings, source, workspaces, main = 'index.js' } = manifest
  if ([exports, bin, module, types, typings, source, workspaces].some(Boolean) || main !== 'index.js')
    return false
  return globSync('{,src/}index.{js,jsx,mjs,cjs,ts,tsx,mts,cts,d.ts}', { cwd: root }).length === 0
}

/** The survey with what pyproject.toml says where package.json says nothing, or describes no package. */
export function withPyproject(survey: Survey): Survey & { pyproject?: Pyproject } {
  const pyproject = tryPyproject(survey.root)
  if (!pyproject) return survey
  const manifest =
    pyproject.name && hasNoJavaScript(survey)
      ? { ...survey.manifest, name: undefined, description: pyproject.description }
      : survey.manifest
  return {
    ...survey,
    pyproject,
    name: manifest.name ?? pyproject.name ?? survey.name,
    manifest: { description: pyproject.description, ...manifest },
    homepage: survey.homepage ?? homepageOf({ repository: pyproject.repository }),
  }
}

/** In the first guide's example, in either language. */
export const NAMES_IN_IMPORT = 3

/** The pages of the project's packages, and an import of a few things from the first. */
export async function pythonPages(
  work: Work,
  plan: Plan,
): Promise<{ pages: PlannedPage[]; importLine?: string }> {
  const note = ({ message, hint }: Problem): unknown =>
    plan.notes.push(`A Python module has no page yet: ${message}\n  ${hint}, and run "lockstep apidoc".`)
  try {
    const { pages, modules, problems } = await planPythonPages(work, packagesOf(work))
    problems.forEach(note)
    const [main] = modules
    if (!main) return { pages: [] }
    const names = main.members
      .filter(({ hidden, kind }) => !hidden && (kind === 'class' || kind === 'function'))
      .slice(0, NAMES_IN_IMPORT)
      .map(({ name }) => name)
    return {
      pages,
      importLine: names.length > 0 ? `from ${main.name} import ${names.join(', ')}` : `import ${main.name}`,
    }
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    note(error)
    return { pages: [] }
  }
}
