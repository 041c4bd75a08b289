// What a file offers: its exports, its `declare module` and `declare global` blocks, or else its own declarations.
import { exportsOf, type Export } from './list-exports.ts'
import type { Module } from '../../../languages/typescript/modules.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { componentName, isVueFile } from '../../../languages/vue/names.ts'
import { targetOf } from './reader.ts'
import type { Compilation } from '../../../languages/typescript/workspace.ts'

export interface Block {
  node: ts.ModuleDeclaration
  symbol: ts.Symbol
  /** `declare global` and an augmentation add to what is declared elsewhere. */
  kind: 'module' | 'addition'
  exports: Export[]
}

export interface ModuleContents {
  /** None for a script, whose declarations are global. */
  symbol: ts.Symbol | undefined
  /** What holds the module's comment. */
  node: ts.Node | undefined
  exports: Export[]
  blocks: Block[]
}

/** The binder's own tables, before anything from other files is merged in. */
type Bound = ts.Node & { symbol?: ts.Symbol; locals?: ts.SymbolTable }

const isBlock = (node: ts.Node): node is ts.ModuleDeclaration =>
  ts.isModuleDeclaration(node) &&
  (ts.isStringLiteral(node.name) || !!(node.flags & ts.NodeFlags.GlobalAugmentation))

const statementsOf = ({ body }: ts.ModuleDeclaration): readonly ts.Statement[] =>
  body && ts.isModuleBlock(body) ? body.statements : []

function declaredIn(
  compilation: Compilation,
  table: ts.SymbolTable | undefined,
  file: ts.SourceFile,
): Export[] {
  return [...(table?.values() ?? [])]
    .filter(
      ({ flags, declarations }) =>
        !(flags & ts.SymbolFlags.Alias) && declarations?.some((it) => !isBlock(it)),
    )
    .map((symbol) => ({ name: symbol.name, symbol, target: targetOf(compilation, symbol), onlyIn: file }))
}

function readBlock(compilation: Compilation, node: ts.ModuleDeclaration): Block[] {
  const file = node.getSourceFile()
  const own = (node as Bound).symbol!
  const isAmbient = ts.isStringLiteral(node.name) && !ts.isExternalModule(file)
  // Blocks of one name share a symbol, and the first stands for them all.
  if (own.declarations?.[0] !== node) return []
  const symbol = targetOf(compilation, own)
  const exports = isAmbient ? exportsOf(compilation, symbol) : declaredIn(compilation, own.exports, file)
  const inner = statementsOf(node)
    .filter(isBlock)
    .flatMap((it) => readBlock(compilation, it))
  return [{ node, symbol, kind: isAmbient ? 'module' : 'addition', exports }, ...inner]
}

export function contentsOf(compilation: Compilation, { name, file }: Module): ModuleContents {
  const { checker } = compilation
  const source = compilation.sourceFile(file)
  if (!source) return { symbol: undefined, node: undefined, exports: [], blocks: [] }
  const declared = source.statements.filter(isBlock)
  const blocksIn = (nodes: readonly ts.Node[]): Block[] =>
    nodes.filter(isBlock).flatMap((it) => readBlock(compilation, it))
  const isNamedByPath = /\.[cm]?[jt]sx?$/.test(name) && file.endsWith(name.split('/').at(-1)!)

  // The checker does not hand out the symbol of a CommonJS file.
  const symbol = checker.getSymbolAtLocation(source) ?? (source as Bound).symbol
  if (symbol) {
    const exports = exportsOf(compilation, symbol)
    if (isVueFile(file)) {
      const named = exports.map((it) => (it.name === 'default' ? { ...it, name: componentName(file) } : it))
      // The file's comment is the component's.
      return { symbol, node: undefined, exports: named, blocks: [] }
    }
    // A file with no exports shows its locals only if it is named by its path, or is a declaration file.
    const showsLocals = exports.length + declared.length === 0 && (isNamedByPath || source.isDeclarationFile)
    const locals = showsLocals ? declaredIn(compilation, (source as Bound).locals, source) : []
    return { symbol, node: source, exports: [...exports, ...locals], blocks: blocksIn(declared) }
  }

  const globals = declaredIn(compilation, (source as Bound).locals, source)
  const isOnlyBlock = declared.length === 1 && globals.length === 0 && !isNamedByPath
  const ambient = declared.find((it) => it.name.text === name) ?? (isOnlyBlock ? declared[0] : undefined)
  const module = ambient && checker.getSymbolAtLocation(ambient.name)
  if (!module) return { symbol: undefined, node: source, exports: globals, blocks: blocksIn(declared) }
  const blocks = blocksIn([...statementsOf(ambient), ...declared.filter((it) => it !== ambient)])
  return { symbol: module, node: ambient, exports: [...exportsOf(compilation, module), ...globals], blocks }
}
