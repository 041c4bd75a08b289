// Parsed files are kept and shared; each piece of work gets its own program and checker.
// A checker's answers depend on what it was asked before, so this also keeps results reproducible.
import { realpathSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { expandGlob } from '../../core/project/dependencies.ts'
import { isFile, isFolder, toPosix, versionOf } from '../../core/project/paths.ts'
import type { Project, Service } from '../../core/project/project.ts'
import { decodeText, readBytes } from '../../core/project/text-file.ts'
import type { Work } from '../../core/project/work.ts'
import { isVueFile } from '../vue/names.ts'
import { parseComponent } from '../vue/virtual-script.ts'
import { readCompilerConfig, type CompilerConfig } from './compiler-config.ts'
import { declarationKey, declarationKeys } from './declaration-keys.ts'
import { projectModules } from './modules.ts'
import { pnpPackage } from './plug-and-play.ts'
import { Project as MorphProject, ts } from './ts-morph.cjs'
import type { Compilation, CompileRequest } from './workspace.ts'

/** Where ts-morph pretends that the standard library lies. */
const LIBRARY = '/node_modules/typescript/lib'
const library = new MorphProject({ useInMemoryFileSystem: true }).getModuleResolutionHost()
const isLibrary = (file: string): boolean => file.startsWith(`${LIBRARY}/lib.`)

function readFile(file: string): string | undefined {
  if (isLibrary(file)) return library.readFile(file)
  return isFile(file) ? decodeText(readBytes(file, Infinity)) : undefined
}

/** The same for every project of a process, and slower to parse than most. */
const libraryFiles = new Map<string, ts.SourceFile | undefined>()

function libraryFile(
  file: string,
  settings: ts.ScriptTarget | ts.CreateSourceFileOptions,
): ts.SourceFile | undefined {
  if (!libraryFiles.has(file)) {
    const text = readFile(file)
    libraryFiles.set(file, text === undefined ? undefined : ts.createSourceFile(file, text, settings))
  }
  return libraryFiles.get(file)
}

/** The disk as the compiler sees it. `watch` hears of all that it looks for, found or not. */
function watchedDisk(watch: (file: string) => void): ts.ModuleResolutionHost {
  const note = (file: string): void => void (file.startsWith(LIBRARY) || watch(file))
  return {
    fileExists: (file) => (note(file), isFile(file)),
    // A folder that exists matters only for the files that are then looked for in it.
    directoryExists: (folder) => isFolder(folder) || (note(folder), false),
    readFile: (file) => (note(file), readFile(file)),
    realpath: (file) => toPosix(realpathSync(file)),
  }
}

interface Resolution {
  resolvedModule: ts.ResolvedModuleFull | undefined
  lookedFor: Set<string>
}

/** For `Dial.vue` the compiler looks for `Dial.d.vue.ts`, so it is told that there is one. */
function resolveComponent(
  name: string,
  from: string,
  options: ts.CompilerOptions,
  disk: ts.ModuleResolutionHost,
): Resolution['resolvedModule'] {
  const real = (file: string): string => file.replace(/\.d\.vue\.ts$/, '.vue')
  const found = ts.resolveModuleName(name, from, options, {
    ...disk,
    fileExists: (file) => disk.fileExists(real(file)),
    realpath: (file) => disk.realpath!(real(file)),
  }).resolvedModule
  return found && { ...found, resolvedFileName: real(found.resolvedFileName), extension: ts.Extension.Ts }
}

function resolveModule(name: string, from: string, options: ts.CompilerOptions): Resolution {
  const lookedFor = new Set<string>()
  const disk = watchedDisk((file) => lookedFor.add(file))
  const find = (specifier: string, importer: string): Resolution['resolvedModule'] =>
    ts.resolveModuleName(specifier, importer, options, disk).resolvedModule
  const found = find(name, from) ?? resolveComponent(name, from, options, disk)
  if (found) return { resolvedModule: found, lookedFor }
  const mapped = pnpPackage(name, from, disk.fileExists).flatMap((at) => find(at.name, at.from) ?? [])
  return { resolvedModule: mapped.find(({ extension }) => /tsx?$/.test(extension)) ?? mapped[0], lookedFor }
}

interface Store extends Service {
  /** In the dev server, the last program of each module, for as long as its imports lead where they did. */
  programs: Map<string, { program: ts.Program; watched: Set<string> }>
  parse(file: string, settings: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined
  configIn(folder: string): CompilerConfig
  resolve(name: string, from: string, config: CompilerConfig): Resolution
}

function store(project: Project): Store {
  const parsed = new Map<string, { source: ts.SourceFile; version: string }>()
  const configs = new Map<string, CompilerConfig>()
  const resolutions = new Map<string, Resolution>()
  const programs: Store['programs'] = new Map()
  return {
    programs,
    parse(file, settings) {
      if (isLibrary(file)) return libraryFile(file, settings)
      // No watcher tells a build that a command, or the author, has written a file since it was parsed.
      const version = versionOf(file)
      if (parsed.get(file)?.version !== version) {
        const text = readFile(file)
        if (text === undefined) return undefined
        const source = (isVueFile(file) ? parseComponent : ts.createSourceFile)(file, text, settings)
        parsed.set(file, { source, version })
      }
      return parsed.get(file)!.source
    },
    configIn(folder) {
      if (!configs.has(folder)) configs.set(folder, readCompilerConfig(project, folder))
      return configs.get(folder)!
    },
    resolve(name, from, { options }) {
      const key = `${String(options.configFilePath)}\n${path.dirname(from)}\n${name}`
      if (!resolutions.has(key)) resolutions.set(key, resolveModule(name, from, options))
      return resolutions.get(key)!
    },
    fileChanged(file) {
      const wasEdited = parsed.delete(toPosix(file)) && isFile(file)
      if (file.endsWith('.json')) configs.clear()
      // Its "type" decides whether a file with no import is a module.
      if (path.basename(file) === 'package.json') parsed.clear()
      if (!file.endsWith('.json') && (wasEdited || file.endsWith('.md'))) return
      resolutions.clear()
      programs.clear()
    },
  }
}

function createHost(work: Work, config: CompilerConfig, texts: Map<string, string>): ts.CompilerHost {
  const { project } = work
  const { parse, configIn, resolve } = project.service(store)
  const modules = projectModules(work)
  const configsRead = new Set([config])
  const resolutionsUsed = new Set<Resolution>()
  const disk = watchedDisk(work.watch)

  function resolveImport(name: string, from: string): ts.ResolvedModuleWithFailedLookupLocations {
    const own = project.owns(from)
    const known = own ? modules.get(name) : undefined
    // In a monorepo, each package has its own `paths`.
    const local = own && !texts.has(from) ? configIn(path.dirname(from)) : config
    if (!configsRead.has(local)) for (const file of local.files) work.watch(file)
    configsRead.add(local)
    const specifier = known ? toPosix(known) : name
    const resolution = resolve(specifier, from, local)
    if (!resolutionsUsed.has(resolution)) for (const file of resolution.lookedFor) work.watch(file)
    resolutionsUsed.add(resolution)
    const { resolvedModule } = resolution
    // The compiler would not follow a JavaScript package into its own files.
    const isInternal = resolvedModule && (known !== undefined || name.startsWith('.'))
    return {
      resolvedModule: isInternal ? { ...resolvedModule, isExternalLibraryImport: false } : resolvedModule,
    }
  }

  return {
    ...disk,
    fileExists: (file) => texts.has(file) || disk.fileExists(file),
    // Comments in TypeScript files are read from the text, by a parser that knows code fences.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getSourceFile(file, settings) {
      if (texts.has(file)) return ts.createSourceFile(file, texts.get(file)!, settings, true)
      if (!isLibrary(file)) work.watch(file)
      return parse(file, settings)
    },
    resolveModuleNameLiterals: (names, from) => names.map(({ text }) => resolveImport(text, from)),
    resolveTypeReferenceDirectiveReferences: (references, from, redirected, options) =>
      references.map((reference) => {
        const name = typeof reference === 'string' ? reference : reference.fileName
        const found = ts.resolveTypeReferenceDirective(name, from, options, disk, redirected)
        if (found.resolvedTypeReferenceDirective) return found
        const mapped = pnpPackage(name, from, disk.fileExists)
          .map((at) => ts.resolveTypeReferenceDirective(at.name, at.from, options, disk, redirected))
          .find(({ resolvedTypeReferenceDirective }) => resolvedTypeReferenceDirective)
        return mapped ?? found
      }),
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
  const options = { ...config.options, ...request.options, allowNonTsExtensions: true }
  let program = createProgram(work, config, texts, { rootNames, options })
  // Node's types take longer to parse than most libraries, so they load only for code that uses them.
  if (
    !options.types &&
    program.getSourceFiles().some((file) => !isLibrary(file.fileName) && usesNode(file))
  ) {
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
