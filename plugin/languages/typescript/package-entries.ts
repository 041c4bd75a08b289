// What a package.json exports, and the files to read for each export.
import path from 'node:path'
import type { Manifest } from '../../core/project/manifest.ts'
import { isFile, isInside, relativePath } from '../../core/project/paths.ts'
import { sourceOf, type Tsconfig } from '../../core/project/source-of.ts'
import { isVueFile } from '../vue/names.ts'
import { exportsBySubpath, matchSubpath } from './package-targets.ts'

const SOURCES = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs']
const DECLARATIONS = ['.d.ts', '.d.mts', '.d.cts']
const BUILD_FOLDER = /^(?:dist|build|lib|out|output|types|typings|esm?\d*|[cm]js|umd|commonjs|module)$/
const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/

export const isCode = (file: string): boolean => EXTENSION.test(file)
export const isDeclaration = (file: string): boolean => /\.d\.[cm]?ts$/.test(file)
export const stemOf = (file: string): string => file.replace(EXTENSION, '')

/** The extension of the file that a compiler makes from a source. */
export const builtExtension = (source: string): string => `.${/\.([cm])[jt]s$/.exec(source)?.[1] ?? ''}js`

/** Says whether a file exists, and remembers that the answer was used. */
export type Probe = (file: string) => boolean

/** The paths under nested conditions, those that a compiler would take first. */
function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  if (typeof value !== 'object' || value === null) return []
  if (Array.isArray(value)) return value.flatMap(targetsOf)
  const isUsual = ([condition]: [string, unknown]): number =>
    Number(['types', 'import', 'default'].includes(condition))
  return Object.entries(value)
    .sort((a, b) => isUsual(b) - isUsual(a))
    .flatMap(([, target]) => targetsOf(target))
}

/** Subpath, such as `.` or `./extra/*` → the files that the manifest names for it. */
export function entriesOf(manifest: Manifest): Map<string, string[]> {
  const { exports, source, types, typings, module, main } = manifest
  const bySubpath = Object.entries(exportsBySubpath(exports))
  const entries = new Map(bySubpath.map(([subpath, value]) => [subpath, targetsOf(value)]))
  if (entries.has('.'))
    entries.get('.')!.push(...targetsOf([types, typings, source, module, main, exports ? [] : 'index.js']))
  return entries
}

/** The entry that serves `subpath`, as Node chooses it: the exact one, else the pattern with the longest start. */
export function entryFor(
  entries: Map<string, string[]>,
  subpath: string,
): { pattern: string; targets: string[] } | undefined {
  const match = matchSubpath([...entries.keys()], subpath)
  if (!match) return undefined
  const targets = entries.get(match.key)!.map((target) => target.replaceAll('*', () => match.value ?? '*'))
  return { pattern: match.key, targets }
}

/** The files that `stem` may stand for in an import. */
export const filesAt = (stem: string, extensions = [...SOURCES, ...DECLARATIONS]): string[] =>
  [stem, path.join(stem, 'index')].flatMap((base) => extensions.map((extension) => base + extension))

/** The best file for the types of a published entry: its declarations, else its code. */
export function publishedFile(folder: string, targets: string[], exists: Probe): string | undefined {
  const files = targets.map((target) => path.resolve(folder, target))
  const typed = files.flatMap((file) => {
    if (/\.[cm]?tsx?$/.test(file) || isVueFile(file)) return [file]
    const flavour = /\.([cm])js$/.exec(file)?.[1] ?? ''
    return [`${stemOf(file)}.d.${flavour}ts`, ...filesAt(stemOf(file), ['.ts', '.d.ts'])]
  })
  return [...typed, ...files.flatMap((file) => (isCode(file) ? [file] : filesAt(file)))].find(exists)
}

/** `dist/esm/a/b.js` → `esm/a/b` and `a/b`: where it may lie under a source folder. */
export function unbuiltStems(target: string): string[] {
  const parts = stemOf(path.posix.normalize(target)).split('/')
  const stems = [parts.join('/')]
  while (parts.length > 1 && BUILD_FOLDER.test(parts[0]!)) {
    parts.shift()
    stems.push(parts.join('/'))
  }
  return stems
}

/** Where to look for the sources of one of the project's own packages. */
export interface PackageFiles {
  folder: string
  tsconfig: Tsconfig | undefined
  exists: Probe
}

/** Whether a file lies where only a build writes. Folders such as `lib` may hold either kind. */
export const isUnderBuild = (folder: string, file: string): boolean =>
  /^(?:dist|build|out|output)\//.test(relativePath(folder, file))

/** The source of one file among many that a pattern exports, which keeps its name when it is built. */
export function patternSource(
  { folder, tsconfig, exists }: PackageFiles,
  target: string,
): string | undefined {
  const built = path.resolve(folder, target)
  const [own = '', ...unbuilt] = unbuiltStems(target)
  const mayBeSource = !isUnderBuild(folder, built) && isFile(built)
  const roots = [
    tsconfig?.config.compilerOptions?.rootDir ?? 'src',
    'src',
    'source',
    ...(mayBeSource ? [] : ['lib', '.']),
  ]
  const places = [
    ...unbuilt.flatMap((stem) => roots.map((root) => path.resolve(folder, root, stem))),
    path.resolve(folder, own),
  ].flatMap((stem) => (mayBeSource ? SOURCES.slice(0, 4) : SOURCES).map((extension) => stem + extension))
  return sourceOf(built, tsconfig, exists) ?? places.find(exists)
}

/**
 * The source of one of the project's own entries, whether or not it has been built.
 * With no `subpath`, only the names of its targets are gone by.
 */
export function sourceFile(
  { folder, tsconfig, exists }: PackageFiles,
  subpath: string | undefined,
  targets: string[],
): string | undefined {
  const files = targets.map((target) => path.resolve(folder, target))
  const written = files.find((file) => /\.[cm]?tsx?$/.test(file) && !isDeclaration(file) && exists(file))
  const compiled = files.map((file) => sourceOf(file, tsconfig, exists)).find(Boolean)
  if (written ?? compiled) return written ?? compiled

  const under = (roots: string[], stems: string[], extensions: string[]): string[] =>
    stems.flatMap((stem) => roots.flatMap((root) => filesAt(path.join(folder, root, stem), extensions)))
  const isBuilt = (file: string): boolean => isUnderBuild(folder, file) || !isFile(file)
  const stems = targets.flatMap(unbuiltStems)
  const typeScript = SOURCES.slice(0, 4)
  const inSource = files.some((file) => isInside(path.join(folder, 'src'), file) && isFile(file))
  const guesses = [
    ...under(['src', 'source', 'lib', '.'], stems, typeScript),
    // A bundler names its output freely, so the subpath is the only clue left.
    ...(files.every(isBuilt) && !inSource
      ? [
          ...under(['src', 'source', 'lib'], stems, SOURCES.slice(4)),
          ...under(
            ['src', 'source', 'lib', '.'],
            subpath ? [subpath === '.' ? 'index' : subpath] : [],
            SOURCES,
          ),
          ...(subpath === '.' ? under(['src'], ['main', 'mod'], SOURCES) : []),
        ]
      : []),
  ]
  return guesses.find(exists) ?? publishedFile(folder, targets, exists)
}
