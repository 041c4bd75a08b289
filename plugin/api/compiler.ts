// Parsed files are kept and shared; each piece of work gets its own program and checker.
// A checker's answers depend on what it was asked before, so this also keeps results reproducible.
import { realpathSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { Project as MorphProject, ts } from 'ts-morph'
import { expandGlob } from '../project/dependencies.ts'
import { isFile, isFolder, toPosix } from '../project/paths.ts'
import type { Project, Service } from '../project/project.ts'
import { decodeText, readBytes } from '../project/text-file.ts'
import type { Work } from '../project/work.ts'
import { readCompilerConfig, type CompilerConfig } from './compiler-config.ts'
import { declarationKey, declarationKeys } from './declaration-keys.ts'
import { projectModules } from './modules.ts'
import type { Compilation, CompileRequest } from './workspace.ts'

/** Where ts-morph pretends that the standard library lies. */
const LIBRARY = '/node_modules/typescript/lib'
const library = new MorphProject({ useInMemoryFileSystem: true }).getModuleResolutionHost()
const isLibrary = (file: string): boolean => file.startsWith(`${LIBRARY}/lib.`)

function readFile(file: string): string | undefined {
  if (isLibrary(file)) return library.readFile(file)
  return isFile(file) ? decodeText(readBytes(file, Infinity)) : undefined
}

const disk: ts.ModuleResolutionHost = {
  fileExists: isFile,
  directoryExists: isFolder,
  readFile,
  realpath: (file) => toPosix(realpathSync(file)),
}

interface Store extends Service {
  parsed: Map<string, ts.SourceFile>
  /** In the dev server, the last program of each module, for as long as its imports lead where they did. */
  programs: Map<string, { program: ts.Program; watched: Set<string> }>
  configIn(folder: string): CompilerConfig
  resolve(name: string, from: string, config: CompilerConfig): Resolution
}

/** The compiler also returns where it looked, though its types do not say so. */
type Resolution = ts.ResolvedModuleWithFailedLookupLocations & {
  failedLookupLocations?: string[]
  affectingLocations?: string[]
}

function store(project: Project): Store {
  const parsed = new Map<string, ts.SourceFile>()
  const configs = new Map<string, CompilerConfig>()
  const resolutions = new Map<string, Resolution>()
  const programs: Store['programs'] = new Map()
  return {
    parsed,
    programs,
    configIn(folder) {
      if (!configs.has(folder)) configs.set(folder, readCompilerConfig(project, folder))
      return configs.get(folder)!
    },
    resolve(name, from, { options }) {
      const key = `${String(options.configFilePath)}\n${path.dirname(from)}\n${name}`
      if (!resolutions.has(key)) resolutions.set(key, ts.resolveModuleName(name, from, options, disk))
      return resolutions.get(key)!
    },
    fileChanged(file) {
      const wasEdited = parsed.delete(toPosix(file)) && isFile(file)
      if (file.endsWith('.json')) configs.clear()
      if (!file.endsWith('.json') && (wasEdited || file.endsWith('.md'))) return
      resolutions.clear()
      programs.clear()
    },
  }
}

function createHost(work: Work, config: CompilerConfig, texts: Map<string, string>): ts.CompilerHost {
  const { project } = work
  const { parsed, configIn, resolve } = project.service(store)
  const modules = projectModules(work)
  const configsRead = new Set([config])

  function resolveImport(name: string, from: string): ts.ResolvedModuleWithFailedLookupLocations {
    const own = project.owns(from)
    const known = own ? modules.get(name) : undefined
    // In a monorepo, each package has its own `paths`.
    const local = own && !texts.has(from) ? configIn(path.dirname(from)) : config
    if (!configsRead.has(local)) for (const file of local.files) work.watch(file)
    configsRead.add(local)
    const specifier = known ? toPosix(known) : name
    const { resolvedModule, failedLookupLocations, affectingLocations } = resolve(specifier, from, local)
    for (const file of affectingLocations ?? []) work.watch(file)
    for (const file of failedLookupLocations ?? [])
      if (file.includes('/node_modules/') ? !resolvedModule && file.endsWith('/package.json') : true)
        work.watch(file)
    // The compiler would not follow a JavaScript package into its own files.
    const isInternal = resolvedModule && (known !== undefined || name.startsWith('.'))
    return {
      resolvedModule: isInternal ? { ...resolvedModule, isExternalLibraryImport: false } : resolvedModule,
    }
  }

  return {
    ...disk,
    fileExists: (file) => texts.has(file) || isFile(file),
    // Comments in TypeScript files are read from the text, by a parser that knows code fences.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getSourceFile(file, settings) {
      if (texts.has(file)) return ts.createSourceFile(file, texts.get(file)!, settings, true)
      if (!isLibrary(file)) work.watch(file)
      if (!parsed.has(file)) {
        const text = readFile(file)
        if (text !== undefined) parsed.set(file, ts.createSourceFile(file, text, settings))
      }
      return parsed.get(file)
    },
    resolveModuleNameLiterals: (names, from) => names.map(({ text }) => resolveImport(text, from)),
    getDefaultLibFileName: (options) => `${LIBRARY}/${ts.getDefaultLibFileName(options)}`,
    getDefaultLibLocation: () => LIBRARY,
    getCurrentDirectory: () => toPosix(project.root),
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile() {},
  }
}

