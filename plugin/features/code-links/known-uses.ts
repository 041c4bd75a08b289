// What the checker found in each unit. All units read much the same files, so they share one list of those
// and one cache entry: a list for each would cost more than the checking does.
import { compilerJob } from '../../languages/typescript/compiler-thread.ts'
import { compilerSettings } from '../../languages/typescript/workspace.ts'
import {
  addDependencies,
  dependsOn,
  editedSince,
  noDependencies,
  type Dependencies,
} from '../../core/project/dependencies.ts'
import { digest } from '../../core/project/digest.ts'
import { diskCache } from '../../core/project/disk-cache.ts'
import { isFile } from '../../core/project/paths.ts'
import type { Project } from '../../core/project/project.ts'
import { decodeText, readBytes } from '../../core/project/text-file.ts'
import { noUsage, readingTime, startWork, type Work } from '../../core/project/work.ts'
import type * as Analyser from './analyse.ts'
import type { Unit, UnitUses } from './units.ts'

const analyse = compilerJob<typeof Analyser.analyse>('plugin/features/code-links/analyse.ts', 'analyse')

interface Known {
  /** By the digest of a unit. */
  uses: Map<string, UnitUses>
  dependencies: Dependencies
  /** The TypeScript files that were read, from the project's root, with the digest of all but their doc comments. */
  code: Map<string, string>
}

interface Stored {
  uses: [string, UnitUses][]
  code: [string, string][]
}

const codeDigest = (text: string): string => digest(text.replace(/^[ \t]*\/\*\*[^]*?\*\/\s*/gm, ''))

function knownUses(project: Project): { get(): Known; fileChanged(file: string): void } {
  let known: Known | undefined
  function load(): Known {
    const stored = project.service(diskCache).read(cacheKey(project))
    const { uses = [], code = [] } = (stored?.value ?? {}) as Partial<Stored>
    return {
      uses: new Map(uses),
      code: new Map(code),
      dependencies: stored?.dependencies ?? noDependencies(),
    }
  }
  return {
    get: () => (known ??= load()),
    fileChanged(file) {
      if (!known || !dependsOn(known.dependencies, file)) return
      // An edit to a comment, the usual one while writing docs, cannot change what a name means.
      const before = isFile(file) ? known.code.get(project.relative(file)) : undefined
      if (!before || before !== codeDigest(decodeText(readBytes(file, Infinity)))) known = undefined
    },
  }
}

const cacheKey = (project: Project): unknown => ['code-links', compilerSettings(startWork(project))]

function store(project: Project, { uses, code, dependencies }: Known): void {
  const stored: Stored = { uses: [...uses], code: [...code] }
  project.service(diskCache).write(cacheKey(project), stored, dependencies)
}

/** Adds the `missing` units to what is known, and drops those that are no longer `wanted`. */
async function learn(
  project: Project,
  known: Known,
  missing: Map<string, Unit>,
  wanted: string[],
): Promise<void> {
  const started = readingTime(project)
  const usage = noUsage()
  const { uses, sources } = await analyse(startWork(project, usage), [...missing.values()])

  const found = new Map([...missing.keys()].map((key, index) => [key, uses[index]!]))
  known.uses = new Map(wanted.map((key) => [key, found.get(key) ?? known.uses.get(key)!]))
  for (const [file, text] of sources) if (!known.code.has(file)) known.code.set(file, codeDigest(text))
  const { dependencies } = known
  addDependencies(dependencies, usage.dependencies)
  dependencies.globs = [...new Map(dependencies.globs.map((glob) => [digest(glob), glob])).values()]
  if (!editedSince(dependencies, started)) store(project, known)
}

/** The names that each unit uses. Only those that no earlier run has seen go to the checker, all in one program. */
export async function usesOf(work: Work, units: Unit[]): Promise<UnitUses[]> {
  const known = work.project.service(knownUses).get()
  const keys = units.map((unit) => digest(unit))
  const missing = new Map(
    keys.flatMap((key, index) => (known.uses.has(key) ? [] : [[key, units[index]!] as const])),
  )
  if (missing.size > 0) await learn(work.project, known, missing, keys)

  for (const file of known.dependencies.files) work.watch(file)
  for (const { folder, patterns } of known.dependencies.globs) work.watchGlob(folder, patterns)
  return keys.map((key) => known.uses.get(key)!)
}
