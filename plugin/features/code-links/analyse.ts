// The one program that holds every fence to be linked. This is loaded only when there is one.
import path from 'node:path'
import { projectModules } from '../../languages/typescript/modules.ts'
import { compile } from '../../languages/typescript/workspace.ts'
import type { Work } from '../../core/project/work.ts'
import { isEsmSource, wrongImports } from './checks/imports.ts'
import { excerptMistakes, excerptUses } from './excerpt-uses.ts'
import { fenceFiles, isFenceFile, parseFence, type FenceFile, type ParsedFence } from './fence-files.ts'
import { freeNameImports } from './free-names.ts'
import { nameFinder } from './name-uses.ts'
import type { Fence, FenceUses, NameUse, Unit, UnitUses } from './units.ts'

export interface Analysis {
  uses: UnitUses[]
  /** The text of each TypeScript file that was read, by its path from the project's root. */
  sources: Map<string, string>
}

/** Code nested or chained too deeply for the checker's stack is left plain. */
function orNone<T>(compute: () => T[]): T[] {
  try {
    return compute()
  } catch (error) {
    if (error instanceof RangeError) return []
    throw error
  }
}

export async function analyse(work: Work, units: Unit[]): Promise<Analysis> {
  const { root } = work.project
  const isVue = ({ extension }: Fence): boolean => extension === '.vue'
  const hasVue = units.some((unit) => unit.kind !== 'excerpt' && unit.fences.some(isVue))
  const vue = hasVue ? await import('./vue-fence.ts') : undefined
  const parse = (fence: Fence): ParsedFence => (isVue(fence) ? vue!.parseVueFence(fence) : parseFence(fence))
  const parsed = units.map((unit) => (unit.kind === 'excerpt' ? [] : orNone(() => unit.fences.map(parse))))
  // A guide's fence that imports says what it uses. An example in a comment often leaves out its own module.
  const mayAssume = (unit: Unit, fence: ParsedFence): boolean => unit.kind === 'comment' || !fence.hasImport
  const freeNames = units.map((unit, index) => {
    const free = new Set(parsed[index]!.flatMap((fence) => (mayAssume(unit, fence) ? [...fence.free] : [])))
    const names = unit.kind === 'excerpt' ? [] : unit.freeNames.filter(({ name }) => free.has(name))
    return new Map(names.map((name) => [name.name, name]))
  })
  const importOf = await freeNameImports(
    work,
    freeNames.flatMap((names) => [...names.values()]),
  )
  const files = units.map((unit, index) =>
    fenceFiles(root, index, parsed[index]!, (name, fence) => {
      const known = mayAssume(unit, fence) ? freeNames[index]!.get(name) : undefined
      return known && importOf(known)
    }),
  )

  const compilation = await compile(work, {
    texts: new Map(files.flat().map(({ file, text }) => [file, text])),
    files: units.flatMap((unit) => (unit.kind === 'excerpt' ? path.resolve(root, unit.file) : [])),
    near: [...projectModules(work).values()][0] ?? path.join(root, 'package.json'),
  })
  const { sourceFile, program, isLibrary } = compilation
  const find = nameFinder(compilation)
  const isEsm = (file: string): boolean => isEsmSource(work, file)
  function readFence(
    unit: Unit,
    { toFence = (at) => at }: ParsedFence,
    { file, text, offset }: FenceFile,
  ): FenceUses {
    const source = sourceFile(file)!
    const names = orNone(() => find(source, offset, text.length, unit.documented))
    return {
      names: names.flatMap(([start, end, keys]): NameUse[] => {
        const at = toFence(start)
        return at === undefined ? [] : [[at, at + end - start, keys]]
      }),
      mistakes: wrongImports(compilation, source, unit.modules, isEsm)
        .filter(({ start }) => start >= offset)
        .map((mistake) => ({ ...mistake, start: mistake.start - offset })),
    }
  }
  const uses = units.map((unit, index): UnitUses => {
    if (unit.kind !== 'excerpt')
      return files[index]!.map((file, at) => readFence(unit, parsed[index]![at]!, file))
    const source = sourceFile(path.resolve(root, unit.file))
    if (!source) return []
    const mistakes = excerptMistakes(unit, source, wrongImports(compilation, source, unit.modules, isEsm))
    return [{ names: orNone(() => excerptUses(unit, source, find)), mistakes }]
  })
  const sources = program
    .getSourceFiles()
    .filter(
      (source) => /\.[cm]?tsx?$/.test(source.fileName) && !isLibrary(source) && !isFenceFile(source.fileName),
    )
  return {
    uses,
    sources: new Map(sources.map(({ fileName, text }) => [work.project.relative(fileName), text])),
  }
}