/** Given the last program, the compiler follows the imports of edited files alone. */
function createProgram(
  work: Work,
  config: CompilerConfig,
  texts: Map<string, string>,
  { rootNames, options }: Pick<ts.CreateProgramOptions, 'rootNames' | 'options'>,
): ts.Program {
  if (work.project.mode !== 'dev' || texts.size > 0)
    return ts.createProgram({ rootNames, options, host: createHost(work, config, texts) })
  const { programs } = work.project.service(store)
  const key = JSON.stringify([rootNames, options])
  const { program: oldProgram, watched = new Set<string>() } = programs.get(key) ?? {}
  const host = createHost({ ...work, watch: (file) => void watched.add(file) }, config, texts)
  const program = ts.createProgram({ rootNames, options, host, oldProgram })
  for (const file of watched) work.watch(file)
  programs.set(key, { program, watched })
  return program
}

const NODE_GLOBALS = ['process', 'Buffer', 'NodeJS', '__dirname', '__filename', 'require']

function usesNode(file: ts.SourceFile): boolean {
  const { identifiers, imports } = file as { identifiers?: Map<string, string>; imports?: { text: string }[] }
  return NODE_GLOBALS.some((name) => identifiers?.has(name)) || !!imports?.some(({ text }) => isBuiltin(text))
}

function ambientFiles(work: Work, { ambient, includes }: CompilerConfig): string[] {
  for (const { folder, patterns } of ambient) work.watchGlob(folder, patterns)
  return ambient
    .flatMap(expandGlob)
    .filter(includes)
    .filter((file) => {
      const text = readFile(file) ?? ''
      return /^\s*declare (?:global|module)\b/m.test(text) || !/^(?:import|export)\b/m.test(text)
    })
}

/** See `compile` in workspace.ts, which loads this. */
export function createCompilation(work: Work, request: CompileRequest): Compilation {
  const { project } = work
  const { files = [], texts: given = new Map<string, string>() } = request
  const near = request.near ?? files[0] ?? [...projectModules(work).values()][0]
  const isOwn = near !== undefined && project.owns(near)
  const config = project.service(store).configIn(isOwn ? path.dirname(near) : project.root)
  for (const file of config.files) work.watch(file)

  const texts = new Map([...given].map(([file, text]) => [toPosix(file), text]))
  const rootNames = [...files, ...texts.keys(), ...ambientFiles(work, config)].map((file) => toPosix(file))
  const options = { ...config.options, ...request.options }
  let program = createProgram(work, config, texts, { rootNames, options })
  // Node's types take longer to parse than most libraries, so they load only for code that uses them.
  if (
    !options.types &&
    program.getSourceFiles().some((file) => !isLibrary(file.fileName) && usesNode(file))
  ) {
    work.watch('node_modules/@types/node/package.json')
    program = createProgram(work, config, texts, { rootNames, options: { ...options, types: ['node'] } })
  }

  const checker = program.getTypeChecker()
  return {
    ts,
    program,
    checker,
    configFault: config.fault,
    sourceFile: (file) => program.getSourceFile(toPosix(file)),
    isLibrary: (node) => isLibrary(node.getSourceFile().fileName),
    declarationKey: (node) => declarationKey(project, node),
    declarationKeys: (symbol, asType) => declarationKeys(project, checker, symbol, asType),
  }
}
