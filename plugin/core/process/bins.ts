// The project's own commands, and how a bin's file is started.
import { mkdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { binsOf, readManifest } from '../project/manifest.ts'
import { documentsWorkspace, fromRoot, packagesAround, unlessBroken } from '../project/monorepo.ts'
import { isFile } from '../project/paths.ts'
import type { Project, Service } from '../project/project.ts'
import { readTsconfig, sourceOf, type Tsconfig } from '../project/source-of.ts'
import { decodeText, readBytes } from '../project/text-file.ts'
import type { Work } from '../project/work.ts'
import { isScript, isTypeScript, typeScriptLoader } from './node-command.ts'
import { readShebang, type Shebang } from './shebang.ts'

/** The tsconfig of the project as a whole. */
export function projectTsconfig({ root, options }: Project): Tsconfig | undefined {
  return readTsconfig(root, options.tsconfig && path.resolve(root, options.tsconfig))
}

function packageBins(project: Project, folder: string, watch?: Work['watch']): [string, string][] {
  const absolute = (file: string): string => path.resolve(folder, file)
  watch?.(absolute('package.json'))
  const declared = Object.entries(binsOf(readManifest(folder)))
  if (declared.length === 0) return []
  const tsconfig = folder === project.root ? projectTsconfig(project) : readTsconfig(folder, undefined)
  for (const file of tsconfig?.files ?? [absolute('tsconfig.json')]) watch?.(file)
  // A source that is there is watched by the commands that run it.
  const exists = (file: string): boolean => isFile(file) || (watch?.(file), false)
  return declared.map(([name, file]) => [name, sourceOf(absolute(file), tsconfig, exists) ?? absolute(file)])
}

/** Each command asks for the bins, and a workspace may have hundreds of packages. */
function packagesWithBins(project: Project): Service & { get(): string[] } {
  let folders: string[] | undefined
  const hasBins = (folder: string): boolean =>
    unlessBroken(() => Object.keys(binsOf(readManifest(folder)))).length > 0
  return {
    get: () => (folders ??= documentsWorkspace(project) ? packagesAround(project).filter(hasBins) : []),
    fileChanged(file) {
      if (path.basename(file) === 'package.json') folders = undefined
    },
  }
}

/**
 * The project's own commands: name → the file that runs it, which is its source if it is built by tsc.
 * `watch` is told each file that could change the answer.
 */
export function projectBins(project: Project, watch?: Work['watch']): Map<string, string> {
  const { root, options } = project
  const around = project.service(packagesWithBins).get()
  return new Map([
    // One that is not built must not hide an installed command of the same name.
    ...around
      .flatMap((folder) => unlessBroken(() => packageBins(project, folder, watch)))
      .filter(([, file]) => isFile(file) || (watch?.(file), false)),
    ...packageBins(project, root, watch),
    ...Object.entries(options.commands?.bin ?? {}).map(
      ([name, file]) => [name, fromRoot(project, file)] as const,
    ),
  ])
}

/** The file of a workspace's command that `projectBins` leaves out because it is not built. */
export function unbuiltBin(project: Project, name: string): string | undefined {
  const around = project.service(packagesWithBins).get()
  const bins = around.flatMap((folder) => unlessBroken(() => packageBins(project, folder)))
  return bins.find(([each, file]) => each === name && !isFile(file))?.[1]
}

/** The program and arguments in a file's `#!` line, without `env`. */
export const interpreterOf = (file: string): string[] | undefined => readShebang(file)?.words

/** How to start a file. */
export interface Launch {
  command: string[]
  env: Shebang['env']
}

/** Programs that only make Node read TypeScript, which Lockstep's own loader does in their place. */
const TYPESCRIPT_RUNNER = /^(?:tsx|ts-node(?:-[\w-]+)?|esno|jiti|vite-node)$/
const TYPESCRIPT_FLAG = /^--experimental-(?:strip|transform)-types$/
const TYPESCRIPT_LOADER = /^(?:--import|--(?:experimental-)?loader|--require|-r)[= ](?:tsx|ts-node|jiti)\b/

function withoutTypeScriptFlags(flags: string[]): string[] {
  const loads = (index: number): boolean => TYPESCRIPT_LOADER.test(flags.slice(index, index + 2).join(' '))
  const isValue = (index: number): boolean =>
    index > 0 && !flags[index - 1]!.includes('=') && loads(index - 1)
  return flags.filter((flag, index) => !TYPESCRIPT_FLAG.test(flag) && !loads(index) && !isValue(index))
}

/** The arguments that Node needs before `file`, or nothing if its `#!` line names another interpreter. */
function nodeArgumentsFor(file: string): string[] | undefined {
  const words = interpreterOf(file) ?? (isScript(file) ? ['node'] : [])
  const [program = '', ...flags] =
    words[0] === 'npx' ? words.slice(words.findIndex((word, index) => index > 0 && word[0] !== '-')) : words
  const name = path.posix.basename(program)
  if (TYPESCRIPT_RUNNER.test(name)) {
    const forNode = flags.filter(
      (flag) => name === 'tsx' && flag.startsWith('--') && !/tsconfig|cache/.test(flag),
    )
    return [...typeScriptLoader(), ...forNode]
  }
  if (name !== 'node' && name !== 'nodejs') return undefined
  return isTypeScript(file) ? [...typeScriptLoader(), ...withoutTypeScriptFlags(flags)] : flags
}

/** Starts a bin's file as its `#!` line says, though it need not be executable yet. `link` leads to it. */
export function launchOf(file: string, link = file): Launch {
  const { words = [], env = {} } = readShebang(file) ?? {}
  const forNode = nodeArgumentsFor(file)
  return { command: [...(forNode ? [process.execPath, ...forNode] : words), link], env }
}

export const binCommand = (file: string): string[] => launchOf(file).command

/** Links `name` in `folder` to a bin's file, as npm does: a program takes its name from the path that starts it. */
export function linkBin(folder: string, name: string, file: string): string {
  const link = path.join(folder, path.basename(name))
  mkdirSync(folder, { recursive: true })
  try {
    symlinkSync(file, link)
    return link
  } catch {
    // Windows may refuse links. There npm starts the file itself too.
    return file
  }
}

/** Whether a script seems to run only if `process.argv[1]` is its own path, which through a link it is not. */
export function refusesLink(file: string): boolean {
  const text = isFile(file) ? decodeText(readBytes(file, Infinity)) : ''
  return text.includes('process.argv[1]') && /import\.meta|__filename/.test(text) && !/realpath/i.test(text)
}
