// Yarn's Plug'n'Play has no node_modules: a map says where each package lies, most often inside a zip file.
import Module from 'node:module'
import path from 'node:path'
import { ancestors, isFile, packageFolder, toPosix } from '../../core/project/paths.ts'
import type { Work } from '../../core/project/work.ts'
import type { Probe } from './package-entries.ts'

const MAP = '.pnp.cjs'
export const PACKAGE_IMPORT = /^((?:@[^/]+\/)?[^./@#][^/:]*)(\/.*)?$/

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
