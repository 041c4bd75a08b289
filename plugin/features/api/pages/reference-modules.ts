// The modules that one reference covers, and the exports that its settings leave out.
import { realpathSync } from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import { expandGlob } from '../../../core/project/dependencies.ts'
import { relativePath, toPosix } from '../../../core/project/paths.ts'
import { Problem } from '../../../core/project/problem.ts'
import type { Work } from '../../../core/project/work.ts'
import { resolveModule, type Module } from '../../../languages/typescript/modules.ts'
import { isCode } from '../../../languages/typescript/package-entries.ts'
import type { ApiModule, ApiSymbol } from '../model.ts'
import { originalOf } from '../objects.ts'
import { isVisible } from '../selection.ts'
import { isCommented } from '../summary.ts'
import { loadModule } from '../typescript/load.ts'
import { publicModules } from './public-modules.ts'
import { lineOf, settingsFile, type ReferenceSettings } from './settings.ts'

export interface ReferenceModule extends Module {
  model: ApiModule
  /** Whether an export, or a member of a namespace, is in the reference. */
  shows(symbol: ApiSymbol): boolean
}

/** As in directives, `./` and `../` start at the file that holds the path, and anything else at the root. */
const startOf = ({ project }: Work, pattern: string): string =>
  /^\.\.?\//.test(pattern) ? path.dirname(settingsFile(project.siteRoot)) : project.root

function exclusionTest(work: Work, patterns: string[]): (file: string) => boolean {
  const tests = patterns.map((pattern) => {
    const matches = picomatch(pattern.replace(/^\.\//, ''), { dot: true })
    // `**` does not match `..`, and a file may lie above the root.
    return (file: string): boolean =>
      matches(pattern.startsWith('**') ? toPosix(file) : relativePath(startOf(work, pattern), file))
  })
  return (file) => tests.some((test) => test(file))
}

function modulesNamed(work: Work, name: string): Module[] {
  const file = settingsFile(work.project.siteRoot)
  try {
    if (!/[*{]/.test(name)) return [resolveModule(work, name, file)]
    const glob = { folder: startOf(work, name), patterns: [name] }
    work.watchGlob(glob.folder, glob.patterns)
    const files = expandGlob(glob).filter(isCode)
    if (files.length === 0)
      throw new Problem(
        `no source file matches "${name}"`,
        '"./" and "../" start at this file, and other paths at the project root',
      )
    return files.map((each) => resolveModule(work, realpathSync(each), file))
  } catch (error) {
    if (!(error instanceof Problem) || error.at) throw error
    throw new Problem(error.message, error.hint, { file, line: lineOf(file, name) })
  }
}

export async function referenceModules(work: Work, settings: ReferenceSettings): Promise<ReferenceModule[]> {
  const { project } = work
  const { excludeInternal = true, excludeExternals, excludeNotDocumented } = settings.typedoc ?? {}
  const isExcluded = exclusionTest(work, settings.exclude ?? [])
  const modules = (settings.modules?.flatMap((name) => modulesNamed(work, name)) ?? publicModules(work))
    .filter(({ file }, at, all) => all.findIndex((other) => other.file === file) === at)
    .filter(({ file }) => !isExcluded(file))
  if (modules.length === 0)
    throw new Problem('there is no module to document', 'list import names or source files under "modules"')

  const loaded: ReferenceModule[] = []
  for (const module of modules) {
    const model = await loadModule(work, module, settings.pages === 'symbol')
    function shows(symbol: ApiSymbol): boolean {
      const original = originalOf(model, symbol) ?? symbol
      const file = path.resolve(project.root, original.source?.file ?? module.file)
      return (
        isVisible(symbol, !excludeInternal) &&
        !isExcluded(file) &&
        (!excludeExternals || project.owns(file)) &&
        (!excludeNotDocumented || isCommented(original) || symbol.kind === 'namespace')
      )
    }
    loaded.push({ ...module, model, shows })
  }
  return loaded
}
