// One program that holds both releases, so that one checker knows the types of both.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Compilation } from '../../../languages/typescript/workspace.ts'

interface Resolutions {
  getResolvedModuleFromModuleSpecifier(
    specifier: ts.StringLiteralLike,
    from: ts.SourceFile,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined
}

/** Each import leads where it did in its own release, under that release's tsconfig and `modules`. */
export function jointProgram(before: Compilation, after: Compilation): ts.Program {
  const homeOf = (file: string): ts.Program => (after.program.getSourceFile(file) ? after : before).program
  const files = [after, before].flatMap(({ program }) => program.getSourceFiles())
  const host: ts.CompilerHost = {
    getSourceFile: (file) => homeOf(file).getSourceFile(file),
    fileExists: (file) => homeOf(file).getSourceFile(file) !== undefined,
    resolveModuleNameLiterals: (names, from, _redirected, _options, source) =>
      names.map((name) => {
        const home = homeOf(from) as unknown as Resolutions
        const found = home.getResolvedModuleFromModuleSpecifier(name, source)?.resolvedModule
        // With an id, the two releases of a workspace package could be taken for one.
        return { resolvedModule: found && { ...found, packageId: undefined, isExternalLibraryImport: false } }
      }),
    resolveTypeReferenceDirectiveReferences: (references) =>
      references.map(() => ({ resolvedTypeReferenceDirective: undefined })),
    readFile: () => undefined,
    writeFile() {},
    getDefaultLibFileName: () => '',
    getCurrentDirectory: () => after.program.getCurrentDirectory(),
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
  }
  // Every file is a root, those of the standard library too. Users are taken to compile strictly.
  const options = { ...after.program.getCompilerOptions(), noLib: true, lib: undefined, types: [] }
  const strict = { strict: true, strictNullChecks: true, exactOptionalPropertyTypes: false }
  const rootNames = [...new Set(files.map(({ fileName }) => fileName))]
  return ts.createProgram({ rootNames, options: { ...options, ...strict }, host })
}
