import path from 'node:path'
import { resolveModule } from '../../languages/typescript/modules.ts'
import { compile } from '../../languages/typescript/workspace.ts'
import { toPosix } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import { decodeText, readBytes } from '../../core/project/text-file.ts'
import type { Work } from '../../core/project/work.ts'
import { ts } from '../../languages/typescript/ts-morph.cjs'
import type { FreeName } from './units.ts'

function fileOf(work: Work, module: string): string | undefined {
  try {
    return resolveModule(work, module, path.join(work.project.root, 'package.json')).file
  } catch (error) {
    // A site's own directive may give its objects a module that is no file.
    if (error instanceof Problem) return undefined
    throw error
  }
}

const MAY_EXPORT_DEFAULT =
  /\b(?:export|as)\s+default\b|[{,]\s*default\s*[,}]|\bexport\s*=|\bmodule\.exports\b/

const hasNoDefault = (file: string | undefined): boolean =>
  file !== undefined && !MAY_EXPORT_DEFAULT.test(decodeText(readBytes(file, Infinity)))

/**
 * Gives a function that writes the import of a free name, or nothing if the name is a global's.
 * The fences' text depends on the answer, so where a name could be a global or a default export, that takes a program of its own.
 */
export async function freeNameImports(
  work: Work,
  names: FreeName[],
): Promise<(name: FreeName) => string | undefined> {
  if (names.length === 0) return () => undefined
  const modules = new Set(names.map(({ module }) => module))
  const files = new Map([...modules].map((module) => [module, fileOf(work, module)]))
  if (names.every(({ isLocal }) => isLocal) && [...files.values()].every(hasNoDefault))
    return ({ name, module }) => `import { ${name} } from ${JSON.stringify(toPosix(files.get(module)!))};`
  // Node's globals are loaded only for a program that mentions one.
  const mentions = `export {}; [${[...new Set(names.map(({ name }) => name))]}]`
  const { checker, sourceFile } = await compile(work, {
    texts: new Map([[path.join(work.project.root, '__fence_globals.ts'), mentions]]),
    files: [...files.values()].filter((file) => file !== undefined),
  })
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace

  return ({ name, module, isLocal }) => {
    const file = files.get(module)
    const source = file && sourceFile(file)
    if (!source || (!isLocal && checker.resolveName(name, undefined, meaning, false))) return undefined
    const from = JSON.stringify(toPosix(file))
    const exports = (source as { symbol?: ts.Symbol }).symbol?.exports
    // A default export also goes by the name that it was declared with.
    const main =
      exports?.get(ts.InternalSymbolName.Default) ?? exports?.get(ts.InternalSymbolName.ExportEquals)
    const target = main && (main.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(main) : main)
    const isDefault = target?.declarations?.some((node) => ts.getNameOfDeclaration(node)?.getText() === name)
    return isDefault ? `import ${name} from ${from};` : `import { ${name} } from ${from};`
  }
}
