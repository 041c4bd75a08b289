// The door to TypeScript. Importing this file costs nothing: the compiler loads at the first `compile`.
import path from 'node:path'
import type { Problem } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import { projectModules } from './modules.ts'
import type { ts } from './ts-morph.cjs'

export interface CompileRequest {
  /** Absolute paths of files on disk to start from. */
  files?: string[]
  /** Absolute path → text of files that exist only in this program. Their imports start at that path. */
  texts?: Map<string, string>
  /** The file whose nearest tsconfig applies: by default the first of `files`, else the project's first module. */
  near?: string
  /** Laid over the tsconfig's. They must not change how files parse, since parsed files are shared. */
  options?: ts.CompilerOptions
}

export interface Compilation {
  ts: typeof ts
  program: ts.Program
  checker: ts.TypeChecker
  /** A syntax error in the tsconfig, of which the program has what could be made out. */
  configFault: Problem | undefined
  sourceFile(file: string): ts.SourceFile | undefined
  /** Whether a node belongs to TypeScript's standard library. */
  isLibrary(node: ts.Node): boolean
  /** A stable name for a declaration, as in `DocObject.declarations`; nothing for a local. */
  declarationKey(declaration: ts.Node): string | undefined
  /** The same for a symbol, through imports. Of `const Id` and `type Id`, the type is first if `asType`. */
  declarationKeys(symbol: ts.Symbol, asType?: boolean): string[]
}

/** All that the compiler's answers depend on besides files. It belongs in the key of each cached one. */
export function compilerSettings(work: Work): unknown {
  const { project } = work
  const modules = [...projectModules(work)].map(([name, file]) => [name, project.relative(file)])
  const { tsconfig } = project.options
  return [modules, tsconfig && project.relative(path.resolve(project.root, tsconfig)), process.versions.pnp]
}

/**
 * A program in which the project's import names lead to their sources. It shares parsed files with every
 * other program of the project, and makes `work` watch all that it read.
 */
export async function compile(work: Work, request: CompileRequest): Promise<Compilation> {
  const { createCompilation } = await import('./compiler.ts')
  return createCompilation(work, request)
}
