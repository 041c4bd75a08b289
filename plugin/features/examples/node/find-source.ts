// Which of the project's files an import names, where Node and tsx would not know or would be wrong.
import { realpathSync, writeSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { createPathsMatcher } from 'get-tsconfig'
import { filesAt, isCode, isDeclaration, stemOf } from '../../../languages/typescript/package-entries.ts'
import { readManifest } from '../../../core/project/manifest.ts'
import { findUp, isFile, packageFolder } from '../../../core/project/paths.ts'
import { readTsconfig } from '../../../core/project/source-of.ts'
import type { Event, Request } from '../protocol.ts'
import { tsconfigFor } from '../tsconfig-for.ts'
import { exportedFile, importedFile, type OwnPackage } from './own-package.ts'

export type SourceSettings = Pick<Request, 'mark' | 'modules' | 'packages' | 'hasOneTsconfig'>

const canRequireModules = (process.features as { require_module?: boolean }).require_module
const REQUIRE_CONDITIONS = ['node', 'node-addons', 'require', ...(canRequireModules ? ['module-sync'] : [])]

const reported = new Set<string>()

/** Tells Lockstep that the result depends on a file, which may be missing. */
export function reportUse({ mark }: SourceSettings, file: string): void {
  if (reported.has(file)) return
  reported.add(file)
  writeSync(1, `${mark}${JSON.stringify({ type: 'used', file } satisfies Event)}\n`)
}

const matchers = new Map<string, ReturnType<typeof createPathsMatcher>>()

/** tsx knows one tsconfig, but each package of a workspace has `paths` of its own. */
function aliasedFile(name: string, importer: string): string | undefined {
  if (!isCode(importer) || importer.includes('node_modules')) return undefined
  const folder = path.dirname(importer)
  if (!matchers.has(folder)) {
    const tsconfig = tsconfigFor(importer)
    const isKnown = !tsconfig || tsconfig.path === process.env.TSX_TSCONFIG_PATH
    matchers.set(folder, isKnown ? null : createPathsMatcher(tsconfig))
  }
  return (matchers.get(folder)?.(name) ?? [])
    .flatMap((file) => [file, ...filesAt(stemOf(file))])
    .find((file) => !isDeclaration(file) && isFile(file))
}

const opened = new Map<string, OwnPackage>()

function openPackage(settings: SourceSettings, folder: string): OwnPackage {
  if (opened.has(folder)) return opened.get(folder)!
  const manifestFile = path.join(folder, 'package.json')
  const chosen = settings.hasOneTsconfig ? process.env.TSX_TSCONFIG_PATH : undefined
  const isChosen = chosen && findUp('package.json', path.dirname(chosen)) === manifestFile
  const tsconfig = readTsconfig(folder, isChosen ? chosen : undefined)
  for (const file of [manifestFile, ...(tsconfig?.files ?? [])]) reportUse(settings, file)
  // Declarations cannot run. A file that is missing may yet be written.
  const exists = (file: string): boolean =>
    !isDeclaration(file) && (isFile(file) || (reportUse(settings, file), false))
  opened.set(folder, { folder, manifest: readManifest(folder), tsconfig, exists })
  return opened.get(folder)!
}

function ownFile(
  settings: SourceSettings,
  name: string,
  importer: string,
  conditions: readonly string[],
): string | undefined {
  if (Object.hasOwn(settings.modules, name)) return settings.modules[name]
  const { packages = {} } = settings
  if (name.startsWith('#')) {
    const manifest = importer && findUp('package.json', path.dirname(importer))
    const folder = manifest && path.dirname(manifest)
    if (!folder || (packageFolder(importer) && !Object.values(packages).includes(folder))) return undefined
    const target = importedFile(openPackage(settings, folder), name, conditions)
    if (!target || path.isAbsolute(target)) return target
    return target.startsWith('#') ? undefined : ownFile(settings, target, importer, conditions)
  }
  const [, packageName = '', rest = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(name) ?? []
  if (!Object.hasOwn(packages, packageName)) return undefined
  const file = exportedFile(openPackage(settings, packages[packageName]!), `.${rest}`, conditions)
  return file && realpathSync(file)
}

export interface ImportContext {
  conditions: readonly string[]
  /** An example is a user's code, so the project's tsconfig cannot let it import what the package keeps in. */
  isExample: boolean
}

/** With no importer, nothing is being loaded: the question is only which file an `import` meant. */
const requireContext = (importer: string): ImportContext =>
  importer
    ? { conditions: REQUIRE_CONDITIONS, isExample: !isCode(importer) }
    : { conditions: ['node', 'import'], isExample: false }

/** The file for `name`, if it is the project's. Throws if an example asks for what Node would refuse. */
export function findSource(
  settings: SourceSettings,
  name: string,
  importer = '',
  { conditions, isExample }: ImportContext = requireContext(importer),
): string | undefined {
  if (!Object.hasOwn(settings.modules, name) && (/^[./]|^\w+:/.test(name) || isBuiltin(name)))
    return undefined
  let own: string | undefined
  try {
    own = ownFile(settings, name, importer, conditions)
  } catch (error) {
    if (isExample) throw error
  }
  return own ?? (settings.hasOneTsconfig ? undefined : aliasedFile(name, importer))
}
