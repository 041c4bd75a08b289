import { isBuiltin } from 'node:module'
import type { Work } from '../../../core/project/work.ts'
import { PACKAGE_IMPORT } from '../../../languages/typescript/plug-and-play.ts'
import { compile } from '../../../languages/typescript/workspace.ts'
import type { CommentWarning } from '../model.ts'

/** A warning for each package that a module imports, directly or not, and that the compiler cannot find. */
export async function unreachableImports(work: Work, file: string): Promise<CommentWarning[]> {
  const { ts, program, checker } = await compile(work, { files: [file] })
  const warnings = new Map<string, CommentWarning>()
  for (const source of program.getSourceFiles().filter(({ fileName }) => work.project.owns(fileName))) {
    for (const statement of source.statements.filter(ts.isImportDeclaration)) {
      const specifier = statement.moduleSpecifier
      const name = ts.isStringLiteral(specifier) ? specifier.text : ''
      const isPackage = PACKAGE_IMPORT.test(name) && !isBuiltin(name)
      if (
        !isPackage ||
        !statement.importClause ||
        warnings.has(name) ||
        checker.getSymbolAtLocation(specifier)
      )
        continue
      warnings.set(name, {
        code: 'unresolved-import',
        message: `cannot read the types of "${name}" without Yarn's Plug'n'Play, so they count as "any"`,
        hint: 'start VitePress or Lockstep with "yarn run", or set "nodeLinker: node-modules" in .yarnrc.yml',
        file: work.project.relative(source.fileName),
        line: source.getLineAndCharacterOfPosition(statement.getStart()).line + 1,
      })
    }
  }
  return [...warnings.values()]
}
