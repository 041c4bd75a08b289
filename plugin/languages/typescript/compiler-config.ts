import path from 'node:path'
import picomatch from 'picomatch'
import type { Glob } from '../../core/project/dependencies.ts'
import { ancestors, isFile, isFolder, isInside, relativePath, toPosix } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { readText } from '../../core/project/text-file.ts'
import { lineOf } from './find-comment.ts'
import { ts } from './ts-morph.cjs'

export interface CompilerConfig {
  options: ts.CompilerOptions
  /** The files that it was read from, or would have been had they existed. */
  files: Set<string>
  /** Declaration files that the tsconfig includes, which may declare globals. */
  ambient: Glob[]
  /** Whether a file among those is one that its `files`, `include` and `exclude` take. */
  includes(file: string): boolean
  fault?: Problem
}

/** Reading needs no particular output, so every project gets the most tolerant way to find modules. */
const FORCED: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Auto,
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  noEmit: true,
  skipLibCheck: true,
  libReplacement: false,
  composite: false,
  declaration: false,
  isolatedDeclarations: false,
  incremental: false,
  preserveSymlinks: false,
  // Otherwise the order of an inferred union depends on what the checker happened to see first.
  stableTypeOrdering: true,
}

type Parsed = ts.ParsedCommandLine & Pick<CompilerConfig, 'includes'>

/** Matches files as `include` and `exclude` do, in which a folder stands for all that it holds. */
function matcher(folder: string, specs: readonly string[] = []): (file: string) => boolean {
  const patterns = specs.map((spec) => relativePath(folder, path.resolve(folder, spec)))
  const isMatch = picomatch(patterns.flatMap((pattern) => (pattern ? [pattern, `${pattern}/**`] : '**')))
  return (file) => isMatch(relativePath(folder, file))
}

function parse(file: string, files: Set<string>): Parsed {
  const folder = path.dirname(file)
  const fileExists = (name: string): boolean => files.add(path.normalize(name)) && isFile(name)
  const readFile = (name: string): string | undefined => (fileExists(name) ? readText(name) : undefined)
  let [isIncluded, isExcluded] = [matcher(folder), matcher(folder)]
  // This learns the patterns, with `extends` worked out, and spares the compiler its walk of the folders.
  const readDirectory: ts.ParseConfigHost['readDirectory'] = (_, __, excludes, includes) => {
    ;[isIncluded, isExcluded] = [matcher(folder, includes), matcher(folder, excludes)]
    return []
  }
  const host = { useCaseSensitiveFileNames: true, readDirectory, fileExists, readFile }
  const { config = {} } = ts.readConfigFile(toPosix(file), readFile) as { config?: object }
  const parsed = ts.parseJsonConfigFileContent(config, host, toPosix(folder), undefined, toPosix(file))
  return {
    ...parsed,
    includes: (name) => parsed.fileNames.includes(toPosix(name)) || (isIncluded(name) && !isExcluded(name)),
  }
}

/** With a broken tsconfig, `paths` and the like go missing, and types with them. */
function syntaxFault(file: string): Problem | undefined {
  const { error } = ts.parseConfigFileTextToJson(toPosix(file), readText(file))
  if (!error) return undefined
  const message = `syntax error: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`
  const line = error.file ? lineOf(error.file, error.start ?? 0) : 1
  return new Problem(message, 'fix it, so that the compiler options can be read', { file, line })
}

const foldersOf = (parsed: ts.ParsedCommandLine): string[] => Object.keys(parsed.wildcardDirectories ?? {})

/** A tsconfig that only refers to others stands for the one of them that covers `folder`. */
function covering(parsed: Parsed, folder: string, files: Set<string>): Parsed {
  const covers = (config: ts.ParsedCommandLine): boolean =>
    foldersOf(config).some((at) => isInside(at, folder))
  if (covers(parsed)) return parsed
  const referenced = (parsed.projectReferences ?? []).map(({ path: to }) =>
    parse(isFolder(to) ? path.join(to, 'tsconfig.json') : to, files),
  )
  return referenced.find(covers) ?? parsed
}

function findTsconfig(project: Project, folder: string, files: Set<string>): string | undefined {
  const { tsconfig } = project.options
  if (tsconfig) {
    const file = path.resolve(project.root, tsconfig)
    if (isFile(file)) return file
    throw new Problem(`option "tsconfig" names no file: "${tsconfig}"`, 'its path starts at the project root')
  }
  return ancestors(folder)
    .flatMap((above) => [path.join(above, 'tsconfig.json'), path.join(above, 'jsconfig.json')])
    .find((file) => files.add(file) && isFile(file))
}

/** The compiler options for the files in `folder`. */
export function readCompilerConfig(project: Project, folder: string): CompilerConfig {
  const files = new Set<string>()
  const tsconfig = findTsconfig(project, folder, files)
  const defaults = { jsx: ts.JsxEmit.Preserve }
  if (!tsconfig) return { options: { ...defaults, ...FORCED }, files, ambient: [], includes: () => false }

  const parsed = covering(parse(tsconfig, files), folder, files)
  const { outDir, declarationDir } = parsed.options
  const ambient = foldersOf(parsed).map((included) => {
    const outputs = [outDir, declarationDir].flatMap((output) =>
      output && isInside(included, output) ? [relativePath(included, output)] : [],
    )
    const skipped = [...outputs.filter(Boolean), '**/dist', '**/.*'].map((name) => `!${name}/**`)
    return { folder: path.normalize(included), patterns: ['**/*.d.ts', ...skipped] }
  })
  for (const file of parsed.fileNames.filter((name) => name.endsWith('.d.ts')))
    ambient.push({ folder: path.dirname(file), patterns: [path.basename(file)] })
  return {
    options: { ...defaults, ...parsed.options, ...FORCED },
    files,
    ambient,
    includes: parsed.includes,
    fault: syntaxFault(tsconfig),
  }
}
