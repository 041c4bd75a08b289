// Yarn's Plug'n'Play has no node_modules: a map says where each package lies, most often inside a zip file.
import Module, { isBuiltin } from 'node:module'
import path from 'node:path'
import { ancestors, isFile, packageFolder, toPosix } from '../../core/project/paths.ts'
import type { Work } from '../../core/project/work.ts'
import type { Location } from '../../core/project/problem.ts'
import type { Probe } from './package-entries.ts'
import { compile } from './workspace.ts'

/** Its file is named from the project's root. */
type ImportWarning = Location & { message: string; hint: string }

const MAP = '.pnp.cjs'
const PACKAGE_IMPORT = /^((?:@[^/]+\/)?[^./@#][^/:]*)(\/.*)?$/

interface PnpApi {
  resolveToUnqualified(name: string, importer: string | null): string | null
}

/** Yarn adds this function to a process that it starts, and lets `node:fs` read inside its zip files. */
const apiFor = (file: string): PnpApi | null | undefined =>
  (Module as { findPnpApi?(file: string): PnpApi | null }).findPnpApi?.(file)

/** The folder of a package that the file `from` may import. */
export function pnpFolder(name: string, from: string, exists: Probe): string | undefined {
  const api = apiFor(from)
  if (!api) return undefined
  // The answer depends on the map, which the probe has watched.
  const map = api.resolveToUnqualified('pnpapi', null)!
  for (const file of [map, path.join(map, '../.pnp.data.json')]) exists(file)
  try {
    const folder = api.resolveToUnqualified(`${name}/`, from)
    return folder ? path.resolve(folder) : undefined
  } catch {
    // It is not among the importer's dependencies.
    return undefined
  }
}

/** Imports that mean the same as `name` in `from`, and that the compiler can resolve without the map. */
export function pnpPackage(name: string, from: string, exists: Probe): { name: string; from: string }[] {
  const [, pack, subpath = ''] = PACKAGE_IMPORT.exec(name) ?? []
  if (!pack) return []
  return [pack, `@types/${pack.replace(/^@(.*)\//, '$1__')}`].flatMap((candidate) => {
    const folder = pnpFolder(candidate, from, exists)
    if (!folder) return []
    // A zip file holds node_modules/NAME, and a workspace can import itself. Else only its path will do.
    const inside = toPosix(path.join(folder, 'index.ts'))
    const ownName = packageFolder(folder) ? toPosix(folder).split('/node_modules/').at(-1)! : candidate
    return [ownName, toPosix(folder)].map((start) => ({ name: start + subpath, from: inside }))
  })
}

/** Whether Plug'n'Play installed the dependencies of `file`, and Yarn did not start this process. */
export function isPnpOutOfReach(work: Work, file: string): boolean {
  if (apiFor(file)) return false
  return ancestors(path.dirname(file))
    .map((folder) => path.join(folder, MAP))
    .some((map) => (work.watch(map), isFile(map)))
}

/** A warning for each package that a module imports, directly or not, and that the compiler cannot find. */
export async function unreachableImports(work: Work, file: string): Promise<ImportWarning[]> {
  const { ts, program, checker } = await compile(work, { files: [file] })
  const flaws = new Map<string, ImportWarning>()
  for (const source of program.getSourceFiles().filter(({ fileName }) => work.project.owns(fileName))) {
    for (const statement of source.statements.filter(ts.isImportDeclaration)) {
      const specifier = statement.moduleSpecifier
      const name = ts.isStringLiteral(specifier) ? specifier.text : ''
      const isPackage = PACKAGE_IMPORT.test(name) && !isBuiltin(name)
      if (!isPackage || !statement.importClause || flaws.has(name) || checker.getSymbolAtLocation(specifier))
        continue
      flaws.set(name, {
        message: `cannot read the types of "${name}" without Yarn's Plug'n'Play, so they count as "any"`,
        hint: 'start VitePress or Lockstep with "yarn run", or set "nodeLinker: node-modules" in .yarnrc.yml',
        file: work.project.relative(source.fileName),
        line: source.getLineAndCharacterOfPosition(statement.getStart()).line + 1,
      })
    }
  }
  return [...flaws.values()]
}
