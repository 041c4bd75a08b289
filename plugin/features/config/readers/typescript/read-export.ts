import { Problem, didYouMean, listOf } from '../../../../core/project/problem.ts'
import type { Work } from '../../../../core/project/work.ts'
import { lineOf } from '../../../../languages/typescript/find-comment.ts'
import type { Module } from '../../../../languages/typescript/modules.ts'
import { ts } from '../../../../languages/typescript/ts-morph.cjs'
import { compile, type Compilation } from '../../../../languages/typescript/workspace.ts'
import type { Config } from '../../model.ts'
import { readType } from './read-type.ts'

export interface Export {
  /** It is a value, which must be run to give its schema. */
  isValue: boolean
  /** The type; for a value, that of its input if it declares one. */
  typed?: Pick<Config, 'root' | 'forms'>
}

/** The compiler makes what it can of a broken file, and options would be missing with no word of it. */
function refuseBroken({ project }: Work, { program, configFault }: Compilation): void {
  if (configFault) throw configFault
  for (const source of program.getSourceFiles().filter(({ fileName }) => project.owns(fileName))) {
    const [fault] = program.getSyntacticDiagnostics(source)
    if (!fault) continue
    const at = { file: source.fileName, line: lineOf(source, fault.start) }
    const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ')
    throw new Problem(
      `this file has a syntax error: ${message}`,
      'fix it, so that its options can be read',
      at,
    )
  }
}

/** What a Standard Schema says that it takes. */
function inputType(checker: ts.TypeChecker, schema: ts.Symbol): ts.Type | undefined {
  let type: ts.Type | undefined = checker.getTypeOfSymbol(schema)
  for (const name of ['~standard', 'types', 'input']) {
    const property: ts.Symbol | undefined = type?.getNonNullableType().getProperty(name)
    type = property && checker.getTypeOfSymbol(property)
  }
  return type
}

/** `name` may lead through namespaces, or be any expression that starts with an exported value. */
export async function readExport(work: Work, module: Module, name: string): Promise<Export> {
  // Without these, `null` would vanish from every type.
  const compilation = await compile(work, { files: [module.file], options: { strictNullChecks: true } })
  refuseBroken(work, compilation)
  const { checker, sourceFile } = compilation
  const source = sourceFile(module.file)
  const { Alias, Class, Type, Variable, Property, Function } = ts.SymbolFlags
  let symbol = source && (checker.getSymbolAtLocation(source) ?? (source as { symbol?: ts.Symbol }).symbol)

  const parts = name.split(/(?=[^\p{ID_Continue}$])/u)
  for (const [index, part] of parts.entries()) {
    const exports = symbol ? checker.getExportsOfModule(symbol) : []
    const wanted = part.replace(/^\./, '')
    const found = exports.find((it) => it.name === wanted)
    // What a CommonJS file exports is known for certain only once it has run.
    if (!found && /\.c?js$/.test(module.file) && !(source && ts.isExternalModule(source)))
      return { isValue: true }
    if (!found) {
      const names = exports.map((it) => it.name)
      const hint =
        names.length > 0 ? `it exports ${listOf(names.slice(0, 20), 'and')}` : 'export the type or the schema'
      throw new Problem(`"${module.name}" exports no "${wanted}"`, didYouMean(wanted, names) ?? hint)
    }
    symbol = found.flags & Alias ? checker.getAliasedSymbol(found) : found
    if (symbol.flags & (Variable | Property | Function | Class) && index < parts.length - 1)
      return { isValue: true }
  }

  const home = symbol!.declarations?.[0]?.getSourceFile().fileName ?? module.file
  const hasValue = !!(symbol!.flags & (Variable | Property | Function))
  const input = hasValue ? inputType(checker, symbol!) : undefined
  // Of a constant and a type with one name, the constant wins only if it is a schema.
  const isValue = !!input || !(symbol!.flags & Type)
  const type = isValue ? input : checker.getDeclaredTypeOfSymbol(symbol!)
  return { isValue, typed: type && readType(work.project, compilation, type, home) }
}
