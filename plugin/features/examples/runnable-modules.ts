// What the process that runs examples needs to know to lead the project's import names to their source.
import { projectModules, projectPackages } from '../../languages/typescript/modules.ts'
import { isDeclaration } from '../../languages/typescript/package-entries.ts'
import { isFile } from '../../core/project/paths.ts'
import type { Work } from '../../core/project/work.ts'
import type { Request } from './protocol.ts'

/** The `modules` option has the last word. Every other name goes by its package's manifest, as in Node. */
export function runnableModules(work: Work): Pick<Request, 'modules' | 'packages'> {
  const packages = projectPackages(work)
  const isInPackage = (name: string): boolean =>
    [...packages.keys()].some((own) => `${name}/`.startsWith(`${own}/`))
  const named = work.project.options.modules ? [...projectModules(work)] : []
  const modules = named.flatMap(([name, file]) => {
    if (!isDeclaration(file)) return [[name, file]]
    // Declarations suit the reference, but cannot run.
    const code = file.replace(/\.d\.([cm]?)ts$/, '.$1js')
    return !isInPackage(name) && isFile(code) ? [[name, code]] : []
  })
  return { modules: Object.fromEntries(modules), packages: Object.fromEntries(packages) }
}
