import path from 'node:path'
import { getTsconfig, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig'
import { isFile, isInside, relativePath } from './paths.ts'
import { Problem, messageOf } from './problem.ts'
import { readText } from './text-file.ts'

export interface Tsconfig {
  path: string
  config: TsConfigJsonResolved
  /** It and those that it extends. */
  files: string[]
}

/** get-tsconfig reads UTF-8 alone, but looks in its cache first. */
class DecodingCache extends Map<string, string> {
  readonly files: string[] = []

  override get(key: string): string | undefined {
    const file = /^readFileSync:(.+):utf8$/s.exec(key)?.[1]
    if (file) this.files.push(path.resolve(file))
    return file && isFile(file) ? readText(file) : super.get(key)
  }
}

/** The given tsconfig or the one nearest to `folder`, read without loading TypeScript. */
export function readTsconfig(folder: string, file?: string): Tsconfig | undefined {
  if (file && !isFile(file))
    throw new Problem(
      `option "tsconfig" names no file: "${relativePath(folder, file)}"`,
      'it starts at the project root',
    )
  const cache = new DecodingCache()
  try {
    const found = file
      ? { path: file, config: parseTsconfig(file, cache) }
      : getTsconfig(folder, undefined, cache)
    return found ? { ...found, files: cache.files } : undefined
  } catch (error) {
    if (!file) return undefined
    throw new Problem(`cannot read the tsconfig: ${messageOf(error)}`, 'check the "tsconfig" option')
  }
}

const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs']

/** The source file that a file under tsconfig's `outDir` is built from, whether or not it has been built. */
export function sourceOf(built: string, tsconfig: Tsconfig | undefined, exists = isFile): string | undefined {
  if (!tsconfig) return undefined
  const folder = path.dirname(tsconfig.path)
  const { compilerOptions: { outDir, declarationDir, rootDir } = {}, include = [] } = tsconfig.config
  const output = [declarationDir, outDir]
    .flatMap((name) => (name ? [path.resolve(folder, name)] : []))
    .find((candidate) => isInside(candidate, built))
  if (!output) return undefined

  const stem = path.relative(output, built).replace(/(\.d)?\.[cm]?[jt]sx?$/, '')
  // With no rootDir, TypeScript takes the folder that all its inputs share.
  const roots = rootDir
    ? [rootDir]
    : [...include.map((pattern) => pattern.replace(/\/?\*.*$/, '')), 'src', '.']
  return roots
    .flatMap((root) => SOURCE_EXTENSIONS.map((extension) => path.resolve(folder, root, stem + extension)))
    .find((candidate) => !isInside(output, candidate) && exists(candidate))
}
