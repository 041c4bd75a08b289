import type { Project } from '../../../core/project/project.ts'
import type { Place } from '../model.ts'
import { lineOf } from '../../../languages/typescript/find-comment.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Compilation } from '../../../languages/typescript/workspace.ts'
import type { NestedSteps } from './nested-steps.ts'

/** What every step of reading one module needs. */
export interface Reader extends Compilation {
  project: Project
  nested: NestedSteps
  /** The module's own symbol, where names in comments are looked up last. */
  module: ts.Symbol | undefined
  /** The project's modules, by import name. */
  modules: ReadonlyMap<string, string>
  /** The name under which the module exports a declaration, such as `util.parse`. */
  exportedAs(declaration: ts.Node): string | undefined
  /** Whether inherited members are read in full. */
  withInherited: boolean
  /** Collects the files that comments and line numbers are taken from. */
  sources: Set<ts.SourceFile>
  /** Says that a comment takes text from a file that is no part of the program. */
  watch(file: string): void
  /** Whether a constant can be called. `check` asks the checker, which is slow, and spared where possible. */
  isCallable(declaration: ts.Node, check: () => boolean): boolean
}

export function placeOf({ project, sources }: Reader, node: ts.Node): Place {
  const file = node.getSourceFile()
  sources.add(file)
  const name = ts.isSourceFile(node) ? undefined : ((node as ts.NamedDeclaration).name ?? node)
  return { file: project.relative(file.fileName), line: name ? lineOf(file, name.getStart(file)) : 1 }
}

/** What an import or a re-export stands for. */
export const targetOf = ({ checker }: Pick<Reader, 'checker'>, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : checker.getMergedSymbol(symbol)

export const hasModifier = (node: ts.Node, flags: ts.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node as ts.Declaration) & flags) !== 0

export const isAlias = (node: ts.Node): boolean =>
  ts.isTypeAliasDeclaration(node) || ts.isJSDocTypedefTag(node) || ts.isJSDocCallbackTag(node)

/** An expression without its parentheses, `as` and `satisfies`. */
export function bare(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node)
  return isWrapper ? bare(node.expression) : node
}

/** The expression that gives a declaration its value, in any of the ways that JavaScript has. */
export function valueOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isExportAssignment(node)) return node.expression
  if (ts.isBinaryExpression(node)) return node.right
  if (ts.isPropertyAccessExpression(node) && ts.isBinaryExpression(node.parent)) return node.parent.right
  return (node as ts.VariableDeclaration).initializer
}
