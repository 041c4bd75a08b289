// Finds the file that Node would load from one of the project's packages once installed, and then its source.
import { createRequire } from 'node:module'
import path from 'node:path'
import {
  entriesOf,
  entryFor,
  isCode,
  isDeclaration,
  sourceFile,
  builtExtension,
  isUnderBuild,
  patternSource,
  unbuiltStems,
  type PackageFiles,
} from '../../../languages/typescript/package-entries.ts'
import { exportsBySubpath, matchSubpath, targetOf } from '../../../languages/typescript/package-targets.ts'
import { isTypeScript } from '../../../core/process/node-command.ts'
import type { Manifest } from '../../../core/project/manifest.ts'

export interface OwnPackage extends PackageFiles {
  manifest: Manifest & { imports?: Record<string, unknown> }
}

const nodeError = (code: string, message: string): Error => Object.assign(new Error(message), { code })

const isTypeScriptSource = (file: string): boolean => isTypeScript(file) && !isDeclaration(file)

/** The source of a target whose extension the importer chose. Nothing is guessed for a wrong one. */
function exactSource(own: OwnPackage, target: string): string | undefined {
  const file = path.resolve(own.folder, target)
  const isThere = own.exists(file)
  const source = /\.[cm]?jsx?$/.test(target) ? patternSource(own, target) : undefined
  if (source && (isThere || builtExtension(source) === path.extname(target))) return source
  return isThere ? file : undefined
}

/** The source of a pattern's target. `clues` are the other files that the manifest names for the same code. */
function matchedSource(own: OwnPackage, target: string, clues: string[]): string | undefined {
  const file = path.resolve(own.folder, target)
  const sources = [target, ...(own.exists(file) && !isUnderBuild(own.folder, file) ? [] : clues)].flatMap(
    (each) => patternSource(own, each) ?? [],
  )
  // A build may write beside the manifest, so that `./a.js` comes from `src/a.ts`.
  const beside = (): string | undefined => patternSource(own, path.posix.join('dist', target))
  return sources.find((source) => !isUnderBuild(own.folder, source)) ?? (own.exists(file) ? file : beside())
}

/** The source of a target that the manifest spells out, with `clues` as above. */
function entrySource(own: OwnPackage, target: string, subpath: string, clues: string[]): string | undefined {
  const file = path.resolve(own.folder, target)
  if (!isCode(target) && own.exists(file)) return file
  const traced = sourceFile(own, undefined, [target])
  const isBuilt = !traced || isUnderBuild(own.folder, traced)
  if (/^(?:\.\/)?src\//.test(target) || (!isBuilt && traced !== file)) return traced
  // A bundler names its output freely.
  const guessed = sourceFile(own, subpath, [target, ...clues])
  if (!guessed || isUnderBuild(own.folder, guessed)) return traced ?? guessed
  return isBuilt || (unbuiltStems(target).length > 1 && isTypeScriptSource(guessed)) ? guessed : traced
}

/** The file behind a subpath of `exports` or a name of `imports`, or the package that the latter names. */
function mappedFile(
  own: OwnPackage,
  map: Record<string, unknown>,
  subpath: string,
  conditions: readonly string[],
): string | undefined {
  const target = targetOf(map, subpath, conditions)
  if (!target?.startsWith('./')) return target
  const { value } = matchSubpath(Object.keys(map), subpath)!
  const otherFormat = conditions.includes('require') ? 'import' : 'require'
  const clues = [
    ...[otherFormat, 'types'].flatMap((other) => targetOf(map, subpath, ['node', 'import', other]) ?? []),
    ...(entryFor(entriesOf(own.manifest), subpath)?.targets.filter(isTypeScriptSource) ?? []),
    ...(subpath === '.' ? [own.manifest.source ?? [], own.manifest.types ?? []].flat() : []),
  ]
  function source(target: string): string | undefined {
    if (!isCode(target) || (value && isCode(value) && target.endsWith(value))) return exactSource(own, target)
    return value ? matchedSource(own, target, clues) : entrySource(own, target, subpath, clues)
  }
  const file = source(target)
  if (file) return file
  const name = subpath.startsWith('#') ? subpath : path.posix.join(own.manifest.name ?? '', subpath)
  throw nodeError(
    conditions.includes('require') ? 'MODULE_NOT_FOUND' : 'ERR_MODULE_NOT_FOUND',
    `Cannot find module '${name}': package.json leads to "${target}", and there is no such file or source of one` +
      (path.extname(target) ? '' : ' (Node adds no extension here)'),
  )
}

/** With no `exports`, every file of a package can be imported. */
function legacyFile(own: OwnPackage, subpath: string, conditions: readonly string[]): string | undefined {
  const { main = 'index.js', type } = own.manifest
  if (subpath === '.') return entrySource(own, main, '.', entriesOf(own.manifest).get('.')!)
  const exact = exactSource(own, subpath)
  // An `import` of a CommonJS package is often compiled to `require`, which adds extensions.
  if (exact || (type === 'module' && !conditions.includes('require'))) return exact
  try {
    return createRequire(path.join(own.folder, 'package.json')).resolve(subpath)
  } catch {
    return exactSource(own, `${subpath}.js`) ?? exactSource(own, `${subpath}/index.js`)
  }
}

/** The file for a subpath such as `.` or `./a`. Throws what Node would, where `exports` does not lead to one. */
export function exportedFile(
  own: OwnPackage,
  subpath: string,
  conditions: readonly string[],
): string | undefined {
  const { exports, name } = own.manifest
  if (exports === undefined || exports === null) return legacyFile(own, subpath, conditions)
  const file = mappedFile(own, exportsBySubpath(exports), subpath, conditions)
  if (file) return file
  const way = conditions.includes('require') ? 'require' : 'import'
  throw nodeError(
    'ERR_PACKAGE_PATH_NOT_EXPORTED',
    `Package subpath '${subpath}' is not defined by "exports" of "${name}" for ${way} in Node`,
  )
}

/** The file or the package that `imports` gives for a name such as `#a`. */
export const importedFile = (
  own: OwnPackage,
  name: string,
  conditions: readonly string[],
): string | undefined => mappedFile(own, own.manifest.imports ?? {}, name, conditions)
